"""Speaks through speech-dispatcher, which is how Linux desktops speak.

Qt's own module for it cannot tell which word is being said. Here an SSML mark stands before each
word, and the server reports each mark as the sound reaches it.
"""

import os
import re
import shutil
from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, QTimer

from spellgui.ui.speech.ssip import SsipConnection, named_address, socket_path
from spellgui.ui.speech.synthesiser import Synthesiser, Voice

NO_SERVER = "Reading aloud needs the system packages speech-dispatcher and espeak-ng."
NO_VOICE = "Reading aloud needs a voice: install the system package speech-dispatcher-espeak-ng."
NO_ANSWER = "Reading aloud needs speech-dispatcher, which does not answer."
NO_SOUND = "Reading aloud needs a working sound output, and speech-dispatcher cannot play any."
NOT_LOCAL = "SPEECHD_ADDRESS names a server on the network, and your text stays on this computer."

_MARK, _END, _CANCELLED = 700, 702, 703
_RETRY_MS = 100
_OPENING_MS = 20_000
# With no sound device the server takes a text, and then says nothing more about it.
_SILENCE_MS = 6_000
_SILENCE_FOR_A_LETTER_MS = 400
# espeak-ng lists each language in a hundred variants, most of them sound effects.
_PLAIN_VARIANT = re.compile(r"((?:fe)?male)([1-3])")


class Dispatcher(Synthesiser):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._connection: SsipConnection | None = None
        self._words: Sequence[str] = ()
        self._turn = 0  # counts what was asked for; only the latest matters
        self._message = ""  # the server's number for that
        self._early: list[tuple[int, list[str]]] = []  # events that came before the number did
        self._retry = QTimer(self, interval=_RETRY_MS)
        self._retry.timeout.connect(self._connect)
        self._patience = QTimer(self, singleShot=True)
        self._patience.timeout.connect(self._give_up)

    def open(self) -> None:
        self._patience.start(_OPENING_MS)
        if socket_path() is None:
            self.failed.emit(NOT_LOCAL)
        elif not self._connect():
            self._start_server()

    def speak(self, words: Sequence[str], voice: Voice, rate: int) -> None:
        assert self._connection, "only once opened"
        self.stop()
        self._words = words
        for setting in (
            f"LANGUAGE {voice.language}",
            f"SYNTHESIS_VOICE {voice.name}",
            f"RATE {rate}",
        ):
            self._connection.send(f"SET self {setting}")
        self._connection.send("SPEAK")
        self._connection.send(f"{_ssml(words)}\r\n.", partial(self._on_queued, self._turn))
        self._wait_for(words)

    def stop(self) -> None:
        if self._connection and self._words:
            self._connection.send("CANCEL self")
            self._forget()

    def close(self) -> None:
        self._retry.stop()
        self._forget()
        if self._connection:
            self._connection.close("CANCEL self")
            self._connection = None

    def _connect(self) -> bool:
        try:
            self._connection = connection = SsipConnection(socket_path() or Path(), self)
        except OSError:
            return False
        self._retry.stop()
        connection.event_came.connect(self._on_event)
        connection.lost.connect(self._on_lost)
        # A text of lower priority would be cut off by whatever a screen reader says.
        settings = "CLIENT_NAME user:spellgui:main", "PRIORITY message", "SSML_MODE on"
        for setting in (*settings, "NOTIFICATION all on", "PUNCTUATION none"):
            connection.send(f"SET self {setting}")
        connection.send("LIST SYNTHESIS_VOICES", self._on_voices)
        return True

    def _start_server(self) -> None:
        program = shutil.which("speech-dispatcher")
        if program is None or named_address():
            self.failed.emit(NO_ANSWER if program else NO_SERVER)
            return
        server, environment = QProcess(self), QProcessEnvironment.systemEnvironment()
        if "_PYI_ARCHIVE_FILE" in os.environ:  # the standalone build's libraries are not for it
            environment.insert("LD_LIBRARY_PATH", os.environ.get("LD_LIBRARY_PATH_ORIG", ""))
        server.setProcessEnvironment(environment)
        server.setProgram(program)
        server.setArguments(["--spawn"])  # it leaves again when nobody is connected
        server.setStandardOutputFile(QProcess.nullDevice())
        server.setStandardErrorFile(QProcess.nullDevice())
        server.startDetached()
        self._retry.start()

    def _on_voices(self, rows: list[str]) -> None:
        self._patience.stop()
        for name, language, variant, *_ in (f"{row}\t\t".split("\t") for row in rows):
            base, plus, _ = name.partition("+")
            if not plus and language:
                self.voices.append(Voice(name, language, name))
            elif plain := _PLAIN_VARIANT.fullmatch(variant):
                title = f"{base}, {plain[1]} {plain[2]}"
                self.voices.append(Voice(name, language, title, is_variant=True))
        self.voices.sort(key=lambda voice: voice.title)
        if self.voices:
            self.opened.emit()
        else:
            self.failed.emit(NO_VOICE)

    def _on_queued(self, turn: int, data: list[str]) -> None:
        if turn != self._turn:
            return
        if not data:
            self.failed.emit(NO_ANSWER)
            return
        self._message, early, self._early = data[0], self._early, []
        for event in early:
            self._on_event(*event)

    def _on_event(self, code: int, data: list[str]) -> None:
        if self._words and not self._message:
            self._early.append((code, data))
        elif data[:1] != [self._message]:
            return
        elif code == _MARK and data[-1].isdigit():
            word = int(data[-1])
            self._wait_for(self._words[word : word + 2])  # the next word's mark may go missing
            self.word_reached.emit(word)
        elif code in (_END, _CANCELLED):
            self._forget()
            (self.finished if code == _END else self.interrupted).emit()

    def _wait_for(self, words: Sequence[str]) -> None:
        self._patience.start(_SILENCE_MS + _SILENCE_FOR_A_LETTER_MS * sum(map(len, words)))

    def _forget(self) -> None:
        self._patience.stop()
        self._turn += 1
        self._words, self._message, self._early = (), "", []

    def _give_up(self) -> None:
        self.failed.emit(NO_SOUND if self._message else NO_ANSWER)

    def _on_lost(self) -> None:
        self.failed.emit(NO_ANSWER)


def _ssml(words: Sequence[str]) -> str:
    # After the stop of "Mr." espeak-ng would pause, and lose the next mark.
    words = [*(word.removesuffix(".") for word in words[:-1]), words[-1]]
    marked = (f'<mark name="{n}"/>{escape(word, quote=False)}' for n, word in enumerate(words))
    return f"<speak>{' '.join(marked)}</speak>"
