"""The view of a plain text, which stays quick however long that is."""

from PySide6.QtCore import QMimeData, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QTextBlock
from PySide6.QtWidgets import QPlainTextEdit

from spellgui.service.paragraphs import Edit
from spellgui.ui.appearance.line_spacing import layout_for
from spellgui.ui.editor.view import Editor

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_DELETING = (Qt.Key.Key_Backspace, Qt.Key.Key_Delete)


class PlainEditor(Editor, QPlainTextEdit):  # type: ignore[misc]
    _key_at: int | None = None  # where the caret was, while a key is at work
    _line_start = -1  # of the caret's line then, in its paragraph, unless a mark has been changed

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
        if event.text():
            caret = self.textCursor()
            line = caret.block().layout().lineForTextPosition(caret.positionInBlock())
            self._line_start = line.textStart() if line.isValid() else -1
            self._key_at = caret.selectionStart()
        super()._edit_by_key(event)
        self._key_at = None

    def _on_edited(self, edit: Edit) -> None:
        super()._on_edited(edit)
        if edit.touched or edit.old_count > 1:
            self._line_start = -1

    def _repaint_block(self, block: QTextBlock) -> None:
        """Qt would paint the whole paragraph for a key."""
        area = self._reached_in(block)
        self.viewport().update(0, int(area.top()), self.viewport().width(), int(area.height()) + 1)

    def _repaint_rest(self) -> None:
        """And the whole view for a key that begins a new line, though nothing above has moved."""
        area = self.viewport().rect()
        if self._key_at is not None:
            block = self.text.findBlock(min(self._key_at, self.textCursor().position()))
            area.setTop(max(int(self._reached_in(block).top()), 0))
        self.viewport().update(area)

    def _reached_in(self, block: QTextBlock) -> QRectF:
        """From a key's line down, with the one above if a word has moved between the two."""
        area = self.block_area(block)
        if self._key_at is not None:
            layout, start = block.layout(), min(self._key_at, self.textCursor().position())
            line = layout.lineForTextPosition(max(start - block.position(), 0))
            if line.isValid() and (number := line.lineNumber()):
                above = layout.lineAt(number - 1)
                is_unchanged = line.textStart() == self._line_start
                area.setTop(area.top() + above.y() + above.height() * is_unchanged)
        return area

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
        layout.update.disconnect()
        layout.update.connect(self._repaint_rest)
        # A new layout learns the width of the view only from a change of size or of wrapping.
        QPlainTextEdit.setLineWrapMode(self, QPlainTextEdit.LineWrapMode.NoWrap)
        QPlainTextEdit.setLineWrapMode(self, QPlainTextEdit.LineWrapMode.WidgetWidth)
