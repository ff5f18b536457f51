"""A language's words, with their letters and sounds ready to be searched."""

from collections.abc import Mapping

import numpy as np

from spellgui.engine.alphabet import Alphabet
from spellgui.engine.costs import Array
from spellgui.engine.lexicon import Lexicon
from spellgui.engine.pronunciation import LetterToPhone
from spellgui.engine.search import WordIndex


class Dictionary:
    """`reading` and `sounds` are None in a model trained without pronunciations."""

    def __init__(
        self,
        lexicon: Lexicon,
        alphabet: Alphabet,
        letters: WordIndex,
        reading: LetterToPhone | None,
        sounds: WordIndex | None,
    ) -> None:
        self.lexicon, self.alphabet, self.letters = lexicon, alphabet, letters
        self.reading, self.sounds = reading, sounds
        self._decoder = reading.decoder() if reading else None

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
        if self.reading and self.sounds:
            arrays |= self.reading.arrays("reading") | self.sounds.arrays("sounds")
        return arrays | {"alphabet": np.frombuffer(self.alphabet.letters.encode(), np.uint8)}

    def read_aloud(self, word: str, count: int) -> list[tuple[bytes, int]]:
        """Guessed pronunciations of a folded word, each with its cost above the first."""
        return self._decoder.decode(self.alphabet.encode(word), count) if self._decoder else []

    def pronunciations(self, word: str) -> list[bytes]:
        if self.sounds and word in self.lexicon.words:
            return self.sounds.entries_of(self.lexicon.words[word])
        return [phones for phones, _ in self.read_aloud(word, 1)]
