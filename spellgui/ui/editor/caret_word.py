"""The word that the writer is still typing, which is not flagged until the caret has left it.

Nor is the sentence around it marked for its grammar or punctuation, until it has its stop.
"""

import re

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QTextCursor

from spellgui.engine.reasons import EDITS
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import Edit
from spellgui.text.spans import word_around
from spellgui.ui.editor.document import Document

_Span = tuple[int, int, int]  # paragraph, start, end
_STOP = re.compile(r"[.!?…][\"'”’)]*(?!\S)")
_LONGEST_SENTENCE = 2000  # characters


class CaretWord(QObject):
    left = Signal()  # the caret has moved off the word, whose mark may now show
    finished = Signal(int, int, int)  # a space followed: paragraph, start and end of what was typed

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._span: _Span | None = None
        self._span_before_edit: _Span | None = None
        self._sentence: _Span | None = None
        self._is_in_new_text = False

    @property
    def is_open(self) -> bool:
        return self._span is not None

    def follow(self, edit: Edit, is_typed: bool) -> None:
        previous = self._span_before_edit = self._span
        was_in_new_text = self._is_in_new_text
        self._span, self._is_in_new_text = None, False
        self._follow_sentence(edit, is_typed)
        if not is_typed:
            self._resume_after(edit, previous, was_in_new_text)
            return
        paragraphs = self._document.paragraphs
        paragraph, caret = paragraphs.place(edit.first, edit.start + edit.added)
        text = paragraphs.texts[paragraph]
        start, end = word_around(text, caret)
        if edit.added == 1 and (caret == 0 or text[caret - 1].isspace()):
            if was_in_new_text:
                self._announce(*paragraphs.place(edit.first, edit.start))
        else:
            self._is_in_new_text = edit.added == 1 or was_in_new_text
        self._span = (paragraph, start, end) if start < end else None
        # Backing up to a word that is already underlined does not take its underline away.
        is_new = previous is None or previous[:2] != (paragraph, start)
        if is_new and any(self.hides(paragraph, mark) for mark in paragraphs.underlined(paragraph)):
            self._span = None

    def on_caret_moved(self, caret: QTextCursor) -> None:
        """For moves that are not part of an edit."""
        if self._span is None and self._sentence is None:
            self._is_in_new_text = False
            return
        paragraph, offset = self._document.locate(caret.position())
        if self._sentence and (paragraph != self._sentence[0] or offset < self._sentence[1]):
            self.leave()
        if self._span is None:
            self._is_in_new_text = False
            return
        own_paragraph, start, end = self._span
        if caret.hasSelection() or paragraph != own_paragraph or not start <= offset <= end:
            self.leave()

    def leave(self) -> None:
        was_hiding = self._span or self._sentence
        self._span, self._sentence, self._is_in_new_text = None, None, False
        if was_hiding:
            self.left.emit()

    def hides(self, paragraph: int, mark: Mark) -> bool:
        is_early = _covers(self._sentence, paragraph, mark) and mark.reason in EDITS
        return is_early or _covers(self._span, paragraph, mark)

    def hid(self, paragraph: int, mark: Mark) -> bool:
        """Whether a mark was hidden until the latest edit."""
        return _covers(self._span_before_edit, paragraph, mark)

    def hidden_count(self) -> int:
        if (span := self._span or self._sentence) is None:
            return 0
        paragraph = span[0]
        return sum(self.hides(paragraph, m) for m in self._document.paragraphs.marks(paragraph))

    def _follow_sentence(self, edit: Edit, is_typed: bool) -> None:
        """Only typing opens one. A correction further back in it leaves it open."""
        paragraph, caret = self._document.paragraphs.place(edit.first, edit.start + edit.added)
        text = self._document.paragraphs.texts[paragraph]
        was_open = self._sentence is not None and self._sentence[0] == paragraph
        earliest = max(len(text) - _LONGEST_SENTENCE, 0)
        start = max((stop.end() for stop in _STOP.finditer(text, earliest)), default=earliest)
        is_open = (is_typed and caret > start) or (was_open and not is_typed)
        self._sentence = (paragraph, start, len(text)) if is_open else None

    def _resume_after(self, edit: Edit, span: _Span | None, is_new: bool) -> None:
        """An autocorrection further back on the line does not finish the word being typed."""
        if span is None or (edit.first, edit.old_count, edit.new_count) != (span[0], 1, 1):
            return
        if edit.start + edit.removed < span[1]:
            shift = edit.added - edit.removed
            self._span, self._is_in_new_text = (span[0], span[1] + shift, span[2] + shift), is_new

    def _announce(self, paragraph: int, end: int) -> None:
        text = self._document.paragraphs.texts[paragraph]
        start = end
        while start and not text[start - 1].isspace():
            start -= 1
        if start < end:
            self.finished.emit(paragraph, start, end)


def _covers(span: _Span | None, paragraph: int, mark: Mark) -> bool:
    return span is not None and span[0] == paragraph and mark.start < span[2] and span[1] < mark.end
