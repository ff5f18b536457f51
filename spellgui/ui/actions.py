"""Every command of the window, with its key and its place in the menus."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from spellgui.storage.settings import RANGES
from spellgui.text.masks import TITLES
from spellgui.ui.annotations.commands import AnnotationCommands
from spellgui.ui.appearance.icons import GAP, ICON_SIZE, set_icon
from spellgui.ui.files.commands import FileCommands
from spellgui.ui.files.menus import EncodingMenu, RecentMenu
from spellgui.ui.format_bar.commands import FormatCommands
from spellgui.ui.format_bar.insert_menu import InsertCommands
from spellgui.ui.language_menu import LanguageMenu
from spellgui.ui.listening.commands import Listening
from spellgui.ui.panels.panels import COPY_BACK_KEY, Panels
from spellgui.ui.prediction import Predicting
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import add_choice, focused_by_tab
from spellgui.ui.widgets.shortcuts import Key, assign_keys, key_name

_ZOOM_STEP = 10


class Actions(QObject):
    def __init__(
        self,
        window: QMainWindow,
        tabs: Tabs,
        files: FileCommands,
        panels: Panels,
        services: Services,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._tabs = tabs
        self._files = files
        self._panels = panels
        self._services = services
        self._keys: dict[QAction, tuple[Key | str, ...]] = {}
        self._switches: dict[str, QAction] = {}
        bar = window.menuBar()
        bar.setAccessibleName("Menus")
        self._file_menu = bar.addMenu("&File")
        self._fill_file(self._file_menu)
        self._fill_edit(bar.addMenu("&Edit"))
        self._fill_view(bar.addMenu("&View"))
        self.formats = FormatCommands(bar.addMenu("F&ormat"), self._add, tabs, services)
        self.insert_menu = bar.addMenu("&Insert")
        self.inserting = InsertCommands(self.insert_menu, self._add, self.formats, tabs, services)
        self.annotations = AnnotationCommands(
            bar.addMenu("Feed&back"), self._add, self.formats, tabs, services
        )
        self._fill_spelling(bar.addMenu("&Spelling"))
        self.listening = Listening(window, tabs, services)
        self.listening.fill(bar.addMenu("Rea&d Aloud"), self._add, self._add_switch)
        self.predicting = Predicting(window, tabs, services)
        self._add(bar.addMenu("&Help"), "&Keys and About", self._show_help, Key.HelpContents)
        assign_keys(self._keys)
        tabs.added.connect(self._watch)
        tabs.currentChanged.connect(self._enable_editing)
        tabs.currentChanged.connect(self._hand_over_key)
        services.preferences_changed.connect(self._show_preferences)
        self._show_preferences()

    def zoom(self, steps: int) -> None:
        least, most = RANGES["zoom"]
        self._set_zoom(max(least, min(self._services.preferences.zoom + steps * _ZOOM_STEP, most)))

    def _add(
        self, menu: QMenu, text: str, slot: Callable[..., object], *keys: Key | str
    ) -> QAction:
        """Standard keys differ by platform, and some have none; a named key fills that gap."""
        action = menu.addAction(text)
        self._keys[action] = keys
        if menu is not self._file_menu:  # whose commands wait only when they have to
            action.triggered.connect(self._finish_loading)
        action.triggered.connect(slot)
        return action

    def _finish_loading(self) -> None:
        self._tabs.page.document.finish_loading()

    def _add_switch(self, menu: QMenu, text: str, preference: str, *keys: Key | str) -> QAction:
        action = self._switches[preference] = self._add(menu, text, self._switch, *keys)
        action.setCheckable(True)
        action.setData(preference)
        return action

    def _add_editing(self, menu: QMenu, text: str, method: str, *keys: Key | str) -> QAction:
        """A command that is a method of the editor in front."""
        action = self._add(menu, text, self._edit, *keys)
        action.setData(method)
        return action

    def _fill_file(self, menu: QMenu) -> None:
        files, printing = self._files, self._panels.printing
        self._add(menu, "&New", files.new, Key.New, Key.AddTab)
        self.open = self._add(menu, "&Open…", files.choose_and_open, Key.Open)
        menu.addMenu(RecentMenu(files, self._services, menu))
        menu.addSeparator()
        self.save = self._add(menu, "&Save", files.save_current, Key.Save)
        self._add(menu, "Save &As…", files.save_current_as, "Ctrl+Shift+S", Key.SaveAs)
        self._add(menu, "Re&load", files.reload_current, "F5", Key.Refresh)
        self.encodings = EncodingMenu(self._tabs, files, menu)
        menu.addMenu(self.encodings)
        menu.addSeparator()
        self._add(menu, "Print Pre&view…", lambda: printing().preview(), "Ctrl+Shift+P")
        self.print = self._add(menu, "&Print…", lambda: printing().print(), Key.Print, "Ctrl+P")
        self._add(menu, "Export as P&DF…", lambda: printing().export_pdf())
        menu.addSeparator()
        self._add(menu, "&Close Tab", files.close_current, "Ctrl+W", Key.Close)
        quit_ = self._add(menu, "&Quit", self._window.close, "Ctrl+Q", Key.Quit)
        quit_.setMenuRole(QAction.MenuRole.QuitRole)

    def _fill_edit(self, menu: QMenu) -> None:
        self.undo = self._add_editing(menu, "&Undo", "undo", Key.Undo)
        self._redo = self._add_editing(menu, "&Redo", "redo", Key.Redo)
        menu.addSeparator()
        self._cut = self._add_editing(menu, "Cu&t", "cut", Key.Cut)
        self._copy = self._add_editing(menu, "&Copy", "copy", Key.Copy)
        self._add_editing(menu, "&Paste", "paste", Key.Paste)
        as_text = self._add_editing(menu, "Paste as Te&xt", "paste_text", "Ctrl+Shift+V")
        menu.addSeparator()
        self._add_editing(menu, "Select &All", "selectAll", Key.SelectAll)
        menu.addSeparator()
        # For the context menu.
        self.editing = [None if a.isSeparator() else a for a in menu.actions() if a is not as_text]
        panels = self._panels
        self._add(menu, "&Find…", lambda: panels.finder().begin(replacing=False), Key.Find)
        self._add(menu, "Find &Next", lambda: panels.finder().find_next(), Key.FindNext)
        self._add(menu, "Find Pre&vious", lambda: panels.finder().find_previous(), Key.FindPrevious)
        replace_keys = Key.Replace, "Ctrl+H", "Ctrl+R", "Ctrl+Alt+F"
        self._replace = self._add(menu, "R&eplace…", panels.replace, *replace_keys)
        menu.addSeparator()
        self.preferences = self._add(menu, "Preference&s…", panels.show_preferences, "Ctrl+,")
        self.preferences.setMenuRole(QAction.MenuRole.PreferencesRole)

    def _fill_view(self, menu: QMenu) -> None:
        self._add(menu, "Zoom &In", self._zoom_in, Key.ZoomIn, "Ctrl+=")
        self._add(menu, "Zoom &Out", self._zoom_out, Key.ZoomOut)
        self._add(menu, "&Actual Size", self._reset_zoom, "Ctrl+0")
        menu.addSeparator()
        self._add(menu, "Out&line", self._panels.toggle_outline, "F6")
        self.counting = menu.addMenu("&Word Count")
        self._add_switch(self.counting, "&Leave Out Notes and References", "counts_main_text")
        self.focus_mode = self._add_switch(menu, "Focus &Mode", "focus_mode", "Shift+F11")
        self.full_screen = self._add(
            menu, "&Full Screen", self._switch_full_screen, "F11", Key.FullScreen
        )
        self.full_screen.setCheckable(True)
        menu.addSeparator()
        self._add(menu, "&Next Tab", self._tabs.show_next, "Ctrl+PgDown", Key.NextChild)
        self._add(menu, "&Previous Tab", self._tabs.show_previous, "Ctrl+PgUp", Key.PreviousChild)

    def _fill_spelling(self, menu: QMenu) -> None:
        panels = self._panels
        self.review = self._add(menu, "&Review", panels.show_review, "F7")
        self._add(menu, "Names and &Terms", panels.show_terms, "Shift+F7")
        self._add(menu, "&Next Finding", lambda: panels.go_to_finding(1), "F8")
        self._add(menu, "&Previous Finding", lambda: panels.go_to_finding(-1), "Shift+F8")
        self._add_editing(menu, "&Suggestions", "request_menu", "Ctrl+.", "Ctrl+;", "Shift+F10")
        self._add(menu, "E&xplain This Word", panels.explain_caret_word, "F2")
        self._add(menu, "C&orrect This Sentence", panels.correct_caret_sentence, "Shift+F2")
        menu.addSeparator()
        self._add(menu, "C&heck the Clipboard", panels.check_clipboard, "Ctrl+Shift+B")
        self._add(menu, "Copy &Back", lambda: panels.clipboard_bar().copy_back(), COPY_BACK_KEY)
        menu.addSeparator()
        self.languages = LanguageMenu(self._tabs, self._services)
        menu.addMenu(self.languages)
        self.markups = menu.addMenu("&Markup")
        self.markups.aboutToShow.connect(self._list_markups)
        self.markups.triggered.connect(self._choose_markup)
        self._add_switch(menu, "Mark Real-&Word Errors", "real_words")
        self._add_switch(menu, "&Autocorrect", "autocorrect")
        self.prediction = self._add_switch(menu, "Word Predi&ction", "prediction", "F4")
        menu.addSeparator()
        self._add(menu, "Learn&ing…", panels.show_learning, "Ctrl+Shift+L")
        self._add(menu, "Learn &from My Documents…", panels.learn_from_documents)
        self._add(menu, "S&entence Model…", panels.show_download)

    def _sending_action(self) -> QAction:
        action = self.sender()
        assert isinstance(action, QAction)
        return action

    def _edit(self) -> None:
        getattr(self._tabs.page.editor, self._sending_action().data())()

    def _switch(self) -> None:
        action = self._sending_action()
        self._services.prefer(**{action.data(): action.isChecked()})

    def _show_preferences(self) -> None:
        for name, action in self._switches.items():
            action.setChecked(getattr(self._services.preferences, name))

    def _watch(self, page: Page) -> None:
        for signal in (
            page.editor.undoAvailable,
            page.editor.redoAvailable,
            page.editor.copyAvailable,
            page.editor.decisions.changed,
        ):
            signal.connect(self._enable_editing)

    def _hand_over_key(self) -> None:
        """Ctrl+R replaces in a plain text, but word processors align with it."""
        key, owners = QKeySequence("Ctrl+R"), [self._replace, self.formats.shapes["align", "right"]]
        owner = owners[self._tabs.page.document.is_formatted]
        for action in owners:
            others = [own for own in action.shortcuts() if own != key]
            action.setShortcuts([*others, key] if action is owner else others)

    def _enable_editing(self) -> None:
        if self._tabs.count():
            editor = self._tabs.page.editor
            self.undo.setEnabled(editor.can_undo)
            self._redo.setEnabled(editor.can_redo)
            for action in (self._cut, self._copy):
                action.setEnabled(editor.textCursor().hasSelection())

    def _switch_full_screen(self) -> None:
        self._window.setWindowState(self._window.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _zoom_in(self) -> None:
        self.zoom(1)

    def _zoom_out(self) -> None:
        self.zoom(-1)

    def _reset_zoom(self) -> None:
        self._set_zoom(100)

    def _set_zoom(self, percent: int) -> None:
        self._services.prefer(zoom=percent)
        self._services.status.emit(f"Zoom {percent}%")

    def _list_markups(self) -> None:
        self.markups.clear()
        for markup, title in TITLES.items():
            add_choice(self.markups, title, markup, markup == self._tabs.page.document.markup)

    def _choose_markup(self, action: QAction) -> None:
        self._tabs.page.document.set_markup(action.data())

    def _show_help(self) -> None:
        from spellgui.ui.panels.help import HelpDialog

        dialog = HelpDialog(self._window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.show()


class Toolbar(QToolBar):
    """What people come for, each with an icon and a word."""

    def __init__(self, commands: Actions, parent: QWidget) -> None:
        super().__init__("Toolbar", parent, movable=False)
        self.setAccessibleName("Toolbar")
        self.setIconSize(QSize(ICON_SIZE + GAP, ICON_SIZE))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)  # a stray right-click must not lose it
        self._add(commands.open, "folder-open", "Open a document")
        self._add(commands.save, "save", "Save this document")
        print_ = self._add(commands.print, "printer", "Print this document")
        undo = self._add(commands.undo, "undo-2", "Take back the last change")
        self.addSeparator()
        self._add(commands.review, "spell-check", "Go through the marked words")
        predict = self._add(
            commands.prediction, "text-cursor-input", "Offer words as you type", "Predict"
        )
        self._listening = commands.listening
        self._add(self._listening.listen, "volume-2", "Hear the text read aloud")
        self._listening.state_changed.connect(self._show_listening)
        gap = QWidget(self)
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self._lesser = [
            print_,
            undo,
            predict,
            self._add(commands.focus_mode, "focus", "Dim all but one sentence", "Focus"),
            self._add(commands.preferences, "type", "Font, size, spacing and colours", "Look"),
        ]
        self._full_width = self.sizeHint().width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the lesser commands give up their words."""
        styles = Qt.ToolButtonStyle
        is_narrow = self.width() < self._full_width
        for button in self._lesser:
            button.setToolButtonStyle(
                styles.ToolButtonIconOnly if is_narrow else styles.ToolButtonTextBesideIcon
            )
        super().resizeEvent(event)

    def _show_listening(self) -> None:
        is_paused = self._listening.reader is not None
        icon = "pause" if self._listening.is_reading else "play" if is_paused else "volume-2"
        set_icon(self._listening.listen, icon, GAP)

    def _add(self, action: QAction, icon: str, purpose: str, word: str = "") -> QToolButton:
        if word:
            action.setIconText(word)
        action.setToolTip(f"{purpose} ({key_name(action.shortcut())})")
        set_icon(action, icon, GAP)
        self.addAction(action)
        button = self.widgetForAction(action)
        assert isinstance(button, QToolButton)
        button.setAccessibleDescription(purpose)
        return focused_by_tab(button)
