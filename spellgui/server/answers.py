"""A text's marks and suggestions as they become ready, and the cache that they come through."""

from collections import Counter, OrderedDict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, groupby, islice, pairwise
from typing import Any, NamedTuple

from spellgui.engine.reasons import Reason
from spellgui.service.changes import LookAtProfile
from spellgui.service.document import REACH
from spellgui.service.jobs import Job, Reply, Request
from spellgui.service.marks import Mark, Pass, merge, unpack
from spellgui.service.requests import (
    CheckParagraphs,
    MenuItems,
    Propose,
    ReadSentences,
    message_for,
)
from spellgui.text.context import cut_context
from spellgui.text.masks import mask
from spellgui.text.spans import first_words, last_words
from spellgui.text.terms import DocumentTerms
from spellgui.text.utterances import utterances

_BATCH = 32  # marks that get their suggestions before another client has a turn
_KEPT = {CheckParagraphs: 200, ReadSentences: 5_000, Propose: 5_000}  # replies of each kind


class Match(NamedTuple):
    start: int
    end: int
    reason: Reason
    suggestions: MenuItems
    message: str
    language: str  # the dictionary of its passage, if that is another


@dataclass
class MarkedSentence:
    """Sentences adjoin: each has the space that follows it."""

    start: int
    end: int
    matches: list[Match]


class ReplyCache:
    """By a hash, and so without the text. Each kind of request belongs to one thread."""

    def __init__(self) -> None:
        self._replies = {kind: OrderedDict[int, Any]() for kind in _KEPT}

    def get(self, request: Request[Reply], *state: object) -> Reply | None:
        replies, key = self._place(request, state)
        if key in replies:
            replies.move_to_end(key)
        return replies.get(key)

    def put(self, request: Request[Reply], reply: Reply, *state: object) -> None:
        replies, key = self._place(request, state)
        replies[key] = reply
        if len(replies) > _KEPT[type(request)]:
            replies.popitem(last=False)

    def run(self, request: Request[Reply], job: Job[Any], *state: object) -> Reply:
        state = job.setup, job.own.mixing, *state
        reply = self.get(request, *state)
        if reply is None:
            self.put(request, reply := request.run(job), *state)
        return reply

    def _place(self, request: Any, state: object) -> tuple[OrderedDict[int, Any], int]:
        return self._replies[type(request)], hash((*vars(request).values(), state))


class Answer:
    """What takes a `job` runs on the worker. For most paragraphs, its first turn does it all."""

    def __init__(self, text: str, unmarked: frozenset[str], cache: ReplyCache, job: Job[Any]):
        self._text, self._masked, self._unmarked, self._cache = text, mask(text), unmarked, cache
        self._ranking_stamp, self.finding_stamp = LookAtProfile().run(job)
        self._starts = _sentence_starts(text)
        self.unchecked = _parts_of(self._starts)
        self._uncounted = self.unchecked.copy() if self.unchecked[1:] else []
        self._counts = Counter[str]()
        self._terms: DocumentTerms | None = None  # a text of one part shows its own
        self.marks: list[list[Mark]] = []  # by sentence
        self._suggestions: dict[Mark, MenuItems | None] = {}
        self.unbuilt: set[str] = set()  # the dictionaries whose suggestions are not prepared yet
        self.check_part(job)

    def check_part(self, job: Job[Any]) -> None:
        """One turn. All parts are first counted, since the whole text tells a name from a slip."""
        if self._uncounted:
            part = self._uncounted.pop()
            text = self._masked[self._starts[part.start] : self._starts[part.stop]]
            self._counts.update(job.passages.count_terms(text))
            self._terms = None if self._uncounted else DocumentTerms(self._counts)
            return
        part, job.own = self.unchecked.pop(0), job.own._replace(terms=self._terms)
        request = CheckParagraphs(*self._in_context(part), self._unmarked)
        packed = self._cache.run(request, job, self.finding_stamp, *self._counts.items()) or ()
        self.marks += map(self._placed, part, packed)
        if not self.unchecked:
            self.suggest(self.lacking(chain(*self.marks)), job)

    def lacking(self, marks: Iterable[Mark]) -> list[Mark]:
        """The next batch of those that have no suggestions yet."""
        return list(islice((mark for mark in marks if mark not in self._suggestions), _BATCH))

    def suggest(self, marks: list[Mark], job: Job[Any]) -> None:
        for mark in marks:
            sides = cut_context(self._masked, mark.start, mark.end)
            request = Propose(self._text[mark.start : mark.end], *sides, mark.evidence)
            if job.session_in(mark.evidence.language).can_suggest:
                self._suggestions[mark] = self._cache.run(request, job, self._ranking_stamp)
            else:
                self._suggestions[mark] = None
                self.unbuilt.add(mark.evidence.language or job.setup.language or "")

    def reading_of(self, number: int) -> ReadSentences:
        """The helper keeps its own work by sentence."""
        return ReadSentences(*self._in_context(range(number, number + 1)), self._unmarked)

    def merged_with(self, number: int, packed: str) -> list[Mark]:
        marks = merge(Pass.SLOW, self.marks[number], self._placed(number, packed))
        return [mark for mark in marks if not mark.is_withdrawn]

    def sentences(self) -> list[MarkedSentence]:
        return [
            MarkedSentence(*span, list(map(self._match, marks)))
            for span, marks in zip(pairwise(self._starts), self.marks, strict=True)
        ]

    def _in_context(self, sentences: range) -> tuple[str, tuple[int, ...]]:
        """With as much around them as a check may read, and where they start in that."""
        start, *_, end = starts = self._starts[sentences.start : sentences.stop + 1]
        left = last_words(self._masked[max(start - REACH - 1, 0) : start], REACH)
        right = first_words(self._masked[end : end + REACH + 1], REACH)
        return left + self._masked[start:end] + right, tuple(len(left) + n - start for n in starts)

    def _match(self, mark: Mark) -> Match:
        word, items = self._text[mark.start : mark.end], self._suggestions.get(mark)
        message = message_for(word, mark.reason, items)
        return Match(*mark[:3], items or (), message, mark.evidence.language)

    def _placed(self, number: int, packed: str) -> list[Mark]:
        return [mark.moved(self._starts[number]) for mark in unpack(packed)]


def _parts_of(starts: tuple[int, ...]) -> list[range]:
    """The numbers of the sentences, in batches as long as the editor's."""
    batches = groupby(range(len(starts) - 1), lambda number: starts[number] // Pass.FAST.value)
    return [
        range(*pair) for pair in pairwise([*(next(own) for _, own in batches), len(starts) - 1])
    ]


def _sentence_starts(text: str) -> tuple[int, ...]:
    """And then where one after the last would start."""
    starts = [0]
    for last, following in pairwise(utterances(text)):
        gap = text[last[-1].end : following[0].start]
        opening = "" if gap[-1:].isspace() else "".join(gap.split()[1:][-1:])  # a quotation mark
        starts.append(following[0].start - len(opening))
    return *starts, len(text) + 1
