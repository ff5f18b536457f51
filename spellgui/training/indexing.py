"""Turns word lists into a lexicon, and makes that searchable by letters and by sounds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import marisa_trie
import numpy as np

from spellgui.engine.model.alphabet import Alphabet, Strings
from spellgui.engine.model.costs import BARRED, LONGEST, to_cost
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.language_model import EDGE, MOST_TOKENS
from spellgui.engine.model.lexicon import (
    ABBREVIATION,
    CAPITALS,
    DOUBLES,
    LOWER,
    NAME,
    OFFENSIVE,
    OWNS,
    TITLE,
    Lexicon,
)
from spellgui.engine.model.word_index import WordIndex
from spellgui.text.casing import capitals_of
from spellgui.text.tokens import fold
from spellgui.training.phonetics.letter_to_phone import train_letter_to_phone
from spellgui.training.phonetics.pronunciations import PhoneSet, Pronunciations

_MOST_HEARD = 80_000  # rarer words are still scored by sound, but found by their letters alone


@dataclass(frozen=True)
class WordTable:
    """Keys are folded words, except in `forms`."""

    forms: Mapping[str, int]  # each spelling, with a bit for every dialect that accepts it
    frequencies: Mapping[str, float]
    names: Collection[str] = ()  # right in lower case too, but more often meant with capitals
    offensive: Collection[str] = ()
    owners: Collection[str] = ()  # words with a possessive
    doubles: Collection[str] = ()
    abbreviations: Collection[str] = ()
    compounds: Collection[str] = ()
    grades: Mapping[str, int] = field(default_factory=dict)
    variants: Mapping[str, str] = field(default_factory=dict)  # colour: color, for the n-grams


def doubled_words(text: str) -> set[str]:
    """Words that the text doubles too often for it to be a slip."""
    words = text.split()
    counts = Counter(words)
    doubled = Counter(word for word, following in pairwise(words) if word == following)
    return {word for word, count in doubled.items() if count >= max(3, counts[word] / 1500)}


def build_lexicon(table: WordTable, has_ngrams: Collection[str]) -> Lexicon:
    forms = defaultdict(list)
    for form in table.forms:
        forms[fold(form)].append(form)
    words = marisa_trie.Trie(forms)
    keys = [words.restore_key(word) for word in range(len(words))]
    flags, capitals = zip(*(_casing(key, forms[key], table) for key in keys), strict=True)
    frequencies = np.array([table.frequencies[key] for key in keys])
    modelled = {table.variants.get(key, key) for key in keys}.intersection(has_ngrams)
    by_frequency = sorted(modelled, key=lambda key: (-table.frequencies[key], key))
    tokens = dict(zip(by_frequency, range(EDGE + 1, MOST_TOKENS), strict=False))
    return Lexicon(
        words,
        marisa_trie.Trie(table.compounds),
        np.array(flags, np.uint16),
        np.array(capitals, np.uint32),
        to_cost(frequencies),
        np.array([table.grades.get(key, 0) for key in keys], np.uint8),
        np.array([tokens.get(table.variants.get(key, key), 0) for key in keys], np.uint16),
    )


def _casing(key: str, forms: list[str], table: WordTable) -> tuple[int, int]:
    flags = OFFENSIVE * (key in table.offensive) | OWNS * (key in table.owners)
    flags |= DOUBLES * (key in table.doubles) | ABBREVIATION * (key in table.abbreviations)
    capitalised = [form for form in forms if capitals_of(form)]
    for form in forms:
        flags |= table.forms[form] * (CAPITALS if form in capitalised else LOWER)
    if not capitalised:
        return flags, 0
    # All capitals are right for any word, so a mixed form is the one to remember.
    own = max(capitalised, key=lambda form: (not form.isupper(), capitals_of(form)))
    if any(capitals_of(form) == 1 for form in capitalised):
        flags |= TITLE
    if len(capitalised) == len(forms) or key in table.names:
        flags |= NAME
    return flags, capitals_of(own)


def build_dictionary(
    lexicon: Lexicon,
    pronunciations: Pronunciations,
    regular: Collection[str] | None = None,
    alphabet: Alphabet | None = None,
    phone_order: Sequence[str] = (),
) -> Dictionary:
    """Letter to phone is learnt from the `regular` words: names and initials stay out."""
    keys = [lexicon.words.restore_key(word) for word in range(len(lexicon.words))]
    alphabet = alphabet or Alphabet.of(keys)
    costs = lexicon.search_costs()
    searchable = [len(alphabet.encode(key)) <= LONGEST for key in keys]
    costs = np.where(searchable, costs, BARRED)
    letters = WordIndex.build(alphabet.pack(keys), np.arange(len(keys)), costs)
    if not pronunciations:
        return Dictionary(lexicon, alphabet, letters, None, None)
    phones = PhoneSet(pronunciations, phone_order)
    said = {word: pronunciations[word] for word in regular or pronunciations}
    letter_to_phone = train_letter_to_phone(said, alphabet, phones)
    decoder, entries, owners = letter_to_phone.decoder(), [], []
    for word, key in enumerate(keys):
        listed = [phones.encode(each)[:LONGEST] for each in pronunciations.get(key, ())]
        for spoken in listed or [guess for guess, _ in decoder.decode(alphabet.encode(key), 1)]:
            entries.append(spoken)
            owners.append(word)
    costs[np.argsort(costs, kind="stable")[_MOST_HEARD:]] = BARRED
    sounds = WordIndex.build(Strings.pack(entries), np.array(owners), costs)
    return Dictionary(lexicon, alphabet, letters, letter_to_phone, sounds)


def one_word_dictionary() -> Dictionary:
    """Enough to split a text into words, which asks nothing of the dictionary."""
    return build_dictionary(build_lexicon(WordTable({"a": 1}, {"a": 1}), ()), {})
