"""The headings of the document: where the caret is among them, and a way to each, and its words."""

from bisect import bisect_right

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from spellgui.text.plurals import counted
from spellgui.text.structure.styles import Heading
from spellgui.ui.panels.side_panel import SidePanel
from spellgui.ui.panels.word_counts import headings_of, words_by_section
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import column_of
from spellgui.ui.widgets.plain_text import as_tool_tip, plain_label

_PAUSE_MS, _PAUSE_IN_LONG_TEXT_MS = 300, 1_500
_PLACE = Qt.ItemDataRole.UserRole
_HINTS = {
    "plain": "Put a short title on a line of its own, with an empty line above it.",
    "markdown": "Begin a line with # and a space.",
    "latex": "Write \\section{Title}.",
    "formatted": "Make a line a heading in the Format menu.",
}


class OutlinePanel(SidePanel):
    width_in_lines = 15

    def __init__(self, tabs: Tabs, services: Services, parent: QWidget) -> None:
        super().__init__("Outline", tabs, services, parent)
        self._headings: list[Heading] = []
        self._rows: list[QTreeWidgetItem] = []
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._refresh)
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels(["Heading", "Words"])
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionsMovable(False)
        header.setSectionResizeMode(0, header.ResizeMode.Stretch)
        header.setSectionResizeMode(1, header.ResizeMode.ResizeToContents)
        self.tree.setUniformRowHeights(True)
        self.tree.setAccessibleName("Headings")
        self.tree.setExpandsOnDoubleClick(False)
        self.tree.currentItemChanged.connect(self._go_to)
        self.tree.itemClicked.connect(self._write_at)
        self.hint = plain_label(wraps=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._fill(column_of(self.tree, self.hint))

    def toggle(self) -> None:
        """Opens it, or gives it the keyboard; if it has that or has no headings, closes it."""
        if self.isVisible() and (self.tree.hasFocus() or not self._rows):
            self.close()
            return
        self.show()
        self._refresh()
        if self._rows:
            self.tree.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._write_at(self.tree.currentItem())
        else:
            super().keyPressEvent(event)

    def _show_words_in(self, font: QFont) -> None:
        self.tree.setFont(font)
        self.hint.setFont(font)

    def _watch(self, page: Page) -> None:
        page.document.contentsChanged.connect(self._refresh_soon)
        page.document.described.connect(self._refresh_soon)
        page.editor.caret_moved.connect(self._follow_caret)

    def _on_tab_changed(self) -> None:
        self._refresh()

    def _refresh_soon(self) -> None:
        if self.isVisible():
            is_long = self._tabs.page.document.paragraphs.is_long
            self._pause.start(_PAUSE_IN_LONG_TEXT_MS if is_long else _PAUSE_MS)

    def _refresh(self) -> None:
        self._pause.stop()
        if not (self.isVisible() and self._tabs.count()):
            return
        document, old = self._tabs.page.document, self._headings
        self._headings = headings_of(document)
        if [(h.level, h.title) for h in old] != [(h.level, h.title) for h in self._headings]:
            with QSignalBlocker(self.tree):
                self._list()
        for row, words in zip(self._rows, words_by_section(document, self._headings), strict=True):
            row.setText(1, f"{words:,}")
            row.setToolTip(1, counted(words, "word"))
            row.setData(0, Qt.ItemDataRole.AccessibleDescriptionRole, counted(words, "word"))
        hint = _HINTS.get("formatted" if document.is_formatted else document.markup, "")
        self.hint.setText(f"There are no headings yet. {hint}")
        self.hint.setVisible(not self._rows)
        self.tree.setVisible(bool(self._rows))
        self._follow_caret()

    def _list(self) -> None:
        self._rows = []
        self.tree.clear()
        above: list[tuple[int, QTreeWidgetItem]] = []
        for place, heading in enumerate(self._headings):
            while above and above[-1][0] >= heading.level:
                above.pop()
            row = QTreeWidgetItem(above[-1][1] if above else self.tree, [heading.title])
            row.setData(0, _PLACE, place)
            row.setToolTip(0, as_tool_tip(heading.title))
            row.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            above.append((heading.level, row))
            self._rows.append(row)
        self.tree.expandAll()

    def _follow_caret(self) -> None:
        if self._rows and self.isVisible() and not self._pause.isActive():
            page = self._tabs.page
            caret = page.document.locate(page.editor.textCursor().position())
            after = bisect_right(self._headings, caret, key=lambda h: (h.line, h.offset))
            with QSignalBlocker(self.tree):  # or the caret would go to the heading
                self.tree.setCurrentItem(self._rows[max(after - 1, 0)])

    def _go_to(self, row: QTreeWidgetItem | None) -> None:
        if row is None:
            return
        page, heading = self._tabs.page, self._headings[row.data(0, _PLACE)]
        if self._pause.isActive():  # the text has changed, and the heading may have moved
            same = (h for h in headings_of(page.document) if h.title == heading.title)
            if not (moved := min(same, key=lambda h: abs(h.line - heading.line), default=None)):
                return
            heading = moved
        cursor = page.document.cursor_over(heading.line, heading.offset, heading.offset)
        # Coming from below, Qt scrolls just far enough, which leaves the heading at the top.
        bar = page.editor.verticalScrollBar()
        page.editor.setTextCursor(cursor)
        bar.setValue(bar.maximum())
        page.editor.ensureCursorVisible()

    def _write_at(self, row: QTreeWidgetItem | None) -> None:
        self._go_to(row)
        self._tabs.page.setFocus()
