"""Offers words for the one being typed in an editor, and puts in the one that is taken."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QFontMetrics,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPalette,
)
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from spellgui.engine.results import Suggestion
from spellgui.service.paragraphs import Edit
from spellgui.service.requests import Complete
from spellgui.text.masks import MASK, mask
from spellgui.text.spans import is_letter, last_words
from spellgui.text.tokens import APOSTROPHES
from spellgui.ui.appearance.fonts import word_font
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.shortcuts import key_name

_AFTER_PAINT_MS = 15  # the worker would compete with the key's paint for the GIL
_CONTEXT = 1_000  # characters
_LONGEST_START = 50
_NEEDS_NO_SPACE = frozenset(".,;:!?)]”… \r")
_KEYS = [f"Ctrl+{number}" for number in range(1, 6)]
_PADDING = 10
_GAP = 4  # to the line
_ROUNDING = 6
_LEFT, _RIGHT = (
    Qt.AlignmentFlag.AlignVCenter | side
    for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)


@dataclass(frozen=True, slots=True)
class _Place:
    paragraph: int
    start: int
    end: int  # the caret


class Completion(QObject):
    def __init__(self, editor: Editor, keys: list[str], services: Services) -> None:
        super().__init__(editor)
        self._editor, self._document, self._services = editor, editor.text, services
        self.offers = OfferList(editor, keys)
        self.offers.hide()
        self.offers.chosen.connect(self.take)
        self.offers.sound_wanted.connect(services.speech.say)
        self._place: _Place | None = None
        self._asked = 0  # only the latest answer counts
        self._added_space: tuple[int, int] | None = None  # the caret and the text's revision then
        self._soon = QTimer(self, singleShot=True, interval=_AFTER_PAINT_MS)
        self._soon.timeout.connect(self.ask)
        self._document.edited.connect(self._on_edited)
        self._document.reloaded.connect(self.withdraw)
        editor.caret_moved.connect(self.withdraw)
        editor.view_changed.connect(self._follow_view)

    def ask(self) -> None:
        if self._place is None:  # what is on show was for another word
            self.offers.hide()
        self._place = place = self._word_at_caret()
        if place is None or not self._services.preferences.prediction:
            self.withdraw()
            return
        left, start = self._context(place)
        if MASK in (start or left.rstrip()[-1:]):  # in code, or perhaps still in it
            self.withdraw()
            return
        self._asked += 1
        request = Complete(start, left, len(_KEYS))
        self._services.client.ask(request, partial(self._show, self._asked))

    def withdraw(self) -> None:
        self._asked += 1
        self._place = None
        self._soon.stop()
        self.offers.hide()

    def take(self, row: int) -> None:
        """In one undo step, with a space after it unless something follows already."""
        place = self._place
        if place is None or not self.offers.isVisible() or row >= len(self.offers.words):
            return
        word, paragraphs = self.offers.words[row], self._document.paragraphs
        following = paragraphs.texts[place.paragraph][place.end : place.end + 1]
        text = word if following else f"{word} "
        self._document.replace_spans([(place.paragraph, place.start, place.end, text)])
        caret = place.start + len(text) + (following == " ")
        self._editor.setTextCursor(self._document.cursor_over(place.paragraph, caret, caret))
        self._services.usage.note(paragraphs, place.paragraph, place.start, place.start + len(word))
        if self._services.preferences.echo_words and not self._services.speech.has_failed:
            self._services.speech.say(word)
        if not following:
            self._added_space = self._state()
            self._editor.installEventFilter(self)
        self._soon.start()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Takes our own space away again before a stop. The key itself goes on to the text."""
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and event.text():
            self._editor.removeEventFilter(self)
            if event.text() in _NEEDS_NO_SPACE and self._added_space == self._state():
                paragraph, caret = self._document.locate(self._editor.textCursor().position())
                self._document.replace_spans([(paragraph, caret - 1, caret, "")])
        return False

    def _state(self) -> tuple[int, int]:
        caret = self._editor.textCursor()
        return -1 if caret.hasSelection() else caret.position(), self._document.revision()

    def _on_edited(self, edit: Edit) -> None:
        """What is on show can still be taken while the same word grows, so nothing flickers."""
        if not self._services.preferences.prediction:
            return
        if not self._editor.is_typing or edit.added > _LONGEST_START:
            self.withdraw()
            return
        caret = self._document.paragraphs.place(edit.first, edit.start + edit.added)
        old, new = self._place, self._word_before(*caret)
        if old and new and (old.paragraph, old.start) == (new.paragraph, new.start):
            self._place = new
        else:  # to paint what the list covers would delay this key
            self._asked += 1
            self._place = None
        self._soon.start()

    def _word_at_caret(self) -> _Place | None:
        caret = self._editor.textCursor()
        if caret.hasSelection() or not self._editor.isVisible():
            return None
        return self._word_before(*self._document.locate(caret.position()))

    def _word_before(self, paragraph: int, caret: int) -> _Place | None:
        """None inside a word, and after anything but letters or a space."""
        text, start = self._document.paragraphs.texts[paragraph], caret
        while start and (is_letter(text[start - 1]) or text[start - 1] in APOSTROPHES):
            start -= 1
        while start < caret and text[start] in APOSTROPHES:
            start += 1
        if caret < len(text) and is_letter(text[caret]):
            return None
        if start == caret and not (text[caret - 1 : caret] == " " and text[:caret].strip()):
            return None
        is_word = caret - start <= _LONGEST_START and not any(map(str.isdigit, text[start:caret]))
        return _Place(paragraph, start, caret) if is_word else None

    def _context(self, place: _Place) -> tuple[str, str]:
        """The text before the word, and the word; both masked."""
        paragraphs, first, length = self._document.paragraphs, place.paragraph, place.start
        while first and length < _CONTEXT:
            first -= 1
            length += paragraphs.length(first)
        size = place.end - place.start
        text = paragraphs.joined(range(first, place.paragraph + 1), masked=True)[: length + size]
        text = mask(last_words(text[:length], _CONTEXT) + text[length:])
        return text[: len(text) - size], text[len(text) - size :]

    def _show(self, asked: int, offers: list[Suggestion] | None) -> None:
        if asked == self._asked:
            self.offers.setFont(word_font(self._services.preferences))
            self._lay_out([offer.text for offer in offers or ()])

    def _lay_out(self, words: list[str]) -> None:
        if place := self._place:
            start = self._document.cursor_over(place.paragraph, place.start, place.start)
            area = self._editor.cursorRect(start)
            is_in_view = self._editor.viewport().rect().intersects(area)
            self.offers.offer(words if is_in_view else [], area)

    def _follow_view(self) -> None:
        if self.offers.isVisible():
            self._lay_out(self.offers.words)


