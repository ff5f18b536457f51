"""What all the tabs and panels of one window share."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from spellgui.errors import ProfileError
from spellgui.service.changes import OfferReview
from spellgui.service.language import Setup
from spellgui.storage.settings import Preferences, Settings, Workspace
from spellgui.text.dialects import ENGLISH, parse_dialect, system_dialect
from spellgui.ui.client import Client
from spellgui.ui.learning import Retraining, Usage
from spellgui.ui.speech.service import Speech
from spellgui.ui.suggestions import Suggestions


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
        self.client = Client(setup, self)
        self.suggestions = Suggestions(self.client)
        self.retraining = Retraining(self.client)
        self.usage = Usage(self.client)
        self.speech = Speech(self.settings, self.client, self)
        self.speech.failed.connect(self.notice)
        self.client.notice.connect(self.notice)
        self.client.opened.connect(self._on_opened)

    @property
    def preferences(self) -> Preferences:
        return self.settings.preferences

    def usable_profile(self) -> Path | None:
        return self.profile if self.client.has_profile else None

    def prefer(self, **preferences: Any) -> None:
        try:
            self.settings.change(**preferences)
        except ProfileError as error:
            self.notice.emit(f"Your preferences hold only until you quit. {error}")
        setup = self.client.usual
        if "dialect" in preferences:
            setup = setup._replace(dialect=self._preferred_dialect())
        if "model" in preferences:
            setup = setup._replace(model=self._preferred_model())
        self.client.prefer(setup)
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
        self.client.stop()

    def _preferred_dialect(self) -> str:
        return parse_dialect(self.preferences.dialect) or system_dialect()

    def _preferred_model(self) -> Path | None:
        return Path(self.preferences.model) if self.preferences.model else None

    def _on_opened(self) -> None:
        if not self.client.has_profile:
            self.settings.writable = False
        if self.client.is_ready:
            self.client.ask(OfferReview())
