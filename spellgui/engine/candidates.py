"""Candidates by letters and by sounds, each scored both ways (Toutanova and Moore, section 4).

    cost of sounds = min over readings r of  -log P(r | typed) - log P(r | the word's phones)

For *latecks*, letters alone prefer *lacks*; its reading L EY T EH K S is that of *latex*.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spellgui.engine.costs import BARRED, LONGEST, UNIT, Array
from spellgui.engine.dictionary import Dictionary
from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.kernel.scores import Weigher
from spellgui.engine.kernel.skim import Skimmer
from spellgui.engine.kernel.typed import Typed
from spellgui.engine.lexicon import NAME
from spellgui.engine.model import Channel
from spellgui.engine.search import WordIndex
from spellgui.engine.weights import Weights

HOPELESS = 60 * UNIT
_NAMES = 4
_NEAR_MISSES = 4


@dataclass(frozen=True)
class Effort:
    """How hard to look, by letters or by sounds."""

    searched: int  # words taken from the trie search
    width: int  # its states for each typed symbol
    margin: int  # nats behind the best state, beyond which one is dropped
    skimmed: int = 0  # words taken from the skim
    aligned: int = 0  # words in its second pass


@dataclass(frozen=True)
class Breadth:
    """How much work one word may take."""

    kept: int = 14  # for the context to choose from
    letters: Effort = Effort(6, 14, 9, 22, 300)
    sounds: Effort = Effort(4, 8, 8, 10, 300)
    band: int = 17 * UNIT  # behind the best partial partition, beyond which one is dropped
    easy: int = 7 * UNIT  # a letter cost that only a near miss stays under
    readings: int = 3  # the likeliest is searched for, and all of them score
    reread: int = 6  # candidates that are scored by more than the likeliest reading

    def for_at_least(self, count: int) -> "Breadth":
        if count + 2 <= self.kept:
            return self
        count = min(count, 2000) + 4
        effort = Effort(count, 5 * count, 40, 20, 600)
        return Breadth(count, effort, effort, band=30 * UNIT, reread=count)


class _Source:
    """The words by their letters, or by their phones."""

    def __init__(self, index: WordIndex, word_costs: Array) -> None:
        self._index, self._word_costs = index, word_costs
        self._search = index.search(word_costs)
        self.scorer = index.scorer()

    @cached_property
    def _skimmer(self) -> Skimmer:
        return self._index.skimmer(self._word_costs, self._index.common)

    def search(self, typed: Typed, effort: Effort) -> dict[int, int]:
        return self._search.best(typed, effort.searched, effort.width, effort.margin * UNIT)

    def skim(self, typed: Typed, effort: Effort, is_hard: bool) -> list[int]:
        if not effort.skimmed:
            return []
        return self._skimmer.best(typed, effort.skimmed, effort.aligned // (1 if is_hard else 4))


class CandidateFinder:
    def __init__(self, dictionary: Dictionary, word_costs: Array) -> None:
        self.dictionary = dictionary
        self._word_costs = word_costs
        letters, lexicon = dictionary.letters, dictionary.lexicon
        self._letters = _Source(letters, word_costs)
        self._sounds = _Source(dictionary.sounds, word_costs) if dictionary.sounds else None
        self._weigher = Weigher(letters.symbols, letters.starts, lexicon.rarity, lexicon.grades)

    def may_offer(self, word: int) -> bool:
        return bool(self._word_costs.item(word) != BARRED)

    def names_like(self, typed: str, channel: Channel) -> list[int]:
        """Names are too rare for `find` to reach, though likely once there is a capital."""
        symbols = self.dictionary.alphabet.encode(typed)
        if not 0 < len(symbols) <= LONGEST:
            return []
        return self._names.best(channel.letters.explain(symbols), _NAMES, 20 * _NAMES)

    @cached_property
    def _names(self) -> Skimmer:
        names = np.flatnonzero(self.dictionary.lexicon.flags & NAME).astype(np.int32)
        return self.dictionary.letters.skimmer(self._word_costs, names)

    def _near_misses(self, symbols: bytes, found: set[int]) -> list[int]:
        near = one_edit_from(symbols, self.dictionary.letters.nodes) - found
        return sorted(filter(self.may_offer, near), key=self._word_costs.item)[:_NEAR_MISSES]

    def find(
        self,
        typed: str,
        channel: Channel,
        weights: Weights,
        breadth: Breadth,
        wanted: dict[int, int],
    ) -> list[tuple[float, int]]:
        """Scores and words, the best first.

        The `wanted` words are among them, found or not, each at no more than the given cost.
        """
        symbols = self.dictionary.alphabet.encode(typed)
        if not 0 < len(symbols) <= LONGEST:
            return []
        letters = channel.letters.explain(symbols)
        costs = self._letters.search(letters, breadth.letters)
        # Where some word is one likely slip away, a far-fetched one has no chance.
        is_hard = min(costs.values(), default=HOPELESS) > breadth.easy
        others = self._letters.skim(letters, breadth.letters, is_hard)
        others += self._near_misses(symbols, {*costs, *others})
        readings = []
        if channel.sounds and self._sounds and breadth.readings:
            guesses = self.dictionary.read_aloud(typed, breadth.readings)
            readings = [(channel.sounds.explain(phones), cost) for phones, cost in guesses]
            for sounds, _ in readings[:1]:
                others += self._sounds.search(sounds, breadth.sounds)
                others += self._sounds.skim(sounds, breadth.sounds, is_hard) if is_hard else []

        ceilings = dict.fromkeys([word for word in others if word not in costs], HOPELESS) | wanted
        unscored = len(ceilings)
        ceilings |= {word: cost for word, cost in costs.items() if word not in wanted}
        table = np.array([list(ceilings), *[list(ceilings.values())] * 2], np.int32)
        words, letter_costs, sound_costs = table
        sound_costs[unscored:] = HOPELESS
        self._letters.scorer.lower(letters, words[:unscored], 0, breadth.band, letter_costs)
        if not (readings and self._sounds):
            sound_costs = letter_costs
        else:
            self._sounds.scorer.lower(readings[0][0], words, 0, breadth.band, sound_costs)
            scored = self._weigher.weigh(symbols, words, letter_costs, sound_costs, weights)
            words, letter_costs, sound_costs = table.take([place for _, place in scored], axis=1)
            for sounds, cost in readings[1:]:
                leaders = words[: breadth.reread]
                self._sounds.scorer.lower(sounds, leaders, cost, breadth.band, sound_costs)
        scored = self._weigher.weigh(symbols, words, letter_costs, sound_costs, weights)
        ids = words.tolist()
        return [
            (score, ids[place])
            for rank, (score, place) in enumerate(scored)
            if rank < breadth.kept or ids[place] in wanted
        ]
