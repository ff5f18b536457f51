"""Sends one document through the slow pass, and gives way when the writer types."""

from functools import partial
from threading import Event

from PySide6.QtCore import QObject, Signal

from spellgui.service.checker import Checker
from spellgui.service.messages import Checked, Wanted
from spellgui.service.passes import Pass
from spellgui.worker import jobs
from spellgui.worker.sentence_client import SentenceClient
from spellgui.worker.thread import Priority


class SlowCheck(QObject):
    delivered = Signal(object, object)  # as `Checker.deliver` answers

    def __init__(self, checker: Checker, reader: SentenceClient, parent: QObject) -> None:
        super().__init__(parent)
        self._checker = checker
        self._reader = reader
        self._cancelled: Event | None = None

    @property
    def is_waiting(self) -> bool:
        return self._cancelled is not None

    def has_work(self, wanted: Wanted) -> bool:
        return self._reader.is_ready and wanted.has_real_words and self._checker.has_work(Pass.SLOW)

    def send(self, places: list[tuple[range, Priority]], wanted: Wanted) -> None:
        if self.is_waiting or not self.has_work(wanted):
            return
        for among, priority in places:
            if batch := self._checker.take(Pass.SLOW, among):
                self._cancelled = Event()
                cancelled = partial(_either, self._cancelled, self._reader)
                job = partial(jobs.read_sentences, batch=batch, wanted=wanted, cancelled=cancelled)
                self._reader.read(priority, job, self._receive)
                return

    def cancel(self) -> None:
        """What has been read of the batch is cached, so little is lost."""
        if self._cancelled is not None:
            self._cancelled.set()
            self._checker.drop_answers(Pass.SLOW)

    def _receive(self, checked: Checked | None) -> None:
        self._cancelled = None
        self.delivered.emit(*self._checker.deliver(Pass.SLOW, checked))


def _either(cancelled: Event, reader: SentenceClient) -> bool:
    return cancelled.is_set() or reader.is_stopping()
