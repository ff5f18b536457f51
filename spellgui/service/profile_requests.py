"""A profile as a whole: reading it, importing, exporting and erasing.

This brings numpy, so the window imports it only once it is up.
"""

from pathlib import Path
from typing import Any, NamedTuple

from spellgui.engine.personal.edits import is_spelling
from spellgui.errors import SpellguiError
from spellgui.learning.patterns import (
    Pattern,
    PracticeWord,
    Stretch,
    find_patterns,
    stretches,
    words_to_practise,
)
from spellgui.service.changes import ProfileChange
from spellgui.service.jobs import Job, Priority, Request
from spellgui.service.session import Session
from spellgui.storage.document_choices import forget_choices
from spellgui.storage.formats.lesson_files import export_lessons, import_lessons, lessons_from
from spellgui.storage.formats.word_lists import read_word_list, write_word_list
from spellgui.storage.profile.profile import Lesson
from spellgui.text.entities import decoded
from spellgui.text.terms import Term


class Learned(NamedTuple):
    lessons: tuple[Lesson, ...]
    patterns: tuple[Pattern, ...]
    practice: tuple[PracticeWord, ...]
    words_read: int  # of finished writing
    is_paused: bool
    progress: tuple[Stretch, ...]


class ReadLearned(Request[Learned]):
    priority = Priority.AHEAD

    def run(self, job: Job[Any]) -> Learned:
        session, lessons = job.session, tuple(job.session.profile.lessons())
        spelt = [each for each in lessons if is_spelling(each.typed, each.intended)]
        patterns = tuple(find_patterns(spelt, session.model.dictionary, session.rules))
        practice, words_read = tuple(words_to_practise(spelt)), session.writer.writing.total
        progress = tuple(stretches(lessons, session.profile.typed_by_day()))
        return Learned(lessons, patterns, practice, words_read, session.profile.paused, progress)


class ReadWords(Request[tuple[list[str], list[Term]]]):
    """The personal words, and those that an earlier version accepted from documents."""

    def run(self, job: Job[Any]) -> tuple[list[str], list[Term]]:
        profile = job.session.profile
        counts = profile.writing.unconfirmed().items()
        unconfirmed = [Term(word, count, is_name=not word.islower()) for word, count in counts]
        return profile.words(), sorted(unconfirmed, key=lambda term: term.word.casefold())


class Reported(ProfileChange[str]):
    """Its reply is a sentence for the writer, also when a file is at fault."""

    def run(self, job: Job[Any]) -> str:
        session = job.session
        try:
            return self.apply(session)
        except SpellguiError as error:
            return str(error)

    def apply(self, session: Session) -> str:
        raise NotImplementedError


class PauseLearning(Reported):
    is_on: bool

    def apply(self, session: Session) -> str:
        session.profile.paused = self.is_on
        return "Learning is paused." if self.is_on else "Learning goes on."


class DeleteLessons(Reported):
    ids: tuple[int, ...]

    def apply(self, session: Session) -> str:
        for lesson in self.ids:
            session.profile.delete_lesson(lesson)
        return f"Corrections deleted: {len(self.ids):,}."


class ExportLog(Reported):
    path: Path

    def apply(self, session: Session) -> str:
        lessons = session.profile.lessons_of_every_language()
        export_lessons(lessons, self.path)
        return f"Corrections exported to {self.path.name}: {len(lessons):,}."


class ImportLog(Reported):
    path: Path

    def apply(self, session: Session) -> str:
        notices: list[str] = []
        added = session.profile.add_lessons(import_lessons(self.path, notices.append))
        return " ".join([f"New corrections from {self.path.name}: {added:,}.", *notices])


class ForgetEverything(Reported):
    def apply(self, session: Session) -> str:
        if session.profile.folder:
            forget_choices(session.profile.folder)
        session.profile.forget_everything()
        return "Everything learned has been erased."


class ForgetDocuments(Reported):
    def apply(self, session: Session) -> str:
        session.profile.writing.forget()
        return "What was learned from your documents has been erased."


class ChangeWords(Reported):
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()

    def apply(self, session: Session) -> str:
        added = f"Words added: {session.profile.add_words(map(decoded, self.added)):,}. "
        removed = f"Words removed: {session.profile.remove_words(self.removed):,}."
        return (added * bool(self.added) + removed * bool(self.removed)).strip()


class ImportWords(Reported):
    path: Path

    def apply(self, session: Session) -> str:
        found = read_word_list(self.path)
        report = f"New words from {self.path.name}: {session.profile.add_words(found.words):,}."
        if found.replacements:
            added = session.profile.add_lessons(lessons_from(found.replacements))
            report += f" New corrections: {added:,}."
        if found.skipped:
            report += f" Entries that are not words: {len(found.skipped):,}."
        return f"{report} {found.notice}".strip()


class ExportWords(Reported):
    path: Path

    def apply(self, session: Session) -> str:
        words = session.profile.words()
        left_out = len(write_word_list(words, self.path))
        report = f"Words exported to {self.path.name}: {len(words) - left_out:,}."
        return f"{report} Words that its format cannot hold: {left_out:,}." if left_out else report
