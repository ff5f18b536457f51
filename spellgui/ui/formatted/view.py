"""The view of a formatted text. Qt moves the caret, but no edit is left to it unchecked."""

from collections.abc import Sequence

from PySide6.QtCore import QMimeData, QPoint, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QDragEnterEvent,
    QDragLeaveEvent,
    QDropEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextFrame,
    QTextTable,
)
from PySide6.QtWidgets import QTextEdit, QWidget

from spellgui.documents.formatted.model import LINE_BREAK, NO_WIDTH, Paragraph, Shape
from spellgui.storage.settings import Preferences
from spellgui.ui.editor.view import Editor, dropped_files
from spellgui.ui.formatted.clipboard import copy_into, paragraphs_for
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.overlay import Overlay
from spellgui.ui.formatted.restyling import emphasised
from spellgui.ui.formatted.selections import cursor_between

_Key, _Move, _Held = QKeySequence.StandardKey, QTextCursor.MoveOperation, Qt.KeyboardModifier
_DELETING = {
    _Key.Delete: _Move.NextCharacter,
    _Key.DeleteStartOfWord: _Move.PreviousWord,
    _Key.DeleteEndOfWord: _Move.NextWord,
    _Key.DeleteEndOfLine: _Move.EndOfBlock,
    _Key.Backspace: _Move.PreviousCharacter,
}
_TO_THE_END = (_Key.SelectAll, _Key.MoveToEndOfDocument, _Key.SelectEndOfDocument)
_FURTHEST_WALK = 30  # paragraphs
_NEW_LINES = {_Key.InsertLineSeparator: LINE_BREAK, _Key.InsertParagraphSeparator: "\n"}


