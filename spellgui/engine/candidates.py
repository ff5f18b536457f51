"""Candidates by letters and by sounds, each scored both ways (Toutanova and Moore, section 4).

    cost of sounds = min over readings r of  -log P(r | typed) - log P(r | the word's phones)

For *latecks*, letters alone prefer *lacks*; its reading L EY T EH K S is that of *latex*.
"""

from dataclasses import dataclass

import numpy as np

from spellgui.engine.costs import LONGEST, NO_RULE, UNIT, Array
from spellgui.engine.dictionary import Dictionary
from spellgui.engine.model import Channel

_HOPELESS = 60 * UNIT


@dataclass(frozen=True)
class Breadth:
    """How much work a search may do."""

    by_letters: int = 14  # words taken from each search
    by_sounds: int = 6
    letter_width: int = 50  # states expanded for each typed symbol
    sound_width: int = 16
    margin: int = 12 * UNIT  # behind the best state, beyond which one is dropped
    band: int = 14 * UNIT  # the same for partial partitions
    readings: int = 3
    reading_margin: int = 2 * UNIT

    def for_at_least(self, count: int) -> "Breadth":
        if count + 4 <= self.by_letters:
            return self
        count = min(count, 2000)
        return Breadth(count + 4, count // 2, 5 * count, 2 * count, 40 * UNIT, 30 * UNIT)


@dataclass(frozen=True)
class Candidates:
    words: Array
    letter_costs: Array
    sound_costs: Array


class CandidateFinder:
    def __init__(self, dictionary: Dictionary, word_costs: Array) -> None:
        self.dictionary = dictionary
        self._word_costs = word_costs
        self._by_letters = dictionary.letters.search(word_costs)
        self._letter_scorer = dictionary.letters.scorer()
        if dictionary.sounds:
            self._by_sounds = dictionary.sounds.search(word_costs)
            self._sound_scorer = dictionary.sounds.scorer()

    def may_offer(self, word: int) -> bool:
        return bool(self._word_costs.item(word) != NO_RULE)

    def find(self, typed: str, channel: Channel, breadth: Breadth, also: list[int]) -> Candidates:
        """`typed` is folded. The words in `also` are scored whether or not they are found."""
        symbols = self.dictionary.alphabet.encode(typed)
        if not 0 < len(symbols) <= LONGEST:
            return Candidates(*np.zeros((3, 0), np.int32))
        letters = channel.letters.explain(symbols)
        by_letters = self._by_letters.best(
            letters, breadth.by_letters, breadth.letter_width, breadth.margin
        )
        found = dict.fromkeys(also, _HOPELESS)
        readings = []
        if channel.sounds:
            for phones, cost in self.dictionary.read_aloud(typed, breadth.readings):
                if cost <= breadth.reading_margin:
                    sounds = channel.sounds.explain(phones)
                    readings.append((sounds, cost))
                    by_sounds = self._by_sounds.best(
                        sounds, breadth.by_sounds, breadth.sound_width, breadth.margin
                    )
                    found.update(dict.fromkeys(by_sounds, _HOPELESS))
        unscored = len(found := {w: cost for w, cost in found.items() if w not in by_letters})
        found.update(by_letters)
        words, letter_costs = np.array([list(found), list(found.values())], np.int32)
        self._letter_scorer.lower(letters, words[:unscored], 0, breadth.band, letter_costs)
        if not readings:
            return Candidates(words, letter_costs, letter_costs)
        sound_costs = np.full(len(words), _HOPELESS, np.int32)
        for sounds, cost in readings:
            self._sound_scorer.lower(sounds, words, cost, breadth.band, sound_costs)
        return Candidates(words, letter_costs, sound_costs)
