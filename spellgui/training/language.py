"""Builds a model of any language from a word list and a text: what `spellgui train` does."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from spellgui.engine.model.costs import LONGEST
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.model import Model
from spellgui.engine.tokenizer import Tokenizer
from spellgui.errors import InputError
from spellgui.text.tokens import fold, plain_form
from spellgui.training.assembly import assemble
from spellgui.training.error_model import slips
from spellgui.training.error_model.baselines import pairs_from_text
from spellgui.training.error_model.evidence import PairEvidence, estimate_channel, gather_evidence
from spellgui.training.error_model.rules import Smoothing
from spellgui.training.indexing import (
    WordTable,
    build_dictionary,
    build_lexicon,
    doubled_words,
    one_word_dictionary,
)
from spellgui.training.ngrams import count_ngrams, token_stream
from spellgui.training.phonetics.pronunciations import PhoneSet, Pronunciations
from spellgui.training.phonetics.respelling import Respeller, split_into_sounds

Pairs = list[tuple[str, str]]

_UNSEEN = 0.2  # the count of a listed word that the text lacks
_LEAST_TEXT = 100_000  # words; a shorter text must not make every word look common
_UNSEEN_GRADE = 2
_MADE_PAIRS = 20_000  # of each kind
_MADE_WEIGHT = 300  # each kind of made-up pair counts as this many real ones
_SMOOTHING = Smoothing(discount=0.3, floor=2e-4, least_gain=0.3)


@dataclass(frozen=True)
class Sources:
    language: str
    words: Sequence[str]
    text: str
    pairs: Pairs  # typed and intended; may be empty
    pronunciations: Pronunciations  # may be empty


def train_language(sources: Sources, progress: Callable[[float, str], None]) -> Model:
    progress(0, "Counting words")
    splitter = Tokenizer(one_word_dictionary(), 0)
    written = Counter(map(plain_form, splitter.words_of(sources.text)))
    counts: Counter[str] = Counter()
    for form, count in written.items():
        counts[form.lower()] += count
    table = _word_table(sources, written, counts)
    spoken = {key: said for key, said in sources.pronunciations.items() if key in table.frequencies}
    if sources.pronunciations and not spoken:
        raise InputError("None of the pronounced words is in the word list.")
    progress(0.05, "Indexing words")
    dictionary = build_dictionary(build_lexicon(table, counts), spoken)

    pairs = [(fold(typed), fold(intended)) for typed, intended in sources.pairs]
    pairs = [pair for pair in pairs if pair[0] != pair[1]]
    if pairs:
        evidence = [gather_evidence(pairs, dictionary)]
    else:
        unknown = [word for word in counts if word not in table.frequencies]
        guessed, shares = pairs_from_text(
            unknown, dictionary, lambda done: progress(0.15 + 0.15 * done, "Finding misspellings")
        )
        evidence = [gather_evidence(guessed, dictionary, shares)]
    progress(0.3, "Learning the error model")
    for made in _made_pairs(table, spoken, dictionary):
        evidence.append(gather_evidence(made, dictionary).scaled(_MADE_WEIGHT / _MADE_PAIRS))
    channel = estimate_channel(PairEvidence.total(evidence), dictionary, _SMOOTHING, _SMOOTHING)

    progress(0.4, "Counting n-grams")
    token_count = max(int(dictionary.lexicon.tokens.max()), 1) + 1
    ngrams = count_ngrams(token_stream(sources.text, dictionary), token_count)

    def report(done: float) -> None:
        progress(0.45 + 0.55 * done, "Finding confusion sets")

    return assemble([sources.language], dictionary, channel, pairs, ngrams, report)


def _word_table(sources: Sources, written: Counter[str], counts: Counter[str]) -> WordTable:
    listed = {plain_form(word).rstrip(".") for word in sources.words}
    forms = dict.fromkeys(sorted(w for w in listed if 0 < len(w) <= LONGEST and "-" not in w), 1)
    keys = {form.lower() for form in forms}
    if not keys:
        raise InputError("The word list holds no words.")
    if keys.isdisjoint(counts):
        raise InputError("The text holds none of the listed words. Are both in one language?")
    total = max(counts.total(), _LEAST_TEXT)
    inside_sentences = Counter(re.findall(r"(?<=[\w,] )\w+", sources.text))
    return WordTable(
        forms,
        {key: (counts[key] or _UNSEEN) / total for key in keys},
        names={f.lower() for f in forms if inside_sentences[f] > inside_sentences[f.lower()]},
        doubles=doubled_words(sources.text),
        owners={form.lower() for form in forms if written[f"{form}'s"]},
        compounds={word.lower() for word in listed if "-" in word},
        grades={key: _UNSEEN_GRADE for key in keys if key not in counts},
    )


def _made_pairs(
    table: WordTable, spoken: Pronunciations, dictionary: Dictionary
) -> Iterator[Pairs]:
    """Slips that happen in any language, so that a few real pairs are enough."""
    random = Random(0)
    weights = {key: frequency**0.5 for key, frequency in sorted(table.frequencies.items())}
    for slip in slips.omit, slips.swap, slips.double, slips.echo:
        words = random.choices(list(weights), list(weights.values()), k=_MADE_PAIRS)
        yield [(slip(word, random) or word, word) for word in words]
    if not spoken:
        return
    phones = PhoneSet(spoken)
    sounds = split_into_sounds(
        {w: phones.encode(spoken[w][0]) for w in spoken}, dictionary.alphabet
    )
    respeller = Respeller(sounds, weights)
    for doubt in (0.3, 0.6, 0.9) if sounds else ():
        words = random.choices(list(sounds), [weights[word] for word in sounds], k=_MADE_PAIRS)
        yield [(respeller.spell(sounds[word], doubt, random) or word, word) for word in words]
