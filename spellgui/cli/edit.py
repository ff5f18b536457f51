"""Open the editor."""

import argparse
import builtins
import gc
import os
import re
import sys
from pathlib import Path

from spellgui.cli.options import add_encoding_option, add_speller_options
from spellgui.cli.terminal import report
from spellgui.errors import SpellguiError
from spellgui.storage.dictionaries import catalogue
from spellgui.storage.paths import profile_folder
from spellgui.text.dialects import ENGLISH

EXAMPLES = """\
  spellgui letter.txt
  spellgui --dialect en-GB chapter1.md chapter2.md
  spellgui check README.md docs
  spellgui suggest fisikle"""
_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
_WITHOUT_A_WINDOW = "The other commands need no window: see 'spellgui --help'."
# Debian names a library's package after its file, but for these.
_DEBIAN_PACKAGES = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="*", type=Path, default=[], help="a text to open"
    )
    parser.add_argument("--clipboard", action="store_true", help="review what was copied")
    parser.add_argument(
        "--reuse-window",
        action="store_true",
        help="pass the files to an editor that was started with this option, if one is open",
    )
    add_encoding_option(parser)
    add_speller_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.language is not None:
        arguments.language = _found(arguments.language)
    start_qt()
    profile = profile_folder(arguments.profile)
    if arguments.reuse_window:
        from spellgui.ui.open_requests import hand_over

        if hand_over(arguments.files, profile):
            return 0
    gc.disable()  # until the window is up: its imports make many objects and no garbage
    from spellgui.ui.application import run_editor

    return run_editor(
        arguments.files,
        profile,
        arguments.dialect,
        arguments.model,
        arguments.encoding,
        arguments.language,
        checks_clipboard=arguments.clipboard,
        reuses_window=arguments.reuse_window,
    )


def _found(language: str) -> str:
    """Refuses what is not there before a window opens."""
    if english := catalogue.english_dialect(language):
        return ENGLISH if language == ENGLISH else english
    dic = catalogue.find(language)
    return str(Path(language).absolute()) if catalogue.is_path(language) else dic.stem


def start_qt() -> None:
    """Connect to the display, or say what to do, where Qt would abort or show a traceback."""
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, _VARIABLES)):
        raise SpellguiError(
            "There is no display to open the editor on. Start it from a desktop, or log in with "
            f"'ssh -X'. {_WITHOUT_A_WINDOW}"
        )
    try:
        _start_application()
    except ImportError as error:
        raise SpellguiError(
            missing_library_advice(str(error))
            or f"Qt cannot be loaded ({error}). Install it with 'pip install PySide6-Essentials'. "
            f"{_WITHOUT_A_WINDOW}"
        ) from error


def missing_library_advice(loader_error: str) -> str | None:
    found = re.search(
        r"(lib[\w.+-]+?)\.so\.(\d+): (?:cannot open|file too|invalid ELF)", loader_error
    )
    if found is None:
        return None
    stem, version = found.groups()
    library = f"{stem}.so.{version}"
    package = _DEBIAN_PACKAGES.get(library, f"{stem.lower()}{'-' * stem[-1].isdigit()}{version}")
    return (
        f"The editor needs the system library {library}, which is missing or damaged.\n"
        f"  Debian, Ubuntu:  sudo apt install {package}\n"
        f"  Fedora:          sudo dnf install '{library}()(64bit)'\n"
        f"{_WITHOUT_A_WINDOW}"
    )


def _start_application() -> None:
    from PySide6.QtCore import QLibraryInfo, QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    # PySide reads the source of every module that is imported after it, to serve `__feature__`,
    # which we do not use. That would be a tenth of the time that our imports take.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)

    # Qt aborts the process when no platform starts, and only its message handler hears of it.
    # What it says on the way guesses at the cause, often wrongly, so that is held back.
    held_back: list[str] = []

    def handle(kind: QtMsgType, _context: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
            report(_platform_advice(plugins / "platforms" / "libqxcb.so"))
            sys.stderr.flush()
            os._exit(2)
        held_back.append(message)

    if QApplication.instance() is None:
        if not os.environ.get("QT_DEBUG_PLUGINS"):
            qInstallMessageHandler(handle)
        QApplication(["spellgui"])  # PySide keeps the one instance alive.
        qInstallMessageHandler(None)
    for message in held_back:
        report(message)


def _platform_advice(x11_plugin: Path) -> str:
    import ctypes

    if os.environ.get("DISPLAY"):
        try:
            ctypes.CDLL(str(x11_plugin))
        except OSError as error:
            if advice := missing_library_advice(str(error)):
                return advice
    settings = ", ".join(
        f"{name}={os.environ[name]}" for name in _VARIABLES if os.environ.get(name)
    )
    return (
        f"The editor cannot reach the display ({settings or 'none is set'}). Start it from a "
        f"desktop, or log in with 'ssh -X'; QT_DEBUG_PLUGINS=1 shows more. {_WITHOUT_A_WINDOW}"
    )
