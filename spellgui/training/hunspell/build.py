"""The steps from a Hunspell dictionary to a model. There is no text, so there is no context."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import marisa_trie
import numpy as np

from spellgui.engine.model.alphabet import Alphabet, Strings
from spellgui.engine.model.costs import Array, to_cost
from spellgui.engine.model.hunspell import HunspellLookup, UnlistedWords
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.weights import fitted
from spellgui.errors import ModelError
from spellgui.storage.dictionaries.files import DictionaryFiles
from spellgui.text.tokens import fold
from spellgui.training.assembly import assemble
from spellgui.training.hunspell.affix_file import AffixFile, Entry, Forms
from spellgui.training.hunspell.slip_rules import slip_rules, whole_replacements
from spellgui.training.hunspell.words import choose_words, read_frequencies
from spellgui.training.indexing import build_dictionary, build_lexicon, one_word_dictionary

_RARE_ELISION = 1e-6
# With these lines Hunspell searches for a typo in each compound of three words, for some 30 ms.
_FOR_SUGGESTING = re.compile(rb"^(?:TRY|KEY|MAP)\s.*", re.MULTILINE)
ORDER = 5
_LARGEST_TABLE = 1 << 22
_DISCOUNT = 0.7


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
    channel = Channel(slip_rules(dictionary.alphabet, affixes, fitted("slip costs")), None)
    pairs = [*whole_replacements(affixes)]
    pairs += [(typed, e.stem) for e in entries for typed in affixes.misspellings_of(e)]
    progress(0.9, "Counting letters")
    elisions = marisa_trie.Trie(forms.elisions)
    in_order = map(elisions.restore_key, range(len(elisions)))
    shares = [counted.get(each[:-1], _RARE_ELISION if counted else 1) for each in in_order]
    unlisted = UnlistedWords(
        _letter_table(dictionary.alphabet.pack(spellings)),
        elisions,
        to_cost(np.array(shares)),
        marisa_trie.Trie(withheld),
    )
    pairs = [(fold(typed), fold(intended)) for typed, intended in pairs]
    return replace(assemble([files.dic.stem], dictionary, channel, pairs), unlisted=unlisted)


def stand_in(name: str) -> Model:
    """All that Hunspell's verdicts need."""
    dictionary = one_word_dictionary()
    channel = Channel(slip_rules(dictionary.alphabet, None, fitted("slip costs")), None)
    return assemble([name], dictionary, channel)


def _withheld(
    marked: Sequence[Entry], others: Sequence[Entry], forms: Forms, lookup: HunspellLookup
) -> set[str]:
    """The marked forms, which a compound of harmless words can spell too. Homonyms stay."""
    own = {form for entry in marked for form in forms.of(entry)}
    starts = {form.lower()[:3] for form in own if lookup.accepts(form)}
    alike = (entry for entry in others if entry.stem.lower()[:3] in starts)
    plain = {form.lower() for entry in alike for form in forms.of(entry)}
    return {form.lower() for form in own} - plain


def _letter_table(words: Strings) -> Array:
    """How likely a string of letters is to be a word: 5-grams of symbols, which back off to fewer.

    The table is open-addressed. A slot holds 24 bits of its n-gram's hash and a byte of cost; 0 is
    empty. Symbol 0 pads a word's start and marks its end. kernel/spellings.pxd reads it.
    """
    keys, costs = (np.concatenate(parts) for parts in zip(*_levels(words), strict=True))
    keys, costs = keys[: _LARGEST_TABLE // 2], costs[: _LARGEST_TABLE // 2]
    table = np.zeros(1 << (3 * len(keys) // 2).bit_length(), np.uint32)
    mixed = keys * np.uint64(0x9E3779B97F4A7C15)
    entries = ((mixed >> 16 & 0xFFFFFF | 1) << 8 | costs.clip(max=255)).astype(np.uint32)
    slots = (mixed >> 40).astype(np.int64)
    while len(slots):
        slots %= len(table)
        free = np.flatnonzero(table[slots] == 0)
        taken, first = np.unique(slots[free], return_index=True)
        table[taken] = entries[free[first]]
        slots, entries = np.delete(slots, free[first]) + 1, np.delete(entries, free[first])
    return table


def _levels(words: Strings) -> list[tuple[Array, Array]]:
    """Each order's n-grams and their costs, interpolated with those of the order below."""
    gaps = np.repeat(words.starts, ORDER - 1)
    stream = np.insert(words.symbols[:-1], gaps, 0).astype(np.uint32)
    grams: Array = np.zeros(len(stream) - ORDER + 1, np.uint32)
    for offset in range(ORDER):
        grams = grams << 6 | stream[offset : offset + len(grams)]
    grams, counts = np.unique(grams[grams & 0xFFF > 0], return_counts=True)
    shorter: Array = np.zeros(1, np.uint32)
    levels, chances = [], np.array([1 / 64])
    for order in range(1, ORDER + 1):
        keys, places = np.unique(grams & (1 << 6 * order) - 1, return_inverse=True)
        own = np.bincount(places, counts)
        histories = np.unique(keys >> 6, return_inverse=True)[1]
        totals, kinds = np.bincount(histories, own)[histories], np.bincount(histories)[histories]
        lower = chances[np.searchsorted(shorter, keys & (1 << 6 * (order - 1)) - 1)]
        shorter, chances = keys, (own - _DISCOUNT + _DISCOUNT * kinds * lower) / totals
        levels.append((keys.astype(np.uint64) | np.uint64(order << 40), to_cost(chances)))
    return levels
