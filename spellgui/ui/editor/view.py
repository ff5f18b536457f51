"""What the plain and the formatted view share: keys, look, and the painting of marks."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QDragLeaveEvent,
    QDropEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPalette,
    QResizeEvent,
    QTextCursor,
)
from PySide6.QtWidgets import QApplication, QFrame, QWidget

from spellgui.service.marks import Mark
from spellgui.service.paragraphs import FURTHEST_OVERHANG, Edit, LocatedFinding
from spellgui.storage.settings import Preferences
from spellgui.ui.appearance.fonts import text_font
from spellgui.ui.appearance.theme import colours_for, is_dark
from spellgui.ui.editor.caret_word import CaretWord
from spellgui.ui.editor.decisions import Decisions
from spellgui.ui.editor.document import Document
from spellgui.ui.editor.pointing import Column, Pointing
from spellgui.ui.editor.room_below import RoomBelow
from spellgui.ui.editor.underlines import Underlines

_ALT_GR = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
_SIZE_UNTIL_SHOWN = (560, 300)  # in Qt's own 100 by 30, it would scroll to show the caret


def dropped_files(data: QMimeData) -> list[Path]:
    from spellgui.ui.widgets.dialogs import local_path

    return [local_path(url) for url in data.urls() if url.isLocalFile()]


def _new_viewport() -> QWidget:
    """Like Qt's own. To wrap that, PySide would first load every class of widget that it has."""
    viewport = QWidget()
    viewport.setBackgroundRole(QPalette.ColorRole.Base)
    viewport.setAutoFillBackground(True)
    viewport.setAcceptDrops(True)
    viewport.setCursor(Qt.CursorShape.IBeamCursor)
    return viewport


