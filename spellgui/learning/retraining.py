"""Retraining: turns the log into a personal model, and keeps it only if it is no worse.

The lessons are halved by their words. The old recipe and the new are both trained on one half and
tried on the other, so neither has seen its test. The ranking is tuned on each half in turn, with
the error model of the other.
"""

import zlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from spellgui.engine.correctors import corrector_for
from spellgui.engine.model.costs import LONGEST
from spellgui.engine.model.model import Channel, Model
from spellgui.engine.personal.edits import is_spelling, reason_of_edit
from spellgui.engine.personal.writer import Writer
from spellgui.learning.patterns import tell_habits
from spellgui.learning.tuning import RankedLesson, adapt_channel, fit_tuning, rank_lessons
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.profile import Lesson
from spellgui.text.plurals import counted
from spellgui.text.tokens import fold
from spellgui.training.error_model.evidence import PairEvidence, gather_evidence

FEWEST_WORDS = 4
_HELD_OUT_SHARE = 0.5
_MOST_HELD_OUT = 400
_MOST_TUNED_ON = 100  # of each half, the latest


@dataclass(frozen=True)
class RetrainReport:
    """`before` and `after` are the shares of held-out lessons whose first suggestion is right."""

    lessons: int
    held_out: int = 0
    before: float = 0.0
    after: float = 0.0
    adopted: bool = False
    is_outdated: bool = False  # a lesson was undone or deleted meanwhile, so it was not kept
    habits: tuple[str, ...] = ()  # a sentence on each, the commonest first

    def headlines(self) -> list[str]:
        """Each is short enough for a status bar; the most telling first."""
        return [*self.habits, *[f"Learned from {self.lessons:,} corrections."] * self.adopted]

    def summary(self) -> str:
        corrections = counted(self.lessons, "correction")
        if self.is_outdated:
            return "A correction was taken back during retraining, so its result was not kept."
        if not self.held_out:
            return (
                f"Nothing to learn from yet: you have made {corrections}, and retraining needs "
                f"misspellings of at least {FEWEST_WORDS} different dictionary words."
            )
        test = f"On {self.held_out:,} set aside as a test, the first suggestion was right"
        figures = f"{self.before:.0%} of the time before and {self.after:.0%} after"
        if not self.adopted:
            return f"Tried learning from {corrections}. {test} {figures}, so nothing has changed."
        # Where the writer only took first suggestions, the test has nothing to show.
        gain = [f"{test} {figures}."] * (round(self.after, 2) > round(self.before, 2))
        return " ".join([f"Learned from {corrections}.", *self.habits[:1], *gain])


def retrain(
    model: Model,
    dialect: int,
    lessons: Sequence[Lesson],
    old: PersonalModel,
    progress: Callable[[float], None],
) -> tuple[RetrainReport, PersonalModel]:
    """Gives the model to store: the `old` one, if the new one is worse."""

    def adapted(done: float, *parts: PairEvidence) -> Channel:
        progress(done)
        return adapt_channel(model.channel, PairEvidence.total(parts))

    last_id = lessons[-1].id if lessons else 0
    seen = replace(old, base=model.fingerprint, seen_id=last_id, seen_count=len(lessons))
    usable = [lesson for lesson in lessons if _is_usable(lesson, model)]
    test_words = _words_to_hold_out(usable)
    if not test_words:
        return RetrainReport(len(lessons)), seen
    held_out = [lesson for lesson in usable if fold(lesson.intended) in test_words]
    rest = [lesson for lesson in usable if fold(lesson.intended) not in test_words]
    earlier = [lesson for lesson in rest if lesson.id <= old.taught_id]
    tests = held_out[:: -(-len(held_out) // _MOST_HELD_OUT)]
    progress(0)
    groups = earlier, rest[len(earlier) :], held_out
    of_earlier, of_later, of_held_out = (_evidence(group, model) for group in groups)
    old_recipe = adapted(0.2, of_earlier) if earlier else model.channel
    new_recipe = adapted(0.3, of_earlier, of_later)
    progress(0.4)
    before, after = (_share_right(model, dialect, x, tests) for x in (old_recipe, new_recipe))
    spelt = [each for each in lessons if is_spelling(each.typed, each.intended)]
    habits = tell_habits(spelt, model.dictionary)
    report = RetrainReport(len(lessons), len(tests), before, after, after >= before)
    if report.adopted:
        halves = (new_recipe, held_out), (adapted(0.5, of_held_out), rest)
        progress(0.6)
        tuning = _tuning(model, dialect, halves)
        channel = adapted(0.85, of_earlier, of_later, of_held_out)
        seen = replace(seen, taught_id=last_id, channel=channel, tuning=tuning)
    progress(1)
    return replace(report, habits=habits), seen


def _tuning(
    model: Model, dialect: int, halves: Sequence[tuple[Channel, Sequence[Lesson]]]
) -> dict[str, float]:
    """Only misspellings show how to rank: a real word's correction comes from its check."""
    ranked: list[RankedLesson] = []
    for channel, lessons in halves:
        latest = {fold(lesson.typed): lesson for lesson in lessons}
        misspelt = [latest[key] for key in latest if key not in model.dictionary.lexicon.words]
        ranked += rank_lessons(model, dialect, channel, misspelt[-_MOST_TUNED_ON:])
    return fit_tuning(ranked)


def _is_usable(lesson: Lesson, model: Model) -> bool:
    """Only a change of letters inside one word of this language says how it is misspelt."""
    typed, intended = fold(lesson.typed), fold(lesson.intended)
    is_word = len(typed.split()) == 1 and intended in model.dictionary.lexicon.words
    return (
        is_word
        and not reason_of_edit(typed, intended)
        and typed != intended
        and max(len(typed), len(intended)) <= LONGEST
    )


def _words_to_hold_out(lessons: Sequence[Lesson]) -> set[str]:
    counts = Counter(fold(lesson.intended) for lesson in lessons)
    if len(counts) < FEWEST_WORDS:
        return set()
    shuffled = sorted(counts, key=lambda word: zlib.crc32(word.encode()))
    return set(shuffled[: max(round(_HELD_OUT_SHARE * len(counts)), 1)])


def _evidence(lessons: Sequence[Lesson], model: Model) -> PairEvidence:
    """A word that is misspelt a hundred times counts as ten: habits show across words."""
    pairs = Counter((fold(lesson.typed), fold(lesson.intended)) for lesson in lessons)
    words = Counter(fold(lesson.intended) for lesson in lessons)
    weights = np.array([count / words[word] ** 0.5 for (_, word), count in pairs.items()])
    return gather_evidence(list(pairs), model.dictionary, weights)


def _share_right(model: Model, dialect: int, channel: Channel, tests: Sequence[Lesson]) -> float:
    corrector = corrector_for(model, dialect)
    corrector.adapt_to(Writer(channel=channel))
    right = 0
    for lesson in tests:
        first = corrector.ranker.suggest(lesson.typed, lesson.left, lesson.right, 1)
        right += bool(first) and fold(first[0].text) == fold(lesson.intended)
    return right / len(tests)
