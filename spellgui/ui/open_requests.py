"""Files that the desktop wants opened in a window that is already there.

macOS sends the running program an event. Windows starts a second one, which passes its files on.
"""

import ctypes
import hashlib
import json
import os
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QStandardPaths, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtNetwork import QLocalServer, QLocalSocket

_PATIENCE_MS = 30_000  # the first editor may still be starting
_ANY_PROCESS = -1


def hand_over(files: list[Path], profile: Path) -> bool:
    """False if no editor of this profile listens."""
    socket = QLocalSocket()
    socket.connectToServer(_address(profile))
    if not socket.waitForConnected(_PATIENCE_MS):
        return False
    if sys.platform == "win32":  # Only the program that was just started may raise a window.
        ctypes.windll.user32.AllowSetForegroundWindow(_ANY_PROCESS)
    socket.write(json.dumps([str(path.absolute()) for path in files]).encode() + b"\n")
    return socket.waitForReadyRead(_PATIENCE_MS)


class OpenRequests(QObject):
    wanted = Signal(list)

    def listen(self, profile: Path) -> None:
        self._server = QLocalServer(self)
        self._server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        self._server.newConnection.connect(self._accept)
        self._server.listen(_address(profile))  # with that option, in place of a crashed one

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.wanted.emit([Path(event.file())])
            return True
        return False

    def _accept(self) -> None:
        socket = self._server.nextPendingConnection()
        socket.disconnected.connect(socket.deleteLater)
        socket.readyRead.connect(lambda: self._read(socket))
        self._read(socket)

    def _read(self, socket: QLocalSocket) -> None:
        if socket.canReadLine():
            names = json.loads(bytes(socket.readLine().data()))
            socket.write(b"\n")
            socket.flush()
            self.wanted.emit([Path(name) for name in names])


def _address(profile: Path) -> str:
    name = f"spellgui-{hashlib.sha256(os.fsencode(profile)).hexdigest()[:16]}"
    if sys.platform == "win32":
        return name
    private = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.RuntimeLocation)
    return f"{private}/{name}"
