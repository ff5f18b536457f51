"""Sets paragraphs and tables in a file's own fonts and measures, as strips that a page can take.

Qt's rich text has no footnotes, and spaces its lines in another way than word processors do. So Qt
only breaks and draws the lines here. Lengths are in points.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, compress, groupby

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import Look, ObjectKind, Paragraph, Picture, Piece
from spellgui.documents.formatted.notes import note_labels
from spellgui.documents.formatted.pages import Measures, PageReader
from spellgui.ui.formatted.pictures import load_picture
from spellgui.ui.printing.lines import Letters, Run, broken_into_lines

RULE = QPen(Qt.GlobalColor.black, 0.5)
_NARROWEST = 24
_PIXELS_IN_POINT = 4 / 3

# What draws something, and how far to the right and down.
Drawing = tuple[Callable[[QPainter], object], float, float]


@dataclass(slots=True)
class Strip:
    """A line, or some of a table's row: what no page ends within."""

    height: float
    drawings: list[Drawing] = field(default_factory=list)
    keys: list[int] = field(default_factory=list)  # of its objects, such as the marks of notes
    above: float = 0  # the space before it, which a page that is full leaves out
    leading: float = 0  # the space after it, which need not fit on the page
    keeps_with_next: bool = False
    starts_page: bool = False

    @property
    def advance(self) -> float:
        return self.above + self.height + self.leading


class Typesetter:
    def __init__(self, pages: PageReader) -> None:
        self._pages = pages
        self.letters = Letters(bookmarks := pages.bookmarks())
        self._bookmarked = set(bookmarks.values())
        self.fields: dict[ObjectKind, str] = {}  # what to show for the page's number, say
        every = pages.paragraphs
        labels = zip(note_labels(every), labels_of(every), strict=True)
        self._labels = {each.source: own for each, own in zip(every, labels, strict=True)}

    def strips(
        self, paragraphs: Iterable[Paragraph], room: tuple[float, float], depth: int = 0
    ) -> Iterator[Strip]:
        """`room` is the width and the greatest height. The last strip is the space after them."""

        def table_of(paragraph: Paragraph) -> int:
            cells = paragraph.setting.cells
            return cells[depth].table if len(cells) > depth else 0

        above, is_broken = Measures(), False
        for table, group in groupby(paragraphs, table_of):
            for own in [list(group)] if table else ([each] for each in group):
                measures = Measures() if table else self._pages.measures(own[0])
                for number, pieces in enumerate([[]] if table else _between_breaks(own[0])):
                    is_broken |= bool(number) or measures.starts_page
                    if number and not pieces:
                        continue
                    made = (
                        list(self._table(own, room, depth))
                        if table
                        else self._lines(own[0], pieces, measures, room, is_rest=bool(number))
                    )
                    made[0].above = self._space(Measures() if is_broken else above, measures)
                    made[0].starts_page, above, is_broken = is_broken, measures, False
                    yield from made
        yield Strip(0, leading=above.after)

    def _space(self, above: Measures, below: Measures) -> float:
        if above.kin and above.kin == below.kin:
            return 0
        spaces = above.after, below.before
        return max(sum(spaces) if self._pages.adds_spaces else max(spaces), 0)

    def _lines(
        self,
        paragraph: Paragraph,
        pieces: Sequence[Piece],
        measures: Measures,
        room: tuple[float, float],
        *,
        is_rest: bool,
    ) -> list[Strip]:
        furthest = max(room[0] - _NARROWEST, 0)  # no indent may push text off the page
        left = min(measures.left, furthest)
        measures = measures._replace(left=left, first=min(measures.first, furthest - left))
        width = max(room[0] - left - measures.right, _NARROWEST)
        runs = [self._run(paragraph, piece, (width, room[1])) for piece in pieces]
        mark, label = ("", "") if is_rest else self._labels[paragraph.source]
        end = Run("", self._pages.face(paragraph), paragraph.setting.base)
        if label:
            runs.insert(0, end._replace(text=f"{label}\t"))
        if mark:
            space = "\t" * (measures.first < 0 and not paragraph.text.startswith("\t"))
            runs.insert(0, end._replace(text=mark + space, look=Look(script=1)))
        if paragraph.source in self._bookmarked and not is_rest:
            runs = _anchored(runs, end._replace(text="\u00a0"), paragraph.source)
        align, tab = paragraph.shape.align, self._pages.default_tab
        lines = broken_into_lines(runs or [end], measures, align, width, tab, self.letters)
        made = []
        for number, line in enumerate(lines):
            share = line.text_height * (measures.spacing / 100 - 1)
            height = measures.exact or max(
                line.ascent + line.descent + min(share, 0), measures.least
            )
            baseline = height - line.descent if not measures.exact else 0.8 * height
            strip = Strip(height, [(line.draw, 0, baseline)])
            for x, run in line.objects:
                strip.keys.append(run.key)
                if picture := run.picture:
                    draw = partial(self._draw_picture, picture)
                    strip.drawings.append((draw, x, baseline - picture.height))
            is_lone = measures.avoids_widows and number in (0, len(lines) - 2)
            is_last = number == len(lines) - 1
            strip.keeps_with_next = (
                measures.keeps_with_next if is_last else is_lone or measures.keeps_lines
            )
            strip.leading = max(share, 0)
            made.append(strip)
        return made

    def _run(self, paragraph: Paragraph, piece: Piece, room: tuple[float, float]) -> Run:
        look, own = piece.look.over(paragraph.setting.base), piece.object
        run = Run(piece.text, self._pages.face(paragraph, piece), look)
        if own is None:
            return run
        if picture := own.picture:
            if not (picture.width and picture.height):
                size = self._image(picture).size().toSizeF() / _PIXELS_IN_POINT
                picture = picture._replace(width=size.width(), height=size.height())
            scale = min(1, room[0] / picture.width, room[1] / picture.height)
            picture = picture._replace(width=picture.width * scale, height=picture.height * scale)
        text = "\t" if own.kind is ObjectKind.TAB else self.fields.get(own.kind, piece.text)
        return run._replace(text=text, key=own.key, picture=picture)

    def _table(
        self, paragraphs: list[Paragraph], room: tuple[float, float], depth: int
    ) -> Iterator[Strip]:
        grid, columns = (
            self._pages.grid(paragraphs[0], depth),
            paragraphs[0].setting.cells[depth].size[1],
        )
        widths = grid.widths[:columns]
        if len(widths) < columns or min(widths) <= 0:
            widths = (room[0] / columns,) * columns
        scale = min(1, (room[0] + 2 * grid.padding[0]) / sum(widths))
        edges = [scale * each for each in accumulate(widths, initial=0.0)]
        across, down = grid.padding
        for row, members in groupby(paragraphs, lambda each: each.setting.cells[depth].row):
            cells, placed = [], []
            by_cell = groupby(members, lambda each: each.setting.cells[depth])
            for place, (cell, own) in enumerate(by_cell):
                left, right = edges[cell.column], edges[cell.column + cell.span]
                cells.append((left, right, grid.shades.get((row, place), "")))
                top = down + RULE.widthF() * grid.is_ruled
                for strip in self.strips(own, (right - left - 2 * across, room[1]), depth + 1):
                    placed.append((top + strip.above, left + across, strip))
                    top += strip.advance
                if not self._pages.spaces_last_line_of_cell:
                    top -= placed[-2][2].leading  # the very last strip is only space
                placed.append((top, left, Strip(down)))
            parts = _sliced(placed)
            for part in parts:
                ends = part is parts[0], part is parts[-1]
                draw = partial(_draw_cells, cells, part.height, ends, is_ruled=grid.is_ruled)
                part.drawings.insert(0, (draw, 0, 0))
            yield from parts

    def _image(self, picture: Picture) -> QImage:
        return load_picture(picture, self._pages.archive.read)

    def _draw_picture(self, picture: Picture, painter: QPainter) -> None:
        painter.drawImage(QRectF(0, 0, picture.width, picture.height), self._image(picture))


