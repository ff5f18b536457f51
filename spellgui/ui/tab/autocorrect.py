"""Corrects a word just typed when the model is very sure. One key takes it back.

It teaches nothing: the model would only be learning its own guesses.
"""

import re
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QTextCursor

from spellgui.engine.reasons import SPELLING
from spellgui.service.document import OpenDocument
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import MenuItems, Propose
from spellgui.text.spans import trim_to_letters, within_sentence
from spellgui.text.tokens import APOSTROPHES, HYPHENS, fold
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.corrections import Corrections

SURE = 0.95
_BREAKS_OFF = frozenset(f"{APOSTROPHES}{HYPHENS}–—")
_LONGEST_PARTICLE = 3


def is_safe(request: Propose, correction: str) -> bool:
    """Whether nothing suggests that the word was meant. The model's certainty does not see this."""
    word, left, right = request.word, request.left, request.right
    # A capital inside a sentence or a word more likely means a name than a slip.
    starts_sentence = not any(map(str.isalnum, within_sentence(left, "")[0]))
    is_name = not (word.islower() or (starts_sentence and word[1:].islower()))
    is_fragment = (  # talkin', 'tis, wha—, colo(u)r
        not _BREAKS_OFF.isdisjoint(left[-1:] + right[:1])
        or any(map(str.isalnum, re.split(r"\s", right, maxsplit=1)[0]))
    )
    is_abbreviation = right.startswith(".") and fold(correction).startswith(fold(word))
    is_particle = len(word) <= _LONGEST_PARTICLE and fold(correction) == fold(word)  # de, al
    return not (is_name or is_fragment or is_abbreviation or is_particle)


class Autocorrect(QObject):
    def __init__(
        self, editor: Editor, checked: OpenDocument, corrections: Corrections, services: Services
    ) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.text
        self._checked = checked
        self._corrections = corrections
        self._services = services
        self._unchecked: list[QTextCursor] = []
        self._refused: set[str] = set()
        self._is_backspace_armed = False
        editor.caret_word.finished.connect(self._on_word_finished)
        editor.history_moved.connect(self._on_history_moved)

    def _on_word_finished(self, paragraph: int, start: int, end: int) -> None:
        if self._services.preferences.autocorrect and self._services.client.is_ready:
            start, end = trim_to_letters(self._document.paragraphs.texts[paragraph], start, end)
            self._unchecked.append(self._document.cursor_over(paragraph, start, start))

    def _on_history_moved(self) -> None:
        self._unchecked.clear()
        self._editor.take_back = None

    def look_at_words(self) -> None:
        words, self._unchecked = self._unchecked, []
        for word in words:
            if not self._checked.is_checked(word.blockNumber()):
                self._unchecked.append(word)
            elif (finding := self._finding_at(word)) and fold(
                finding.request.word
            ) not in self._refused:
                receiver = partial(self._correct, word, finding.request.word)
                self._services.client.ask(finding.request, receiver)

    def _finding_at(self, word: QTextCursor) -> LocatedFinding | None:
        paragraph, start = self._document.locate(word.position())
        for mark in self._editor.shown_marks(paragraph):
            if mark.start == start and mark.reason is SPELLING:
                return self._document.paragraphs.finding(paragraph, mark)
        return None

    def _correct(self, word: QTextCursor, typed: str, menu_items: MenuItems | None) -> None:
        finding = self._finding_at(word)
        if not (
            menu_items
            and menu_items[0].probability >= SURE
            and finding
            and finding.request.word == typed
            and is_safe(self._as_written(finding), menu_items[0].text)
        ):
            return
        correction = menu_items[0].text
        if self._corrections.replace(finding, correction):
            span = self._document.cursor_over(
                finding.paragraph, finding.mark.start, finding.mark.start
            )
            self._is_backspace_armed = True
            self._editor.take_back = partial(self._take_back, span, typed, correction)
            self._services.status.emit(f"Changed “{typed}” to “{correction}”. Esc takes it back.")

    def _as_written(self, finding: LocatedFinding) -> Propose:
        sides = self._document.paragraphs.surroundings(finding.paragraph, finding.mark)
        return Propose(finding.request.word, *sides)

    def _take_back(self, at: QTextCursor, typed: str, correction: str, by_backspace: bool) -> bool:
        """Escape works while the correction stands; Backspace only until the next word begins."""
        paragraphs, caret = self._document.paragraphs, self._editor.textCursor()
        paragraph, start = self._document.locate(at.position())
        mark = Mark(start, start + len(correction), SPELLING)
        if paragraphs.text_of(paragraph, mark) != correction:
            return False
        if by_backspace and (caret.hasSelection() or not self._is_just_after(paragraph, mark)):
            self._is_backspace_armed = False
        if by_backspace and not self._is_backspace_armed:
            return False
        self._editor.take_back = None
        self._refused.add(fold(typed))
        self._services.status.emit(f"“{typed}” will be left as you type it.")
        return self._corrections.replace(paragraphs.finding(paragraph, mark), typed)

    def _is_just_after(self, paragraph: int, mark: Mark) -> bool:
        caret_paragraph, caret = self._document.locate(self._editor.textCursor().position())
        between = self._document.paragraphs.texts[paragraph][mark.end : caret]
        return caret_paragraph == paragraph and bool(between) and not any(map(str.isalnum, between))
