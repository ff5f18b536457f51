"""Candidates by letters and by sounds, each scored both ways (Toutanova and Moore, section 4).

    cost of sounds = min over pronunciations r of  -log P(r | typed) - log P(r | the word's phones)

For *latecks*, letters alone prefer *lacks*; its pronunciation L EY T EH K S is that of *latex*.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spellgui.engine.kernel.one_edit import one_edit_from
from spellgui.engine.kernel.scores import Weigher
from spellgui.engine.kernel.subsequence import SubsequenceFilter
from spellgui.engine.kernel.typed import Typed
from spellgui.engine.model.costs import BARRED, LONGEST, UNIT, Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.model.model import Channel
from spellgui.engine.model.word_index import WordIndex
from spellgui.engine.weights import Weights

HOPELESS = 60 * UNIT
_NAMES = 4
_NEAR_MISSES = 4
# The model stores scores, so these do not follow a refit of the ranking.
_STORED_WEIGHTS = Weights(
    letters=-0.22,
    letters_each=-0.85,
    sounds=-0.2,
    sounds_alike=0.02,
    rarity=-0.39,
    grade=-0.34,
    stray_letters=-0.51,
    nothing=-2.4,
    nothing_each=-1.12,
)
_WORST = 6.0  # below the score of having found nothing, differences mean little


@dataclass(frozen=True)
class Beam:
    """The beam of one search, by letters or by sounds."""

    searched: int  # words taken from the trie search
    width: int  # its states for each typed symbol
    margin: int  # nats behind the best state, beyond which one is dropped
    filtered: int = 0  # words taken from the subsequence filter
    aligned: int = 0  # words in its second pass


@dataclass(frozen=True)
class SearchLimits:
    """How much work one word may take."""

    kept: int = 14  # for the context to choose from
    letters: Beam = Beam(6, 14, 9, 22, 300)
    sounds: Beam = Beam(4, 8, 8, 10, 300)
    band: int = 17 * UNIT  # behind the best partial partition, beyond which one is dropped
    easy: int = 7 * UNIT  # a letter cost that only a near miss stays under
    pronunciations: int = 3  # the likeliest is searched for, and all of them score
    rescored: int = 6  # candidates that are scored by more than the likeliest pronunciation

    def for_at_least(self, count: int) -> "SearchLimits":
        if count + 2 <= self.kept:
            return self
        count = min(count, 2000) + 4
        beam = Beam(count, 5 * count, 40, 20, 600)
        return SearchLimits(count, beam, beam, band=30 * UNIT, rescored=count)


class _Source:
    """The words by their letters, or by their phones."""

    def __init__(self, index: WordIndex, word_costs: Array) -> None:
        self._index, self._word_costs = index, word_costs
        self._search = index.search(word_costs)
        self.scorer = index.scorer()

    @cached_property
    def _subsequence_filter(self) -> SubsequenceFilter:
        return self._index.subsequence_filter(self._word_costs, self._index.common)

    def search(self, typed: Typed, beam: Beam) -> dict[int, int]:
        return self._search.best(typed, beam.searched, beam.width, beam.margin * UNIT)

    def filter(self, typed: Typed, beam: Beam, is_hard: bool) -> list[int]:
        if not beam.filtered:
            return []
        return self._subsequence_filter.best(
            typed, beam.filtered, beam.aligned // (1 if is_hard else 4)
        )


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
    def _names(self) -> SubsequenceFilter:
        names = np.flatnonzero(self.dictionary.lexicon.flags & NAME).astype(np.int32)
        return self.dictionary.letters.subsequence_filter(self._word_costs, names)

    def _near_misses(self, symbols: bytes, found: set[int]) -> list[int]:
        near = one_edit_from(symbols, self.dictionary.letters.nodes) - found
        return sorted(filter(self.may_offer, near), key=self._word_costs.item)[:_NEAR_MISSES]

    def find(
        self,
        typed: str,
        channel: Channel,
        weights: Weights,
        limits: SearchLimits,
        wanted: dict[int, int],
    ) -> list[tuple[float, int]]:
        """Scores and words, the best first.

        The `wanted` words are among them, found or not, each at no more than the given cost.
        """
        symbols = self.dictionary.alphabet.encode(typed)
        if not 0 < len(symbols) <= LONGEST:
            return []
        letters = channel.letters.explain(symbols)
        costs = self._letters.search(letters, limits.letters)
        # Where some word is one likely slip away, a far-fetched one has no chance.
        is_hard = min(costs.values(), default=HOPELESS) > limits.easy
        others = self._letters.filter(letters, limits.letters, is_hard)
        others += self._near_misses(symbols, {*costs, *others})
        pronunciations = []
        if channel.sounds and self._sounds and limits.pronunciations:
            guesses = self.dictionary.guess_pronunciations(typed, limits.pronunciations)
            pronunciations = [(channel.sounds.explain(phones), cost) for phones, cost in guesses]
            for sounds, _ in pronunciations[:1]:
                others += self._sounds.search(sounds, limits.sounds)
                others += self._sounds.filter(sounds, limits.sounds, is_hard) if is_hard else []

        ceilings = dict.fromkeys([word for word in others if word not in costs], HOPELESS) | wanted
        unscored = len(ceilings)
        ceilings |= {word: cost for word, cost in costs.items() if word not in wanted}
        table = np.array([list(ceilings), *[list(ceilings.values())] * 2], np.int32)
        words, letter_costs, sound_costs = table
        sound_costs[unscored:] = HOPELESS
        self._letters.scorer.lower(letters, words[:unscored], 0, limits.band, letter_costs)
        if not (pronunciations and self._sounds):
            sound_costs = letter_costs
        else:
            self._sounds.scorer.lower(pronunciations[0][0], words, 0, limits.band, sound_costs)
            scored = self._weigher.weigh(symbols, words, letter_costs, sound_costs, weights)
            words, letter_costs, sound_costs = table.take([place for _, place in scored], axis=1)
            for sounds, cost in pronunciations[1:]:
                leaders = words[: limits.rescored]
                self._sounds.scorer.lower(sounds, leaders, cost, limits.band, sound_costs)
        scored = self._weigher.weigh(symbols, words, letter_costs, sound_costs, weights)
        ids = words.tolist()
        return [
            (score, ids[place])
            for rank, (score, place) in enumerate(scored)
            if rank < limits.kept or ids[place] in wanted
        ]


def best_scores(
    key: str, finder: CandidateFinder, channel: Channel, limits: SearchLimits
) -> tuple[float, float]:
    """Of the best common word and the best name: they say how likely this is to be a slip."""
    flags = finder.dictionary.lexicon.flags
    best = [_STORED_WEIGHTS.nothing_for(key) - _WORST] * 2
    for score, word in finder.find(key, channel, _STORED_WEIGHTS, limits, {}):
        is_name = flags.item(word) & NAME > 0
        best[is_name] = max(best[is_name], score)
    return best[0], best[1]