class FormattedEditor(Editor, QTextEdit):
    text: FormattedDocument
    shows_annotations = True
    object_chosen = Signal(int)  # the position of a picture or a form field that is to be changed
    row_wanted = Signal()

    def __init__(
        self, document: FormattedDocument, preferences: Preferences, parent: QWidget
    ) -> None:
        super().__init__(document, preferences, parent)
        document.relabelled.connect(self.viewport().update)

    def apply(self, preferences: Preferences) -> None:
        super().apply(preferences)
        with self.text.unwatched():
            self.text.setIndentWidth(self.fontMetrics().horizontalAdvance("000. "))
        self.text.show_with(preferences.line_spacing, self.colours.misplaced)
        self.text.setLayoutEnabled(True)

    def place_caret(self, position: int) -> None:
        if position >= self.text.characterCount():
            self.text.finish_loading()
        super().place_caret(position)

    def undo(self) -> None:
        self.text.finish_loading()
        super().undo()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.text.is_loading and (
            any(map(event.matches, _TO_THE_END))
            or self.text.lastBlock().contains(self.textCursor().selectionEnd())
        ):
            self.text.finish_loading()
        super().keyPressEvent(event)

    def block_area(self, block: QTextBlock) -> QRectF:
        area = self.text.documentLayout().blockBoundingRect(block)
        area.setWidth(block.layout().boundingRect().right())
        area.setHeight(block.layout().boundingRect().bottom())
        scrolled = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
        return area.translated(-scrolled[0], -scrolled[1])

    def centre_caret(self) -> None:
        self.ensureCursorVisible()  # which also lays out the text as far as that
        bar, middle = self.verticalScrollBar(), self.viewport().height() // 2
        bar.setValue(bar.value() + self.cursorRect().center().y() - middle)

    def has_emphasis(self, name: str, value: int = True) -> bool:
        caret = self.textCursor()
        if caret.hasSelection():
            return self.text.restyling.has_emphasis(caret, name, value)
        base = self.text.formats.without_text(caret.block()).setting.base
        return bool(getattr(self.text.editing.piece_to_type(caret).look.over(base), name) == value)

    def toggle_emphasis(self, name: str, value: int = True) -> None:
        """Of the selection, or else of what is typed next."""
        caret, formats = self.textCursor(), self.text.formats
        value = type(value)() if self.has_emphasis(name, value) else value
        if not caret.hasSelection():
            paragraph = formats.without_text(caret.block())
            piece = emphasised(self.text.editing.piece_to_type(caret), paragraph, name, value)
            self.setCurrentCharFormat(formats.of_piece(piece, paragraph))
        elif self.text.may_edit() and not self.text.restyling.emphasise(caret, name, value):
            self.text.refused.emit("The selection has no text that can be edited.")

    def shape(self) -> Shape:
        """Of the first paragraph that is selected."""
        first = self.text.findBlock(self.textCursor().selectionStart())
        return self.text.formats.without_text(first).shape

    def reshape(self, **changes: int | str) -> None:
        caret, restyling = self.textCursor(), self.text.restyling
        if not (blocks := list(restyling.selected_blocks(caret))):
            self.text.refused.emit("This paragraph is protected, and is kept as it is.")
        elif self.text.may_edit():
            caret.beginEditBlock()
            for block in blocks:
                restyling.change(block, changes)
            caret.endEditBlock()

    def cut(self) -> None:
        if self.textCursor().hasSelection() and self.text.may_edit():
            self.copy()
            self._lift()

    def _lift(self) -> None:
        """Remove what has just been copied, for a paste to move it."""
        self.text.is_cutting, step = True, self.text.availableUndoSteps()
        self.type_text("")
        self.text.is_cutting = False
        self.text.cuts.note(self.text.copy_key, step)

    def become(self, paragraphs: Sequence[Paragraph], caret: int | None = None) -> None:
        """Change the text as a whole, and leave the view where it is."""
        old, scrolled = self.textCursor().position(), self.verticalScrollBar().value()
        self.caret_word.leave()
        self.text.become(paragraphs)
        self.place_caret(old if caret is None else caret)
        self.verticalScrollBar().setValue(scrolled)
        if caret is not None:
            self.ensureCursorVisible()

    def createMimeDataFromSelection(self) -> QMimeData:
        data = super().createMimeDataFromSelection()  # so that Qt owns it
        data.text()  # it fills itself in at the first reading, which must not come after ours
        data.clear()
        copy_into(data, self.text, self.textCursor())
        return data

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText() or source.hasHtml() or source.hasImage()

    def insertFromMimeData(self, source: QMimeData) -> None:
        caret, step = self.textCursor(), self.text.availableUndoSteps()
        paragraphs, losses = paragraphs_for(source, self.text, caret)
        if paragraphs:
            self.text.insert(caret, paragraphs)
            self.text.cuts.note(0, step)
            self.setTextCursor(caret)
        else:
            super().insertFromMimeData(source)
        if losses:
            self.pasted_without.emit(losses)

    def _paint_over(self, paragraphs: range) -> None:
        with QPainter(self.viewport()) as painter:
            Overlay(self, self.text, painter).paint(
                paragraphs, has_annotations=self.shows_annotations
            )

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if event.commitString() or event.replacementLength():
            super().inputMethodEvent(QInputMethodEvent())
            if event.replacementLength():
                start = self.textCursor().position() + event.replacementStart()
                self.place_caret(start)
                caret = self.textCursor()
                caret.movePosition(
                    _Move.Right, caret.MoveMode.KeepAnchor, event.replacementLength()
                )
                self.setTextCursor(caret)
            self.type_text(event.commitString())
            if event.preeditString():
                super().inputMethodEvent(QInputMethodEvent(event.preeditString(), []))
            return
        if event.preeditString() and self.textCursor().hasSelection():
            self.type_text("")
        super().inputMethodEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # Fitting the column has resized the view again, which Qt can miss as it is first shown.
        if self.text.textWidth() != self.viewport().width():
            QTextEdit.resizeEvent(self, QResizeEvent(self.viewport().size(), QSize()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """A drag starts in here. Qt would remove what it moves, so it is let only copy."""
        flags = self.textInteractionFlags()
        if event.buttons() and self.textCursor().hasSelection():
            self.setTextInteractionFlags(flags ^ (flags & Qt.TextInteractionFlag.TextEditable))
        super().mouseMoveEvent(event)
        self.setTextInteractionFlags(flags)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.setTextInteractionFlags(
            self.textInteractionFlags() | Qt.TextInteractionFlag.TextEditable
        )
        super().dragEnterEvent(event)

    def dropEvent(self, event: QDropEvent) -> None:
        place, caret = self.cursorForPosition(event.position().toPoint()), self.textCursor()
        is_own = event.source() in (self, self.viewport())
        if not dropped_files(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)  # it may be refused, so it must stay
        if dropped_files(event.mimeData()):  # a picture goes where it is dropped
            self.setTextCursor(place)
        if not is_own or event.modifiers() & _Held.ControlModifier:
            super().dropEvent(event)
            return
        self.dragLeaveEvent(QDragLeaveEvent())
        is_inside = caret.selectionStart() <= place.position() <= caret.selectionEnd()
        if (
            not (is_inside or self.text.editing.obstacle_at(place.position()))
            and self.text.may_edit()
        ):
            self.caret_word.leave()
            self._lift()
            self.setTextCursor(place)
            self.text.editing.continues_step = True
            self.insertFromMimeData(event.mimeData())
            self.text.editing.continues_step = False

    def _edit_by_key(self, event: QKeyEvent) -> None:
        key, text = event.key(), event.text()
        if text.isalnum() and not event.modifiers():
            self.type_text(text)
        elif key == Qt.Key.Key_Backspace and _held_besides_shift(event) == 0:
            self._delete(event, _Move.PreviousCharacter)
        elif moves := [move for own, move in _DELETING.items() if event.matches(own)]:
            self._delete(event, moves[0])
        elif breaks := [new for own, new in _NEW_LINES.items() if event.matches(own)]:
            self._break_line(breaks[0])
        elif key == Qt.Key.Key_Space and self._is_on_choice():
            self.object_chosen.emit(self.textCursor().selectionEnd())
        elif event.matches(_Key.Cut):
            self.cut()
        elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and self._tab(
            is_back=key != Qt.Key.Key_Tab
        ):
            return
        elif _is_typed(event):
            self.type_text(text)
        else:
            super()._edit_by_key(event)

    def _is_on_choice(self) -> bool:
        caret = self.textCursor()
        pieces = (
            self.text.editing.pieces_between(caret.selectionStart(), caret.selectionEnd())
            if caret.hasSelection()
            else []
        )
        return len(pieces) == 1 and bool(pieces[0].object and pieces[0].object.choices)

    def _tab(self, *, is_back: bool) -> bool:
        """Says whether it had another use than to type a tab."""
        caret = self.textCursor()
        if caret.currentTable():
            if (
                not caret.movePosition(_Move.PreviousCell if is_back else _Move.NextCell)
                and not is_back
            ):
                self.row_wanted.emit()
            else:
                self.setTextCursor(caret)
        elif self.shape().listing and (is_back or caret.atBlockStart() or caret.hasSelection()):
            self.reshape(depth=-1 if is_back else 1)
        else:
            return False
        return True

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(event)
        self.object_chosen.emit(self.cursorForPosition(event.position().toPoint()).position())

    def _break_line(self, character: str) -> None:
        caret = self.textCursor()
        is_empty = caret.block().length() == 1 and not caret.hasSelection()
        if character == "\n" and is_empty and self.shape().depth:
            self.reshape(depth=-1)
        elif character == "\n" and is_empty and (self.shape().listing or self.shape().style):
            self.reshape(listing="", style="")
        else:
            self.type_text(character)

    def _delete(self, event: QKeyEvent, move: QTextCursor.MoveOperation) -> None:
        caret = self.textCursor()
        if not caret.hasSelection():
            is_back = move in (_Move.PreviousCharacter, _Move.PreviousWord)
            self._step_over_deletions(caret, is_back=is_back)
            if (
                is_back
                and caret.atBlockStart()
                and (self.shape().listing or self.shape().starts_page)
            ):
                self.reshape(
                    **{"starts_page": False} if self.shape().starts_page else {"listing": ""}
                )
                return
            if caret.atBlockStart() if is_back else caret.atBlockEnd():
                self._join(caret.position() - is_back)
                return
            caret.movePosition(move, QTextCursor.MoveMode.KeepAnchor)
            # The first press only selects an object, so that none goes by a slip.
            if whole := self.text.editing.object_at(caret.selectionStart(), caret.selectionEnd()):
                ends = min(whole[0], caret.selectionStart()), max(whole[1], caret.selectionEnd())
                self.setTextCursor(cursor_between(self.text, *ends))
                return
        if not self.text.may_edit():
            return
        if not self.text.editing.is_free(caret):
            self.setTextCursor(caret)
            self.type_text("")
        else:
            removed = self.text.editing.pieces_between(caret.selectionStart(), caret.selectionEnd())
            super()._edit_by_key(event)  # which joins a row of such keys into one step of Undo
            self.text.tell_what_went_with(removed)

    def _step_over_deletions(self, caret: QTextCursor, *, is_back: bool) -> None:
        """They have no width, so the key is meant for what lies beyond."""
        start, editing = caret.position(), self.text.editing
        while self.text.characterAt(place := caret.position() - is_back) == NO_WIDTH:
            if not editing.pieces_between(place, place + 1)[0].deletion:
                break
            caret.setPosition(place + (not is_back))
        if caret.position() != start:
            self.setTextCursor(caret)

    def _join(self, position: int) -> None:
        if 0 <= position < self.text.characterCount() - 1 and self.text.may_edit():
            self.text.editing.join(position)
            self.ensureCursorVisible()

    def _paragraphs_between(self, top: int, bottom: int) -> range:
        """With the whole of each row of a table, since its cells stand side by side."""
        if near := self._around_caret(top, bottom):
            return near
        first, last = self._line_at(top), self._line_at(bottom)
        if table := _outermost_table(first):
            first = table.rowStart(first)
        if table := _outermost_table(last):
            last = table.rowEnd(last)
        return range(first.blockNumber(), max(first.blockNumber(), last.blockNumber()) + 1)

    def _around_caret(self, top: int, bottom: int) -> range | None:
        """Qt's search for a place goes through all the text above it, too slowly for each key."""
        ends = [self.textCursor().block()] * 2
        area = self.block_area(ends[0])
        if area.bottom() < top or bottom < area.top():
            return None
        for side, step in enumerate((QTextBlock.previous, QTextBlock.next)):
            for _ in range(_FURTHEST_WALK):
                block = ends[side]
                area = self.block_area(block)
                is_past = area.bottom() >= bottom if side else area.top() <= top
                if not step(block).isValid() or (is_past and self._fills_the_width(block)):
                    break
                ends[side] = step(block)
            else:
                return None
        return range(ends[0].blockNumber(), ends[1].blockNumber() + 1)

    def _fills_the_width(self, block: QTextBlock) -> bool:
        """Not a cell, nor an empty block, which Qt may put beside a table."""
        return block.length() > 1 and not self.text.formats.without_text(block).setting.cells

    def _line_at(self, y: int) -> QTextCursor:
        cursor = super()._line_at(y)
        # Beside a table, Qt answers with the text above it.
        middle = self.cursorForPosition(QPoint(self.viewport().width() // 2, y))
        return middle if middle.currentTable() else cursor

    def _set_line_spacing(self, percent: int) -> None:
        """`apply` has that done along with the colours."""


def _held_besides_shift(event: QKeyEvent) -> int:
    """As numbers: with some versions of Python and PySide, `~` of a flag loses the other flags."""
    return event.modifiers().value & ~_Held.ShiftModifier.value


def _is_typed(event: QKeyEvent) -> bool:
    """By Qt's own rule, in which Ctrl with Alt is AltGr."""
    text, held = event.text(), _held_besides_shift(event)
    if not text or (text[0] != "\t" and (text[0] < " " or "\x7f" <= text[0] < "\xa0")):
        return False
    return held != _Held.ControlModifier.value or not (text.isprintable() or text == "\t")


def _outermost_table(cursor: QTextCursor) -> QTextTable | None:
    table = cursor.currentTable()
    frame: QTextFrame = table
    while frame:
        if isinstance(frame := frame.parentFrame(), QTextTable):
            table = frame
    return table
