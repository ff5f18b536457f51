"""A word's card: what is wrong with it, what was probably meant, what it means and sounds like."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QObject, QRect, Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent, QTextCursor
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from spellgui.engine.results import Meaning
from spellgui.service.jobs import Job
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import LookUp, MenuItems, Propose, ProposeLookAlikes
from spellgui.ui.panels.card.contents import CardContents
from spellgui.ui.panels.card.face import CardFace
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce

_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta)


class WordCard(CardFace):
    def __init__(self, tabs: Tabs, services: Services, window: QWidget) -> None:
        super().__init__(window)
        self._tabs = tabs
        self._services = services
        self._page: Page | None = None  # while it is open
        self._contents: CardContents | None = None
        self.suggestion_list.itemClicked.connect(self._change)
        self.suggestion_list.heard.connect(services.speech.say)
        self.listen.clicked.connect(self._read_aloud)
        self.more.clicked.connect(self._show_more)
        self.ignore.clicked.connect(self._ignore)
        self.add.clicked.connect(self._add)
        services.suggestions.arrived.connect(self._on_arrived)
        tabs.currentChanged.connect(self.close)
        tabs.added.connect(self._watch)
        for page in tabs.pages():
            self._watch(page)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def open_on(self, word: LocatedFinding, *, is_marked: bool, in_full: bool = False) -> None:
        self.close()
        page, client = self._tabs.page, self._services.client
        if not page.editor.viewport().rect().intersects(self._area_of(page, word)):
            page.select(word.paragraph, word.mark)
        suggestions = self._services.suggestions.get(word.request) if is_marked else None
        self._contents = CardContents(
            word, is_marked, in_full, suggestions, can_suggest=client.can_suggest
        )
        place = word.request
        job: Job[Any] = client.ask(LookUp(place.word), partial(self._on_looked_up, word))
        if not is_marked:
            search = ProposeLookAlikes(place.word, place.left, place.right)
            job = client.ask(search, partial(self._on_look_alikes, word))
        client.wait_briefly(job)
        self._page = page
        page.editor.installEventFilter(self)
        self._show()
        announce(page.editor, self._contents.announcement)

    def take_keyboard(self) -> None:
        """Enter must not change a word that the writer has only looked up."""
        is_choice = self._contents and self._contents.is_marked and self.suggestion_list.count()
        (self.suggestion_list if is_choice else self.listen).setFocus()

    def closeEvent(self, event: QCloseEvent) -> None:
        page, self._page, self._contents = self._page, None, None
        if page is not None:
            page.editor.removeEventFilter(self)
            if self._has_keyboard():
                self._tabs.page.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """After a click the keys are still the text's, but for Esc, and Tab, which enters here."""
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if event.key() == Qt.Key.Key_Tab:
            self.take_keyboard()
        elif event.key() not in _MODIFIERS:
            self.close()
        return event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Escape)

    def focusNextPrevChild(self, next: bool) -> bool:
        """Tab goes round the card, and so do the arrows on a button."""
        every = (self.suggestion_list, self.listen, self.more, self.ignore, self.add)
        stops: list[QWidget] = [stop for stop in (*every, self.close_button) if stop.isVisible()]
        here = max((n for n, stop in enumerate(stops) if stop.hasFocus()), default=0)
        stops[(here + (1 if next else -1)) % len(stops)].setFocus(Qt.FocusReason.TabFocusReason)
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, text, focus = event.key(), event.text(), self.focusWidget()
        page, contents = self._page, self._contents
        if key == Qt.Key.Key_Escape:
            self.close()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            (focus.click if isinstance(focus, QPushButton) else self._change)()
        elif key == Qt.Key.Key_Down and self.more.isVisible():
            self._show_more()  # the list passes the key on when it is at its end
        elif text.isdecimal() and 0 < int(text) <= self.suggestion_list.count():
            self.suggestion_list.setCurrentRow(int(text) - 1)
            self._change()
        elif text.isalpha() and page and contents:
            self.close()
            if contents.is_marked:
                page.type_over(contents.word, event)
            else:
                page.editor.keyPressEvent(event)

    def _watch(self, page: Page) -> None:
        editor = page.editor
        for signal in (
            editor.cursorPositionChanged,
            editor.selectionChanged,
            editor.view_changed,
            editor.menu_wanted,
            editor.history_moved,
            page.document.edited,
            page.document.reloaded,
        ):
            signal.connect(self._dismiss)

    def _dismiss(self) -> None:
        """A tab in the background may be laid out or reloaded at any time."""
        if self._page and self.sender() in (self._page.editor, self._page.document):
            self.close()

    def _has_keyboard(self) -> bool:
        focus = self.window().focusWidget()
        return focus is not None and self.isAncestorOf(focus)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if self._page and new not in (None, self._page.editor) and not self._has_keyboard():
            self.close()

    def _show(self) -> None:
        page, contents = self._page, self._contents
        if page is None or contents is None:
            return
        had_keyboard = self._has_keyboard()
        if had_keyboard:
            self.listen.setFocus()  # what has it may be about to go
        self.ensurePolished()
        self._fill(contents, self._services.preferences)
        area = self._area_of(page, contents.word)
        area.moveTopLeft(page.editor.viewport().mapTo(self.window(), area.topLeft()))
        self._stand_beside(area)
        self.show()
        self.raise_()
        if had_keyboard:
            self.take_keyboard()

    def _area_of(self, page: Page, word: LocatedFinding) -> QRect:
        """In the viewport. Of a finding that runs over a line's end, both lines."""
        end = page.document.cursor_over(word.paragraph, word.mark.start, word.mark.end)
        start = QTextCursor(end)
        start.setPosition(end.selectionStart())
        return page.editor.cursorRect(start).united(page.editor.cursorRect(end))

    def _on_arrived(self, request: Propose) -> None:
        """Rows that are on show never move: the writer may be about to click one."""
        contents = self._contents
        is_awaited = contents and contents.is_marked and contents.suggestions is None
        if contents and is_awaited and contents.word.request == request:
            suggestions = self._services.suggestions.known(request)
            self._contents = replace(contents, suggestions=suggestions)
            self._show()
            announce(self, self._contents.announcement)

    def _on_looked_up(self, word: LocatedFinding, meanings: tuple[Meaning, ...] | None) -> None:
        if self._contents and self._contents.word is word:
            meanings = meanings or (Meaning(word.request.word),)
            self._contents = replace(self._contents, meanings=meanings)
            self._show()

    def _on_look_alikes(self, word: LocatedFinding, items: MenuItems | None) -> None:
        if self._contents and self._contents.word is word:
            self._contents = replace(self._contents, suggestions=items)
            self._show()

    def _show_more(self) -> None:
        if self._contents:
            first_new = self.suggestion_list.count()
            self._contents = replace(self._contents, in_full=True)
            self._show()
            self.suggestion_list.setCurrentRow(first_new)
            if self._has_keyboard():
                self.suggestion_list.setFocus()

    def _change(self) -> None:
        page, contents, row = self._page, self._contents, self.suggestion_list.currentRow()
        if page and contents and row >= 0:
            self.close()
            page.corrections.change(contents.word, contents.rows[row].text)

    def _ignore(self) -> None:
        if (page := self._page) and (contents := self._contents):
            self.close()
            page.overrulings.leave_alone(contents.word)

    def _add(self) -> None:
        if (page := self._page) and (contents := self._contents):
            self.close()
            page.overrulings.add_to_dictionary(contents.word)

    def _read_aloud(self) -> None:
        if self._contents:
            self._services.speech.say(self._contents.read_aloud)
