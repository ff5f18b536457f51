"""The keys, read from the menus so that they are always this platform's, and the version."""

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMainWindow,
    QMenu,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from spellgui.ui.widgets.controls import resize_within_screen
from spellgui.ui.widgets.plain_text import plain_label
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
        keys = QTreeWidget()
        keys.setAccessibleName("Keys")
        keys.setHeaderLabels(["Command", "Key"])
        keys.setRootIsDecorated(False)
        menus = window.menuBar().findChildren(QMenu)
        for action in (action for menu in menus for action in menu.actions()):
            if key := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
                QTreeWidgetItem(keys, [_name_of(action), key])
        keys.setColumnWidth(0, 220)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, self)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (
            plain_label(f"spellgui {VERSION}"),
            plain_label(_ABOUT, wraps=True),
            keys,
            buttons,
        ):
            layout.addWidget(widget)


def _name_of(action: QAction) -> str:
    """As in its menu. The toolbar may have a shorter one."""
    return action.text().replace("&", "").removesuffix("…")
