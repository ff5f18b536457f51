"""Weighs each candidate's evidence into one score. engine/weights.py names the features."""

from typing import Any

import cython
from cython.cimports.spellgui.engine.kernel.layout import (
    UNIT,
    Bits,
    Bytes,
    Ints,
    Shorts,
    count_bits,
)


@cython.final
@cython.cclass
class Weigher:
    symbols: Bytes
    starts: Ints
    rarity: Shorts
    grades: Bytes

    def __init__(self, symbols: Bytes, starts: Ints, rarity: Shorts, grades: Bytes) -> None:
        self.symbols = symbols
        self.starts = starts
        self.rarity = rarity
        self.grades = grades

    def weigh(
        self, typed: bytes, words: Ints, letter_costs: Ints, sound_costs: Ints, weights: Any
    ) -> list[tuple[float, int]]:
        """Each score and its place in `words`, the best first."""
        for_letters: cython.double = weights.letters
        for_letters_each: cython.double = weights.letters_each
        for_sounds: cython.double = weights.sounds
        for_sounding_alike: cython.double = weights.sounds_alike
        for_rarity: cython.double = weights.rarity
        for_grade: cython.double = weights.grade
        for_strays: cython.double = weights.stray_letters
        one: Bits = 1
        typed_symbols: Bits = 0
        place: cython.int
        for place in typed:
            typed_symbols |= one << place
        scored = []
        index: cython.Py_ssize_t
        for index in range(words.shape[0]):
            word: cython.int = words[index]
            length: cython.int = self.starts[word + 1] - self.starts[word]
            strays: Bits = typed_symbols
            for place in range(self.starts[word], self.starts[word + 1]):
                strays &= ~(one << self.symbols[place])
            score: cython.double = (for_letters + for_letters_each / length) * letter_costs[index]
            score += for_sounds * sound_costs[index] + for_rarity * self.rarity[word]
            score = score / UNIT + for_grade * self.grades[word]
            alike: cython.double = max(1 - sound_costs[index] / (2.0 * UNIT), 0)
            score += alike * for_sounding_alike * length
            # A cheap rule, such as ph→f, has paid for all the letters that it brings.
            stray_count: cython.int = min(count_bits(strays), letter_costs[index] // (3 * UNIT) + 1)
            score += (1 - alike) * for_strays * stray_count
            scored.append((score, index))
        scored.sort(reverse=True)
        return scored
