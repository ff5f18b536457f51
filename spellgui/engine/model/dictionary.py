"""A language's words, with their letters and sounds ready to be searched."""

from collections.abc import Mapping

import numpy as np

from spellgui.engine.model.alphabet import Alphabet
from spellgui.engine.model.costs import Array
from spellgui.engine.model.letter_to_phone import LetterToPhone
from spellgui.engine.model.lexicon import Lexicon
from spellgui.engine.model.word_index import WordIndex


class Dictionary:
    """`letter_to_phone` and `sounds` are None in a model trained without pronunciations."""

    def __init__(
        self,
        lexicon: Lexicon,
        alphabet: Alphabet,
        letters: WordIndex,
        letter_to_phone: LetterToPhone | None,
        sounds: WordIndex | None,
    ) -> None:
        self.lexicon, self.alphabet, self.letters = lexicon, alphabet, letters
        self.letter_to_phone, self.sounds = letter_to_phone, sounds
        self._decoder = letter_to_phone.decoder() if letter_to_phone else None

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Dictionary":
        spoken = "sounds.nodes" in arrays
        return cls(
            Lexicon.from_arrays(arrays),
            Alphabet(arrays["alphabet"].tobytes().decode()),
            WordIndex.from_arrays(arrays, "letters"),
            LetterToPhone.from_arrays(arrays, "reading") if spoken else None,
            WordIndex.from_arrays(arrays, "sounds") if spoken else None,
        )

    def arrays(self) -> dict[str, Array]:
        arrays = self.lexicon.arrays() | self.letters.arrays("letters")
        if self.letter_to_phone and self.sounds:
            arrays |= self.letter_to_phone.arrays("reading") | self.sounds.arrays("sounds")
        return arrays | {"alphabet": np.frombuffer(self.alphabet.letters.encode(), np.uint8)}

    def guess_pronunciations(self, word: str, count: int) -> list[tuple[bytes, int]]:
        """Guessed pronunciations of a folded word, each with its cost above the first."""
        return self._decoder.decode(self.alphabet.encode(word), count) if self._decoder else []

    def pronunciations(self, word: str) -> list[bytes]:
        if self.sounds and word in self.lexicon.words:
            return self.sounds.entries_of(self.lexicon.words[word])
        return [phones for phones, _ in self.guess_pronunciations(word, 1)]

    def sound_alike(self, one: str, other: str) -> bool:
        return not set(self.pronunciations(one)).isdisjoint(self.pronunciations(other))
