"""What the writer decides without changing the text, such as adding a word, as steps of Undo."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QTextDocument


@dataclass(frozen=True, slots=True)
class _Decision:
    switch: Callable[[bool], object]  # makes it, or takes it back
    # The text's state. Qt merges typing into its last step, and then only the length moves.
    undo_steps: int = 0
    length: int = 0


class Decisions(QObject):
    """Qt's own undo stack takes no foreign steps from Python, so this one runs beside it."""

    changed = Signal()

    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._document = document
        self._standing: list[_Decision] = []
        self._undone: list[_Decision] = []
        document.undoCommandAdded.connect(self._forget_undone)

    @property
    def is_next_to_undo(self) -> bool:
        if not self._standing:
            return False
        last = self._standing[-1]
        return last == self._now(last) or last.undo_steps > self._document.availableUndoSteps()

    @property
    def is_next_to_redo(self) -> bool:
        return bool(self._undone) and self._undone[-1] == self._now(self._undone[-1])

    def take(self, switch: Callable[[bool], object]) -> None:
        self._undone = [_Decision(switch)]
        self.redo()

    def undo(self) -> None:
        self._undone.append(self._now(self._standing.pop()))
        self._undone[-1].switch(False)
        self.changed.emit()

    def redo(self) -> None:
        decision = self._now(self._undone.pop())
        decision.switch(True)
        self._standing.append(decision)
        self.changed.emit()

    def _now(self, decision: _Decision) -> _Decision:
        steps, length = self._document.availableUndoSteps(), self._document.characterCount()
        return replace(decision, undo_steps=steps, length=length)

    def _forget_undone(self) -> None:
        if self._undone:
            self._undone.clear()
            self.changed.emit()
