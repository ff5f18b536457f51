"""Keeps count of a whole document's terms, which tell a name from a slip anywhere in it.

The text is counted in pieces, and a piece that reads as before is not counted again.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from spellgui.service.text_copy import TextCopy, join
from spellgui.text.terms import DocumentTerms

_SHORTEST_PIECE, _LONGEST_PIECE = 2_000, 20_000  # characters
_ONE_CUT_IN = 8

_Known = dict[int, Counter[str]]  # by the hash of a piece


class Recounted(NamedTuple):
    terms: DocumentTerms
    affected: list[range]  # paragraphs that hold a term which may now be judged otherwise


class Recount(NamedTuple):
    """A snapshot for another thread."""

    masked: list[str]
    folds: bytes
    old: DocumentTerms
    known: _Known
    is_formatted: bool = False

    def run(self, count: Callable[[str], Counter[str]]) -> Recounted:
        """Leaves the counts of just this text's pieces in `known`, for the next time."""
        hashes: dict[range, int] = {}
        total: Counter[str] = Counter()
        for span in self._pieces():
            text = join(self.masked[span.start : span.stop], self.folds[span.start : span.stop])
            text = text.replace("\n", "\n\n") if self.is_formatted else text
            key = hashes[span] = hash(text)
            if key not in self.known:
                self.known[key] = count(text)
            total.update(self.known[key])
        for key in self.known.keys() - hashes.values():
            del self.known[key]
        if dict(total) == self.old.counts:
            return Recounted(self.old, [])
        terms = DocumentTerms(total)
        changed = terms.changed_since(self.old)
        held = (span for span, key in hashes.items() if not changed.isdisjoint(self.known[key]))
        return Recounted(terms, list(held))

    def _pieces(self) -> Iterator[range]:
        """Cut at blank lines chosen by the text above them, so that an edit moves few cuts."""
        first = size = 0
        for n, text in enumerate(self.masked):
            is_chosen = (self.is_formatted or not text) and len(
                self.masked[n - 1]
            ) % _ONE_CUT_IN == 0
            if size > (_SHORTEST_PIECE if is_chosen else _LONGEST_PIECE):
                yield range(first, n)
                first, size = n, 0
            size += len(text) + 1
        yield range(first, len(self.masked))


class Census:
    def __init__(self, text: TextCopy) -> None:
        self._text = text
        self.reset()

    def reset(self) -> None:
        """Other words are unknown now, or it is another text."""
        self._known: _Known = {}  # a new one: a count that is under way still fills the old
        self.is_first = True
        self.outdate()

    def outdate(self) -> None:
        self.is_due, self._is_awaited = True, False

    def take(self, old: DocumentTerms) -> Recount:
        self._is_awaited = True
        text = self._text
        return Recount(text.masked.copy(), bytes(text.folds), old, self._known, text.is_formatted)

    def deliver(self, answer: Recounted | None) -> Recounted | None:
        """The answer, unless it is stale."""
        if not self._is_awaited:
            return None
        self.is_due = self.is_first = self._is_awaited = False
        return answer