def draw_strips(painter: QPainter, strips: Iterable[Strip], left: float, top: float) -> None:
    for strip in strips:
        for draw, x, y in strip.drawings:
            painter.save()
            painter.translate(left + x, top + strip.above + y)
            draw(painter)
            painter.restore()
        top += strip.advance


def _anchored(runs: list[Run], blank: Run, anchor: int) -> list[Run]:
    """Qt notes an anchor only where it draws some text."""
    runs = runs or [blank]
    first = next((n for n, run in enumerate(runs) if run.text.strip()), 0)
    return [*runs[:first], runs[first]._replace(anchor=anchor), *runs[first + 1 :]]


def _between_breaks(paragraph: Paragraph) -> list[list[Piece]]:
    """Its pieces, page by page."""
    parts: list[list[Piece]] = [[]]
    for piece in paragraph.pieces:
        if piece.object and piece.object.kind is ObjectKind.PAGE_BREAK:
            parts.append([])
        else:
            parts[-1].append(piece)
    return parts


def _sliced(placed: list[tuple[float, float, Strip]]) -> list[Strip]:
    """A row, cut wherever none of its cells has a line. Each line comes with its top and left."""
    parts, start = [Strip(0)], 0.0
    for top, left, strip in sorted(placed, key=lambda each: each[0]):
        part = parts[-1]
        if strip.drawings and part.drawings and top > start + part.height - 0.01:
            part.height, start = top - start, top
            parts.append(part := Strip(0))
        part.height = max(part.height, top + strip.height - start)
        part.drawings += [(draw, left + x, top - start + y) for draw, x, y in strip.drawings]
        part.keys += strip.keys
    return parts


def _draw_cells(
    cells: list[tuple[float, float, str]],
    height: float,
    ends: tuple[bool, bool],
    painter: QPainter,
    *,
    is_ruled: bool,
) -> None:
    """`ends` says whether this is the top of the row, and whether its bottom."""
    painter.setPen(RULE)
    for left, right, shade in cells:
        if shade:
            painter.fillRect(QRectF(left, 0, right - left, height), QColor(shade))
    for left, right, _ in cells if is_ruled else ():
        for x in (left, right):
            painter.drawLine(QPointF(x, 0), QPointF(x, height))
        for y in compress((0, height), ends):
            painter.drawLine(QPointF(left, y), QPointF(right, y))
