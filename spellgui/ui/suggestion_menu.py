"""The menu of a right-click: suggestions, then Ignore and Add to Dictionary, then editing."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup, QGuiApplication, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu, QStyle, QStyleOptionMenuItem

from spellgui.checking.messages import Choice, Choices, Question, Spot
from spellgui.ui.choice_row import draw_aside, draw_word, word_width
from spellgui.ui.page import Page
from spellgui.ui.plain_text import without_mnemonics
from spellgui.ui.services import Services

_INDENT = 12
_GAP = 18
_WIDEST_DEFINITION = 56  # in average characters


class SuggestionMenu(QMenu):
    """Its rows are ordinary actions, so keys and screen readers work; only their look is ours."""

    def __init__(
        self, page: Page, spot: Spot | None, edit_actions: list[QAction | None], services: Services
    ) -> None:
        super().__init__(page.editor)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAccessibleName("Suggestions")
        self._page = page
        self._spot = spot
        self._services = services
        self._choices: dict[QAction, Choice] = {}
        self._words_width = 0
        if spot is not None:
            self._add_spelling(spot)
        for action in edit_actions:
            if action is None:
                self.addSeparator()
            else:
                self.addAction(action)

    def open_at(self, place: QPoint) -> None:
        self.popup(place)
        # Not under a pressed button, whose release would pick the suggestion unread.
        if self._choices and not QGuiApplication.mouseButtons():
            self.setActiveAction(next(iter(self._choices)))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._spot is None:
            return
        typed, palette = self._spot.question.word, self.palette()
        panel = QStyleOptionMenuItem()
        panel.initFrom(self)
        with QPainter(self) as painter:
            for action, choice in self._choices.items():
                option = QStyleOptionMenuItem()
                self.initStyleOption(option, action)
                row = option.rect = self.actionGeometry(action)
                option.text = ""
                painter.setClipRect(row)
                self.style().drawPrimitive(
                    QStyle.PrimitiveElement.PE_PanelMenu, panel, painter, self
                )
                self.style().drawControl(QStyle.ControlElement.CE_MenuItem, option, painter, self)
                is_selected = action is self.activeAction()
                row = row.adjusted(_INDENT, 0, -_INDENT, 0)
                draw_word(painter, row, typed, choice.text, palette, is_selected)
                row.setLeft(row.left() + self._words_width + _GAP)
                draw_aside(painter, row, choice.definition, palette, is_selected)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        action = self.activeAction()
        if event.key() == Qt.Key.Key_Right and action in self._choices:
            self._services.speech.say(self._choices[action].text, self._services.checker.dialect)
        else:
            super().keyPressEvent(event)

    def _add_spelling(self, spot: Spot) -> None:
        self._placeholder = self.addAction("Looking for suggestions…")
        self._placeholder.setEnabled(False)
        self.addSeparator()
        self.addAction("&Ignore").triggered.connect(self._ignore)
        if spot.mark.kind == "unknown":
            self.addAction("Add to &Dictionary").triggered.connect(self._add)
        self.addSeparator()
        choices = self._services.suggestions.get(spot.question)
        if choices is None:
            self._services.suggestions.arrived.connect(self._on_arrived)
        else:
            self._fill(choices)

    def _on_arrived(self, question: Question) -> None:
        choices = self._services.suggestions.known(question)
        if self._spot and question == self._spot.question and choices is not None:
            self._services.suggestions.arrived.disconnect(self._on_arrived)
            self._fill(choices)

    def _fill(self, choices: Choices) -> None:
        choices = tuple(choice for choice in choices if choice.is_likely)
        if not choices:
            self._placeholder.setText("No suggestions")
            return
        group = QActionGroup(self)
        group.triggered.connect(self._change)
        for choice in choices:
            action = QAction(without_mnemonics(choice.text), group)
            action.setStatusTip(choice.definition)
            self.insertAction(self._placeholder, action)
            self._choices[action] = choice
        self.removeAction(self._placeholder)
        metrics = self.fontMetrics()
        self._words_width = max(word_width(self.font(), choice.text) for choice in choices)
        definitions = min(
            max(metrics.horizontalAdvance(choice.definition) for choice in choices),
            _WIDEST_DEFINITION * metrics.averageCharWidth(),
        )
        self.setMinimumWidth(self._words_width + definitions + 2 * _GAP + 2 * _INDENT)

    def _change(self, action: QAction) -> None:
        if self._spot:
            self._page.corrections.change(self._spot, self._choices[action].text)

    def _ignore(self) -> None:
        """An unknown word is as right everywhere as here. The other kinds depend on the place."""
        if self._spot and self._spot.mark.kind == "unknown":
            self._page.corrections.ignore_all(self._spot)
        elif self._spot:
            self._page.corrections.ignore(self._spot)

    def _add(self) -> None:
        if self._spot:
            self._page.corrections.add_to_dictionary(self._spot)
