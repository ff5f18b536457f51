"""Gives commands their keys. Qt runs neither of two commands that share one."""

import sys
from collections.abc import Callable, Mapping, Sequence

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QPushButton

from spellgui.ui.widgets.controls import button, focused_by_tab

Key = QKeySequence.StandardKey
_TAKEN_BY_MACOS = ("Ctrl+H", "Ctrl+M", "Ctrl+.")  # hide, minimise and cancel; Qt's Ctrl is Cmd


def assign_keys(wanted: Mapping[QAction, Sequence[Key | str]]) -> None:
    """A key that is named holds on every desktop, whatever its table of standard keys says."""
    reserved = {QKeySequence(key) for key in _TAKEN_BY_MACOS if sys.platform == "darwin"}
    owners = {
        QKeySequence(key): action
        for action, keys in wanted.items()
        for key in keys
        if isinstance(key, str)
    }
    for action, keys in wanted.items():
        sequences = dict.fromkeys(sequence for key in keys for sequence in _sequences(key))
        action.setShortcuts(
            [s for s in sequences if s not in reserved and owners.setdefault(s, action) is action]
        )


def keyed_button(text: str, slot: Callable[[], object], letter: str = "") -> QPushButton:
    """Pressed by Alt and `letter`, or the one after the &, without taking the keyboard.

    Qt's own mnemonic repeats while it is held, waits for an animation, and is absent on macOS.
    """
    made = focused_by_tab(button(text, slot))
    made.setShortcut(QKeySequence())
    held = "Ctrl+Alt" if sys.platform == "darwin" else "Alt"  # Option alone types a character
    action = QAction(text, made, autoRepeat=False)
    action.setShortcut(f"{held}+{letter or text.partition('&')[2][0]}")
    action.triggered.connect(made.click)
    made.addAction(action)
    made.setToolTip(key_name(action.shortcut()))
    return made


def key_name(key: Key | QKeySequence) -> str:
    return QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)


def _sequences(key: Key | str) -> list[QKeySequence]:
    return [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
