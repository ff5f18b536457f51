"""Walks through every finding, by keyboard alone."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QColor, QFont, QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import (
    QDockWidget,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from spellgui.checking.messages import Question, Spot
from spellgui.text.spans import within_sentence
from spellgui.ui.choice_list import ChoiceList
from spellgui.ui.choice_row import word_font
from spellgui.ui.controls import button, named
from spellgui.ui.names import KIND_NAMES
from spellgui.ui.page import Page
from spellgui.ui.plain_text import counted, plain_label
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs

_HINT = "1–9 pick a suggestion, Enter changes, a button’s letter presses it, Esc closes."


class ReviewPanel(QDockWidget):
    def __init__(self, tabs: Tabs, services: Services, parent: QWidget) -> None:
        super().__init__("Review", parent)
        self._tabs = tabs
        self._services = services
        self.spot: Spot | None = None
        self._waiting_change: tuple[Spot, str] | None = None
        self.setAccessibleName("Review")
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.heading = plain_label(wraps=True)
        self.sentence = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.sentence.setAccessibleName("The sentence")
        self.sentence.setFont(word_font(self.font()))
        self.sentence.setFixedHeight(6 * self.sentence.fontMetrics().height())
        self.choices = ChoiceList()
        self.replacement = named(QLineEdit(), "Change to")
        self.buttons = {
            "c": button("&Change", self._change),
            "l": button("Change A&ll", self._change_all),
            "i": button("&Ignore", self._ignore),
            "g": button("I&gnore All", self._ignore_all),
            "a": button("&Add to Dictionary", self._add),
            "k": button("S&kip", self._skip),
        }
        if services.speech.is_installed:
            self.buttons["y"] = button("Sa&y It", self._say)
        self.setWidget(self._arrange())
        self.setFocusProxy(self.choices)
        self.choices.currentRowChanged.connect(self._on_row_changed)
        self.choices.itemDoubleClicked.connect(self._change)
        services.suggestions.arrived.connect(self._on_arrived)
        tabs.currentChanged.connect(self._on_tab_changed)
        tabs.added.connect(self._watch)
        for page in tabs.pages():
            self._watch(page)

    def begin(self) -> None:
        self.show()
        self.choices.setFocus()
        self._tabs.page.editor.caret_word.leave()
        self._go_on(0)

    def present(self, spot: Spot | None) -> None:
        self.spot = spot
        for command in self.buttons.values():
            command.setEnabled(spot is not None)
        self.buttons["a"].setEnabled(spot is not None and spot.mark.kind == "unknown")
        self.sentence.clear()
        self.choices.show_choices("", ())
        self.replacement.setText(spot.question.word if spot else "")
        self._show_heading()
        if spot is not None:
            self._show_sentence(spot.question)
            self._services.suggestions.get(spot.question)
            self._on_arrived(spot.question)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        letter, focus = event.text().lower(), self.focusWidget()
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            (focus if isinstance(focus, QPushButton) else self.buttons["c"]).click()
        elif letter in self.buttons:
            self.buttons[letter].click()
        elif letter == "t":
            self.replacement.setFocus(Qt.FocusReason.ShortcutFocusReason)
        elif letter.isdecimal() and 0 < int(letter) <= self.choices.count():
            self.replacement.setText(self.choices.choices[int(letter) - 1].text)
            self._change()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self._waiting_change = None
        self._tabs.page.setFocus()

    def _arrange(self) -> QWidget:
        label = QLabel("Change &to:")
        label.setBuddy(self.replacement)
        row, grid = QHBoxLayout(), QGridLayout()
        row.addWidget(label)
        row.addWidget(self.replacement)
        for number, command in enumerate(self.buttons.values()):
            grid.addWidget(command, *divmod(number, 2))
        body = QWidget(minimumWidth=22 * self.fontMetrics().height())
        column = QVBoxLayout(body)
        column.addWidget(self.heading)
        column.addWidget(self.sentence)
        column.addWidget(self.choices, 1)
        column.addLayout(row)
        column.addLayout(grid)
        column.addWidget(plain_label(_HINT, wraps=True))
        return body

    def _watch(self, page: Page) -> None:
        page.live.changed.connect(self._follow_marks)

    def _on_tab_changed(self) -> None:
        self.spot = self._waiting_change = None
        if self.isVisible():
            self.present(self._tabs.page.finding_near_caret(0))

    def _follow_marks(self) -> None:
        """The checks go on, and so may the writer's typing, while the panel is open."""
        if not self.isVisible():
            return
        page, spot = self._tabs.page, self.spot
        if self._waiting_change and not page.live.is_busy:
            (spot, text), self._waiting_change = self._waiting_change, None
            self._change_everywhere(spot, text)
        elif spot is None or not page.corrections.is_open(spot):
            self._go_on(0)
        else:
            self._show_heading()

    def _go_on(self, step: int) -> None:
        page = self._tabs.page
        spot = page.finding_near_caret(step)
        # The caret is the writer's own as long as they work in the text.
        if spot is not None and not page.editor.hasFocus():
            page.select(spot.paragraph, spot.mark)
        self.present(spot)

    def _show_heading(self) -> None:
        live = self._tabs.page.live
        if self._waiting_change:
            text = "Checking the rest of the text before changing all…"
        elif self.spot is not None:
            text = f"{KIND_NAMES[self.spot.mark.kind]} ({counted(live.count, 'finding')} left)"
        elif live.is_busy:
            text = "Checking…"
        else:
            is_ready = self._services.checker.is_ready
            text = "Nothing left to review." if is_ready else "Spelling is not being checked."
        self.heading.setText(text)
        word = self.spot.question.word if self.spot else ""
        self.choices.setAccessibleDescription(f"{word} {text}")

    def _show_sentence(self, question: Question) -> None:
        colours = self._tabs.page.editor.colours
        plain, flagged = QTextCharFormat(), QTextCharFormat()
        flagged.setFontWeight(QFont.Weight.Bold)
        flagged.setBackground(QColor(colours.found))
        left, right = within_sentence(question.left, question.right)
        cursor = self.sentence.textCursor()
        cursor.insertText(left.replace("\n", " "), plain)
        cursor.insertText(question.word.replace("\n", " "), flagged)
        word_end = cursor.position()
        cursor.insertText(right.replace("\n", " "), plain)
        cursor.setPosition(word_end)
        self.sentence.setTextCursor(cursor)

    def _on_arrived(self, question: Question) -> None:
        choices = self._services.suggestions.known(question)
        is_awaited = self.spot and self.spot.question == question and not self.choices.count()
        if is_awaited and choices and not self.replacement.isModified():
            self.choices.show_choices(question.word, choices)

    def _on_row_changed(self, row: int) -> None:
        if row >= 0:
            self.replacement.setText(self.choices.choices[row].text)

    def _is_suggested(self, text: str) -> bool:
        return any(choice.text == text for choice in self.choices.choices)

    def _act(self, action: Callable[[Spot], object]) -> None:
        """Do something about the finding, then show the one after it."""
        page, spot = self._tabs.page, self.spot
        if spot is None or self._waiting_change:
            return
        self.choices.setFocus()
        if page.corrections.is_current(spot):
            page.select(spot.paragraph, spot.mark)
            action(spot)
            if self.spot is spot:  # else the change of marks has moved us on already
                caret = page.editor.textCursor()
                page.editor.place_caret(caret.selectionEnd())
                self._go_on(1)
        else:
            self._go_on(0)

    def _change(self) -> None:
        text, change = self.replacement.text(), self._tabs.page.corrections.change
        if self.spot and text != self.spot.question.word:
            self._act(lambda spot: change(spot, text, suggested=self._is_suggested(text)))

    def _change_all(self) -> None:
        text = self.replacement.text()
        if self.spot is None or text == self.spot.question.word:
            return
        if self._tabs.page.live.has_backlog:
            self._waiting_change = self.spot, text
            self._show_heading()
        else:
            self._change_everywhere(self.spot, text)

    def _change_everywhere(self, spot: Spot, text: str) -> None:
        change_all = self._tabs.page.corrections.change_all
        if spot is self.spot:
            self._act(lambda spot: change_all(spot, text, suggested=self._is_suggested(text)))

    def _ignore(self) -> None:
        self._act(self._tabs.page.corrections.ignore)

    def _ignore_all(self) -> None:
        self._act(self._tabs.page.corrections.ignore_all)

    def _add(self) -> None:
        self._act(self._tabs.page.corrections.add_to_dictionary)

    def _skip(self) -> None:
        self._act(lambda spot: None)

    def _say(self) -> None:
        self._services.speech.say(self.replacement.text(), self._services.checker.dialect)
