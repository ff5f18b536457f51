"""Makes a lexicon searchable by letters and, given pronunciations, by sounds."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from spellgui.engine.model.alphabet import Alphabet, Strings
from spellgui.engine.model.costs import BARRED, LONGEST, Array
from spellgui.engine.model.dictionary import Dictionary, LetterToPhone
from spellgui.engine.model.lexicon import Lexicon
from spellgui.engine.model.word_index import WordIndex
from spellgui.training.phonetics.letter_to_phone import SequenceWeights, train_letter_to_phone
from spellgui.training.phonetics.phone_set import PhoneSet

Pronunciations = Mapping[str, Sequence[Sequence[str]]]

_MOST_HEARD = 80_000  # rarer words are still scored by sound, but found by their letters alone


def phone_set(pronunciations: Pronunciations, order: Sequence[str] = ()) -> PhoneSet:
    return PhoneSet((said for variants in pronunciations.values() for said in variants), order)


def letter_to_phone_from(
    pronunciations: Pronunciations,
    words: Collection[str],
    alphabet: Alphabet,
    weights: SequenceWeights | None = None,
    phones: PhoneSet | None = None,
) -> LetterToPhone:
    """Trains the letter-to-phone model on these words' pronunciations."""
    phones = phones or phone_set(pronunciations)
    entries = [(word, said) for word in words for said in pronunciations[word]]
    return train_letter_to_phone(
        alphabet.pack(word for word, _ in entries),
        Strings.pack([phones.encode(said) for _, said in entries]),
        phones.vowels,
        weights or SequenceWeights(),
    )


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
    phones = phone_set(pronunciations, phone_order)
    letter_to_phone = letter_to_phone_from(
        pronunciations, regular or pronunciations, alphabet, phones=phones
    )
    costs[np.argsort(costs, kind="stable")[_MOST_HEARD:]] = BARRED
    sounds = _index_sounds(keys, pronunciations, phones, alphabet, letter_to_phone, costs)
    return Dictionary(lexicon, alphabet, letters, letter_to_phone, sounds)


def _index_sounds(
    keys: list[str],
    pronunciations: Pronunciations,
    phones: PhoneSet,
    alphabet: Alphabet,
    letter_to_phone: LetterToPhone,
    costs: Array,
) -> WordIndex:
    decoder = letter_to_phone.decoder()
    entries, owners = [], []
    for word, key in enumerate(keys):
        listed = [phones.encode(said)[:LONGEST] for said in pronunciations.get(key, ())]
        for said in listed or [said for said, _ in decoder.decode(alphabet.encode(key), 1)]:
            entries.append(said)
            owners.append(word)
    return WordIndex.build(Strings.pack(entries), np.array(owners), costs)
