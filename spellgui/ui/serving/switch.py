"""Turns the server on and off. It runs in a process of its own, which outlives the editor."""

import sys
from pathlib import Path

from PySide6.QtCore import QProcess

from spellgui.errors import SpellguiError
from spellgui.server.listener import listen
from spellgui.storage.lock_file import LockFile
from spellgui.storage.login import run_at_login
from spellgui.storage.server_settings import server_settings


def turn_on(profile: Path, port: int) -> None:
    settings = server_settings(profile)
    if port != settings.port or not is_running(profile):
        listen(port).close()  # so that a port in use is named here and now
    run_at_login(command_for(profile, "serve", "--tray"))
    settings._replace(port=port, is_on=True).store(profile)
    launch(profile, "serve", "--tray")


def turn_off(profile: Path) -> None:
    """The server sees this within a moment, and ends."""
    server_settings(profile)._replace(is_on=False).store(profile)
    run_at_login(None)


def lock_of(profile: Path) -> LockFile:
    return LockFile(profile / "server.lock")


def is_running(profile: Path) -> bool:
    was_free = (lock := lock_of(profile)).acquire()
    lock.release()
    return not was_free


def command_for(profile: Path, *words: str) -> list[str]:
    """On Windows, by the program that has no console."""
    program, module = Path(sys.executable), ["-P", "-m", "spellgui"]
    if is_frozen := getattr(sys, "frozen", False):
        module = []
    if sys.platform == "win32":
        program = program.with_stem("spellgui-editor" if is_frozen else "pythonw")
    return [str(program), *module, *words, "--profile", str(profile)]


def launch(profile: Path, *words: str) -> None:
    program, *arguments = command_for(profile, *words)
    process = QProcess()
    process.setProgram(program)
    process.setArguments(arguments)
    process.setStandardOutputFile(QProcess.nullDevice())
    process.setStandardErrorFile(QProcess.nullDevice())
    if not process.startDetached():
        raise SpellguiError(f"{program} could not be started: {process.errorString()}.")
