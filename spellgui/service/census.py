"""Keeps count of a whole document's terms, which tell a name from a slip anywhere in it.

The text is counted in sections, and one that reads as before is not counted again.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from spellgui.service.jobs import Job, Request
from spellgui.service.text_copy import TextCopy, join
from spellgui.text.terms import DocumentTerms

_SHORTEST_SECTION, _LONGEST_SECTION = 2_000, 20_000  # characters
_ONE_CUT_IN = 8

_Known = Mapping[int, Counter[str]]  # by the hash of a section


class Recounted(NamedTuple):
    terms: DocumentTerms
    affected: list[range]  # paragraphs that hold a term which may now be judged otherwise
    known: _Known


class Recount(Request[Recounted]):
    masked: tuple[str, ...]
    folds: bytes
    is_formatted: bool
    known: _Known

    def run(self, job: Job[Any]) -> Recounted:
        sections: dict[range, Counter[str]] = {}
        known, total = dict[int, Counter[str]](), Counter[str]()
        for span in self._sections():
            text = join(self.masked[span.start : span.stop], self.folds[span.start : span.stop])
            text = text.replace("\n", "\n\n") if self.is_formatted else text
            if (counts := self.known.get(key := hash(text))) is None:
                job.give_way()
                if job.is_cancelled:  # by an edit; what has been counted need not be again
                    return Recounted(DocumentTerms({}), [], {**self.known, **known})
                counts = job.passages.count_terms(text)
            sections[span] = known[key] = counts
            total.update(counts)
        old = job.own.terms or DocumentTerms({})
        # After a reset the same counts may mean something else: a name has been accepted.
        if dict(total) == old.counts and self.known:
            return Recounted(old, [], known)
        terms = DocumentTerms(total)
        changed = terms.changed_since(old)
        affected = [span for span, counts in sections.items() if not changed.isdisjoint(counts)]
        return Recounted(terms, affected, known)

    def _sections(self) -> Iterator[range]:
        """Cut at blank lines chosen by the text above them, so that an edit moves few cuts."""
        first = size = 0
        for n, text in enumerate(self.masked):
            is_chosen = len(self.masked[n - 1]) % _ONE_CUT_IN == 0
            may_cut = is_chosen and (self.is_formatted or not text)
            if size > (_SHORTEST_SECTION if may_cut else _LONGEST_SECTION):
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
        self._known: _Known = {}
        self.is_first = True
        self.outdate()

    def outdate(self) -> None:
        self.is_due, self._is_awaited = True, False

    def take(self) -> Recount:
        self._is_awaited, text = True, self._text
        return Recount(tuple(text.masked), bytes(text.folds), text.is_formatted, self._known)

    def deliver(self, request: Recount, answer: Recounted | None) -> Recounted | None:
        """The answer, unless it is stale. Its sections' counts outlast an edit."""
        if answer and request.known is self._known:
            self._known = answer.known
        if not self._is_awaited:
            return None
        self.is_due = self.is_first = self._is_awaited = False
        return answer
