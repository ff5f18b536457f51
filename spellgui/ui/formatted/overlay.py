"""What is painted over a formatted text: labels, page breaks, comments and tracked changes."""

from collections.abc import Iterator

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen, QTextBlock, QTextLine

from spellgui.documents.formatted.model import Paragraph, Piece, RangeKind
from spellgui.ui.editor.view import Editor
from spellgui.ui.formatted.document import FormattedDocument

_HEADING_SCALES = (1, 2, 1.5, 1.2, 1.2, 1.2, 1.2)  # what Qt makes of the steps in their formats
# Each shows on a light page and on a dark one.
COLOURS = {
    RangeKind.COMMENT: QColor("#d99a00"),
    RangeKind.INSERTION: QColor("#1f9d55"),
    RangeKind.DELETION: QColor("#b95ce0"),
}
_TINT = 44  # of 255


class Overlay:
    def __init__(self, view: Editor, document: FormattedDocument, painter: QPainter) -> None:
        self._view, self._document, self._painter = view, document, painter

    def paint(self, blocks: range, *, has_annotations: bool) -> None:
        labels = self._document.labels(blocks.stop)
        for number, paragraph in zip(blocks, self._document.by_block(blocks), strict=True):
            is_marked = has_annotations and (
                paragraph.ending or any(p.ranges or p.deletion for p in paragraph.pieces)
            )
            if not (labels[number] or is_marked or paragraph.shape.starts_page):
                continue
            block = self._document.findBlockByNumber(number)
            if not block.layout().lineCount():
                continue
            self._painter.save()
            self._painter.translate(self._view.block_area(block).topLeft())
            if labels[number]:
                self._paint_label(block, paragraph, labels[number])
            if paragraph.shape.starts_page:
                self._painter.setPen(
                    QPen(QColor(self._view.colours.faint), 1, Qt.PenStyle.DashLine)
                )
                self._painter.drawLine(QLineF(0, -16, block.layout().boundingRect().right(), -16))
            if is_marked:
                self._paint_annotations(block, paragraph)
            self._painter.restore()

    def _paint_label(self, block: QTextBlock, paragraph: Paragraph, label: str) -> None:
        """Qt's own lists can show only a few of the labels that a file may have."""
        usual, line = self._view.font(), block.layout().lineAt(0)
        font = self._document.formats.of_piece(Piece(""), paragraph).font().resolve(usual)
        font.setPointSizeF(usual.pointSizeF() * _HEADING_SCALES[paragraph.shape.heading])
        self._painter.setFont(font)
        metrics, text = QFontMetricsF(font), line.naturalTextRect()
        gap = metrics.horizontalAdvance("n")
        is_mirrored = block.textDirection() == Qt.LayoutDirection.RightToLeft
        x = (
            text.right() + gap
            if is_mirrored
            else text.left() - gap - metrics.horizontalAdvance(label)
        )
        self._painter.drawText(QPointF(x, line.y() + line.ascent()), label)

    def _paint_annotations(self, block: QTextBlock, paragraph: Paragraph) -> None:
        """Each has a shape as well as a colour: a tint, a frame, and a wedge with a bar."""
        painter = self._painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for start, end, piece in self._document.formats.placed_pieces(block):
            kinds = {
                e.kind
                for e in piece.ranges
                if e.kind is RangeKind.INSERTION or (e.name and not e.is_resolved)
            }
            for area in _areas(block, start, end) if kinds or piece.deletion else ():
                for kind in kinds:
                    (tint := QColor(COLOURS[kind])).setAlpha(_TINT)
                    painter.fillRect(area, tint)
                if RangeKind.INSERTION in kinds:
                    painter.setPen(QPen(COLOURS[RangeKind.INSERTION], 1))
                    painter.drawLines(
                        [
                            QLineF(area.topLeft(), area.topRight()),
                            QLineF(area.bottomLeft(), area.bottomRight()),
                        ]
                    )
                if piece.deletion:
                    self._paint_wedge(area)
        last = block.layout().lineAt(block.layout().lineCount() - 1)
        for own in paragraph.ending:
            font = self._view.font()
            font.setStrikeOut(own.kind is RangeKind.DELETION)
            painter.setFont(font)
            painter.setPen(COLOURS[own.kind])
            painter.drawText(
                QPointF(last.naturalTextRect().right() + 4, last.y() + last.ascent()), "¶"
            )

    def _paint_wedge(self, area: QRectF) -> None:
        x, top, size = area.left(), area.top(), area.height() / 4
        self._painter.setPen(QPen(COLOURS[RangeKind.DELETION], 1.5))
        self._painter.setBrush(COLOURS[RangeKind.DELETION])
        self._painter.drawLine(QLineF(x, top, x, area.bottom()))
        self._painter.drawPolygon(
            [QPointF(x - size, top - size), QPointF(x + size, top - size), QPointF(x, top)]
        )


def _areas(block: QTextBlock, start: int, end: int) -> Iterator[QRectF]:
    """One on each line."""
    layout, start, end = block.layout(), start - block.position(), end - block.position()
    first, last = (layout.lineForTextPosition(place).lineNumber() for place in (start, end - 1))
    for line in map(layout.lineAt, range(first, last + 1)):
        left, right = (
            _x(line, place)
            for place in (
                max(start, line.textStart()),
                min(end, line.textStart() + line.textLength()),
            )
        )
        yield QRectF(QPointF(left, line.y()), QPointF(right, line.y() + line.height())).normalized()


def _x(line: QTextLine, place: int) -> float:
    return float(line.cursorToX(place)[0])  # type: ignore[index, unused-ignore]
