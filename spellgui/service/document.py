"""An open document: keeps it checked as it changes, and holds what the writer decides about it.

It hands out the requests that are due and takes in their replies. Whoever drives it decides on
threads and pauses, and has at most one request of each kind out at a time.
"""

from collections.abc import Callable, Container, Iterator, Sequence
from typing import Any

from spellgui.service.census import Census, Recount
from spellgui.service.decisions import DocumentDecisions
from spellgui.service.jobs import Priority, Request
from spellgui.service.language import LanguageChoice
from spellgui.service.marks import Pass
from spellgui.service.masking import Masking, Remask
from spellgui.service.paragraphs import Edit, LocatedFinding, Paragraphs
from spellgui.service.requests import CheckParagraphs, ReadSentences, has_real_words
from spellgui.service.schedule import Schedule, within_reach
from spellgui.text.terms import DocumentTerms

_MANY = 200  # paragraphs
_REQUESTS = {Pass.FAST: CheckParagraphs, Pass.SLOW: ReadSentences}


class OpenDocument:
    def __init__(self, paragraphs: Paragraphs, decisions: DocumentDecisions) -> None:
        self.paragraphs, self.decisions = paragraphs, decisions
        self.changed: Callable[[], None] = lambda: None  # marks have gone, or there is new work
        self.language = LanguageChoice()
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
        self.paragraphs.clear_marks()
        self._recheck_all(*Pass)

    def restart_slow_pass(self) -> None:
        """The sentence model has come or gone."""
        self.paragraphs.forget_slow_verdicts()
        self._schedules[Pass.SLOW].recheck_all()
        self.changed()

    def drop_answer(self, which: Pass) -> None:
        self._schedules[which].drop_answer()

    def leave_unmarked(self, reasons: frozenset[str]) -> None:
        if reasons != self._unmarked_reasons:
            self._unmarked_reasons = reasons
            self.paragraphs.drop_marks_for(reasons)  # the slow pass may now rest
            self._recheck_all(*Pass)

    def ignore_place(self, finding: LocatedFinding, *, is_on: bool) -> None:
        """Its mark remembers that while the words around it change."""
        self.paragraphs.ignore(finding.paragraph, finding.mark, is_on)
        request = finding.request
        self.decisions.ignore_place(request.word, request.left, request.right, is_on=is_on)
        self.changed()

    def drop_word(self, word: str) -> None:
        """Take a word's marks away at once, ahead of the check that will no longer find it."""
        for which in Pass:  # an answer on its way may still have the word
            self.drop_answer(which)
        self.paragraphs.drop_marks_on(word)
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
        if not self.masking.is_exact and Remask not in out:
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
        return _REQUESTS[which](*batch, self._unmarked_reasons) if batch else None

    def deliver(self, request: Request[Any], reply: Any) -> tuple[range, list[int]]:
        """Store a reply unless it is stale. Says what it checked, and whose marks differ now."""
        if isinstance(request, Remask):
            changed = self.masking.deliver(reply)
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
        if old.accepted == new.accepted and is_only_ignoring:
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
