"""The window's side of the worker: asks, hands the answers back, and watches the profile."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from spellgui.service.messages import Setup
from spellgui.service.opening import describe_failure
from spellgui.worker import jobs
from spellgui.worker.caller import Caller
from spellgui.worker.thread import Opened, Priority

if TYPE_CHECKING:
    from spellgui.service.session import Session
    from spellgui.storage.profile.schema import Revisions

T = TypeVar("T")
_POLL_MS = 2_000


class WorkerClient(Caller):
    opened = Signal()  # also when it has turned to a language that was open already
    findings_changed = Signal()
    ranking_changed = Signal()
    profile_changed = Signal()
    _answered_aside = Signal(object)

    def __init__(self, setup: Setup, parent: QObject) -> None:
        super().__init__(parent)
        self.setup = setup
        self.is_loading = True
        self.is_ready = False
        self.has_profile = True
        self.can_suggest = False
        self.dialects: tuple[str, ...] = ()
        self.default_dialects: tuple[str, ...] = ()  # of the model that needs no `language`
        self._opened: dict[str | None, Opened] = {}
        self._openings: dict[str | None, Future[Opened | None]] = {}
        self._is_stopped = False
        self._revisions: Revisions | None = None
        self._sought: int | None = None
        self._aside = ThreadPoolExecutor()
        self._answered_aside.connect(self._hand_over, Qt.ConnectionType.QueuedConnection)
        # Another editor, or a command, may be changing the same profile.
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self.look_at_profile)
        self.language = setup.language
        self._open(setup)

    @property
    def dialect(self) -> str:
        """A model with one language has no use for the dialect that was asked for."""
        return self.dialects[0] if len(self.dialects) == 1 else self.setup.dialect

    def start(self) -> None:
        if not self._is_stopped:
            self._thread.start()
            self._poll.start()

    def stop(self) -> None:
        self._is_stopped, self.is_ready = True, False
        self._poll.stop()
        self._receivers.clear()
        self._aside.shutdown(cancel_futures=True)  # first, since its jobs may wait for the worker
        self._thread.stop()

    def is_running(self) -> bool:
        return self._thread.isRunning()

    def switch(self, setup: Setup) -> None:
        """Go on with another dialect, model or language. A language stays open for its tabs."""
        old, self.setup, self.language = self.setup, setup, setup.language
        if setup == old:
            return
        if replace(old, language=setup.language) == setup:
            self._turn_to_language()
        elif self.is_ready and replace(old, dialect=setup.dialect, language=None) == setup:
            self.change(lambda session: session.set_dialect(setup.dialect))
            self.ranking_changed.emit()
            self.findings_changed.emit()
        else:
            self._open(replace(setup, language=None))

    def reopen(self, language: str) -> None:
        """Its model has been built."""
        self._open(replace(self.setup, language=language))

    def ask_aside(
        self, job: Callable[[], T], receiver: Callable[[T | None], None]
    ) -> Future[T | None]:
        """For work on a whole document, which no menu must wait for. It gets its own thread."""
        answer = self._aside.submit(self._guarded, job)
        self._receivers[answer] = receiver
        answer.add_done_callback(self._answered_aside.emit)
        return answer

    def call(self, job: Callable[[Session], T], language: str | None) -> T:
        """Lets a job that runs aside use a session for a moment."""
        if self._is_stopped:
            raise CancelledError
        result: T | None = self._thread.submit(Priority.REST, job, language).result()
        if result is None:
            raise CancelledError
        return result

    def change(
        self, job: Callable[[Session], T], receiver: Callable[[T | None], None] | None = None
    ) -> Future[T | None]:
        """Ask for something that writes to the profile."""
        answer = self.ask(Priority.CHANGE, job, receiver)
        self.look_at_profile()
        return answer

    def look_at_profile(self) -> None:
        if self.is_ready:
            self.ask(Priority.CHANGE, lambda session: session.profile.revisions(), self._compare)

    def _open(self, setup: Setup) -> None:
        self._opened.pop(setup.language, None)
        if setup.language == self.language:
            self.is_loading, self.is_ready = True, False
        opening = self._openings[setup.language] = self._thread.open(setup)
        self._receivers[opening] = partial(self._on_opened, setup.language)

    def _on_opened(self, language: str | None, opened: Opened | None) -> None:
        if self._openings[language] in self._receivers:  # yet another model has been chosen
            return
        if opened:
            self._opened[language] = opened
        if language is None:
            self.default_dialects = opened.dialects if opened else ()
        if language == self.language:
            self._show(opened)
            self.findings_changed.emit()
            self.opened.emit()
        elif language is None:
            self.findings_changed.emit()

    def _turn_to_language(self) -> None:
        if opened := self._opened.get(self.language):
            self._show(opened)
        elif self._openings.get(self.language) in self._receivers:
            self.is_loading, self.is_ready = True, False
        else:
            self._open(self.setup)
        if self.is_ready:
            self.opened.emit()

    def _show(self, opened: Opened | None) -> None:
        self.is_loading, self.is_ready = False, opened is not None
        self.has_profile = opened is None or opened.setup.profile is not None
        self.dialects = opened.dialects if opened else ()
        self.can_suggest = opened is not None and opened.can_suggest
        self._revisions = None
        self.look_at_profile()
        self.ranking_changed.emit()

    def _guarded(self, job: Callable[[], T]) -> T | None:
        try:
            return job()
        except CancelledError:
            return None
        except Exception as error:
            self.notice.emit(describe_failure(error))
            return None

    def _compare(self, new: Revisions | None) -> None:
        old, self._revisions = self._revisions, new or self._revisions
        if new is None or (old is not None and replace(old, usage=new.usage) == new):
            return
        self.ask(Priority.AHEAD, jobs.sought_slips, self._compare_sought)
        if old is None:
            self._sought = None
            return
        self.ranking_changed.emit()
        lessons = {"lessons_added": new.lessons_added, "lessons_changed": new.lessons_changed}
        if replace(old, usage=new.usage, **lessons) != new:
            self.findings_changed.emit()
        self.profile_changed.emit()

    def _compare_sought(self, new: int | None) -> None:
        """Most lessons change only the ranking, and are not worth checking a book again."""
        old, self._sought = self._sought, new
        if old is not None and new != old:
            self.findings_changed.emit()
