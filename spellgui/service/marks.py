"""Findings as the editor keeps them, how an edit moves them, and how two passes' marks merge.

The fast pass marks what the built-in models find. The slow one comes later and reads with the
sentence model. Its marks take the place of those of the fast pass that it has seen, and outlast
the next fast check, so nothing flickers while the writer types nearby.
"""

import json
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from spellgui.engine.reasons import EDITS, REASONS, Reason
from spellgui.engine.results import NO_EVIDENCE, Evidence, Suggestion
from spellgui.text.spans import is_letter


class Pass(Enum):
    """The value is the size of a batch in characters: what a menu or a key may find under way."""

    FAST = 8_000
    SLOW = 400


class Mark(NamedTuple):
    """In code points from its paragraph's start. "the⏎the" ends beyond that paragraph's end."""

    start: int
    end: int
    reason: Reason
    evidence: Evidence = NO_EVIDENCE
    is_withdrawn: bool = False  # the slow pass has read this place, and has the last word
    is_slow: bool = False

    @property
    def is_open(self) -> bool:
        """Whether it counts as something left to correct."""
        return self.reason.is_error and not self.is_withdrawn

    def moved(self, distance: int) -> "Mark":
        return Mark(self.start + distance, self.end + distance, *self[2:])

    def overlaps(self, other: "Mark") -> bool:
        return self.start < other.end and other.start < self.end


def pack(marks: Iterable[Mark]) -> str:
    """A book can have a million marks. As text they are small, and no work for the collector."""
    rows = []
    for start, end, reason, evidence, is_withdrawn, is_slow in marks:
        row = [start, end, reason.name, int(is_withdrawn), int(is_slow)]
        if evidence != NO_EVIDENCE:
            corrections = [(each.text, each.probability) for each in evidence.corrections]
            row += corrections, evidence.rest, evidence.reorders, evidence.language
        rows.append(row)
    return json.dumps(rows, separators=(",", ":")) if rows else ""


@lru_cache(maxsize=1024)
def unpack(packed: str) -> tuple[Mark, ...]:
    """Each key paints the same few paragraphs again, and each pause the overview's."""
    marks = []
    for start, end, reason, withdrawn, slow, *more in json.loads(packed or "[]"):
        evidence = NO_EVIDENCE
        if more:
            evidence = Evidence(tuple(Suggestion(*each) for each in more[0]), *more[1:])
        marks.append(Mark(start, end, REASONS[reason], evidence, bool(withdrawn), bool(slow)))
    return tuple(marks)


@lru_cache(maxsize=1024)
def furthest_end(packed: str) -> int:
    return max((mark.end for mark in unpack(packed)), default=0)


def merge(which: Pass, old: Sequence[Mark], found: Sequence[Mark]) -> list[Mark]:
    """One paragraph's marks after a pass has found these."""
    marks = _after_fast(old, found) if which is Pass.FAST else _after_slow(old, found)
    return sorted(marks, key=lambda mark: mark.start)


def _after_fast(old: Sequence[Mark], found: Sequence[Mark]) -> list[Mark]:
    """A slow mark that is held comes back from this pass too, which still has no say in it."""
    read = {_claim(mark) for mark in old if mark.is_withdrawn}
    own = {mark[:3] for mark in old if not (mark.is_slow or mark.reason in EDITS)}
    echoes = {mark[:3] for mark in old if mark.is_slow} - own
    fast = [m._replace(is_withdrawn=_claim(m) in read) for m in found if m[:3] not in echoes]
    new = [mark for mark in fast if not mark.is_withdrawn]
    gone = own - {mark[:3] for mark in found}
    slow = (mark for mark in old if mark.is_slow and mark[:3] not in gone)
    return fast + [mark for mark in slow if not any(map(mark.overlaps, new))]


def _after_slow(old: Sequence[Mark], found: Sequence[Mark]) -> list[Mark]:
    """Whether a word is unknown rests on the whole document, which only the fast pass follows."""
    fast = [mark for mark in old if not mark.is_slow]
    known = {mark[:3] for mark in fast}
    slow = [m._replace(is_slow=True) for m in found if m.reason.is_real_word or m[:3] in known]
    return slow + [
        mark._replace(is_withdrawn=mark.reason.is_real_word or any(map(mark.overlaps, slow)))
        for mark in fast
    ]


def _claim(mark: Mark) -> tuple[object, ...]:
    """A misspelling that the document has since given another correction has to be read again."""
    return mark[:3] if mark.reason.is_real_word else mark[:4]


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


def by_paragraph(marks: Iterable[Mark], starts: Sequence[int]) -> list[str]:
    """Deal out marks to the paragraphs that start at these offsets. The last offset is the end."""
    dealt: dict[int, list[Mark]] = {}
    for mark in marks:
        paragraph = bisect_right(starts, mark.start) - 1
        if 0 <= paragraph < len(starts) - 1:
            dealt.setdefault(paragraph, []).append(mark.moved(-starts[paragraph]))
    return [pack(dealt[n]) if n in dealt else "" for n in range(len(starts) - 1)]
