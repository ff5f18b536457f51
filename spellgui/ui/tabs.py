"""The open documents, one to a tab."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabBar, QTabWidget, QWidget

from spellgui.documents.document_file import DocumentFile
from spellgui.storage.file_names import shown_name
from spellgui.ui.editor.document import Document
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.services import Services
from spellgui.ui.tab.page import Page
from spellgui.ui.widgets.plain_text import as_tool_tip, without_mnemonics


class Tabs(QTabWidget):
    added = Signal(object)
    removed = Signal(object)
    turned = Signal()  # to another tab, or that tab to another language
    described = Signal()  # a name, or whether something is unsaved

    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._services = services
        self.currentChanged.connect(self._turn_client)  # before anybody else hears of it
        self.setDocumentMode(True)
        self.setTabsClosable(True)
        self.setMovable(True)
        self.setTabBarAutoHide(True)
        self.tabBar().setExpanding(False)
        self.setElideMode(Qt.TextElideMode.ElideMiddle)
        self.setAccessibleName("Documents")
        self.tabBar().setAccessibleName("Document tabs")

    @property
    def page(self) -> Page:
        page = self.currentWidget()
        assert isinstance(page, Page), "there is always a tab"
        return page

    def pages(self) -> Iterator[Page]:
        return (page for n in range(self.count()) if isinstance(page := self.widget(n), Page))

    def page_of(self, path: Path) -> Page | None:
        return next(self.pages_of(path), None)

    def pages_of(self, path: Path) -> Iterator[Page]:
        for page in self.pages():
            with suppress(OSError):
                own = page.file.path
                if own is not None and (own == path or own.samefile(path)):
                    yield page

    def add(self, document: Document, file: DocumentFile) -> Page:
        """Show a document. A file takes the place of an untouched empty tab."""
        is_new = file.path is None and document.isEmpty()
        blank = self.page if self.count() and self.page.is_blank and not is_new else None
        taken = {page.file.name for page in self.pages() if page is not blank}
        names = ("Untitled" if number == 1 else f"Untitled {number}" for number in count(1))
        file.untitled_name = next(name for name in names if name not in taken)
        page = self._new_page(document, file)
        self.setCurrentIndex(self.addTab(page, ""))
        if blank is not None:
            self.remove(blank)
        self._describe()
        page.setFocus()
        return page

    def replace(self, old: Page, document: Document, file: DocumentFile) -> Page:
        """Show another version of a text in its tab, at about the same place."""
        page, was_current = self._new_page(document, file), old is self.page
        page.take_over(old)
        index = self.insertTab(self.indexOf(old) + 1, page, "")
        if was_current:
            self.setCurrentIndex(index)
        self.remove(old)
        page.editor.place_caret(old.editor.textCursor().position())
        return page

    def remove(self, page: Page) -> None:
        page.hand_corrections.finish()
        if self.count() == 1:
            self.add(PlainDocument(), DocumentFile())
        self.removeTab(self.indexOf(page))
        if self.count() == 1 and self.page.is_blank:
            self.page.file.untitled_name = "Untitled"
        self.removed.emit(page)
        page.deleteLater()
        self._describe()
        self.page.setFocus()

    def show_next(self) -> None:
        self.setCurrentIndex((self.currentIndex() + 1) % self.count())

    def show_previous(self) -> None:
        self.setCurrentIndex((self.currentIndex() - 1) % self.count())

    def _new_page(self, document: Document, file: DocumentFile) -> Page:
        page = Page(document, file, self._services)
        document.modificationChanged.connect(self._describe)
        document.described.connect(self._describe)
        page.language_changed.connect(self._turn_client)
        self.added.emit(page)
        return page

    def _turn_client(self) -> None:
        if not self.count():
            return
        client = self._services.client
        if client.usual.in_language(self.page.checked.language.name) != client.setup:
            # What was typed so far is a lesson for the language in which it was typed.
            for page in self.pages():
                page.hand_corrections.finish()
            self._services.usage.flush()
        client.turn_to(self.page.checked)
        self.turned.emit()

    def _describe(self) -> None:
        for index, page in enumerate(self.pages()):
            file = page.file
            unsaved = " •" if page.document.isModified() else ""
            self.setTabText(index, without_mnemonics(file.name) + unsaved)
            self.setTabToolTip(index, as_tool_tip(shown_name(file.path)) if file.path else "")
            for side in QTabBar.ButtonPosition:
                if button := self.tabBar().tabButton(index, side):
                    button.setAccessibleName(f"Close {file.name}")
        self.described.emit()
