"""Keeps a changing document checked: hands out the work that is due, and takes in the answers."""

from dataclasses import replace

from spellgui.service.census import Census, Recounted
from spellgui.service.masking import Masking, Remasked
from spellgui.service.messages import Batch, Checked
from spellgui.service.paragraphs import Edit, Paragraphs
from spellgui.service.passes import Pass
from spellgui.service.reach import within_reach
from spellgui.service.schedule import Schedule

_MANY = 200  # paragraphs


class Checker:
    """Whoever drives it decides on threads and pauses. Each pass has one batch out at a time."""

    def __init__(self, paragraphs: Paragraphs) -> None:
        self._paragraphs = paragraphs
        self.masking = Masking(paragraphs)
        self.census = Census(paragraphs)
        self._schedules = {which: Schedule(paragraphs, which.value) for which in Pass}
        self.reset("plain")

    def reset(self, markup: str) -> None:
        """Start again, for a new text or another markup."""
        self.masking.reset(markup)
        # 1 for a paragraph whose neighbours have yet to be told of its change. A key has no time.
        self._changed = bytearray(len(self._paragraphs.texts))
        self.recheck_all()

    def recheck_all(self, *passes: Pass) -> None:
        self.census.reset()
        for which in passes or Pass:
            self._schedules[which].recheck_all()

    @property
    def is_settled(self) -> bool:
        """Whether the fast pass's marks are final."""
        return self.masking.is_exact and not (self.census.is_due or self.has_work(Pass.FAST))

    def recheck_around(self, span: range) -> None:
        for schedule in self._schedules.values():
            schedule.recheck(within_reach(self._paragraphs, span))

    def restart_slow_pass(self) -> None:
        """The sentence model has come or gone."""
        self._paragraphs.forget_slow_verdicts()
        self._schedules[Pass.SLOW].recheck_all()

    def drop_answers(self, *passes: Pass) -> None:
        for which in passes or Pass:
            self._schedules[which].drop_answer()

    def has_work(self, which: Pass, among: range | None = None) -> bool:
        return self._schedules[which].has_work(among)

    def has_work_far_from(self, which: Pass, paragraph: int) -> bool:
        """Whether there is more to do than an edit of this paragraph brings."""
        if not self.has_work(which):
            return False
        near = within_reach(self._paragraphs, range(paragraph, paragraph + 1))
        far = range(near.start), range(near.stop, len(self._paragraphs.texts))
        return any(self.has_work(which, among) for among in far)

    def follow(self, edit: Edit) -> None:
        self.masking.follow(edit)
        self.census.outdate()
        self._changed[edit.first : edit.first + edit.old_count] = b"\1" * edit.new_count
        for schedule in self._schedules.values():
            schedule.follow(edit)

    def deliver_masks(self, answer: Remasked | None) -> None:
        changed = self.masking.deliver(answer)
        # Checking what lies between many changes is quicker than finding each one's reach.
        for paragraph in range(changed[0], changed[-1] + 1) if len(changed) > _MANY else changed:
            self._changed[paragraph] = 1
        self._spread_changes()

    def deliver_counts(self, answer: Recounted | None) -> bool:
        """Says whether any term may now be judged otherwise."""
        if (answer := self.census.deliver(answer)) is None:
            return False
        self._paragraphs.own_words = replace(self._paragraphs.own_words, terms=answer.terms)
        for span in answer.affected:
            self._schedules[Pass.FAST].recheck(span)
        return bool(answer.affected)

    def take(self, which: Pass, among: range) -> Batch | None:
        """The next batch among these paragraphs. The slow pass only follows the fast one."""
        if not (self.masking.is_usable if which is Pass.FAST else self.masking.is_exact):
            return None
        self.masking.guess()
        self._spread_changes()
        schedule = self._schedules[which]
        batch = schedule.take(among)
        if batch and which is Pass.SLOW and self.has_work(Pass.FAST, schedule.in_flight):
            schedule.drop_answer()
            return None
        return batch

    def deliver(self, which: Pass, checked: Checked | None) -> tuple[range, list[int]]:
        """Store an answer unless it is stale. Says where, and which paragraphs' marks differ."""
        self._spread_changes()
        span = self._schedules[which].deliver()
        if span is None or (checked is None and which is Pass.SLOW):
            return range(0), []
        marks = checked.marks if checked else (b"",) * len(span)  # a failed check leaves none
        return span, self._paragraphs.set_marks(which, span.start, marks)

    def _spread_changes(self) -> None:
        end = 0
        while (first := self._changed.find(1, end)) >= 0:
            end = self._changed.find(0, first)
            span = range(first, end if end >= 0 else len(self._changed))
            affected = within_reach(self._paragraphs, span)
            # Of the changes among those, only the last can reach further.
            end = max(self._changed.rfind(1, first, affected.stop), span.stop)
            self._changed[first:end] = bytes(end - first)
            for schedule in self._schedules.values():
                schedule.recheck(affected)
