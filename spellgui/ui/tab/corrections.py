"""Replaces findings by their corrections, and learns from that."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject

from spellgui.service.changes import Learn, LearnMend
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import FirstSuggestions
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.plurals import counted
from spellgui.text.tokens import fold
from spellgui.text.utf16 import unit_length
from spellgui.ui.editor.document import Replacement
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.lesson_history import LessonHistory


class Corrections(QObject):
    def __init__(self, editor: Editor, lessons: LessonHistory, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.text
        self._lessons = lessons
        self._services = services

    def is_current(self, finding: LocatedFinding) -> bool:
        """Whether the text there is still the word that was flagged."""
        paragraphs = self._document.paragraphs
        return (
            finding.paragraph < len(paragraphs.texts)
            and paragraphs.text_of(finding.paragraph, finding.mark) == finding.request.word
        )

    def is_open(self, finding: LocatedFinding) -> bool:
        """Its corrections may have changed since."""
        marks = self._document.paragraphs.marks
        return self.is_current(finding) and any(
            mark[:3] == finding.mark[:3] for mark in marks(finding.paragraph)
        )

    def change(self, finding: LocatedFinding, text: str, *, suggested: bool = True) -> None:
        if self.replace(finding, text):
            self._teach(finding, text, suggested)

    def change_all(self, finding: LocatedFinding, text: str, *, suggested: bool = True) -> None:
        """Change the findings on this word that have the same reason, in one undo step.

        A misspelling is the same everywhere, but one *there* is *their* and the next *they're*.
        So a finding that depends on its place changes only if its own first suggestion agrees.
        """
        if not self.is_current(finding):
            return
        paragraphs = self._document.paragraphs
        others = [
            paragraphs.finding(paragraph, mark)
            for paragraph, mark in paragraphs.marks_on(finding.request.word)
            if mark.reason is finding.mark.reason
            and (paragraph, mark.start) != (finding.paragraph, finding.mark.start)
        ]
        change_each = partial(self._change_each, finding, text, suggested, others)
        if finding.mark.reason.is_about_the_word:
            change_each([_recased(text, finding.request.word, o.request.word) for o in others])
        else:
            client, request = self._services.client, tuple(other.request for other in others)
            client.wait_briefly(client.ask(FirstSuggestions(request), change_each))

    def replace(self, finding: LocatedFinding, text: str) -> bool:
        """One undo step that leaves the caret and the view alone, and teaches nothing."""
        if not self.is_current(finding):
            self._services.status.emit("The text has changed since, so nothing was replaced.")
            return False
        span = self._document.cursor_over(finding.paragraph, finding.mark.start, finding.mark.end)
        start, caret = span.selectionStart(), self._editor.textCursor()
        position = caret.position()
        is_inside = not caret.hasSelection() and start < position < span.selectionEnd()
        scrolled = self._editor.verticalScrollBar().value()
        self._document.replace_spans([self._replacement(finding.paragraph, finding.mark, text)])
        if is_inside:
            _, offset = self._document.locate(min(position, start + unit_length(text)))
            self._editor.setTextCursor(
                self._document.cursor_over(finding.paragraph, offset, offset)
            )
            self._editor.verticalScrollBar().setValue(scrolled)
        return True

    def _change_each(
        self,
        chosen: LocatedFinding,
        text: str,
        suggested: bool,
        others: list[LocatedFinding],
        firsts: Sequence[str] | None,
    ) -> None:
        changes = [(chosen, text)] + [
            (other, first)
            for other, first in zip(others, firsts or (), strict=False)
            if chosen.mark.reason.is_about_the_word or _agree(first, text)
        ]
        changes.sort(key=lambda change: (change[0].paragraph, change[0].mark.start))
        if not all(self.is_current(finding) for finding, _ in changes):
            self._services.status.emit("The text has changed since, so nothing was replaced.")
            return
        self._document.replace_spans(
            [self._replacement(finding.paragraph, finding.mark, new) for finding, new in changes]
        )
        self._teach(chosen, text, suggested)
        left = 1 + len(others) - len(changes)
        rest = f" Left {left:,} where another correction is likelier." if left else ""
        self._services.status.emit(f"Changed {counted(len(changes), 'word')}.{rest}")

    def _replacement(self, paragraph: int, mark: Mark, text: str) -> Replacement:
        """Where a finding runs over a line end, the line ends at the next space instead."""
        wider = self._document.paragraphs.text_of(paragraph, mark._replace(end=mark.end + 1))
        if "\n" in wider and wider.endswith(" "):
            return paragraph, mark.start, mark.end + 1, text + "\n"
        return paragraph, mark.start, mark.end, text

    def _teach(self, finding: LocatedFinding, text: str, suggested: bool) -> None:
        request, learn = finding.request, Learn if suggested else LearnMend
        if finding.mark.reason.teaches and text != request.word:
            lesson = learn(request.word, text, request.left, request.right)
            self._lessons.teach(lesson, self._document.availableUndoSteps())


def _agree(suggestion: str, correction: str) -> bool:
    """But for the first letter's case, which belongs to the place."""
    return fold(suggestion) == fold(correction) and suggestion[1:] == correction[1:]


def _recased(correction: str, corrected: str, other: str) -> str:
    """The correction of `corrected` for another occurrence: with Teh → The, teh → the."""
    if other == corrected:
        return correction
    if is_shouted(corrected) or (corrected[:1].isupper() and correction[1:].islower()):
        # Should that have been a name, the next check says so.
        correction = correction.lower()
    return styled_like(other, [correction.replace("’", "'")], nearby=correction)[0]
