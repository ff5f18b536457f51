"""Adding words to the writer's dictionary, in a way that can be taken back."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Future
from typing import TYPE_CHECKING

from spellgui.text.tokens import plain_form
from spellgui.worker.client import WorkerClient

if TYPE_CHECKING:
    from spellgui.service.session import Session


class AddedWords:
    def __init__(self, words: Sequence[str], worker: WorkerClient) -> None:
        self._words = words
        self._worker = worker
        self._new: Future[list[str] | None] = Future()

    def switch(self, is_on: bool) -> None:
        """Off removes only those that were not there before."""
        if is_on:
            self._new = self._worker.change(self._store)
            return
        # Changes run in the order in which they were asked for, so the result is there by then.
        new = self._new
        self._worker.change(lambda session: session.profile.remove_words(new.result() or ()))

    def _store(self, session: Session) -> list[str]:
        entries = {_entry_for(word, session) for word in self._words}
        new = sorted(entry for entry in entries if not session.profile.has_word(entry))
        session.profile.add_words(new)
        return new


def _entry_for(word: str, session: Session) -> str:
    """A name brings its possessive. But *your's* must not add *your*, and so silence its marks."""
    stem = word[:-2] if plain_form(word).lower().endswith("'s") else word
    if not session.model.is_english:
        return word
    return word if session.knows(stem) else stem
