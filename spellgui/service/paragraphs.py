"""A copy of a document's paragraphs, with the marks on each. Lives on the window's thread."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, compress, count
from typing import NamedTuple

from spellgui.engine.reasons import EDITS
from spellgui.service.marks import (
    Mark,
    Pass,
    by_paragraph,
    follow_edit,
    furthest_end,
    merge,
    pack,
    unpack,
)
from spellgui.service.requests import Propose
from spellgui.service.text_copy import TextCopy, join
from spellgui.text.context import cut_context
from spellgui.text.file_marks import NO_MARKS, FileMarks
from spellgui.text.spans import shared_ends
from spellgui.text.tokens import fold

FURTHEST_OVERHANG = 3  # paragraphs that a mark may run on into: a line end, with folds beside it


class Edit(NamedTuple):
    """From paragraph `first` on, `old_count` paragraphs became `new_count`.

    `start` and the `touched` marks count code points from the start of `first` in `old_text`.
    """

    first: int
    old_count: int
    new_count: int
    old_text: str
    start: int
    removed: int
    added: int
    touched: tuple[Mark, ...]


class LocatedFinding(NamedTuple):
    """A finding in a document, as it was when somebody looked."""

    paragraph: int
    mark: Mark
    request: Propose  # the word as it is written, its masked context and its evidence


class Paragraphs(TextCopy):
    def __init__(self) -> None:
        # Whether a paragraph may be a sentence: a formatted text knows its headings and cells.
        self.is_running_text: Callable[[int], bool] = lambda _paragraph: True
        self.file_marks: Callable[[range], FileMarks] = lambda _paragraphs: NO_MARKS
        self.reset([""])

    def reset(self, texts: list[str], folds: bytes | None = None) -> None:
        super().reset(texts, folds)
        self.word_count = _count_words(texts)
        self.clear_marks()

    def clear_marks(self) -> None:
        self.mark_count = 0
        self._marks = [""] * len(self.texts)
        # 1 for a paragraph with an open mark: find() then skips a book's worth in microseconds.
        self.flagged = bytearray(len(self.texts))

    def replace(
        self, first: int, old_count: int, texts: list[str], folds: bytes, head: int, tail: int
    ) -> Edit | None:
        """Follow an edit that left at least `head` and `tail` characters at the two ends alone."""
        end = first + old_count
        span, old_texts = range(first, end), self.texts[first:end]
        if old_texts == texts and self.folds[first + 1 : end] == folds[1:]:
            return None
        old, new = self.joined(span), join(texts, folds)
        start, removed, added = _changed_span(old, new, head, tail)
        self.word_count += _count_words(texts) - _count_words(old_texts)
        for above, mark in list(self._reaching_into(first)):
            if follow_edit([mark], start, removed, added, new)[1]:
                self.drop(above, {mark.moved(self.starts(range(above, first))[-1])})
        is_after_marks = old_count == len(texts) == 1 and furthest_end(self._marks[first]) < start
        old_marks = [] if is_after_marks else self._joined_marks(span)
        self._rewrite_text(span, texts, folds, start, removed, new[start : start + added])
        if old_count == len(texts) == 1 and not old_marks:  # most keys
            return Edit(first, 1, 1, old, start, removed, added, ())
        spared, touched = follow_edit(old_marks, start, removed, added, new)
        marks = by_paragraph(spared, self.starts(range(first, first + len(texts))))
        if old_count == len(texts) > 1:  # scattered changes, as Replace All makes them
            for n, text in enumerate(texts):
                if text == old_texts[n] and furthest_end(self._marks[first + n]) <= len(text):
                    marks[n] = self._marks[first + n]
        self._store(first, end, marks)
        return Edit(first, old_count, len(texts), old, start, removed, added, tuple(touched))

    def spared_by(self, paragraph: int, changes: list[tuple[int, int, str]]) -> list[Mark]:
        """Where the marks will be that these changes, in order, do not touch."""
        ends = [end for _, end, _ in changes]
        shifts = [0, *accumulate(len(text) - (end - start) for start, end, text in changes)]
        spared = []
        for mark in unpack(self._marks[paragraph]):
            before = bisect_left(ends, mark.start)
            if before == len(changes) or changes[before][0] > mark.end:
                spared.append(mark.moved(shifts[before]))
        return spared

    def put_back(self, paragraph: int, marks: list[Mark]) -> None:
        length = len(self.texts[paragraph])
        self._rewrite(paragraph, [mark for mark in marks if mark.end <= length])

    def set_marks(self, which: Pass, first: int, found: tuple[str, ...]) -> list[int]:
        """Take a pass's results, and say which paragraphs have other marks now."""
        end = first + len(found)
        old, new = self._marks[first:end], list(found)
        for n, packed in enumerate(old):
            if new[n] and which is Pass.SLOW and not self.is_running_text(first + n):
                new[n] = pack([mark for mark in unpack(new[n]) if mark.reason not in EDITS])
            if packed != new[n] and (packed or which is Pass.SLOW):
                new[n] = pack(merge(which, unpack(packed), unpack(new[n])))
        self._store(first, end, new)
        return [first + n for n, packed in enumerate(old) if packed != new[n]]

    def marks(self, paragraph: int) -> list[Mark]:
        """The open marks that start in a paragraph."""
        return [mark for mark in unpack(self._marks[paragraph]) if mark.is_open]

    def has_marks(self, first: int, end: int) -> bool:
        """Of any sort. It is quick, for most keys."""
        return any(self._marks[max(first, 0) : end])

    def underlined(self, paragraph: int) -> list[Mark]:
        """Faint marks too."""
        return [mark for mark in unpack(self._marks[paragraph]) if not mark.is_withdrawn]

    def overhanging(self, paragraph: int) -> list[tuple[int, Mark]]:
        """The shown marks that run on into a paragraph: their own one, and as seen from here."""
        return [each for each in self._reaching_into(paragraph) if not each[1].is_withdrawn]

    def mark_at(self, paragraph: int, offset: int) -> tuple[int, Mark] | None:
        for mark in self.underlined(paragraph):
            if mark.start <= offset <= mark.end:
                return paragraph, mark
        for above, mark in self.overhanging(paragraph):
            if offset <= mark.end:
                return above, mark.moved(self.starts(range(above, paragraph))[-1])
        return None

    def flagged_between(self, first: int, end: int) -> Iterator[int]:
        while (first := self.flagged.find(1, first, end)) >= 0:
            yield first
            first += 1

    def next_mark(self, paragraph: int, offset: int) -> tuple[int, Mark] | None:
        """The first mark that starts at or after this place, going round at the end."""
        for mark in self.marks(paragraph):
            if mark.start >= offset:
                return paragraph, mark
        found = self.flagged.find(1, paragraph + 1)
        found = self.flagged.find(1) if found < 0 else found
        return None if found < 0 else (found, self.marks(found)[0])

    def previous_mark(self, paragraph: int, offset: int) -> tuple[int, Mark] | None:
        """The last mark that starts before this place, going round at the start."""
        for mark in reversed(self.marks(paragraph)):
            if mark.start < offset:
                return paragraph, mark
        found = self.flagged.rfind(1, 0, paragraph)
        found = self.flagged.rfind(1) if found < 0 else found
        return None if found < 0 else (found, self.marks(found)[-1])

    def marks_on(self, word: str) -> list[tuple[int, Mark]]:
        """Every shown mark whose text is `word`, once both are folded."""
        word = fold(word)
        start = word.partition(" ")[0]
        return [
            (paragraph, mark)
            for paragraph in compress(count(), self._marks)
            if start in fold(self.between(paragraph, 0, furthest_end(self._marks[paragraph])))
            for mark in self.underlined(paragraph)
            if fold(self.text_of(paragraph, mark)) == word
        ]

    def drop(self, paragraph: int, marks: Iterable[Mark]) -> None:
        """With those of the other pass on the same words."""
        spans = {mark[:2] for mark in marks}
        self._rewrite(paragraph, [m for m in unpack(self._marks[paragraph]) if m[:2] not in spans])

    def revise(self, revised: Callable[[Mark], Mark | None]) -> None:
        """Every mark of the document; None drops it."""
        for paragraph in compress(count(), self._marks):
            old = unpack(self._marks[paragraph])
            if (new := tuple(filter(None, map(revised, old)))) != old:
                self._rewrite(paragraph, new)

    def text_of(self, paragraph: int, mark: Mark) -> str:
        return self.between(paragraph, mark.start, mark.end)

    def finding(self, paragraph: int, mark: Mark) -> LocatedFinding:
        left, right = self.context(paragraph, mark.start, mark.end)
        request = Propose(self.text_of(paragraph, mark), left, right, mark.evidence)
        return LocatedFinding(paragraph, mark, request)

    def surroundings(self, paragraph: int, mark: Mark) -> tuple[str, str]:
        """The two sides of a mark as they are written, for the writer to read."""
        left, word, right = self.sides(paragraph, mark.start, mark.end)
        left, right = self.spaced(left), self.spaced(right)
        return cut_context(left + word + right, len(left), len(left) + len(word))

    def _reaching_into(self, paragraph: int) -> Iterator[tuple[int, Mark]]:
        if not self.has_marks(paragraph - FURTHEST_OVERHANG, paragraph):
            return
        distance = 0
        for above in range(paragraph - 1, max(paragraph - FURTHEST_OVERHANG, 0) - 1, -1):
            distance += self.length(above)
            if self._marks[above] and furthest_end(self._marks[above]) >= distance:
                marks = unpack(self._marks[above])
                yield from ((above, m.moved(-distance)) for m in marks if m.end >= distance)

    def _joined_marks(self, span: range) -> list[Mark]:
        if not self.has_marks(span.start, span.stop):
            return []
        places = zip(span, self.starts(span), strict=False)
        return [mark.moved(start) for n, start in places for mark in unpack(self._marks[n])]

    def _rewrite(self, paragraph: int, marks: Iterable[Mark]) -> None:
        self._store(paragraph, paragraph + 1, [pack(marks)])

    def _store(self, first: int, end: int, marks: list[str]) -> None:
        counts = [_count_open(packed) if packed else 0 for packed in marks]
        self.mark_count += sum(counts) - sum(map(_count_open, filter(None, self._marks[first:end])))
        self._marks[first:end] = marks
        self.flagged[first:end] = map(bool, counts)


def _count_open(packed: str) -> int:
    return sum(mark.is_open for mark in unpack(packed))


def _count_words(texts: list[str]) -> int:
    return sum(map(len, map(str.split, texts)))


def _changed_span(old: str, new: str, head: int, tail: int) -> tuple[int, int, int]:
    """Qt reports more than what changed after an input method or a compound edit."""
    shorter = min(len(old), len(new))
    head = min(head, shorter)
    tail = min(tail, shorter - head)
    gone, come = old[head : len(old) - tail], new[head : len(new) - tail]
    if gone and come:
        more_head, more_tail = shared_ends(gone, come)
        head, tail = head + more_head, tail + more_tail
    return head, len(old) - head - tail, len(new) - head - tail
