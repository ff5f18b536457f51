"""`spellgui serve --tray`: serves for as long as the switch is on, with an icon in the tray."""

import asyncio
import signal
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Thread

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QSystemTrayIcon

from spellgui.errors import SpellguiError
from spellgui.locations import resource
from spellgui.server.gate import serve
from spellgui.server.listener import listen
from spellgui.storage.server_settings import ServerSettings, server_settings
from spellgui.ui.serving.switch import launch, lock_of, turn_off

_POLL_MS = 500
_SECONDS_TO_TAKE_OVER = 5  # from one that has just been switched off


class Tray(QSystemTrayIcon):
    notice = Signal(str)  # from any thread

    def __init__(self, profile: Path, settings: ServerSettings) -> None:
        super().__init__(QIcon(str(resource("spellgui.svg"))))
        self._profile, self._settings = profile, settings
        self.setToolTip("spellgui is checking for other programs")
        self.menu = QMenu()
        for text, action in (
            ("Check the &Clipboard", partial(launch, profile, "--clipboard")),
            ("&Open the Editor", partial(launch, profile)),
            ("Copy the &Address", partial(QApplication.clipboard().setText, settings.address)),
            ("&Turn Off", partial(turn_off, profile)),
        ):
            self.menu.addAction(text, partial(self._try, action))
        self.setContextMenu(self.menu)
        self.notice.connect(self._tell)
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._follow_switch)
        self._poll.start()

    def _try(self, action: Callable[[], None]) -> None:
        try:
            action()
        except SpellguiError as error:
            self._tell(str(error))

    def _tell(self, notice: str) -> None:
        self.showMessage("spellgui", notice)

    def _follow_switch(self) -> None:
        with suppress(SpellguiError):
            if server_settings(self._profile) != self._settings:
                QApplication.exit()


def run_tray(profile: Path) -> int:
    QApplication.setQuitOnLastWindowClosed(False)
    lock, deadline = lock_of(profile), time.monotonic() + _SECONDS_TO_TAKE_OVER
    while not lock.acquire() and time.monotonic() < deadline:
        time.sleep(0.1)
    try:
        if lock.is_held and (settings := server_settings(profile)).is_on:
            _serve(profile, settings)
    except SpellguiError as error:
        lock.release()
        QMessageBox.warning(None, "spellgui", f"Other programs are not being checked. {error}")
        raise
    finally:
        lock.release()
    return 0


def _serve(profile: Path, settings: ServerSettings) -> None:
    with listen(settings.port) as listener:
        tray, ended = Tray(profile, settings), Future[None]()
        until = partial(asyncio.wrap_future, ended)
        serving = serve(listener, profile, settings.key, tray.notice.emit, until)
        thread = Thread(target=asyncio.run, args=[serving])
        thread.start()
        tray.show()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: QApplication.exit())
        QApplication.exec()
        ended.set_result(None)
        thread.join()
