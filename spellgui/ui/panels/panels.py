"""The bars, the side panels and the dialogs. Each is built at its first use.

Most are only imported then: together they would delay the first window by a fifth.
"""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtWidgets import QMainWindow, QVBoxLayout

from spellgui.errors import ProfileError
from spellgui.service.paragraphs import LocatedFinding
from spellgui.ui.panels.welcome import Welcome
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce, spoken_finding
from spellgui.ui.widgets.controls import has_keyboard

if TYPE_CHECKING:
    from spellgui.ui.panels.card.card import WordCard
    from spellgui.ui.panels.card.sentence_card import SentenceCard
    from spellgui.ui.panels.clipboard_bar import ClipboardBar
    from spellgui.ui.panels.download_bar import DownloadBar
    from spellgui.ui.panels.find_bar import FindBar
    from spellgui.ui.panels.language_bar import LanguageBar
    from spellgui.ui.panels.learning.panel import LearningPanel
    from spellgui.ui.panels.outline import OutlinePanel
    from spellgui.ui.panels.preferences.dialog import PreferencesDialog
    from spellgui.ui.panels.review.panel import ReviewPanel
    from spellgui.ui.panels.terms.panel import TermsPanel
    from spellgui.ui.printing.commands import PrintCommands

COPY_BACK_KEY = "Ctrl+Shift+C"
_NARROWEST_FOR_OFFER = 640


