"""Reads a stretch of one document, a sentence at a time.

The voice has no pause of its own: it is stopped, and starts again at the word. So a writer can
mend what they have just heard, and hear the mended sentence when they go on.
"""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QMargins, QObject, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette, QPen, QTextCursor
from PySide6.QtWidgets import QWidget

from spellgui.service.requests import HideMarkup
from spellgui.text.spans import word_around
from spellgui.text.utterances import PARAGRAPH_END, Utterance, sentence_at, utterances
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services

_AROUND = QMargins(3, 1, 3, 1)
_FILL = 0.22  # light enough to leave the letters their contrast
_EDGE = 2
_ROUNDING = 4


@dataclass(frozen=True, slots=True)
class _Script:
    text: str  # the whole document, with its markup hidden
    starts: list[int]  # of the paragraphs


class DocumentReader(QObject):
    """With `whole_sentence`, the stretch is the sentence around its start."""

    state_changed = Signal()
    ended = Signal(bool)  # whether there was anything to say

    def __init__(
        self, editor: Editor, stretch: QTextCursor, services: Services, *, whole_sentence: bool
    ) -> None:
        super().__init__(editor)
        self._editor, self._document, self._services = editor, editor.text, services
        self._speech = services.speech
        # Cursors move with the text when it is edited.
        self._place, self._end = QTextCursor(stretch), QTextCursor(stretch)
        self._place.setPosition(stretch.selectionStart())
        self._end.setPosition(stretch.selectionEnd())
        self._seeks_sentence_start = self._seeks_sentence_end = whole_sentence
        self._script: _Script | None = None
        self._edits = 0
        self._ahead: Iterator[Utterance] = iter(())
        self._utterance: Utterance = []
        self.is_reading = False
        self.highlight = SpokenWordHighlight(editor)
        self._document.edited.connect(self._on_edited)
        self._document.described.connect(self._forget_script)
        self._speech.word_reached.connect(self._on_word)
        self._speech.finished.connect(self._read_next)
        self._speech.interrupted.connect(self.pause)

    def read(self) -> None:
        """From the word that was reached, with the voice and the speed that are now preferred."""
        self.is_reading, self._utterance = True, []
        self._speech.stop()
        self.state_changed.emit()
        if self._script:
            self._begin(self._script)
            return
        paragraphs = self._document.paragraphs
        span = range(len(paragraphs.texts))
        text = paragraphs.joined(span)
        if self._document.is_formatted:
            text = text.replace("\n", PARAGRAPH_END)
        receiver = partial(self._on_text, self._edits, paragraphs.starts(span))
        self._services.client.ask(HideMarkup(text, self._document.markup), receiver)

    def pause(self) -> None:
        if self.is_reading:
            self.is_reading, self._utterance = False, []
            self._speech.stop()
            self.state_changed.emit()

    def close(self) -> None:
        self.blockSignals(True)
        self.pause()
        self.highlight.hide()
        self.highlight.deleteLater()
        self.deleteLater()
        self._speech.word_spoken.emit(-1)

    def _on_text(self, edits: int, starts: list[int], text: str | None) -> None:
        if text is None:
            self.pause()
        elif edits == self._edits and self._script is None:
            self._script = _Script(text, starts)
            if self.is_reading:
                self._begin(self._script)
        elif self.is_reading and self._script is None:
            self.read()

    def _begin(self, script: _Script) -> None:
        start, end = (self._offset_of(cursor, script) for cursor in (self._place, self._end))
        if self._seeks_sentence_start and (sentence := sentence_at(script.text, start)):
            start = sentence[0].start
            if self._seeks_sentence_end:
                end = sentence[-1].end
                self._end = self._cursor_over(script, end, end)
        self._seeks_sentence_start = self._seeks_sentence_end = False
        first, last = word_around(script.text, start)
        self._ahead = _until(end, utterances(script.text, first if start < last else start))
        self._go_on()

    def _read_next(self) -> None:
        if self._utterance:
            self._go_on()

    def _go_on(self) -> None:
        self._utterance = next(self._ahead, [])
        if self._utterance:
            self._on_word(0)  # some voices never tell where they are
            self._speech.speak([word.text for word in self._utterance])
        else:
            self.ended.emit(not self.highlight.word.isNull())

    def _on_word(self, index: int) -> None:
        if self._script and index < len(self._utterance):
            word = self._cursor_over(self._script, *self._utterance[index][:2])
            self._place.setPosition(word.selectionStart())
            self.highlight.move_to(word)
            self._speech.word_spoken.emit(word.selectionStart())

    def _on_edited(self) -> None:
        self.pause()
        self._forget_script()
        self._seeks_sentence_start = True

    def _forget_script(self) -> None:
        self._script = None
        self._edits += 1
        if self.is_reading:
            self.read()

    def _offset_of(self, cursor: QTextCursor, script: _Script) -> int:
        paragraph, offset = self._document.locate(cursor.position())
        return script.starts[paragraph] + offset

    def _cursor_over(self, script: _Script, start: int, end: int) -> QTextCursor:
        paragraph = min(bisect_right(script.starts, start), len(script.starts) - 1) - 1
        base = script.starts[paragraph]
        return self._document.cursor_over(paragraph, start - base, end - base)


