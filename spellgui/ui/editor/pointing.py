"""What the mouse does in a text view, and in the margins of its column."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QMargins, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFontMetricsF,
    QMouseEvent,
    QPalette,
    QTextBlock,
    QTextCursor,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QWidget

if TYPE_CHECKING:
    from PySide6.QtWidgets import QTextEdit as _TextView
else:
    _TextView = object

_WHEEL_STEP = 120
# The font's own average counts the capitals as much as the spaces.
_TYPICAL = "It is the mix of letters and spaces in a plain sentence that tells how wide one is. "
_LOW = 420  # a window of this height has none to spare
_TOP_SHARE = 0.09  # of what it has beyond that


class Pointing(_TextView):
    """The part of `Editor` that takes clicks and the wheel."""

    menu_wanted = Signal(int, QPoint)  # position in the text, place on the screen
    clicked = Signal(QPoint)  # in the viewport; a plain click, which selected nothing
    zoomed = Signal(int)
    _wheel_angle = 0

    def block_area(self, block: QTextBlock) -> QRectF:
        """In the viewport. The lines of the block's layout count from its top left corner."""
        raise NotImplementedError

    def request_menu(self) -> None:
        """Open the suggestions at the caret."""
        if QApplication.activePopupWidget() is None:
            self.ensureCursorVisible()
            place = self.viewport().mapToGlobal(self.cursorRect().bottomLeft())
            self.menu_wanted.emit(self.textCursor().position(), place)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            # Below the line, so that the writer can compare the word with the suggestions.
            cursor = self.cursorForPosition(self._on_a_line(event.pos()))
            place = QPoint(event.x(), max(event.y(), self.cursorRect(cursor).bottom() + 1))
            self.menu_wanted.emit(cursor.position(), self.viewport().mapToGlobal(place))
        else:
            self.request_menu()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(self._aimed(event))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(self._aimed(event))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(self._aimed(event) if event.buttons() else event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(self._aimed(event))
        is_plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        if is_plain and not self.textCursor().hasSelection():
            self.clicked.emit(event.position().toPoint())

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
            return
        self._wheel_angle += event.angleDelta().y()  # a touchpad sends a notch in many steps
        if steps := int(self._wheel_angle / _WHEEL_STEP):
            self._wheel_angle -= steps * _WHEEL_STEP
            self.zoomed.emit(steps)

    def _aimed(self, event: QMouseEvent) -> QMouseEvent:
        return moved_to(event, self._on_a_line(event.position().toPoint()))

    def _on_a_line(self, point: QPoint) -> QPoint:
        if not 0 <= point.y() < self.viewport().height():  # a drag out there scrolls
            return point
        hit = self.cursorForPosition(point)
        return _on_nearest_line(point, hit, self.block_area(hit.block()))


def _on_nearest_line(point: QPoint, hit: QTextCursor, block_area: QRectF) -> QPoint:
    """`hit` is Qt's answer for the point, and `block_area` that of its block.

    Qt takes a click in the gap between two lines for one at the end of the upper. That is a third
    of the page, and it begins just under each underline.
    """
    layout = hit.block().layout()
    found = layout.lineForTextPosition(hit.positionInBlock())
    if not found.isValid():
        return point
    numbers = range(max(found.lineNumber() - 1, 0), found.lineNumber() + 1)
    lines = [layout.lineAt(number).rect().translated(block_area.topLeft()) for number in numbers]
    nearest = min(lines, key=lambda line: abs(line.center().y() - point.y()))
    is_far_below = (
        not hit.block().next().isValid() and point.y() > nearest.bottom() + found.height()
    )
    return point if is_far_below else QPoint(point.x(), round(nearest.center().y()))


def moved_to(event: QMouseEvent, point: QPoint) -> QMouseEvent:
    buttons = event.button(), event.buttons()
    return QMouseEvent(
        event.type(),
        QPointF(point),
        event.globalPosition(),
        *buttons,
        event.modifiers(),
        event.pointingDevice(),
    )


class Column(QWidget):
    """Keeps the text centred. It lies behind the view, so its margins behave like the page."""

    def __init__(self, view: QAbstractScrollArea, padding: float) -> None:
        """`padding` is what the document itself leaves on each side of the text."""
        super().__init__(view)
        self._view = view
        self._padding = padding
        self._wanted = 0
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.setCursor(Qt.CursorShape.IBeamCursor)
        self.lower()

    def set_characters(self, count: int) -> None:
        each = QFontMetricsF(self._view.font()).horizontalAdvance(_TYPICAL) / len(_TYPICAL)
        self._wanted = round(count * each + 2 * self._padding)
        self.fit()

    def fit(self) -> None:
        """The scroll bar comes out of the margin, so its coming moves no word."""
        view, bar = self._view, self._view.verticalScrollBar()
        self.setGeometry(view.rect())
        bar_width = bar.sizeHint().width()
        spare = view.width() - self._wanted
        right = max(spare // 2, bar_width)
        left = max(spare - right, 0)
        right -= bar_width if bar.isVisibleTo(view) else 0
        margins = QMargins(
            left, round(_TOP_SHARE * max(view.window().height() - _LOW, 0)), right, 0
        )
        if margins != view.viewportMargins():
            view.setViewportMargins(margins)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._view.wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._view.mousePressEvent(self._in_view(event))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._view.mouseMoveEvent(self._in_view(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._view.mouseReleaseEvent(self._in_view(event))

    def _in_view(self, event: QMouseEvent) -> QMouseEvent:
        return moved_to(event, event.position().toPoint() - self._view.viewport().pos())
