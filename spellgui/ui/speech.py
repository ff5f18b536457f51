"""Says a word aloud, where Qt's optional speech module is installed and has a voice."""

from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from PySide6.QtCore import QLocale, QObject, Signal

_MODULE = "PySide6.QtTextToSpeech"


class Speech(QObject):
    failed = Signal(str)

    @property
    def is_installed(self) -> bool:
        """Unlike asking for the voice, this takes no time."""
        return find_spec(_MODULE) is not None

    @cached_property
    def voice(self) -> Any | None:
        """A QTextToSpeech. Starting one takes a while, so it waits until it is first wanted."""
        try:
            text_to_speech = import_module(_MODULE).QTextToSpeech
        except ImportError:
            return None
        if not set(text_to_speech.availableEngines()) - {"mock"}:
            return None
        voice = text_to_speech(self)
        return voice if voice.availableVoices() else None

    def say(self, text: str, dialect: str) -> None:
        if self.voice is None:
            needed = "a voice on this system" if self.is_installed else "the package PySide6-Addons"
            self.failed.emit(f"Speaking needs {needed}.")
            return
        locale = QLocale(dialect)
        if locale != self.voice.locale() and locale in self.voice.availableLocales():
            self.voice.setLocale(locale)
        self.voice.say(text)
