"""Learns from files of finished writing, a piece at a time, so that checking goes on meanwhile."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from spellgui.documents.document_file import DocumentFile
from spellgui.errors import SpellguiError
from spellgui.text.entities import decoded
from spellgui.text.masks import mask
from spellgui.text.plurals import counted
from spellgui.worker.client import WorkerClient

if TYPE_CHECKING:
    from spellgui.service.session import Session

_PIECE = 20_000  # characters, which the worker counts in a few hundredths of a second
_MOST_PROBLEMS = 3


def learn_from_files(worker: WorkerClient, language: str | None, paths: Sequence[Path]) -> str:
    """Runs aside, and says how it went."""
    words, problems = 0, []
    for path in paths:
        file = DocumentFile(path)
        try:
            contents = file.read()
        except SpellguiError as error:
            problems.append(str(error))
            continue
        pieces = _pieces(decoded(mask(contents.text, contents.markup)))
        counts = [worker.call(partial(_learn, piece=piece), language) for piece in pieces]
        words += sum(count for count, _ in counts)
        if any(is_foreign for _, is_foreign in counts):
            problems.append(f"Some or all of {file.name} is in another language, and was left out.")
    report = f"Learned from {counted(words, 'word')} of your writing."
    if not words:
        report = "Nothing was learned." if problems else "There was nothing new to learn from."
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


def _learn(session: Session, piece: str) -> tuple[int, bool]:
    session.accept_only(frozenset())
    count = session.learn_document(piece)
    return count or 0, count is None
