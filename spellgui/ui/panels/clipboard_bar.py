"""Check the Clipboard: what was copied gets a tab, with a bar above it that copies it back."""

from itertools import count
from typing import NamedTuple

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication, QWidget

from spellgui.documents.document_file import DocumentFile
from spellgui.documents.formatted.review import without_deletions
from spellgui.documents.formatted.text import as_text
from spellgui.text.copied import CopiedHtml, carried_over
from spellgui.ui.editor.plain_document import PlainDocument
from spellgui.ui.services import Services
from spellgui.ui.tabs import Tabs
from spellgui.ui.widgets.announcements import announce
from spellgui.ui.widgets.banner import MessageBar

MOST_CHARACTERS = 200_000
_MOST_HTML = 20_000_000  # characters; it may hold pictures
_HELP = "Correct this, then copy it back. Its links, fonts and colours will stay."
_FORMATTED = "Correct this, then copy it back. Formatting that you add here will not go along."
_DONE = "Copied back. Paste it over your text in the other program."


class _Copy(NamedTuple):
    plain: str
    html: CopiedHtml | None


class ClipboardBar(MessageBar):
    def __init__(self, tabs: Tabs, services: Services, parent: QWidget, key: str) -> None:
        super().__init__("Clipboard", "tip", parent)
        self._tabs, self._services = tabs, services
        # By the tab's name, which it keeps when formatting or Save As gives it a new page.
        self._copies: dict[str, _Copy] = {}
        self.row.setContentsMargins(16, 6, 8, 6)
        self.add_button(f"Copy Back ({key})", self.copy_back)
        tabs.currentChanged.connect(self._follow_tab)
        tabs.removed.connect(self._forget)

    def take(self) -> bool:
        """Says whether there was a text to open."""
        data = QApplication.clipboard().mimeData() or QMimeData()
        plain, source = data.text(), data.html()
        if len(plain) > MOST_CHARACTERS or len(source) > _MOST_HTML:
            limit = f"{MOST_CHARACTERS:,} characters"
            self._services.notice.emit(f"What was copied is too long. The limit is {limit}.")
            return False
        html = CopiedHtml(source)
        if not (html.text.strip() or plain.strip()):
            self._services.notice.emit("There is no text on the clipboard. Copy some first.")
            return False
        document = PlainDocument()
        document.load(html.text if html.text.strip() else plain)
        page = self._tabs.add(document, DocumentFile())
        taken = self._names()
        names = ("Clipboard" if number == 1 else f"Clipboard {number}" for number in count(1))
        page.file.untitled_name = name = next(each for each in names if each not in taken)
        self._copies[name] = _Copy(plain, html if html.text.strip() else None)
        document.described.emit()
        self._follow_tab()
        return True

    def copy_back(self) -> None:
        page = self._tabs.page
        if (copy := self._copies.get(page.file.untitled_name)) is None:
            self._services.status.emit("This tab did not come from Check the Clipboard.")
            return
        (plain, html), text, data = copy, page.document.contents(), QMimeData()
        if not isinstance(text, str):
            text = as_text(without_deletions(text), has_addresses=False)
        if html is not None:
            text = text.replace("\r\n", "\n")
            data.setHtml(html.corrected(text))
            text = carried_over(html.text, text, plain or html.text)
        data.setText(text)
        QApplication.clipboard().setMimeData(data)
        if page.file.path is None and not page.document.is_formatted:
            page.document.setModified(False)  # it is where it came from, so closing need not ask
        self.say(_DONE)
        announce(self, _DONE)

    def _follow_tab(self) -> None:
        page = self._tabs.page
        text = _FORMATTED if page.document.is_formatted else _HELP
        self.say(text if page.file.untitled_name in self._copies else "")

    def _forget(self) -> None:
        self._copies = {name: self._copies[name] for name in self._names() & self._copies.keys()}

    def _names(self) -> set[str]:
        return {page.file.untitled_name for page in self._tabs.pages()}
