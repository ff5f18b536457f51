"""The .docx format."""

from spellgui.documents.docx import template
from spellgui.documents.docx.page_setup import DocxSetup
from spellgui.documents.docx.pages import DocxPages
from spellgui.documents.docx.reader import DocxReader
from spellgui.documents.docx.writer import DocxWriter
from spellgui.documents.formatted.archive import Archive
from spellgui.documents.formatted.package import OfficePackage
from spellgui.documents.formatted.page_setup import PageSetup
from spellgui.documents.formatted.stretches import Extent
from spellgui.storage.file_kinds import ZIP


class Docx(OfficePackage):
    ending = ".docx"

    @classmethod
    def recognises(cls, data: bytes, name: str) -> bool:
        is_named = name.lower().endswith(".docx")
        return data.startswith(ZIP) and (is_named or b"word/document" in data)

    @property
    def label(self) -> str:
        return "Word"

    @classmethod
    def _reader(cls, archive: Archive, extent: Extent) -> DocxReader:
        return DocxReader(archive, extent)

    @classmethod
    def _writer(cls, archive: Archive, extent: Extent) -> DocxWriter:
        return DocxWriter(DocxReader(archive, extent))

    @classmethod
    def _pages(cls, archive: Archive) -> DocxPages:
        return DocxPages(DocxReader(archive))

    @classmethod
    def _set_up(cls, archive: Archive, setup: PageSetup) -> None:
        DocxSetup(DocxReader(archive)).apply(setup)

    @classmethod
    def _template(cls) -> bytes:
        return template.empty_document()
