"""What a file says of its pages: the fonts, spacing and sections that the editor does not show."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from statistics import mode
from typing import NamedTuple, TypeVar

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import LINE_BREAK, Cell, ObjectKind, Paragraph, Piece
from spellgui.documents.formatted.origins import Chain
from spellgui.documents.formatted.page_setup import (
    AREAS,
    Margins,
    PageSetup,
    RunningLine,
    is_symbol_font,
)
from spellgui.documents.formatted.reader import PackageReader

FIRST, EVEN, USUAL = "first", "even", "default"
# What a file may have, and our pages lack.
COLUMNS, FLOATING = "columns", "the place of pictures that text flows around"
DECORATION, LINE_NUMBERS = "borders and shading outside tables", "line numbers"
LEADERS, HEADING_ROWS = "the dots or lines that fill a tab", "heading rows that repeat on each page"
SOME_BORDERS = "tables with borders on only some sides of their cells, which get them on all"
SIDES = ("top", "bottom", "left", "right")
_BOOKMARKS = ("{*}bookmarkStart", "{*}bookmark", "{*}bookmark-start")

_Value = TypeVar("_Value")


class Face(NamedTuple):
    """A run's letters, besides their `Look`. A colour is #rrggbb, or empty."""

    font: str
    size: float
    colour: str = ""
    background: str = ""
    capitals: str = ""  # or "all" or "small"


class Measures(NamedTuple):
    """Of a paragraph, in points. Its lines are `exact` high, or else at least `least`."""

    before: float = 0
    after: float = 0
    left: float = 0
    right: float = 0
    first: float = 0  # the indent of the first line, from `left`
    spacing: int = 100
    exact: float = 0
    least: float = 0
    tabs: tuple[tuple[float, str], ...] = ()  # each one's place from the margin, and alignment
    keeps_with_next: bool = False
    keeps_lines: bool = False
    avoids_widows: bool = False
    starts_page: bool = False
    is_mirrored: bool = False  # it runs from right to left, and its alignment is meant so
    kin: str = ""  # it has no space towards a neighbour of the same


class Grid(NamedTuple):
    """Of a table. Without `widths`, its columns share the room."""

    widths: tuple[float, ...] = ()
    is_ruled: bool = True
    padding: tuple[float, float] = (5.4, 0)  # beside the text of a cell, and above and below it
    shades: Mapping[tuple[int, int], str] = {}  # by row and by a cell's place in that


@dataclass(eq=False)
class Section:
    """A header that is higher than its margin has room for pushes the body away, by `gaps`."""

    paper: tuple[float, float] | None = None
    margins: Margins = field(default_factory=Margins)
    edges: tuple[float, float] = (36, 36)  # from the paper's to the header, and to the footer
    gaps: tuple[float, float] = (0, 0)
    # By area and kind of page, what holds the paragraphs. None is one that is left empty.
    running: dict[tuple[str, str], Element | None] = field(default_factory=dict)
    first_number: int | None = None
    numerals: str = "1"
    starts_page: bool = True

    def holder(self, area: str, number: int, *, is_first: bool) -> Element | None:
        kinds = (*[FIRST] * is_first, *[EVEN] * (number % 2 == 0), USUAL)
        return next((self.running[area, k] for k in kinds if (area, k) in self.running), None)


