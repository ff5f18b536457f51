"""Has the desktop run a command at each login, in the way of each platform."""

import plistlib
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from platformdirs import user_config_path

from spellgui.errors import InputError
from spellgui.storage.whole_file import replace_file

_NAME = "org.spellgui.Spellgui.server"
_RUN_KEY = r"Software\Microsoft\Windows\CurrentVersion\Run"


def run_at_login(command: list[str] | None) -> None:
    """In place of the one before. None takes it away."""
    try:
        if sys.platform == "win32":
            import winreg

            with winreg.CreateKey(winreg.HKEY_CURRENT_USER, _RUN_KEY) as key:
                with suppress(FileNotFoundError):
                    winreg.DeleteValue(key, _NAME)
                if command:
                    winreg.SetValueEx(
                        key, _NAME, 0, winreg.REG_SZ, subprocess.list2cmdline(command)
                    )
        elif sys.platform == "darwin":
            agent = {"Label": _NAME, "ProgramArguments": command, "RunAtLoad": True}
            path = Path.home() / "Library" / "LaunchAgents" / f"{_NAME}.plist"
            _put(path, plistlib.dumps(agent) if command else None)
        else:
            path = user_config_path("autostart") / f"{_NAME}.desktop"
            _put(path, _desktop_entry(command) if command else None)
    except OSError as error:
        raise InputError(f"What starts at login cannot be changed: {error.strerror}.") from error


def _put(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink(missing_ok=True)
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, content)


def _desktop_entry(command: list[str]) -> bytes:
    """Exec is escaped twice: as arguments, and then as any string of the file."""
    line = " ".join('"' + re.sub(r'["`$\\]', r"\\\g<0>", word) + '"' for word in command)
    line = line.replace("\\", "\\\\").replace("\n", "\\n").replace("%", "%%")
    entry = f"[Desktop Entry]\nType=Application\nName=Spellgui for other programs\nExec={line}\n"
    return entry.encode(errors="surrogateescape")
