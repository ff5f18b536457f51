"""What all the tabs and panels of one window share."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, QTimer, Signal

from spellgui.errors import ProfileError
from spellgui.service.changes import IsRetrainingDue, NoteUsage, OfferReview
from spellgui.service.jobs import Job, Priority
from spellgui.service.language import Setup
from spellgui.service.requests import MenuItems, Propose
from spellgui.service.text_copy import TextCopy
from spellgui.storage.settings import Preferences, Settings, Workspace
from spellgui.text.dialects import ENGLISH, parse_dialect, system_dialect
from spellgui.ui.client import Client, Task
from spellgui.ui.speech.service import Speech

if TYPE_CHECKING:
    from spellgui.learning.retraining import RetrainReport

_KEPT = 2_000
_GATHER_MS = 15_000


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


class Suggestions(QObject):
    """Fetched ahead for what is on screen, so that a menu opens already filled.

    Ranks depend on the context and the profile: both are part of what an answer is kept for.
    """

    arrived = Signal(object)

    def __init__(self, client: Client) -> None:
        super().__init__(client)
        self._client = client
        self._known: dict[Propose, MenuItems] = {}
        self._wanted: list[Propose] = []
        self._generation = 0
        self._is_fetching_ahead = False
        client.ranking_changed.connect(self.forget)

    def forget(self) -> None:
        self._known.clear()
        self._generation += 1

    def known(self, request: Propose) -> MenuItems | None:
        return self._known.get(request)

    def get(self, request: Propose) -> MenuItems | None:
        """The items, unless the worker is slow; `arrived` then names the request later."""
        if request not in self._known:
            self._client.wait_briefly(self._ask(request, Priority.ASKED))
        return self.known(request)

    def fetch_ahead(self, requests: list[Propose]) -> None:
        """Replace the list of what to fetch when the worker has nothing more pressing."""
        self._wanted = [request for request in requests if request not in self._known][::-1]
        self._fetch_next()

    def _fetch_next(self) -> None:
        if self._wanted and not self._is_fetching_ahead:
            self._is_fetching_ahead = True
            self._ask(self._wanted.pop(), Priority.AHEAD)

    def _ask(self, request: Propose, priority: Priority) -> Job[MenuItems]:
        receiver = partial(self._keep, request, self._generation, priority)
        return self._client.ask(request, receiver, priority)

    def _keep(
        self, request: Propose, generation: int, priority: Priority, menu_items: MenuItems | None
    ) -> None:
        if generation != self._generation:
            self._ask(request, priority)
            return
        if len(self._known) >= _KEPT:
            del self._known[next(iter(self._known))]
        self._known[request] = menu_items or ()
        self.arrived.emit(request)
        if priority is Priority.AHEAD:
            self._is_fetching_ahead = False
            self._fetch_next()


class Usage(QObject):
    """Tells the profile, now and then, which words the writer has typed."""

    def __init__(self, client: Client) -> None:
        super().__init__(client)
        self._client = client
        # By document and paragraph: the words, and the text around them when the last was typed.
        self._typed: dict[tuple[int, int], tuple[str, str]] = {}
        self._timer = QTimer(self, singleShot=True, interval=_GATHER_MS)
        self._timer.timeout.connect(self.flush)

    def note(self, text: TextCopy, paragraph: int, start: int, end: int) -> None:
        """A word counts only if it is not marked, which takes its sentence to tell."""
        left, word, right = text.sides(paragraph, start, end, masked=True)
        words, _ = self._typed.get((id(text), paragraph), ("", ""))
        self._typed[id(text), paragraph] = f"{words} {word}", text.spaced(left + word + right)
        if not self._timer.isActive():
            self._timer.start()

    def flush(self) -> None:
        """Also due before learning is paused, resumed or forgotten."""
        self._timer.stop()
        typed, self._typed = tuple(self._typed.values()), {}
        if typed:
            self._client.ask(NoteUsage(typed))


class Retraining(Task):
    reported = Signal(str)  # short enough for the status bar; empty if nothing came of it

    def __init__(self, client: Client) -> None:
        super().__init__(client)
        self._is_automatic = True
        self._told: set[str] = set()
        self.summary = ""
        self.ended.connect(self._on_ended)
        client.opened.connect(self._ask_if_due)
        client.profile_changed.connect(self._ask_if_due)

    def start(self) -> None:
        if self._client.is_ready and self._client.has_profile:
            from spellgui.service.tasks import Retrain  # with numpy, which has loaded by now

            self.run(Retrain())
        else:
            self._finish("Retraining needs the model to be loaded and a profile to write to.", "")

    def _ask_if_due(self) -> None:
        if self._client.is_ready and self._client.has_profile and not self.is_running:
            self._client.ask(IsRetrainingDue(), self._start_if)

    def _start_if(self, is_due: bool | None) -> None:
        if is_due and self._is_automatic:
            self.start()

    def _on_ended(self, job: "Job[RetrainReport]") -> None:
        # After Cancel or a failure, the next lesson must not start it all over again.
        self._is_automatic = job.reply is not None
        if job.reply:
            headline = next((each for each in job.reply.headlines() if each not in self._told), "")
            self._told.add(headline)
            self._finish(job.reply.summary(), headline)
            self._ask_if_due()  # a lesson may have been undone meanwhile
        elif job.is_cancelled:
            self._finish("Retraining stopped before the end.", "Retraining was cancelled.")
        else:
            self._finish(failure := f"Retraining failed. {job.failure}", failure)

    def _finish(self, summary: str, headline: str) -> None:
        self.summary = summary
        self.reported.emit(headline)
