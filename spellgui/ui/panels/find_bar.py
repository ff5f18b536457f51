"""Find and replace, in a bar under the text."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QColor, QKeyEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QPushButton, QTextEdit, QWidget

from spellgui.documents.formatted.model import NO_WIDTH
from spellgui.ui.editor.document import QT_SEPARATOR
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import button, close_button, named, row_of, styled
from spellgui.ui.widgets.plain_text import plain_label

_Match = tuple[int, int, int]  # paragraph, start, end
_MOST_HIGHLIGHTS = 500
_MOST_COUNTED = 9_999
_PAUSE_MS = 150
# A keyboard has one apostrophe and one space; a text may have more.
_ALIKE = {"'": "['’]", "’": "['’]", " ": "[ \u00a0]"}


class FindBar(QWidget):
    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__()
        self._tabs = tabs
        self._services = services
        self._counted: tuple[object, ...] = ()
        styled(self, "bar").setAccessibleName("Find and replace")
        self.query = named(QLineEdit(placeholderText="Find"), "Find")
        self.replacement = named(QLineEdit(placeholderText="Replace with"), "Replace with")
        self.match_case = QCheckBox("&Match case")
        self.whole_words = QCheckBox("&Whole words")
        self.result = styled(plain_label(), "quiet")
        previous = button("&Previous", self.find_previous)
        following = button("&Next", self.find_next)
        one = button("Replace One", self._replace_one)
        every = button("&Replace All", self._replace_all)
        close = close_button("Close Find", self.close)
        self._replacing = (self.replacement, one, every)
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 6, 8, 6)
        grid.setColumnStretch(0, 1)
        for row, widgets in enumerate(((self.query, following, previous, close), self._replacing)):
            for column, widget in enumerate(widgets):
                grid.addWidget(widget, row, column)
        # A row of their own, so that the bar fits a small window.
        options = row_of(self.match_case, self.whole_words, self.result, None)
        options.setSpacing(16)
        grid.addLayout(options, 2, 0, 1, -1)
        switches = (self.match_case, self.whole_words)
        order = (self.query, *self._replacing, following, previous, *switches, close)
        for first, second in pairwise(order):
            QWidget.setTabOrder(first, second)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._show_matches)
        self.query.textEdited.connect(self._find_from_here)
        self.match_case.toggled.connect(self._find_from_here)
        self.whole_words.toggled.connect(self._find_from_here)
        tabs.currentChanged.connect(self._show_matches_soon)
        tabs.added.connect(self._watch)
        for page in tabs.pages():
            self._watch(page)

    def begin(self, *, replacing: bool) -> None:
        selected = self._tabs.page.editor.textCursor().selectedText()
        if selected and "\u2029" not in selected:
            self.query.setText(selected)
        for widget in self._replacing:
            widget.setVisible(replacing)
        self.show()
        self.query.setFocus()
        self.query.selectAll()
        self._show_matches()

    def find_next(self) -> None:
        self._find(self._tabs.page.editor.textCursor().selectionEnd(), forward=True)

    def find_previous(self) -> None:
        self._find(self._tabs.page.editor.textCursor().selectionStart(), forward=False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focus := self.focusWidget(), QPushButton):
            focus.click()
        elif self.replacement.hasFocus():
            self._replace_one()
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.find_previous()
        else:
            self.find_next()

    def closeEvent(self, event: QCloseEvent) -> None:
        for page in self._tabs.pages():
            page.editor.setExtraSelections([])
        self._counted = ()
        self._tabs.page.setFocus()

    def _watch(self, page: Page) -> None:
        page.summary_changed.connect(self._show_matches_soon)

    def _matches(self, paragraphs: Iterable[int], *, forward: bool = True) -> Iterator[_Match]:
        """Qt's own search would take a no-break space for a space, and offer no way to count."""
        if not self.query.text():
            return
        source = f"{NO_WIDTH}*".join(
            _ALIKE.get(letter) or re.escape(letter) for letter in self.query.text()
        )
        if self.whole_words.isChecked():
            source = rf"(?<!\w){source}(?!\w)"
        pattern = re.compile(source, 0 if self.match_case.isChecked() else re.IGNORECASE)
        copy, line = self._tabs.page.document.paragraphs, range(0)
        found: dict[int, list[tuple[int, int]]] = {}
        for paragraph in paragraphs:
            if paragraph not in line:  # a very long one is folded into several paragraphs
                first = copy.folds.rfind(0, 0, paragraph + 1)
                end = copy.folds.find(0, paragraph + 1)
                line, found = range(max(first, 0), end if end > 0 else len(copy.texts)), {}
                starts = copy.starts(line)
                for match in pattern.finditer(copy.joined(line)):
                    place = bisect_right(starts, match.start()) - 1
                    span = match.start() - starts[place], match.end() - starts[place]
                    found.setdefault(line[place], []).append(span)
            spans = found.get(paragraph, [])
            for start, end in spans if forward else reversed(spans):
                yield paragraph, start, end

    def _all_matches(self) -> Iterator[_Match]:
        return self._matches(range(len(self._tabs.page.document.paragraphs.texts)))

    def _find_from_here(self) -> None:
        if self.query.text():
            self._find(self._tabs.page.editor.textCursor().selectionStart(), forward=True)
        self._show_matches_soon()

    def _find(self, position: int, *, forward: bool) -> None:
        if not self.query.text():
            self.begin(replacing=False)
            return
        page = self._tabs.page
        page.document.finish_loading()
        here, count = page.document.locate(position), len(page.document.paragraphs.texts)
        if forward:
            ahead = (m for m in self._matches(range(here[0], count)) if m[:2] >= here)
            around = self._matches(range(here[0] + 1))
        else:
            before = self._matches(range(here[0], -1, -1), forward=False)
            ahead = (m for m in before if m[:2] < here)
            around = self._matches(range(count - 1, here[0] - 1, -1), forward=False)
        if match := next(chain(ahead, around), None):
            page.editor.reveal(page.document.cursor_over(*match))
        elif not self.isVisible():
            self._services.status.emit(f"“{self.query.text()}” was not found.")

    def _replace_one(self) -> None:
        page = self._tabs.page
        caret = page.editor.textCursor()
        paragraph, start = page.document.locate(caret.selectionStart())
        selected = (paragraph, start, start + len(caret.selectedText().replace(QT_SEPARATOR, "")))
        if selected in self._matches([paragraph]):
            page.document.replace_spans([(*selected, self.replacement.text())])
        self.find_next()

    def _replace_all(self) -> None:
        self._tabs.page.document.finish_loading()
        text = self.replacement.text()
        replacements = [(*match, text) for match in self._all_matches()]
        count = self._tabs.page.document.replace_spans(replacements)
        left = len(replacements) - count
        protected = f" Left {left:,} in protected text." if left else ""
        self._services.status.emit(f"Replaced {count:,}.{protected}")

    def _show_matches_soon(self) -> None:
        if self.isVisible():
            self._pause.start()

    def _show_count(self, page: Page) -> None:
        """This reads the whole text, so scrolling alone must not repeat it."""
        options = self.query.text(), self.match_case.isChecked(), self.whole_words.isChecked()
        if self._counted == (asked := (page, page.document.revision(), *options)):
            return
        self._counted = asked
        count = sum(1 for _ in islice(self._all_matches(), _MOST_COUNTED + 1))
        shown = f"{_MOST_COUNTED:,}+" if count > _MOST_COUNTED else f"{count:,}"
        counts = {0: "No matches" if self.query.text() else "", 1: "1 match"}
        self.result.setText(counts.get(count, f"{shown} matches"))

    def _show_matches(self) -> None:
        if not self.isVisible():
            return
        page = self._tabs.page
        self._show_count(page)
        highlights = []
        for match in islice(self._matches(page.editor.visible_paragraphs()), _MOST_HIGHLIGHTS):
            highlight = QTextEdit.ExtraSelection()
            highlight.cursor = page.document.cursor_over(*match)
            highlight.format.setBackground(QColor(page.editor.colours.found))
            highlights.append(highlight)
        page.editor.setExtraSelections(highlights)
