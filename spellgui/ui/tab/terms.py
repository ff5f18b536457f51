"""One document's unknown words, and those that the writer has accepted or ignored in it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication

from spellgui.documents.document_file import DocumentFile
from spellgui.errors import SpellguiError
from spellgui.service.messages import LocatedFinding, OwnWords
from spellgui.storage.document_choices import DocumentChoices, read_choices, write_choices
from spellgui.storage.formats.word_lists import (
    PROJECT_WORDS,
    nearest_word_list,
    remove_from_word_list,
)
from spellgui.storage.text_file import read_bytes
from spellgui.text.context import place_of
from spellgui.text.terms import Term
from spellgui.text.tokens import fold
from spellgui.ui.editor.document import Document
from spellgui.ui.services import Services
from spellgui.ui.tab.live_check import LiveCheck
from spellgui.worker import jobs
from spellgui.worker.thread import Priority

T = TypeVar("T")


class Scope(Enum):
    DOCUMENT = auto()
    FOLDER = auto()


class Terms(QObject):
    changed = Signal()  # `listed` or `accepted` may be different now

    def __init__(
        self, document: Document, file: DocumentFile, live: LiveCheck, services: Services
    ) -> None:
        super().__init__(live)
        self._paragraphs = document.paragraphs
        self._file = file
        self._live = live
        self._services = services
        self._path: Path | None = None
        self._choices = DocumentChoices()
        self._is_unstored = False
        self._folder_list: bytes | None = None
        self._folder_words: frozenset[str] = frozenset()
        self._grouped: list[Term] = []
        self._grouped_from: OwnWords | None = None
        self._told: set[str] = set()
        document.described.connect(self._follow_path)
        live.terms_changed.connect(self.changed)
        # Another editor may share the profile, and any program may write the folder's list.
        services.worker.findings_changed.connect(self.read_again)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.applicationStateChanged.connect(self._on_state_changed)
        self._follow_path()

    @property
    def has_folder(self) -> bool:
        return self._path is not None

    @property
    def accepted(self) -> frozenset[str]:
        """For this document alone, by Ignore too."""
        return self._choices.accepted | self._choices.ignored

    @property
    def language(self) -> str:
        return self._choices.language

    def remember_language(self, language: str) -> None:
        self._choose(lambda old: replace(old, language=language))

    def listed(self) -> list[Term]:
        """The commonest first. If the list is out of date, `changed` follows with a newer one."""
        words = self._paragraphs.own_words
        if words != self._grouped_from and self._services.worker.is_ready:
            self._grouped_from = words
            job = partial(jobs.group_terms, own_words=words)
            self._services.worker.ask(Priority.REST, job, self._keep_grouped)
        settled = set(map(fold, self.accepted | self._folder_words))
        return [term for term in self._grouped if fold(term.word) not in settled]

    def accept(self, words: Iterable[str], scope: Scope) -> list[str]:
        """Returns those that were new. A list that cannot be written gives a notice, and none."""
        known = self._folder_words if scope is Scope.FOLDER else self._paragraphs.own_words.accepted
        new = [w for w in dict.fromkeys(words) if w not in known]
        if scope is Scope.DOCUMENT:
            self._choose(lambda old: replace(old, accepted=old.accepted.union(new)))
        else:
            from spellgui.storage.formats.word_lists import extend_word_list

            self._change_folder(partial(extend_word_list, new))
            new = [word for word in new if word in self._folder_words]
        return new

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
        self._live.drop_word(word)

    def ignore_place(self, finding: LocatedFinding, is_on: bool) -> None:
        place = place_of(finding.request.word, finding.request.left, finding.request.right)
        change = frozenset.union if is_on else frozenset.difference
        self._choose(lambda old: replace(old, ignored_places=change(old.ignored_places, {place})))

    def take_over(self, other: "Terms") -> None:
        """The choices made for the same text in another view."""
        if other._choices != DocumentChoices():
            self._choose(lambda _: other._choices)

    def read_again(self) -> None:
        if self._path is None:
            return
        self._read_choices()
        self._read_folder_words(nearest_word_list(self._path.parent))
        self._apply()

    def _read_folder_words(self, listed: Path | None) -> None:
        """A long list is slow to parse, so only one that has changed is."""
        data = self._trying(partial(read_bytes, listed)) if listed else None
        if data != self._folder_list:
            from spellgui.storage.formats.word_lists import read_word_list

            found = self._trying(partial(read_word_list, listed)) if listed and data else None
            self._folder_list, self._folder_words = data, frozenset(found.words if found else ())

    def _follow_path(self) -> None:
        """The choices go with a text that is saved under a new name."""
        if self._file.path != self._path:
            self._path = self._file.path
            if self._choices != DocumentChoices():
                self._store()
            self.read_again()

    def _on_state_changed(self, state: Qt.ApplicationState) -> None:
        if state is Qt.ApplicationState.ApplicationActive:
            self.read_again()

    def _choose(self, change: Callable[[DocumentChoices], DocumentChoices]) -> None:
        self._read_choices()
        self._choices = change(self._choices)
        self._store()
        self._apply()

    def _read_choices(self) -> None:
        if self._path is not None and not self._is_unstored:
            stored = self._trying(partial(read_choices, self._services.profile, self._path))
            self._choices = stored or self._choices

    def _store(self) -> None:
        self._is_unstored = True
        if self._path is not None and self._services.worker.has_profile:
            try:
                write_choices(self._services.profile, self._path, self._choices)
                self._is_unstored = False
            except SpellguiError as error:
                self._tell_once(
                    f"What you ignore or accept here holds only until you quit. {error}"
                )

    def _change_folder(self, change: Callable[[Path], object]) -> None:
        if self._path is not None:
            folder = self._path.parent
            try:
                change(nearest_word_list(folder) or folder / PROJECT_WORDS)
            except SpellguiError as error:
                self._services.notice.emit(str(error))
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
            self._services.notice.emit(message)

    def _apply(self) -> None:
        self._live.ignore(self._choices.ignored, self._choices.ignored_places)
        self._live.accept(self._choices.accepted | self._folder_words)
        self.changed.emit()

    def _keep_grouped(self, terms: list[Term] | None) -> None:
        self._grouped = terms or []
        self.changed.emit()
