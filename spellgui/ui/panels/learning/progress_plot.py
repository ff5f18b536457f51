"""The writer's errors in 100 words, as the days went by."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from spellgui.learning.patterns import FEWEST_WORDS, Stretch
from spellgui.ui.appearance.names import day_name
from spellgui.ui.appearance.theme import colours_for, is_dark

_STEPS = 4  # of the scale
_TOO_FEW = f"The plot begins once you have typed {FEWEST_WORDS} words on each of two days."


class ProgressPlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.errors: list[float] = []
        self.caption = _TOO_FEW
        self._dates = ("", "")
        self.setAccessibleName("Errors in 100 words, over time")
        self.setMinimumHeight(180)

    def show_stretches(self, stretches: Sequence[Stretch]) -> None:
        self.errors = [each.errors for each in stretches] if stretches[1:] else []
        self.caption = _TOO_FEW
        if self.errors:
            self._dates = (day_name(stretches[0].time), day_name(stretches[-1].time))
            self.caption = (
                f"Errors that you corrected in 100 words that you typed: {self.errors[0]:.0f} at "
                f"first, and {self.errors[-1]:.0f} lately."
            )
        self.setAccessibleDescription(self.caption)
        self.update()

    @property
    def _top(self) -> int:
        return _STEPS * max(ceil(max(self.errors, default=0) / _STEPS), 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        line, align = self.fontMetrics().height(), Qt.AlignmentFlag
        area = QRectF(self.rect()).adjusted(3.2 * line, line, -line, -2 * line)
        ink = self.palette().text().color()
        faint = QColor(ink.red(), ink.green(), ink.blue(), 45)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            for errors in range(0, self._top + 1, self._top // _STEPS):
                y = round(area.bottom() - area.height() * errors / self._top)
                painter.setPen(faint)
                painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
                painter.setPen(ink)
                label = QRectF(0, y - line, area.left() - line / 2, 2 * line)
                painter.drawText(label, align.AlignRight | align.AlignVCenter, str(errors))
            if not self.errors:
                return
            below = QRectF(area.left(), area.bottom() + line / 2, area.width(), 1.5 * line)
            painter.drawText(below, align.AlignLeft, self._dates[0])
            painter.drawText(below, align.AlignHCenter, "errors in 100 words")
            painter.drawText(below, align.AlignRight, self._dates[1])
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(colours_for(is_dark(self.palette())).misplaced), 2))
            points = self._points(area)
            painter.drawPolyline(points)
            painter.drawEllipse(points[-1], 2.5, 2.5)

    def _points(self, area: QRectF) -> list[QPointF]:
        step, scale = area.width() / (len(self.errors) - 1), area.height() / self._top
        return [
            QPointF(area.left() + step * n, area.bottom() - scale * errors)
            for n, errors in enumerate(self.errors)
        ]
