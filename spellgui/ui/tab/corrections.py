"""What the writer does about a finding, and what is learned from that for as long as it stands."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject

from spellgui.service.changes import AcceptForGood, Dismiss, Learn, LearnMend
from spellgui.service.decisions import Scope
from spellgui.service.document import OpenDocument
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import FirstSuggestions, MenuItems
from spellgui.text.casing import is_shouted, styled_like
from spellgui.text.plurals import counted
from spellgui.text.tokens import fold
from spellgui.text.utf16 import unit_length
from spellgui.ui.editor.document import Replacement
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.widgets.shortcuts import Key, key_name

Change = tuple[LocatedFinding, str]  # and its correction
# A letter that is a paragraph of its own: what follows may be only the rest of its word.
_DROP_CAP = re.compile(r"^\W?\w\n\n\Z", re.MULTILINE)


class _UndoableLesson(NamedTuple):
    """Ties each lesson to the edit that taught it: undo takes it back, and redo restores it."""

    undo_steps: int
    switch: Callable[[bool], object]


class LessonHistory(QObject):
    def __init__(self, editor: Editor, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._services = services
        self.is_learning = True  # not where the mistakes are somebody else's
        self._standing: list[_UndoableLesson] = []
        self._undone: list[_UndoableLesson] = []
        editor.history_moved.connect(self._follow_history)
        editor.text.undoCommandAdded.connect(self._forget_undone)

    def teach(self, lesson: Learn, undo_steps: int) -> None:
        """`undo_steps` is the depth of the undo stack just after the edit."""
        if self.is_learning and not _DROP_CAP.search(lesson.left):
            switch = self._services.client.switch_for(lesson)
            self._move([_UndoableLesson(undo_steps, switch)], self._standing, active=True)

    def _follow_history(self) -> None:
        steps = self._editor.text.availableUndoSteps()
        while self._standing and self._standing[-1].undo_steps > steps:
            self._move(self._standing, self._undone, active=False)
        while self._undone and self._undone[-1].undo_steps <= steps:
            self._move(self._undone, self._standing, active=True)

    def _move(
        self, source: list[_UndoableLesson], target: list[_UndoableLesson], *, active: bool
    ) -> None:
        target.append(source.pop())
        target[-1].switch(active)
        self._services.suggestions.forget()

    def _forget_undone(self) -> None:
        self._undone.clear()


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

    def reword(self, word: LocatedFinding, text: str) -> None:
        """No lesson, since nothing was misspelt. An article before the text replaces the word's."""
        article, _, text = text.rpartition(" ")
        end = word.mark.start - 1
        start = end - len("a" if len(article) > 1 else "an")
        if article and start >= 0 and self.is_current(word):
            mark = word.mark._replace(start=start, end=end)
            before = self._document.paragraphs.finding(word.paragraph, mark)
            self._replace_each([(before, article), (word, text)])
        else:
            self.replace(word, text)

    def change_together(self, changes: Sequence[Change]) -> None:
        """One undo step, and a lesson from each. They come in the order of the text."""
        if changes and self._replace_each(changes):
            for finding, text in changes:
                self._teach(finding, text, suggested=True)
            made = counted(len(changes), "change")
            self._services.status.emit(f"You made {made}. {key_name(Key.Undo)} takes that back.")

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

            def receive(firsts: MenuItems | None) -> None:
                change_each([first.text for first in firsts or ()])

            client.wait_briefly(client.ask(FirstSuggestions(request), receive))

    def replace(self, finding: LocatedFinding, text: str) -> bool:
        """One undo step that leaves the caret and the view alone, and teaches nothing."""
        if not self._are_current([(finding, text)]):
            return False
        span = self._document.cursor_over(finding.paragraph, finding.mark.start, finding.mark.end)
        start, caret = span.selectionStart(), self._editor.textCursor()
        position = caret.position()
        is_inside = not caret.hasSelection() and start < position < span.selectionEnd()
        scrolled = self._editor.verticalScrollBar().value()
        if not self._replace_each([(finding, text)]):
            return False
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
        firsts: Sequence[str],
    ) -> None:
        changes = [(chosen, text)] + [
            (other, first)
            for other, first in zip(others, firsts, strict=False)
            if chosen.mark.reason.is_about_the_word or _agree(first, text)
        ]
        changes.sort(key=lambda change: (change[0].paragraph, change[0].mark.start))
        if not self._replace_each(changes):
            return
        self._teach(chosen, text, suggested)
        left = 1 + len(others) - len(changes)
        rest = f" Left {left:,} where another correction is likelier." if left else ""
        self._services.status.emit(f"Changed {counted(len(changes), 'word')}.{rest}")

    def _are_current(self, changes: Sequence[Change]) -> bool:
        if not (are_current := all(self.is_current(finding) for finding, _ in changes)):
            self._services.status.emit("The text has changed since, so nothing was replaced.")
        return are_current

    def _replace_each(self, changes: Sequence[Change]) -> bool:
        """Says whether the text has changed. A protected one may refuse."""
        if not self._are_current(changes):
            return False
        spans = [self._replacement(each.paragraph, each.mark, new) for each, new in changes]
        if not self._document.replace_spans(spans):
            return False
        # A lone edit beside a word spares its mark, which would ask for the same stop again.
        (paragraph, start, _, text), paragraphs = spans[0], self._document.paragraphs
        marks = paragraphs.marks(paragraph)
        paragraphs.drop(paragraph, (m for m in marks if start <= m.start < start + len(text)))
        return True

    def _replacement(self, paragraph: int, mark: Mark, text: str) -> Replacement:
        """Where a finding runs over a line end, the line ends at the next space instead."""
        wider = self._document.paragraphs.text_of(paragraph, mark._replace(end=mark.end + 1))
        if "\n" in wider and wider.endswith(" "):
            return paragraph, mark.start, mark.end + 1, text + "\n"
        return paragraph, mark.start, mark.end, text

    def _teach(self, finding: LocatedFinding, text: str, suggested: bool) -> None:
        request, learn = finding.request, Learn if suggested else LearnMend
        if finding.mark.reason.is_logged and text != request.word:
            language = request.evidence.language
            lesson = learn(request.word, text, request.left, request.right, language)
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


