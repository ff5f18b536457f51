"""Candidates by letters and by sounds, each scored both ways (Toutanova and Moore, section 4).

    cost of sounds = min over pronunciations r of  -log P(r | typed) - log P(r | the word's phones)

For *latecks*, letters alone prefer *lacks*; its pronunciation L EY T EH K S is that of *latex*.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spellgui.engine.kernel.finder import Finder, Source
from spellgui.engine.kernel.subsequence import SubsequenceFilter
from spellgui.engine.model.costs import BARRED, LONGEST, UNIT, Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.model.model import Channel
from spellgui.engine.weights import Weights

HOPELESS = 60 * UNIT  # kernel/finder.pxd repeats it
_NAMES = 4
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
    easy: int = 7 * UNIT  # a letter cost that only a near miss stays under
    pronunciations: int = 3  # the likeliest is searched for, and all of them score
    rescored: int = 6  # candidates that are scored by more than the likeliest pronunciation

    def for_at_least(self, count: int) -> "SearchLimits":
        if count + 2 <= self.kept:
            return self
        count = min(count, 2000) + 4
        beam = Beam(count, 5 * count, 40, 20, 600)
        return SearchLimits(count, beam, beam, rescored=count)


class CandidateFinder:
    def __init__(self, dictionary: Dictionary, word_costs: Array) -> None:
        self.dictionary, self._word_costs = dictionary, word_costs
        self._sources = [
            (index, Source(index.search(word_costs), index.scorer()))
            for index in (dictionary.letters, dictionary.sounds)
            if index
        ]
        (_, self._letters), *others = self._sources
        sounds, plain = others[0][1] if others else None, dictionary.alphabet.plain
        self._kernel = Finder(self._letters, sounds, dictionary.decoder, dictionary.lexicon, plain)
        self.proposals = self._kernel.proposals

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
        names = np.flatnonzero(self.dictionary.lexicon.flags & NAME > 0).astype(np.int32)
        return self.dictionary.letters.subsequence_filter(self._word_costs, names)

    def find(
        self,
        typed: str,
        channel: Channel,
        weights: Weights,
        limits: SearchLimits,
        wanted: dict[int, int],
        kept: str = "",
    ) -> list[tuple[float, int]]:
        """Scores and words, the best first.

        The `wanted` words are among them, found or not, each at no more than the given cost.
        `kept` is a start of the typed word that is known to be right.
        """
        if self._letters.filter is None and limits.letters.filtered:
            for index, source in reversed(self._sources):
                source.filter = index.subsequence_filter(self._word_costs, index.common)
        encode = self.dictionary.alphabet.encode
        return self._kernel.find(encode(typed), channel, weights, limits, wanted, len(encode(kept)))

    def nearest(self, typed: str, channel: Channel, weights: Weights) -> tuple[float, int] | None:
        """The best word that is one edit away, by letters alone. No search is made."""
        return self._kernel.nearest(self.dictionary.alphabet.encode(typed), channel, weights)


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
