"""A sentence with all its corrections made, to take at once. Review and a card both show it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent, QMouseEvent, QTextCharFormat
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QSizePolicy, QWidget

from spellgui.engine.correcting import CREDIBLE
from spellgui.service.paragraphs import LocatedFinding
from spellgui.service.requests import NO_ITEM, FirstSuggestions, MenuItems, message_for
from spellgui.service.sentence import Sentence, sentence_of
from spellgui.text.masks import marked
from spellgui.text.plurals import counted
from spellgui.text.utterances import utterances
from spellgui.ui.services import Services
from spellgui.ui.tab.corrections import Change
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce, with_pauses
from spellgui.ui.widgets.controls import (
    NO_MARGINS,
    button,
    focused_by_tab,
    has_keyboard,
    row_of,
    stack,
    styled,
    with_icon,
)
from spellgui.ui.widgets.plain_text import plain_label
from spellgui.ui.widgets.sentence_view import Run, SentenceView
from spellgui.ui.widgets.shortcuts import keyed_button

_HINT = "Enter takes the sentence. To leave a change out, click it or press Space."
_NO_IDEA = "(no suggestion)"
_NOTHING = Sentence((), ("",))


class ChangeList(QListWidget):
    """All of a row is its tick box."""

    switched = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        styled(self, "ticks").setAccessibleName("Changes")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.switched.emit(self.indexAt(event.position().toPoint()).row())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text() == " ":
            self.switched.emit(self.currentRow())
        elif event.text().isdecimal():
            self.switched.emit(int(event.text()) - 1)
        elif event.text() or event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()
        else:
            super().keyPressEvent(event)


class WholeSentence(QWidget):
    shown = Signal()
    decided = Signal(object)  # the changes to make; none if it is skipped

    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__()
        self._tabs, self._services = tabs, services
        self._wanted = self._shown = _NOTHING
        self._firsts: MenuItems = ()  # the first suggestion of each finding on show
        self._chosen: dict[tuple[int, int], bool] = {}  # what the writer has ticked or left out
        self.view, self.rows = SentenceView("The corrected sentence"), ChangeList()
        self.why = plain_label(wraps=True)
        self.hint = styled(plain_label(_HINT, wraps=True), "quiet")
        self.take = styled(focused_by_tab(button("Change Sentence", self._take)), "primary")
        self.skip = keyed_button("S&kip", self._skip)
        self.listen = with_icon(keyed_button("Listen", self._say, "Y"), "volume-2")
        commands = row_of(self.take, self.skip, self.listen)
        parts = self.view, self.rows, self.why, commands, self.hint
        stack(self, *parts, stretched=self.rows, margins=NO_MARGINS)
        self.setFocusProxy(self.rows)
        self.rows.switched.connect(self._switch)
        self.rows.currentRowChanged.connect(self._show_current)
        self.view.pressed.connect(self._on_pressed)

    @property
    def findings(self) -> tuple[LocatedFinding, ...]:
        return self._wanted.findings

    @property
    def current(self) -> LocatedFinding | None:
        return self._shown.findings[row] if (row := self.rows.currentRow()) >= 0 else None

    @property
    def changes(self) -> list[Change]:
        """Those on show that are ticked."""
        rows = enumerate(self._shown.findings)
        return [(finding, self._firsts[row].text) for row, finding in rows if self._is_made(row)]

    def set_fonts(self, of_words: QFont, of_meanings: QFont) -> None:
        self.view.setFont(of_words)
        self.rows.setFont(of_meanings)
        self.why.setFont(of_meanings)

    def present(
        self, finding: LocatedFinding, is_left_out: Callable[[LocatedFinding], bool] | None = None
    ) -> None:
        self._wanted = _NOTHING
        self._show(_NOTHING, ())
        sentence = sentence_of(self._tabs.page.document.paragraphs, finding)
        self._chosen = {
            _place(f): False for f in sentence.findings if is_left_out and is_left_out(f)
        }
        self._ask(sentence)

    def follow(self, finding: LocatedFinding) -> None:
        """The checks go on. What the writer has left out stays out."""
        self._ask(sentence_of(self._tabs.page.document.paragraphs, finding))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focus = self.focusWidget()
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()
        elif not event.isAutoRepeat():  # a key held too long would take sentences unread
            (focus if isinstance(focus, QPushButton) else self.take).click()

    def _ask(self, sentence: Sentence) -> None:
        if _gist(sentence) != _gist(self._wanted):
            self._wanted, client = sentence, self._services.client
            request = FirstSuggestions(tuple(finding.request for finding in sentence.findings))
            client.wait_briefly(client.ask(request, partial(self._receive, sentence)))

    def _receive(self, sentence: Sentence, firsts: MenuItems | None) -> None:
        if sentence is self._wanted:
            before = self.view.toPlainText()
            self._show(sentence, firsts or (NO_ITEM,) * len(sentence.findings))
            if has_keyboard(self) and before != self.view.toPlainText():
                announce(self, with_pauses(counted(len(self.changes), "change"), self._spoken()))

    def _show(self, sentence: Sentence, firsts: MenuItems) -> None:
        current = self.current and _place(self.current)
        self.rows.blockSignals(True)
        self.rows.clear()
        self._shown, self._firsts = sentence, firsts
        for row, finding in enumerate(sentence.findings):
            old, new = (t.replace("\n", " ") for t in (finding.request.word, firsts[row].text))
            shown, spoken = (f"→  {new}", f"change to {new}") if new else (_NO_IDEA, _NO_IDEA)
            item = QListWidgetItem(f"{row + 1}.  {old}  {shown}", self.rows)
            spoken = with_pauses(f"{row + 1}. {old}", spoken, self._why(row))
            item.setData(Qt.ItemDataRole.AccessibleTextRole, spoken)
            if row == 0 or _place(finding) == current:
                self.rows.setCurrentRow(row)
        self.rows.blockSignals(False)
        self._show_current()
        self.shown.emit()

    def _show_current(self) -> None:
        colours, current = self._tabs.page.editor.colours, self.rows.currentRow()
        runs: list[Run] = [(self._shown.between[0], QTextCharFormat())]
        for row, finding in enumerate(self._shown.findings):
            look, is_made = QTextCharFormat(), self._is_made(row)
            look.setAnchor(True)
            look.setAnchorHref(str(row))
            if is_made:
                look.setFontWeight(QFont.Weight.Bold)
                look.setBackground(QColor(colours.selected if row == current else colours.found))
            else:
                look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
                look.setUnderlineColor(QColor(colours.of(finding.mark.reason.underline)))
            if self._firsts[row].text:
                state = Qt.CheckState.Checked if is_made else Qt.CheckState.Unchecked
                self.rows.item(row).setCheckState(state)
            runs.append((self._firsts[row].text if is_made else finding.request.word, look))
            runs.append((self._shown.between[row + 1], QTextCharFormat()))
        self.view.show_runs(runs, 2 * current + 1)
        self.why.setText(self._why(current) if current >= 0 else "Looking for suggestions…")

    def _is_made(self, row: int) -> bool:
        """A mere guess, or another spelling of a name, waits for the writer's tick."""
        finding, first = self._shown.findings[row], self._firsts[row]
        is_credible = finding.mark.reason.is_error and first.probability >= CREDIBLE
        return bool(first.text) and self._chosen.get(_place(finding), is_credible)

    def _why(self, row: int) -> str:
        finding, first = self._shown.findings[row], self._firsts[row]
        return message_for(finding.request.word, finding.mark.reason, [first] if first.text else [])

    def _on_pressed(self, anchor: str) -> None:
        self._switch(int(anchor or -1))

    def _switch(self, row: int) -> None:
        if 0 <= row < self.rows.count():
            finding = self._shown.findings[row]
            self._chosen[_place(finding)] = not self._is_made(row)
            self.rows.setCurrentRow(row)
            self.rows.setFocus()
            self._show_current()
            made = f"Changes to {self._firsts[row].text}"
            announce(self, made if self._is_made(row) else f"Stays {finding.request.word}")

    def _take(self) -> None:
        if self._shown.findings:
            self.decided.emit(self.changes)

    def _skip(self) -> None:
        self.decided.emit([])

    def _spoken(self) -> str:
        text = marked(self.view.toPlainText(), self._tabs.page.document.markup)
        return " ".join(word.text for words in utterances(text) for word in words)

    def _say(self) -> None:
        self._services.speech.say(self._spoken())


def _place(finding: LocatedFinding) -> tuple[int, int]:
    return finding.paragraph, finding.mark.start


def _gist(sentence: Sentence) -> object:
    """Not the evidence, whose figures move with every lesson, but the correction that leads it."""
    return sentence.between, [
        (f.paragraph, f.mark[:3], f.request.word, [c.text for c in f.mark.evidence.corrections[:1]])
        for f in sentence.findings
    ]
