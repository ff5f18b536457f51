"""The body of Review: a heading, and under it a finding, a whole sentence or the summary."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QFont,
    QFontMetrics,
    QKeyEvent,
    QResizeEvent,
    QTextCharFormat,
)
from PySide6.QtWidgets import (
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QWidget,
)

from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import MenuItems, advice_for
from spellgui.service.sentence import sentence_of
from spellgui.ui.appearance.fonts import in_bold
from spellgui.ui.editor.view import Editor
from spellgui.ui.panels.review.tally import Tally
from spellgui.ui.panels.whole_sentence import WholeSentence
from spellgui.ui.widgets.announcements import announce, with_pauses
from spellgui.ui.widgets.controls import NO_MARGINS, has_keyboard, row_of, stack, styled, with_icon
from spellgui.ui.widgets.plain_text import plain_label
from spellgui.ui.widgets.sentence_view import SentenceView
from spellgui.ui.widgets.shortcuts import Key
from spellgui.ui.widgets.suggestion_list import SuggestionList

_ROOMY = 19  # lines of definitions
_LOWEST = 13
_ADVICE = (
    "Some mistakes get no mark, such as a missing word, or a real word in the wrong place. "
    "Hearing your text is a good way to find them."
)
_UNREAD = "Your sentences were not checked for full stops, commas or missing words."
_MOST_CHANGES = 50
_HINT = "Choose or type the word, then press Enter."
_SENTENCE_SHARE = 0.4  # of the height, beside the suggestions
_WHOLE_SENTENCE_SHARE = 0.55
_LIST_LINES = 17
_STEPS: dict[int, int] = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}


class CorrectionField(QLineEdit):
    """Where the keyboard is during a review, so that whatever is typed becomes the correction."""

    stepped = Signal(int)  # up or down the suggestions
    numbered = Signal(int)  # a suggestion's number, counted from 1

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Change to")

    @property
    def correction(self) -> str:
        """Without the space that one types after a word out of habit."""
        return self.text().strip() if self.isModified() else self.text()

    def propose(self, text: str) -> None:
        """Selected, so that typing replaces it."""
        self.setText(text)
        self.selectAll()

    def event(self, event: QEvent) -> bool:
        # Until something is typed here, Undo and Redo are the document's.
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and (event.matches(Key.Undo) or event.matches(Key.Redo))
            and not (self.isModified() and self.isUndoAvailable())
        ):
            event.ignore()
            return True
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if not self.isModified():
            self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_untouched = self.selectedText() == self.text() and not self.isModified()
        if event.key() in _STEPS:
            self.stepped.emit(_STEPS[event.key()])
        elif is_untouched and event.text().isdecimal():
            if not event.isAutoRepeat():
                self.numbered.emit(int(event.text()))
        else:
            super().keyPressEvent(event)


class ReviewForm(QWidget):
    def __init__(self, listen: QPushButton, *commands: QLayout) -> None:
        super().__init__()
        self.sentence = SentenceView("The sentence")
        self.suggestion_list = SuggestionList()
        self.note = styled(plain_label(wraps=True), "quiet")
        self.replacement = CorrectionField()
        self._label = QLabel("Change &to")
        self._label.setBuddy(self.replacement)
        self._hint = styled(plain_label(_HINT, wraps=True), "quiet")
        self.suggestion_list.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        entry = row_of(self._label, self.replacement, listen)
        parts = self.sentence, entry, self.note, self.suggestion_list
        column = stack(self, *parts, *commands, self._hint, margins=NO_MARGINS)
        column.setStretchFactor(self.suggestion_list, 1)
        column.addStretch()
        self.setFocusProxy(self.replacement)

    def show_finding(self, finding: LocatedFinding, editor: Editor) -> None:
        plain, flagged = QTextCharFormat(), QTextCharFormat()
        flagged.setFontWeight(QFont.Weight.Bold)
        flagged.setBackground(QColor(editor.colours.found))
        sentence = sentence_of(editor.text.paragraphs, finding)
        runs, current = [(sentence.between[0], plain)], 0
        for each, after in zip(sentence.findings, sentence.between[1:], strict=True):
            is_own = each[:2] == finding[:2]
            current = len(runs) if is_own else current
            runs += (each.request.word, flagged if is_own else plain), (after, plain)
        self.sentence.show_runs(runs, current)

    def show_suggestions(self, finding: LocatedFinding | None, items: MenuItems = ()) -> None:
        word = finding.request.word if finding else ""
        self.suggestion_list.show_items(word, items)
        self.note.setText(advice_for(word, finding.mark.reason) if finding and not items else "")
        self.note.setVisible(bool(self.note.text()))

    def fit(self, of_words: QFont, of_meanings: QFont, *, is_roomy: bool) -> None:
        self.suggestion_list.set_fonts(of_words, of_meanings)
        self.suggestion_list.show_examples(is_roomy)
        self.note.setFont(of_meanings)
        for widget in (self.sentence, self.replacement):
            widget.setFont(of_words)
        # In a tall window the buttons stay within reach of the words.
        self.suggestion_list.setMaximumHeight(_LIST_LINES * self.sentence.fontMetrics().height())
        for extra in (self.sentence, self._label, self._hint):
            extra.setVisible(is_roomy)


class ReviewSummary(QScrollArea):
    """No checker finds everything, so this never says that the text is right."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        styled(self, "bare").setAccessibleName("Summary")
        self.deeds, self.advice = plain_label(wraps=True), plain_label(_ADVICE, wraps=True)
        self.changes = styled(plain_label(wraps=True), "quiet")
        self.listen = with_icon(styled(QPushButton("Listen to the Text"), "primary"), "volume-2")
        self.again = QPushButton("Go Back to the Skipped")
        self.done = QPushButton("Close")
        self.unread = plain_label(_UNREAD, wraps=True)
        self.download = QPushButton("Get the Sentence Model…")
        body, commands = QWidget(), row_of(self.listen, self.done, None)
        parts = self.deeds, self.advice, commands, self.again, self.unread, self.download
        column = stack(body, *parts, self.changes, margins=NO_MARGINS)
        column.setSpacing(10)
        column.addStretch()
        for command in (self.again, self.download):
            column.setAlignment(command, Qt.AlignmentFlag.AlignLeft)
        self.setWidget(body)
        self.setFocusProxy(self.listen)

    @property
    def spoken(self) -> str:
        return with_pauses(self.deeds.text(), "" if self.unread.isHidden() else _UNREAD, _ADVICE)

    def set_font(self, font: QFont) -> None:
        for label in (self.deeds, self.advice, self.unread, self.changes):
            label.setFont(font)

    def show_tally(self, tally: Tally, *, has_skipped: bool) -> None:
        self.deeds.setText(tally.sentence)
        self.deeds.setVisible(bool(tally.sentence))
        pairs = list(dict.fromkeys(tally.changes))[-_MOST_CHANGES:]
        self.changes.setText("\n".join(f"{word}  →  {correction}" for word, correction in pairs))
        self.again.setVisible(has_skipped)


