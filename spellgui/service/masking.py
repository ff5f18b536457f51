"""Keeps the masked copy of a marked-up document true.

One backtick can change what is prose to the end of the file, so the whole text is masked again
after an edit, off the window's thread, and no markup's syntax is known here. That takes too long
to do for each word of a book. There a guess for the edited paragraphs serves until a pause, and the
masking is done in another process, since a parser keeps the GIL until it has read all.
"""

from typing import Any

from spellgui.service.jobs import Job, Lane, Request
from spellgui.service.paragraphs import Edit
from spellgui.service.text_copy import TextCopy, cut_like, join
from spellgui.text.masks import MASK, mask

_LONGEST_GUESSED = 1_000  # characters of an edit


class Remask(Request[list[tuple[int, str]]]):
    """The paragraphs that are to be masked otherwise, each with its number."""

    lane = Lane.ASIDE
    texts: tuple[str, ...]
    folds: bytes
    masked: tuple[str, ...]
    markup: str

    def run(self, job: Job[Any]) -> list[tuple[int, str]]:
        whole = mask(join(self.texts, self.folds), self.markup)
        masked = cut_like(whole, self.texts, self.folds)
        return [(n, row) for n, row in enumerate(masked) if row != self.masked[n]]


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

    def follow(self, edit: Edit) -> None:
        if self.markup != "plain":
            self.is_exact = self._is_awaited = False
            self.is_usable &= self._text.is_long and edit.added + edit.removed <= _LONGEST_GUESSED
            self._unguessed[edit.first : edit.first + edit.old_count] = b"\1" * edit.new_count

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
        return kind(tuple(text.texts), bytes(text.folds), tuple(text.masked), self.markup)

    def deliver(self, request: Remask, answer: list[tuple[int, str]] | None) -> list[int]:
        """The paragraphs that now read differently. After a failure, the guesses have to do."""
        if not self._is_awaited:
            return []
        self._is_awaited, self.is_exact, self.is_usable = False, True, True
        self._unguessed = bytearray(len(self._unguessed))
        if answer is None:
            return []
        self._text.masked = masked = list(request.masked)
        for n, row in answer:
            masked[n] = row
        return [n for n, _ in answer]
