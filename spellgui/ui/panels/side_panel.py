"""What the panels beside the text have in common."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QFont, QFontMetrics, QKeyEvent
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QMainWindow, QWidget

from spellgui.ui.appearance.fonts import reading_font
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import close_button, styled
from spellgui.ui.widgets.plain_text import plain_label

_LARGEST_SHARE = 0.42  # of the window


class SidePanel(QDockWidget):
    width_in_lines = 19  # in heights of a line of definitions

    def __init__(self, title: str, tabs: Tabs, services: Services, parent: QWidget) -> None:
        super().__init__(title, parent)
        self._tabs = tabs
        self._services = services
        self.setAccessibleName(title)
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.toggleViewAction().setVisible(False)
        bar, name = QWidget(), styled(plain_label(title), "quiet")
        self.windowTitleChanged.connect(name.setText)
        self.close_button = close_button(f"Close {title}", self.close)
        self._title_row = row = QHBoxLayout(bar)
        row.setContentsMargins(12, 4, 4, 0)
        row.addWidget(name, 1)
        row.addWidget(self.close_button)
        self.setTitleBarWidget(bar)

    def dock_in(self, window: QMainWindow, area: Qt.DockWidgetArea) -> None:
        window.addDockWidget(area, self)
        line = QFontMetrics(reading_font(self._services.preferences)).height()
        width = min(self.width_in_lines * line, round(_LARGEST_SHARE * window.width()))
        window.resizeDocks([self], [width], Qt.Orientation.Horizontal)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self._tabs.page.setFocus()

    def _fill(self, body: QWidget) -> None:
        """From now on the panel follows the tabs and the writer's font."""
        self.setWidget(body)
        self._follow_preferences()
        self._services.preferences_changed.connect(self._follow_preferences)
        self._tabs.currentChanged.connect(self._on_tab_changed)
        self._tabs.added.connect(self._watch)
        for page in self._tabs.pages():
            self._watch(page)

    def _follow_preferences(self) -> None:
        self._show_words_in(reading_font(self._services.preferences))

    def _show_words_in(self, font: QFont) -> None:
        raise NotImplementedError

    def _watch(self, page: Page) -> None:
        raise NotImplementedError

    def _on_tab_changed(self) -> None:
        raise NotImplementedError
