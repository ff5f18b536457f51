"""An open document: keeps it checked as it changes, and holds what the writer decides about it.

It hands out the requests that are due and takes in their replies. Whoever drives it decides on
threads and pauses, and has at most one request of each kind out at a time.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from spellgui.service.census import Census, Recount
from spellgui.service.decisions import DocumentDecisions
from spellgui.service.held_marks import rows_for
from spellgui.service.jobs import Priority, Request
from spellgui.service.language import LanguageChoice, OtherLanguage
from spellgui.service.marks import Mark, Pass
from spellgui.service.masking import Masking, Remask, RemaskApart
from spellgui.service.paragraphs import Edit, Paragraphs
from spellgui.service.requests import CheckParagraphs, ReadSentences, has_real_words
from spellgui.service.text_copy import TextCopy
from spellgui.text.terms import DocumentTerms

_MANY = 200  # paragraphs
_REQUESTS = {Pass.FAST: CheckParagraphs, Pass.SLOW: ReadSentences}
# How far a check looks from a word: the checks' own limit, and room for a word's neighbours there.
# A check that looked further would find in the library what it does not find in the editor.
REACH = 2_000  # characters
_PARAGRAPH_COST = 8  # in characters, so that a million empty lines are not one batch


class OpenDocument:
    def __init__(self, paragraphs: Paragraphs, decisions: DocumentDecisions) -> None:
        self.paragraphs, self.decisions = paragraphs, decisions
        self.changed: Callable[[], None] = lambda: None  # marks have gone, or there is new work
        self.language = LanguageChoice()
        self.other_languages: dict[str, OtherLanguage] = {}  # that checks have met, by their codes
        self.own_words = decisions.own_words(DocumentTerms({}))
        self.masking = Masking(paragraphs)
        self.census = Census(paragraphs)
        self._unmarked_reasons: frozenset[str] = frozenset()
        self._schedules = {which: Schedule(paragraphs, which.value) for which in Pass}
        decisions.changed = self._follow_decisions
        self.reset("plain")

    @property
    def everything(self) -> range:
        return range(len(self.paragraphs.texts))

    @property
    def is_settled(self) -> bool:
        """Whether the fast pass's marks are final."""
        return self.masking.is_exact and not (self.census.is_due or self.has_work(Pass.FAST))

    @property
    def is_unread(self) -> bool:
        """Whether a sentence model could still add or withdraw a mark."""
        return has_real_words(self._unmarked_reasons) and self.has_work(Pass.SLOW)

    def has_work(self, which: Pass, among: range | None = None) -> bool:
        return self._schedules[which].has_work(self.everything if among is None else among)

    def has_work_far_from(self, paragraph: int) -> bool:
        """Whether there is more to check than an edit of this paragraph brings."""
        if not self.has_work(Pass.FAST):
            return False
        near = within_reach(self.paragraphs, range(paragraph, paragraph + 1))
        far = range(near.start), self.everything[near.stop :]
        return any(self.has_work(Pass.FAST, among) for among in far)

    def is_checked(self, paragraph: int) -> bool:
        is_due = self.has_work(Pass.FAST, range(paragraph, paragraph + 1))
        return self.masking.is_exact and not is_due

    def reset(self, markup: str) -> None:
        """Start again, for a new text or another markup."""
        self.masking.reset(markup)
        # 1 for a paragraph whose neighbours have yet to be told of its change. A key has no time.
        self._edited = bytearray(len(self.everything))
        self._recheck_all(*Pass)

    def follow(self, edit: Edit) -> None:
        self.masking.follow(edit)
        self.census.outdate()
        self._edited[edit.first : edit.first + edit.old_count] = b"\1" * edit.new_count
        for schedule in self._schedules.values():
            schedule.follow(edit)

    def hold_marks(self, edit: Edit, *, reads_sentences: bool) -> None:
        """After an edit of a marked word. What the slow pass has yet to read may still go."""
        if not any(mark.is_open for mark in edit.touched):
            return
        paragraphs, rows = self.paragraphs, list[str]()
        edited = range(edit.first, edit.first + edit.new_count)
        near = within_reach(paragraphs, edited) if paragraphs.is_long else self.everything
        changed = paragraphs.place(edit.first, edit.start)
        for n in paragraphs.flagged_between(near.start, near.stop):
            marks = [m for m in paragraphs.marks(n) if m.reason.is_real_word]
            marks = [m for m in marks if m.is_slow or not reads_sentences]
            rows += rows_for(paragraphs.masked[n], marks, changed[1] if n == changed[0] else -1)
        self.decisions.hold(rows)

    def follow_lessons(self, visible: range) -> None:
        """A corrected word is evidence for the words near it, and that is on the screen."""
        near = within_reach(
            self.paragraphs, visible if self.paragraphs.is_long else self.everything
        )
        for schedule in self._schedules.values():
            schedule.recheck(near)
        self.changed()

    def follow_profile(self, visible: range) -> None:
        """Reading a book takes the slow pass minutes, so an added word does not start it afresh."""
        self._recheck_all(Pass.FAST)
        self.follow_lessons(visible)

    def start_afresh(self) -> None:
        """With another language or model, nothing that was found holds."""
        self.other_languages.clear()
        self.paragraphs.clear_marks()
        self._recheck_all(*Pass)

    def restart_slow_pass(self) -> None:
        """The sentence model has come or gone."""
        self.paragraphs.revise(lambda mark: None if mark.is_slow else Mark(*mark[:4]))
        self._schedules[Pass.SLOW].recheck_all()
        self.changed()

    def drop_answer(self, which: Pass) -> None:
        self._schedules[which].drop_answer()

    def leave_unmarked(self, reasons: frozenset[str]) -> None:
        if reasons != self._unmarked_reasons:
            self._unmarked_reasons = reasons
            # At once, since the slow pass may now rest.
            self.paragraphs.revise(lambda mark: None if mark.reason.name in reasons else mark)
            self._recheck_all(*Pass)

    def drop(self, marks: Iterable[tuple[int, Mark]]) -> None:
        """Take marks away at once, ahead of the check that will no longer find them."""
        for which in Pass:  # an answer on its way may still have them
            self.drop_answer(which)
        for paragraph, own in groupby(marks, key=itemgetter(0)):
            self.paragraphs.drop(paragraph, (mark for _, mark in own))
        self.changed()

    def take_due(
        self,
        near: Sequence[range],
        out: Container[type],
        *,
        is_typing: bool = False,
        is_typing_in_book: bool = False,
        reads_sentences: bool = False,
    ) -> Iterator[tuple[Request[Any], Priority]]:
        """Of the kinds that are not `out`. While the writer types, only what is `near` them."""
        places = [(among, Priority.VISIBLE) for among in near]
        if not (is_typing or self.census.is_first):  # before that, names would be checked twice
            places.append((self.everything, Priority.REST))
        is_reading = reads_sentences and self.is_unread and not is_typing
        for which in Pass if is_reading else (Pass.FAST,):
            for among, priority in () if _REQUESTS[which] in out else places:
                if request := self.take(which, among):
                    yield request, priority
                    break
        if self.masking.is_usable and is_typing_in_book:
            return
        if not self.masking.is_exact and Remask not in out and RemaskApart not in out:
            yield self.masking.take(), Priority.WHOLE_TEXT
        elif self.masking.is_exact and self.census.is_due and Recount not in out:
            yield self.census.take(), Priority.WHOLE_TEXT

    def take(self, which: Pass, among: range) -> CheckParagraphs | None:
        """The next batch among these paragraphs. The slow pass only follows the fast one."""
        if not (self.masking.is_usable if which is Pass.FAST else self.masking.is_exact):
            return None
        self.masking.guess()
        self._spread_edits()
        schedule = self._schedules[which]
        batch = schedule.take(among)
        if batch and which is Pass.SLOW and self.has_work(Pass.FAST, schedule.in_flight):
            schedule.drop_answer()
            return None
        if not batch:
            return None
        marks_in = (
            self.paragraphs.file_marks if self.masking.markup == "plain" else self.masking.marks
        )
        return _REQUESTS[which](*batch, self._unmarked_reasons, marks_in(schedule.read))

    def deliver(self, request: Request[Any], reply: Any) -> tuple[range, list[int]]:
        """Store a reply unless it is stale. Says what it checked, and whose marks differ now."""
        if isinstance(request, Remask):
            changed = self.masking.deliver(request, reply)
            # Checking what lies between many changes is quicker than finding each one's reach.
            for n in range(changed[0], changed[-1] + 1) if len(changed) > _MANY else changed:
                self._edited[n] = 1
        elif isinstance(request, Recount) and (counted := self.census.deliver(request, reply)):
            self.own_words = self.own_words._replace(terms=counted.terms)
            for affected in counted.affected:
                self._schedules[Pass.FAST].recheck(affected)
        self._spread_edits()
        if isinstance(request, CheckParagraphs):
            which = Pass.SLOW if isinstance(request, ReadSentences) else Pass.FAST
            span = self._schedules[which].deliver()
            if span and (reply or which is Pass.FAST):  # a failed check leaves no marks
                return span, self.paragraphs.set_marks(
                    which, span.start, reply or ("",) * len(span)
                )
        return range(0), []

    def _follow_decisions(self) -> None:
        old, new = self.own_words, self.decisions.own_words(self.own_words.terms)
        if new == old:
            return
        self.own_words = new
        is_only_ignoring = old.ignored <= new.ignored and old.ignored_places <= new.ignored_places
        if old.accepted == new.accepted and is_only_ignoring and old.mixing == new.mixing:
            self.changed()
        else:
            self._recheck_all(*Pass)

    def _recheck_all(self, *passes: Pass) -> None:
        self.census.reset()
        for which in passes:
            self._schedules[which].recheck_all()
        self.changed()

    def _spread_edits(self) -> None:
        end = 0
        while (first := self._edited.find(1, end)) >= 0:
            end = self._edited.find(0, first)
            span = range(first, end if end >= 0 else len(self._edited))
            affected = within_reach(self.paragraphs, span)
            # Of the changes among those, only the last can reach further.
            end = max(self._edited.rfind(1, first, affected.stop), span.stop)
            self._edited[first:end] = bytes(end - first)
            for schedule in self._schedules.values():
                schedule.recheck(affected)


