"""Fetches the sentence model on a thread of its own."""

from PySide6.QtCore import QObject, QThread, Signal

from spellgui.errors import SpellguiError
from spellgui.service.opening import describe_failure
from spellgui.storage.sentence_model.install import install_sentence_model, sentence_model_folder


class ModelDownload(QThread):
    """`requestInterruption` cancels it. When it has finished, its fields say what came of it."""

    progressed = Signal(int)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.has_installed = False
        self.failure = ""
        self._percent = 0

    def run(self) -> None:
        self.has_installed, self.failure, self._percent = False, "", 0
        try:
            self.has_installed = install_sentence_model(
                sentence_model_folder(), None, self._report, self.isInterruptionRequested
            )
        except SpellguiError as error:
            self.failure = str(error)
        except Exception as error:
            self.failure = describe_failure(error)

    def _report(self, share: float) -> None:
        if (percent := round(100 * share)) != self._percent:
            self._percent = percent
            self.progressed.emit(percent)
