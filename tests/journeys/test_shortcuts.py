"""Every key does one thing, under each desktop's table of standard keys."""

import ctypes
import sys
from collections import Counter, defaultdict
from pathlib import Path

import pytest
from PySide6.QtCore import QLibraryInfo
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QLabel

Key = QKeySequence.StandardKey
# The bits of QPlatformTheme::KeyboardSchemes. The Unix desktops also have X11's keys.
SCHEMES = {"Windows": 1, "macOS": 2, "X11": 4, "KDE": 4 | 8, "GNOME": 4 | 16, "CDE": 4 | 32}
TEXT_KEYS = ("Move", "Select", "Deselect", "Delete", "Insert", "Backspace", "Cancel")
FORMAT_KEYS = ("Ctrl+U", "Ctrl+E", "Ctrl+K")  # as in word processors, not as X11 has them


class Binding(ctypes.Structure):
    _fields_ = (
        ("command", ctypes.c_int),
        ("priority", ctypes.c_ubyte),
        ("key", ctypes.c_int),
        ("schemes", ctypes.c_uint),
    )


def table_of(scheme):
    """Qt answers only for the desktop that it runs on, but its library holds every table."""
    path = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.LibrariesPath)) / "libQt6Gui.so.6"
    if not path.exists():
        pytest.skip("the tables are read from Qt's library for Linux")
    library = ctypes.CDLL(str(path))
    count = ctypes.c_uint.in_dll(library, "_ZN21QPlatformThemePrivate19numberOfKeyBindingsE")
    table = defaultdict(list)
    for row in (Binding * count.value).in_dll(library, "_ZN21QPlatformThemePrivate11keyBindingsE"):
        if row.schemes & SCHEMES[scheme]:
            table[Key(row.command)].append(QKeySequence(row.key))
    assert QKeySequence("Ctrl+S") in table[Key.Save]
    return table


@pytest.mark.parametrize("scheme", SCHEMES)
def test_no_two_commands_share_a_key(start, monkeypatch, scheme):
    table = table_of(scheme)
    start().settle()  # so that nothing is first imported under another platform's name
    with monkeypatch.context() as patch:
        patch.setattr(QKeySequence, "keyBindings", table.__getitem__)
        patch.setattr(sys, "platform", "darwin" if scheme == "macOS" else sys.platform)
        window = start().window
        window.panels.replace()
        window.panels.show_review()
    actions = (action for action in window.findChildren(QAction) if action.shortcuts())
    commands = {a.text().replace("&", "").removesuffix("…"): a.shortcuts() for a in actions}
    buttons = window.findChildren(QAbstractButton)
    titles = [*window.menuBar().actions(), *filter(QLabel.buddy, window.findChildren(QLabel))]
    keys = [
        *(key for own in commands.values() for key in own),
        *(button.shortcut() for button in buttons),
        *(QKeySequence.mnemonic(title.text()) for title in titles),
        *{
            key
            for command, own in table.items()
            for key in own
            if command.name.startswith(TEXT_KEYS) and command is not Key.SelectAll
            if key.toString() not in FORMAT_KEYS
        },
    ]
    uses = Counter(key.toString() for key in keys if not key.isEmpty())
    assert [key for key, count in uses.items() if count > 1] == []
    assert {"Reload", "Next Tab", "Previous Tab", "Keys and About"} <= commands.keys()
    assert QKeySequence("Ctrl+,") in commands["Preferences"]
    assert QKeySequence("Ctrl+R") in commands["Replace"]
    assert commands["Suggestions"][0].toString() == ("Ctrl+;" if scheme == "macOS" else "Ctrl+.")
    assert (QKeySequence("Ctrl+H") in commands["Replace"]) == (scheme != "macOS")
