"""A formatted text on its own pages: its sections, headers and footers, and notes at the foot."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, groupby, takewhile

from PySide6.QtCore import QPointF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter, QPdfWriter

from spellgui.documents.formatted.lists import numeral
from spellgui.documents.formatted.model import ObjectKind, Paragraph
from spellgui.documents.formatted.notes import objects_in
from spellgui.documents.formatted.page_setup import AREAS, LONGEST_LENGTH
from spellgui.documents.formatted.pages import PageReader, Section
from spellgui.ui.printing.paper import locale_paper, page_layout
from spellgui.ui.printing.printout import Printout, refuse_too_many
from spellgui.ui.printing.typesetting import RULE, Strip, Typesetter, draw_strips

_ONLY_NAMED = {
    ObjectKind.FORMULA: "formulas",
    ObjectKind.CHART: "formulas and charts",
    ObjectKind.DRAWING: "drawings",
    ObjectKind.SYMBOL: "symbols",
    ObjectKind.EMBEDDED: "embedded documents",
}
_REVIEW = "comments, which are left out, and tracked changes, which are printed as accepted"
_MOST_FONTS_NAMED = 5
_ABOVE_NOTES = 6  # points, with a rule in their middle
_LEAST_ROOM = 72  # points, whatever the file says of its margins
_LINES_WITH_MARK = 2  # of a footnote; the others may go on to the next page


@dataclass(slots=True)
class _Sheet:
    section: Section
    number: int
    is_first: bool  # of its section
    top: float = 0
    bottom: float = 0
    used: float = 0  # by the body
    body: list[Strip] = field(default_factory=list)
    notes: list[Strip] = field(default_factory=list)

    def fits(self, body: list[Strip], notes: list[Strip]) -> bool:
        every = [*self.notes, *notes]
        hanging = sum(last.leading for last in (body or self.body)[-1:])
        needed = _height(body) - hanging + _ink(every) + _ABOVE_NOTES * bool(every)
        return self.used + needed <= self.bottom - self.top + 0.01


class OwnPages(Printout):
    def __init__(self, pages: PageReader, title: str) -> None:
        super().__init__(title, _layout(pages.sections[0]))
        self._file = pages
        self._setter = Typesetter(pages)
        self._pages: list[_Sheet] = []
        self._waiting: deque[Strip] = deque()  # of notes that have found no room yet
        self._heights: dict[object, float] = {}
        self._notes: dict[int, list[Paragraph]] = {}
        for paragraph in pages.paragraphs:
            if paragraph.setting.story == "Footnotes":
                self._notes.setdefault(paragraph.setting.owner, []).append(paragraph)
        self._paginate()

    def lay_out(self, paper: QPageLayout) -> int:
        return len(self._pages)

    def lack(self) -> str:
        kinds = {each.kind for each in objects_in(self._file.paragraphs)}
        missing = sorted(self._setter.letters.missing)[:_MOST_FONTS_NAMED]
        lacking = [
            *(
                f"{name}, which are only named"
                for kind, name in _ONLY_NAMED.items()
                if kind in kinds
            ),
            *["the place of text boxes, which follow the text"] * (ObjectKind.TEXT_BOX in kinds),
            *self._file.unreproduced(),
            *[_REVIEW] * self._file.is_reviewed,
            *[f"fonts that this computer lacks ({', '.join(missing)[:200]})"] * bool(missing),
        ]
        return f"These are not as in a word processor: {'; '.join(lacking)}." if lacking else ""

    def _paper_of(self, number: int) -> QPageLayout:
        return _layout(self._pages[number - 1].section)

    def _paint_page(self, painter: QPainter, device: QPagedPaintDevice, number: int) -> None:
        page = self._pages[number - 1]
        section, size = page.section, _size(page.section)
        painter.scale(device.logicalDpiX() / 72, device.logicalDpiY() / 72)
        if not isinstance(device, QPdfWriter):
            _fit(painter, size, device.pageLayout().fullRect(QPageLayout.Unit.Point).size())
        left, header, footer = section.margins.left, *(self._running(page, area) for area in AREAS)
        draw_strips(painter, header, left, section.edges[0])
        draw_strips(painter, page.body, left, page.top)
        if page.notes:
            top = page.bottom - _ink(page.notes)
            y = top - _ABOVE_NOTES / 2
            painter.setPen(RULE)
            painter.drawLine(QPointF(left, y), QPointF(left + _room(section)[0] / 4, y))
            draw_strips(painter, page.notes, left, top)
        draw_strips(painter, footer, left, size.height() - section.edges[1] - _height(footer))

    def _paginate(self) -> None:
        file = self._file
        later = [p for p in file.paragraphs if p.setting.story in ("Text boxes", "Endnotes")]
        for section, own in groupby(file.body, file.section):
            if section.starts_page or not self._pages:
                self._turn(section, is_first=True)
            paragraphs = chain(own, later if section is file.sections[-1] else ())
            for group in _kept_together(self._setter.strips(paragraphs, _room(section))):
                is_possible = _height(group) <= _room(section)[1]
                for strips in [group] if is_possible else ([each] for each in group):
                    self._place(strips, section)
        self._add_waiting_notes()
        while self._waiting:
            self._turn(file.sections[-1])

    def _place(self, strips: list[Strip], section: Section) -> None:
        if not any(strip.drawings for strip in strips):
            return
        marked = [self._notes.pop(key) for s in strips for key in s.keys if key in self._notes]
        notes = [list(self._setter.strips(note, _room(section))) for note in marked]
        least = [*chain(*notes[:-1]), *(notes[-1][:_LINES_WITH_MARK] if notes else ())]
        page = self._pages[-1]
        if strips[0].starts_page and page.body:
            page = self._turn(section)
        while (page.body or page.notes) and not (
            page.fits(strips, least) and not (notes and self._waiting)
        ):
            page, strips = self._turn(section), [replace(strips[0], above=0), *strips[1:]]
        page.body += strips
        page.used += _height(strips)
        self._waiting.extend(chain(*notes))
        self._add_waiting_notes()

    def _add_waiting_notes(self) -> None:
        page, waiting = self._pages[-1], self._waiting
        while waiting and (
            not (waiting[0].drawings and (page.body or page.notes)) or page.fits([], [waiting[0]])
        ):
            page.notes.append(waiting.popleft())

    def _turn(self, section: Section, *, is_first: bool = False) -> _Sheet:
        refuse_too_many(self.title, len(self._pages) + 1)
        number = self._pages[-1].number + 1 if self._pages else 1
        if is_first and section.first_number is not None:
            number = section.first_number
        page = _Sheet(section, number, is_first)
        margins, height = list(section.margins[:2]), _size(section).height()
        for side, area in enumerate(AREAS):
            if (holder := section.holder(area, number, is_first=is_first)) is not None:
                if (section, holder) not in self._heights:
                    self._heights[section, holder] = _height(self._running(page, area))
                needed = section.edges[side] + self._heights[section, holder] + section.gaps[side]
                margins[side] = max(margins[side], needed)
        page.top = min(margins[0], height - _LEAST_ROOM)
        page.bottom = max(height - margins[1], page.top + _LEAST_ROOM)
        self._pages.append(page)
        self._add_waiting_notes()
        return page

    def _running(self, page: _Sheet, area: str) -> list[Strip]:
        section, setter = page.section, self._setter
        setter.fields = {
            ObjectKind.PAGE_NUMBER: numeral(page.number, section.numerals),
            ObjectKind.PAGE_COUNT: str(len(self._pages)),
        }
        holder = section.holder(area, page.number, is_first=page.is_first)
        strips = list(setter.strips(self._file.held_by(holder), _room(section)))
        setter.fields = {}
        return strips


def _kept_together(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        if group and (strip.starts_page or not group[-1].keeps_with_next):
            yield group
            group = []
        group.append(strip)
    yield group


def _height(strips: Iterable[Strip]) -> float:
    return sum(strip.advance for strip in strips)


def _ink(strips: list[Strip]) -> float:
    """Their height without the space at their end."""
    spaces = takewhile(lambda strip: not strip.drawings, reversed(strips))
    return _height(strips) - sum(each.leading for each in strips[-1 - len(list(spaces)) :])


def _layout(section: Section) -> QPageLayout:
    size = _size(section)
    return page_layout((size.width(), size.height()))


def _size(section: Section) -> QSizeF:
    paper = section.paper or locale_paper()
    return QSizeF(*(min(max(side, _LEAST_ROOM), LONGEST_LENGTH) for side in paper))


def _room(section: Section) -> tuple[float, float]:
    size, (top, bottom, left, right) = _size(section), section.margins
    return max(size.width() - left - right, _LEAST_ROOM), max(
        size.height() - top - bottom, _LEAST_ROOM
    )


def _fit(painter: QPainter, page: QSizeF, paper: QSizeF) -> None:
    """A printer may have other paper, and has all of it the same way up."""
    if (page.width() > page.height()) != (paper.width() > paper.height()):
        painter.translate(0, paper.height())
        painter.rotate(-90)
        paper = paper.transposed()
    scale = min(1, (paper.width() + 1) / page.width(), (paper.height() + 1) / page.height())
    painter.scale(scale, scale)
