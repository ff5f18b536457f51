"""The library's one facade."""

import logging
import operator
import os
import weakref
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from spellgui.engine.results import MOST_SUGGESTIONS, Finding, Suggestion
from spellgui.errors import InputError, WrongTypeError
from spellgui.service.session import Session
from spellgui.text.context import cut_context
from spellgui.text.masks import mask

if TYPE_CHECKING:
    from spellgui.learning.retraining import RetrainReport


class Speller:
    """Checks text and suggests corrections, better the more it is taught.

    `profile` is a folder, made if missing. With None nothing of the user's is read or written,
    and learning lasts as long as the object. `model` is a folder made by `spellgui train`; None
    is the shipped English. `sentence_model` is a folder made by `spellgui download`; with None,
    or if it cannot be used, the built-in models work alone. `language` is a Hunspell dictionary's
    name or path; its first suggestion waits until a model has been built and cached. Threads may
    share a Speller, and take turns.
    """

    def __init__(
        self,
        profile: str | os.PathLike[str] | None = None,
        dialect: str = "en-US",
        model: str | os.PathLike[str] | None = None,
        *,
        sentence_model: str | os.PathLike[str] | None = None,
        language: str | os.PathLike[str] | None = None,
    ) -> None:
        _require_text(dialect=dialect)
        self._session = Session(
            _folder("profile", profile),
            dialect,
            _folder("model", model),
            sentence_model=_folder("sentence_model", sentence_model),
            language=None if _folder("language", language) is None else os.fspath(language or ""),
            on_build=lambda *_: None,
        )
        self._turn = Lock()
        weakref.finalize(self, self._session.close)

    def check(
        self, text: str, markup: str = "plain", *, real_words: bool = True, names: bool = False
    ) -> list[Finding]:
        """The findings in order. `real_words=False` leaves out `confused` and `split`.

        `names=True` adds the unknown words that are likelier names than slips.
        """
        _require_text(text=text, markup=markup)
        real_words, names = _switch("real_words", real_words), _switch("names", names)
        with self._turn:
            findings = self._session.check(text, markup, real_words=real_words, names=names)
            self._pass_on_notices()
        rank = partial(self._rank, cache(partial(mask, text, markup)))
        return [each.ranked_by(rank) for each in findings]

    def suggest(self, word: str, left: str = "", right: str = "", n: int = 10) -> list[Suggestion]:
        """Up to `n` corrections, best first. `left` and `right` are the raw text on each side."""
        _require_text(word=word, left=left, right=right)
        n = _count("n", n)
        with self._turn:
            suggestions = self._session.suggest(word, left, right, n)
            self._pass_on_notices()
            return suggestions

    def complete(self, start: str, left: str = "", n: int = 5) -> list[Suggestion]:
        """Up to `n` whole words for a start, which may be empty or misspelt; best first."""
        _require_text(start=start, left=left)
        n = _count("n", n)
        with self._turn:
            offers = self._session.complete(start, left, n)
            self._pass_on_notices()
            return offers

    def learn(self, typed: str, intended: str, left: str = "", right: str = "") -> None:
        """Logs a correction. It counts from the next call on."""
        _require_text(typed=typed, intended=intended, left=left, right=right)
        with self._turn:
            self._session.learn(typed, intended, left, right)
            self._pass_on_notices()

    def learn_text(self, text: str) -> None:
        """Counts the words and phrases of this writer's finished text that `check` leaves alone."""
        _require_text(text=text)
        with self._turn:
            self._session.learn_text(text)
            self._pass_on_notices()

    def add_word(self, word: str) -> None:
        """Accepts the word from now on, and offers it as a correction."""
        _require_text(word=word)
        with self._turn:
            self._session.add_word(word)
            self._pass_on_notices()

    def retrain(self) -> "RetrainReport":
        """Turns the logged corrections into a personal error model, if that is no worse."""
        with self._turn:
            report = self._session.retrain()
            self._pass_on_notices()
            return report

    def _rank(self, masked: Callable[[], str], finding: Finding) -> list[Suggestion]:
        sides = cut_context(masked(), finding.start, finding.end)
        with self._turn:
            suggestions = self._session.rank(
                finding.word, *sides, finding.evidence, MOST_SUGGESTIONS
            )
            self._pass_on_notices()
            return suggestions

    def _pass_on_notices(self) -> None:
        for notice in self._session.take_notices():
            logging.getLogger("spellgui").warning(notice)


def _require_text(**arguments: object) -> None:
    for name, value in arguments.items():
        if not isinstance(value, str):
            raise _wrong_type(name, value, "a str")


def _count(name: str, value: int) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise _wrong_type(name, value, "an int") from None


def _switch(name: str, value: object) -> bool:
    """Whatever has a truth value will do, as is usual in Python."""
    try:
        return bool(value)
    except (TypeError, ValueError):
        raise _wrong_type(name, value, "a bool") from None


def _folder(name: str, value: str | os.PathLike[str] | None) -> Path | None:
    if value is None:
        return None
    try:
        path = Path(value)
        is_possible = b"\0" not in os.fsencode(path)
    except TypeError:
        raise _wrong_type(name, value, "a str, a path or None") from None
    except UnicodeEncodeError:
        is_possible = False
    if not is_possible:
        raise InputError(f"`{name}` holds a character that no folder's name can have: {value!r}.")
    return path


def _wrong_type(name: str, value: object, wanted: str) -> WrongTypeError:
    return WrongTypeError(f"`{name}` must be {wanted}, not {type(value).__name__}.")
