"""The toolbar of the Format menu, shown above a text that can be formatted."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QToolBar, QWidget

from spellgui.documents.formatted.model import BULLETS, EMPHASES, NUMBERS
from spellgui.ui.appearance.icons import ICON_SIZE, set_icon
from spellgui.ui.format_bar.commands import FormatCommands
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.shortcuts import key_name

_ICONS = {
    "listing": {BULLETS: "list", NUMBERS: "list-ordered"},
    "align": {name: f"align-{name}" for name in ("left", "center", "right", "justify")},
}


class FormatBar(QToolBar):
    def __init__(self, commands: FormatCommands, tabs: Tabs, parent: QWidget) -> None:
        super().__init__("Format", parent, movable=False)
        self._commands = commands
        self._tabs = tabs
        self.setAccessibleName("Format")
        self.setIconSize(QSize(ICON_SIZE, ICON_SIZE))
        self.toggleViewAction().setVisible(False)
        self._is_put_away = False
        self.hide()
        commands.shown.connect(self._follow)

    def put_away(self, is_put_away: bool) -> None:
        """For when the page should be calm. The menu and the keys still work."""
        self._is_put_away = is_put_away
        self._follow()

    def _fill(self) -> None:
        """Not before it is needed: the window starts the sooner."""
        commands = self._commands
        self._headings = [
            own for (field, _), own in commands.shapes.items() if field in ("heading", "style")
        ]
        self.styles = QComboBox(self)
        self.styles.setAccessibleName("Paragraph style")
        self.styles.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.styles.addItems([action.iconText() for action in self._headings])
        self.styles.activated.connect(self._choose_style)
        self.addWidget(self.styles)
        self.addSeparator()
        for name in EMPHASES:
            self._add(commands.emphases[name], name)
        for field, icons in _ICONS.items():
            self.addSeparator()
            for value, icon in icons.items():
                self._add(commands.shapes[field, value], icon)

    def _add(self, action: QAction, icon: str) -> None:
        action.setToolTip(f"{action.iconText()} ({key_name(action.shortcut())})")
        set_icon(action, icon)
        self.addAction(action)
        self.widgetForAction(action).setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def _choose_style(self, level: int) -> None:
        self._headings[level].trigger()
        self._tabs.page.setFocus()

    def _follow(self) -> None:
        is_shown = self._commands.applies and not self._is_put_away
        if is_shown and not self.actions():
            self._fill()
        self.setVisible(is_shown)
        if not is_shown:
            return
        level = self._commands.shape.heading
        self.styles.setPlaceholderText(f"Heading {level}")  # for those that only files bring
        ticked = (number for number, action in enumerate(self._headings) if action.isChecked())
        self.styles.setCurrentIndex(next(ticked, -1))
