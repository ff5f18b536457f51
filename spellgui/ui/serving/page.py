"""The page of the preferences that has the switch, the address and the steps for each program."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from spellgui.errors import SpellguiError
from spellgui.storage.server_settings import PORTS, server_settings
from spellgui.ui.serving.switch import is_running, turn_off, turn_on
from spellgui.ui.widgets.announcements import announce
from spellgui.ui.widgets.controls import button, named, row_of
from spellgui.ui.widgets.plain_text import plain_label

_POLL_MS = 500
_FIRST_FREE_PORT = 1024
# For each program: the end of the address, which some add by themselves, and the steps.
_PROGRAMS = {
    "LibreOffice": (
        "/v2",
        "Open Tools ▸ Options ▸ Language Settings ▸ LanguageTool Server Settings. Tick Enable "
        "LanguageTool, and paste the address as the Base URL. Restart LibreOffice. To see only "
        "these suggestions, untick Hunspell SpellChecker under Writing Aids in the same place.",
    ),
    "LTeX": ("", "Set ltex.languageToolHttpServerUri to the address."),
    "language-tool-python": ("/", "Give the address to LanguageTool() as remote_server."),
    "Another program": (
        "/v2",
        "Paste the address where it asks for a LanguageTool server. If it has no such setting, "
        "copy your text and choose Spelling ▸ Check the Clipboard.",
    ),
}


class OtherProgramsPage(QWidget):
    def __init__(self, profile: Path) -> None:
        super().__init__()
        self._profile, self._failure = profile, ""
        self.switch = QCheckBox("Check for &other programs, now and at each login")
        self.switch.setAccessibleName("Check for other programs")
        self.switch.clicked.connect(self._turn)
        self.state = plain_label(wraps=True)
        self.port = named(QSpinBox(minimum=_FIRST_FREE_PORT, maximum=PORTS[-1]), "Port")
        self.program = named(QComboBox(), "Program")
        self.program.addItems(list(_PROGRAMS))
        self.program.currentIndexChanged.connect(self._show)
        self.address = named(QLineEdit(readOnly=True), "Address")
        self.copy = button("&Copy", self._copy)
        self.steps = plain_label(wraps=True)
        form = QFormLayout(self)
        form.addRow(self.switch)
        form.addRow(self.state)
        form.addRow("&Port", self.port)
        form.addRow("Pro&gram", self.program)
        form.addRow("Address", row_of(self.address, self.copy))
        form.addRow("", self.steps)
        self._poll = QTimer(self, interval=_POLL_MS)  # the tray has a switch too
        self._poll.timeout.connect(self._show)

    def showEvent(self, event: QShowEvent) -> None:
        self._poll.start()
        self._show(with_port=True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._poll.stop()

    def _turn(self, is_on: bool) -> None:
        self._failure = ""
        try:
            if is_on:
                turn_on(self._profile, self.port.value())
            else:
                turn_off(self._profile)
        except SpellguiError as error:
            self._failure = str(error)
            announce(self, self._failure)
        self._show()

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.address.text())

    def _show(self, *_: object, with_port: bool = False) -> None:
        try:
            settings = server_settings(self._profile)
        except SpellguiError as error:
            self.state.setText(str(error))
            return
        state = "It is off. When it is on, only programs on this computer can use it."
        if settings.is_on and is_running(self._profile):
            state = "It is running. The address holds your secret key: keep it to yourself."
        elif settings.is_on:
            state = "It is not running yet. If that lasts, turn it off and on again."
        self.state.setText(self._failure or state)
        self.switch.setChecked(settings.is_on)
        self.port.setEnabled(not settings.is_on)
        if with_port or settings.is_on:
            self.port.setValue(settings.port)
        ending, steps = _PROGRAMS[self.program.currentText()]
        address = settings.address.removesuffix("/v2") + ending if settings.is_on else ""
        if address != self.address.text():  # or a selection in it would be lost
            self.address.setText(address)
        self.copy.setEnabled(settings.is_on)
        self.steps.setText(steps)
