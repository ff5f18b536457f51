"""The margin beside a formatted text, with a card for each comment and change that is in view."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from spellgui.documents.formatted.model import CHANGES, RangeKind
from spellgui.documents.formatted.review import Annotation, annotations
from spellgui.ui.annotations.answers import Answers
from spellgui.ui.annotations.cards import AnnotationCard, Composer, remarks_of
from spellgui.ui.appearance.fonts import reading_font
from spellgui.ui.formatted.view import FormattedEditor
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.widgets.announcements import announce

_PAUSE_MS = 120
_GAP = 6
_WIDTHS = 220, 340  # the least and the most; between them it takes a third of the page
_NARROWEST_PAGE = 620  # for a margin that the writer has not asked for
_MOST_CARDS = 40


class Margin(QScrollArea):
    def __init__(self, page: Page, author: Callable[[], str], services: Services) -> None:
        super().__init__(page)
        assert isinstance(page.editor, FormattedEditor)
        self._page, self._editor, self._services = page, page.editor, services
        self._document = page.editor.text
        self._document.author = author
        self.answers = Answers(page.editor, services.status.emit)
        self.cards: list[AnnotationCard] = []
        self.composer: Composer | None = None
        self._subject = QTextCursor(self._document)  # of the comment that is being written
        self._in_hand: set[int] = set()  # the keys of an annotation
        self._is_needed = self.answers.has_any()
        self._shown: object = None
        self._sheet = QWidget()
        self.setWidget(self._sheet)
        self.setAccessibleName("Comments and changes")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.hide()
        page.add_margin(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.refresh)
        for signal in (
            self._document.contentsChanged,
            page.editor.view_changed,
            services.preferences_changed,
        ):
            signal.connect(self._refresh_soon)
        page.editor.clicked.connect(self._follow_click)
        page.finishing.connect(self._finish_comment)
        self._document.loaded.connect(self._on_loaded)

    def set_shown(self, is_shown: bool) -> None:
        self._editor.shows_annotations = is_shown
        self._editor.viewport().update()
        self._refresh_soon()

    def walk(self, step: int) -> None:
        every, here = (
            self.answers.every(),
            self._document.locate(self._editor.textCursor().selectionStart()),
        )
        if not every:
            self._services.status.emit("There are no comments or tracked changes.")
            return
        held = [
            n for n, each in enumerate(every) if each.keys & self._in_hand and each.start == here
        ]
        ahead = sum(each.start < here for each in every)
        number = (held[0] + step if held else ahead - (step < 0)) % len(every)
        self._take(every[number])
        self._services.status.emit(f"{number + 1:,} of {len(every):,} comments and changes.")

    def settle_current(self, *, is_accepted: bool) -> None:
        changes = [each for each in self._at_caret() if each.about.kind in CHANGES]
        if changes:
            self._settle(
                next((c for c in changes if c.keys & self._in_hand), changes[0]), is_accepted
            )
        else:
            self._services.status.emit("Put the caret in a change first, or go to one with F12.")

    def compose(self, thread: Annotation | None = None) -> None:
        """About the selection, or else the word at the caret."""
        self._finish_comment()
        self._subject = self._cursor_over(thread) if thread else self._editor.textCursor()
        for wider in (
            QTextCursor.SelectionType.WordUnderCursor,
            QTextCursor.SelectionType.LineUnderCursor,
        ):
            if not self._subject.hasSelection():
                self._subject.select(wider)
        if not (self._subject.hasSelection() and self._document.restyling.has_text(self._subject)):
            self._services.status.emit("Select the words that the comment is about.")
        elif self._document.may_edit():
            self.composer = Composer(self._page, self._services, self._sheet)
            self.composer.finished.connect(partial(self._add_comment, thread))
            self.composer.page.document.edited.connect(partial(self._note_draft, thread))
            self._in_hand = set(thread.keys if thread else ())
            self.refresh()
            self.composer.setFocus()

    def refresh(self) -> None:
        self._pause.stop()
        visible = self._editor.visible_paragraphs()
        found = annotations(self._document.by_block(visible), visible.start)
        # It does not come and go as the text is scrolled.
        self._is_needed = bool(found) or (self._is_needed and self.answers.has_any())
        self._fit()
        if self.isHidden():
            return
        height = self._editor.viewport().height()
        places = [(self._top_of(self._cursor_over(each)), each) for each in found]
        is_near = [
            (y, each)
            for y, each in places
            if -height // 8 <= y < height or each.keys & self._in_hand
        ]
        self._show(
            sorted(is_near, key=lambda place: not place[1].keys & self._in_hand)[:_MOST_CARDS]
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refresh_soon()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._in_hand = set()
            self._editor.setFocus()
            self.refresh()
        else:
            super().keyPressEvent(event)

    def _on_loaded(self) -> None:
        self._is_needed = self.answers.has_any()
        self._refresh_soon()

    def _fit(self) -> None:
        has_room = self._page.width() >= _NARROWEST_PAGE or bool(self._in_hand)
        self.setFixedWidth(max(_WIDTHS[0], min(self._page.width() // 3, _WIDTHS[1])))
        self.setVisible(
            bool(self.composer) or (self._is_needed and has_room and self._editor.shows_annotations)
        )

    def _refresh_soon(self) -> None:
        self._fit()  # at once, so that the text does not jump a moment after it is shown
        if not self._pause.isActive() or self._editor.is_typing:
            self._pause.start()

    def _show(self, places: list[tuple[int, Annotation]]) -> None:
        """Each card stands level with its text, or below the card above."""
        places.sort(key=lambda place: place[1].start)
        font = reading_font(self._services.preferences)
        shown = (
            [(e.keys, remarks_of(e), bool(e.keys & self._in_hand)) for _, e in places],
            font,
            bool(self.composer),
        )
        if shown != self._shown:
            self._shown = shown
            for card in self.cards:
                card.hide()
                card.deleteLater()
            self.cards = [
                AnnotationCard(e, self._commands_for(e), font, self._sheet) for _, e in places
            ]
            for card in self.cards:
                card.chosen.connect(self._choose_card)
        column: list[tuple[int, QWidget]] = []
        for (y, annotation), card in zip(places, self.cards, strict=True):
            card.annotation = annotation
            column.append((y, card))
        if self.composer:
            column.append((self._top_of(self._subject), self.composer))
        width, bottom = self.width() - 2 * _GAP - self.verticalScrollBar().sizeHint().width(), 0
        for y, widget in sorted(column, key=lambda place: place[0]):
            widget.ensurePolished()
            own_height = max(
                widget.heightForWidth(width),
                widget.minimumSizeHint().height() * (widget is self.composer),
            )
            widget.setGeometry(_GAP, max(y, bottom + _GAP), width, own_height)
            widget.show()
            bottom = widget.geometry().bottom()
        self._sheet.resize(self.width(), bottom + _GAP)
        if held := self.composer or next((card for card in self.cards if card.buttons), None):
            self.ensureVisible(0, held.geometry().bottom(), 0, _GAP)
            self.ensureVisible(0, held.y(), 0, _GAP)
        else:
            self.verticalScrollBar().setValue(0)

    def _commands_for(self, own: Annotation) -> dict[str, Callable[[], object]]:
        if self.composer or not own.keys & self._in_hand:
            return {}
        commands: dict[str, Callable[[], object]] = {
            "Accept": lambda: self._settle(own, is_accepted=True),
            "Reject": lambda: self._settle(own, is_accepted=False),
        }
        if own.about.kind is RangeKind.COMMENT:
            commands = {
                "Reply": lambda: self.compose(own),
                "Reopen" if own.about.is_resolved else "Resolve": lambda: self._do(
                    self.answers.resolve, own
                ),
                "Delete": lambda: self._do(self.answers.delete, own),
            }
        words = " ".join(
            f"{heading.rpartition(' · ')[0] or heading}: {text}"
            for heading, text in remarks_of(own)
        )
        return commands | {"Read Aloud": lambda: self._services.speech.say(words)}

    def _settle(self, change: Annotation, is_accepted: bool) -> None:
        self._do(partial(self.answers.settle, is_accepted=is_accepted), change)

    def _do(self, answer: Callable[[Annotation], object], annotation: Annotation) -> None:
        self._editor.setFocus()
        answer(annotation)
        self._in_hand = self._in_hand if annotation.about.kind is RangeKind.COMMENT else set()
        self.refresh()

    def _note_draft(self, thread: Annotation | None, _edit: object) -> None:
        text = self.composer.text if self.composer else ""
        draft = partial(self.answers.as_if_added, text, self._subject, thread)
        self._page.set_draft(draft if text else None)

    def _add_comment(self, thread: Annotation | None, text: str) -> None:
        if text and not self.answers.add(text, self._subject, thread):
            self._services.status.emit("Write the words that the comment is about.")
            return
        if self.composer:
            self._editor.setFocus()
            self.composer.hide()
            self.composer.deleteLater()
        self.composer = None
        self._page.set_draft(None)
        self.refresh()

    def _finish_comment(self) -> None:
        if self.composer:
            self.composer.finish()

    def _take(self, annotation: Annotation) -> None:
        """In hand, with the keyboard on its first button."""
        self._finish_comment()
        self._in_hand, place = set(annotation.keys), self._cursor_over(annotation)
        place.setPosition(place.selectionStart())
        self._editor.reveal(place)
        self.refresh()
        self.refresh()  # the margin may just have taken some of the text's width
        for card in (card for card in self.cards if card.buttons):
            card.buttons[0].setFocus(Qt.FocusReason.TabFocusReason)
            announce(card, card.accessibleName())

    def _choose_card(self) -> None:
        if isinstance(card := self.sender(), AnnotationCard) and not card.buttons:
            self._take(card.annotation)

    def _follow_click(self) -> None:
        if not self.isHidden():
            self._in_hand = {key for each in self._at_caret()[:1] for key in each.keys}
            self._refresh_soon()

    def _at_caret(self) -> list[Annotation]:
        here = self._document.locate(self._editor.textCursor().selectionStart())
        found = annotations(self._document.by_block(range(here[0], here[0] + 1)), here[0])
        return [each for each in found if each.start <= here <= each.end]

    def _cursor_over(self, annotation: Annotation) -> QTextCursor:
        texts, cursor = self._document.paragraphs.texts, QTextCursor(self._document)
        ends = (
            min(end, (len(texts) - 1, len(texts[-1]))) for end in (annotation.start, annotation.end)
        )
        cursor.setPosition(self._document.position_of(*next(ends)))
        cursor.setPosition(self._document.position_of(*next(ends)), QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _top_of(self, cursor: QTextCursor) -> int:
        start = QTextCursor(self._document)
        start.setPosition(cursor.selectionStart())
        return self._editor.cursorRect(start).top()
