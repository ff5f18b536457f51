"""The one owner of "this is right" in a document: its words, its places and its folder's list.

Every check gets them as one value, `OwnWords`, from the editor, a command or another editor alike.
What is to hold in every document goes to the profile, by `AcceptForGood` and `Dismiss`.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import Enum, auto
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from spellgui.errors import SpellguiError
from spellgui.service.held_marks import with_rows
from spellgui.storage.document_choices import DocumentChoices, read_choices, write_choices
from spellgui.storage.formats.word_lists import (
    PROJECT_WORDS,
    extend_word_list,
    nearest_word_list,
    read_word_list,
    remove_from_word_list,
)
from spellgui.storage.text_file import read_bytes
from spellgui.text.context import cut_context, place_of
from spellgui.text.masks import mask
from spellgui.text.terms import DocumentTerms
from spellgui.text.tokens import fold

T = TypeVar("T")


class Mixing(NamedTuple):
    """How far a passage may depart from its text's language."""

    languages: bool = False  # its words alone may show it to be in another
    dialects: bool = False  # what is marked as another dialect may be spelt so
    dictionary_files: tuple[str, ...] = ()  # that serve besides the installed dictionaries


class OwnWords(NamedTuple):
    """What holds in one document only."""

    accepted: frozenset[str] = frozenset()  # right, and offered as corrections
    ignored: frozenset[str] = frozenset()  # only not marked; folded
    ignored_places: frozenset[str] = frozenset()  # as `place_of` names them
    terms: DocumentTerms | None = None  # needed where the checked text is only a part of it
    held: tuple[str, ...] = ()  # marks that stay, as `held_marks` keeps them
    mixing: Mixing = Mixing()

    def ignores(self, text: str, start: int, end: int) -> bool:
        word, places = text[start:end], self.ignored_places
        return fold(word) in self.ignored or (
            bool(places) and place_of(word, *map(mask, cut_context(text, start, end))) in places
        )


NO_OWN_WORDS = OwnWords()


class Scope(Enum):
    DOCUMENT = auto()
    FOLDER = auto()


def folder_words(folder: Path) -> frozenset[str]:
    """Those of the nearest list in or above it."""
    listed = nearest_word_list(folder)
    return _parsed(listed, read_bytes(listed)) if listed else frozenset()


@lru_cache(maxsize=8)
def _parsed(path: Path, _content: bytes) -> frozenset[str]:
    """A long list is slow to parse, so only one that has changed is."""
    return frozenset(read_word_list(path).words)


class DocumentDecisions:
    """They are kept in the profile once the document has a path, and read before each change."""

    def __init__(self, profile: Callable[[], Path | None], notify: Callable[[str], None]) -> None:
        """Whether the `profile` can be used is known only once the models have loaded."""
        self._profile, self._notify = profile, notify
        self.changed: Callable[[], None] = lambda: None
        self.path: Path | None = None
        self.choices = DocumentChoices()
        self._mixing = Mixing()
        self._is_unstored = False
        self._folder_words: frozenset[str] = frozenset()
        self._told: set[str] = set()

    @property
    def accepted(self) -> frozenset[str]:
        """For this document alone, by Ignore too."""
        return self.choices.accepted | self.choices.ignored

    def own_words(self, terms: DocumentTerms | None) -> OwnWords:
        own, accepted = self.choices, self.choices.accepted | self._folder_words
        return OwnWords(accepted, own.ignored, own.ignored_places, terms, own.held, self._mixing)

    def let_mix(self, mixing: Mixing) -> None:
        self._mixing = mixing
        self.changed()

    def follow(self, path: Path | None) -> None:
        """The decisions go with a text that is saved under a new name."""
        if path != self.path:
            self.path = path
            self.take_over(self.choices)
            self.read_again()

    def take_over(self, choices: DocumentChoices) -> None:
        if choices != DocumentChoices():
            self._choose(lambda _: choices)

    def read_again(self) -> None:
        """Another editor may share the profile, and any program may write the folder's list."""
        if self.path is not None:
            self._read_choices()
            words = self._trying(partial(folder_words, self.path.parent))
            self._folder_words = words or frozenset()
            self.changed()

    def choose_language(self, language: str) -> None:
        self._choose(lambda old: replace(old, language=language, held=()))

    def hold(self, rows: list[str]) -> None:
        if not set(rows) <= set(self.choices.held):
            self._choose(lambda old: replace(old, held=with_rows(old.held, rows)))

    def accept(self, words: Iterable[str], scope: Scope) -> list[str]:
        """Returns those that were new. A list that cannot be written gives a notice, and none."""
        known = self._folder_words if scope is Scope.FOLDER else self.own_words(None).accepted
        new = [word for word in dict.fromkeys(words) if word not in known]
        if scope is Scope.DOCUMENT:
            self._choose(lambda old: replace(old, accepted=old.accepted.union(new)))
            return new
        self._change_folder(partial(extend_word_list, new))
        return [word for word in new if word in self._folder_words]

    def withdraw(self, words: Iterable[str], scope: Scope = Scope.DOCUMENT) -> None:
        """Take back `accept`; for the document, `ignore_word` too."""
        gone = frozenset(words)
        if scope is Scope.DOCUMENT:
            keys = frozenset(map(fold, gone))
            self._choose(lambda c: replace(c, accepted=c.accepted - gone, ignored=c.ignored - keys))
        elif gone & self._folder_words:
            self._change_folder(partial(remove_from_word_list, gone))

    def ignore_word(self, word: str) -> None:
        self._choose(lambda old: replace(old, ignored=old.ignored | {fold(word)}))

    def ignore_place(self, word: str, left: str, right: str, *, is_on: bool) -> None:
        """By its neighbours, whatever the reason for its mark."""
        place = {place_of(word, left, right)}
        change = frozenset.union if is_on else frozenset.difference
        self._choose(lambda old: replace(old, ignored_places=change(old.ignored_places, place)))

    def _choose(self, change: Callable[[DocumentChoices], DocumentChoices]) -> None:
        self._read_choices()
        self.choices, self._is_unstored = change(self.choices), True
        if self.path and (profile := self._profile()):
            try:
                write_choices(profile, self.path, self.choices)
                self._is_unstored = False
            except SpellguiError as error:
                self._tell_once(
                    f"What you ignore or accept here holds only until you quit. {error}"
                )
        self.changed()

    def _read_choices(self) -> None:
        if self.path and (profile := self._profile()) and not self._is_unstored:
            stored = self._trying(partial(read_choices, profile, self.path))
            self.choices = stored or self.choices

    def _change_folder(self, change: Callable[[Path], object]) -> None:
        if self.path is not None:
            try:
                change(nearest_word_list(self.path.parent) or self.path.parent / PROJECT_WORDS)
            except SpellguiError as error:
                self._notify(str(error))
            self.read_again()

    def _trying(self, read: Callable[[], T]) -> T | None:
        try:
            return read()
        except SpellguiError as error:
            self._tell_once(str(error))
            return None

    def _tell_once(self, message: str) -> None:
        if message not in self._told:
            self._told.add(message)
            self._notify(message)
