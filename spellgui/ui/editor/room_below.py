"""Lets a text be scrolled on, until its last line is in the middle of the view."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

_MOST_IN_VIEW = 20_000  # characters: to measure a longer text, Qt would lay all of it out


class RoomBelow(QObject):
    """Lengthens the bar whenever Qt has set it. A margin would be an edit of the document."""

    def __init__(self, view: QTextEdit | QPlainTextEdit) -> None:
        super().__init__(view)
        self._view, self._bar, self._text = view, view.verticalScrollBar(), view.document()
        self.step = 1.0  # pixels: a plain text is scrolled, and measured, in lines
        self._own = self._bar.maximum()  # as Qt would have it
        self._is_lengthening = False
        self._bar.rangeChanged.connect(self._on_range_changed)
        self._text.contentsChanged.connect(self.lengthen)

    @property
    def is_all_shown(self) -> bool:
        return not (self._own or self._bar.value())

    def lengthen(self) -> None:
        half = int(self._view.viewport().height() / 2 / self.step)
        wanted = self._own + half * bool(self._own)
        if not wanted and self._text.characterCount() < _MOST_IN_VIEW:
            wanted = int(self._text.size().height()) - half
        self._is_lengthening = True
        self._bar.setMaximum(max(wanted, 0))
        self._is_lengthening = False

    def _on_range_changed(self, _least: int, most: int) -> None:
        if not self._is_lengthening:
            self._own = most
            self.lengthen()
