"""Real words in the wrong place (Mays, Damerau and Mercer), and words pulled apart.

A typed word competes with its rivals, against a strong prior that it is right:

    odds = prior · Σ P(rival | neighbours) · P(typed | rival) / P(typed | neighbours)

It is flagged where the odds pass 1. In "I went their yesterday", *there* wins. The paper fixes
the prior. Ours rises with the misspellings nearby in the paragraph, since a writer who misspells
words also confuses them, and falls over a long stretch without any.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spellgui.engine.costs import UNIT, Array
from spellgui.engine.kernel.contest import Contest
from spellgui.engine.language_model import NO_CONTEXT
from spellgui.engine.model import Model
from spellgui.engine.passage import Passage
from spellgui.text.tokens import Role

_NEARBY = 40  # words on each side
_UNKNOWN_RARITY = 22 * UNIT


@dataclass(frozen=True)
class Suspicion:
    """The terms of the log odds."""

    confused: float = -1.2
    split: float = -2.0
    misspelling_nearby: float = 0.5
    clean_word_nearby: float = -0.02  # each, while there is no misspelling among them
    capital: float = -1.5  # inside a sentence, where the word may be a name
    trigrams: float = 0.45
    network: float = 0.4
    joining: float = 0.6  # times the nats by which one word is likelier than two


class RealWords:
    def __init__(
        self, model: Model, suspicion: Suspicion, may_offer: Callable[[int], bool]
    ) -> None:
        self._lexicon, self._suspicion = model.dictionary.lexicon, suspicion
        self._may_offer = may_offer
        self._trigrams = model.trigrams.model()
        network = model.network.model() if model.network else None
        # Without a network the trigrams take part of its say, but not all: they err alone.
        weights = suspicion.trigrams, suspicion.network
        if network is None:
            weights = suspicion.trigrams + suspicion.network / 2, 0
        rivals = model.rivals
        self._contest = Contest(
            self._trigrams, network, rivals.starts, rivals.tokens, rivals.handicaps, *weights
        )

    def find(
        self, passage: Passage, unknown: Array, token_of: Callable[[str], int]
    ) -> tuple[list[int], list[int]]:
        """The second word of each split, and the confused words."""
        words = np.where(unknown, -1, passage.words)
        tokens = self._lexicon.tokens[words].astype(np.int32)
        for index in np.flatnonzero(words < 0).tolist():
            tokens[index] = token_of(passage.span(index))
        stream, places = passage.stream(tokens)
        priors = self._priors(passage, unknown & ~passage.is_capital & (passage.words < 0))
        splits = self._splits(passage, words, stream, places, priors)

        is_inside = passage.links[:-1] <= Role.COMMA
        priors += self._suspicion.confused + self._suspicion.capital * (
            passage.is_capital & is_inside
        )
        # With no neighbour to go by, a rare word would lose to any common one.
        words[(stream[places - 1] <= 1) & (stream[places + 1] <= 1)] = -1
        odds = np.empty(len(words), np.float32)
        self._contest.odds(stream, places, words, priors, odds)
        return splits, np.flatnonzero(odds > 1).tolist()

    def _priors(self, passage: Passage, misspelt: Array) -> Array:
        index = np.arange(len(passage))
        paragraphs = (passage.links[:-1] == Role.PARAGRAPH).cumsum()
        first = np.maximum(index - _NEARBY, np.searchsorted(paragraphs, paragraphs))
        end = np.minimum(index + _NEARBY + 1, np.searchsorted(paragraphs, paragraphs, "right"))
        before = np.concatenate([[0], misspelt.cumsum()])
        clean = self._suspicion.clean_word_nearby * (end - first)
        priors = np.where(before[end] > before[first], self._suspicion.misspelling_nearby, clean)
        return priors.astype(np.float32)

    def _splits(
        self, passage: Passage, words: Array, stream: Array, places: Array, priors: Array
    ) -> list[int]:
        lexicon, suspicion = self._lexicon, self._suspicion
        seconds = np.flatnonzero((passage.joined >= 0) & (passage.links[:-1] <= Role.NEWLINE))
        if not len(seconds):
            return []
        rarity = np.where(words < 0, _UNKNOWN_RARITY, lexicon.rarity[words]).astype(np.int32)
        joined = passage.joined[seconds]
        gains = rarity[seconds - 1] + rarity[seconds] - lexicon.rarity[joined]
        apart = stream[places[seconds, None] + np.arange(-3, 3)]
        for column, parts in (2, seconds - 1), (3, seconds):
            apart[words[parts] < 0, column] = NO_CONTEXT
        # Two capitals are a name's parts more often than not.
        doubts = priors[seconds] + suspicion.capital * passage.is_capital[seconds] + suspicion.split
        splits = []
        for second, word, gain, tokens, doubt in zip(
            *(column.tolist() for column in (seconds, joined, gains, apart, doubts)), strict=True
        ):
            together = [*tokens[:2], lexicon.tokens.item(word), *tokens[4:]]
            gain += self._trigrams.chain(tokens) - self._trigrams.chain(together)
            if doubt + suspicion.joining * gain / UNIT > 0 and self._may_offer(word):
                splits.append(second)
        return splits