class Predicting(QObject):
    """The keys that take a predicted word. None types anything, so the text loses no key."""

    def __init__(self, window: QMainWindow, tabs: Tabs, services: Services) -> None:
        super().__init__(window)
        self._tabs, self._services = tabs, services
        self._is_on = services.preferences.prediction
        self._keys = [key_name(QKeySequence(key)) for key in _KEYS]
        for row, key in enumerate(_KEYS):
            action = QAction(f"Take Predicted Word {row + 1}", window, autoRepeat=False)
            action.setShortcut(key)
            action.setData(row)
            action.triggered.connect(self._take)
            window.addAction(action)
        tabs.currentChanged.connect(self.dismiss)
        services.preferences_changed.connect(self._follow_preferences)

    @property
    def completion(self) -> Completion | None:
        """The current tab's."""
        if not (self._is_on and self._tabs.count()):
            return None
        editor = self._tabs.page.editor
        return editor.findChild(Completion) or Completion(editor, self._keys, self._services)

    def dismiss(self) -> bool:
        """Until the next key. Says whether there was a list."""
        if (completion := self.completion) is None:
            return False
        was_shown = completion.offers.isVisible()
        completion.withdraw()
        return was_shown

    def _take(self) -> None:
        action = self.sender()
        if (completion := self.completion) and isinstance(action, QAction):
            completion.take(action.data())

    def _follow_preferences(self) -> None:
        if self._is_on == self._services.preferences.prediction:
            return
        self.dismiss()
        self._is_on = not self._is_on
        if completion := self.completion:
            completion.ask()
        how = f"on. {self._keys[0]} to {self._keys[-1]} or a click takes a word"
        self._services.status.emit(f"Word prediction is {how if self._is_on else 'off'}.")


