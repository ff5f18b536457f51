"""Walks through every finding, by keyboard or by mouse, and ends with a summary."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QFont, QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import MenuItems, Propose, message_for
from spellgui.ui.appearance.fonts import word_font
from spellgui.ui.panels.review.pages import ReviewForm, ReviewPages
from spellgui.ui.panels.review.tally import Handling, Tally
from spellgui.ui.panels.side_panel import SidePanel
from spellgui.ui.panels.whole_sentence import WholeSentence
from spellgui.ui.services import Services
from spellgui.ui.tab.corrections import Change
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce, spoken_finding
from spellgui.ui.widgets.controls import (
    button,
    focused_by_tab,
    has_keyboard,
    row_of,
    styled,
    with_icon,
)
from spellgui.ui.widgets.shortcuts import keyed_button


class ReviewPanel(SidePanel):
    download_wanted = Signal()

    def __init__(self, tabs: Tabs, services: Services, parent: QWidget) -> None:
        super().__init__("Review", tabs, services, parent)
        self.finding: LocatedFinding | None = None
        self._items: MenuItems | None = None  # on show; the cache forgets them at each lesson
        self._tally = Tally()
        self._waiting_change: tuple[LocatedFinding, str] | None = None
        self._undone_at: tuple[int, int] | None = None
        self._is_whole = False  # a sentence at a time
        self.whole = WholeSentence(tabs, services)
        self.pace = focused_by_tab(button("", self.switch_pace))
        self.pace.setToolTip("Shift+F2")
        self._title_row.insertWidget(1, self.pace)
        change = styled(keyed_button("&Change", self._change), "primary")
        change_all = keyed_button("Change A&ll", self._change_all)
        ignore_all = keyed_button("I&gnore All", self._ignore_all)
        self._add_button = keyed_button("&Add to Dictionary", self._add)
        form = ReviewForm(
            with_icon(keyed_button("Listen", self._say_correction, "Y"), "volume-2"),
            row_of(change, change_all, keyed_button("S&kip", self._skip)),
            row_of(keyed_button("&Ignore", self._ignore), ignore_all, self._add_button),
        )
        self._pages = ReviewPages(form, self.whole)
        self.heading, self.summary = self._pages.heading, self._pages.summary
        self.sentence, self.replacement = form.sentence, form.replacement
        self.suggestion_list, self.note = form.suggestion_list, form.note
        self._fill(self._pages)
        self.replacement.stepped.connect(self._step)
        self.replacement.numbered.connect(self._pick)
        self.suggestion_list.currentRowChanged.connect(self._on_row_changed)
        self.suggestion_list.itemPressed.connect(self._on_row_pressed)
        self.suggestion_list.itemDoubleClicked.connect(self._change)
        self.suggestion_list.heard.connect(services.speech.say)
        self.summary.listen.clicked.connect(services.speech.read_all_wanted)
        self.summary.again.clicked.connect(self._return_word_by_word)
        self.summary.done.clicked.connect(self.close)
        self.summary.download.clicked.connect(self.download_wanted)
        self.whole.decided.connect(self._leave_sentence)
        services.suggestions.arrived.connect(self._on_arrived)

    def begin(self) -> None:
        if self.isHidden():
            self._tally = Tally()
            self._is_whole = self._services.preferences.whole_sentences
        self.show()
        self._pages.take_keyboard()
        self._tabs.page.editor.caret_word.leave()
        self._return_to_skipped()

    def present(self, finding: LocatedFinding | None) -> None:
        self.finding, self._items = finding, None
        self.sentence.clear()
        self._pages.form.show_suggestions(None)
        self.replacement.propose(finding.request.word if finding else "")
        if finding is not None:
            self._tally.withdraw(self._tabs.page.document, finding)
        self._pages.turn_to(finding, is_whole=self._is_whole)
        self._add_button.setEnabled(bool(finding and finding.mark.reason.is_about_the_word))
        self.pace.setText("Word by Word" if self._is_whole else "Whole Sentences")
        self._show_heading()
        if finding is not None and self._is_whole:
            self.whole.present(finding, partial(self._tally.was_skipped, self._tabs.page.document))
        elif finding is not None:
            self._pages.form.show_finding(finding, self._tabs.page.editor)
            self._services.suggestions.get(finding.request)
            self._on_arrived(finding.request)

    def present_sentence(self, finding: LocatedFinding) -> None:
        self._is_whole = True
        self.present(finding)
        self._pages.take_keyboard()

    def switch_pace(self) -> None:
        """Word by word begins at the chosen change, for which it has other suggestions."""
        page, finding = self._tabs.page, self.finding
        if finding and self._is_whole:
            finding = self.whole.current or finding
        self._is_whole, self._waiting_change = not self._is_whole, None
        self._services.prefer(whole_sentences=self._is_whole)
        if finding and page.corrections.is_current(finding):
            page.select(finding.paragraph, finding.mark)
            self.present(finding)
        else:
            self._go_on(0)
        self._pages.take_keyboard()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focus, is_typed = self.focusWidget(), event.text() and event.text().isprintable()
        if is_typed and self.replacement.isVisible() and focus is not self.replacement:
            self.replacement.setFocus()
            self.replacement.keyPressEvent(event)
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():  # a key held too long would accept words unread
            (focus.click if isinstance(focus, QPushButton) else self._change)()

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self._waiting_change = None

    def _show_words_in(self, font: QFont) -> None:
        self._pages.set_fonts(word_font(self._services.preferences), font)

    def _watch(self, page: Page) -> None:
        page.live.changed.connect(self._follow_marks)
        page.editor.history_moved.connect(self._on_history_moved)

    def _on_history_moved(self) -> None:
        page = self._tabs.page
        if has_keyboard(self._pages):
            self._undone_at = page.document.locate(page.editor.textCursor().position())

    def _on_tab_changed(self) -> None:
        self.finding = self._waiting_change = self._undone_at = None
        self._tally = Tally()
        if self.isVisible():
            self.present(self._tabs.page.finding_near_caret(0))

    def _follow_marks(self) -> None:
        """The checks go on, and so may the writer's typing, while the panel is open."""
        if not self.isVisible():
            return
        page, finding = self._tabs.page, self.finding
        if self._waiting_change and not page.live.is_busy:
            (finding, text), self._waiting_change = self._waiting_change, None
            self._change_everywhere(finding, text)
        elif finding and self.replacement.isModified() and page.corrections.is_current(finding):
            self._show_heading()  # the rest of a half-typed correction must not go to another word
        elif undone := self._undone_finding():
            self._undone_at = None
            page.select(undone.paragraph, undone.mark)
            self.present(undone)
        elif finding is None or not page.corrections.is_open(finding):
            self._go_on(0)
        else:
            self._show_heading()
            if self._is_whole:
                self.whole.follow(finding)

    def _undone_finding(self) -> LocatedFinding | None:
        """What Undo has brought back, once the check has found it again."""
        paragraphs = self._tabs.page.document.paragraphs
        if self._undone_at is None or self._undone_at[0] >= len(paragraphs.texts):
            return None
        paragraph, offset = self._undone_at
        around = (mark for mark in paragraphs.marks(paragraph) if mark.start <= offset <= mark.end)
        return next((paragraphs.finding(paragraph, mark) for mark in around), None)

    def _go_on(self, step: int) -> None:
        page = self._tabs.page
        finding = self._tally.first_unskipped(
            page.document, page.finding_near_caret(step), page.editor.caret_word
        )
        # The caret is the writer's own as long as they work in the text.
        if finding is not None and not page.editor.hasFocus():
            page.select(finding.paragraph, finding.mark)
        elif self.finding is not None and not page.editor.hasFocus():
            page.editor.place_caret(page.editor.textCursor().selectionEnd())
        self.present(finding)

    def _show_heading(self) -> None:
        live, client = self._tabs.page.live, self._services.client
        if self._waiting_change:
            text = "Checking the rest of the text before changing all…"
        elif self.finding is not None and self._is_whole:
            text = "Did you mean this?"
        elif self.finding is not None:
            text = message_for(self.finding.request.word, self.finding.mark.reason, self._items)
        elif live.is_busy or live.is_reading:
            text = "Checking…"
        elif not client.is_ready:
            text = "Spelling is not being checked."
        elif live.count:
            text = "Only what you skipped is still marked."
        elif self._services.preferences.unmarked_reasons:
            text = "No marks are left, but some kinds are switched off."
        else:
            text = "No marks are left."
        self.setWindowTitle(f"Review: {live.count:,} to check" if live.count else "Review")
        is_unread = client.is_ready and not client.reads_sentences
        self.summary.unread.setVisible(is_unread)
        self.summary.download.setVisible(is_unread and client.is_english)
        self._pages.describe(text, self.finding, self._tally, has_skipped=live.count > 0)

    def _on_arrived(self, request: Propose) -> None:
        finding, menu_items = self.finding, self._services.suggestions.known(request)
        is_awaited = not (self._items or self._is_whole or self.replacement.isModified())
        if finding and finding.request == request and is_awaited and menu_items is not None:
            self._items = menu_items
            self._pages.form.show_suggestions(finding, menu_items)
            self._show_heading()
            if has_keyboard(self._pages):
                announce(self, spoken_finding(finding, menu_items))

    def _on_row_changed(self, row: int) -> None:
        if row >= 0:
            self.replacement.propose(self.suggestion_list.menu_items[row].text)

    def _step(self, rows: int) -> None:
        self.suggestion_list.step(rows)
        self._on_row_pressed()
        if row := self.suggestion_list.currentItem():
            announce(self, row.text())  # the keyboard stays in the field

    def _on_row_pressed(self) -> None:
        """Also the row that was current already replaces what has been typed."""
        self._on_row_changed(self.suggestion_list.currentRow())
        self.replacement.setFocus()

    def _pick(self, number: int) -> None:
        if 0 < number <= self.suggestion_list.count():
            self._on_row_changed(number - 1)
            self._change()

    def _act(
        self, handling: Handling, action: Callable[[LocatedFinding], object], correction: str = ""
    ) -> None:
        """Do something about the finding, then show the one after it."""
        page, finding = self._tabs.page, self.finding
        if finding is None or self._waiting_change:
            return
        self._undone_at = None
        self.replacement.setFocus()
        self.replacement.setModified(False)
        if page.corrections.is_current(finding):
            page.select(finding.paragraph, finding.mark)
            self._tally.note(handling, page.document, finding, correction)
            action(finding)
            if self.finding is finding:  # else the change of marks has moved us on already
                caret = page.editor.textCursor()
                page.editor.place_caret(caret.selectionEnd())
                self._go_on(1)
        else:
            self._go_on(0)

    def _change(self) -> None:
        text, change = self.replacement.correction, self._tabs.page.corrections.change
        if self.finding and text != self.finding.request.word:
            self._change_by(change, text)

    def _change_all(self) -> None:
        text = self.replacement.correction
        if self.finding is None or text == self.finding.request.word:
            return
        if self._tabs.page.live.has_backlog:
            self._waiting_change = self.finding, text
            self._show_heading()
        else:
            self._change_everywhere(self.finding, text)

    def _change_everywhere(self, finding: LocatedFinding, text: str) -> None:
        if finding is self.finding:
            self._change_by(self._tabs.page.corrections.change_all, text)

    def _change_by(self, change: Callable[..., None], text: str) -> None:
        is_suggested = any(item.text == text for item in self.suggestion_list.menu_items)
        self._act(Handling.CHANGED, partial(change, text=text, suggested=is_suggested), text)

    def _ignore(self) -> None:
        self._act(Handling.IGNORED, self._tabs.page.overrulings.ignore)

    def _ignore_all(self) -> None:
        self._act(Handling.IGNORED, self._tabs.page.overrulings.ignore_all)

    def _add(self) -> None:
        self._act(Handling.ADDED, self._tabs.page.overrulings.add_to_dictionary)

    def _skip(self) -> None:
        self._act(Handling.SKIPPED, lambda finding: None)

    def _leave_sentence(self, changes: Sequence[Change]) -> None:
        """What is not changed counts as skipped, and keeps its mark."""
        page, corrections, self._undone_at = self._tabs.page, dict(changes), None
        self.whole.setFocus()
        if self.finding and all(map(page.corrections.is_current, self.whole.findings)):
            page.select(self.finding.paragraph, self.finding.mark)
            for finding in self.whole.findings:
                handling = Handling.CHANGED if finding in corrections else Handling.SKIPPED
                self._tally.note(handling, page.document, finding, corrections.get(finding, ""))
            page.corrections.change_together(changes)
        self._go_on(0)

    def _return_word_by_word(self) -> None:
        """A whole sentence would offer the very changes that were left out."""
        self._is_whole = False
        self._return_to_skipped()

    def _return_to_skipped(self) -> None:
        self._tally.forget_skips()
        self._go_on(0)

    def _say_correction(self) -> None:
        self._services.speech.say(self.replacement.text())
