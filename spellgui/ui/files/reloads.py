"""Makes Undo and Redo of a reload bring back the encoding and the line ends with the text."""

from dataclasses import dataclass
from itertools import count

from PySide6.QtCore import QObject
from PySide6.QtGui import QTextCursor, QTextFormat

from spellgui.documents.document_file import DocumentFile
from spellgui.documents.file_format import Contents, FileFormat
from spellgui.ui.editor.document import begin_edit
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.tab.page import Page

# Each reload puts a new number into the document's own format, where Qt undoes it with the text.
_READING = QTextFormat.Property.UserProperty.value + 1


@dataclass(frozen=True, slots=True)
class _Reading:
    format: FileFormat
    codec: str | None
    line_end: str
    has_mixed_line_ends: bool


class Reloads(QObject):
    def __init__(self, page: Page) -> None:
        super().__init__(page)
        self._document, self._file, self._editor = page.document, page.file, page.editor
        self._readings: dict[int, _Reading] = {}
        self._numbers = count(1)
        self._current = 0
        self._document.contentsChanged.connect(self._follow_undo)

    def show(self, contents: Contents, read: DocumentFile) -> None:
        document, editor, file = self._document, self._editor, self._file
        assert isinstance(document, PlainDocument)
        self._note_reading()
        file.format, file.digest, file.codec = read.format, read.digest, read.codec
        caret, scrolled = editor.textCursor().position(), editor.verticalScrollBar().value()
        had_text = not document.isEmpty()
        document.load(contents.text, undoable=True)
        self._stamp(joined=had_text or not document.isEmpty())
        document.setModified(False)
        document.described.emit()
        editor.place_caret(caret)
        editor.verticalScrollBar().setValue(scrolled)

    def _stamp(self, *, joined: bool) -> None:
        self._current = next(self._numbers)
        cursor, frame = QTextCursor(self._document), self._document.rootFrame()
        stamped = frame.frameFormat()
        stamped.setProperty(_READING, self._current)
        with self._document.unwatched():
            begin_edit(cursor, joins=joined)
            frame.setFrameFormat(stamped)
            cursor.endEditBlock()

    def _note_reading(self) -> None:
        document, file = self._document, self._file
        self._readings[self._current] = _Reading(
            file.format, file.codec, document.line_end, document.has_mixed_line_ends
        )

    def _follow_undo(self) -> None:
        document, file = self._document, self._file
        number = document.rootFrame().frameFormat().intProperty(_READING)
        if number == self._current:
            return
        self._note_reading()
        self._current, reading = number, self._readings[number]
        file.format, file.codec = reading.format, reading.codec
        document.line_end = reading.line_end
        document.has_mixed_line_ends = reading.has_mixed_line_ends
        document.described.emit()
