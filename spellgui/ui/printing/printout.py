"""A document broken into numbered pages, for a printer or a PDF."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QGuiApplication,
    QPagedPaintDevice,
    QPageLayout,
    QPainter,
    QPalette,
    QPdfWriter,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextOption,
)

from spellgui.errors import InputError

# Qt's layout stops counting at about 7,000 pages.
MOST_PAGES = 5_000
_MOST_LAID_OUT_AGAIN = 10_000_000  # characters: some seconds, and enough for a thesis
_POINTS_IN_INCH = 72
_MARGIN_TEXT_SIZE = 10  # points
_CELL_EDGES = 12  # pixels of padding and border
_TAB = 36  # points


class Printout(ABC):
    """One that has its `own_paper` keeps that, whatever paper it is offered."""

    def __init__(self, title: str, own_paper: QPageLayout | None = None) -> None:
        self.title, self.own_paper = title, own_paper

    @abstractmethod
    def lay_out(self, paper: QPageLayout) -> int:
        """Says how many pages there are."""

    @abstractmethod
    def _paper_of(self, number: int) -> QPageLayout:
        """Without margins."""

    @abstractmethod
    def _paint_page(self, painter: QPainter, device: QPagedPaintDevice, number: int) -> None: ...

    def lack(self) -> str:
        """For the writer: what the text has and the pages do not, if anything."""
        return ""

    def paint(self, device: QPagedPaintDevice, numbers: Iterable[int]) -> None:
        """Pages count from 1. The device's origin must be the corner of the paper."""
        painter = QPainter()
        if not painter.begin(device):
            raise InputError(f"“{self.title}” was not printed: the printer or file refused it.")
        try:
            for place, number in enumerate(numbers):
                if place and isinstance(device, QPdfWriter):
                    device.setPageLayout(self._paper_of(number))
                if place and not device.newPage():
                    raise InputError(f"Printing “{self.title}” stopped at page {number}.")
                painter.save()
                self._paint_page(painter, device, number)
                painter.restore()
        finally:
            painter.end()

    def as_pdf(self, paper: QPageLayout) -> bytes:
        count = self.lay_out(paper)
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setTitle(self.title)
        writer.setCreator("spellgui")
        writer.setPageLayout(self._paper_of(1))
        self.paint(writer, range(1, count + 1))
        return bytes(buffer.data().data())


class TextPrintout(Printout):
    """Takes over a document that no view shows.

    It is laid out at the screen's resolution, in which its indents and pictures are measured, and
    scaled to the device. So the preview, the PDF and the paper break at the same words.
    """

    def __init__(self, document: QTextDocument, title: str) -> None:
        super().__init__(title)
        self._source = document
        self._document = document
        self._paper = QPageLayout()
        self._dpi = QGuiApplication.primaryScreen().logicalDotsPerInchY()

    def lay_out(self, paper: QPageLayout) -> int:
        if not (self._paper.isValid() and paper.isEquivalentTo(self._paper)):
            self._document = self._paginated(paper)
            self._paper = QPageLayout(paper)
        refuse_too_many(self.title, count := self._document.pageCount())
        return count

    def _paper_of(self, number: int) -> QPageLayout:
        return QPageLayout(self._paper.pageSize(), self._paper.orientation(), QMarginsF())

    def _paint_page(self, painter: QPainter, device: QPagedPaintDevice, number: int) -> None:
        painter.scale(device.logicalDpiX() / self._dpi, device.logicalDpiY() / self._dpi)
        self._paint_text(painter, number)
        self._paint_number(painter, number)

    def _paginated(self, paper: QPageLayout) -> QTextDocument:
        # A copy, since what is done to fit one paper would spoil the next.
        document = self._source.clone()
        document.setUndoRedoEnabled(False)
        document.setLayoutEnabled(False)
        document.setDefaultFont(for_paper(document.defaultFont()))
        scale = self._dpi / _POINTS_IN_INCH
        option = document.defaultTextOption()
        option.setUseDesignMetrics(True)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setTabStopDistance(_TAB * scale)
        document.setDefaultTextOption(option)
        margins = paper.margins(QPageLayout.Unit.Point) * scale
        frame = document.rootFrame().frameFormat()
        frame.setLeftMargin(margins.left())
        frame.setTopMargin(margins.top())
        frame.setRightMargin(margins.right())
        frame.setBottomMargin(margins.bottom())
        document.rootFrame().setFrameFormat(frame)
        size = paper.fullRect(QPageLayout.Unit.Point).size() * scale
        room = size.shrunkBy(margins)
        _fit_pictures(document, room.width(), 0.9 * room.height())
        document.setPageSize(size)
        document.setLayoutEnabled(True)
        _keep_headings_with_their_text(document)
        return document

    def _paint_text(self, painter: QPainter, number: int) -> None:
        size = self._document.pageSize()
        page = QRectF(0, (number - 1) * size.height(), size.width(), size.height())
        context = QAbstractTextDocumentLayout.PaintContext()
        palette = QPalette(Qt.GlobalColor.white)  # whatever the window's theme
        palette.setColor(QPalette.ColorRole.Text, Qt.GlobalColor.black)
        context.palette, context.clip = palette, page  # type: ignore[attr-defined, unused-ignore]
        painter.save()
        painter.translate(0, -page.top())
        painter.setClipRect(page)
        self._document.documentLayout().draw(painter, context)
        painter.restore()

    def _paint_number(self, painter: QPainter, number: int) -> None:
        size, frame = self._document.pageSize(), self._document.rootFrame().frameFormat()
        font = self._document.defaultFont()
        font.setPixelSize(round(_MARGIN_TEXT_SIZE * self._dpi / _POINTS_IN_INCH))
        painter.setFont(font)
        painter.setPen(Qt.GlobalColor.black)
        left, bottom = frame.leftMargin(), frame.bottomMargin()
        area = QRectF(
            left, size.height() - bottom, size.width() - left - frame.rightMargin(), bottom
        )
        if area.height() >= font.pixelSize():
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, str(number))