class Panels(QObject):
    reviewing = Signal(bool)  # before Review takes its room, and once it has left it

    def __init__(
        self, window: QMainWindow, column: QVBoxLayout, tabs: Tabs, services: Services
    ) -> None:
        super().__init__(window)
        self._window = window
        self._column = column
        self._tabs = tabs
        self._services = services
        self.find_bar: FindBar | None = None
        self.review: ReviewPanel | None = None
        self.terms: TermsPanel | None = None
        self.outline: OutlinePanel | None = None
        self.learning: LearningPanel | None = None
        self.preferences: PreferencesDialog | None = None
        self.download: DownloadBar | None = None
        self.language: LanguageBar | None = None
        self.card: WordCard | None = None
        self.sentence_card: SentenceCard | None = None
        self.welcome: Welcome | None = None
        self.clipboard: ClipboardBar | None = None
        self._printing: PrintCommands | None = None
        services.client.opened.connect(self._offer_download_once)
        services.client.opened.connect(self._show_language)
        services.client.language_met.connect(self._show_language)
        tabs.turned.connect(self._show_language)

    def finder(self) -> FindBar:
        from spellgui.ui.panels.find_bar import FindBar

        if self.find_bar is None:
            self.find_bar = FindBar(self._tabs, self._services)
            self._column.addWidget(self.find_bar)
        return self.find_bar

    def replace(self) -> None:
        self.finder().begin(replacing=True)

    def show_review(self) -> None:
        from spellgui.ui.panels.review.panel import ReviewPanel

        if self.review is None:
            self.review = ReviewPanel(self._tabs, self._services, self._window)
            self.review.visibilityChanged.connect(self.reviewing)
            self.review.download_wanted.connect(self.show_download)
            self.review.dock_in(self._window, Qt.DockWidgetArea.RightDockWidgetArea)
        if self.terms is not None:
            self.terms.hide()  # there is room for one of the two
        self.reviewing.emit(True)
        self.review.begin()

    def clipboard_bar(self) -> ClipboardBar:
        from spellgui.ui.panels.clipboard_bar import ClipboardBar

        if self.clipboard is None:
            self.clipboard = ClipboardBar(self._tabs, self._services, self._window, COPY_BACK_KEY)
            self._column.insertWidget(0, self.clipboard)
        return self.clipboard

    def check_clipboard(self) -> None:
        if self.clipboard_bar().take():
            self.show_review()

    def show_terms(self) -> None:
        from spellgui.ui.panels.terms.panel import TermsPanel

        if self.terms is None:
            self.terms = TermsPanel(self._tabs, self._services, self._window)
            self.terms.dock_in(self._window, Qt.DockWidgetArea.RightDockWidgetArea)
        if self.review is not None:
            self.review.close()
        self.terms.begin()

    def answer_click(self, point: QPoint) -> None:
        """On an underlined word: open its card, or take an open Review there."""
        if (finding := self._tabs.page.editor.underlined_at(point)) is None:
            return
        if self.review is not None and self.review.isVisible():
            self.review.present(finding)
        else:
            self._word_card().open_on(finding, is_marked=True)

    def explain_caret_word(self) -> None:
        if self.card is not None and self.card.isVisible():
            self.card.take_keyboard()
        else:
            self.explain(self._tabs.page.editor.textCursor().selectionStart(), in_full=False)

    def explain(self, position: int, in_full: bool = True) -> None:
        """The card of any word, with the keyboard."""
        page = self._tabs.page
        marked = page.live.finding_at(position)
        if (word := marked or page.word_at(position)) is None:
            self._services.status.emit("Put the caret in a word first.")
            return
        card = self._word_card()
        card.open_on(word, is_marked=bool(marked), in_full=in_full and bool(marked))
        card.take_keyboard()

    def correct_caret_sentence(self) -> None:
        from spellgui.service.sentence import sentence_around

        if self.review is not None and has_keyboard(self.review):
            self.review.switch_pace()
            return
        page = self._tabs.page
        page.editor.caret_word.leave()
        caret = page.editor.textCursor().selectionStart()
        page.live.finding_at(caret)  # has it checked now
        sentence = sentence_around(page.document.paragraphs, *page.document.locate(caret))
        if sentence.findings:
            self.show_sentence(sentence.findings[0])
        else:
            is_busy = page.live.is_busy or page.live.is_reading
            nothing = "Nothing is marked in this sentence."
            self._services.status.emit("Still checking…" if is_busy else nothing)

    def show_sentence(self, finding: LocatedFinding) -> None:
        from spellgui.ui.panels.card.sentence_card import SentenceCard

        if self.review is not None and self.review.isVisible():
            self.review.present_sentence(finding)
            return
        if self.sentence_card is None:
            self.sentence_card = SentenceCard(self._tabs, self._services, self._window)
        self.sentence_card.open_on(finding)

    def toggle_outline(self) -> None:
        from spellgui.ui.panels.outline import OutlinePanel

        if self.outline is None:
            self.outline = OutlinePanel(self._tabs, self._services, self._window)
            self.outline.hide()
            self.outline.dock_in(self._window, Qt.DockWidgetArea.LeftDockWidgetArea)
        self.outline.toggle()

    def go_to_finding(self, step: int) -> None:
        page = self._tabs.page
        page.editor.caret_word.leave()
        if finding := page.finding_near_caret(step):
            page.select(finding.paragraph, finding.mark)
            if self.review is not None and self.review.isVisible():
                self.review.present(finding)
            else:
                items = self._services.suggestions.get(finding.request)
                announce(page.editor, spoken_finding(finding, items))
        else:
            is_busy = page.live.is_busy or page.live.is_reading
            self._services.status.emit("Still checking…" if is_busy else "Nothing is marked.")

    def show_learning(self) -> None:
        from spellgui.ui.panels.learning.panel import LearningPanel

        self.learning = self.learning or LearningPanel(self._services, self._window)
        self.learning.show()
        self.learning.raise_()
        self.learning.activateWindow()

    def learn_from_documents(self) -> None:
        self.show_learning()
        if self.learning is not None:
            self.learning.learn_from_documents()

    def show_preferences(self) -> None:
        from spellgui.ui.panels.preferences.dialog import PreferencesDialog

        self.preferences = self.preferences or PreferencesDialog(self._services, self._window)
        self.preferences.show()
        self.preferences.raise_()
        self.preferences.activateWindow()

    def show_download(self) -> None:
        self._download_bar().begin()

    def show_welcome(self) -> Welcome:
        self.welcome = Welcome(self._tabs, self._window)
        self._column.insertWidget(0, self.welcome)
        return self.welcome

    def printing(self) -> PrintCommands:
        from spellgui.ui.printing.commands import PrintCommands

        self._printing = self._printing or PrintCommands(self._tabs, self._services)
        return self._printing

    def close_one(self) -> bool:
        """Says whether one was open."""
        for panel in (self.find_bar, self.review, self.terms):
            if panel is not None and panel.isVisible():
                panel.close()
                return True
        return False

    def close_all(self) -> None:
        for dialog in (self.learning, self.preferences):
            if dialog is not None:
                dialog.close()

    def _word_card(self) -> WordCard:
        from spellgui.ui.panels.card.card import WordCard

        if self.card is None:
            self.card = WordCard(self._tabs, self._services, self._window)
            self.card.sentence_wanted.connect(self.show_sentence)
        return self.card

    def _download_bar(self) -> DownloadBar:
        from spellgui.ui.panels.download_bar import DownloadBar

        if self.download is None:
            self.download = DownloadBar(self._tabs, self._services, self._window)
            self._column.addWidget(self.download)
        return self.download

    def _show_language(self) -> None:
        is_foreign = self._services.client.setup.language or self._tabs.page.checked.other_languages
        if self.language is None and is_foreign:
            from spellgui.ui.panels.language_bar import LanguageBar

            self.language = LanguageBar(self._tabs, self._services)
            self._column.addWidget(self.language)
        if self.language is not None:
            self.language.refresh()

    def _offer_download_once(self) -> None:
        if self.welcome or self.clipboard or self._window.width() < _NARROWEST_FOR_OFFER:
            # It would crowd the window, so it waits for another start.
            return
        client, settings = self._services.client, self._services.settings
        is_english = client.is_ready and client.usual.model is None and not client.setup.language
        if is_english and not settings.preferences.was_sentence_model_offered:
            with suppress(ProfileError):  # then it is offered again next time, which does no harm
                settings.change(was_sentence_model_offered=True)
            self._download_bar().offer_if_absent()
