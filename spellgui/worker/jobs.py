"""What the worker does for the window. Each job takes the session first.

Jobs import what they need when they run: on the worker's thread, after the window is up.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING

from spellgui.engine.reasons import REASONS
from spellgui.service.marks import Mark, by_paragraph
from spellgui.service.messages import (
    Batch,
    Checked,
    MenuItem,
    MenuItems,
    OwnWords,
    Request,
    Wanted,
)
from spellgui.text.context import cut_context, place_of
from spellgui.text.masks import mask
from spellgui.text.tokens import fold

if TYPE_CHECKING:
    from spellgui.engine.results import Finding, Meaning, Suggestion
    from spellgui.service.session import Session
    from spellgui.text.terms import Term

MOST_ITEMS = 9  # one for each digit key


def check(session: Session, batch: Batch, wanted: Wanted) -> Checked:
    session.accept_only(batch.own_words.accepted)
    findings = session.check(
        batch.text, real_words=wanted.has_real_words, names=True, terms=batch.own_words.terms
    )
    return _as_marks(findings, batch, wanted)


def read_sentences(
    session: Session, batch: Batch, wanted: Wanted, cancelled: Callable[[], bool]
) -> Checked:
    session.accept_only(batch.own_words.accepted)
    within, terms = (batch.starts[0], batch.starts[-1] - 1), batch.own_words.terms
    findings = session.check(
        batch.text, names=True, terms=terms, within=within, cancelled=cancelled
    )
    return _as_marks(findings, batch, wanted)


def _as_marks(findings: list[Finding], batch: Batch, wanted: Wanted) -> Checked:
    marks = (
        Mark(finding.start, finding.end, REASONS[finding.reason])
        for finding in findings
        if finding.reason not in wanted.unmarked_reasons
        and not _is_ignored(finding, batch.text, wanted)
    )
    return Checked(tuple(by_paragraph(marks, batch.starts)))


def _is_ignored(finding: Finding, text: str, wanted: Wanted) -> bool:
    if wanted.ignored and fold(finding.word) in wanted.ignored:
        return True
    if not wanted.ignored_places:
        return False
    left, right = cut_context(text, finding.start, finding.end)
    return place_of(finding.word, mask(left), mask(right)) in wanted.ignored_places


def count_terms(session: Session, own_words: OwnWords, text: str) -> Counter[str]:
    session.accept_only(own_words.accepted)
    return session.count_terms(text)


def group_terms(session: Session, own_words: OwnWords) -> list[Term]:
    session.accept_only(own_words.accepted)
    return session.group_terms(own_words.terms)


def suggest(session: Session, request: Request) -> MenuItems:
    session.accept_only(request.own_words.accepted)
    terms = request.own_words.terms
    found = session.suggest(request.word, request.left, request.right, MOST_ITEMS, terms=terms)
    return _menu_items(session, request, found)


def look_alikes(session: Session, request: Request) -> MenuItems:
    """For a word that is not marked."""
    session.accept_only(request.own_words.accepted)
    found = session.look_alikes(request.word, request.left, request.right, MOST_ITEMS)
    return _menu_items(session, request, found)


def _menu_items(session: Session, request: Request, found: list[Suggestion]) -> MenuItems:
    from spellgui.engine.results import worth_showing

    def item_for(text: str, probability: float) -> MenuItem:
        """A change of case is not defined: it is the same word, and *I* is not "the 9th letter"."""
        if fold(text) == fold(request.word):
            return MenuItem(text, probability, "")
        meaning = session.define(text)
        return MenuItem(text, probability, meaning.definition, meaning.example)

    return tuple(item_for(each.text, each.probability) for each in worth_showing(found))


def complete(session: Session, request: Request, count: int) -> list[str]:
    session.accept_only(request.own_words.accepted)
    return [offer.text for offer in session.complete(request.word, request.left, count)]


def look_up(session: Session, word: str) -> tuple[Meaning, ...]:
    """The word itself, and then its sound-alikes."""
    return tuple(map(session.define, (word, *session.sound_alikes(word))))


def learn_accepted(session: Session, request: Request, intended: str) -> int | None:
    return session.learn(request.word, intended, request.left, request.right, "accepted")


def learn_typed(session: Session, request: Request, corrected: str) -> int | None:
    """A lesson only if the writer arrived at a proper spelling of the same word."""
    if not session.is_same_word(request.word, corrected) or session.check(
        corrected, real_words=False
    ):
        return None
    return session.learn(request.word, corrected, request.left, request.right, "mended")


def learn_unmarked(session: Session, request: Request, corrected: str) -> int | None:
    from spellgui.learning.unmarked_words import changed_words

    typed, corrected, left, right = changed_words(
        request.word, corrected, request.left, request.right
    )
    if not (typed and corrected and session.is_mend(typed, corrected, left, right)):
        return None
    return learn_typed(session, Request(typed, left, right), corrected)


def sought_slips(session: Session) -> int:
    """Changes when the lessons change what is looked for."""
    return hash(session.writer.lessons.sought(session.model.dictionary.lexicon.words))


def set_lesson_active(session: Session, learned: Future[int | None], active: bool) -> None:
    # Changes run in the order in which they were asked for, so the lesson's id is there by now.
    if (lesson := learned.result()) is None:
        return
    if active:
        session.profile.restore_lesson(lesson)
    else:
        session.profile.retract_lesson(lesson)


def dismiss(session: Session, request: Request, is_on: bool) -> None:
    session.dismiss(request.word, request.left, request.right, is_on=is_on)
