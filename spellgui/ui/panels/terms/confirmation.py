"""Asks which of some unknown words are right. None is until the writer ticks it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from spellgui.text.terms import Term
from spellgui.ui.panels.terms.ticked_words import TickedWords
from spellgui.ui.widgets.controls import button, named, resize_within_screen, row_of
from spellgui.ui.widgets.plain_text import plain_label


class Confirmation(QDialog):
    def __init__(self, parent: QWidget, about: str, terms: list[Term], deed: str) -> None:
        """`deed` is the text of the button that goes on."""
        super().__init__(parent)
        self.setWindowTitle("Which Words Are Right?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        resize_within_screen(self, 480, 520)
        self.words = named(TickedWords(), "Words that are not in the dictionary")
        self.words.show_terms(terms)
        ticks = row_of(
            button("Tick the &Names", self.words.tick_names),
            button("Tick N&one", self.words.tick_none),
            None,
        )
        self.go_on = button(deed, self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(about, wraps=True))
        layout.addWidget(self.words, 1)
        layout.addLayout(ticks)
        layout.addLayout(row_of(None, self.go_on, button("Cancel", self.reject)))

    def ask(self, receiver: Callable[[tuple[str, ...], tuple[str, ...]], None]) -> None:
        """Unless it is cancelled, `receiver` gets the ticked words and the unticked ones."""
        words = self.words
        self.accepted.connect(lambda: receiver(tuple(words.ticked()), tuple(words.unticked())))
        self.open()
