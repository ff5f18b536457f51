"""Hands jobs to a worker thread, and their answers back on the window's."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtCore import QObject, Signal
from shiboken6 import isValid

from spellgui.worker.thread import Priority, WorkerThread

if TYPE_CHECKING:
    from spellgui.service.session import Session

T = TypeVar("T")


class Caller(QObject):
    notice = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._receivers: dict[Future[Any], Callable[[Any], None]] = {}
        self.language: str | None = None  # a job gets the session of the time of asking
        self._thread = WorkerThread(self)
        self._thread.answered.connect(self._hand_over)
        self._thread.notice.connect(self.notice)

    def ask(
        self,
        priority: Priority,
        job: Callable[[Session], T],
        receiver: Callable[[T | None], None] | None = None,
    ) -> Future[T | None]:
        """Run `job` on the worker. `receiver`, a method, gets the result on this thread."""
        answer = self._thread.submit(priority, job, self.language)
        if receiver is not None:
            self._receivers[answer] = receiver
        return answer

    def await_answer(self, answer: Future[Any], seconds: float) -> None:
        """Hand the answer over now if it comes within a wait too short for anyone to notice."""
        try:
            answer.result(seconds)
        except TimeoutError:
            return
        self._hand_over(answer)

    def _hand_over(self, answer: Future[Any]) -> None:
        receiver = self._receivers.pop(answer, None)
        # A tab or a dialog may have closed while its request was waiting.
        method = getattr(receiver, "func", receiver)
        if receiver is not None and isValid(getattr(method, "__self__", self)):
            receiver(answer.result())
