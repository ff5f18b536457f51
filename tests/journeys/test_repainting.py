"""A key repaints only a part of the view, and must leave nothing stale in the rest."""

from random import Random

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

LINE = "We saw a *mistaek* in the **old house** by the `river`, and then we went home again. "
KEYS = ["Backspace", "Delete", "Up", "Down", "End", "Return", "Shift+Up", "PgDown", "Ctrl+Z"]


@pytest.mark.parametrize("name", ["text.txt", "text.md"])
def test_the_screen_is_as_if_all_had_been_painted(open_text, name):
    writer = open_text("\n\n".join(LINE * (1 + n % 5) for n in range(12)), name)
    writer.settle()
    writer.editor.setCursorWidth(0)  # it blinks
    writer.editor.place_caret(300)
    chance = Random(0)

    def on_screen():
        return writer.window.screen().grabWindow(writer.window.winId()).toImage()

    assert not on_screen().isNull()
    for step in range(60):
        if chance.random() < 0.5:
            writer.press(chance.choice(KEYS))
        else:
            writer.type(chance.choice(["a", " ", " unbelievably", " wrnog "]))
        QApplication.processEvents()
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.UpdateRequest)  # marks may just have come
        shown = on_screen()
        writer.editor.viewport().repaint()
        assert shown == on_screen(), step
