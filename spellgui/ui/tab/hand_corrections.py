"""Notices a word that the writer corrects by hand, marked or not: what the model missed."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QObject
from PySide6.QtGui import QTextCursor

from spellgui.engine.reasons import LOOK_ALIKE
from spellgui.service.changes import LearnMend
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import Edit
from spellgui.text.masks import mask
from spellgui.text.masks.marks import MASK
from spellgui.text.spans import is_word_character, trim_to_letters, word_around
from spellgui.ui.editor.view import Editor
from spellgui.ui.tab.corrections import LessonHistory

_LONGEST_UNMARKED = 40  # characters; more is a rewording


@dataclass(slots=True)
class _HandCorrection:
    """Qt moves the two cursors with the text, so they keep whatever becomes of the word."""

    lesson: LearnMend  # with what it has become so far
    start: QTextCursor
    end: QTextCursor
    undo_steps: int = 0


class HandCorrections(QObject):
    def __init__(self, editor: Editor, lessons: LessonHistory) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.text
        self._lessons = lessons
        self._correction: _HandCorrection | None = None
        self._document.edited.connect(self._on_edited)
        self._document.reloaded.connect(self._abandon)
        editor.caret_moved.connect(self._on_caret_moved)

    def finish(self) -> None:
        """The writer has moved on. The worker decides whether it is the same word."""
        correction, self._correction = self._correction, None
        if correction and correction.lesson.intended not in ("", correction.lesson.typed):
            self._lessons.teach(correction.lesson, correction.undo_steps)

    def _abandon(self) -> None:
        self._correction = None

    def _on_edited(self, edit: Edit) -> None:
        if self._editor.is_replaying:
            self._abandon()
            return
        if not self._editor.is_typing or edit.old_count + edit.new_count > 2:
            self.finish()
            return
        if len(edit.touched) == 1 and not (self._correction and self._correction.lesson.was_marked):
            self._begin(edit, edit.touched[0])
        elif self._correction is None and not edit.touched:
            self._begin_unmarked(edit)
        if self._correction is not None:
            self._follow(self._correction, edit)

    def _begin_unmarked(self, edit: Edit) -> None:
        text = edit.old_text
        start, end = word_around(text, edit.start)[0], edit.start + edit.removed
        if end <= len(text) and edit.removed <= _LONGEST_UNMARKED:
            start, end = trim_to_letters(text, start, word_around(text, end)[1])
            if 0 < end - start <= _LONGEST_UNMARKED:
                self._begin(edit, Mark(start, end, LOOK_ALIKE), was_marked=False)

    def _begin(self, edit: Edit, mark: Mark, *, was_marked: bool = True) -> None:
        # Half a word that was never underlined is not a misspelling.
        was_shown = not self._editor.caret_word.hid(edit.first, mark)
        if not was_shown or not mark.reason.teaches or mark.end > len(edit.old_text):
            return
        end = max(mark.end, edit.start + edit.removed) + edit.added - edit.removed
        start = min(mark.start, edit.start)
        if not was_marked and self._is_markup(edit.first, start, end):
            return
        cursors = [
            self._document.cursor_over(edit.first, offset, offset) for offset in (start, end)
        ]
        cursors[0].setKeepPositionOnInsert(True)
        left, right = self._document.paragraphs.context(edit.first, start, end)
        typed, language = edit.old_text[mark.start : mark.end], mark.evidence.language
        lesson = LearnMend(typed, "", left, right, language, was_marked)
        self._correction = _HandCorrection(lesson, cursors[0], cursors[1])

    def _is_markup(self, paragraph: int, start: int, end: int) -> bool:
        left, own, right = self._document.paragraphs.sides(paragraph, start, end, masked=True)
        return MASK in mask(left + own + right)[max(len(left) - 1, 0) : len(left + own) + 1]

    def _follow(self, correction: _HandCorrection, edit: Edit) -> None:
        paragraph, start = self._document.locate(correction.start.position())
        _, end = self._document.locate(correction.end.position())
        caret = edit.start + edit.added
        if paragraph != edit.first or not start <= caret <= end:
            self.finish()
            return
        if not correction.lesson.was_marked and end - start > _LONGEST_UNMARKED:
            self._abandon()
            return
        left, own, right = self._document.paragraphs.sides(paragraph, start, end)
        text = left + own + right  # the word may go on beyond a fold
        first, last = trim_to_letters(text, len(left), len(left + own))
        if first < last:
            first, last = trim_to_letters(
                text, word_around(text, first)[0], word_around(text, last)[1]
            )
        if text[first:last] != correction.lesson.intended:
            correction.lesson = replace(correction.lesson, intended=text[first:last])
            correction.undo_steps = self._document.availableUndoSteps()
        if (
            edit.added
            and caret == end
            and correction.lesson.intended
            and not is_word_character(text[len(left + own) - 1])
        ):
            self.finish()

    def _on_caret_moved(self) -> None:
        correction, caret = self._correction, self._editor.textCursor().position()
        if correction and not correction.start.position() <= caret <= correction.end.position():
            self.finish()