class ReviewPages(QWidget):
    def __init__(self, form: ReviewForm, whole: WholeSentence) -> None:
        super().__init__()
        self.heading = plain_label(wraps=True)
        self.form, self.whole, self.summary = form, whole, ReviewSummary()
        self._shown: QWidget = self.form
        column = stack(self, self.heading, form, stretched=form, margins=(12, 0, 12, 8))
        for other in (self.whole, self.summary):
            column.addWidget(other, 1)
            other.hide()
        self.setMinimumHeight(_LOWEST * self.fontMetrics().height())  # or it would grow the window
        self._fonts = self.font(), self.font()
        self._is_roomy = False

    def take_keyboard(self) -> None:
        self._shown.setFocus()

    def set_fonts(self, of_words: QFont, of_meanings: QFont) -> None:
        self._fonts = of_words, of_meanings
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.form.sentence.setMaximumHeight(round(_SENTENCE_SHARE * self.height()))
        self.whole.view.setMaximumHeight(round(_WHOLE_SENTENCE_SHARE * self.height()))
        if self._is_roomy != self._has_room():
            self._fit()

    def turn_to(self, finding: LocatedFinding | None, *, is_whole: bool) -> None:
        """With no finding, to the summary. The keyboard goes along if it is here."""
        shown = self.summary if finding is None else self.whole if is_whole else self.form
        other, self._shown = self._shown, shown
        if other is not shown:
            had_keyboard = has_keyboard(self)
            other.hide()
            shown.show()
            if had_keyboard:
                shown.setFocus()

    def describe(
        self, heading: str, finding: LocatedFinding | None, tally: Tally, *, has_skipped: bool
    ) -> None:
        is_news = heading != self.heading.text()
        self.heading.setText(heading)
        if finding is not None:
            about = with_pauses(finding.request.word, heading)
            self.form.replacement.setAccessibleDescription(about)
            return
        self.summary.show_tally(tally, has_skipped=has_skipped)
        if is_news and has_keyboard(self) and not heading.endswith("…"):
            announce(self, with_pauses(heading, self.summary.spoken))

    def _has_room(self) -> bool:
        return self.height() >= _ROOMY * QFontMetrics(self._fonts[1]).height()

    def _fit(self) -> None:
        """In a low window only the words themselves stay large."""
        self._is_roomy = self._has_room()
        of_words, of_meanings = map(QFont, self._fonts)
        if not self._is_roomy:
            of_meanings.setPointSizeF(min(of_meanings.pointSizeF(), self.font().pointSizeF() + 1))
        self.heading.setFont(in_bold(of_meanings))
        self.form.fit(of_words, of_meanings, is_roomy=self._is_roomy)
        self.whole.set_fonts(of_words, of_meanings)
        self.whole.hint.setVisible(self._is_roomy)
        self.summary.set_font(of_meanings)
