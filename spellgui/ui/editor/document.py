"""A text in Qt's hands, plain or formatted, with a copy of its paragraphs that follows edits."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby

from PySide6.QtCore import Signal
from PySide6.QtGui import QTextBlock, QTextCharFormat, QTextCursor, QTextDocument, QTextFormat

from spellgui.documents.file_format import Text
from spellgui.documents.formatted.model import Paragraph
from spellgui.documents.formatted.page_setup import AS_IT_IS, PageSetup, decode_setup, encode_setup
from spellgui.service.paragraphs import Paragraphs
from spellgui.text.utf16 import Offsets, unit_length

QT_SEPARATOR = "\u2029"
_MARGIN = 18
_PAGE_SETUP = QTextFormat.Property.UserProperty.value + 32

Replacement = tuple[int, int, int, str]  # paragraph, start, end, new text


class Document(QTextDocument):
    is_formatted = is_tracking = is_loading = False
    edited = Signal(object)
    reloaded = Signal()
    loaded = Signal()  # it has the rest of its text now
    refused = Signal(str)  # an edit, or part of one, and why
    described = Signal()  # the markup has changed, or something about the text's file

    def __init__(self) -> None:
        super().__init__()
        self.setDocumentMargin(_MARGIN)
        self.clearUndoRedoStacks()  # to Qt, that was an edit
        self.setModified(False)
        self.paragraphs = Paragraphs()
        self.line_end: str = os.linesep
        self.markup = "plain"
        self.has_mixed_line_ends = False
        # Is asked once whether to edit a file that is not meant to be edited, and told why.
        self.confirm_editing: Callable[[str], bool] = lambda _reason: True
        self._is_following = True
        self.contentsChange.connect(self._follow)

    def set_markup(self, markup: str) -> None:
        if markup != self.markup:
            self.markup = markup
            self.described.emit()

    @contextmanager
    def unwatched(self) -> Iterator[None]:
        """For changes that Qt reports as edits though the writer made none."""
        self._is_following = False
        try:
            yield
        finally:
            self._is_following = True

    def finish_loading(self) -> None:
        """A long text may have only its start so far. Whoever needs the rest asks for it here."""

    def heed_marks(self, settled: str) -> None:
        """Pass the file's marks of language on to the check, but for the one that is settled."""

    def contents(self) -> Text:
        """What is to be saved."""
        raise NotImplementedError

    @property
    def page_setup(self) -> PageSetup:
        """What the writer has asked for. Qt keeps it in a format, so that it is undone too."""
        stored = self.rootFrame().frameFormat().stringProperty(_PAGE_SETUP)
        return decode_setup(stored) if stored else AS_IT_IS

    def set_page_setup(self, setup: PageSetup) -> None:
        made = self.rootFrame().frameFormat()
        made.setProperty(_PAGE_SETUP, encode_setup(setup))
        self.rootFrame().setFrameFormat(made)

    def by_block(self) -> list[Paragraph]:
        """Of a formatted text, also the blocks that are the editor's own."""
        return []

    def read_part(self, name: str) -> bytes:
        """Of its file, such as a picture."""
        return b""

    def snapshot(self) -> Callable[[], "Document"]:
        """What makes a document with the text as it is now."""
        raise NotImplementedError

    def selected_text(self, cursor: QTextCursor) -> str:
        raise NotImplementedError

    def insert_text(self, cursor: QTextCursor, text: str) -> None:
        """Replace the selection."""
        raise NotImplementedError

    def replace_spans(self, replacements: Sequence[Replacement]) -> int:
        """Replace spans, given in order, in one undo step. Says how many were not protected."""
        replacements = self._unprotected(replacements)
        cursor = QTextCursor(self)
        spans, spared, count = [], {}, self.blockCount()
        for paragraph, group in groupby(replacements, key=lambda replacement: replacement[0]):
            own = [replacement[1:] for replacement in group]
            spared[paragraph] = self.paragraphs.spared_by(paragraph, own)
            base = self.findBlockByNumber(paragraph).position()
            text = self.paragraphs.texts[paragraph]
            units = Offsets(text).to_units
            for start, end, new in own:
                is_inside = end <= len(text)
                stop = base + units(end) if is_inside else self.position_of(paragraph, end)
                spans.append((base + units(start), stop, new))
        if spans:
            cursor.setPosition(spans[0][0])  # where Undo will put the caret
        cursor.beginEditBlock()
        for start, end, text in reversed(spans):
            self._replace(cursor, start, end, text)
        cursor.endEditBlock()
        # Qt reports one edit from the first span to the last, which takes every mark between them.
        if len(spans) > 1 and count == self.blockCount():
            for paragraph, marks in spared.items():
                self.paragraphs.put_back(paragraph, marks)
        return len(spans)

    def locate(self, position: int) -> tuple[int, int]:
        """Qt's position as a paragraph and code points into it."""
        block = self.findBlock(position)
        paragraph = block.blockNumber()
        offsets = Offsets(self.paragraphs.texts[paragraph])
        return paragraph, offsets.to_code_points(position - block.position())

    def position_of(self, paragraph: int, offset: int) -> int:
        paragraph, offset = self.paragraphs.place(paragraph, offset)
        text = self.paragraphs.texts[paragraph]
        return self.findBlockByNumber(paragraph).position() + unit_length(text[:offset])

    def cursor_over(self, paragraph: int, start: int, end: int) -> QTextCursor:
        cursor = QTextCursor(self)
        cursor.setPosition(self.position_of(paragraph, start))
        cursor.setPosition(self.position_of(paragraph, end), QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _unprotected(self, replacements: Sequence[Replacement]) -> Sequence[Replacement]:
        return replacements

    def _replace(self, cursor: QTextCursor, start: int, end: int, text: str) -> None:
        raise NotImplementedError

    def _follow(self, position: int, removed: int, added: int) -> None:
        if not self._is_following:
            return
        last_position = self.characterCount() - 1
        position, end = min(position, last_position), min(position + added, last_position)
        first = last = self.findBlock(position)
        if end - first.position() < first.length():
            texts = [first.text()]
        else:
            last = self.findBlock(end)
            texts = self._texts(first, last)
        head = Offsets(texts[0]).to_code_points(position - first.position())
        tail = len(texts[-1]) - Offsets(texts[-1]).to_code_points(end - last.position())
        old_count = len(texts) - self.blockCount() + len(self.paragraphs.texts)
        number, folds = first.blockNumber(), self._folds(first, len(texts))
        edit = self.paragraphs.replace(number, old_count, texts, folds, head, tail)
        self._note_change(number, old_count, len(texts))
        if edit:
            self.edited.emit(edit)

    def _texts(self, first: QTextBlock, last: QTextBlock) -> list[str]:
        cursor = QTextCursor(first)
        cursor.setPosition(last.position() + last.length() - 1, QTextCursor.MoveMode.KeepAnchor)
        return cursor.selectedText().split(QT_SEPARATOR)

    def _note_change(self, first: int, old_count: int, new_count: int) -> None:
        """Blocks have changed, though perhaps only in their format."""

    def _folds(self, block: QTextBlock, count: int) -> bytes:
        """Which of the blocks after this one go on with the line before them."""
        return bytes(count)


def insert_verbatim(cursor: QTextCursor, text: str, like: QTextCharFormat) -> None:
    if not text.startswith(("\ufeff", "\ufffe")):
        cursor.insertText(text, like)
        return
    # At the start of a string, PySide takes these for a byte order mark.
    start = cursor.position()
    cursor.insertText(f" {text}", like)
    guard = QTextCursor(cursor)
    guard.setPosition(start)
    guard.setPosition(start + 1, QTextCursor.MoveMode.KeepAnchor)
    guard.removeSelectedText()


def begin_edit(cursor: QTextCursor, *, joins: bool) -> None:
    """Open an edit block. One that `joins` is undone together with the edit before it."""
    if joins:
        cursor.joinPreviousEditBlock()
    else:
        cursor.beginEditBlock()