class Overrulings(QObject):
    """The writer says that a marked word is right. That lasts, so each is a step of Undo."""

    def __init__(self, editor: Editor, checked: OpenDocument, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._checked, self._decisions = checked, checked.decisions
        self._services, self._client = services, services.client

    def ignore(self, finding: LocatedFinding) -> None:
        request = finding.request

        def switch(is_on: bool) -> None:
            if is_on:
                self._checked.drop([(finding.paragraph, finding.mark)])
            self._decisions.ignore_place(request.word, request.left, request.right, is_on=is_on)
            self._dismiss(finding, is_on)

        self._decide(switch, f"ignored “{request.word}” here", finding)

    def ignore_all(self, finding: LocatedFinding) -> None:
        word = finding.request.word

        def switch(is_on: bool) -> None:
            if is_on:
                self._checked.drop(self._checked.paragraphs.marks_on(word))
                self._decisions.ignore_word(word)
            else:
                self._decisions.withdraw([word])
            self._dismiss(finding, is_on)

        self._decide(switch, f"ignored “{word}” in this document", finding)

    def leave_alone(self, finding: LocatedFinding) -> None:
        """An unknown word is as right everywhere as here. The other kinds depend on the place."""
        (self.ignore_all if finding.mark.reason.is_about_the_word else self.ignore)(finding)

    def add_to_dictionary(self, finding: LocatedFinding) -> None:
        word = finding.request.word
        self._checked.drop(self._checked.paragraphs.marks_on(word))
        self._decide(self._client.switch_for(AcceptForGood((word,))), f"added “{word}”", finding)

    def accept_for_good(self, words: Sequence[str]) -> None:
        switch = self._client.switch_for(AcceptForGood(tuple(words)))
        self._decide(switch, f"added {counted(len(words), 'word')}")

    def accept(self, words: Sequence[str], scope: Scope) -> None:
        def switch(is_on: bool) -> None:
            (self._decisions.accept if is_on else self._decisions.withdraw)(new, scope)

        if new := self._decisions.accept(words, scope):
            place = "folder" if scope is Scope.FOLDER else "document"
            self._decide(switch, f"accepted {counted(len(new), 'word')} in this {place}")

    def _decide(
        self, switch: Callable[[bool], object], deed: str, finding: LocatedFinding | None = None
    ) -> None:
        def switch_and_tell(is_on: bool) -> None:
            switch(is_on)
            if place and not is_on:
                self._editor.reveal(place)
            done = f"You {deed}. {key_name(Key.Undo)} takes it back."
            self._services.status.emit(done if is_on else f"Taken back: you {deed}.")

        place = finding and self._editor.text.cursor_over(
            finding.paragraph, finding.mark.start, finding.mark.start
        )
        self._editor.decisions.take(switch_and_tell)

    def _dismiss(self, finding: LocatedFinding, is_on: bool) -> None:
        if finding.mark.reason.is_dismissable:
            request, reason = finding.request, finding.mark.reason.name
            self._client.ask(Dismiss(request.word, request.left, request.right, is_on, reason))
