"""Findings as the editor keeps them, and how an edit moves them."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spellgui.engine.reasons import REASONS, Reason
from spellgui.text.spans import is_letter

_REASONS = tuple(REASONS.values())
_NUMBERS = {reason.name: number for number, reason in enumerate(_REASONS)}
_IGNORED, _WITHDRAWN, _SLOW, _FAINT = 1, 2, 4, 8


class Mark(NamedTuple):
    """In code points from its paragraph's start. "the⏎the" ends beyond that paragraph's end."""

    start: int
    end: int
    reason: Reason
    is_ignored: bool = False
    is_withdrawn: bool = False  # by the slow pass
    is_slow: bool = False  # only the slow pass has found it

    @property
    def is_shown(self) -> bool:
        return not (self.is_ignored or self.is_withdrawn)

    @property
    def is_open(self) -> bool:
        """Whether it counts as something left to correct."""
        return self.is_shown and self.reason.is_error

    def moved(self, distance: int) -> "Mark":
        return Mark(self.start + distance, self.end + distance, *self[2:])

    def overlaps(self, other: "Mark") -> bool:
        return self.start < other.end and other.start < self.end


def pack(marks: Iterable[Mark]) -> bytes:
    """A book can have a million marks. As bytes they are small, and no work for the collector."""
    numbers = array("I")
    for start, end, reason, ignored, withdrawn, slow in marks:
        flags = _IGNORED * ignored | _WITHDRAWN * withdrawn | _SLOW * slow
        numbers.extend((start, end, _NUMBERS[reason.name], flags | _FAINT * (not reason.is_error)))
    return numbers.tobytes()


def unpack(packed: bytes) -> Iterator[Mark]:
    numbers = iter(array("I", packed))
    return (
        Mark(
            a, b, _REASONS[reason], flags & _IGNORED > 0, flags & _WITHDRAWN > 0, flags & _SLOW > 0
        )
        for a, b, reason, flags in zip(*[numbers] * 4, strict=True)
    )


@lru_cache(maxsize=256)
def shown_in(packed: bytes) -> tuple[Mark, ...]:
    """Each key paints the same few paragraphs again."""
    return tuple(mark for mark in unpack(packed) if mark.is_shown)


def has_verdicts(packed: bytes) -> bool:
    """Whether the slow pass has added or withdrawn any."""
    return any(flags & (_SLOW | _WITHDRAWN) for flags in array("I", packed)[3::4])


def count_open(packed: bytes) -> int:
    flags = array("I", packed)[3::4]
    return flags.count(0) + flags.count(_SLOW)


@lru_cache(maxsize=256)
def furthest_end(packed: bytes) -> int:
    return max(array("I", packed)[1::4], default=0)


def follow_edit(
    marks: list[Mark], start: int, removed: int, added: int, text: str
) -> tuple[list[Mark], list[Mark]]:
    """The marks that an edit spared, at their new places, and those whose word it changed.

    `text` is the text after the edit. A space typed after a word spares it; a letter does not.
    """
    spared, touched = [], []
    for mark in marks:
        if mark.end < start or (mark.end == start and not _has_letter(text, start)):
            spared.append(mark)
        elif mark.start > start + removed or (
            mark.start == start + removed and not _has_letter(text, start + added - 1)
        ):
            spared.append(mark.moved(added - removed))
        else:
            touched.append(mark)
    return spared, touched


def _has_letter(text: str, index: int) -> bool:
    return 0 <= index < len(text) and is_letter(text[index])


def by_paragraph(marks: Iterable[Mark], starts: Sequence[int]) -> list[bytes]:
    """Deal out marks to the paragraphs that start at these offsets. The last offset is the end."""
    dealt: dict[int, list[Mark]] = {}
    for mark in marks:
        paragraph = bisect_right(starts, mark.start) - 1
        if 0 <= paragraph < len(starts) - 1:
            dealt.setdefault(paragraph, []).append(mark.moved(-starts[paragraph]))
    return [pack(dealt[n]) if n in dealt else b"" for n in range(len(starts) - 1)]
