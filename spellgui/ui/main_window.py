"""The window: puts the parts together, restores the last session, and shuts down in order."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QMainWindow, QWidget

from spellgui.storage.settings import OpenFile, Workspace
from spellgui.text.masks import MARKUPS
from spellgui.ui.actions import Actions, Toolbar
from spellgui.ui.appearance.fonts import use_window_font
from spellgui.ui.appearance.icons import redraw_icons
from spellgui.ui.appearance.theme import apply_theme, show_scheme, style_sheet
from spellgui.ui.editor.view import dropped_files
from spellgui.ui.files.commands import FileCommands
from spellgui.ui.files.recovery import RecoveryKeeper
from spellgui.ui.format_bar.bar import FormatBar
from spellgui.ui.panels.panels import Panels
from spellgui.ui.services import Services
from spellgui.ui.status_bar import StatusBar
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.banner import Banner
from spellgui.ui.widgets.controls import NO_MARGINS, resize_within_screen, stack
from spellgui.ui.widgets.plain_text import as_window_title

_FIRST_SIZE = (1080, 760)
_LOW = 520  # below this height there is no room for both Review and the format bar
_LOAD_AFTER_PAINT_MS = 20
_LOAD_WITHOUT_PAINT_MS = 500
_REMEMBER_MS = 1_000


class MainWindow(QMainWindow):
    def __init__(
        self,
        files: list[Path],
        profile: Path,
        dialect: str | None = None,
        model: Path | None = None,
        codec: str | None = None,
        language: str | None = None,
    ) -> None:
        super().__init__()
        self._is_shut_down = False
        self.services = Services(profile, dialect, model, self, language)
        self._theme = ""
        self._is_reviewing = False
        use_window_font()
        self._apply_theme()
        centre = QWidget(self)
        self.banner = Banner(centre)
        self.tabs = Tabs(self.services, centre)
        column = stack(centre, self.banner, self.tabs, stretched=self.tabs, margins=NO_MARGINS)
        column.setSpacing(0)
        self.setCentralWidget(centre)
        self.setAcceptDrops(True)
        self.files = FileCommands(self.tabs, self.services)
        self.panels = Panels(self, column, self.tabs, self.services)
        self.commands = Actions(self, self.tabs, self.files, self.panels, self.services)
        self.toolbar = Toolbar(self.commands, self)
        self.addToolBar(self.toolbar)
        self.addToolBarBreak()
        self.format_bar = FormatBar(self.commands.formats, self.tabs, self)
        self.addToolBar(self.format_bar)
        self.status = StatusBar(self.tabs, self.commands, self.services, self)
        self.setStatusBar(self.status)
        self._recovery = RecoveryKeeper(self.tabs, self.services)
        self._remember = QTimer(self, singleShot=True, interval=_REMEMBER_MS)
        # Loading the models competes for the GIL, so it waits until the window is on the screen.
        self._load = QTimer(self, singleShot=True)
        self._connect()
        self._restore(files, codec)
        self._keep_page_calm()
        self._load.start(_LOAD_WITHOUT_PAINT_MS)

    def shut_down(self, *, keep_unsaved: bool) -> None:
        """Join every thread, before the widgets die."""
        if self._is_shut_down:
            return
        self._remember_workspace()
        self._is_shut_down = True
        self._load.stop()
        for page in self.tabs.pages():
            page.finish()
        self._recovery.stop(keep_copies=keep_unsaved)
        self.panels.close_all()
        self.services.stop()

    def welcome(self) -> None:
        """At the very first start, and with nothing to open, show a sample to try."""
        if self.services.settings.is_new and self.tabs.page.is_blank and not self.banner.messages:
            self.panels.show_welcome().left.connect(self._keep_page_calm)
            self._keep_page_calm()

    def come_forward(self, files: list[Path]) -> None:
        self.files.open_all(files)
        if self.isMinimized():
            self.setWindowState(self.windowState() ^ Qt.WindowState.WindowMinimized)
        self.raise_()
        self.activateWindow()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._is_shut_down or self.files.may_drop_all():
            self.shut_down(keep_unsaved=False)
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._load.remainingTime() > _LOAD_AFTER_PAINT_MS:
            self._load.start(_LOAD_AFTER_PAINT_MS)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._is_reviewing:
            self._keep_page_calm()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._is_shut_down:
            return
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.services.client.look_at_profile()
            self.files.look_at_disk()
            for page in self.tabs.pages():
                page.decisions.read_again()
        elif event.type() == QEvent.Type.WindowStateChange:
            self.commands.full_screen.setChecked(self.isFullScreen())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_files(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)  # a move would have the source deleted
        event.accept()
        self.files.open_all(dropped_files(event.mimeData()))

    def _connect(self) -> None:
        self._load.timeout.connect(self.services.client.start)
        self._remember.timeout.connect(self._remember_workspace)
        self.services.notice.connect(self.banner.tell)
        self.services.preferences_changed.connect(self._apply_theme)
        self.services.preferences_changed.connect(self._apply_preferences)
        self.services.speech.word_spoken.connect(self._light_spoken)
        self.panels.reviewing.connect(self._follow_review)
        self.tabs.added.connect(self._adopt)
        self.tabs.described.connect(self._describe)
        self.tabs.currentChanged.connect(self._on_tab_changed)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _restore(self, files: list[Path], codec: str | None) -> None:
        workspace = self.services.settings.workspace
        geometry = QByteArray.fromBase64(workspace.geometry.encode(errors="replace"))
        if not self.restoreGeometry(geometry):
            resize_within_screen(self, *_FIRST_SIZE)
        self.banner.tell(self.services.settings.notice)
        self._recovery.recover()
        has_recovered = self.tabs.count() > 0
        for last in () if files else workspace.files:
            path = Path(last.path)
            codec_chosen = last.codec or None
            if self.tabs.page_of(path) is None and (page := self.files.open(path, codec_chosen)):
                page.editor.place_caret(last.caret)
                if last.markup in MARKUPS:
                    page.document.set_markup(last.markup)
        if has_recovered:
            self.tabs.setCurrentIndex(0)
        elif current := self.tabs.page_of(Path(workspace.current)):
            self.tabs.setCurrentWidget(current)
        self.files.open_all(files, codec)
        if not self.tabs.count():
            self.files.new()
        self.tabs.page.setFocus()

    def _remember_workspace(self) -> None:
        if self._is_shut_down:
            return
        files = tuple(
            OpenFile(
                str(page.file.path),
                page.editor.textCursor().position(),
                page.document.markup,
                page.file.codec or "",
            )
            for page in self.tabs.pages()
            if page.file.path
        )
        geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        workspace = Workspace(geometry, files, str(self.tabs.page.file.path or ""))
        if workspace != self.services.settings.workspace:
            self.services.remember_workspace(workspace)

    def _adopt(self, page: Page) -> None:
        page.editor.menu_wanted.connect(self._open_menu)
        page.editor.clicked.connect(self.panels.answer_click)
        page.editor.files_dropped.connect(self._take_files)
        page.editor.zoomed.connect(self.commands.zoom)
        page.editor.escaped.connect(self._on_escape)
        page.document.described.connect(self._remember.start)

    def _take_files(self, paths: list[Path]) -> None:
        self.files.open_all(self.commands.inserting.take_pictures(paths))

    def _open_menu(self, position: int, place: QPoint) -> None:
        from spellgui.ui.tab.suggestion_menu import SuggestionMenu

        menu = SuggestionMenu(self.tabs.page, position, self.commands.editing, self.services)
        menu.meaning_wanted.connect(self.panels.explain)
        menu.open_at(place)

    def _light_spoken(self, position: int) -> None:
        for page in self.tabs.pages():
            if page.veil is not None:
                page.veil.light(position if page is self.tabs.page and position >= 0 else None)

    def _on_escape(self) -> None:
        if self.commands.predicting.dismiss():
            return
        if self.commands.listening.reader:
            self.commands.listening.stop()
        elif self.banner.isVisible():
            self.banner.dismiss()
        elif not self.panels.close_one() and self.isFullScreen():
            self.commands.full_screen.trigger()

    def _on_tab_changed(self) -> None:
        self._describe()
        self._remember.start()
        if self.isVisible():
            self.files.look_at_disk()

    def _describe(self) -> None:
        page = self.tabs.page
        self.setWindowTitle(f"{as_window_title(page.file.name)}[*] — spellgui")
        self.setWindowModified(page.document.isModified())

    def _apply_theme(self) -> None:
        if self._theme != self.services.preferences.theme:
            self._theme = self.services.preferences.theme
            apply_theme(self._theme)
            self._restyle()

    def _follow_system(self, scheme: Qt.ColorScheme) -> None:
        if self._theme == "system" and not self._is_shut_down:
            show_scheme(scheme)
            self._restyle()
            self._apply_preferences()

    def _restyle(self) -> None:
        if self.styleSheet() != (sheet := style_sheet()):
            self.setStyleSheet(sheet)
        redraw_icons(self)

    def _apply_preferences(self) -> None:
        for page in self.tabs.pages():
            page.apply_preferences()
        self._keep_page_calm()

    def _keep_page_calm(self) -> None:
        is_welcoming = self.panels.welcome is not None and self.panels.welcome.is_open
        is_crowded = self._is_reviewing and self.height() < _LOW
        self.format_bar.put_away(is_welcoming or is_crowded or self.services.preferences.focus_mode)

    def _follow_review(self, is_reviewing: bool) -> None:
        self._is_reviewing = is_reviewing
        self.commands.insert_menu.setTitle("Insert" if is_reviewing else "&Insert")  # for Ignore
        if not self._is_shut_down:
            self._keep_page_calm()
