"""Adapts an error model to one writer, with the shipped model as the prior.

    P(α→β) = (c(α→β) + k · P₀(α→β)) / (c(α) + k)

A writer who typed *b* for 30 of 40 *d*s, where P₀ is 0.003 and k is 60, gets P(d→b) = 0.3.
No rule falls below P₀: whatever their habits, a writer still makes everybody's slips.
"""

import numpy as np

from spellgui.engine.model.costs import NO_RULE, UNIT, to_cost, to_probability
from spellgui.engine.model.error_model import ErrorModel
from spellgui.engine.model.model import Channel
from spellgui.training.error_model.evidence import PairEvidence
from spellgui.training.error_model.rules import (
    ALPHA_MASK,
    Counts,
    PairCounts,
    cost_with_less_context,
)

PRIOR_STRENGTH = 60.0  # k
_DISCOUNT = 0.5  # off each count, so that one odd or wrong lesson teaches little
_OTHER_POSITIONS = 0.15  # a habit seen in one part of a word is likely in the others too
_LEAST_GAIN = UNIT // 4


def adapt_channel(base: Channel, evidence: PairEvidence) -> Channel:
    sounds = adapt(base.sounds, evidence.sounds) if base.sounds and evidence.sounds else None
    return Channel(adapt(base.letters, evidence.letters), sounds)


def adapt(base: ErrorModel, own: PairCounts) -> ErrorModel:
    elsewhere = own.without_position().scaled(_OTHER_POSITIONS)
    own = PairCounts.total([own.scaled(1 - _OTHER_POSITIONS), elsewhere])
    seen = own.rules.counts > _DISCOUNT
    rules = Counts(own.rules.keys[seen], own.rules.counts[seen] - _DISCOUNT)
    new_keys = rules.keys[base.cost_of(rules.keys) == NO_RULE]
    keys = np.concatenate([base.keys, new_keys])
    # A rule that the shipped model lacks had the probability of its shorter forms, if any.
    inherited = cost_with_less_context(base.keys, base.costs, new_keys)
    prior_costs = np.concatenate([base.costs, inherited])
    expected = PRIOR_STRENGTH * to_probability(prior_costs) * (prior_costs < NO_RULE)
    chances = own.alphas.get(keys & ALPHA_MASK) + PRIOR_STRENGTH
    costs = to_cost(np.minimum((rules.get(keys) + expected) / chances, 1))
    costs = np.minimum(costs, prior_costs)
    kept = np.ones(len(keys), bool)
    kept[len(base.keys) :] = costs[len(base.keys) :] + _LEAST_GAIN < inherited
    return ErrorModel.from_rules(keys[kept], costs[kept])