class OfferList(QWidget):
    """The predicted words, under the one being typed. It never has the keyboard."""

    chosen = Signal(int)
    sound_wanted = Signal(str)

    def __init__(self, editor: Editor, keys: list[str]) -> None:
        super().__init__(editor)
        self._editor, self._keys = editor, keys
        self.words: list[str] = []
        self._hovered = -1
        self.setAccessibleName("Predicted words")
        self.setToolTip("Click a word to take it, or right-click to hear it")
        # So that a key's paint need not go through it.
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMouseTracking(True)

    def offer(self, words: list[str], start: QRect) -> None:
        """`start` is the caret's rectangle at the word's first letter. Its line stays in sight."""
        view = self._editor.viewport().geometry()
        start = start.translated(view.topLeft())
        below, above = view.bottom() - start.bottom() - _GAP, start.top() - view.top() - _GAP
        self.words = words[: max(max(below, above) - _PADDING, 0) // self._row_height()]
        self.setAccessibleDescription(
            ", ".join(map(" ".join, zip(self.words, self._keys, strict=False)))
        )
        widest = max(map(self.fontMetrics().horizontalAdvance, self.words), default=0)
        width = widest + QFontMetrics(QApplication.font()).horizontalAdvance(self._keys[-1])
        width, height = width + 4 * _PADDING, len(self.words) * self._row_height() + _PADDING
        left = max(min(start.left() - _PADDING, view.right() - width), 0)
        top = start.bottom() + _GAP if height <= below else start.top() - _GAP - height
        self.setGeometry(left, top, width, height)
        self.setVisible(bool(self.words))
        self.update()

    def row_area(self, row: int) -> QRect:
        height = self._row_height()
        return QRect(1, _PADDING // 2 + row * height, self.width() - 2, height)

    def paintEvent(self, event: QPaintEvent) -> None:
        role, palette = QPalette.ColorRole, QApplication.palette()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._editor.colours.page))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(palette.color(role.PlaceholderText))
            painter.setBrush(palette.toolTipBase())
            painter.drawRoundedRect(
                QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), _ROUNDING, _ROUNDING
            )
            for row, (word, key) in enumerate(zip(self.words, self._keys, strict=False)):
                if row == self._hovered:
                    painter.fillRect(self.row_area(row), palette.alternateBase())
                area = self.row_area(row).adjusted(_PADDING, 0, -_PADDING, 0)
                painter.setFont(self.font())
                painter.setPen(palette.color(role.Text))
                painter.drawText(area, _LEFT, word)
                painter.setFont(QApplication.font())
                painter.setPen(palette.color(role.PlaceholderText))
                painter.drawText(area, _RIGHT, key)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hovered = self._row_at(event.position().toPoint())
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = -1
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row = self._row_at(event.position().toPoint())
        if row >= 0 and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(row)
        elif row >= 0:
            self.sound_wanted.emit(self.words[row])

    def _row_at(self, point: QPoint) -> int:
        return next((n for n in range(len(self.words)) if self.row_area(n).contains(point)), -1)

    def _row_height(self) -> int:
        return self.fontMetrics().height() + _GAP + _GAP // 2
