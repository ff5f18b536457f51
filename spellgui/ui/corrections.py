"""What the writer can do about a finding: change it, ignore it, or add the word."""

from functools import partial

from PySide6.QtCore import QObject

from spellgui.checking import jobs
from spellgui.checking.marks import Mark
from spellgui.checking.messages import Spot
from spellgui.text.utf16 import unit_length
from spellgui.ui.document import Replacement
from spellgui.ui.editor import Editor
from spellgui.ui.lessons import Lessons
from spellgui.ui.live_check import LiveCheck
from spellgui.ui.plain_text import counted
from spellgui.ui.services import Services


class Corrections(QObject):
    def __init__(
        self, editor: Editor, live: LiveCheck, lessons: Lessons, services: Services
    ) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.text
        self._live = live
        self._lessons = lessons
        self._services = services

    def is_current(self, spot: Spot) -> bool:
        """Whether the text there is still the word that was flagged."""
        paragraphs = self._document.paragraphs
        return (
            spot.paragraph < len(paragraphs.texts)
            and paragraphs.text_of(spot.paragraph, spot.mark) == spot.question.word
        )

    def is_open(self, spot: Spot) -> bool:
        return self.is_current(spot) and spot.mark in self._document.paragraphs.marks(
            spot.paragraph
        )

    def change(self, spot: Spot, text: str, *, suggested: bool = True) -> None:
        if self.replace(spot, text):
            self._teach(spot, text, suggested)

    def change_all(self, spot: Spot, text: str, *, suggested: bool = True) -> None:
        """Change every finding on this word, each in its own casing."""
        if not self.is_current(spot):
            return
        paragraphs = self._document.paragraphs
        word = spot.question.word
        replacements = [
            self._replacement(n, mark, _recased(text, word, paragraphs.text_of(n, mark)))
            for n, mark in paragraphs.marks_on(word, jobs.fold)
        ]
        self._document.replace_spans(replacements)
        self._teach(spot, text, suggested)
        self._services.status.emit(f"Changed {counted(len(replacements), 'word')}.")

    def replace(self, spot: Spot, text: str) -> bool:
        """One undo step that leaves the caret and the view alone, and teaches nothing."""
        if not self.is_current(spot):
            self._services.status.emit("The text has changed since, so nothing was replaced.")
            return False
        span = self._document.cursor_over(spot.paragraph, spot.mark.start, spot.mark.end)
        start, caret = span.selectionStart(), self._editor.textCursor()
        position = caret.position()
        is_inside = not caret.hasSelection() and start < position < span.selectionEnd()
        scrolled = self._editor.verticalScrollBar().value()
        self._document.replace_spans([self._replacement(spot.paragraph, spot.mark, text)])
        if is_inside:
            _, offset = self._document.locate(min(position, start + unit_length(text)))
            self._editor.setTextCursor(self._document.cursor_over(spot.paragraph, offset, offset))
            self._editor.verticalScrollBar().setValue(scrolled)
        return True

    def ignore(self, spot: Spot) -> None:
        if not self.is_current(spot):
            return
        self._live.ignore_mark(spot.paragraph, spot.mark)
        self._note_dismissal(spot)

    def ignore_all(self, spot: Spot) -> None:
        self._live.drop_word(spot.question.word, for_good=True)
        self._note_dismissal(spot)

    def add_to_dictionary(self, spot: Spot) -> None:
        self._live.drop_word(spot.question.word, for_good=False)
        # A personal word is accepted with its possessive, but not the other way round.
        word = spot.question.word.removesuffix("'s").removesuffix("’s")
        self._services.checker.change(lambda session: session.add_word(word))
        self._services.status.emit(f"Added “{word}” to your words.")

    def _replacement(self, paragraph: int, mark: Mark, text: str) -> Replacement:
        """Where a finding runs over a line end, the line ends at the next space instead."""
        wider = self._document.paragraphs.text_of(paragraph, mark._replace(end=mark.end + 1))
        if "\n" in wider and wider.endswith(" "):
            return paragraph, mark.start, mark.end + 1, text + "\n"
        return paragraph, mark.start, mark.end, text

    def _note_dismissal(self, spot: Spot) -> None:
        if spot.mark.kind == "confused":
            self._services.checker.change(partial(jobs.dismiss, question=spot.question))

    def _teach(self, spot: Spot, text: str, suggested: bool) -> None:
        if spot.mark.kind == "repeated" or text == spot.question.word:
            return
        if suggested:
            job = partial(jobs.learn_accepted, question=spot.question, intended=text)
        else:
            job = partial(jobs.learn_mended, question=spot.question, mended=text)
        self._lessons.teach(job, self._document.availableUndoSteps())


def _recased(correction: str, corrected: str, other: str) -> str:
    """The correction of `corrected` for another occurrence: with Teh → The, teh → the."""
    from spellgui.text.casing import is_shouted, styled_like

    if other == corrected:
        return correction
    if is_shouted(corrected) or (corrected[:1].isupper() and correction[1:].islower()):
        # Should that have been a name, the next check says so.
        correction = correction.lower()
    return styled_like(other, [correction.replace("’", "'")], nearby=correction)[0]
