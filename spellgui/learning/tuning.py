"""Fits the error models and the ranking's weights to one writer.

Each trait, such as going by ear or by finger, is a factor on some of the shipped weights. The
factors are those most probable given the lessons and a normal prior around 1, so ten lessons move
them a little and hundreds more. A writer who strays far gets small factors on both letters and
sounds; one whose neighbouring words are often wrong too gets a small one on context.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from spellgui.engine.correctors import corrector_for
from spellgui.engine.model.costs import NO_RULE, UNIT, Array, to_cost, to_probability
from spellgui.engine.model.error_model import ErrorModel
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.writer import Writer
from spellgui.storage.profile.profile import Lesson
from spellgui.text.tokens import fold, plain_form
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
TRAITS = {
    "finger": ("letters", "letters_each", "stray_letters"),
    "ear": ("sounds",),
    "start": ("first_letter",),
    "context": ("trigrams", "network"),
}
_SPREADS = np.array([0.1, 0.2, 0.8, 0.15])  # of the prior, for each trait
_LIMITS = np.array([0.5, 0.6, 1.0, 0.5])  # on how far a factor may be from 1
_NUDGE = 0.05  # small enough to leave the same candidates in the lead
_WRONG_PICKS = 0.01  # the chance of a word being picked for no reason that the scores know
_STEPS = 15


def adapt_channel(base: Channel, evidence: PairEvidence) -> Channel:
    sounds = adapt(base.sounds, evidence.sounds) if base.sounds and evidence.sounds else None
    return Channel(adapt(base.letters, evidence.letters), sounds)


def adapt(base: ErrorModel, own: PairCounts) -> ErrorModel:
    """Adapts an error model to one writer, with the shipped model as the prior.

        P(α→β) = (c(α→β) + k · P₀(α→β)) / (c(α) + k)

    A writer who typed *b* for 30 of 40 *d*s, where P₀ is 0.003 and k is 60, gets P(d→b) = 0.3.
    No rule falls below P₀: whatever their habits, a writer still makes everybody's slips.
    """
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


@dataclass(frozen=True)
class RankedLesson:
    scores: Array  # of each candidate
    slopes: Array  # a row for each: what the traits have added to its score
    chosen: int


def rank_lessons(
    model: Model, dialect: int, channel: Channel, lessons: Iterable[Lesson]
) -> Iterator[RankedLesson]:
    """`channel` must not have learnt from these lessons, or letters would look too trustworthy.

    A score is linear in the weights, so nudging a trait shows its part in it.
    """
    corrector, rankers = corrector_for(model, dialect), []
    for names in (), *TRAITS.values():
        corrector.adapt_to(Writer(channel=channel, tuning=dict.fromkeys(names, 1 + _NUDGE)))
        rankers.append(corrector.ranker)
    for lesson in lessons:
        context = corrector.tokenizer.context(lesson.left, lesson.right, rankers[0].token_of)
        plain, *nudged = (each.scores(plain_form(lesson.typed), context, 10)[0] for each in rankers)
        texts = [text for text in plain if all(text in scores for scores in nudged)]
        keys = list(map(fold, texts))
        if fold(lesson.intended) in keys:
            table = np.array([[scores[text] for scores in (plain, *nudged)] for text in texts])
            slopes = (table[:, 1:] - table[:, :1]) / _NUDGE
            yield RankedLesson(table[:, 0], slopes, keys.index(fold(lesson.intended)))


def fit_tuning(lessons: Sequence[RankedLesson]) -> dict[str, float]:
    """A factor for each weight, by Newton's method."""
    changes = np.zeros(len(TRAITS))
    for _ in range(_STEPS):
        slope, curve = -changes / _SPREADS**2, np.diag(_SPREADS**-2.0)
        for lesson in lessons:
            scores = lesson.scores + lesson.slopes @ changes
            chances = np.exp(scores - np.logaddexp.reduce(scores))
            apart = lesson.slopes - chances @ lesson.slopes
            # A pick that no weights would explain was likelier a wrong one, and has little say.
            say = chances[lesson.chosen] / (chances[lesson.chosen] + _WRONG_PICKS)
            slope += say * apart[lesson.chosen]
            curve += say * (apart.T * chances) @ apart
        changes = (changes + 0.7 * np.linalg.solve(curve, slope)).clip(-_LIMITS, _LIMITS)
    return {
        name: round(1 + change, 3)
        for names, change in zip(TRAITS.values(), changes.tolist(), strict=True)
        for name in names
    }
