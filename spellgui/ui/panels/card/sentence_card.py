"""A card under a sentence, which shows all of it corrected."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QFontMetrics, QKeyEvent
from PySide6.QtWidgets import QWidget

from spellgui.service.paragraphs import LocatedFinding
from spellgui.ui.appearance.fonts import in_bold, reading_font, word_font
from spellgui.ui.panels.card.card import Card
from spellgui.ui.panels.whole_sentence import WholeSentence
from spellgui.ui.services import Services
from spellgui.ui.tab.corrections import Change
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.controls import has_keyboard, row_of, stack
from spellgui.ui.widgets.plain_text import plain_label

_WIDTH = 28  # in heights of a line of definitions
_PADDING = 10
_GAP = 5


class SentenceCard(Card):
    """It has the keyboard for as long as it is open."""

    def __init__(self, tabs: Tabs, services: Services, window: QWidget) -> None:
        super().__init__("Sentence card", tabs, services, window)
        self.title, self.whole = plain_label("The whole sentence"), WholeSentence(tabs, services)
        self.whole.skip.hide()
        self.whole.decided.connect(self._take)
        self.whole.shown.connect(self._stand_by_sentence)
        head = row_of(self.title, None, self.close_button)
        self._column = stack(self, head, self.whole, margins=(_PADDING, 4, _PADDING, _PADDING))

    def open_on(self, finding: LocatedFinding) -> None:
        self.close()
        page, preferences = self._tabs.page, self._services.preferences
        self.title.setFont(in_bold(reading_font(preferences)))
        self.whole.set_fonts(word_font(preferences), reading_font(preferences))
        self._page = page
        page.document.edited.connect(self.close)
        self.show()
        self.raise_()
        self.whole.setFocus()
        self.whole.present(finding)

    def closeEvent(self, event: QCloseEvent) -> None:
        page, self._page = self._page, None
        if page is not None:
            page.document.edited.disconnect(self.close)
            if has_keyboard(self):
                self._tabs.page.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)  # on the cross
        if event.key() == Qt.Key.Key_Escape or is_enter:
            self.close()

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if self._page and new is not None and not has_keyboard(self):
            self.close()

    def _stand_by_sentence(self) -> None:
        """Below its last change if there is room, and in any case inside the window."""
        if (page := self._page) is None:
            return
        whole, room = self.whole, self.window().rect().adjusted(_GAP, _GAP, -_GAP, -_GAP)
        width = min(_WIDTH * QFontMetrics(whole.rows.font()).height(), room.width())
        whole.view.setMaximumHeight(room.height() // 2)
        whole.view.resize(width - 2 * (_PADDING + self.frameWidth()), whole.view.height())
        whole.view.updateGeometry()
        self._column.invalidate()
        listed = whole.rows.count() * whole.rows.sizeHintForRow(0) + _PADDING
        height = min(self._column.totalHeightForWidth(width) + listed, room.height())
        caret = page.editor.textCursor()
        for paragraph, mark, _ in whole.findings[-1:]:
            caret = page.document.cursor_over(paragraph, mark.end, mark.end)
        line = page.editor.cursorRect(caret)
        below = page.editor.viewport().mapTo(self.window(), line.bottomLeft()).y() + _GAP
        above = below - line.height() - 2 * _GAP - height
        top = below if below + height <= room.bottom() or above < room.top() else above
        middle = page.editor.mapTo(self.window(), page.editor.rect().center()).x()
        left = max(room.left(), min(middle - width // 2, room.right() - width))
        self.setGeometry(left, max(room.top(), min(top, room.bottom() - height)), width, height)

    def _take(self, changes: list[Change]) -> None:
        if page := self._page:
            self.close()
            page.corrections.change_together(changes)
