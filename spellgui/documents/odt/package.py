"""The .odt format."""

from spellgui.documents.formatted.archive import Archive
from spellgui.documents.formatted.package import OfficePackage
from spellgui.documents.formatted.page_setup import PageSetup
from spellgui.documents.formatted.stretches import Extent
from spellgui.documents.odt import template
from spellgui.documents.odt.page_setup import OdtSetup
from spellgui.documents.odt.pages import OdtPages
from spellgui.documents.odt.reader import OdtReader
from spellgui.documents.odt.writer import OdtWriter
from spellgui.storage.file_kinds import ZIP


class Odt(OfficePackage):
    ending = ".odt"

    @classmethod
    def recognises(cls, data: bytes, name: str) -> bool:
        is_named = name.lower().endswith(".odt") and b"word/document" not in data
        return data.startswith(ZIP) and (template.MIME_TYPE.encode() in data[:200] or is_named)

    @property
    def label(self) -> str:
        return "OpenDocument"

    @classmethod
    def _reader(cls, archive: Archive, extent: Extent) -> OdtReader:
        return OdtReader(archive, extent)

    @classmethod
    def _writer(cls, archive: Archive, extent: Extent) -> OdtWriter:
        return OdtWriter(OdtReader(archive, extent))

    @classmethod
    def _pages(cls, archive: Archive) -> OdtPages:
        return OdtPages(OdtReader(archive))

    @classmethod
    def _set_up(cls, archive: Archive, setup: PageSetup) -> None:
        OdtSetup(OdtReader(archive)).apply(setup)

    @classmethod
    def _template(cls) -> bytes:
        return template.empty_document()
