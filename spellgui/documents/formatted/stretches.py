"""Lets a long document be read in part: only its start, or only what a save has to rebuild.

A *seam* is a place between two paragraphs of the body that nothing reaches across: no comment,
field, table or hidden text. What stands between two seams reads the same without the rest.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from operator import sub
from typing import NamedTuple

from spellgui.documents.formatted.model import FIRST_NEW_KEY, Paragraph
from spellgui.documents.formatted.origins import FIRST_LATE_NUMBER


class Totals(NamedTuple):
    """What a reader has counted up to a seam, or between two."""

    blocks: int  # the children of the body
    numbers: int
    late_numbers: int
    characters: int
    cells: int
    paragraphs: int
    shown: int  # of the paragraphs
    ties: int  # what the reading of other stretches depends on, such as the marks of notes
    items: int  # of lists that count on from each other, and so are read either all or not at all


class Extent(NamedTuple):
    """What to read of the body."""

    passes: Mapping[int, Totals] = {}  # by its first block, each stretch that is to be passed over
    characters: int = 0  # if much more follows, stop at the first seam beyond so many


WHOLE = Extent()


class Excerpt(NamedTuple):
    """A text before and after its edits, without the stretches that no edit comes near."""

    extent: Extent
    before: list[Paragraph]
    after: list[Paragraph]


class Stretches(NamedTuple):
    """A file's paragraphs, with its seams. The first of those is the start of the body."""

    paragraphs: Sequence[Paragraph] = ()
    seams: Sequence[Totals] = ()
    item_count: int = 0

    def excerpt(self, edited: Sequence[Paragraph]) -> Excerpt:
        places = self._find_untouched(edited)
        found = self._excerpt(edited, places, has_items=False)
        passed = sum(each.items for each in found.extent.passes.values())
        if passed and (passed < self.item_count or any(e.shape.numbering for e in found.after)):
            return self._excerpt(edited, places, has_items=True)
        return found

    def _excerpt(
        self, edited: Sequence[Paragraph], places: dict[int, int], *, has_items: bool
    ) -> Excerpt:
        seams = self.seams
        adjoins_next = {
            n
            for n, place in places.items()
            if places.get(n + 1) == place + seams[n + 1].shown - seams[n].shown
        }

        def is_far(number: int) -> bool:
            """Its neighbours are read, so that every edit has paragraphs around it."""
            start, end = seams[number : number + 2]
            is_tied = start.ties < end.ties or (has_items and start.items < end.items)
            return not is_tied and {number - 1, number} <= adjoins_next

        passes, old, new = {}, [], []
        for is_passed, group in groupby(range(len(seams) - 1), is_far):
            if is_passed:
                first, end = (own := list(group))[0], own[-1] + 1
                passes[seams[first].blocks] = Totals._make(map(sub, seams[end], seams[first]))
                old.append((seams[first].shown, seams[end].shown))
                new.append((places[first], places[end]))
        return Excerpt(Extent(passes), _without(self.paragraphs, old), _without(edited, new))

    def _find_untouched(self, edited: Sequence[Paragraph]) -> dict[int, int]:
        """Where each stretch is that is as it was, and of which nothing has been copied."""
        by_source = {each.source: place for place, each in enumerate(edited)}
        places, others, done = {}, list[Paragraph](), 0
        reordered = _reordered(edited)
        for number, (start, end) in enumerate(pairwise(self.seams)):
            own = self.paragraphs[start.shown : end.shown]
            is_in_order = own and own[0].source not in reordered
            place = by_source.get(own[0].source, -1) if is_in_order else -1
            if place >= done and _are_same(own, edited[place : place + len(own)]):
                others += edited[done:place]
                places[number], done = place, place + len(own)
        early = [seam.numbers for seam in self.seams]
        late = [seam.late_numbers for seam in self.seams]
        for number in set(_numbers_in([*others, *edited[done:]])):
            if number < FIRST_NEW_KEY:
                starts = early if number < FIRST_LATE_NUMBER else late
                places.pop(bisect_right(starts, number) - 1, None)
        return places


def _reordered(paragraphs: Sequence[Paragraph]) -> range:
    """The sources that some paragraph of the body has been moved past."""
    body = (each.source for each in paragraphs if not each.setting.story)
    sources = [source for source in body if 0 < source < FIRST_LATE_NUMBER]
    moved = [own for own, usual in zip(sources, sorted(sources), strict=True) if own != usual]
    return range(min(moved, default=1), max(moved, default=0) + 1)


def _are_same(old: Sequence[Paragraph], new: Sequence[Paragraph]) -> bool:
    return len(old) == len(new) and all(
        a is b or (a == b and a.setting[:4] == b.setting[:4]) for a, b in zip(old, new, strict=True)
    )


def _numbers_in(paragraphs: Iterable[Paragraph]) -> Iterator[int]:
    """All by which a writer may look something up."""
    for paragraph in paragraphs:
        yield from (abs(paragraph.source), *(each.key for each in paragraph.ending))
        yield from (cell.like for cell in paragraph.setting.cells)
        for piece in paragraph.pieces:
            yield abs(piece.source)
            yield from (each.key for each in piece.ranges)
            yield from _numbers_in(piece.removed)


def _without(paragraphs: Sequence[Paragraph], gaps: list[tuple[int, int]]) -> list[Paragraph]:
    """As a reader has them, which starts a flow after each gap."""
    kept: list[Paragraph] = []
    for (_, start), (end, _) in pairwise([(0, 0), *gaps, (len(paragraphs), 0)]):
        own = paragraphs[start:end]
        if start:
            own = [replace(e, flow=own[0].source) if e.flow == own[0].flow else e for e in own]
        kept += own
    return kept
