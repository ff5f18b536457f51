"""The window's one voice. The system's speech is opened only when it is first wanted."""

import sys
from collections.abc import Sequence

from PySide6.QtCore import QLocale, QObject, Signal

from spellgui.storage.settings import Settings
from spellgui.ui.client import Client
from spellgui.ui.speech.qt_speech import QtSpeech
from spellgui.ui.speech.synthesiser import Synthesiser, Voice, voices_for


def system_synthesiser(parent: QObject) -> Synthesiser:
    from spellgui.ui.speech.dispatcher import Dispatcher  # whose sockets would delay the window

    return QtSpeech(parent) if sys.platform in ("win32", "darwin") else Dispatcher(parent)


class Speech(QObject):
    word_reached = Signal(int)  # its place among those given to `speak`
    finished = Signal()
    interrupted = Signal()  # something else is being said now
    failed = Signal(str)
    voices_changed = Signal()
    # Between the reading of a document and the other parts of the window.
    read_all_wanted = Signal()
    word_spoken = Signal(int)  # its position in the current document; -1 when reading is over

    def __init__(self, settings: Settings, client: Client, parent: QObject) -> None:
        super().__init__(parent)
        self._settings, self._client = settings, client
        self._synthesiser: Synthesiser | None = None
        self._is_open = False
        self._waiting: Sequence[str] = ()
        self._is_speaking = False
        self.has_failed = False  # what speaks unasked keeps quiet, until the writer tries again

    @property
    def voices(self) -> list[Voice]:
        """For the language in use, once `open` has found them."""
        known = self._synthesiser.voices if self._synthesiser else []
        return voices_for(self._client.dialect, known)

    @property
    def voice(self) -> Voice | None:
        voices, chosen = self.voices, self._settings.preferences.voice
        return next((voice for voice in voices if voice.name == chosen), next(iter(voices), None))

    @property
    def is_opening(self) -> bool:
        return self._synthesiser is not None and not self._is_open

    def open(self) -> None:
        self.has_failed = False
        if self._synthesiser is None:
            self._synthesiser = synthesiser = system_synthesiser(self)
            synthesiser.opened.connect(self._on_opened)
            synthesiser.word_reached.connect(self.word_reached)
            synthesiser.finished.connect(self._on_finished)
            synthesiser.interrupted.connect(self.interrupted)
            synthesiser.failed.connect(self._on_failed)
            synthesiser.open()

    def say(self, text: str) -> None:
        """A word or a few, in place of whatever is being read."""
        self.interrupted.emit()
        self.speak(text.split())

    def speak(self, words: Sequence[str]) -> None:
        self.stop()
        if words:
            self._waiting, self._is_speaking = words, True
            self.open()
            self._speak_waiting()

    def stop(self) -> None:
        self._waiting, self._is_speaking = (), False
        if self._synthesiser and self._is_open:
            self._synthesiser.stop()

    def close(self) -> None:
        synthesiser, self._synthesiser = self._synthesiser, None
        self._waiting, self._is_open, self._is_speaking = (), False, False
        if synthesiser:
            synthesiser.blockSignals(True)
            synthesiser.close()
            synthesiser.deleteLater()

    def _speak_waiting(self) -> None:
        if not (self._synthesiser and self._is_open and self._waiting):
            return
        words, self._waiting = self._waiting, ()
        if voice := self.voice:
            self._synthesiser.speak(words, voice, self._settings.preferences.speech_rate)
        else:
            self._on_failed(f"Reading aloud needs a voice for {_name_of(self._client.dialect)}.")

    def _on_opened(self) -> None:
        self._is_open = True
        self.voices_changed.emit()
        self._speak_waiting()

    def _on_finished(self) -> None:
        self._is_speaking = False
        self.finished.emit()

    def _on_failed(self, message: str) -> None:
        """The next try starts afresh, since the writer may have mended the cause."""
        was_wanted = self._is_speaking or not self._is_open
        self.close()
        if was_wanted:
            self.has_failed = True
            self.failed.emit(message)


def _name_of(language: str) -> str:
    known = QLocale(language).language()
    return f"“{language}”" if known == QLocale.Language.C else QLocale.languageToString(known)
