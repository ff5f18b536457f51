"""Speaks through Qt's speech module, which drives the voices of Windows and macOS."""

from bisect import bisect_right
from collections.abc import Sequence
from importlib import import_module
from itertools import accumulate
from typing import Any

from PySide6.QtCore import QObject

from spellgui.text.utf16 import unit_length
from spellgui.ui.speech.synthesiser import Synthesiser, Voice

NO_MODULE = "Reading aloud needs the Python package PySide6-Addons."
NO_VOICE = "Reading aloud needs a voice: add one in the system's speech settings."


def qt_rate(rate: int, engine: str) -> float:
    """Our 100 is about twice the usual speed. Qt's 1 is six times it with Windows' voices."""
    return rate / (500 if engine == "winrt" and rate > 0 else 100)


class QtSpeech(Synthesiser):
    def __init__(self, parent: QObject, engine: str = "") -> None:
        """An empty `engine` is the system's own."""
        super().__init__(parent)
        self._engine = engine
        self._speech: Any = None
        self._by_name: dict[str, Any] = {}
        self._ends: list[int] = []  # of the words being said, in Qt's units
        self._has_begun = False

    def open(self) -> None:
        try:
            self._speech = import_module("PySide6.QtTextToSpeech").QTextToSpeech(self._engine, self)
        except ImportError:
            self.failed.emit(NO_MODULE)
            return
        for locale in self._speech.availableLocales():
            self._speech.setLocale(locale)
            for voice in self._speech.availableVoices():
                name = f"{voice.name()} ({locale.name()})"
                self._by_name[name] = voice
                self.voices.append(Voice(name, locale.name(), name))
        self._speech.sayingWord.connect(self._on_word)
        self._speech.stateChanged.connect(self._on_state)
        if self.voices:
            self.opened.emit()
        else:
            self.failed.emit(NO_VOICE)

    def speak(self, words: Sequence[str], voice: Voice, rate: int) -> None:
        self.stop()
        self._speech.setVoice(self._by_name[voice.name])
        self._speech.setRate(qt_rate(rate, self._speech.engine()))
        self._ends = list(accumulate(unit_length(word) + 1 for word in words))
        self._speech.say(" ".join(words))

    def stop(self) -> None:
        if self._ends:
            self._ends, self._has_begun = [], False
            self._speech.stop(self._speech.BoundaryHint.Immediate)

    def _on_word(self, _word: str, _utterance: int, start: int, _length: int) -> None:
        if self._ends:
            self._has_begun = True
            self.word_reached.emit(min(bisect_right(self._ends, start), len(self._ends) - 1))

    def _on_state(self, state: Any) -> None:
        """A stopped text may report its end after the next one has been asked for."""
        states = self._speech.State
        if state == states.Error:
            self.failed.emit(f"The system cannot read aloud: {self._speech.errorString()}")
        elif state == states.Speaking:
            self._has_begun = bool(self._ends)
        elif state == states.Ready and self._has_begun:
            self._ends, self._has_begun = [], False
            self.finished.emit()
