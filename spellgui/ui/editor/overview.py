"""The strip beside the scroll bar that shows where findings are left. A click goes there."""

from itertools import islice

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QWidget

from spellgui.service.marks import Mark
from spellgui.ui.editor.view import Editor

_WIDTH = 12
_ROW = 4
_PADDING = 24  # the page's margin and a third of a line


class Overview(QWidget):
    chosen = Signal(int, object)

    def __init__(self, editor: Editor, parent: QWidget) -> None:
        super().__init__(parent)
        self._editor = editor
        self.ticks: dict[int, tuple[int, Mark]] = {}  # by y: a paragraph and a mark in it
        self.setFixedWidth(_WIDTH)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.setPalette(editor.palette())
        self.setAccessibleName("Places of the findings")
        self.setAccessibleDescription("F8 and Shift+F8 go to the next and the previous finding.")

    def refresh(self) -> None:
        ticks = (
            self._ticks_by_position() if self._editor.text.is_formatted else self._ticks_by_line()
        )
        looks = [{y: mark.reason for y, (_, mark) in t.items()} for t in (ticks, self.ticks)]
        self.ticks = ticks
        if looks[0] != looks[1]:
            self.update()

    def _ticks_by_position(self) -> dict[int, tuple[int, Mark]]:
        """Qt knows where a formatted paragraph stands only once it has laid out all above it."""
        editor, document = self._editor, self._editor.text
        top = editor.viewport().y() + _PADDING
        rows = max((self.height() - top - _WIDTH) // _ROW, 1)
        in_row = document.characterCount() / rows
        is_all_shown = editor.room.is_all_shown and not document.paragraphs.is_long
        ticks: dict[int, tuple[int, Mark]] = {}
        paragraph = document.paragraphs.flagged.find(1)
        while paragraph >= 0:
            start = document.findBlockByNumber(paragraph).position()
            for mark in editor.shown_marks(paragraph):
                y = top + int((start + mark.start) / in_row) * _ROW
                if is_all_shown:
                    place = editor.cursorRect(
                        document.cursor_over(paragraph, mark.start, mark.start)
                    )
                    y = editor.viewport().y() + place.center().y()
                ticks.setdefault(y, (paragraph, mark))
            below = document.findBlock(int((start // in_row + 1) * in_row)).blockNumber()
            following = paragraph + 1 if is_all_shown else max(below, paragraph + 1)
            paragraph = document.paragraphs.flagged.find(1, following)
        return ticks

    def _ticks_by_line(self) -> dict[int, tuple[int, Mark]]:
        """One look for each row of the strip, however many findings there are."""
        document, flagged = self._editor.text, self._editor.text.paragraphs.flagged
        # In a text shorter than the window, each tick stands beside its line.
        first = document.firstBlock()
        line_height = self._editor.block_area(first).height() / max(first.lineCount(), 1)
        if document.blockCount() == 1:
            line_height -= document.documentMargin() / max(first.lineCount(), 1)
        top = self._editor.viewport().y() + _PADDING
        height = self.height() - top - _WIDTH
        lines = max(document.lineCount(), height / max(line_height, 1))
        lines_in_row = lines / max(height // _ROW, 1)
        ticks: dict[int, tuple[int, Mark]] = {}
        paragraph, hides = flagged.find(1), self._editor.caret_word.hides
        while paragraph >= 0:
            block = document.findBlockByNumber(paragraph)
            row = int(block.firstLineNumber() / lines_in_row)
            marks = (m for m in document.paragraphs.marks(paragraph) if not hides(paragraph, m))
            for mark in marks if block.lineCount() > lines_in_row else islice(marks, 1):
                line = block.lineCount() * mark.start // block.length()
                row = int((block.firstLineNumber() + line) / lines_in_row)
                ticks.setdefault(top + row * _ROW, (paragraph, mark))
            below = document.findBlockByLineNumber(int((row + 1) * lines_in_row))
            if not below.isValid():
                break
            paragraph = flagged.find(1, max(below.blockNumber(), paragraph + 1))
        return ticks

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = self._editor.colours
        with QPainter(self) as painter:
            for y, (_, mark) in self.ticks.items():
                # Real-word errors are half as wide, so that colour is not the only difference.
                width = _WIDTH // 3 if mark.reason.is_real_word else _WIDTH - 4
                painter.fillRect(2, y, width, _ROW - 1, QColor(colours.of(mark.reason.underline)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.refresh()
        if self.ticks:
            nearest = min(self.ticks, key=lambda y: abs(y - event.position().y()))
            self.chosen.emit(*self.ticks[nearest])
