"""What the worker does for the learning panel and the list of personal words.

A job that changes something answers with a sentence for the writer, also when a file is at fault.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, ParamSpec

from spellgui.errors import SpellguiError
from spellgui.learning.practice import PracticeWord, words_to_practise
from spellgui.storage.document_choices import forget_choices
from spellgui.storage.formats.lesson_files import export_lessons, import_lessons
from spellgui.storage.formats.word_lists import read_word_list, write_word_list
from spellgui.storage.profile.profile import Lesson
from spellgui.storage.text_file import read_text_file
from spellgui.text.plurals import counted
from spellgui.text.terms import Term

if TYPE_CHECKING:
    from spellgui.learning.patterns import Pattern
    from spellgui.service.session import Session

P = ParamSpec("P")


@dataclass(frozen=True, slots=True)
class Learned:
    lessons: tuple[Lesson, ...]
    patterns: tuple[Pattern, ...]
    practice: tuple[PracticeWord, ...]
    words_read: int  # of finished writing
    is_paused: bool


def _reporting(job: Callable[P, str]) -> Callable[P, str]:
    @wraps(job)
    def run(*arguments: P.args, **keywords: P.kwargs) -> str:
        try:
            return job(*arguments, **keywords)
        except SpellguiError as error:
            return str(error)

    return run


def read_learned(session: Session) -> Learned:
    from spellgui.learning.patterns import find_patterns

    profile, lessons = session.profile, tuple(session.profile.lessons())
    patterns = tuple(find_patterns(lessons, session.model.dictionary))
    practice, words_read = tuple(words_to_practise(lessons)), session.writer.writing.total
    return Learned(lessons, patterns, practice, words_read, profile.paused)


@_reporting
def set_paused(session: Session, paused: bool) -> str:
    session.profile.paused = paused
    return "Learning is paused." if paused else "Learning goes on."


@_reporting
def delete_lessons(session: Session, ids: tuple[int, ...]) -> str:
    for lesson in ids:
        session.profile.delete_lesson(lesson)
    return f"Corrections deleted: {len(ids):,}."


@_reporting
def export_log(session: Session, path: Path) -> str:
    lessons = session.profile.lessons_of_every_language()
    export_lessons(lessons, path)
    return f"Corrections exported to {path.name}: {len(lessons):,}."


@_reporting
def import_log(session: Session, path: Path) -> str:
    added = session.profile.add_lessons(import_lessons(path))
    return f"New corrections from {path.name}: {added:,}. {read_text_file(path).notice}".strip()


@_reporting
def forget_everything(session: Session) -> str:
    if session.profile.folder:
        forget_choices(session.profile.folder)
    session.profile.forget_everything()
    return "Everything learned has been erased."


def read_words(session: Session) -> tuple[list[str], list[Term]]:
    """The personal words, and those that an earlier version accepted from documents."""
    counts = session.profile.writing.unconfirmed()
    unconfirmed = [Term(word, count, is_name=not word.islower()) for word, count in counts.items()]
    return session.profile.words(), sorted(unconfirmed, key=lambda term: term.word.casefold())


def offer_review(session: Session) -> str:
    """Once. A profile that cannot be written has nowhere to keep the answers either."""
    count = len(session.profile.writing.unconfirmed())
    with suppress(SpellguiError):
        if count and session.profile.is_first_time("offered review"):
            return (
                f"An earlier version accepted {counted(count, 'word')} from your documents without "
                "asking, perhaps misspelt. Review this under Personal Words in the preferences."
            )
    return ""


@_reporting
def review_words(session: Session, right: tuple[str, ...], wrong: tuple[str, ...]) -> str:
    session.profile.add_words(right)
    return f"Words kept: {len(right):,}. Marked again: {session.profile.remove_words(wrong):,}."


@_reporting
def add_words(session: Session, words: tuple[str, ...]) -> str:
    for word in words:
        session.add_word(word)
    return f"Added: {', '.join(words)}."


@_reporting
def remove_words(session: Session, words: tuple[str, ...]) -> str:
    return f"Words removed: {session.profile.remove_words(words):,}."


@_reporting
def import_words(session: Session, path: Path) -> str:
    found = read_word_list(path)
    report = f"New words from {path.name}: {session.profile.add_words(found.words):,}."
    if found.replacements:
        report += f" New corrections: {session.profile.add_lessons(found.lessons()):,}."
    if found.skipped:
        report += f" Entries that are not words: {len(found.skipped):,}."
    return f"{report} {found.notice}".strip()


@_reporting
def export_words(session: Session, path: Path) -> str:
    words = session.profile.words()
    left_out = write_word_list(words, path)
    report = f"Words exported to {path.name}: {len(words) - len(left_out):,}."
    return f"{report} Words that its format cannot hold: {len(left_out):,}." if left_out else report
