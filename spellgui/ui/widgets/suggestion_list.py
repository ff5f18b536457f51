"""Words to choose among, each with its meaning, an example, and a loudspeaker to hear them."""

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QPointF,
    QRect,
    QSize,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import (
    QAccessible,
    QAccessibleEvent,
    QColor,
    QFocusEvent,
    QFont,
    QFontMetrics,
    QGuiApplication,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QTextCharFormat,
    QTextLayout,
)
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from spellgui.service.requests import MenuItem, MenuItems
from spellgui.text.spans import differing_letters
from spellgui.text.utf16 import Offsets
from spellgui.ui.appearance.fonts import in_bold
from spellgui.ui.appearance.icons import ICON_SIZE, icon_picture
from spellgui.ui.appearance.theme import chrome, colours_for, is_dark
from spellgui.ui.widgets.announcements import spoken_item
from spellgui.ui.widgets.controls import styled

_Index = QModelIndex | QPersistentModelIndex
_PADDING = 6
_SPEAKER = 36  # the side of the square that takes a click


class SuggestionList(QListWidget):
    """Its own font is that of the definitions."""

    heard = Signal(str)  # the writer wants this said

    def __init__(self) -> None:
        super().__init__()
        self.typed = ""
        self.menu_items: MenuItems = ()
        self.captions: dict[int, str] = {}  # above the rows with these numbers
        self.word_font = self.font()
        self.has_examples = True
        self._rows = _Rows(self)
        styled(self, "bare").setAccessibleName("Suggestions")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys where they are
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setItemDelegate(self._rows)
        self.setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def set_fonts(self, of_words: QFont, of_meanings: QFont) -> None:
        self.word_font = of_words
        self.setFont(of_meanings)
        self.doItemsLayout()

    def show_examples(self, is_on: bool) -> None:
        if is_on != self.has_examples:
            self.has_examples = is_on
            self.doItemsLayout()

    def show_items(
        self, typed: str, menu_items: MenuItems, captions: dict[int, str] | None = None
    ) -> None:
        self.clear()
        self.typed, self.menu_items, self.captions = typed, menu_items, captions or {}
        for number, item in enumerate(menu_items, 1):
            # This is what a screen reader says; the delegate draws the row.
            QListWidgetItem(f"{number}. {spoken_item(item)}", self)
        self.setCurrentRow(0)

    def height_at(self, width: int) -> int:
        return sum(self._rows.height_of(row, width) for row in range(self.count()))

    def speaker_of(self, row: int) -> QRect:
        """In the viewport."""
        area = self._rows.body_of(row, self.visualItemRect(self.item(row)))
        middle = area.top() + _PADDING + QFontMetrics(self.word_font).height() // 2
        return QRect(area.right() - _SPEAKER, middle - _SPEAKER // 2, _SPEAKER, _SPEAKER)

    def step(self, rows: int) -> None:
        self.setCurrentRow(max(0, min(self.currentRow() + rows, self.count() - 1)))

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if item := self.currentItem():
            item.setSelected(True)
        QTimer.singleShot(0, self, self._tell_current_row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Typing is the correction, not a search in this list."""
        if event.key() == Qt.Key.Key_Right and self.currentRow() >= 0:
            self.heard.emit(spoken_item(self.menu_items[self.currentRow()]))
        elif event.text() or event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (item := self._speaker_at(event)) is not None:
            self.heard.emit(spoken_item(item))
        elif event.button() == Qt.MouseButton.LeftButton:
            super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._speaker_at(event) is None:
            super().mouseReleaseEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._speaker_at(event) is None:
            super().mouseDoubleClickEvent(event)

    def _tell_current_row(self) -> None:
        """Qt tells a screen reader only of the list, until the writer moves in it."""
        if QAccessible.isActive() and self.hasFocus() and self.currentRow() >= 0:
            event = QAccessibleEvent(self, QAccessible.Event.Focus)
            event.setChild(self.currentRow())
            QAccessible.updateAccessibility(event)

    def _speaker_at(self, event: QMouseEvent) -> MenuItem | None:
        """All of a row's right edge counts: a near miss must not change the text."""
        point = event.position().toPoint()
        row = self.indexAt(point).row()
        is_hit = row >= 0 and point.x() >= self.speaker_of(row).left() - _PADDING
        return self.menu_items[row] if is_hit else None


class _Rows(QStyledItemDelegate):
    def __init__(self, view: SuggestionList) -> None:
        super().__init__(view)
        self._view = view

    def height_of(self, row: int, list_width: int) -> int:
        asides = sum(height for _, _, height in self._asides(row, list_width))
        word = QFontMetrics(self._view.word_font).height()
        return self._caption_height(row) + word + asides + 2 * _PADDING

    def body_of(self, row: int, area: QRect) -> QRect:
        return area.adjusted(0, self._caption_height(row), 0, 0)

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(1, self.height_of(index.row(), self._view.width()))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        view, row, colours = self._view, index.row(), chrome()
        body, quiet = self.body_of(row, option.rect), QColor(colours.quiet)
        painter.save()
        self._paint_ground(painter, body, option.state)
        painter.setPen(quiet)
        painter.setFont(view.font())
        caption = QRect(option.rect.topLeft(), body.topRight()).adjusted(_PADDING, 0, 0, -3)
        painter.drawText(caption, Qt.AlignmentFlag.AlignBottom, view.captions.get(row, ""))
        line = QRect(body.left(), body.top() + _PADDING, self._indent(), 0)
        line.setHeight(QFontMetrics(view.word_font).height())
        painter.drawText(line, Qt.AlignmentFlag.AlignCenter, str(row + 1) if row < 9 else "")
        line = QRect(line.right(), line.top(), self._text_width(view.width()), line.height())
        painter.setPen(view.palette().text().color())
        painter.setFont(view.word_font)
        item = view.menu_items[row]
        draw_word(painter, line, item.text if item.is_rewording else view.typed, item.text)
        painter.setPen(quiet)
        for text, font, height in self._asides(row, view.width()):
            line = QRect(line.left(), line.bottom() + 1, line.width(), height)
            painter.setFont(font)
            painter.drawText(line, Qt.TextFlag.TextWordWrap, text)
        corner = view.speaker_of(row).center() - QPoint(ICON_SIZE // 2, ICON_SIZE // 2)
        painter.drawPixmap(corner, icon_picture("volume-2", quiet))
        painter.restore()

    def _paint_ground(self, painter: QPainter, body: QRect, state: QStyle.StateFlag) -> None:
        colours, is_chosen = chrome(), state & QStyle.StateFlag.State_Selected
        if is_chosen or state & QStyle.StateFlag.State_MouseOver:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor(colours.chosen if is_chosen else colours.hover))
            # The outline tells the chosen row by more than a pale colour.
            painter.setPen(QColor(colours.focus if is_chosen else colours.hover))
            painter.drawRoundedRect(body.toRectF().adjusted(0.5, 1.5, -0.5, -0.5), 6, 6)

    def _asides(self, row: int, list_width: int) -> list[tuple[str, QFont, int]]:
        item, upright = self._view.menu_items[row], self._view.font()
        slanted = QFont(upright)
        slanted.setItalic(True)
        example = item.example if self._view.has_examples else ""
        room = QRect(0, 0, self._text_width(list_width), 0)
        wrap = Qt.TextFlag.TextWordWrap
        return [
            (text, font, QFontMetrics(font).boundingRect(room, wrap, text).height())
            for text, font in ((item.definition, upright), (example, slanted))
            if text
        ]

    def _text_width(self, list_width: int) -> int:
        """Always less the scroll bar: rows measured without it would overlap once it came."""
        bar = self._view.verticalScrollBar().sizeHint().width()
        return max(list_width - bar - self._indent() - _SPEAKER + _PADDING, _SPEAKER)

    def _indent(self) -> int:
        return self._view.fontMetrics().horizontalAdvance("8") + 3 * _PADDING

    def _caption_height(self, row: int) -> int:
        return (self._view.fontMetrics().height() + 2 * _PADDING) * (row in self._view.captions)


def shown_change(typed: str, suggestion: str) -> tuple[str, set[int], bool]:
    """The text to draw, its letters that differ, and whether those are to go.

    A word that the suggestion only leaves out is struck through: what stays has not changed.
    """
    words = typed.split()
    for n in reversed(range(len(words))):
        if [*words[:n], *words[n + 1 :]] == suggestion.split():
            end = len(" ".join(words[: n + 1]))
            return " ".join(words), set(range(end - len(words[n]), end)), True
    return suggestion, differing_letters(typed, suggestion), False


def word_width(font: QFont, typed: str, suggestion: str) -> int:
    return QFontMetrics(in_bold(font)).horizontalAdvance(shown_change(typed, suggestion)[0])


def draw_word(painter: QPainter, area: QRect, typed: str, suggestion: str) -> None:
    """In the painter's font and pen, so that what differs from the writer's words stands out."""
    word, differing, is_struck = shown_change(typed, suggestion)
    colours = colours_for(is_dark(QGuiApplication.palette()))
    emphasis = QTextCharFormat()
    emphasis.setFontWeight(QFont.Weight.Normal if is_struck else QFont.Weight.Bold)
    emphasis.setFontStrikeOut(is_struck)
    emphasis.setBackground(QColor(colours.found))
    emphasis.setForeground(QColor(colours.misspelt if is_struck else colours.ink))
    offsets, ranges = Offsets(word), []
    for index in sorted(differing):
        letter = QTextLayout.FormatRange()
        letter.start = offsets.to_units(index)
        letter.length = offsets.to_units(index + 1) - letter.start
        letter.format = emphasis
        ranges.append(letter)
    layout = QTextLayout(word, painter.font())
    layout.setFormats(ranges)
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    layout.draw(painter, QPointF(area.left(), area.top() + (area.height() - line.height()) // 2))