class PageReader(ABC):
    """Answers for the paragraphs of its `reader`, and for no edited ones."""

    default_tab: float = 36
    spaces_last_line_of_cell = True
    adds_spaces = False  # those after and before two paragraphs; or else the larger one holds

    def __init__(self, reader: PackageReader) -> None:
        self.archive, self.paragraphs = reader.archive, reader.paragraphs
        self.body = [each for each in self.paragraphs if not each.setting.story]
        self.is_reviewed = bool(reader.comment_count or reader.other_change_count)
        origins = [origin for flow in reader.flows.values() for origin in flow.origins]
        self._elements = reader.protected | {o.paragraph.source: o.element for o in origins}
        self._cells = reader.cells
        self._chains = {
            leaf.number: leaf.nodes[0][0] if leaf.nodes else leaf.chain
            for origin in origins
            for leaf in origin.leaves
        }
        self._margin_texts = [
            p for p in self.paragraphs if p.setting.story in ("Headers", "Footers")
        ]

    @abstractmethod
    def measures(self, paragraph: Paragraph) -> Measures: ...

    @abstractmethod
    def section(self, paragraph: Paragraph) -> Section:
        """Of a paragraph of the body."""

    @abstractmethod
    def grid(self, paragraph: Paragraph, depth: int) -> Grid:
        """Of a table that it is in, counted from the outermost."""

    @abstractmethod
    def unreproduced(self) -> list[str]: ...

    @abstractmethod
    def _is_ruled(self, element: Element, cell: Cell, side: str) -> bool: ...

    @abstractmethod
    def _face(self, paragraph: Element, chain: Chain | None) -> Face: ...

    def face(self, paragraph: Paragraph, piece: Piece | None = None) -> Face:
        """Without a piece, that of the paragraph's end."""
        return self._face(self.element(paragraph), piece and self._chains.get(piece.source, ()))

    def element(self, paragraph: Paragraph) -> Element:
        return self._elements[paragraph.source]

    @cached_property
    def sections(self) -> list[Section]:
        return list(dict.fromkeys(map(self.section, self.body)))

    def bookmarks(self) -> dict[str, int]:
        """By the address of each, the source of its paragraph."""
        found: dict[str, int] = {}
        for paragraph in self.body:
            element = self.element(paragraph)
            before = takewhile(_is_bookmark, element.itersiblings("{*}*", preceding=True))
            for mark in (
                *element.iter(*_BOOKMARKS),
                *before,
            ):
                names = (value for key, value in mark.items() if key.endswith("}name"))
                found |= {f"#{name}": paragraph.source for name in names}
        return {"#_top": self.body[0].source} | found

    def _has_some_borders(self) -> bool:
        """Whether a table has lines between some of its cells or around them, but not all."""
        tables: dict[int, dict[tuple[bool, int, int], bool]] = {}
        for cell in {cell for each in self.paragraphs for cell in each.setting.cells}:
            edges, row, end = tables.setdefault(cell.table, {}), cell.row, cell.column + cell.span
            places = (
                *([(True, row + n, column) for column in range(cell.column, end)] for n in (0, 1)),
                *([(False, row, column)] for column in (cell.column, end)),
            )
            for side, own in zip(SIDES, places, strict=True):
                is_ruled = self._is_ruled(self._cells[cell.key], cell, side)
                edges.update({place: is_ruled or edges.get(place, False) for place in own})
        return any(len(set(edges.values())) > 1 for edges in tables.values())

    def held_by(self, holder: Element | None) -> list[Paragraph]:
        if holder is None:
            return []
        return [p for p in self._margin_texts if holder in self.element(p).iterancestors()]

    def running_paragraphs(self, area: str) -> list[Paragraph]:
        """Of the headers, or the footers, of ordinary pages."""
        holders = dict.fromkeys(each.running.get((area, USUAL)) for each in self.sections)
        return [paragraph for holder in holders for paragraph in self.held_by(holder)]

    def setup(self, *, takes_commonest: bool = False) -> PageSetup:
        """With None for what varies, and for a header or a footer that is no `RunningLine`."""

        def agreed(values: Iterable[_Value]) -> _Value | None:
            every = list(values)
            return mode(every) if every and (takes_commonest or len(set(every)) == 1) else None

        prose = [each for each in self.body if not each.shape.heading] or self.body
        faces = [
            (each, face)
            for each in self.body
            for piece in each.pieces
            if not piece.object and not is_symbol_font((face := self.face(each, piece)).font)
        ]
        sizes = [face.size for each, face in faces if not each.shape.heading]
        lines = (self.measures(each) for each in prose if each.pieces or each is prose[0])
        return PageSetup(
            agreed([face.font for _, face in faces] or [self.face(prose[0]).font]),
            agreed(sizes or [self.face(prose[0]).size]),
            agreed(None if each.exact or each.least else each.spacing for each in lines),
            self.sections[0].paper,
            self.sections[0].margins,
            *(_as_line(self.running_paragraphs(area)) for area in AREAS),
        )


def _is_bookmark(element: Element) -> bool:
    return "}bookmark" in str(element.tag)


def _as_line(paragraphs: list[Paragraph]) -> RunningLine | None:
    if not paragraphs:
        return RunningLine()
    paragraph, *others = paragraphs
    pieces = list(paragraph.pieces)
    has_number = any(p.object and p.object.kind is ObjectKind.PAGE_NUMBER for p in pieces[-1:])
    words = pieces[: len(pieces) - has_number]
    text = "".join(piece.text for piece in words)
    if others or not paragraph.flow or paragraph.setting.cells or {"\t", LINE_BREAK} & set(text):
        return None
    if any(piece.object or piece.ranges or piece.look.link for piece in words):
        return None
    return RunningLine(text.strip(), has_number, paragraph.shape.align) if pieces else RunningLine()
