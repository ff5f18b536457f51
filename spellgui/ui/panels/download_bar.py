"""Offers the sentence model below the text, and shows its download."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from spellgui.service.jobs import Job
from spellgui.service.tasks import InstallSentenceModel
from spellgui.storage.sentence_model.install import (
    DOWNLOAD_BYTES,
    is_installed,
    sentence_model_folder,
)
from spellgui.ui.client import Task
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.banner import MessageBar
from spellgui.ui.widgets.controls import has_keyboard, named

_OFFER = (
    "A sentence model finds missing full stops, commas and words, and more of the words that are "
    "used wrongly. It comes from huggingface.co, once. Your writing never leaves this computer."
)
_INSTALLED = "The sentence model is installed. It reads your text in the background."


class DownloadBar(MessageBar):
    def __init__(self, tabs: Tabs, services: Services, parent: QWidget) -> None:
        super().__init__("Sentence model", "bar", parent)
        self._tabs, self._services = tabs, services
        self._download = Task(services.client)
        self._download.ended.connect(self._on_ended)
        self.progress = named(QProgressBar(), "Download")
        self._download.progressed.connect(self._show_progress)
        self.row.addWidget(self.progress)
        self.start, self.leave = self.add_button("", self._start), self.add_button("", self._leave)

    def begin(self) -> None:
        if not self._download.is_running:
            self._say(_INSTALLED if is_installed(sentence_model_folder()) else _OFFER)
        (self.leave if self._download.is_running else self.start).setFocus()

    def offer_if_absent(self) -> None:
        if not is_installed(sentence_model_folder()):
            self._say(_OFFER)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and not self._download.is_running:
            self._leave()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            (self.start if self.start.hasFocus() else self.leave).click()
        else:
            super().keyPressEvent(event)

    def _say(self, message: str) -> None:
        is_there = is_installed(sentence_model_folder())
        size = f"{round(DOWNLOAD_BYTES / 1e6, -1):.0f} MB"
        self.start.setText("Download Again" if is_there else f"Download ({size})")
        self.leave.setText(
            "Cancel" if self._download.is_running else "Close" if is_there else "Not Now"
        )
        self.start.setVisible(not self._download.is_running)
        self.progress.setVisible(self._download.is_running)
        self.say(message)

    def _start(self) -> None:
        self._give_keyboard_back()  # or the next space would press Cancel
        self._download.run(InstallSentenceModel(sentence_model_folder()))
        self._say("Downloading the sentence model. You can go on writing.")

    def _leave(self) -> None:
        if self._download.is_running:
            self._download.cancel()
            self.message.setText("Cancelling…")
        else:
            self._give_keyboard_back()
            self.hide()
            self._services.status.emit("It is under Spelling ▸ Sentence Model.")

    def _give_keyboard_back(self) -> None:
        if has_keyboard(self):
            self._tabs.page.setFocus()

    def _show_progress(self) -> None:
        self.progress.setValue(self._download.percent)

    def _on_ended(self, job: Job[bool]) -> None:
        if job.reply:
            self._give_keyboard_back()
            self.hide()
            self._services.status.emit("The sentence model is installed.")
            self._services.client.look_for_sentence_model(is_new=True)
        else:
            self._say(job.failure or "The download was cancelled. Nothing was kept.")
