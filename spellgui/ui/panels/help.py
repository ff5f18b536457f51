"""The keys, read from the menus so that they are always this platform's, and the version."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMainWindow, QMenu, QTreeWidgetItem

from spellgui.ui.widgets.controls import resize_within_screen, stack
from spellgui.ui.widgets.dialogs import table
from spellgui.ui.widgets.plain_text import plain_label
from spellgui.ui.widgets.shortcuts import key_name
from spellgui.version import VERSION

_ABOUT = (
    "A text editor whose spelling suggestions learn the writer. Click an underlined word to "
    "see why it is marked, and what you may have meant."
)


class HelpDialog(QDialog):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Keys and About")
        resize_within_screen(self, 460, 560)
        keys = table("Keys", ["Command", "Key"], 220)
        menus = window.menuBar().findChildren(QMenu)
        for action in (action for menu in menus for action in menu.actions()):
            if key := key_name(action.shortcut()):
                QTreeWidgetItem(keys, [_name_of(action), key])
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, self)
        buttons.rejected.connect(self.reject)
        version, about = plain_label(f"spellgui {VERSION}"), plain_label(_ABOUT, wraps=True)
        stack(self, version, about, keys, buttons)


def _name_of(action: QAction) -> str:
    """As in its menu. The toolbar may have a shorter one."""
    return action.text().replace("&", "").removesuffix("…")
