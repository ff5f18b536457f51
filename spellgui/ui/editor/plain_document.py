"""A plain text that can still be given back exactly as its file had it."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

from PySide6.QtGui import QTextBlock, QTextCharFormat, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextDocumentLayout

from spellgui.text import line_ends
from spellgui.ui.editor.document import QT_SEPARATOR, Document, insert_verbatim

# A separator that is not the usual line end is noted in the format of Qt's separator character.
# There it moves with the text and is undone with it.
_SEPARATOR = QTextFormat.Property.UserProperty.value


class PlainDocument(Document):
    def __init__(self) -> None:
        super().__init__()
        self._has_noted_separators = False
        with self.unwatched():
            self.setDocumentLayout(QPlainTextDocumentLayout(self))

    def load(self, text: str, *, undoable: bool = False) -> None:
        self.line_end = line_ends.usual_line_end(text, self.line_end)
        paragraphs, unusual = line_ends.split_paragraphs(text, self.line_end)
        self.has_mixed_line_ends = not line_ends.LINE_END_NAMES.keys().isdisjoint(unusual.values())
        with self.unwatched():
            self.setUndoRedoEnabled(undoable)
            cursor = QTextCursor(self)
            cursor.select(QTextCursor.SelectionType.Document)
            self._insert(cursor, paragraphs, unusual)
            self.setUndoRedoEnabled(True)
        folds = bytearray(len(paragraphs))
        for number, separator in unusual.items():
            folds[number] = separator == line_ends.FOLD
        self.paragraphs.reset(paragraphs, bytes(folds))
        self.setModified(False)
        self.reloaded.emit()

    def contents(self) -> str:
        return self.file_text()

    def snapshot(self) -> Callable[[], Document]:
        return partial(plain_document, self.file_text(), self.markup)

    def file_text(self) -> str:
        # Not toPlainText(), which alters no-break spaces and U+2028.
        return self._joined(self.toRawText(), self.firstBlock(), self.line_end)

    def quick_file_text(self) -> str:
        """The same, but mostly from our own copy of the paragraphs, which is many times faster."""
        if self._has_noted_separators:
            return self.file_text()
        return self.line_end.join(self.paragraphs.texts)

    def selected_text(self, cursor: QTextCursor) -> str:
        return self._joined(cursor.selectedText(), self.findBlock(cursor.selectionStart()), "\n")

    def insert_text(self, cursor: QTextCursor, text: str) -> None:
        """Replace the selection. Line ends in `text` become the document's own."""
        text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
        self._insert(cursor, *line_ends.split_paragraphs(text, "\n"))

    def _replace(self, cursor: QTextCursor, start: int, end: int, text: str) -> None:
        # Removal comes last: Qt would merge the next typed letters into a closing insertion.
        cursor.setPosition(end)
        _insert_blank(cursor, text)
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        cursor.removeSelectedText()

    def _insert(self, cursor: QTextCursor, paragraphs: list[str], unusual: dict[int, str]) -> None:
        cursor.beginEditBlock()
        cursor.removeSelectedText()
        first = cursor.blockNumber()
        _insert_blank(cursor, "\n".join(paragraphs))
        noter = QTextCursor(self)
        runs = groupby(enumerate(unusual.items()), lambda item: (item[1][0] - item[0], item[1][1]))
        for (_, separator), run in runs:
            numbers = [first + number for _, (number, _) in run]
            noter.setPosition(self.findBlockByNumber(numbers[0]).position())
            last = self.findBlockByNumber(numbers[-1]).position()
            noter.setPosition(last, QTextCursor.MoveMode.KeepAnchor)
            note = QTextCharFormat()
            note.setProperty(_SEPARATOR, f"={separator}")  # never empty, also for a fold
            noter.setBlockCharFormat(note)
            self._has_noted_separators = True
        cursor.endEditBlock()

    def _joined(self, raw: str, block: QTextBlock, line_end: str) -> str:
        if not self._has_noted_separators:
            return raw.replace(QT_SEPARATOR, line_end)
        paragraphs = raw.split(QT_SEPARATOR)
        unusual = {}
        for number in range(1, len(paragraphs)):
            block = block.next()
            if note := block.charFormat().stringProperty(_SEPARATOR):
                unusual[number] = note[1:]
        return line_ends.join_paragraphs(paragraphs, unusual, line_end)

    def _folds(self, block: QTextBlock, count: int) -> bytes:
        folds = bytearray(count)
        for number in range(1, count if self._has_noted_separators else 0):
            block = block.next()
            folds[number] = block.charFormat().stringProperty(_SEPARATOR) == f"={line_ends.FOLD}"
        return bytes(folds)


def plain_document(text: str, markup: str) -> PlainDocument:
    document = PlainDocument()
    document.markup = markup
    document.load(text)
    return document


def _insert_blank(cursor: QTextCursor, text: str) -> None:
    """With a blank format, or new line ends would inherit a neighbour's note."""
    insert_verbatim(cursor, text, QTextCharFormat())
