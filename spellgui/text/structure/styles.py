"""The parts that a stretch of text can play, and the regions that decide what a far line is."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from enum import Enum, auto
from itertools import accumulate
from typing import NamedTuple

FURTHEST_FRONT_MATTER = 200  # lines; the only region that is none until it is closed


class Style(Enum):
    HEADING_1 = auto()
    HEADING_2 = auto()
    MINOR_HEADING = auto()
    EMPHASIS = auto()
    STRONG = auto()
    STRUCK = auto()
    LINK = auto()
    CODE = auto()
    MATHS = auto()
    COMMAND = auto()
    SYNTAX = auto()  # stars, braces, addresses and comments: what a reader's eye may skip

    @classmethod
    def of_heading(cls, level: int) -> "Style":
        return {1: cls.HEADING_1, 2: cls.HEADING_2}.get(level, cls.MINOR_HEADING)


class Styled(NamedTuple):
    """Where two overlap, the later is laid over the earlier."""

    start: int
    end: int
    style: Style


class Heading(NamedTuple):
    line: int
    level: int  # a smaller one is more important
    title: str
    offset: int = 0


def by_line(lines: Sequence[str], spans: Iterable[Styled]) -> list[list[Styled]]:
    """Cut up spans that count from the start of the joined lines."""
    starts = [0, *accumulate(len(line) + 1 for line in lines)]
    rows: list[list[Styled]] = [[] for _ in lines]
    for start, end, style in spans:
        for n in range(bisect_right(starts, start) - 1, len(lines)):
            if starts[n] >= end:
                break
            part = Styled(max(start - starts[n], 0), min(end - starts[n], len(lines[n])), style)
            if part.start < part.end:
                rows[n].append(part)
    return rows


class Region(NamedTuple):
    """A fence or an environment: all that reaches over blank lines."""

    first: int
    end: int
    style: Style


# The region that begins with a line, if one does.
Opener = Callable[[Sequence[str], int], Region | None]


class Regions:
    """Reads only as far down as it is asked about, and reads again only from an edit on."""

    def __init__(self, may_open: re.Pattern[str], opener: Opener) -> None:
        self._may_open, self._opener = may_open.match, opener
        self._found: list[Region] = []
        self._read = 0

    def forget_from(self, line: int) -> None:
        self._read = min(self._read, line if line >= FURTHEST_FRONT_MATTER else 0)
        while self._found and self._found[-1].end > self._read:
            self._read = min(self._read, self._found.pop().first)

    def over(self, lines: Sequence[str], span: range) -> list[Region]:
        while self._read < span.stop:
            unread = range(self._read, span.stop)
            first = next((n for n in unread if self._may_open(lines[n])), None)
            if first is None:
                self._read = span.stop
            elif region := self._opener(lines, first):
                self._found.append(region)
                self._read = region.end
            else:
                self._read = first + 1
        start = bisect_right(self._found, span.start, key=lambda region: region.end)
        stop = bisect_right(self._found, span.stop - 1, key=lambda region: region.first)
        return self._found[start:stop]

    def blanked(self, lines: Sequence[str], span: range) -> list[str]:
        """Those lines, with the ones in a region emptied."""
        rows = list(lines[span.start : span.stop])
        for first, end, _ in self.over(lines, span):
            for n in range(max(first, span.start), min(end, span.stop)):
                rows[n - span.start] = ""
        return rows


def end_after(lines: Sequence[str], first: int, closes: Callable[[str], object]) -> int:
    """The line after the next that `closes`. While none does, a region runs to the text's end."""
    return next((n + 1 for n in range(first, len(lines)) if closes(lines[n])), len(lines))
