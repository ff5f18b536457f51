"""The window's side of the slow pass: a second thread, whose session has the sentence model."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import Signal

from spellgui.service.messages import Setup
from spellgui.text.dialects import parse_dialect
from spellgui.worker.caller import Caller
from spellgui.worker.client import WorkerClient
from spellgui.worker.thread import Opened, Priority

if TYPE_CHECKING:
    from spellgui.service.session import Session

T = TypeVar("T")


class SentenceClient(Caller):
    """Follows the worker's model and dialect. Its thread starts with the sentence model."""

    readiness_changed = Signal()
    _failed = Signal()

    def __init__(self, worker: WorkerClient) -> None:
        super().__init__(worker)
        self._worker = worker
        self._setup: Setup | None = None
        self._failed_with: set[Path | None] = set()  # spelling models; it reads only English
        self._stopping = Event()
        self._is_open = False
        self._failed.connect(self._give_up)
        worker.findings_changed.connect(self._follow_worker)
        worker.opened.connect(self._follow_worker)

    @property
    def is_ready(self) -> bool:
        """It rests while a tab of another language is in front."""
        return (
            self._is_open
            and self._setup is not None
            and (self._setup.language == self._worker.language)
        )

    def start(self) -> None:
        """The model has just been installed, or repaired."""
        self._setup = None
        self._failed_with.clear()
        self._follow_worker()

    def stop(self) -> None:
        self._stopping.set()
        self._is_open = False
        self._receivers.clear()
        self._thread.stop()

    def is_stopping(self) -> bool:
        """For a job to ask between sentences."""
        return self._stopping.is_set()

    def read(
        self, priority: Priority, job: Callable[[Session], T], receiver: Callable[[T | None], None]
    ) -> None:
        """Like `ask`, but the answer is None if the sentence model had no part in it."""
        self.ask(priority, partial(self._with_model, job), receiver)

    def _with_model(self, job: Callable[[Session], T], session: Session) -> T | None:
        result = job(session)
        if session.reads_sentences:
            return result
        self._failed.emit()
        return None

    def _follow_worker(self) -> None:
        if self.is_stopping() or (
            self._worker.language and not parse_dialect(self._worker.language)
        ):
            return
        from spellgui.storage.sentence_model.install import is_installed, sentence_model_folder

        worker, folder = self._worker, sentence_model_folder()
        setup = None
        if worker.is_ready and worker.setup.model not in self._failed_with and is_installed(folder):
            profile = worker.setup.profile if worker.has_profile else None
            setup = replace(worker.setup, profile=profile, sentence_model=folder)
        if setup == self._setup:
            return
        self._setup = setup
        self._set_ready(False)
        if setup is not None:
            # Another dialect takes the place of this one: the sentence model is large.
            one = replace(setup, language=None)
            if setup.language:
                one = replace(one, dialect=worker.dialect, model=None)
            self._receivers[self._thread.open(one)] = partial(self._on_opened, setup)
            self._thread.start()

    def _on_opened(self, setup: Setup, opened: Opened | None) -> None:
        if opened is None:
            self._give_up()
        elif setup == self._setup and opened.setup.profile == setup.profile:
            self._set_ready(True)

    def _give_up(self) -> None:
        """The session has said why, once."""
        if self._setup is not None:
            self._failed_with.add(self._setup.model)
        self._set_ready(False)

    def _set_ready(self, is_ready: bool) -> None:
        if is_ready != self._is_open:
            self._is_open = is_ready
            self.readiness_changed.emit()
