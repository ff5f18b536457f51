"""The view of a plain text, which stays quick however long that is."""

from PySide6.QtCore import QMimeData, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QTextBlock
from PySide6.QtWidgets import QPlainTextEdit

from spellgui.ui.appearance.line_spacing import layout_for
from spellgui.ui.editor.view import Editor

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_DELETING = (Qt.Key.Key_Backspace, Qt.Key.Key_Delete)


class PlainEditor(Editor, QPlainTextEdit):  # type: ignore[misc]
    _key_at: int | None = None  # where the caret was, while a key is at work

    def block_area(self, block: QTextBlock) -> QRectF:
        return self.blockBoundingGeometry(block).translated(self.contentOffset())

    def centre_caret(self) -> None:
        self.centerCursor()

    def createMimeDataFromSelection(self) -> QMimeData:
        # Qt's own would alter no-break spaces, and break a huge line where it is folded.
        data = super().createMimeDataFromSelection()
        data.text()  # it fills itself in at the first reading, which must not come after ours
        data.clear()
        data.setText(self.text.selected_text(self.textCursor()))
        return data

    def _edit_by_key(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in _ENTER:
            self.type_text("\n")  # with Shift, Qt would put U+2028 into the file
            return
        if key in _DELETING:
            self._step_over_fold(forwards=key == Qt.Key.Key_Delete)
        self._key_at = self.textCursor().selectionStart()
        super()._edit_by_key(event)
        self._key_at = None

    def _repaint_block(self, block: QTextBlock) -> None:
        """Qt would paint the whole paragraph for a key, which reaches back one line at most."""
        area = self.block_area(block)
        if self._key_at is not None:
            layout, start = block.layout(), min(self._key_at, self.textCursor().position())
            line = layout.lineForTextPosition(max(start - block.position(), 0))
            if line.isValid() and line.lineNumber() > 1:
                area.setTop(area.top() + layout.lineAt(line.lineNumber() - 1).y())
        self.viewport().update(0, int(area.top()), self.viewport().width(), int(area.height()) + 1)

    def _step_over_fold(self, *, forwards: bool) -> None:
        """A fold is no character of the file, so a key that deletes takes the one beyond it."""
        caret, folds = self.textCursor(), self.text.paragraphs.folds
        below = caret.blockNumber() + forwards
        is_at_edge = caret.atBlockEnd() if forwards else caret.atBlockStart()
        if is_at_edge and not caret.hasSelection() and 1 in folds[below : below + 1]:
            self.place_caret(caret.position() + (1 if forwards else -1))

    def _set_line_spacing(self, percent: int) -> None:
        self.text.setDocumentLayout(layout := layout_for(self.text, percent))
        layout.updateBlock.disconnect()
        layout.updateBlock.connect(self._repaint_block)
        # A new layout learns the width of the view only from a change of size or of wrapping.
        QPlainTextEdit.setLineWrapMode(self, QPlainTextEdit.LineWrapMode.NoWrap)
        QPlainTextEdit.setLineWrapMode(self, QPlainTextEdit.LineWrapMode.WidgetWidth)
