"""What the neighbours add to each proposal's score, by every language model that there is."""

from collections.abc import Mapping

import numpy as np

from spellgui.engine.costs import UNIT
from spellgui.engine.language_model import NO_CONTEXT, NOTHING_AROUND, REACH, Around, LanguageModel
from spellgui.engine.model import Model
from spellgui.engine.proposals import Proposal
from spellgui.engine.weights import Weights


class Fitting:
    def __init__(self, model: Model, weights: Weights) -> None:
        self._weights = weights
        self._trigrams = model.trigrams.model()
        self._models: list[tuple[LanguageModel, float]] = [(self._trigrams, weights.trigrams)]
        if model.network:
            self._models.append((model.network.model(), weights.network))

    def of(self, proposals: Mapping[str, Proposal], around: Around) -> dict[str, float]:
        """Empty where there is no context."""
        if around == NOTHING_AROUND:
            return {}
        tokens = np.array([proposal.token for proposal in proposals.values()], np.int32)
        costs, totals = np.empty_like(tokens), np.zeros(len(tokens))
        for model, weight in self._models:
            model.fits(tokens, around, costs)
            totals += costs * (weight / UNIT)
        fits = {}
        for (name, proposal), fit in zip(proposals.items(), totals.tolist(), strict=True):
            if proposal.second_token != NO_CONTEXT:
                fit = self._of_two([proposal.token, proposal.second_token], around)
            fits[name] = fit + self._weights.rarity_in_context * proposal.rarity
        return fits

    def _of_two(self, pair: list[int], around: Around) -> float:
        """Only the trigrams can place two words, so they speak for every model."""
        cost: int = self._trigrams.chain([*around[1:REACH], *pair, *around[REACH:-1]])
        cost -= self._trigrams.chain([NO_CONTEXT, *pair])
        return sum(weight for _, weight in self._models) * cost / UNIT
