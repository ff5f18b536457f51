"""A language's words, with their letters and sounds ready to be searched."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from spellgui.engine.kernel.phones import PhoneDecoder
from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.costs import Array
from spellgui.engine.model.files import STORED_AS, ArrayGroup, arrays_of
from spellgui.engine.model.lexicon import Lexicon
from spellgui.engine.model.word_index import WordIndex


@dataclass(frozen=True)
class LetterToPhone(ArrayGroup):
    """Guesses how a misspelling is said: *latecks* as *latex* is. kernel/phones.py decodes."""

    slots: Array  # one number: how many slots a context can hash to
    checks: Array  # open addressing: 32 bits of each context's hash, 0 for a free slot
    outputs: Array  # for each slot, four times a phone pair and its probability in 255ths
    shapes: Array  # letters to the left and to the right, the most specific shape first
    phone_pairs: Array = field(metadata={STORED_AS: "sayings"})  # 0 is no phone
    trigrams: Array  # weighted costs, 64 x 64 x 64, where 0 is the word's edge
    vowel_ranks: Array  # for each phone its number among the vowels, or 0
    vowel_fourgrams: Array
    silences: Array  # costs by two letters, whether they end the word, and which is silent

    def decoder(self) -> PhoneDecoder:
        return PhoneDecoder(int(self.slots[0]), *list(vars(self).values())[1:])


@dataclass(eq=False)
class Dictionary:
    lexicon: Lexicon
    alphabet: Alphabet
    letters: WordIndex
    letter_to_phone: LetterToPhone | None  # these two need pronunciations to be trained on
    sounds: WordIndex | None

    def __post_init__(self) -> None:
        self.decoder = self.letter_to_phone.decoder() if self.letter_to_phone else None

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Dictionary":
        return cls(
            Lexicon.from_arrays(arrays, "lexicon"),
            Alphabet(arrays["alphabet"].tobytes().decode()),
            WordIndex.from_arrays(arrays, "letters"),
            LetterToPhone.if_stored(arrays, "reading"),
            WordIndex.if_stored(arrays, "sounds"),
        )

    def arrays(self) -> dict[str, Array]:
        arrays = arrays_of(lexicon=self.lexicon, letters=self.letters)
        arrays |= arrays_of(reading=self.letter_to_phone, sounds=self.sounds)
        return arrays | {"alphabet": np.frombuffer(self.alphabet.letters.encode(), np.uint8)}

    def guess_pronunciations(self, word: str, count: int) -> list[tuple[bytes, int]]:
        """Guessed pronunciations of a folded word, each with its cost above the first."""
        return self.decoder.decode(self.alphabet.encode(word), count) if self.decoder else []

    def pronunciations(self, word: str) -> list[bytes]:
        if self.sounds and word in self.lexicon.words:
            return self.sounds.entries_of(self.lexicon.words[word])
        return [phones for phones, _ in self.guess_pronunciations(word, 1)]

    def sound_alike(self, one: str, other: str) -> bool:
        return not set(self.pronunciations(one)).isdisjoint(self.pronunciations(other))
