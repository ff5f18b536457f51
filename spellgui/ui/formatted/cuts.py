"""Whether a paste moves what was cut: not after the cut is undone, but again after a paste is."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QTextDocument


class Cuts(QObject):
    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._count_steps = document.availableUndoSteps
        self._keys: dict[int, int] = {}  # by the step of Undo from which each holds
        self._step = 0
        document.undoCommandAdded.connect(self._forget_undone)
        document.contentsChanged.connect(self._follow)

    @property
    def key(self) -> int:
        """Of the copy that is cut out at present, or 0."""
        step = self._count_steps()
        return self._keys.get(max((each for each in self._keys if each <= step), default=0), 0)

    def note(self, key: int, since: int) -> None:
        """Unless nothing has been edited `since` that step."""
        if (step := self._count_steps()) != since and key != self.key:
            self._keys[step] = key

    def _follow(self) -> None:
        self._step = self._count_steps()

    def _forget_undone(self) -> None:
        self._keys = {step: key for step, key in self._keys.items() if step <= self._step}
