"""What the writer teaches a profile as they work, and how Undo takes it back.

The reply to a change that can be taken back is the request that does so.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from spellgui.errors import SpellguiError
from spellgui.service.jobs import Job, Priority, Request
from spellgui.text.plurals import counted
from spellgui.text.tokens import plain_form

if TYPE_CHECKING:
    from spellgui.service.session import Session

Reply = TypeVar("Reply")


class ProfileChange(Request[Reply]):
    priority = Priority.CHANGE


class Switch(ProfileChange[None]):
    """Makes a change, or takes it back. Its client need not wait for a reply before it can."""

    number: int  # the same each time
    change: ProfileChange[Any]
    is_on: bool

    def run(self, job: Job[Any]) -> None:
        steps = job.service.switches.setdefault(self.number, {True: self.change})
        if step := steps.pop(self.is_on, None):
            steps[not self.is_on] = step.run(job)


class SwitchLesson(ProfileChange["SwitchLesson"]):
    lesson: int
    is_on: bool
    language: str = ""

    def run(self, job: Job[Any]) -> SwitchLesson:
        profile = job.session_in(self.language).profile
        (profile.restore_lesson if self.is_on else profile.retract_lesson)(self.lesson)
        return SwitchLesson(self.lesson, not self.is_on, self.language)


class Learn(ProfileChange[SwitchLesson | None]):
    typed: str
    intended: str
    left: str
    right: str
    language: str = ""  # the dictionary of its finding's passage; if none, the words around say

    def run(self, job: Job[Any]) -> SwitchLesson | None:
        language = self.language or job.passages.dictionary_at(self.left, self.typed, self.right)
        lesson = self._teach(job.session_in(language))
        return None if lesson is None else SwitchLesson(lesson, False, language)

    def _teach(self, session: Session) -> int | None:
        return session.learn(self.typed, self.intended, self.left, self.right)


class LearnMend(Learn):
    """The writer has spelt it themselves, so it may be no lesson."""

    was_marked: bool = True

    def _teach(self, session: Session) -> int | None:
        place = self.typed, self.intended, self.left, self.right
        return session.learn_mend(*place, was_marked=self.was_marked)


class LearnText(ProfileChange[None]):
    text: str

    def run(self, job: Job[Any]) -> None:
        job.session.learn_text(self.text)


class NoteUsage(ProfileChange[None]):
    typed: tuple[tuple[str, str], ...]  # words, and the masked text that they stand in

    def run(self, job: Job[Any]) -> None:
        for words, around in self.typed:
            left, word, right = around.rpartition(words.rpartition(" ")[2] or " ")
            job.passages.session_at(left, word, right).note_usage(words, around)


class AddWord(ProfileChange[None]):
    """Just as it is given."""

    word: str

    def run(self, job: Job[Any]) -> None:
        job.session.add_word(self.word)


class AcceptForGood(ProfileChange["ForgetWords"]):
    """A name brings its possessive. But *your's* must not add *your*, and so silence its marks."""

    words: tuple[str, ...]

    def run(self, job: Job[Any]) -> ForgetWords:
        def entry_for(word: str) -> str:
            is_possessive = session.model.is_english and plain_form(word).lower().endswith("'s")
            return word[:-2] if is_possessive and not session.knows(word[:-2]) else word

        session = job.session
        new = sorted(w for w in set(map(entry_for, self.words)) if not session.profile.has_word(w))
        session.profile.add_words(new)
        return ForgetWords(tuple(new))


class ForgetWords(ProfileChange[AcceptForGood]):
    words: tuple[str, ...]

    def run(self, job: Job[Any]) -> AcceptForGood:
        job.session.profile.remove_words(self.words)
        return AcceptForGood(self.words)


class Dismiss(ProfileChange[None]):
    """What an ignored real word teaches about the writer's other documents."""

    word: str
    left: str
    right: str
    is_on: bool
    reason: str = ""

    def run(self, job: Job[Any]) -> None:
        job.session.dismiss(self.word, self.left, self.right, is_on=self.is_on, reason=self.reason)


class OfferReview(Request[None]):
    """Once. A profile that cannot be written has nowhere to keep the answers either."""

    priority = Priority.CHANGE

    def run(self, job: Job[Any]) -> None:
        profile = job.session.profile
        count = len(profile.writing.unconfirmed())
        with suppress(SpellguiError):
            if count and profile.is_first_time("offered review"):
                job.service.notify(
                    f"An earlier version accepted {counted(count, 'word')} from your documents "
                    "without asking, perhaps misspelt. Review this under Personal Words in the "
                    "preferences."
                )


class LookAtProfile(Request[tuple[int, int]]):
    """Two stamps: one moves with what bears on the ranking, the other on findings.

    Most lessons change only the ranking, and are not worth checking a book again. Nor is a new
    personal model that corrects as the old one did.
    """

    priority = Priority.CHANGE  # so that it sees just the changes asked for before it

    def run(self, job: Job[Any]) -> tuple[int, int]:
        session = job.session
        now = replace(session.profile.revisions(), usage=0)
        slips = session.writer.lessons.sought(session.model.dictionary.lexicon.words)
        others = replace(now, lessons_added=0, lessons_changed=0, personal_model=0)
        return hash(now), hash((others, slips, session.personal_digest))


class IsRetrainingDue(Request[bool]):
    priority = Priority.REST

    def run(self, job: Job[Any]) -> bool:
        return job.session.retrain_is_due()
