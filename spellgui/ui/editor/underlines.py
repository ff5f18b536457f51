"""Paints marks over the finished text, so they never touch the document or its undo stack."""

import math

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QTextLayout

from spellgui.engine.reasons import Underline
from spellgui.service.marks import Mark
from spellgui.text.utf16 import Offsets
from spellgui.ui.appearance.theme import Colours

_PERIODS_IN_TILE = 32


class Underlines:
    def __init__(self, colours: Colours, line_height: int, pixel_ratio: float) -> None:
        self._colours = colours
        self._height = max(4, round(line_height / 5.5))
        self._pixel_ratio = pixel_ratio
        self._tiles: dict[Underline, QPixmap] = {}

    def paint(
        self,
        painter: QPainter,
        layout: QTextLayout,
        top_left: QPointF,
        text: str,
        marks: list[Mark],
        area: QRect,
    ) -> None:
        """Underline the marks of one paragraph, as far as they lie in `area`."""
        offsets = Offsets(text)
        left, top = top_left.x(), top_left.y()
        highest, bottom = area.top() - self._height, area.bottom()
        composing_at = layout.preeditAreaPosition()
        line_start = line_end = y = 0
        for mark in marks:
            start, end = offsets.to_units(mark.start), offsets.to_units(min(mark.end, len(text)))
            if 0 <= composing_at <= start:  # an input method's unfinished text is in the layout
                shift = len(layout.preeditAreaText())
                start, end = start + shift, end + shift
            shape = mark.reason.underline
            tile = self._tiles.get(shape) or self._make_tile(shape)
            while start < end:
                if not line_start <= start < line_end:
                    line = layout.lineForTextPosition(start)
                    if not line.isValid() or top + line.y() > bottom:
                        return
                    line_start = line.textStart()
                    line_end = max(line_start + line.textLength(), start + 1)
                    below_letters = min(line.ascent() + 1, line.height() - self._height)
                    y = round(top + line.y() + below_letters)
                stop = min(end, line_end)
                if y >= highest:
                    x1, x2 = line.cursorToX(start)[0], line.cursorToX(stop)[0]  # type: ignore[index]
                    x, width = round(left + min(x1, x2)), round(abs(x2 - x1))
                    painter.drawTiledPixmap(x, y, width, self._height, tile)
                start = stop

    def _make_tile(self, shape: Underline) -> QPixmap:
        height, period = self._height, 2 * self._height
        width = period * _PERIODS_IN_TILE
        tile = QPixmap(round(width * self._pixel_ratio), round(height * self._pixel_ratio))
        tile.setDevicePixelRatio(self._pixel_ratio)
        tile.fill(Qt.GlobalColor.transparent)
        colour = QColor(self._colours.of(shape))
        stroke = height / 4
        with QPainter(tile) as painter:
            if shape is Underline.WAVE:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(colour, 1.4 * stroke))
                swing = height / 2 - 0.8 * stroke
                xs = [step / 2 for step in range(-2, 2 * width + 3)]
                ys = [height / 2 + swing * math.sin(math.tau * x / period) for x in xs]
                painter.drawPolyline([QPointF(x, y) for x, y in zip(xs, ys, strict=True)])
            elif shape is Underline.DOUBLE:
                painter.fillRect(QRectF(0, stroke, width, stroke), colour)
                painter.fillRect(QRectF(0, 3 * stroke, width, stroke), colour)
            elif shape is Underline.DOTS:
                for x in range(0, width, height):
                    painter.fillRect(QRectF(x, stroke, 1.5 * stroke, 1.5 * stroke), colour)
            else:
                for x in range(0, width, period):
                    painter.fillRect(QRectF(x, stroke, 5 * stroke, 2 * stroke), colour)
        self._tiles[shape] = tile
        return tile
