"""Replaces findings by their corrections, and learns from that."""

from functools import partial

from PySide6.QtCore import QObject

from spellgui.service.marks import Mark
from spellgui.service.messages import LocatedFinding
from spellgui.text.plurals import counted
from spellgui.text.utf16 import unit_length
from spellgui.ui.editor.document import Replacement
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.change_all import Changes, changes_like
from spellgui.ui.tab.lesson_history import LessonHistory
from spellgui.worker import jobs
from spellgui.worker.thread import Priority

_UNNOTICED_SECONDS = 0.08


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
        return self.is_current(finding) and finding.mark in self._document.paragraphs.marks(
            finding.paragraph
        )

    def change(self, finding: LocatedFinding, text: str, *, suggested: bool = True) -> None:
        if self.replace(finding, text):
            self._teach(finding, text, suggested)

    def change_all(self, finding: LocatedFinding, text: str, *, suggested: bool = True) -> None:
        """Change the findings on this word that have the same reason, in one undo step."""
        if not self.is_current(finding):
            return
        paragraphs = self._document.paragraphs
        others = [
            paragraphs.finding(paragraph, mark)
            for paragraph, mark in paragraphs.marks_on(finding.request.word)
            if mark.reason is finding.mark.reason
            and (paragraph, mark.start) != (finding.paragraph, finding.mark.start)
        ]
        job = partial(changes_like, chosen=finding, correction=text, others=others)
        receiver = partial(self._change_each, finding, text, suggested, 1 + len(others))
        worker = self._services.worker
        worker.await_answer(worker.ask(Priority.ASKED, job, receiver), _UNNOTICED_SECONDS)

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
        count: int,
        changes: Changes | None,
    ) -> None:
        if not changes or not all(self.is_current(finding) for finding, _ in changes):
            self._services.status.emit("The text has changed since, so nothing was replaced.")
            return
        self._document.replace_spans(
            [self._replacement(finding.paragraph, finding.mark, new) for finding, new in changes]
        )
        self._teach(chosen, text, suggested)
        left = count - len(changes)
        rest = f" Left {left:,} where another correction is likelier." if left else ""
        self._services.status.emit(f"Changed {counted(len(changes), 'word')}.{rest}")

    def _replacement(self, paragraph: int, mark: Mark, text: str) -> Replacement:
        """Where a finding runs over a line end, the line ends at the next space instead."""
        wider = self._document.paragraphs.text_of(paragraph, mark._replace(end=mark.end + 1))
        if "\n" in wider and wider.endswith(" "):
            return paragraph, mark.start, mark.end + 1, text + "\n"
        return paragraph, mark.start, mark.end, text

    def _teach(self, finding: LocatedFinding, text: str, suggested: bool) -> None:
        if not finding.mark.reason.teaches or text == finding.request.word:
            return
        self._services.suggestions.reranking.forget(finding.request.word)
        if suggested:
            job = partial(jobs.learn_accepted, request=finding.request, intended=text)
        else:
            job = partial(jobs.learn_typed, request=finding.request, corrected=text)
        self._lessons.teach(job, self._document.availableUndoSteps())
