"""What the editor learns by itself: which words the writer types, and a model of their slips."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from spellgui.service.changes import IsRetrainingDue, NoteUsage
from spellgui.service.jobs import Job
from spellgui.service.text_copy import TextCopy
from spellgui.ui.client import Client, Task

if TYPE_CHECKING:
    from spellgui.learning.retraining import RetrainReport

_GATHER_MS = 15_000


class Usage(QObject):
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

    def _on_ended(self, job: Job[RetrainReport]) -> None:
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
