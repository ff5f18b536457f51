"""Keeps one editor's marks up to date: the edited paragraph, then the screen, then the rest."""

from collections import Counter
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from spellgui.service.census import Recounted
from spellgui.service.checker import Checker
from spellgui.service.marks import Mark
from spellgui.service.masking import Remasked
from spellgui.service.messages import Checked, LocatedFinding, OwnWords, Wanted
from spellgui.service.paragraphs import Edit
from spellgui.service.passes import Pass
from spellgui.ui.editor.requests_ahead import requests_ahead
from spellgui.ui.editor.view import Editor
from spellgui.ui.services import Services
from spellgui.ui.tab.slow_check import SlowCheck
from spellgui.worker import jobs
from spellgui.worker.thread import Priority

_PAUSE_IN_WORD_MS = 300
_PAUSE_AFTER_WORD_MS = 20
_PAUSE_BEFORE_THE_REST_MS = 500
_PAUSE_BEFORE_A_WHOLE_BOOK_MS = 1_200
_PAUSE_BEFORE_FETCHING_MS = 120
_UNNOTICED_SECONDS = 0.05


class LiveCheck(QObject):
    changed = Signal()  # marks have come or gone
    terms_changed = Signal()

    def __init__(self, editor: Editor, services: Services) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.text
        self._services = services
        self._worker = services.worker
        self._checker = Checker(self._document.paragraphs)
        self._slow = SlowCheck(self._checker, services.sentence, self)
        self._wanted = Wanted(services.preferences.unmarked_reasons)
        self._out: dict[object, Future[Any]] = {}  # one job at most for each kind of work
        self._visible: range | None = None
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
        self._document.edited.connect(self._on_edited)
        self._document.reloaded.connect(self._restart)
        self._document.described.connect(self._follow_markup)
        editor.view_changed.connect(self.resume)
        editor.caret_word.left.connect(self._hurry)
        self._worker.findings_changed.connect(self._follow_profile)
        self._worker.ranking_changed.connect(self._fetch.start)
        self._worker.profile_changed.connect(self._follow_lessons)
        self._slow.delivered.connect(self._show_answer)
        services.sentence.readiness_changed.connect(self._follow_sentence_model)
        services.preferences_changed.connect(self._follow_preferences)
        self._restart()

    @property
    def is_waiting(self) -> bool:
        """Whether any thread is at work on this document."""
        return bool(self._out) or self._slow.is_waiting

    @property
    def is_busy(self) -> bool:
        return self._worker.is_loading or (self._worker.is_ready and not self._checker.is_settled)

    @property
    def has_backlog(self) -> bool:
        """Whether there is more to check than the paragraphs around the caret."""
        caret = self._editor.textCursor().blockNumber()
        return self.is_busy and self._checker.has_work_far_from(Pass.FAST, caret)

    @property
    def is_reading(self) -> bool:
        """Whether the slow pass may still add or withdraw a mark."""
        return self._slow.has_work(self._wanted) and not self._typing.isActive()

    @property
    def count(self) -> int:
        return self._document.paragraphs.mark_count - self._editor.caret_word.hidden_count()

    def is_checked(self, paragraph: int) -> bool:
        is_due = self._checker.has_work(Pass.FAST, range(paragraph, paragraph + 1))
        return self._checker.masking.is_exact and not is_due

    def resume(self) -> None:
        """The view has moved, or this tab has come to the front."""
        self._visible = None
        self._fetch.start()
        if not self._pause.isActive():
            self._pause.start(0)

    def finding_at(self, position: int) -> LocatedFinding | None:
        """The finding there, even if it is a name or the word still being typed."""
        paragraph, offset = self._document.locate(position)
        for work in (Pass.FAST,) if self._checker.masking.is_usable else (Remasked, Pass.FAST):
            if not self.is_checked(paragraph):
                self._send(urgent=paragraph)
                if answer := self._out.get(work):
                    self._worker.await_answer(answer, _UNNOTICED_SECONDS)
        paragraphs = self._document.paragraphs
        found = paragraphs.mark_at(paragraph, offset)
        return paragraphs.finding(*found) if found else None

    def ignore_mark(self, paragraph: int, mark: Mark, is_on: bool = True) -> None:
        self._document.paragraphs.ignore(paragraph, mark, is_on)
        self._show_changes()

    def drop_word(self, word: str) -> None:
        """Take a word's marks away at once, ahead of the check that will no longer find it."""
        self._checker.drop_answers()  # an answer on its way may still have the word
        self._document.paragraphs.drop_marks_on(word)
        self._show_changes()

    def ignore(self, words: frozenset[str], places: frozenset[str]) -> None:
        """From now on these are not marked. Marks that stand already are the caller's to drop."""
        old = self._wanted
        self._wanted = replace(old, ignored=words, ignored_places=places)
        if not (old.ignored <= words and old.ignored_places <= places):
            self._recheck_all()

    def accept(self, words: frozenset[str]) -> None:
        """These, and no others, count as right in this document."""
        paragraphs = self._document.paragraphs
        if words != paragraphs.own_words.accepted:
            paragraphs.own_words = replace(paragraphs.own_words, accepted=words)
            self._services.suggestions.forget()
            self._recheck_all()

    def start_afresh(self) -> None:
        """In another language, nothing that was found holds."""
        self._checker.drop_answers()
        self._document.paragraphs.clear_marks()
        self._recheck_all()

    def _on_edited(self, edit: Edit) -> None:
        self._checker.follow(edit)
        self._visible = None
        self._fetch.stop()
        if self._editor.is_typing:
            self._typing.start()
            self._slow.cancel()
            self._services.suggestions.reranking.fetch_ahead([])
            if self._document.paragraphs.is_long:
                self._typing_in_book.start()
        in_word = self._editor.is_typing and self._editor.caret_word.is_open
        self._pause.start(_PAUSE_IN_WORD_MS if in_word else _PAUSE_AFTER_WORD_MS)

    def _hurry(self) -> None:
        self._pause.start(0)
        self.changed.emit()

    def _restart(self) -> None:
        self._checker.reset(self._document.markup)
        self.resume()
        self.changed.emit()

    def _follow_markup(self) -> None:
        if self._checker.masking.markup != self._document.markup:
            self._restart()

    def _follow_preferences(self) -> None:
        unmarked = self._services.preferences.unmarked_reasons
        if unmarked != self._wanted.unmarked_reasons:
            self._wanted = replace(self._wanted, unmarked_reasons=unmarked)
            self._document.paragraphs.drop_marks_for(unmarked)  # the slow pass may now rest
            self._recheck_all()

    def _follow_lessons(self) -> None:
        """A corrected word is evidence for the words near it, and that is on the screen."""
        paragraphs = self._document.paragraphs
        everything = range(len(paragraphs.texts))
        self._checker.recheck_around(self._on_screen() if paragraphs.is_long else everything)
        self.resume()

    def _follow_sentence_model(self) -> None:
        self._checker.restart_slow_pass()
        self.resume()
        self._show_changes()

    def _follow_profile(self) -> None:
        """Reading a book takes the slow pass minutes, so an added word does not start it afresh."""
        if not self._worker.is_ready:  # what another model found no longer holds
            self._document.paragraphs.clear_marks()
        self._follow_lessons()
        self._recheck_all(Pass.FAST)

    def _recheck_all(self, *passes: Pass) -> None:
        self._checker.recheck_all(*passes)
        self.resume()
        self._show_changes()

    def _show_changes(self) -> None:
        self._editor.viewport().update()
        self.changed.emit()

    def _on_screen(self) -> range:
        self._visible = self._visible or self._editor.visible_paragraphs()
        return self._visible

    def _send(self, urgent: int | None = None) -> None:
        if not self._worker.is_ready or not self._editor.isVisible():
            return
        places = self._places(self._editor.textCursor().blockNumber() if urgent is None else urgent)
        self._send_batch(places)
        self._send_whole_text()
        if not self._typing.isActive():
            self._slow.send(places, self._wanted)

    def _places(self, edited: int) -> list[tuple[range, Priority]]:
        places = [
            (near, Priority.VISIBLE) for near in (range(edited, edited + 1), self._on_screen())
        ]
        # Before the first count, every name would be checked twice.
        if not (self._typing.isActive() or self._checker.census.is_first):
            places.append((range(len(self._document.paragraphs.texts)), Priority.REST))
        return places

    def _send_whole_text(self) -> None:
        masking, census = self._checker.masking, self._checker.census
        if masking.is_usable and self._typing_in_book.isActive():
            return
        if not masking.is_exact and Remasked not in self._out:
            self._out[Remasked] = self._worker.ask_aside(masking.take().remask, self._receive_masks)
        elif masking.is_exact and census.is_due and Recounted not in self._out:
            words = self._document.paragraphs.own_words
            count = partial(self._count_terms, words, self._worker.language)
            recount = partial(census.take(words.terms).run, count)
            self._out[Recounted] = self._worker.ask_aside(recount, self._receive_counts)

    def _count_terms(self, words: OwnWords, language: str | None, text: str) -> Counter[str]:
        """Runs aside."""
        return self._worker.call(partial(jobs.count_terms, own_words=words, text=text), language)

    def _send_batch(self, places: list[tuple[range, Priority]]) -> None:
        if Pass.FAST in self._out:
            return
        for among, priority in places:
            if batch := self._checker.take(Pass.FAST, among):
                job = partial(jobs.check, batch=batch, wanted=self._wanted)
                self._out[Pass.FAST] = self._worker.ask(priority, job, self._receive)
                return

    def _receive(self, checked: Checked | None) -> None:
        del self._out[Pass.FAST]
        self._show_answer(*self._checker.deliver(Pass.FAST, checked))

    def _receive_masks(self, answer: Remasked | None) -> None:
        del self._out[Remasked]
        self._checker.deliver_masks(answer)
        self._go_on()

    def _receive_counts(self, answer: Recounted | None) -> None:
        del self._out[Recounted]
        if self._checker.deliver_counts(answer):
            self._services.suggestions.forget()
        self.terms_changed.emit()
        self._go_on()

    def _show_answer(self, span: range, changed: list[int]) -> None:
        visible = self._on_screen()
        if span.start < visible.stop and visible.start < span.stop:
            self._editor.repaint_paragraphs(changed)
            self._fetch.start()
        self._go_on()

    def _go_on(self) -> None:
        self.changed.emit()
        if not self._pause.isActive():
            self._send()

    def _fetch_suggestions(self) -> None:
        if self._worker.is_ready and self._editor.isVisible() and not self._typing.isActive():
            self._services.suggestions.fetch_ahead(requests_ahead(self._editor))
