"""A thread that opens a session for each language, and runs jobs on them in order of priority."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from enum import IntEnum
from itertools import count
from queue import PriorityQueue
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import QObject, QThread, Signal

from spellgui.errors import ProfileError
from spellgui.service.messages import Setup
from spellgui.service.opening import describe_failure, open_session

if TYPE_CHECKING:
    from spellgui.service.session import Session


class Priority(IntEnum):
    """The order of work. Changes to the profile come first, and are finished even when closing."""

    CHANGE = 0
    STOP = 1
    ASKED = 2
    VISIBLE = 3
    AHEAD = 4
    REST = 5


class Opened(NamedTuple):
    """The setup that is really in use, and the dialects that its model has."""

    setup: Setup
    dialects: tuple[str, ...]
    can_suggest: bool = True


@dataclass(frozen=True, order=True, slots=True)
class _QueuedJob:
    priority: Priority
    number: int
    job: Callable[[], Any] = field(compare=False)
    answer: Future[Any] = field(compare=False)


class WorkerThread(QThread):
    """Every job is answered: with None, and a notice, where it fails."""

    answered = Signal(object)
    notice = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._queue: PriorityQueue[_QueuedJob] = PriorityQueue()
        self._numbers = count()
        self._sessions: dict[str | None, Session] = {}

    def open(self, setup: Setup) -> Future[Opened | None]:
        return self._put(Priority.CHANGE, lambda: self._open(setup))

    def submit(
        self, priority: Priority, job: Callable[[Session], Any], language: str | None = None
    ) -> Future[Any]:
        return self._put(priority, lambda: self._run(job, language))

    def request_stop(self) -> None:
        """The changes that were asked for are finished; the rest is dropped."""
        self._put(Priority.STOP, self._close)

    def stop(self) -> None:
        self.request_stop()
        self.wait()

    def run(self) -> None:
        while True:
            queued = self._queue.get()
            try:
                result = queued.job()
            except Exception as error:
                result = None
                self.notice.emit(describe_failure(error))
            queued.answer.set_result(result)
            if queued.priority is Priority.STOP:
                return
            self.answered.emit(queued.answer)

    def _put(self, priority: Priority, job: Callable[[], Any]) -> Future[Any]:
        answer: Future[Any] = Future()
        self._queue.put(_QueuedJob(priority, next(self._numbers), job, answer))
        return answer

    def _run(self, job: Callable[[Session], Any], language: str | None) -> Any:
        if (session := self._sessions.get(language)) is None:
            return None
        result = job(session)
        for notice in session.take_notices():
            self.notice.emit(notice)
        return result

    def _open(self, setup: Setup) -> Opened | None:
        if old := self._sessions.pop(setup.language, None):
            old.close()
        try:
            try:
                session = open_session(setup)
            except ProfileError as error:
                self.notice.emit(f"{error} Spelling is checked, but nothing learned will be kept.")
                setup = replace(setup, profile=None)
                session = open_session(setup)
        except Exception as error:
            way_back = " Another model can be chosen in the preferences." if setup.model else ""
            if setup.language:
                way_back = " Another language can be chosen under Spelling ▸ Language."
            self.notice.emit(f"Spelling is not being checked. {describe_failure(error)}{way_back}")
            return None
        self._sessions[setup.language] = session
        dialects = (session.dialects[session.dialect],) if setup.language else session.dialects
        return Opened(setup, dialects, session.can_suggest)

    def _close(self) -> None:
        while self._sessions:
            self._sessions.popitem()[1].close()