def _until(end: int, spoken: Iterator[Utterance]) -> Iterator[Utterance]:
    """A word that is selected in part is said whole, with the stop after it."""
    for utterance in spoken:
        if not (words := [word for word in utterance if word.start < end]):
            return
        yield words


class SpokenWordHighlight(QWidget):
    """The mark on the word that is being said.

    It lies over the text, and so shows inside a selection too, and touches neither caret nor undo.
    """

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor.viewport())
        self._editor = editor
        self.word = QTextCursor()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        editor.view_changed.connect(self._place)
        editor.text.documentLayout().update.connect(self._place, Qt.ConnectionType.QueuedConnection)

    def move_to(self, word: QTextCursor) -> None:
        """The view follows, unless the writer has scrolled away from the reading."""
        view = self._editor.viewport().rect()
        is_followed = self.word.isNull() or view.intersects(self.geometry())
        self.word = word
        area = self._area()
        if is_followed and not view.top() <= area.top() < area.bottom() <= view.bottom():
            self._scroll_to_word()
        self._place()
        self.show()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().color(QPalette.ColorRole.Accent)
        fill = QColor(colour)
        fill.setAlphaF(_FILL)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(colour, _EDGE))
            painter.setBrush(fill)
            painter.drawRoundedRect(
                QRectF(self.rect()).adjusted(1, 1, -1, -1), _ROUNDING, _ROUNDING
            )

    def _place(self) -> None:
        if not self.word.isNull():
            self.setGeometry(self._area().marginsAdded(_AROUND))

    def _area(self) -> QRect:
        """Of a word that is broken over two lines, the part on the first."""
        cursor = QTextCursor(self.word)
        cursor.setPosition(self.word.selectionStart())
        start = self._editor.cursorRect(cursor)
        cursor.setPosition(self.word.selectionEnd())
        while (end := self._editor.cursorRect(cursor)).top() > start.bottom():
            cursor.movePosition(QTextCursor.MoveOperation.PreviousCharacter)
        return start.united(end)

    def _scroll_to_word(self) -> None:
        """Qt scrolls only to the caret, which is lent for a moment without anyone hearing of it."""
        editor, bar = self._editor, self._editor.verticalScrollBar()
        caret, there = editor.textCursor(), QTextCursor(self.word)
        editor.blockSignals(True)
        there.clearSelection()
        editor.setTextCursor(there)
        editor.centre_caret()
        value = bar.value()
        editor.setTextCursor(caret)
        bar.setValue(value)
        editor.blockSignals(False)
        editor.view_changed.emit()
