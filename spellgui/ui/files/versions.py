"""Keeps within reach of Undo a text that a reload or another format has taken the place of."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject

from spellgui.documents.document_file import DocumentFile
from spellgui.ui.editor.document import Document
from spellgui.ui.tab.page import Page
from spellgui.ui.tabs import Tabs


class _Version(NamedTuple):
    document: Callable[[], Document]
    file: DocumentFile
    is_modified: bool
    is_of_same_file: bool = False  # whatever name that has by now


def replace_undoably(tabs: Tabs, page: Page, document: Document, file: DocumentFile) -> None:
    """The page's own file must still say what its text was from."""
    own = page.findChild(_Versions)
    earlier = [*(own.earlier if own else ()), _version_of(page)]
    _Versions(tabs, tabs.replace(page, document, file), earlier, [])


def undo_to(tabs: Tabs, page: Page, document: Callable[[], Document]) -> None:
    """For edits of which Qt has no steps, back to the text that the file has."""
    _Versions(tabs, page, [_Version(document, replace(page.file), False, True)], [])


def _version_of(page: Page) -> _Version:
    return _Version(page.document.snapshot(), replace(page.file), page.document.isModified())


class _Versions(QObject):
    def __init__(
        self, tabs: Tabs, page: Page, earlier: list[_Version], later: list[_Version]
    ) -> None:
        super().__init__(page)
        self._tabs, self._page = tabs, page
        self.earlier, self._later = earlier, later
        page.editor.set_steps_beyond(self._undo if earlier else None, self._redo if later else None)

    def _undo(self) -> None:
        self._page.finish()
        *earlier, version = self.earlier
        self._show(version, earlier, [*self._later, _version_of(self._page)])

    def _redo(self) -> None:
        self._page.finish()
        *later, version = self._later
        self._show(version, [*self.earlier, _version_of(self._page)], later)

    def _show(self, version: _Version, earlier: list[_Version], later: list[_Version]) -> None:
        file, is_modified, now = replace(version.file), version.is_modified, self._page.file
        if version.is_of_same_file:
            file.path = now.path
        if file.path and file.path == now.path:  # which may hold something else by now
            is_modified |= file.digest != now.digest
            file.digest = now.digest
        elif file.path and self._tabs.page_of(file.path):
            file.path, is_modified = None, True
        page = self._tabs.replace(self._page, version.document(), file)
        page.document.setModified(is_modified)
        _Versions(self._tabs, page, earlier, later)
