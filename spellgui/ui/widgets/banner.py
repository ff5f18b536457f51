"""Messages above and below the text, which wait for the writer without taking the keyboard."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QWidget

from spellgui.ui.widgets.announcements import announce
from spellgui.ui.widgets.controls import button, focused_by_tab, named, styled
from spellgui.ui.widgets.plain_text import plain_label

_MOST_MESSAGES = 5


class MessageBar(QWidget):
    def __init__(self, name: str, role: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        styled(self, role).setAccessibleName(name)
        self.message = plain_label(wraps=True)
        self.message.setMinimumWidth(1)  # a long path must not force the window wider
        self.row = QHBoxLayout(self)
        self.row.addWidget(self.message, 1)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def add_button(self, text: str, slot: Callable[[], object]) -> QPushButton:
        self.row.addWidget(made := focused_by_tab(button(text, slot)))
        return made

    def say(self, message: str) -> None:
        self.message.setText(message)
        self.setAccessibleDescription(message)
        self.setVisible(bool(message))


class Banner(MessageBar):
    def __init__(self, parent: QWidget) -> None:
        super().__init__("Messages", "notice", parent)
        self.messages: list[str] = []
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        close = named(self.add_button("Close", self.dismiss), "Close the messages")
        close.setToolTip("Esc")
        self.row.setAlignment(close, Qt.AlignmentFlag.AlignTop)

    def tell(self, message: str) -> None:
        if message and message not in self.messages:
            self.messages = [*self.messages, message][-_MOST_MESSAGES:]
            self.say("\n".join(self.messages))
            announce(self, message)

    def dismiss(self) -> None:
        self.messages = []
        self.hide()
