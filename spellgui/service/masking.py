"""Keeps the masked copy of a marked-up document true.

One backtick can change what is prose to the end of the file, so the whole text is masked again
after an edit, off the window's thread, and no markup's syntax is known here. That takes too long
to do for each word of a book. There a guess for the edited paragraphs serves until a pause, and the
masking is done in another process, since a parser keeps the GIL until it has read all.
"""

from bisect import bisect_right
from itertools import accumulate
from typing import Any

from spellgui.service.jobs import Job, Lane, Request
from spellgui.service.paragraphs import Edit
from spellgui.service.text_copy import TextCopy, cut_like, join
from spellgui.text.file_marks import FileMarks, LanguageMark
from spellgui.text.masks import MASK, joined, mask, with_languages

_LONGEST_GUESSED = 1_000  # characters of an edit

Languages = tuple[LanguageMark, ...]  # in one paragraph, with its line end
Row = tuple[int, str, Languages]


class Remask(Request[list[Row]]):
    """The paragraphs that are to be masked or marked otherwise, each with its number."""

    lane = Lane.ASIDE
    texts: tuple[str, ...]
    folds: bytes
    masked: tuple[str, ...]
    languages: tuple[Languages, ...]
    markup: str

    def run(self, job: Job[Any]) -> list[Row]:
        whole, marks = with_languages(join(self.texts, self.folds), self.markup)
        rows = enumerate(
            zip(cut_like(whole, self.texts, self.folds), self._dealt(marks), strict=True)
        )
        return [(n, *row) for n, row in rows if row != (self.masked[n], self.languages[n])]

    def _dealt(self, marks: Languages) -> list[Languages]:
        dealt: list[Languages] = [()] * len(self.texts)
        lengths = zip(self.texts, self.folds[1:] + b"\0", strict=True)
        starts = [0, *accumulate(len(text) + (not goes_on) for text, goes_on in lengths)]
        for start, end, tag in marks:
            for n in range(bisect_right(starts, start) - 1, bisect_right(starts, end - 1)):
                own = max(start, starts[n]) - starts[n], min(end, starts[n + 1]) - starts[n]
                dealt[n] += (LanguageMark(*own, tag),)
        return dealt


class RemaskApart(Remask):
    lane = Lane.APART


class Masking:
    def __init__(self, text: TextCopy) -> None:
        self._text = text
        self.reset("plain")

    def reset(self, markup: str) -> None:
        self.markup = markup
        if not self._text.is_formatted:
            self._text.masked = self._text.texts
        self.is_exact = self.is_usable = markup == "plain"
        self._is_awaited = False
        self._unguessed = bytearray(len(self._text.texts))
        self._languages: list[Languages] = [()] * len(self._text.texts)

    def marks(self, span: range) -> FileMarks:
        return FileMarks(
            tuple(
                joined(
                    LanguageMark(at + start, at + end, tag)
                    for n, at in zip(span, self._text.starts(span), strict=False)
                    for start, end, tag in self._languages[n]
                )
            )
        )

    def follow(self, edit: Edit) -> None:
        if self.markup != "plain":
            # Until it is masked again, all that was edited has the language that some of it had.
            old = slice(edit.first, edit.first + edit.old_count)
            tags = [own[0].tag for own in self._languages[old] if own][:1]
            self._languages[old] = [
                tuple(LanguageMark(0, self._text.length(n), tag) for tag in tags)
                for n in range(edit.first, edit.first + edit.new_count)
            ]
            self.is_exact = self._is_awaited = False
            self.is_usable &= self._text.is_long and edit.added + edit.removed <= _LONGEST_GUESSED
            self._unguessed[old] = b"\1" * edit.new_count

    def guess(self) -> None:
        """Hide also what each edited paragraph would hide alone. In doubt a mark can wait."""
        texts, masked = self._text.texts, self._text.masked
        while (n := self._unguessed.find(1)) >= 0:
            self._unguessed[n] = 0
            pairs = zip(masked[n], mask(texts[n], self.markup), strict=True)
            masked[n] = "".join(MASK if carried == MASK else alone for carried, alone in pairs)

    def take(self) -> Remask:
        self._is_awaited = True
        text = self._text
        kind = RemaskApart if text.is_long and self.is_usable else Remask  # a process takes a while
        known = tuple(text.masked), tuple(self._languages)
        return kind(tuple(text.texts), bytes(text.folds), *known, self.markup)

    def deliver(self, request: Remask, answer: list[Row] | None) -> list[int]:
        """The paragraphs that now read differently. After a failure, the guesses have to do."""
        if not self._is_awaited:
            return []
        self._is_awaited, self.is_exact, self.is_usable = False, True, True
        self._unguessed = bytearray(len(self._unguessed))
        if answer is None:
            return []
        self._text.masked = masked = list(request.masked)
        for n, row, languages in answer:
            masked[n], self._languages[n] = row, languages
        return [row[0] for row in answer]
