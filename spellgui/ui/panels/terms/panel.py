"""A document's unknown words, to accept many at once."""

from functools import partial

from PySide6.QtCore import QRegularExpression, QTimer
from PySide6.QtGui import QFont, QShowEvent, QTextDocument
from PySide6.QtWidgets import QTabWidget, QWidget

from spellgui.service.decisions import OwnWords, Scope
from spellgui.service.requests import GroupTerms
from spellgui.text.plurals import counted
from spellgui.text.terms import Term
from spellgui.ui.panels.side_panel import SidePanel
from spellgui.ui.panels.terms.ticked_words import TickedWords
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import button, column_of, named, row_of, tabbed
from spellgui.ui.widgets.plain_text import plain_label

_REFRESH_MS = 200


class TermsPanel(SidePanel):
    def __init__(self, tabs: Tabs, services: Services, parent: QWidget) -> None:
        super().__init__("Names and Terms", tabs, services, parent)
        self._terms: list[Term] = []
        self._grouped_from: OwnWords | None = None
        self.heading = plain_label(wraps=True)
        self.unknown = named(TickedWords(), "Unknown words")
        self.accepted = named(TickedWords(), "Words accepted in this document")
        self.accepted.setHeaderHidden(True)
        self._here = button("This Document", lambda: self._accept(Scope.DOCUMENT))
        self._in_folder = button("This Folder", lambda: self._accept(Scope.FOLDER))
        self._for_good = button("For Good", lambda: self._accept(None))
        self._mark_again = button("Mark the Ticked Words Again", self._withdraw)
        self.pages = self._arrange()
        self._fill(self.pages)
        self.setFocusProxy(self.unknown)
        self._soon = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._soon.timeout.connect(self._refresh)
        self.unknown.chosen.connect(self._show_place)
        self.unknown.ticks_changed.connect(self._enable)
        self.accepted.ticks_changed.connect(self._enable)

    def begin(self) -> None:
        self.show()
        self.pages.setCurrentIndex(0)
        self.unknown.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _arrange(self) -> QTabWidget:
        unknown = column_of(
            self.heading,
            self.unknown,
            row_of(
                button("Tick the Names", self.unknown.tick_names),
                button("Tick None", self.unknown.tick_none),
                None,
            ),
            plain_label("Accept the ticked words:"),
            row_of(self._here, self._in_folder, self._for_good),
            stretched=self.unknown,
        )
        about = plain_label("What you have accepted or ignored in this document.", wraps=True)
        accepted = column_of(about, self.accepted, self._mark_again, stretched=self.accepted)
        return tabbed("Lists", {"Unknown": unknown, "Accepted Here": accepted}, "Lists")

    def _show_words_in(self, font: QFont) -> None:
        for words in (self.unknown, self.accepted):
            words.setFont(font)

    def _watch(self, page: Page) -> None:
        page.live.changed.connect(self._refresh_soon)
        page.summary_changed.connect(self._refresh_soon)

    def _on_tab_changed(self) -> None:
        """Ticks are about one document."""
        self.unknown.tick_none()
        self.accepted.tick_none()
        self._terms, self._grouped_from = [], None
        self._refresh()

    def _refresh_soon(self) -> None:
        if self.isVisible() and not self._soon.isActive():
            self._soon.start()

    def _refresh(self) -> None:
        if not self.isVisible() or not self._tabs.count():
            return
        page, terms = self._tabs.page, self._terms
        if page.checked.own_words != self._grouped_from and self._services.client.is_ready:
            self._grouped_from = page.checked.own_words
            self._services.client.ask(GroupTerms(), partial(self._keep, self._grouped_from))
        self.unknown.show_terms(terms)
        accepted = sorted(page.decisions.accepted, key=str.casefold)
        self.accepted.show_terms([Term(word, 0, is_name=False) for word in accepted])
        if terms:
            text = (
                f"{counted(len(terms), 'word')} not in the dictionary. Tick those that are right."
            )
        elif page.live.is_busy:
            text = "Checking…"
        else:
            is_ready = self._services.client.is_ready
            text = "No unknown words." if is_ready else "Spelling is not being checked."
        self.heading.setText(text)
        self._enable()

    def _keep(self, words: OwnWords, terms: list[Term] | None) -> None:
        if words is self._grouped_from:
            self._terms = terms or []
            self._refresh()

    def _enable(self) -> None:
        has_ticks, has_folder = self.unknown.has_ticks, self._tabs.page.decisions.path is not None
        self._here.setEnabled(has_ticks)
        self._in_folder.setEnabled(has_ticks and has_folder)
        self._for_good.setEnabled(has_ticks)
        self._in_folder.setToolTip(
            "Kept in the file .spellgui-words" if has_folder else "Save the document first"
        )
        self._mark_again.setEnabled(self.accepted.has_ticks)

    def _show_place(self, word: str) -> None:
        """The word's next use, so that the writer can judge it where it stands."""
        page = self._tabs.page
        whole = QRegularExpression(rf"(*UCP)(?<!\w){QRegularExpression.escape(word)}(?!\w)")
        flags = QTextDocument.FindFlag.FindCaseSensitively
        for start in (page.editor.textCursor().selectionEnd(), 0):
            if not (found := page.document.find(whole, start, flags)).isNull():
                page.editor.reveal(found)
                return

    def _accept(self, scope: Scope | None) -> None:
        """With no scope, the words go into the writer's dictionary."""
        overrulings, words = self._tabs.page.overrulings, self.unknown.ticked()
        self.unknown.setFocus()
        self.unknown.tick_none()
        if scope is None:
            overrulings.accept_for_good(words)
        else:
            overrulings.accept(words, scope)

    def _withdraw(self) -> None:
        self.accepted.setFocus()
        self._tabs.page.decisions.withdraw(self.accepted.ticked())
