"""Ties each lesson to the edit that taught it: undo takes it back, and redo restores it."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject

from spellgui.service.changes import Learn
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services


class _UndoableLesson(NamedTuple):
    undo_steps: int
    switch: Callable[[bool], object]


class LessonHistory(QObject):
    def __init__(self, editor: Editor, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._services = services
        self.is_learning = True  # not where the mistakes are somebody else's
        self._standing: list[_UndoableLesson] = []
        self._undone: list[_UndoableLesson] = []
        editor.history_moved.connect(self._follow_history)
        editor.text.undoCommandAdded.connect(self._forget_undone)

    def teach(self, lesson: Learn, undo_steps: int) -> None:
        """`undo_steps` is the depth of the undo stack just after the edit."""
        if self.is_learning:
            switch = self._services.client.switch_for(lesson)
            self._move([_UndoableLesson(undo_steps, switch)], self._standing, active=True)

    def _follow_history(self) -> None:
        steps = self._editor.text.availableUndoSteps()
        while self._standing and self._standing[-1].undo_steps > steps:
            self._move(self._standing, self._undone, active=False)
        while self._undone and self._undone[-1].undo_steps <= steps:
            self._move(self._undone, self._standing, active=True)

    def _move(
        self, source: list[_UndoableLesson], target: list[_UndoableLesson], *, active: bool
    ) -> None:
        target.append(source.pop())
        target[-1].switch(active)
        self._services.suggestions.forget()

    def _forget_undone(self) -> None:
        self._undone.clear()
