"""A tab's text as it goes on paper: a document of its own, without marks, tint or zoom."""

import os
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from PySide6.QtCore import QUrl
from PySide6.QtGui import QFont, QImage, QImageReader, QTextBlockFormat, QTextCursor, QTextDocument

from spellgui.documents.formatted.package import OfficePackage
from spellgui.ui.printing.markdown_html import STYLE, as_html
from spellgui.ui.printing.own_pages import OwnPages
from spellgui.ui.printing.printout import Printout, TextPrintout, too_long
from spellgui.ui.tab.page import Page

_SIZE = 12  # points
_LINE_HEIGHT = 125  # percent
_MOST_CHARACTERS = 16_000_000  # more than fit on the most pages, and refused without laying out


class FairCopy(QTextDocument):
    def __init__(self, family: str) -> None:
        super().__init__()
        self.setUndoRedoEnabled(False)
        self.setDefaultFont(QFont(family, _SIZE))
        self.missing_pictures: list[str] = []
        self._pictures: dict[str, QImage] = {}
        self._folder: Path | None = None

    def set_text(self, text: str) -> None:
        cursor = QTextCursor(self)
        layout = QTextBlockFormat()
        layout.setLineHeight(
            _LINE_HEIGHT, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value
        )
        cursor.setBlockFormat(layout)
        first, *rest = text.rstrip().split("\f")
        cursor.insertText(first)
        for sheet in rest:
            cursor.insertBlock(layout)
            start = QTextCursor(cursor.block())
            start.setKeepPositionOnInsert(True)
            cursor.insertText(sheet.removeprefix("\n"))
            on_new_page = QTextBlockFormat(layout)
            on_new_page.setPageBreakPolicy(QTextBlockFormat.PageBreakFlag.PageBreak_AlwaysBefore)
            start.setBlockFormat(on_new_page)

    def set_markdown(self, text: str, folder: Path | None) -> None:
        """Pictures are looked for from `folder`."""
        self._folder = folder
        self.setDefaultStyleSheet(STYLE)
        self.setHtml(as_html(text, self._picture_tag))
        for name, picture in self._pictures.items():
            self.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)

    def _picture_tag(self, address: str, width: int) -> str:
        picture = self._read_picture(unquote(address))
        if picture.isNull():
            self.missing_pictures.append(address)
            return ""
        name, width = f"picture:{len(self._pictures)}", width or picture.width()
        self._pictures[name] = picture
        height = max(1, round(width * picture.height() / picture.width()))
        return f'<img src="{name}" width="{width}" height="{height}">'

    def _read_picture(self, name: str) -> QImage:
        """Only by a relative path: any other address may name another computer."""
        if self._folder is None or ":" in name or PureWindowsPath(name).anchor:
            return QImage()
        if not os.path.isfile(path := self._folder / name):  # noqa: PTH113 (it never raises)
            return QImage()
        reader = QImageReader(str(path))
        reader.setAutoTransform(True)
        return reader.read()


def printout_of(page: Page) -> tuple[Printout, list[str]]:
    """With the addresses of the pictures that it lacks."""
    page.document.finish_loading()
    document, path, title = page.document, page.file.path, Path(page.file.name).stem
    if document.characterCount() > _MOST_CHARACTERS:
        raise too_long(title)
    if isinstance(package := page.file.format, OfficePackage):
        pages = package.with_page_setup(document.page_setup).pages(document.contents())
        return OwnPages(pages, title), []
    copy = FairCopy(page.editor.font().family())
    whole = QTextCursor(document)
    whole.select(QTextCursor.SelectionType.Document)
    text = document.selected_text(whole).replace("\r\n", "\n").replace("\r", "\n")
    if document.markup == "markdown":
        copy.set_markdown(text, path.parent if path else None)
    else:
        copy.set_text(text)
    return TextPrintout(copy, title), copy.missing_pictures
