"""What the neighbours add to each candidate's score, by every language model that there is."""

from collections.abc import Mapping
from typing import Protocol

import numpy as np

from spellgui.engine.model.costs import UNIT
from spellgui.engine.model.language_model import (
    NO_CONTEXT,
    NOTHING_AROUND,
    REACH,
    Around,
    LanguageModel,
)
from spellgui.engine.model.model import Model
from spellgui.engine.weights import Weights


class Scorable(Protocol):
    """One word, or two where `second_token` is a token."""

    @property
    def token(self) -> int: ...
    @property
    def second_token(self) -> int: ...
    @property
    def rarity(self) -> float: ...


class ContextScorer:
    def __init__(self, model: Model, weights: Weights) -> None:
        self._weights = weights
        self._trigrams = model.trigrams.model()
        self._models: list[tuple[LanguageModel, float]] = [(self._trigrams, weights.trigrams)]
        if model.network:
            self._models.append((model.network.model(), weights.network))

    def scores(self, candidates: Mapping[str, Scorable], around: Around) -> dict[str, float]:
        """Empty where there is no context."""
        if around == NOTHING_AROUND:
            return {}
        tokens = np.array([candidate.token for candidate in candidates.values()], np.int32)
        costs, totals = np.empty_like(tokens), np.zeros(len(tokens))
        for model, weight in self._models:
            model.context_costs(tokens, around, costs)
            totals += costs * (weight / UNIT)
        scores = {}
        for (name, candidate), score in zip(candidates.items(), totals.tolist(), strict=True):
            if candidate.second_token != NO_CONTEXT:
                score = self._of_two([candidate.token, candidate.second_token], around)
            scores[name] = score + self._weights.rarity_in_context * candidate.rarity
        return scores

    def _of_two(self, pair: list[int], around: Around) -> float:
        """Only the trigrams can place two words, so they speak for every model."""
        cost: int = self._trigrams.chain([*around[1:REACH], *pair, *around[REACH:-1]])
        cost -= self._trigrams.chain([NO_CONTEXT, *pair])
        return sum(weight for _, weight in self._models) * cost / UNIT
