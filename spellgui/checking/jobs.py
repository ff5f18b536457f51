"""What the worker does for the window. Each job takes the session first.

Jobs import what they need when they run: on the worker's thread, after the window is up.
"""

from __future__ import annotations

from concurrent.futures import Future
from typing import TYPE_CHECKING

from spellgui.checking.marks import by_paragraph
from spellgui.checking.messages import Batch, Checked, Choice, Choices, Question

if TYPE_CHECKING:
    from spellgui.session import Session

MOST_CHOICES = 9  # one for each digit key
FEWEST_CHOICES = 4  # the review panel has room for a few unlikely ones


def fold(word: str) -> str:
    """What the occurrences of a word have in common, for Ignore All and Change All."""
    return word.lower().replace("’", "'")


def check(session: Session, batch: Batch) -> Checked:
    from spellgui.text.sections import mask_section

    text, opening = "\n".join(batch.texts), ""
    if batch.markup != "plain":
        text, opening = mask_section(text, batch.markup, batch.opening, is_first=batch.is_first)
    lead = len(batch.before) + 1
    findings = session.check(f"{batch.before}\n{text}\n{batch.after}", real_words=batch.real_words)
    marks = (
        (finding.start - lead, finding.end - lead, finding.kind)
        for finding in findings
        if finding.start >= lead and not (batch.ignored and fold(finding.word) in batch.ignored)
    )
    return Checked(tuple(by_paragraph(marks, batch.texts)), opening)


def suggest(session: Session, question: Question) -> Choices:
    from spellgui.engine.results import worth_showing

    found = session.suggest(question.word, question.left, question.right, MOST_CHOICES)
    likely = len(worth_showing(found))
    return tuple(
        Choice(suggestion.text, suggestion.probability, session.define(suggestion.text), n < likely)
        for n, suggestion in enumerate(found[: max(likely, FEWEST_CHOICES)])
    )


def learn_accepted(session: Session, question: Question, intended: str) -> int | None:
    return session.learn(question.word, intended, question.left, question.right, "accepted")


def learn_mended(session: Session, question: Question, mended: str) -> int | None:
    """A lesson only if the writer arrived at a proper spelling of the same word."""
    if not session.is_same_word(question.word, mended) or session.check(mended, real_words=False):
        return None
    return session.learn(question.word, mended, question.left, question.right, "mended")


def set_lesson_active(session: Session, learned: Future[int | None], active: bool) -> None:
    # Changes run in the order in which they were asked for, so the lesson's id is there by now.
    if (lesson := learned.result()) is None:
        return
    if active:
        session.profile.restore_lesson(lesson)
    else:
        session.profile.retract_lesson(lesson)


def dismiss(session: Session, question: Question) -> None:
    session.dismiss(question.word, question.left, question.right)
