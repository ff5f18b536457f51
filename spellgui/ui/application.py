"""Starts the editor."""

import gc
import signal
import sys
from pathlib import Path
from types import FrameType, TracebackType

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from spellgui.locations import resource
from spellgui.service.jobs import describe_failure
from spellgui.ui.main_window import MainWindow

# How long the window can be kept waiting for the GIL each time that it enters Python. The default
# of 5 ms, a few times over for each key, is a lag that one can feel.
GIL_TURN_SECONDS = 0.0001
_SETTLED_MS = 100


def run_editor(
    files: list[Path],
    profile: Path,
    dialect: str | None,
    model: Path | None,
    codec: str | None,
    language: str | None,
    *,
    checks_clipboard: bool = False,
    reuses_window: bool = False,
) -> int:
    application = QApplication.instance() or QApplication(sys.argv[:1])
    QApplication.setApplicationName("spellgui")
    QApplication.setDesktopFileName("org.spellgui.Spellgui")
    sys.setswitchinterval(GIL_TURN_SECONDS)
    window = MainWindow(files, profile, dialect, model, codec, language)
    _guard(window)
    if reuses_window or sys.platform == "darwin":
        _take_requests(window, application, profile if reuses_window else None)
    if checks_clipboard:
        _check_clipboard(window)
    else:
        window.welcome()
    window.services.client.opened.connect(_settle, Qt.ConnectionType.SingleShotConnection)
    window.show()
    QTimer.singleShot(_SETTLED_MS, _finish_starting)
    status = application.exec()
    window.shut_down(keep_unsaved=True)
    return status


def _take_requests(window: MainWindow, application: QObject, profile: Path | None) -> None:
    from spellgui.ui.open_requests import OpenRequests

    requests = OpenRequests(window)
    requests.wanted.connect(window.come_forward)
    if profile:
        requests.listen(profile)
    if sys.platform == "darwin":  # Elsewhere it would only slow every event.
        application.installEventFilter(requests)


def _check_clipboard(window: MainWindow) -> None:
    """Wayland shows the clipboard only to the window that has the keyboard."""
    check, application = window.panels.check_clipboard, QApplication.instance()
    if isinstance(application, QApplication) and application.platformName().startswith("wayland"):
        once = Qt.ConnectionType.SingleShotConnection
        application.focusWindowChanged.connect(lambda: QTimer.singleShot(_SETTLED_MS, check), once)
    else:
        QTimer.singleShot(0, check)


def _finish_starting() -> None:
    """What the first key need not wait for."""
    QApplication.setWindowIcon(QIcon(str(resource("spellgui.svg"))))
    _settle()
    gc.enable()


def _settle() -> None:
    """What exists now is there to stay. Collections stop every thread, and need not visit it."""
    gc.freeze()


def _guard(window: MainWindow) -> None:
    """Neither a fault of ours nor a request to terminate may cost the writer any text."""

    def report(_kind: type[BaseException], error: BaseException, _: TracebackType | None) -> None:
        window.services.notice.emit(describe_failure(error))

    def terminate(_number: int, _frame: FrameType | None) -> None:
        # Python runs this at its next chance, for which the caret's blinking or a timer provides.
        QTimer.singleShot(0, QApplication.exit)

    sys.excepthook = report
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), terminate)