class Schedule:
    """Which paragraphs one pass has still to check, and which go next.

    One batch is in flight at a time. An edit within its reach, or a change of model, makes its
    answer stale; an edit above that only moves the place where the answer belongs.
    """

    def __init__(self, text: TextCopy, batch_characters: int) -> None:
        self._text = text
        self._batch_characters = batch_characters
        self.read = range(0)  # the batch in flight with its context
        self.recheck_all()

    def recheck_all(self) -> None:
        self._unchecked = bytearray(b"\1") * len(self._text.texts)
        self.in_flight: range | None = None

    def recheck(self, span: range) -> None:
        self._unchecked[span.start : span.stop] = b"\1" * len(span)
        if self.in_flight and span.start < self.in_flight.stop and self.in_flight.start < span.stop:
            self.drop_answer()

    def drop_answer(self) -> None:
        """The batch in flight is to be asked for again."""
        self.in_flight = None

    def has_work(self, among: range) -> bool:
        return self._unchecked.find(1, among.start, among.stop) >= 0

    def follow(self, edit: Edit) -> None:
        old_end = edit.first + edit.old_count
        self._unchecked[edit.first : old_end] = b"\1" * edit.new_count
        if self.in_flight is None or edit.first >= self.read.stop:
            return
        if old_end > self.read.start:
            self.drop_answer()
        else:
            shift = edit.new_count - edit.old_count
            self.in_flight, self.read = _moved(self.in_flight, shift), _moved(self.read, shift)

    def take(self, among: range) -> tuple[str, tuple[int, ...]] | None:
        """The text and starts of a batch that holds the first unchecked paragraph among these."""
        first = self._unchecked.find(1, among.start, among.stop)
        if first < 0:
            return None
        span = self.in_flight = self._run_around(first)
        read = self.read = within_reach(self._text, span)
        starts = self._text.starts(range(read.start, span.stop))[span.start - read.start :]
        if self._text.is_formatted:  # each paragraph above has gained a line end
            starts = [start + n for n, start in enumerate(starts, span.start - read.start)]
        text = self._text.spaced(self._text.joined(read, masked=True))
        return text, tuple(starts)

    def deliver(self) -> range | None:
        """Where the answer that has come belongs; None if it is stale."""
        span, self.in_flight = self.in_flight, None
        if span is not None:
            self._unchecked[span.start : span.stop] = bytes(len(span))
        return span

    def _run_around(self, paragraph: int) -> range:
        """Downwards first. What an edit affects on both sides then still fits into one batch."""
        first = end = paragraph
        room = self._batch_characters
        while room > 0 and end < len(self._unchecked) and self._unchecked[end]:
            room -= self._text.length(end) + _PARAGRAPH_COST
            end += 1
        while room > 0 and first and self._unchecked[first - 1]:
            first -= 1
            room -= self._text.length(first) + _PARAGRAPH_COST
        return range(first, end)


def _moved(span: range, shift: int) -> range:
    return range(span.start + shift, span.stop + shift)


def within_reach(text: TextCopy, span: range) -> range:
    """These paragraphs, and those on each side that a check on them may read."""
    above = _count_needed(text, range(span.start - 1, -1, -1))
    below = _count_needed(text, range(span.stop, len(text.texts)))
    return range(span.start - above, span.stop + below)


def _count_needed(text: TextCopy, outwards: range) -> int:
    characters = 0
    for count, paragraph in enumerate(outwards):
        if characters >= REACH:
            return count
        characters += len(text.texts[paragraph]) + 1
    return len(outwards)
