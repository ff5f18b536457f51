"""Where edits are made: in running text, and not inside a quotation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spellgui.engine import reasons
from spellgui.engine.sentence.edits.proposals import TaggedEdit
from spellgui.engine.sentence.sentences import MOST_WORDS
from spellgui.engine.tokenizer import Passage
from spellgui.text.running_text import paragraphs, quotations

_LAST_MARKS = (reasons.FULL_STOP, reasons.QUESTION_MARK)
_MARKS = (*_LAST_MARKS, reasons.RUN_ON, reasons.COMMA, reasons.SPARE_COMMA, reasons.HYPHEN)
_CUT = 2  # words on each side of a cut through a long sentence, which were read without context


class EditScope:
    def __init__(self, passage: Passage) -> None:
        self._passage = passage
        # For each word, and for the end of the text.
        self._paragraph = np.full(len(passage) + 1, -1)
        self._is_quoted = np.zeros(len(passage) + 1, bool)
        self._may_be_heading = np.zeros(len(passage) + 1, bool)
        for number, paragraph in enumerate(paragraphs(passage.text)):
            words = self._words(paragraph.start, paragraph.end)
            self._paragraph[words], self._may_be_heading[words] = number, paragraph.may_be_heading
            for start, end in quotations(passage.text, paragraph):
                self._is_quoted[self._words(start, end)] = True

    def is_quoted(self, word: int) -> bool:
        return bool(self._is_quoted[word])

    def allowed(self, edits: list[TaggedEdit], words: range) -> Iterator[TaggedEdit]:
        """Of the sentence that has these words."""
        first = words.start + _CUT * self._is_cut(words.start)
        last = words.stop - _CUT * (len(words) == MOST_WORDS and self._is_cut(words.stop))
        is_run_on = any(each.reason is reasons.RUN_ON and each.chance > 0.5 for each in edits)
        for edit in edits:
            at = words.start + edit.word
            if not first <= at <= last:
                continue
            if edit.reason not in _MARKS:
                opens_heading = self._may_be_heading[at] and at == words.start
                if self._paragraph[at] >= 0 and not (self._is_quoted[at] or opens_heading):
                    yield edit
            elif self._paragraph[at - 1] >= 0 and not self._is_quoted[at - 1 : at + 1].all():
                if self._paragraph[at] == self._paragraph[at - 1]:
                    yield edit
                elif is_run_on or not self._may_be_heading[at - 1]:
                    yield from _as_last_mark(edit)

    def _is_cut(self, word: int) -> bool:
        passage = self._passage
        return (
            0 < word < len(passage)
            and not passage.may_open_sentence[word]
            and (self._paragraph[word - 1] == self._paragraph[word])
        )

    def _words(self, start: int, end: int) -> slice:
        return slice(*np.searchsorted(self._passage.starts, (start, end)))


def _as_last_mark(edit: TaggedEdit) -> Iterator[TaggedEdit]:
    """A paragraph that lacks its last stop was read with the next one, if no empty line follows."""
    if edit.reason is reasons.RUN_ON:
        yield replace(edit, reason=reasons.FULL_STOP)
    elif edit.reason in _LAST_MARKS:
        yield edit
