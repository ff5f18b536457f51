"""The steps from a Hunspell dictionary to a model. There is no text, so there is no context."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import marisa_trie
import numpy as np

from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.confusion_sets import ConfusionSets, SplitTables
from spellgui.engine.model.costs import to_cost
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.hunspell import HunspellLookup, UnlistedWords
from spellgui.engine.model.language_model import EDGE
from spellgui.engine.model.lexicon import Definitions
from spellgui.engine.model.model import Channel, Model
from spellgui.errors import ModelError
from spellgui.storage.dictionaries.files import DictionaryFiles
from spellgui.text.tokens import fold
from spellgui.training.hunspell.affix_file import AffixFile, Entry, Forms
from spellgui.training.hunspell.letter_ngrams import letter_table
from spellgui.training.hunspell.slip_rules import SlipCosts, slip_rules, whole_replacements
from spellgui.training.hunspell.words import choose_words, read_frequencies
from spellgui.training.indexing import build_dictionary, build_lexicon, one_word_dictionary
from spellgui.training.ngrams import count_ngrams, pack_ngrams

_RARE_ELISION = 1e-6
# With these lines Hunspell searches for a typo in each compound of three words, for some 30 ms.
_FOR_SUGGESTING = re.compile(rb"^(?:TRY|KEY|MAP)\s.*", re.MULTILINE)


def build_model(
    files: DictionaryFiles, suggestible: Path, progress: Callable[[float, str], None]
) -> Model:
    """Where it helps, writes to `suggestible` a quicker dictionary without NOSUGGEST entries."""
    progress(0, "Reading the dictionary")
    affixes = AffixFile(files)
    forms, counted = Forms(affixes), read_frequencies(files.dic.stem)
    marks = affixes.flags_named("NOSUGGEST", "SUBSTANDARD")
    forbidden = affixes.flags_named("FORBIDDENWORD")
    entries: list[Entry] = []
    marked: list[Entry] = []
    for entry in affixes.entries():
        is_marked = not marks.isdisjoint(entry.flags) and forbidden.isdisjoint(entry.flags)
        (marked if is_marked else entries).append(entry)
    lookup = HunspellLookup(files.dic, files.codec)
    if marked or forms.has_compounds:
        lines = [b"%d" % (len(entries) + 1), *(entry.line for entry in entries), b""]
        suggestible.write_bytes(b"\n".join(lines))
        suggestible.with_suffix(".aff").write_bytes(_FOR_SUGGESTING.sub(b"", files.affixes))
        lookup = HunspellLookup(suggestible, files.codec)
    withheld = _withheld(marked, entries, forms, lookup)

    table = choose_words(
        entries,
        forms,
        counted,
        lambda form: form.lower() not in withheld and lookup.accepts(form),
        lambda done: progress(0.05 + 0.65 * done, "Listing the words"),
    )
    if not table.forms:
        raise ModelError(f"The dictionary {files.dic} has no word that could be suggested.")
    progress(0.7, "Indexing the words")
    # Some stems stand only inside compounds, and their letters are the language's too.
    stems = map(str.lower, forms.as_written([entry.stem for entry in entries]))
    spellings = {*table.frequencies, *filter(str.isalpha, stems)}
    dictionary = build_dictionary(build_lexicon(table, ()), {}, alphabet=Alphabet.of(spellings))
    channel = Channel(slip_rules(dictionary.alphabet, affixes, SlipCosts()), None)
    pairs = [*whole_replacements(affixes)]
    pairs += [(typed, e.stem) for e in entries for typed in affixes.misspellings_of(e)]
    progress(0.9, "Counting letters")
    elisions = marisa_trie.Trie(forms.elisions)
    in_order = map(elisions.restore_key, range(len(elisions)))
    shares = [counted.get(each[:-1], _RARE_ELISION if counted else 1) for each in in_order]
    unlisted = UnlistedWords(
        letter_table(dictionary.alphabet.pack(spellings)),
        elisions,
        to_cost(np.array(shares)),
        marisa_trie.Trie(withheld),
    )
    return replace(_model(files.dic.stem, dictionary, channel, pairs), unlisted=unlisted)


def stand_in(name: str) -> Model:
    """All that Hunspell's verdicts need."""
    dictionary = one_word_dictionary()
    channel = Channel(slip_rules(dictionary.alphabet, None, SlipCosts()), None)
    return _model(name, dictionary, channel, [])


def _withheld(
    marked: Sequence[Entry], others: Sequence[Entry], forms: Forms, lookup: HunspellLookup
) -> set[str]:
    """The marked forms, which a compound of harmless words can spell too. Homonyms stay."""
    own = {form for entry in marked for form in forms.of(entry)}
    starts = {form.lower()[:3] for form in own if lookup.accepts(form)}
    alike = (entry for entry in others if entry.stem.lower()[:3] in starts)
    plain = {form.lower() for entry in alike for form in forms.of(entry)}
    return {form.lower() for form in own} - plain


def _model(
    name: str, dictionary: Dictionary, channel: Channel, pairs: Sequence[tuple[str, str]]
) -> Model:
    return Model(
        (name,),
        dictionary,
        channel,
        pack_ngrams(count_ngrams(np.zeros(3, np.int32), EDGE + 1)),
        None,
        marisa_trie.Trie(f"{fold(typed)}\t{fold(intended)}" for typed, intended in pairs),
        ConfusionSets.build([[]] * len(dictionary.lexicon.words)),
        SplitTables.build({}, {}),
        Definitions.build(()),
    )
