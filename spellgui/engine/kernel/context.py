"""What its neighbours add to the score of each proposal, by both language models."""

from typing import Any

import cython
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    REACH,
    UNIT,
    WIDTH,
    Around,
    ContextVector,
    Tokens,
)
from cython.cimports.spellgui.engine.kernel.network import Network
from cython.cimports.spellgui.engine.kernel.trigrams import (
    BATCH,
    FOLLOWS,
    Batch,
    Steps,
    Trigrams,
    add_step,
)


@cython.final
@cython.cclass
class ContextScorer:
    trigrams: Trigrams
    network: Network
    for_trigrams: cython.double
    for_network: cython.double
    for_rarity: cython.double

    def __init__(self, trigrams: Trigrams, network: Network | None, weights: Any) -> None:
        self.trigrams, self.network = trigrams, network
        self.for_trigrams, self.for_rarity = weights.trigrams, weights.rarity_in_context
        self.for_network = 0 if network is None else weights.network

    def scores(self, proposals: dict[str, Any], around: tuple[int, ...]) -> dict[str, float]:
        """engine/suggest/proposals.py has the fields of a proposal."""
        text: Around = cython.declare(Around)
        vector: ContextVector = cython.declare(ContextVector)
        steps: Steps = cython.declare(Steps)
        firsts: Batch = cython.declare(Batch)  # each proposal's first step that counts
        place: Tokens = cython.address(text[REACH])
        index: cython.int
        step: cython.int
        token: cython.int
        second: cython.int
        for index in range(REACH):
            text[index], text[REACH + 1 + index] = around[index], around[REACH + index]
        if self.network is not None:
            self.network.context_vector(place, vector)
        scores, waiting = {}, list(proposals.items())
        while waiting:
            batch, waiting = waiting[: BATCH // 8], waiting[BATCH // 8 :]
            steps.size = 0
            for index, (_, each) in enumerate(batch):
                token, second = each.token, each.second_token
                add_step(cython.address(steps), -1, text[REACH - 2], text[REACH - 1])
                firsts[index] = steps.size
                add_step(cython.address(steps), FOLLOWS, text[REACH - 1], token)
                if second >= 0:
                    add_step(cython.address(steps), FOLLOWS, token, second)
                add_step(cython.address(steps), FOLLOWS, second if second >= 0 else token, place[1])
                add_step(cython.address(steps), FOLLOWS, place[1], place[2])
                if second >= 0:
                    add_step(cython.address(steps), -1, token, second)
                elif self.network is not None and token < self.network.blank:
                    prefetch(cython.address(self.network.outputs[token * WIDTH]))
            self.trigrams.score(cython.address(steps))
            for index, (name, each) in enumerate(batch):
                step, second = firsts[index], each.second_token
                cost: cython.int = steps.cost[step] + steps.cost[step + 1] + steps.cost[step + 2]
                score: cython.double = cost * (self.for_trigrams / UNIT)
                if second >= 0:
                    # Only the trigrams can place two words, so they speak for both models. What
                    # binds the two is in the proposal's own score.
                    cost += steps.cost[step + 3] - steps.cost[step + 4]
                    score = (self.for_trigrams + self.for_network) * cost / UNIT
                elif self.network is not None:
                    cost = self.network.context_cost(vector, each.token)
                    score += cost * (self.for_network / UNIT)
                rarity: cython.double = each.rarity
                scores[name] = score + self.for_rarity * rarity
        return scores
