"""What all the tabs and panels of one window share."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from spellgui.errors import ProfileError
from spellgui.service.messages import Setup
from spellgui.storage.settings import Preferences, Settings, Workspace
from spellgui.text.dialects import ENGLISH, parse_dialect, system_dialect
from spellgui.ui.speech.service import Speech
from spellgui.ui.usage import Usage
from spellgui.worker.client import WorkerClient
from spellgui.worker.prefetch import Prefetcher
from spellgui.worker.profile_jobs import offer_review
from spellgui.worker.retraining import Retraining
from spellgui.worker.sentence_client import SentenceClient
from spellgui.worker.thread import Priority


class Services(QObject):
    preferences_changed = Signal()
    notice = Signal(str)  # stays until the writer closes it
    status = Signal(str)  # goes away by itself

    def __init__(
        self,
        profile: Path,
        dialect: str | None,
        model: Path | None,
        parent: QObject,
        language: str | None = None,
    ) -> None:
        """A `dialect` or `model` from the command line holds until the writer chooses another."""
        super().__init__(parent)
        self.profile = profile
        self.given_language = language or (ENGLISH if model else "")
        self.was_given_dialect = dialect is not None
        self.settings = Settings(profile)
        setup = Setup(
            profile, dialect or self._preferred_dialect(), model or self._preferred_model()
        )
        self.worker = WorkerClient(setup, self)
        self.sentence = SentenceClient(self.worker)
        self.suggestions = Prefetcher(self.worker, self.sentence)
        self.retraining = Retraining(self.worker)
        self.usage = Usage(self.worker)
        self.speech = Speech(self.settings, self.worker, self)
        self.speech.failed.connect(self.notice)
        self.worker.notice.connect(self.notice)
        self.sentence.notice.connect(self.notice)
        self.worker.opened.connect(self._spare_refused_profile)
        self.worker.opened.connect(self._offer_review)

    @property
    def preferences(self) -> Preferences:
        return self.settings.preferences

    def prefer(self, **preferences: Any) -> None:
        try:
            self.settings.change(**preferences)
        except ProfileError as error:
            self.notice.emit(f"Your preferences hold only until you quit. {error}")
        setup = self.worker.setup
        if "dialect" in preferences:
            setup = replace(setup, dialect=self._preferred_dialect())
        if "model" in preferences:
            setup = replace(setup, model=self._preferred_model())
        self.worker.switch(setup)
        self.preferences_changed.emit()

    def remember_file(self, path: Path) -> None:
        try:
            self.settings.note_recent(path)
        except ProfileError as error:
            self.status.emit(str(error))

    def forget_files(self) -> None:
        try:
            self.settings.set_recent([])
        except ProfileError as error:
            self.notice.emit(str(error))

    def remember_workspace(self, workspace: Workspace) -> None:
        try:
            self.settings.set_workspace(workspace)
        except ProfileError as error:
            self.status.emit(str(error))

    def stop(self) -> None:
        self.speech.close()
        self.usage.flush()
        self.retraining.stop()
        self.sentence.stop()
        self.worker.stop()

    def _preferred_dialect(self) -> str:
        return parse_dialect(self.preferences.dialect) or system_dialect()

    def _preferred_model(self) -> Path | None:
        return Path(self.preferences.model) if self.preferences.model else None

    def _offer_review(self) -> None:
        if self.worker.is_ready:
            self.worker.ask(Priority.CHANGE, offer_review, self._tell)

    def _tell(self, news: str | None) -> None:
        if news:
            self.notice.emit(news)

    def _spare_refused_profile(self) -> None:
        if not self.worker.has_profile:
            self.settings.writable = False
