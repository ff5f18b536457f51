"""Brings the rest of a long document into a tab that already shows its start, and takes keys."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer

from spellgui.documents.file_format import Body, Contents
from spellgui.documents.formatted.detaching import detached
from spellgui.documents.formatted.model import Paragraph
from spellgui.errors import InputError
from spellgui.service.jobs import describe_failure
from spellgui.ui.files.opening import document_of
from spellgui.ui.files.versions import undo_to
from spellgui.ui.formatted.builder import portions
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.selections import cursor_between
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

_LOOK_MS = 5


class Loading(QObject):
    """After the first paint a thread reads the whole. Then it is appended between keys."""

    def __init__(
        self, page: Page, read_whole: Callable[[], Contents], tabs: Tabs, services: Services
    ) -> None:
        super().__init__(page)
        assert isinstance(page.document, FormattedDocument)
        self._page, self._document = page, page.document
        self._tabs, self._services = tabs, services
        self._read_whole = read_whole
        self._reading: Future[Contents] | None = None
        self._whole: Contents | None = None
        self._portions: Iterator[list[Paragraph]] = iter(())
        self._step = QTimer(self, singleShot=True)
        self._step.timeout.connect(self._go_on)
        self._document.rest_wanted.connect(self._load)
        page.editor.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            watched.removeEventFilter(self)
            self._step.start(_LOOK_MS)
        return False

    def _go_on(self) -> None:
        if not self._document.is_loading or self._page not in self._tabs.pages():
            return
        if self._reading is None:
            thread = ThreadPoolExecutor(1)
            self._reading = thread.submit(self._read_whole)
            thread.shutdown(wait=False)
        if self._reading.done():
            self._load(portion_count=1)
        if self._document.is_loading:
            self._step.start(0 if self._whole else _LOOK_MS)
        elif self._page.is_blank and self._page in self._tabs.pages():
            self._tabs.remove(self._page)

    def _load(self, portion_count: int | None = None) -> None:
        """So many portions, or all that is left."""
        try:
            if whole := self._whole or self._take_whole():
                if portion := list(chain(*islice(self._portions, portion_count))):
                    self._append(portion, is_all=portion_count is None)
                if not (portion and portion_count):
                    self._settle(whole)
        except InputError as error:
            self._cut_loose(str(error))
        except Exception as error:  # whatever it was, the tab lacks some of its file's text
            self._cut_loose(describe_failure(error))

    def _take_whole(self) -> Contents | None:
        whole = self._reading.result() if self._reading else self._read_whole()
        assert whole.body
        start, paragraphs = self._document.body.paragraphs, whole.body.paragraphs
        if _begins_with(paragraphs, start):
            self._whole, self._portions = whole, portions(paragraphs[len(start) :])
        else:  # edits of the start would not fit the file
            file = replace(self._page.file, format=whole.format)
            self._cut_loose(whole.notice)
            self._tabs.add(document_of(whole), file)
        return self._whole

    def _settle(self, whole: Contents) -> None:
        assert whole.body
        self._page.file.format = whole.format
        self._document.end_loading(whole.body)
        if self._document.isModified():
            undo_to(self._tabs, self._page, partial(FormattedDocument, whole.body))
        self._end(whole.notice)

    def _append(self, paragraphs: Sequence[Paragraph], *, is_all: bool) -> None:
        editor = self._page.editor
        ends = editor.textCursor().anchor(), editor.textCursor().position()
        # Qt lays out at once what is added, but a whole text only as far as it is seen.
        is_lazy = is_all and not editor.verticalScrollBar().value()
        self._document.setLayoutEnabled(not is_lazy)
        self._document.append(paragraphs)
        self._document.setLayoutEnabled(True)
        if ends != (editor.textCursor().anchor(), editor.textCursor().position()):
            editor.setTextCursor(cursor_between(self._document, *ends))  # it stood at the end

    def _cut_loose(self, notice: str) -> None:
        """The start must never be saved in the place of the whole, but what was typed stays."""
        document, file = self._document, self._page.file
        was_modified, read_part = document.isModified(), document.read_part
        file.untitled_name = f"{Path(file.name).stem} (start)"
        file.path, file.format = None, type(file.format)()
        document.end_loading(Body())
        document.become(detached(document.contents(), read_part, has_notes=False))
        document.clearUndoRedoStacks()
        document.setModified(was_modified)
        document.described.emit()
        self._end(f"{notice} What you typed is in “{file.name}”." if was_modified else notice)

    def _end(self, notice: str) -> None:
        self._document.loaded.emit()
        if notice:
            self._services.notice.emit(notice.strip())
        self.deleteLater()


def _begins_with(paragraphs: Sequence[Paragraph], start: Sequence[Paragraph]) -> bool:
    return [(e, e.setting) for e in paragraphs[: len(start)]] == [(e, e.setting) for e in start]
