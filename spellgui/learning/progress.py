"""A writer's progress: how many errors they corrected in 100 words that they typed."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from spellgui.storage.profile.profile import DAY, Lesson

FEWEST_WORDS = 100  # of a stretch; a day with fewer is joined to the next


class Stretch(NamedTuple):
    time: float  # in its last day
    errors: float  # in 100 words


def stretches(lessons: Sequence[Lesson], typed: Mapping[int, int]) -> list[Stretch]:
    """`typed` has the right words of each day. A day without any only reviewed older text."""
    corrected = Counter(int(each.time // DAY) for each in lessons if each.source != "imported")
    found, errors, words = [], 0, 0
    for day in sorted(typed):
        errors += corrected[day]
        words += corrected[day] + typed[day]
        if words >= FEWEST_WORDS:
            found.append(Stretch((day + 0.5) * DAY, 100 * errors / words))
            errors = words = 0
    return found
