"""A sentence in which some words are picked out."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QSizePolicy, QTextEdit

from spellgui.ui.widgets.controls import styled

Run = tuple[str, QTextCharFormat]


class SentenceView(QTextEdit):
    """As tall as its sentence, up to its maximum height. It gives way when the window shrinks."""

    pressed = Signal(str)  # the anchor of a run

    def __init__(self, name: str) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        styled(self, "quote").setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Maximum)
        self.document().documentLayout().documentSizeChanged.connect(self._ask_for_room)

    def show_runs(self, runs: Sequence[Run], current: int) -> None:
        """If there is no room for all, the run with this number is in view."""
        scrolled = self.verticalScrollBar().value()
        self.clear()
        cursor, place = QTextCursor(self.document()), 0
        for number, (text, look) in enumerate(runs):
            cursor.insertText(text.replace("\n", " "), look)
            place = cursor.position() if number == current else place
        cursor.setPosition(place)
        self.verticalScrollBar().setValue(scrolled)
        self.setTextCursor(cursor)

    def height_at(self, width: int) -> int:
        """Always less the scroll bar, which would otherwise keep itself needed."""
        margins, copy = self.contentsMargins(), self.document().clone()
        bar = self.verticalScrollBar().sizeHint().width()
        copy.setTextWidth(width - margins.left() - margins.right() - bar)
        height = math.ceil(copy.size().height()) + margins.top() + margins.bottom()
        copy.deleteLater()
        return height

    def sizeHint(self) -> QSize:
        return QSize(0, self.height_at(self.width()))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 2 * self.fontMetrics().height())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.pressed.emit(self.anchorAt(event.position().toPoint()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def _ask_for_room(self) -> None:
        self.updateGeometry()