def refuse_too_many(title: str, pages: int) -> None:
    if pages > MOST_PAGES:
        raise too_long(title)


def too_long(title: str) -> InputError:
    return InputError(f"“{title}” is too long to print: the limit is {MOST_PAGES:,} pages.")


def for_paper(font: QFont) -> QFont:
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # Copied out of a PDF, the "fi" of "first" would be one odd character, or none. Any
    # spacing, even the normal one, turns such ligatures off.
    font.setLetterSpacing(QFont.SpacingType.PercentageSpacing, 100)
    return font


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.firstBlock()
    while block.isValid():
        yield block
        block = block.next()


def _fit_pictures(document: QTextDocument, width: float, height: float) -> None:
    cursor = QTextCursor(document)
    while not (cursor := document.find("\ufffc", cursor)).isNull():
        picture = cursor.charFormat().toImageFormat()
        if picture.isValid() and picture.width() > 0 and picture.height() > 0:
            room = width - cursor.blockFormat().leftMargin() - cursor.blockFormat().rightMargin()
            if table := cursor.currentTable():
                room = room / table.columns() - _CELL_EDGES
            if 0 < (scale := min(room / picture.width(), height / picture.height())) < 1:
                picture.setWidth(picture.width() * scale)
                picture.setHeight(picture.height() * scale)
                cursor.setCharFormat(picture)
            spacing = cursor.blockFormat()  # which would be a share of the picture's height
            spacing.clearProperty(QTextFormat.Property.LineHeightType)
            cursor.setBlockFormat(spacing)


def _keep_headings_with_their_text(document: QTextDocument) -> None:
    """A heading that would end a page begins the next, with the headings right above it."""
    first, work = None, 0
    for block in _blocks(document):
        if block.blockFormat().headingLevel() and not QTextCursor(block).currentTable():
            first = block if first is None else first
        elif first is not None and block.length() > 1:
            if first.previous().isValid() and _page_of(first) < _page_of(block):
                _break_before(first)
                if (work := work + block.position()) > _MOST_LAID_OUT_AGAIN:
                    return
            first = None


def _break_before(block: QTextBlock) -> None:
    layout = block.blockFormat()
    layout.setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
    # Qt must start afresh: when it only moves what follows, it loses paragraphs.
    block.document().setLayoutEnabled(False)
    QTextCursor(block).setBlockFormat(layout)
    block.document().setLayoutEnabled(True)


def _page_of(block: QTextBlock) -> int:
    """Where its first line is, from 0."""
    document = block.document()
    top = document.documentLayout().blockBoundingRect(block).top()
    line = block.layout().lineAt(0)
    return int((top + (line.y() if line.isValid() else 0)) // document.pageSize().height())
