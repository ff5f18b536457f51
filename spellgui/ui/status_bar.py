"""What is left to correct, the word count, the language, and what is unusual about the file."""

import os

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QStatusBar, QToolButton, QWidget

from spellgui.text.line_ends import LINE_END_NAMES
from spellgui.text.masks import TITLES
from spellgui.text.plurals import counted
from spellgui.ui.actions import Actions
from spellgui.ui.appearance.names import dialect_name
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce
from spellgui.ui.widgets.controls import focused_by_tab, styled
from spellgui.ui.widgets.plain_text import plain_label, without_mnemonics

_MESSAGE_MS = 8_000
_PAUSE_MS = 600
_LARGEST_COUNTED_SELECTION = 2_000_000


class StatusBar(QStatusBar):
    def __init__(self, tabs: Tabs, actions: Actions, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._tabs = tabs
        self._services = services
        self._main_words = 0
        self._counted: tuple[Page | None, int, str] = None, 0, ""  # its revision and markup then
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._count_main_text)
        self._pause.timeout.connect(self._show_words)
        self.setAccessibleName("Status")
        self.setSizeGripEnabled(False)
        self.progress = QProgressBar(self, format="Retraining %p%")
        self.progress.setMaximumWidth(150)
        self.progress.setAccessibleName("Retraining")
        self.progress.setMaximumHeight(self.fontMetrics().height() + 4)
        self.addPermanentWidget(self.progress)
        self.cancel = self._add_button("Stop retraining")
        self.cancel.setText("Cancel")
        self.findings = styled(self._add_button("Go through the marked words (F7)"), "count")
        self.words = self._add_button("Word count")
        self.dialect = self._add_button("Language")
        self.markup = self._add_button("Markup: what is not prose is not checked")
        self.encoding = self._add_button("Encoding: reopen the file with another")
        self.line_end = plain_label()
        self.line_end.setContentsMargins(6, 0, 6, 0)
        self._add(self.line_end, "Line ends")
        for button, menu in (
            (self.words, actions.counting),
            (self.dialect, actions.languages),
            (self.markup, actions.markups),
            (self.encoding, actions.encodings),
        ):
            button.setMenu(menu)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.findings.clicked.connect(actions.review.trigger)
        self.cancel.clicked.connect(services.retraining.cancel)
        services.retraining.progressed.connect(self._show_retraining)
        services.retraining.reported.connect(self._say)
        services.status.connect(self._say)
        services.preferences_changed.connect(self._refresh)
        services.client.opened.connect(self._refresh)
        tabs.added.connect(self._watch)
        tabs.described.connect(self._refresh)
        tabs.currentChanged.connect(self._refresh)
        self._show_retraining()

    def _add_button(self, purpose: str) -> QToolButton:
        self._add(button := QToolButton(self, autoRaise=True), purpose)
        return focused_by_tab(button)

    def _add(self, widget: QWidget, purpose: str) -> None:
        widget.setToolTip(purpose)
        widget.setAccessibleDescription(purpose)
        self.addPermanentWidget(widget)

    def _watch(self, page: Page) -> None:
        page.summary_changed.connect(self._refresh)

    def _say(self, message: str) -> None:
        if message:
            self.showMessage(message, _MESSAGE_MS)
            announce(self, message)

    def _show_retraining(self) -> None:
        self.progress.setValue(self._services.retraining.percent)
        for widget in (self.progress, self.cancel):
            widget.setVisible(self._services.retraining.is_running)

    def _refresh(self) -> None:
        page, client = self._tabs.page, self._services.client
        document = page.document
        self.findings.setText(self._findings_text(page))
        self._show_words()
        self.dialect.setText(without_mnemonics(dialect_name(client.dialect)))
        self.markup.setText(TITLES[document.markup])
        self.encoding.setText(page.file.format.label)
        line_end = LINE_END_NAMES[document.line_end]
        self.line_end.setText(f"Mixed ({line_end})" if document.has_mixed_line_ends else line_end)
        is_text = not document.is_formatted
        has_foreign_ends = document.has_mixed_line_ends or document.line_end != os.linesep
        self.markup.setVisible(document.markup != "plain")
        self.encoding.setVisible(is_text and page.file.format.label != "UTF-8")
        self.line_end.setVisible(is_text and has_foreign_ends)

    def _show_words(self) -> None:
        """Leaving something out means reading the whole text, which waits for a pause."""
        page = self._tabs.page
        document, caret = page.document, page.editor.textCursor()
        total = counted(document.paragraphs.word_count, "word")
        if self._services.preferences.counts_main_text:
            if self._counted[0] is not page:
                self._count_main_text()
            elif self._counted[1:] != (document.revision(), document.markup):
                self._pause.start()
            total = f"{counted(self._main_words, 'word')} of main text"
        total += " so far" * document.is_loading
        if 0 < caret.selectionEnd() - caret.selectionStart() <= _LARGEST_COUNTED_SELECTION:
            total = f"{len(caret.selectedText().split()):,} of {total}"
        self.words.setText(total)

    def _count_main_text(self) -> None:
        from spellgui.ui.panels.word_counts import words_of_main_text

        page = self._tabs.page
        self._counted = page, page.document.revision(), page.document.markup
        self._main_words = words_of_main_text(page.document)

    def _findings_text(self, page: Page) -> str:
        client = self._services.client
        if page.document.is_loading:
            return "Loading…"
        if not client.is_ready:
            return "Loading…" if client.is_loading else "Not checked"
        count = f"{page.live.count:,} to check" if page.live.count else "Nothing marked"
        return f"{count} so far" if page.live.has_backlog or page.live.is_reading else count
