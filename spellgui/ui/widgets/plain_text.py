"""Shows the writer's words and file names as they are, where Qt would read them as markup."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel


def without_mnemonics(text: str) -> str:
    """For menus, tabs and buttons, where & marks a key and a tab starts the shortcut column."""
    return text.replace("&", "&&").replace("\t", " ").replace("\n", " ")


def as_tool_tip(text: str) -> str:
    escaped = text.replace("&", "&amp;").replace("<", "&lt;")
    return f"<p>{escaped}</p>"


def as_window_title(text: str) -> str:
    """Qt replaces [*] by the sign of unsaved changes, unless it is doubled."""
    return text.replace("[*]", "[*][*]")


def plain_label(text: str = "", *, wraps: bool = False) -> QLabel:
    label = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
    label.setText(text)
    return label
