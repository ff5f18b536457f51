"""Chooses the format that reads a file."""

from spellgui.documents.file_format import Contents, FileFormat
from spellgui.documents.plain_text import PlainText
from spellgui.errors import InputError
from spellgui.storage.file_kinds import ZIP

FORMATTED_ENDINGS = (".docx", ".odt")


def read_document(
    data: bytes, name: str, codec: str | None = None, *, is_start_enough: bool = False
) -> Contents:
    """The first format to recognise a file reads it. Plain text takes whatever is left."""
    formats: list[type[FileFormat]] = [PlainText]
    if data.startswith(ZIP):  # only then is the XML library worth loading
        from spellgui.documents.docx.package import Docx
        from spellgui.documents.odt.package import Odt

        formats[:0] = Odt, Docx
    own = next(each for each in formats if each.recognises(data, name))
    contents = (own.read_start if is_start_enough else own.read)(data, name, codec)
    if contents.body is None and name.lower().endswith(FORMATTED_ENDINGS):
        cause = "it holds plain text, so rename it to .txt" if data else "it is empty"
        raise InputError(f"{name} is not the document that its name says: {cause}.")
    return contents


def new_package(ending: str) -> FileFormat | None:
    """An empty file of the word processor's format that has this ending, if one has."""
    if ending not in FORMATTED_ENDINGS:
        return None
    from spellgui.documents.docx.package import Docx
    from spellgui.documents.odt.package import Odt

    return Docx() if ending == Docx.ending else Odt()
