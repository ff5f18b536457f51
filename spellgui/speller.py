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

from spellgui.engine.results import Finding, Suggestion
from spellgui.errors import InputError, WrongTypeError
from spellgui.service.changes import AddWord, Learn, LearnText
from spellgui.service.decisions import Mixing, OwnWords
from spellgui.service.jobs import Caller, Reply, Request, Service
from spellgui.service.language import OtherLanguage, Setup, describe_lacking
from spellgui.service.requests import CheckText, Complete, CorrectText, Rank, Suggest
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
        setup = Setup(
            _folder("profile", profile),
            dialect,
            _folder("model", model),
            sentence_model=_folder("sentence_model", sentence_model),
            language=None if _folder("language", language) is None else os.fspath(language or ""),
        )
        service = Service(logging.getLogger("spellgui").warning, on_build=lambda *_: None)
        own = OwnWords(mixing=Mixing(languages=language is None and model is None))
        self._caller = Caller(service, setup, own, partial(_warn_once, set()))
        self._turn = Lock()
        weakref.finalize(self, service.close)

    def check(
        self, text: str, markup: str = "plain", *, real_words: bool = True, names: bool = False
    ) -> list[Finding]:
        """The findings in order. `real_words=False` leaves out `confused` and `split`.

        `names=True` adds the unknown words that are likelier names than slips.
        """
        _require_text(text=text, markup=markup)
        real_words, names = _switch("real_words", real_words), _switch("names", names)
        findings = self._ask(CheckText(text, markup, real_words, names))
        rank = partial(self._rank, cache(partial(mask, text, markup)))
        return [each.ranked_by(rank) for each in findings]

    def correct(self, text: str, markup: str = "plain") -> str:
        """The text with each credible first suggestion taken, until nothing changes."""
        _require_text(text=text, markup=markup)
        return self._ask(CorrectText(text, markup))

    def suggest(self, word: str, left: str = "", right: str = "", n: int = 10) -> list[Suggestion]:
        """Up to `n` corrections, best first. `left` and `right` are the raw text on each side."""
        _require_text(word=word, left=left, right=right)
        return self._ask(Suggest(word, left, right, _count("n", n)))

    def complete(self, start: str, left: str = "", n: int = 5) -> list[Suggestion]:
        """Up to `n` whole words for a start, which may be empty or misspelt; best first."""
        _require_text(start=start, left=left)
        return self._ask(Complete(start, left, _count("n", n)))

    def learn(self, typed: str, intended: str, left: str = "", right: str = "") -> None:
        """Logs a correction. It counts from the next call on."""
        _require_text(typed=typed, intended=intended, left=left, right=right)
        self._ask(Learn(typed, intended, left, right))

    def learn_text(self, text: str) -> None:
        """Counts the words and phrases of this writer's finished text that `check` leaves alone."""
        _require_text(text=text)
        self._ask(LearnText(text))

    def add_word(self, word: str) -> None:
        """Accepts the word from now on, and offers it as a correction."""
        _require_text(word=word)
        self._ask(AddWord(word))

    def retrain(self) -> "RetrainReport":
        """Turns the logged corrections into a personal error model, if that is no worse."""
        from spellgui.service.tasks import Retrain  # with training, which is seldom used

        return self._ask(Retrain())

    def _rank(self, masked: Callable[[], str], finding: Finding) -> list[Suggestion]:
        return self._ask(Rank.of(finding, masked()))

    def _ask(self, request: Request[Reply]) -> Reply:
        with self._turn:
            return self._caller.ask(request)


def _warn_once(told: set[str], met: OtherLanguage) -> None:
    if not met.dictionary and met.language not in told:
        told.add(met.language)
        logging.getLogger("spellgui").warning(describe_lacking([met.language], "A string"))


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
