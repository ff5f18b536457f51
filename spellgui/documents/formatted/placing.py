"""Puts each marker, and each paragraph that is not shown, back with the text that it belongs to."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from spellgui.documents.formatted.model import (
    EXACT,
    FIRST_NEW_KEY,
    PRIVATE,
    Paragraph,
    Piece,
    Range,
    RangeKind,
)
from spellgui.documents.formatted.origins import FIRST_LATE_NUMBER, Anchor, Leaf, Origin

_Place = tuple[int, int]  # a row, and the piece in it; or after the last piece, the row's end


class Placed(NamedTuple):
    """A marker. `repeat` counts the stretches of its range before this one."""

    leaf: Leaf
    repeat: int = 0


@dataclass(slots=True)
class PlacedParagraph:
    paragraph: Paragraph
    ending: Origin | None = None  # whose end is this one's
    content: list[Piece | Placed] = field(default_factory=list)
    unseen: tuple[list[Origin], list[Origin]] = field(default_factory=lambda: ([], []))  # around it

    def is_as(self, origin: Origin) -> bool:
        if self.paragraph != origin.paragraph:
            return False
        numbers = (e.source if isinstance(e, Piece) else e.leaf.number for e in self.content)
        is_repeated = any(isinstance(each, Placed) and each.repeat for each in self.content)
        return not is_repeated and [n for n, _ in groupby(numbers)] == [
            leaf.number for leaf in origin.leaves
        ]


class Placing:
    """`origins` are in reading order. `rows` are the result, one for each paragraph.

    `markers_for` makes the two markers of a range that is new, if the format has any for it.
    """

    def __init__(
        self,
        origins: Sequence[Origin],
        paragraphs: Sequence[Paragraph],
        markers_for: Callable[[Range], Sequence[Leaf]],
    ) -> None:
        self.rows = [PlacedParagraph(paragraph) for paragraph in paragraphs]
        self._homes: dict[int, list[int]] = defaultdict(list)  # the rows of each source
        self._flow_starts: dict[int, int] = {}
        for number, paragraph in enumerate(paragraphs):
            self._homes[paragraph.source].append(number)
            self._flow_starts.setdefault(paragraph.flow, number)
        self._hosts: dict[int, list[int]] = defaultdict(list)  # the rows with text of each source
        self._give_endings(origins)
        self._members: dict[tuple[int, int], list[_Place]] = defaultdict(list)  # by key and side
        self._kept: set[int] = set()  # the keys that some text still belongs to
        self.new_ranges: dict[int, Range] = {}
        self._find_members()
        self._gaps: dict[_Place, list[Placed]] = defaultdict(list)
        # By its key and by its name, the place of each comment on an empty line.
        self._lines: dict[int | str, list[_Place]] = {}
        for origin in origins:
            for own in origin.comments:
                self._lines[own.key] = self._lines[own.name] = self._at_home(origin)
            for anchor in origin.anchors:
                for repeat, gap in enumerate(self._gaps_for(anchor, origin)):
                    self._gaps[gap].append(Placed(anchor.leaf, repeat))
        for key, own in self.new_ranges.items():
            self._lines[key] = self._lines.get(own.parent, [])
            for leaf in markers_for(own):
                for repeat, gap in enumerate(
                    self._gaps_for(Anchor(leaf, key, not own.side), origins[0])
                ):
                    self._gaps[gap].append(Placed(leaf, repeat))
        for number, row in enumerate(self.rows):
            self._fill(number, row)

    def keeps(self, origin: Origin) -> bool:
        """Whether what a paragraph without text holds is still wanted."""
        return not origin.key or origin.key in self._kept

    def place_unseen(self, flow: Sequence[Origin]) -> None:
        """Beside a paragraph that was beside it, or else beside what is left of their text."""
        stretches = [list(own) for _, own in groupby(flow, lambda origin: origin.is_shown)]
        for place, own in enumerate(stretches):
            stays = own[0].key or own[0].paragraph.flow in self._flow_starts
            if own[0].is_shown or not (stays and self.keeps(own[0])):
                continue
            before, after = ([n for n, _ in self._members[own[0].key, side]] for side in (-1, 1))
            above = self._rows_of(stretches[place - 1][-1], before) if place else []
            below = (
                self._rows_of(stretches[place + 1][0], after) if own is not stretches[-1] else []
            )
            choices = ((0, below), (1, above[-1:]), (1, before[-1:]), (0, after))
            side, rows = next((c for c in choices if c[1]), None) or (0, [self._first_of(own[0])])
            self.rows[rows[0]].unseen[side].extend(own)

    def _rows_of(self, origin: Origin, tied: list[int]) -> list[int]:
        """Not if it has moved away by itself, and so has left its ties behind."""
        rows = self._homes.get(origin.paragraph.source, [])
        return [row for row in rows if row in tied or not origin.paragraph.pieces]

    def _at_home(self, origin: Origin) -> list[_Place]:
        """None, if its paragraph has gone."""
        return [(row, 0) for row in self._homes.get(origin.paragraph.source, [])[:1]]

    def _start_of_flow(self, origin: Origin) -> list[_Place]:
        """None, if that has gone or is a deletion's."""
        return [(self._first_of(origin), 0)] * (origin.paragraph.flow in self._flow_starts)

    def _first_of(self, origin: Origin) -> int:
        return self._flow_starts.get(origin.paragraph.flow, 0)

    def _give_endings(self, origins: Sequence[Origin]) -> None:
        """The last part of a split paragraph has its end. Two joined ones have the second's."""
        homes = {leaf.number: origin for origin in origins for leaf in origin.leaves}
        empty = {o.paragraph.source: o for o in origins if o.is_shown and not o.paragraph.pieces}
        holders: dict[int, tuple[PlacedParagraph, Origin]] = {}
        for number, row in enumerate(self.rows):
            source, pieces = row.paragraph.source, row.paragraph.pieces
            own = [homes[piece.source] for piece in pieces if piece.source in homes]
            for host in {origin.paragraph.source for origin in own}:
                self._hosts[host].append(number)
            if own and own[-1].paragraph.source in self._homes:
                own = [origin for origin in own if origin.paragraph.source == source]
            if not pieces and source in empty:
                own = [empty.pop(source)]
            if own:
                holders[own[-1].paragraph.source] = row, own[-1]
        for row, origin in holders.values():
            row.ending = origin

    def _find_members(self) -> None:
        for number, row in enumerate(self.rows):
            pieces = row.paragraph.pieces
            for place, piece in enumerate(pieces):
                for each in piece.ranges:
                    self._members[each.key, each.side].append((number, place))
                    self._keep(each)
            for each in (*_ranges_of_end(row), *row.paragraph.ending):
                self._members[each.key, 0].append((number, len(pieces)))
            for each in row.paragraph.ending:
                self._keep(each)

    def _keep(self, own: Range) -> None:
        self._kept.add(own.key)
        if own.is_new:
            self.new_ranges.setdefault(own.key, own)

    def _gaps_for(self, anchor: Anchor, origin: Origin) -> Iterator[_Place]:
        """A gap has the place of what follows it. None, if the marker is gone."""
        leaf, key, homes = anchor.leaf, anchor.key, self._homes.get(origin.paragraph.source, [])
        if leaf.marker is None:
            yield from self._gap_near(leaf.number, homes or self._hosts[origin.paragraph.source])
        elif leaf.marker.kind is None:
            yield from self._start_of_flow(origin)
        elif key in self._kept and not anchor.is_paired:
            yield from self._lines.get(key) or [self._beside(key)]
        elif key not in self._kept:
            if key not in self._lines:
                yield from self._gap_without_text(anchor, leaf.marker.kind, origin)
        else:
            members = self._members[key, 0]
            stretches = self._stretches(members) if leaf.marker.kind in EXACT else [members]
            for stretch in stretches:
                yield self._after(stretch[-1]) if leaf.marker.closes else stretch[0]

    def _gap_without_text(self, anchor: Anchor, kind: RangeKind, origin: Origin) -> list[_Place]:
        at_home = self._at_home(origin)
        if kind in EXACT:  # half of one must not be left alone
            return [] if anchor.is_paired else at_home or self._start_of_flow(origin)
        if kind not in PRIVATE:  # links still lead to a heading that is typed anew
            return at_home
        if anchor.is_paired or origin.paragraph.pieces or not self.keeps(origin):
            return []
        return at_home or ([self._beside(origin.key)] if origin.key else [])

    def _beside(self, key: int) -> _Place:
        before, after = self._members[key, -1], self._members[key, 1]
        return self._after(before[-1]) if before else after[0]

    def _gap_near(self, number: int, rows: list[int]) -> Iterator[_Place]:
        """Before the first text that came after it."""
        for row in rows:
            pieces = self.rows[row].paragraph.pieces
            later = (place for place, piece in enumerate(pieces) if abs(piece.source) > number)
            if (place := next(later, None)) is not None or row == rows[-1]:
                yield row, len(pieces) if place is None else place
                return

    def _stretches(self, members: list[_Place]) -> list[list[_Place]]:
        stretches: list[list[_Place]] = []
        for member in members:
            if not stretches or self._after(stretches[-1][-1]) != member:
                stretches.append([])
            stretches[-1].append(member)
        return stretches

    def _after(self, place: _Place) -> _Place:
        row, piece = place
        here = self.rows[row].paragraph
        if piece < len(here.pieces):
            return row, piece + 1
        below = self.rows[row + 1].paragraph if row + 1 < len(self.rows) else None
        return (row + 1, 0) if below and below.setting[:2] == here.setting[:2] else place

    def _fill(self, number: int, row: PlacedParagraph) -> None:
        last = 0
        for place, piece in enumerate((*row.paragraph.pieces, None)):
            row.content += sorted(
                self._gaps.get((number, place), ()),
                key=lambda each: _order(each.leaf, last),
            )
            if piece:
                row.content.append(piece)
                last = abs(piece.source)


def _order(marker: Leaf, last: int) -> tuple[int, int]:
    """As they were; but where text has moved, what ended the last comes first."""
    if marker.number >= FIRST_NEW_KEY:
        return (
            -1 if marker.marker and marker.marker.closes and marker.marker.kind in EXACT else 2
        ), 0
    return marker.number < last < FIRST_LATE_NUMBER, marker.number


def _ranges_of_end(row: PlacedParagraph) -> list[Range]:
    """Not those that its text was taken out of."""
    if row.ending is None or not row.ending.open_ranges:
        return []
    had = {each for piece in row.ending.paragraph.pieces[-1:] for each in piece.ranges}
    has = {each for piece in row.paragraph.pieces for each in piece.ranges}
    return [each for each in row.ending.open_ranges if each in has or each not in had]