class Editor(Pointing):
    """Mixed into a QPlainTextEdit or a QTextEdit, so it may use only what both of them have."""

    files_dropped = Signal(list)
    escaped = Signal()
    key_arrived = Signal()  # before anything is done about it
    view_changed = Signal()
    caret_moved = Signal()  # by itself, not by an edit
    pasted_without = Signal(list)  # the names of what could not be pasted
    history_moved = Signal()  # an undo or a redo is complete

    def __init__(self, document: Document, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        self.text = document
        self.caret_word = CaretWord(document, self)
        self.decisions = Decisions(document)
        self.is_typing = False
        self.is_replaying = False
        # Gets Backspace and Escape first, and says whether it used the key.
        self.take_back: Callable[[bool], bool] | None = None
        # Gets first what comes into a plain text, and whether it was pasted. Says if it used that.
        self.paste_formatted: Callable[[QMimeData, bool], bool] | None = None
        self._earlier: Callable[[], None] | None = None
        self._later: Callable[[], None] | None = None
        self._line_spacing = 100
        self._is_editing = False
        self.setViewport(_new_viewport())
        self._column = Column(self, document.documentMargin())
        self.resize(*_SIZE_UNTIL_SHOWN)
        self._column.fit()
        self.setDocument(document)
        self.room = RoomBelow(self)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setCursorWidth(2)
        self.setAccessibleName("Text")
        self.apply(preferences)
        document.edited.connect(self._on_edited)
        document.undoCommandAdded.connect(self._forget_later)
        document.reloaded.connect(self.caret_word.leave)
        self.caret_word.left.connect(self.viewport().update)
        self.cursorPositionChanged.connect(self._on_caret_moved)
        self.verticalScrollBar().valueChanged.connect(self.view_changed)

    def apply(self, preferences: Preferences) -> None:
        font = text_font(preferences)
        self.colours = colours_for(is_dark(QApplication.palette()), preferences.tint)
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.Base, QColor(self.colours.page))
        palette.setColor(QPalette.ColorRole.Text, QColor(self.colours.ink))
        # Pale, so that a selected word keeps its ink and its underline.
        palette.setColor(QPalette.ColorRole.Highlight, QColor(self.colours.selected))
        palette.setColor(QPalette.ColorRole.HighlightedText, QColor(self.colours.ink))
        self.setPalette(palette)
        with self.text.unwatched():
            self.setFont(font)
            if self.text.defaultFont() != font:
                self.text.setDefaultFont(font)
            if (tab := 4 * self.fontMetrics().horizontalAdvance("n")) != self.tabStopDistance():
                self.setTabStopDistance(tab)
            if preferences.line_spacing != self._line_spacing:
                self._line_spacing = preferences.line_spacing
                self._set_line_spacing(preferences.line_spacing)
        if not self.text.is_formatted:
            self.room.step = self.fontMetrics().height() * preferences.line_spacing / 100
        self._column.set_characters(preferences.column_width)
        self._make_underlines()
        self.view_changed.emit()

    def centre_caret(self) -> None:
        raise NotImplementedError

    def shown_marks(self, paragraph: int) -> list[Mark]:
        hides = self.caret_word.hides
        return [
            mark for mark in self.text.paragraphs.marks(paragraph) if not hides(paragraph, mark)
        ]

    def underlined_at(self, point: QPoint) -> LocatedFinding | None:
        """Not for a point in the empty space after a line, which only puts the caret at its end."""
        cursor = self.cursorForPosition(self._on_a_line(point))
        reach = self.fontMetrics().height() // 2
        found = self.text.paragraphs.mark_at(*self.text.locate(cursor.position()))
        is_near = self.cursorRect(cursor).adjusted(-reach, -reach, reach, reach).contains(point)
        if found is None or not is_near or self.caret_word.hides(*found):
            return None
        return self.text.paragraphs.finding(*found)

    def visible_positions(self) -> tuple[int, int]:
        first, last = self._line_at(0), self._line_at(self.viewport().height())
        last.movePosition(QTextCursor.MoveOperation.EndOfLine)
        return first.position(), last.position()

    def visible_paragraphs(self) -> range:
        return self._paragraphs_between(0, self.viewport().height())

    def reveal(self, cursor: QTextCursor) -> None:
        """Put the caret there, and bring it to the middle if it is off the screen."""
        first, last = self.visible_positions()
        self.setTextCursor(cursor)
        if not first <= cursor.position() <= last:
            self.centre_caret()

    def place_caret(self, position: int) -> None:
        cursor = self.textCursor()
        cursor.setPosition(max(0, min(position, self.text.characterCount() - 1)))
        self.setTextCursor(cursor)

    def repaint_paragraphs(self, paragraphs: list[int]) -> None:
        """Those of them that are on the screen, and the lines that their marks may run on to."""
        if not paragraphs:
            return
        visible, view = self.visible_paragraphs(), self.viewport().rect()
        last_reached = paragraphs[-1] + FURTHEST_OVERHANG
        ends = max(paragraphs[0], visible.start), min(last_reached, visible.stop - 1)
        first, last = (self.block_area(self.text.findBlockByNumber(n)) for n in ends)
        area = first.united(last).toAlignedRect()
        self.viewport().update(0, area.top(), view.width(), area.height())

    def set_steps_beyond(
        self, earlier: Callable[[], None] | None, later: Callable[[], None] | None
    ) -> None:
        """What Undo and Redo do when this text has no steps of its own left."""
        self._earlier, self._later = earlier, later
        self.decisions.changed.emit()

    @property
    def can_undo(self) -> bool:
        return self.text.isUndoAvailable() or self.decisions.is_next_to_undo or bool(self._earlier)

    @property
    def can_redo(self) -> bool:
        return self.text.isRedoAvailable() or self.decisions.is_next_to_redo or bool(self._later)

    def undo(self) -> None:
        if self.decisions.is_next_to_undo:
            self._replay(self.decisions.undo)
        elif self._earlier and not self.text.isUndoAvailable():
            self._earlier()
        else:
            self._replay(super().undo)

    def redo(self) -> None:
        if self.decisions.is_next_to_redo:
            self._replay(self.decisions.redo)
        elif self._later and not self.text.isRedoAvailable():
            self._later()
        else:
            self._replay(super().redo)

    def event(self, event: QEvent) -> bool:
        """On Windows AltGr is Ctrl with Alt, and what it types wins over a shortcut."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            text, held = event.text(), event.modifiers()
            is_other = (
                text and text.isprintable() and text.upper() != QKeySequence(event.key()).toString()
            )
            if is_other and held & _ALT_GR == _ALT_GR:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.key_arrived.emit()
        if (event.text().isalnum() and not event.modifiers()) or not self._use_special(event):
            self.is_typing = True
            self._edit_by_key(event)
            self.is_typing = self._is_editing = False

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self.key_arrived.emit()
        if "\n" in event.commitString():
            super().inputMethodEvent(QInputMethodEvent())
            self.type_text(event.commitString())
            return
        self.is_typing = True
        super().inputMethodEvent(event)
        self.is_typing = self._is_editing = False

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText() or source.hasImage()

    def insertFromMimeData(self, source: QMimeData) -> None:
        is_pasted = source is QApplication.clipboard().mimeData()
        is_rich = source.hasHtml() or source.hasImage()
        if is_rich and self.paste_formatted and self.paste_formatted(source, is_pasted):
            return
        if source.hasText():
            self.type_text(source.text())

    def paste_text(self) -> None:
        """Without its formatting."""
        if text := QApplication.clipboard().text():
            self.type_text(text)

    def dropEvent(self, event: QDropEvent) -> None:
        if files := dropped_files(event.mimeData()):
            # Let Qt take away the caret that it shows during a drag, without inserting anything.
            QApplication.sendEvent(self.viewport(), QDragLeaveEvent())
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            self.files_dropped.emit(files)
        else:
            self.caret_word.leave()  # Qt moves the caret before it reports the edit
            super().dropEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._column.fit()  # first: a view that is about to be shown hears of no second resize
        super().resizeEvent(event)
        self.room.lengthen()
        self._make_underlines()  # also when the window has moved to a screen of another density
        self.view_changed.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        paragraphs = self.text.paragraphs
        area = event.rect()
        shown = self._paragraphs_in(area)
        self._paint_over(shown)
        if not paragraphs.has_marks(shown.start - FURTHEST_OVERHANG, shown.stop):
            return
        painted = [(n, marks) for n in shown if (marks := self._painted_marks(n))]
        with QPainter(self.viewport()) as painter:
            for paragraph, marks in painted:
                block = self.text.findBlockByNumber(paragraph)
                top_left = self.block_area(block).topLeft()
                text = paragraphs.texts[paragraph]
                self._underlines.paint(painter, block.layout(), top_left, text, marks, area)

    def _paint_over(self, paragraphs: range) -> None:
        """What lies between the text and its underlines."""

    def _paragraphs_in(self, area: QRect) -> range:
        """Most paints follow a key, and need no search."""
        block = self.textCursor().block()
        own = self.block_area(block)
        if (
            own.top() - 1 <= area.top()
            and area.bottom() <= own.bottom()
            and not self.text.is_formatted
        ):
            return range(block.blockNumber(), block.blockNumber() + 1)
        return self._paragraphs_between(area.top(), area.bottom())

    def _painted_marks(self, paragraph: int) -> list[Mark]:
        """Also the faint ones, and the ends of those that began on a line above."""
        paragraphs, hides = self.text.paragraphs, self.caret_word.hides
        ends = [mark._replace(start=0) for _, mark in paragraphs.overhanging(paragraph)]
        return [m for m in ends + paragraphs.underlined(paragraph) if not hides(paragraph, m)]

    def _paragraphs_between(self, top: int, bottom: int) -> range:
        return range(self._line_at(top).blockNumber(), self._line_at(bottom).blockNumber() + 1)

    def _line_at(self, y: int) -> QTextCursor:
        # Qt counts an input method's unfinished text, and would land beyond the document's end.
        if self.text.lastBlock().layout().preeditAreaText() and y >= self.cursorRect().top():
            return self.textCursor()
        return self.cursorForPosition(QPoint(0, y))

    def _use_special(self, event: QKeyEvent) -> bool:
        key = event.key()
        if event.matches(QKeySequence.StandardKey.Undo):
            self.undo()
        elif event.matches(QKeySequence.StandardKey.Redo):
            self.redo()
        elif key == Qt.Key.Key_Menu:
            self.request_menu()
        elif key == Qt.Key.Key_Escape:
            if not (self.take_back and self.take_back(False)):
                self.escaped.emit()
        elif not (key == Qt.Key.Key_Backspace and self.take_back and self.take_back(True)):
            return False
        return True

    def _edit_by_key(self, event: QKeyEvent) -> None:
        """Any key that has no special use, also one that only moves the caret."""
        super().keyPressEvent(event)

    def type_text(self, text: str) -> None:
        cursor = self.textCursor()
        self.is_typing = True
        self.text.insert_text(cursor, text)
        self.setTextCursor(cursor)
        self.is_typing = self._is_editing = False

    def _replay(self, step: Callable[[], None]) -> None:
        self.is_replaying = True
        self.caret_word.leave()
        step()
        self.is_replaying = False
        self.history_moved.emit()

    def _forget_later(self) -> None:
        self._later = None

    def _on_edited(self, edit: Edit) -> None:
        self._is_editing = self.is_typing
        self.caret_word.follow(edit, self.is_typing)

    def _on_caret_moved(self) -> None:
        if not self._is_editing:
            self.caret_word.on_caret_moved(self.textCursor())
            self.caret_moved.emit()

    def _set_line_spacing(self, percent: int) -> None:
        raise NotImplementedError

    def _make_underlines(self) -> None:
        height = self.fontMetrics().height()
        self._underlines = Underlines(self.colours, height, self.devicePixelRatioF())
        self.viewport().update()
