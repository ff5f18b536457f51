"""Keeps a copy of all unsaved text, and brings back what an editor that was killed left behind.

Each editor holds a lock beside its own folder of copies. A folder whose lock is free is an orphan.
"""

import os
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from spellgui.documents.file_format import FileFormat, Text
from spellgui.documents.formatted.page_setup import encode_setup
from spellgui.documents.plain_text import PlainText
from spellgui.errors import InputError, ProfileError
from spellgui.storage.file_names import shown_name
from spellgui.storage.lock_file import LockFile
from spellgui.storage.paths import make_private_folder, sync_folder
from spellgui.storage.recovery import (
    Draft,
    move_draft,
    read_drafts,
    read_original,
    recovery_folder,
    remove_draft,
    remove_leftovers,
    unfinished_saves,
    write_draft,
)
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.files.opening import recovered
from spellgui.ui.files.unsaved import has_unsaved_text, mark_if_lost
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs

_PAUSE_MS = 700
_LONGEST_WITHOUT_COPY_MS = 5_000
_RETRY_MS = 5_000
_CHARACTERS_COPIED_UNNOTICED = 3_000_000  # a longer text is copied less often


class _RecoveryCopy(NamedTuple):
    file: Path
    state: object
    written: Future[None] | None = None  # unless it was taken over

    @property
    def has_failed(self) -> bool:
        return bool(self.written and self.written.done() and self.written.exception())


class RecoveryKeeper(QObject):
    _failed = Signal(str)

    def __init__(self, tabs: Tabs, services: Services) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._services = services
        self._folder = recovery_folder(services.profile) / f"{time.time_ns()}-{os.getpid()}"
        self._lock = _lock_of(self._folder)
        self._numbers = count(1)
        self._copies: dict[Page, _RecoveryCopy] = {}
        self._has_warned = False
        # Waiting for the disk is no job for the window. One thread keeps the writes in order.
        self._writer = ThreadPoolExecutor(1)
        self._pause = QTimer(self, singleShot=True)
        self._deadline = QTimer(self, singleShot=True)
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        for timer in (self._pause, self._deadline, self._retry):
            timer.timeout.connect(self.copy_now)
        self._failed.connect(self._on_failure)
        tabs.added.connect(self._watch)
        tabs.removed.connect(self._on_removed)

    def recover(self) -> None:
        for copy in unfinished_saves(self._services.profile):
            self._services.notice.emit(
                f"A save was cut short. What the file held before is in {shown_name(copy)}; "
                "delete that when you no longer need it."
            )
        for folder in self._orphan_candidates():
            lock = _lock_of(folder)
            if not lock.acquire():
                continue
            drafts, notices = read_drafts(folder)
            for notice in notices:
                self._services.notice.emit(notice)
            for file, draft in drafts.items():
                self._adopt(file, self._open(draft, read_original(file)))
            with suppress(OSError):
                remove_leftovers(folder)
                folder.rmdir()
            lock.release()

    def copy_now(self) -> None:
        self._pause.stop()
        self._deadline.stop()
        for page in self._tabs.pages():
            copy = self._copies.get(page)
            state = _state_of(page)
            if not has_unsaved_text(page):
                self._drop(page)
            elif page.document.is_loading:
                self._pause.start(_PAUSE_MS)
            elif (not copy or copy.state != state or copy.has_failed) and self._claim_folder():
                file = copy.file if copy else self._new_file()
                self._writer.submit(self._services.client.right_of_way.observe)
                written = self._writer.submit(_copying(page, file))
                self._copies[page] = _RecoveryCopy(file, state, written)
                written.add_done_callback(self._report)

    def stop(self, *, keep_copies: bool) -> None:
        if keep_copies:
            for page in self._tabs.pages():
                mark_if_lost(page)
                if has_unsaved_text(page):
                    page.document.finish_loading()
            # A write that is under way may yet fail, and must then be made again.
            wait([copy.written for copy in self._copies.values() if copy.written])
            self.copy_now()
        else:
            for page in list(self._copies):
                self._drop(page)
        for timer in (self._pause, self._deadline, self._retry):
            timer.timeout.disconnect(self.copy_now)
        self._writer.shutdown()
        with suppress(OSError):
            self._folder.rmdir()
        self._lock.release()

    def _orphan_candidates(self) -> list[Path]:
        try:
            return sorted(path for path in self._folder.parent.iterdir() if path.is_dir())
        except OSError:
            return []

    def _open(self, draft: Draft, original: bytes) -> Page:
        document, file = recovered(draft, original)
        page = self._tabs.add(document, file)
        document.setModified(True)
        page.editor.place_caret(draft.caret)
        self._services.notice.emit(f"Recovered unsaved text of “{file.name}”.")
        if draft.path and file.path is None:
            self._services.notice.emit(
                f"It is from {shown_name(draft.path)}, but the copy was damaged, and some of the "
                "formatting is lost. That file is as it was."
            )
        return page

    def _adopt(self, orphan: Path, page: Page) -> None:
        """By renaming, so that at no moment is there no copy."""
        if self._claim_folder():
            with suppress(OSError, InputError):
                file = move_draft(orphan, self._new_file())
                self._copies[page] = _RecoveryCopy(file, _state_of(page))
                sync_folder(self._folder)

    def _new_file(self) -> Path:
        return self._folder / f"{next(self._numbers)}.json"

    def _claim_folder(self) -> bool:
        if self._lock.is_held:
            return True
        try:
            make_private_folder(self._services.profile)
            make_private_folder(self._folder.parent)
            if not self._lock.acquire():
                raise ProfileError(f"{self._folder.parent} cannot be written to.")
            make_private_folder(self._folder)
        except ProfileError as error:
            self._on_failure(shown_name(str(error)))
            return False
        return True

    def _watch(self, page: Page) -> None:
        document = page.document
        changed = document.contentsChanged if document.is_formatted else document.edited
        changed.connect(self._copy_soon)
        page.copy_outdated.connect(self._copy_soon)
        document.modificationChanged.connect(self._on_modification_changed)

    def _copy_soon(self) -> None:
        size = self._tabs.page.document.characterCount()
        patience = 1 + size // _CHARACTERS_COPIED_UNNOTICED
        self._pause.start(_PAUSE_MS * patience)
        if not self._deadline.isActive():
            self._deadline.start(_LONGEST_WITHOUT_COPY_MS * patience)

    def _on_modification_changed(self, is_modified: bool) -> None:
        if is_modified:
            self._copy_soon()
            return
        for page in [page for page in self._copies if not has_unsaved_text(page)]:
            self._drop(page)

    def _on_removed(self, page: Page) -> None:
        if page in self._copies:
            self.copy_now()  # another page may have taken over its text
            self._drop(page)

    def _drop(self, page: Page) -> None:
        if copy := self._copies.pop(page, None):
            self._writer.submit(remove_draft, copy.file)

    def _report(self, written: Future[None]) -> None:
        """On the writer's thread."""
        if error := written.exception():
            self._failed.emit(shown_name(str(error)))

    def _on_failure(self, reason: str) -> None:
        self._retry.start()
        if not self._has_warned:
            self._has_warned = True
            self._services.notice.emit(f"Unsaved text would not survive a crash. {reason}")


