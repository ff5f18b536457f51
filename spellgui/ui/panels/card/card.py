"""A word's card: what is wrong with it, what was probably meant, what it means and sounds like."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject, QRect, Qt, Signal
from PySide6.QtGui import QCloseEvent, QColor, QFont, QFontMetrics, QKeyEvent, QTextCursor
from PySide6.QtWidgets import QApplication, QFrame, QGraphicsDropShadowEffect, QPushButton, QWidget

from spellgui.engine.results import Meaning
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import FindOtherWords, LookUp, Propose
from spellgui.service.sentence import sentence_of
from spellgui.ui.appearance.fonts import in_bold, reading_font, word_font
from spellgui.ui.panels.card.contents import CardContents
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce
from spellgui.ui.widgets.controls import (
    close_button,
    has_keyboard,
    quiet_button,
    row_of,
    stack,
    styled,
    with_icon,
)
from spellgui.ui.widgets.plain_text import plain_label
from spellgui.ui.widgets.suggestion_list import SuggestionList, word_width

_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta)
_WIDTH = 21  # in heights of a line of definitions
_PADDING = 8
_BELOW_WINS_AT = 0.75  # of the room above, where it would hide what led up to the word
_GAP = 5  # from the line, and from the window's edge
_BESIDE_A_WORD = 100  # its number, its loudspeaker and the padding


class Card(QFrame):
    """A child of the window, not a popup: keys, drags and double clicks still reach the text."""

    def __init__(self, name: str, tabs: Tabs, services: Services, window: QWidget) -> None:
        super().__init__(window)
        self._tabs, self._services = tabs, services
        self._page: Page | None = None  # while it is open
        styled(self, "card").setAccessibleName(name)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        # For a system in high contrast, where there is no style sheet.
        self.setFrameShape(QFrame.Shape.Box)
        self.setAutoFillBackground(True)
        self.hide()
        self.close_button = close_button("Close the card", self.close)
        tabs.currentChanged.connect(self.close)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        raise NotImplementedError


class WordCard(Card):
    sentence_wanted = Signal(object)  # that of this finding

    def __init__(self, tabs: Tabs, services: Services, window: QWidget) -> None:
        super().__init__("Word card", tabs, services, window)
        self._contents: CardContents | None = None
        self.title, self.note, self.example = (plain_label(wraps=True) for _ in range(3))
        for label in (self.title, self.note, self.example):
            label.setContentsMargins(6, 0, 6, 0)
        for label in (self.note, self.example):
            styled(label, "quiet")
        self.suggestion_list = SuggestionList()
        self.listen = with_icon(quiet_button("Listen", self._read_aloud), "volume-2")
        self.more = with_icon(quiet_button("More", self._show_more), "chevron-down")
        self.ignore = quiet_button("Ignore", self._ignore)
        self.add = quiet_button("Add to Dictionary", self._add)
        sentence = quiet_button("Correct the Whole Sentence", self._show_sentence)
        self.sentence = with_icon(sentence, "spell-check")
        head = row_of(self.title, self.close_button)
        head.setStretch(0, 1)
        self._foot = row_of(self.listen, self.more, None, self.ignore, self.add)
        parts = head, self.note, self.example, self.suggestion_list, sentence, self._foot
        self._column = stack(self, *parts, margins=(_PADDING, 4, _PADDING, 6))
        self._column.setSpacing(4)
        self._column.setAlignment(sentence, Qt.AlignmentFlag.AlignLeft)
        shadow = QGraphicsDropShadowEffect(self, blurRadius=22, color=QColor(0, 0, 0, 70))
        shadow.setOffset(0, 4)
        self.setGraphicsEffect(shadow)
        self.suggestion_list.itemClicked.connect(self._change)
        self.suggestion_list.heard.connect(services.speech.say)
        services.suggestions.arrived.connect(self._on_arrived)
        tabs.added.connect(self._watch)
        for page in tabs.pages():
            self._watch(page)

    def open_on(self, word: LocatedFinding, *, is_marked: bool, in_full: bool = False) -> None:
        self.close()
        page, client = self._tabs.page, self._services.client
        if not page.editor.viewport().rect().intersects(self._area_of(page, word)):
            page.select(word.paragraph, word.mark)
        suggestions = self._services.suggestions.get(word.request)
        place = word.request.word, word.request.left, word.request.right
        language = word.request.evidence.language
        self._contents = CardContents(
            word, is_marked, in_full, suggestions, can_suggest=client.can_suggest_in(language)
        )
        client.wait_briefly(client.ask(LookUp(*place, language), partial(self._on_looked_up, word)))
        if not is_marked:
            request = FindOtherWords(*place)
            client.wait_briefly(client.ask(request, partial(self._on_other_words, word)))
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
            if has_keyboard(self):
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
        every = (self.suggestion_list, self.sentence, self.listen, self.more, self.ignore, self.add)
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

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if self._page and new not in (None, self._page.editor) and not has_keyboard(self):
            self.close()

    def _show(self) -> None:
        page, contents = self._page, self._contents
        if page is None or contents is None:
            return
        had_keyboard = has_keyboard(self)
        if had_keyboard:
            self.listen.setFocus()  # what has it may be about to go
        self.ensurePolished()
        self._fill(contents)
        in_sentence = sentence_of(page.document.paragraphs, contents.word).findings
        self.sentence.setVisible(contents.is_marked and len(in_sentence) > 1)
        area = self._area_of(page, contents.word)
        area.moveTopLeft(page.editor.viewport().mapTo(self.window(), area.topLeft()))
        self._stand_beside(area)
        self.show()
        self.raise_()
        if had_keyboard:
            self.take_keyboard()

    def _fill(self, contents: CardContents) -> None:
        preferences = self._services.preferences
        words, meanings = word_font(preferences), reading_font(preferences)
        slanted = QFont(meanings)
        slanted.setItalic(True)
        for label, text, font in (
            (self.title, contents.title, in_bold(meanings if contents.is_marked else words)),
            (self.note, contents.note, meanings),
            (self.example, contents.example, slanted),
        ):
            label.setFont(font)
            label.setText(text)
            label.setVisible(bool(text))
        rows = self.suggestion_list
        rows.set_fonts(words, meanings)
        rows.show_items(contents.word.request.word, contents.rows, contents.captions)
        if not contents.is_marked:
            rows.clearSelection()
        rows.setVisible(bool(contents.rows))
        self.more.setVisible(contents.has_more)
        self.ignore.setVisible(contents.is_marked)
        self.add.setVisible(contents.is_marked and contents.word.mark.reason.is_about_the_word)
        self.setAccessibleDescription(contents.announcement)

    def _stand_beside(self, word: QRect) -> None:
        """Below the word if it fits, else on the roomier side. There it sheds what it must."""
        room, rows = self.window().rect().adjusted(_GAP, _GAP, -_GAP, -_GAP), self.suggestion_list
        widest = max(
            (word_width(rows.word_font, rows.typed, i.text) for i in rows.menu_items), default=0
        )
        wanted = _WIDTH * QFontMetrics(rows.font()).height()
        least = max(self._foot.sizeHint().width() + 3 * _PADDING, widest + _BESIDE_A_WORD)
        width = min(max(wanted, least), room.width())
        below, above = room.bottom() - word.bottom() - _GAP, word.top() - _GAP - room.top()
        rows.show_examples(True)
        is_below = below >= min(sum(self._heights(width)), _BELOW_WINS_AT * above)
        tallest = below if is_below else above
        if sum(self._heights(width)) > tallest:
            rows.show_examples(False)
        for label in (self.example, self.note):
            first_row = rows.sizeHintForRow(0) if rows.count() else 0
            if self._heights(width)[0] + first_row > tallest and (
                first_row or label is not self.note
            ):
                label.hide()
        fixed, listed = self._heights(width)
        rows.setFixedHeight(max(min(listed, tallest - fixed), 0))
        height = min(fixed + listed, tallest)
        left = max(room.left(), min(word.left() - 5 * _PADDING, room.right() - width))
        top = word.bottom() + _GAP if is_below else word.top() - _GAP - height
        self.setGeometry(left, top, width, height)

    def _heights(self, width: int) -> tuple[int, int]:
        """Of all but the list, and of the list."""
        rows, edge = self.suggestion_list, 2 * self.frameWidth()
        inner = width - edge - 2 * _PADDING
        rows.setFixedSize(inner, 0)
        self._column.invalidate()
        return self._column.heightForWidth(width - edge) + edge, rows.height_at(inner)

    def _area_of(self, page: Page, word: LocatedFinding) -> QRect:
        """In the viewport. Of a finding that runs over a line's end, both lines."""
        end = page.document.cursor_over(word.paragraph, word.mark.start, word.mark.end)
        start = QTextCursor(end)
        start.setPosition(end.selectionStart())
        return page.editor.cursorRect(start).united(page.editor.cursorRect(end))

    def _on_arrived(self, request: Propose) -> None:
        """Rows that are on show never move: the writer may be about to click one."""
        contents = self._contents
        if contents and contents.suggestions is None and contents.word.request == request:
            suggestions = self._services.suggestions.known(request)
            self._contents = replace(contents, suggestions=suggestions)
            self._show()
            announce(self, self._contents.announcement)

    def _on_looked_up(self, word: LocatedFinding, meanings: tuple[Meaning, ...] | None) -> None:
        if self._contents and self._contents.word is word:
            meanings = meanings or (Meaning(word.request.word),)
            self._contents = replace(self._contents, meanings=meanings)
            self._show()

    def _on_other_words(self, word: LocatedFinding, others: tuple[Meaning, ...] | None) -> None:
        if self._contents and self._contents.word is word:
            self._contents = replace(self._contents, other_words=others or ())
            self._show()

    def _show_more(self) -> None:
        if self._contents:
            first_new = self.suggestion_list.count()
            self._contents = replace(self._contents, in_full=True)
            self._show()
            self.suggestion_list.setCurrentRow(first_new)
            if has_keyboard(self):
                self.suggestion_list.setFocus()

    def _change(self) -> None:
        page, contents, row = self._page, self._contents, self.suggestion_list.currentRow()
        if page and contents and row >= 0:
            self.close()
            item, corrections = contents.rows[row], page.corrections
            change = corrections.reword if item.is_rewording else corrections.change
            change(contents.word, item.text)

    def _ignore(self) -> None:
        if (page := self._page) and (contents := self._contents):
            self.close()
            page.overrulings.leave_alone(contents.word)

    def _add(self) -> None:
        if (page := self._page) and (contents := self._contents):
            self.close()
            page.overrulings.add_to_dictionary(contents.word)

    def _show_sentence(self) -> None:
        if contents := self._contents:
            self.close()
            self.sentence_wanted.emit(contents.word)

    def _read_aloud(self) -> None:
        if self._contents:
            self._services.speech.say(self._contents.read_aloud)
