"""The card of a comment or a change, and the one in which a comment is written."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QDateTime, QEvent, QLocale, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QVBoxLayout, QWidget

from spellgui.documents.document_file import DocumentFile
from spellgui.documents.formatted.model import Range, RangeKind
from spellgui.documents.formatted.review import Annotation
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.formatted.overlay import COLOURS
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.widgets.controls import button, row_of, styled
from spellgui.ui.widgets.plain_text import plain_label

_VERBS = {
    (RangeKind.INSERTION, False): "added",
    (RangeKind.INSERTION, True): "moved here",
    (RangeKind.DELETION, False): "deleted",
    (RangeKind.DELETION, True): "moved away",
}
_GLIMPSE, _LONGEST_SHOWN = (
    140,
    5_000,
)  # characters, on a card that is not in hand and on one that is
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_LINES_TO_WRITE_IN = 5


def remarks_of(annotation: Annotation) -> list[tuple[str, str]]:
    """Who did what and when, and the words."""
    about = annotation.about
    if about.kind is not RangeKind.COMMENT:
        words = annotation.words.strip() or "a space"
        return [
            (
                _heading(about, _VERBS[about.kind, bool(about.name)]),
                "a line end" if words == "¶" else words,
            )
        ]
    first = _heading(about, "(resolved)" * about.is_resolved), about.text
    return [first, *((_heading(each, "replied"), each.text) for each in annotation.replies)]


def _heading(own: Range, verb: str) -> str:
    date = QDateTime.fromString(own.date[:10], Qt.DateFormat.ISODate).date()
    when = QLocale.system().toString(date, "d MMM yyyy")
    return f"{own.author[:60] or 'Somebody'} {verb}".strip() + f" · {when}" * bool(when)


class AnnotationCard(QFrame):
    chosen = Signal()

    def __init__(
        self,
        annotation: Annotation,
        commands: Mapping[str, Callable[[], object]],
        font: QFont,
        parent: QWidget,
    ) -> None:
        """Only the one in hand has `commands`."""
        super().__init__(parent)
        self.annotation, kind, remarks = annotation, annotation.about.kind, remarks_of(annotation)
        self.setAccessibleName(". ".join(": ".join(each) for each in remarks))
        _frame(self, kind, is_in_hand=bool(commands))
        column, most = QVBoxLayout(self), _LONGEST_SHOWN if commands else _GLIMPSE
        column.setSpacing(2)
        for heading, words in (
            remarks if commands or not annotation.about.is_resolved else [(remarks[0][0], "")]
        ):
            column.addWidget(styled(plain_label(heading, wraps=True), "quiet"))
            if words:
                column.addWidget(
                    label := plain_label(words[:most] + "…" * (len(words) > most), wraps=True)
                )
                own = QFont(font)
                own.setStrikeOut(kind is RangeKind.DELETION)
                label.setFont(own)
        grid = QGridLayout()
        grid.setSpacing(4)
        self.buttons = [button(text, slot) for text, slot in commands.items()]
        for number, own_button in enumerate(self.buttons):
            own_button.setAutoDefault(True)  # so that Enter presses the one that has the keyboard
            grid.addWidget(own_button, *divmod(number, 2))
        column.addLayout(grid)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.chosen.emit()


class Composer(QFrame):
    """A small page of its own, so that a comment is checked as any text is."""

    finished = Signal(str)  # empty if it was given up

    def __init__(self, like: Page, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._services = services
        self.page = Page(PlainDocument(), DocumentFile(), services)
        self.page.checked.language = like.checked.language
        self.page.overview.hide()
        editor = self.page.editor
        editor.setAccessibleName("Your comment")
        editor.setTabChangesFocus(True)
        editor.installEventFilter(self)
        editor.escaped.connect(self._escape)
        editor.menu_wanted.connect(self._open_menu)
        editor.clicked.connect(self._answer_click)
        self.page.setFixedHeight(_LINES_TO_WRITE_IN * editor.fontMetrics().height() + 40)
        _frame(self, RangeKind.COMMENT, is_in_hand=True)
        done = styled(button("Add (Ctrl+Enter)", self.finish), "primary")
        column = QVBoxLayout(self)
        column.addWidget(self.page)
        column.addLayout(row_of(done, button("Cancel", lambda: self.finished.emit(""))))
        self.setFocusProxy(editor)

    @property
    def text(self) -> str:
        return str(self.page.document.contents()).strip()

    def finish(self) -> None:
        self.page.hand_corrections.finish()
        self.finished.emit(self.text)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_key = isinstance(event, QKeyEvent) and event.key() in _ENTER
        if not (
            is_key
            and isinstance(event, QKeyEvent)
            and event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            return False
        event.accept()  # or the window would take it for a page break
        if event.type() == QEvent.Type.KeyPress:
            self.finish()
        return True

    def _escape(self) -> None:
        """Words that were written are given up only by the button."""
        if not self.text:
            self.finished.emit("")

    def _answer_click(self, point: QPoint) -> None:
        if self.page.editor.underlined_at(point):
            self.page.editor.request_menu()

    def _open_menu(self, position: int, place: QPoint) -> None:
        from spellgui.ui.tab.suggestion_menu import SuggestionMenu

        SuggestionMenu(self.page, position, [], self._services).open_at(place)


def _frame(card: QFrame, kind: RangeKind, *, is_in_hand: bool) -> None:
    card.setObjectName("annotation")
    colour = COLOURS[kind].name()
    edge = colour if is_in_hand else "palette(mid)"
    card.setStyleSheet(
        f"#annotation {{ background: palette(base); border: 1px solid {edge}; border-radius: 4px;"
        f" border-left: 4px solid {colour} }}"
    )
