"""Line spacing for QPlainTextEdit, whose layout ignores the line height of a block's format."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QTextBlock, QTextDocument, QTextLayout
from PySide6.QtWidgets import QPlainTextDocumentLayout

_UNSEEN = 1 / 64  # of a pixel: the least that Qt keeps
_unspaced_rectangle = QPlainTextDocumentLayout.blockBoundingRect


def layout_for(document: QTextDocument, percent: int) -> QPlainTextDocumentLayout:
    """Single spacing gets Qt's own layout, which never has to call into Python."""
    if percent == 100:
        return QPlainTextDocumentLayout(document)
    return _SpacedLayout(document, percent / 100)


class _SpacedLayout(QPlainTextDocumentLayout):
    """The view asks for a block's rectangle before every use of it: the lines move apart then.

    It asks some thirty times for each key, so a block that has been spaced must be quick to tell.
    Qt's own heights are whole numbers, and ours are not.
    """

    def __init__(self, document: QTextDocument, factor: float) -> None:
        super().__init__(document)
        self._document = document  # What document() gives, PySide 6.8 deletes with the layout.
        self._factor = factor
        self._gap = 0

    def blockBoundingRect(self, block: QTextBlock) -> QRectF:
        rectangle = _unspaced_rectangle(self, block)
        height = rectangle.height()
        if not height % 1:
            if not height:  # there is no such block
                return rectangle
            height += self._move_apart(block.layout())
        rectangle.setHeight(height // 1 + self._gap)
        return rectangle

    def _move_apart(self, layout: QTextLayout) -> int:
        """Gives the height that this has added."""
        single = QFontMetricsF(self._document.defaultFont()).height()
        self._gap = round(math.ceil(single) * (self._factor - 1))
        last = layout.lineCount() - 1
        for number in range(last + 1):
            line = layout.lineAt(number)
            shift = number * self._gap + _UNSEEN * (number == last)
            line.setPosition(QPointF(line.x(), line.y() + shift))
        return last * self._gap
