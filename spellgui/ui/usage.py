"""Tells the profile, now and then, which words the writer has typed."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from spellgui.service.text_copy import TextCopy
from spellgui.worker.client import WorkerClient

if TYPE_CHECKING:
    from spellgui.service.session import Session

_GATHER_MS = 15_000


class Usage(QObject):
    def __init__(self, worker: WorkerClient) -> None:
        super().__init__(worker)
        self._worker = worker
        # By document and paragraph: the words, and the text around them when the last was typed.
        self._typed: dict[tuple[int, int], tuple[list[str], str]] = {}
        self._timer = QTimer(self, singleShot=True, interval=_GATHER_MS)
        self._timer.timeout.connect(self.flush)

    def note(self, text: TextCopy, paragraph: int, start: int, end: int) -> None:
        """A word counts only if it is not marked, which takes its sentence to tell."""
        left, word, right = text.sides(paragraph, start, end, masked=True)
        words, _ = self._typed.get((id(text), paragraph), ([], ""))
        self._typed[id(text), paragraph] = [*words, word], text.spaced(left + word + right)
        if not self._timer.isActive():
            self._timer.start()

    def flush(self) -> None:
        """Also due before learning is paused, resumed or forgotten."""
        self._timer.stop()
        typed, self._typed = list(self._typed.values()), {}
        if typed:
            self._worker.change(partial(_count, typed))


def _count(typed: list[tuple[list[str], str]], session: "Session") -> None:
    for words, around in typed:
        session.note_usage(" ".join(words), around)