def _lock_of(folder: Path) -> LockFile:
    return LockFile(Path(f"{folder}.lock"))


def _state_of(page: Page) -> object:
    """A save may have ended since, with the text still ahead of it."""
    document, file = page.document, page.file
    return document.revision(), document.is_tracking, page.draft, file.path, file.digest


def _copying(page: Page, copy: Path) -> Callable[[], None]:
    """A snapshot, with the work of storing it."""
    document, file = page.document, page.file
    draft = Draft(
        path=str(file.path or ""),
        digest=file.digest,
        markup=document.markup,
        caret=page.editor.textCursor().position(),
    )
    if isinstance(document, PlainDocument) and isinstance(file.format, PlainText):
        encoding, text = file.format.encoding, document.quick_file_text()
        draft = replace(draft, text=text, codec=encoding.codec, bom=encoding.bom)
        return partial(write_draft, copy, draft)
    setup = encode_setup(document.page_setup)
    draft = replace(draft, page_setup=setup, is_tracking=document.is_tracking)
    return partial(_write_formatted, copy, draft, (page.draft or document.contents)(), file.format)


def _write_formatted(copy: Path, draft: Draft, text: Text, file_format: FileFormat) -> None:
    from spellgui.documents.formatted.drafts import encode_paragraphs

    assert not isinstance(text, str)
    draft = replace(
        draft,
        text="\n".join(paragraph.text for paragraph in text),
        ending=file_format.ending,
        paragraphs=encode_paragraphs(text),
        has_original=bool(file_format.original),
    )
    write_draft(copy, draft, file_format.original)
