"""Fits the ranking's weights to one writer: whether they go by ear or by finger, and how far.

Each trait is a factor on some of the shipped weights. The factors are those most probable given
the lessons and a normal prior around 1, so ten lessons move them a little and hundreds more. A
writer who strays far gets small factors on both letters and sounds; one whose neighbouring words
are often wrong too gets a small one on context.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from spellgui.engine.correctors import corrector_for
from spellgui.engine.model.costs import Array
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.writer import Writer
from spellgui.storage.profile.profile import Lesson
from spellgui.text.tokens import fold, plain_form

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
