"""The menu of a right-click: suggestions, the reason, Ignore and Add to Dictionary and editing."""

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QColor,
    QFontMetrics,
    QGuiApplication,
    QKeyEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QMenu, QStyle, QStyleOptionMenuItem

from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import MenuItem, MenuItems, Propose, message_for
from spellgui.ui.appearance.fonts import reading_font, word_font
from spellgui.ui.appearance.theme import chrome
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.widgets.plain_text import without_mnemonics
from spellgui.ui.widgets.suggestion_list import draw_word, word_width

_INDENT = 12
_GAP = 18
_MOST_LOOK_ALIKES = 5
_WIDEST_DEFINITION = 50  # in average characters


class SuggestionMenu(QMenu):
    """Its rows are ordinary actions, so keys and screen readers work; only their look is ours."""

    meaning_wanted = Signal(int)  # of the word at this position

    def __init__(
        self,
        page: Page,
        position: int,
        edit_actions: list[QAction | None],
        services: Services,
    ) -> None:
        super().__init__(page.editor)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAccessibleName("Suggestions")
        self._aside_font = reading_font(services.preferences)
        self._page = page
        self._position = position
        self._word_font = word_font(services.preferences)
        marked = page.live.finding_at(position)
        self._is_marked = marked is not None
        self._finding = marked or page.word_at(position)
        self._reason: QAction | None = None
        self._services = services
        self._menu_items: dict[QAction, MenuItem] = {}
        self._words_width = 0
        if marked is not None:
            self._add_suggestions(marked)
            self._add_decisions(marked)
        if self._finding is not None:
            self.addAction("Meaning and Other Words").triggered.connect(self._want_meaning)
            self.addSeparator()
            # With a longer selection, the writer has come to cut or copy it.
            selected = page.editor.textCursor().selectedText()
            if not marked and selected in ("", self._finding.request.word):
                self._add_reason("Did you mean another word?")  # a real word often has no mark
                self._add_suggestions(self._finding)
        for action in edit_actions:
            if action is None:
                self.addSeparator()
            else:
                self._add_copy(action)

    def open_at(self, place: QPoint) -> None:
        """Under the word's line. One that the screen has no room for there goes above it."""
        editor, height = self._page.editor, self.sizeHint().height()
        room = editor.screen().availableGeometry()
        above = place.y() - 2 * editor.fontMetrics().height() - height
        if place.y() + height > room.bottom() and above >= room.top():
            place = QPoint(place.x(), above)
        self.popup(place)
        # Not under a pressed button, whose release would pick the suggestion unread.
        if self._is_marked and self._menu_items and not QGuiApplication.mouseButtons():
            self.setActiveAction(next(iter(self._menu_items)))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._finding is None or self._reason is None:
            return
        quiet, palette = QColor(chrome().quiet), self.palette()
        with QPainter(self) as painter:
            # As a disabled row it would be too faint to read.
            row = self._blank_row(painter, self._reason)
            self._draw_aside(painter, row, self.accessibleDescription(), quiet)
            for action, item in self._menu_items.items():
                row, is_selected = self._blank_row(painter, action), action is self.activeAction()
                ink = (palette.highlightedText() if is_selected else palette.text()).color()
                painter.setPen(ink)
                painter.setFont(self._word_font)
                draw_word(painter, row, self._finding.request.word, item.text)
                row.setLeft(row.left() + self._words_width + _GAP)
                self._draw_aside(painter, row, item.definition, ink if is_selected else quiet)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        action = self.activeAction()
        if event.key() == Qt.Key.Key_Right and action in self._menu_items:
            self._services.speech.say(self._menu_items[action].text)
        elif self._is_marked and self._finding and event.text().isalpha():
            self.close()
            self._page.type_over(self._finding, event)
        else:
            super().keyPressEvent(event)

    def _add_copy(self, action: QAction) -> None:
        """PySide 6.8 takes what `activeAction` gives for the menu's own, to end with it."""
        copy = self.addAction(action.text())
        copy.setShortcut(action.shortcut())
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.setEnabled(action.isEnabled())
        copy.triggered.connect(action.trigger)

    def _draw_aside(self, painter: QPainter, row: QRect, text: str, colour: QColor) -> None:
        painter.setPen(colour)
        painter.setFont(self._aside_font)
        shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, row.width())
        painter.drawText(row, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, shown)

    def _blank_row(self, painter: QPainter, action: QAction) -> QRect:
        """Paint the row again without its text, and give the room for ours."""
        option = QStyleOptionMenuItem()
        self.initStyleOption(option, action)
        row = option.rect = self.actionGeometry(action)
        option.text = ""
        painter.fillRect(row, self.palette().window())
        self.style().drawControl(QStyle.ControlElement.CE_MenuItem, option, painter, self)
        return row.adjusted(_INDENT, 0, -_INDENT, 0)

    def _add_suggestions(self, finding: LocatedFinding) -> None:
        self._placeholder = self.addAction("Looking for suggestions…")
        self._placeholder.setEnabled(False)
        self.addSeparator()
        self._services.suggestions.arrived.connect(self._on_arrived)
        self._services.suggestions.get(finding.request)
        self._on_arrived(finding.request)

    def _add_decisions(self, finding: LocatedFinding) -> None:
        """After the suggestions, so that the first of them stays next to the word."""
        known = self._services.suggestions.known(finding.request)
        self._add_reason(message_for(finding.request.word, finding.mark.reason, known))
        self.addAction("Ignore").triggered.connect(self._ignore)
        if finding.mark.reason.is_about_the_word:
            self.addAction("Add to Dictionary").triggered.connect(self._add)

    def _add_reason(self, text: str) -> None:
        self._reason = self.addAction(without_mnemonics(text))
        self._reason.setEnabled(False)
        self._reason.setFont(self._aside_font)
        self.setAccessibleDescription(text)

    def _on_arrived(self, request: Propose) -> None:
        menu_items = self._services.suggestions.known(request)
        is_awaited = self._finding and request == self._finding.request and not self._menu_items
        if is_awaited and menu_items is not None:
            self._fill(
                request.word, menu_items if self._is_marked else menu_items[:_MOST_LOOK_ALIKES]
            )

    def _fill(self, typed: str, menu_items: MenuItems) -> None:
        if not menu_items:
            language = self._finding.request.evidence.language if self._finding else ""
            is_unbuilt = not self._services.client.can_suggest_in(language)
            self._placeholder.setText("No suggestions" + " yet" * is_unbuilt)
            return
        group = QActionGroup(self)
        group.triggered.connect(self._change)
        for item in menu_items:
            action = QAction(without_mnemonics(item.text), group)
            action.setStatusTip(item.definition)
            action.setFont(self._word_font)
            self.insertAction(self._placeholder, action)
            self._menu_items[action] = item
        self.removeAction(self._placeholder)
        metrics = QFontMetrics(self._aside_font)
        self._words_width = max(
            word_width(self._word_font, typed, item.text) for item in menu_items
        )
        definitions = min(
            max(metrics.horizontalAdvance(item.definition) for item in menu_items),
            _WIDEST_DEFINITION * metrics.averageCharWidth(),
        )
        self.setMinimumWidth(self._words_width + definitions + 2 * _GAP + 2 * _INDENT)

    def _change(self, action: QAction) -> None:
        if self._finding:
            self._page.corrections.change(self._finding, self._menu_items[action].text)

    def _ignore(self) -> None:
        if self._finding and self._page.corrections.is_current(self._finding):
            self._page.overrulings.leave_alone(self._finding)

    def _want_meaning(self) -> None:
        self.meaning_wanted.emit(self._position)

    def _add(self) -> None:
        if self._finding:
            self._page.overrulings.add_to_dictionary(self._finding)
