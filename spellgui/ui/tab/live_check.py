"""When one editor's document is checked: the pauses that its writer's typing asks for."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from spellgui.service.census import Recount
from spellgui.service.document import OpenDocument
from spellgui.service.jobs import Job, Request
from spellgui.service.marks import Mark, Pass
from spellgui.service.masking import Remask
from spellgui.service.paragraphs import Edit, LocatedFinding
from spellgui.service.requests import CheckParagraphs, Propose, ReadSentences
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services

_PAUSE_IN_WORD_MS = 300
_PAUSE_AFTER_WORD_MS = 20
_PAUSE_BEFORE_THE_REST_MS = 500
_PAUSE_BEFORE_A_WHOLE_BOOK_MS = 1_200
_PAUSE_BEFORE_FETCHING_MS = 120
_MOST_ON_THE_SCREEN = 400  # findings whose suggestions are fetched ahead
_BELOW_THE_SCREEN = 3  # where Review and F8 go next


class LiveCheck(QObject):
    changed = Signal()  # marks have come or gone, or the document's own words have changed
    counted = Signal()  # the whole text has been read again, in a pause

    def __init__(self, editor: Editor, checked: OpenDocument, services: Services) -> None:
        super().__init__(editor)
        self._editor, self._document, self._checked = editor, editor.text, checked
        self._services, self._client = services, services.client
        self._out: dict[type, Job[Any]] = {}  # by the kind of request
        self._visible: range | None = None
        self._accepted = checked.own_words.accepted
        # Nothing is sent while this runs, so the worker leaves a typing writer both cores.
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._send)
        # While this runs the writer is still typing, and only what they can see is checked.
        self._typing = QTimer(self, singleShot=True, interval=_PAUSE_BEFORE_THE_REST_MS)
        self._typing.timeout.connect(self.resume)
        self._typing_in_book = QTimer(self, singleShot=True, interval=_PAUSE_BEFORE_A_WHOLE_BOOK_MS)
        self._typing_in_book.timeout.connect(self.resume)
        self._fetch = QTimer(self, singleShot=True, interval=_PAUSE_BEFORE_FETCHING_MS)
        self._fetch.timeout.connect(self._fetch_suggestions)
        checked.changed = self._show_changes
        self._document.edited.connect(self._on_edited)
        self._document.reloaded.connect(self._restart)
        self._document.described.connect(self._follow_markup)
        editor.key_arrived.connect(self._client.make_way)
        editor.view_changed.connect(self.resume)
        editor.caret_word.left.connect(self._hurry)
        self._client.findings_changed.connect(self._follow_profile)
        self._client.ranking_changed.connect(self._fetch.start)
        self._client.profile_changed.connect(self._follow_lessons)
        self._client.reading_changed.connect(self._follow_sentence_model)
        services.preferences_changed.connect(self._follow_preferences)
        self._follow_preferences()
        self._restart()

    @property
    def is_waiting(self) -> bool:
        """Whether any thread or process is at work on this document."""
        return bool(self._out)

    @property
    def is_busy(self) -> bool:
        return self._client.is_loading or (self._client.is_ready and not self._checked.is_settled)

    @property
    def has_backlog(self) -> bool:
        """Whether there is more to check than the paragraphs around the caret."""
        caret = self._editor.textCursor().blockNumber()
        return self.is_busy and self._checked.has_work_far_from(caret)

    @property
    def is_reading(self) -> bool:
        """Whether the slow pass may still add or withdraw a mark."""
        is_due = self._client.reads_sentences and self._checked.is_unread
        return is_due and not self._typing.isActive()

    @property
    def count(self) -> int:
        return self._document.paragraphs.mark_count - self._editor.caret_word.hidden_count()

    def resume(self) -> None:
        """The view has moved, or this tab has come to the front."""
        self._visible = None
        self._fetch.start()
        if not self._pause.isActive():
            self._pause.start(0)

    def finding_at(self, position: int) -> LocatedFinding | None:
        """The finding there, even if it is a name or the word still being typed."""
        paragraph, offset = self._document.locate(position)
        needs_masks = not self._checked.masking.is_usable
        for kind in (Remask, CheckParagraphs) if needs_masks else (CheckParagraphs,):
            if not self._checked.is_checked(paragraph):
                self._send(urgent=paragraph)
                if job := self._out.get(kind):
                    self._client.wait_briefly(job)
        found = self._document.paragraphs.mark_at(paragraph, offset)
        return self._document.paragraphs.finding(*found) if found else None

    def _on_edited(self, edit: Edit) -> None:
        self._checked.follow(edit)
        self._checked.hold_marks(edit, reads_sentences=self._client.reads_sentences)
        self._visible = None
        self._fetch.stop()
        self._services.suggestions.fetch_ahead([])
        if counting := self._out.get(Recount):
            counting.is_cancelled = True
        if self._editor.is_typing:
            self._typing.start()
            if reading := self._out.get(ReadSentences):  # what it has read is cached
                reading.is_cancelled = True
                self._checked.drop_answer(Pass.SLOW)
            if self._document.paragraphs.is_long:
                self._typing_in_book.start()
        in_word = self._editor.is_typing and self._editor.caret_word.is_open
        self._pause.start(_PAUSE_IN_WORD_MS if in_word else _PAUSE_AFTER_WORD_MS)

    def _hurry(self) -> None:
        self._pause.start(0)
        self.changed.emit()

    def _restart(self) -> None:
        self._checked.reset(self._document.markup)

    def _follow_markup(self) -> None:
        if self._checked.masking.markup != self._document.markup:
            self._restart()

    def _follow_preferences(self) -> None:
        self._checked.leave_unmarked(self._services.preferences.unmarked_reasons)

    def _follow_lessons(self) -> None:
        self._checked.follow_lessons(self._on_screen())

    def _follow_sentence_model(self) -> None:
        self._checked.restart_slow_pass()

    def _follow_profile(self) -> None:
        self._checked.decisions.read_again()
        if self._client.is_ready:
            self._checked.follow_profile(self._on_screen())
        else:
            self._checked.start_afresh()

    def _show_changes(self) -> None:
        if self._accepted != self._checked.own_words.accepted:  # which are offered too
            self._accepted = self._checked.own_words.accepted
            self._services.suggestions.forget()
        self.resume()
        self._editor.viewport().update()
        self.changed.emit()

    def _on_screen(self) -> range:
        self._visible = self._visible or self._editor.visible_paragraphs()
        return self._visible

    def _send(self, urgent: int | None = None) -> None:
        if not self._client.is_ready or not self._editor.isVisible() or self._document.is_loading:
            return
        edited = self._editor.textCursor().blockNumber() if urgent is None else urgent
        for request, priority in self._checked.take_due(
            (range(edited, edited + 1), self._on_screen()),
            self._out,
            is_typing=self._typing.isActive(),
            is_typing_in_book=self._typing_in_book.isActive(),
            reads_sentences=self._client.reads_sentences,
        ):
            receiver = partial(self._receive, request)
            self._out[type(request)] = self._client.ask(request, receiver, priority)

    def _receive(self, request: Request[Any], reply: object) -> None:
        del self._out[type(request)]
        span, changed = self._checked.deliver(request, reply)
        visible = self._on_screen()
        if span.start < visible.stop and visible.start < span.stop:
            self._editor.repaint_paragraphs(changed)
            self._fetch.start()
        self.changed.emit()
        if isinstance(request, Recount) and not self._checked.census.is_due:
            self.counted.emit()
        if not self._pause.isActive():
            self._send()

    def _fetch_suggestions(self) -> None:
        if self._client.is_ready and self._editor.isVisible() and not self._typing.isActive():
            self._services.suggestions.fetch_ahead(self._requests_ahead())

    def _requests_ahead(self) -> list[Propose]:
        """From the caret down first, then from the top of the screen."""
        paragraphs = self._document.paragraphs
        first, last = map(self._document.locate, self._editor.visible_positions())
        caret = self._document.locate(self._editor.textCursor().position())

        def marks_from(start: tuple[int, int], end: int) -> Iterator[tuple[int, Mark]]:
            flagged = paragraphs.flagged_between(start[0], end)
            return ((n, m) for n in flagged for m in paragraphs.marks(n) if start <= (n, m.end))

        visible = ((n, m) for n, m in marks_from(first, last[0] + 1) if (n, m.start) <= last)
        below = islice(marks_from(last, len(paragraphs.texts)), _BELOW_THE_SCREEN)
        places = chain(islice(visible, _MOST_ON_THE_SCREEN), below)
        in_order = sorted(places, key=lambda place: (place[0], place[1].end) < caret <= last)
        return [paragraphs.finding(*place).request for place in in_order]
