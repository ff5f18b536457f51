"""Learns from files of finished writing, a piece at a time, so that checking goes on meanwhile."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from spellgui.documents.document_file import DocumentFile
from spellgui.errors import SpellguiError
from spellgui.text.entities import decoded
from spellgui.text.masks import mask
from spellgui.text.plurals import counted
from spellgui.text.terms import DocumentTerms, Term
from spellgui.worker.client import WorkerClient

if TYPE_CHECKING:
    from spellgui.service.session import Session

_PIECE = 20_000  # characters, which the worker counts in a few hundredths of a second
_MOST_PROBLEMS = 3


@dataclass(frozen=True, slots=True)
class Documents:
    """Files that have been read, and wait for the writer to say which unknown words are right."""

    language: str | None
    texts: tuple[tuple[str, str], ...]  # each file's name, and its masked text
    unknown: list[Term]
    problems: tuple[str, ...]


def read_documents(worker: WorkerClient, language: str | None, paths: Sequence[Path]) -> Documents:
    """Runs aside, and changes nothing."""
    texts, problems, counts = [], [], Counter[str]()
    for file in map(DocumentFile, paths):
        try:
            contents = file.read()
        except SpellguiError as error:
            problems.append(str(error))
            continue
        text = decoded(mask(contents.text, contents.markup))
        texts.append((file.name, text))
        for piece in _pieces(text):
            counts += worker.call(partial(_unread_terms, piece=piece), language)
    unknown = worker.call(lambda session: session.group_terms(DocumentTerms(counts)), language)
    return Documents(language, tuple(texts), unknown, tuple(problems))


def learn_from(worker: WorkerClient, documents: Documents, confirmed: Sequence[str]) -> str:
    """Runs aside, and says how it went. The `confirmed` words become personal words."""
    words, problems, language = 0, list(documents.problems), documents.language
    added = worker.call(lambda session: session.profile.add_words(confirmed), language)
    for name, text in documents.texts:
        counts = [worker.call(partial(_learn, piece=piece), language) for piece in _pieces(text)]
        words += sum(count for count, _ in counts)
        if any(is_foreign for _, is_foreign in counts):
            problems.append(f"Some or all of {name} is in another language, and was left out.")
    report = f"Learned from {counted(words, 'word')} of your writing."
    if not words:
        report = "Nothing was learned." if problems else "There was nothing new to learn from."
    if added:
        report += f" Added {counted(added, 'personal word')}."
    more = len(problems) - _MOST_PROBLEMS
    rest = [f"{counted(more, 'more file')} had problems."] * (more > 0)
    return " ".join([report, *problems[:_MOST_PROBLEMS], *rest])


def _pieces(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = start + _PIECE
        if end < len(text):
            cuts = (text.rfind(space, start, end) + 1 for space in "\n ")
            end = next(filter(None, cuts), end)
        yield text[start:end]
        start = end


def _unread_terms(session: Session, piece: str) -> Counter[str]:
    session.accept_only(frozenset())
    return session.unread_terms(piece)


def _learn(session: Session, piece: str) -> tuple[int, bool]:
    session.accept_only(frozenset())
    count = session.learn_document(piece)
    return count or 0, count is None
