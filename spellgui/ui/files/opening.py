"""Makes the document for what a file or a recovery copy holds."""

from contextlib import suppress
from pathlib import Path

from spellgui.documents.document_file import DocumentFile
from spellgui.documents.file_format import Body, Contents, FileFormat
from spellgui.documents.formatted.model import Paragraph
from spellgui.documents.formatted.page_setup import decode_setup
from spellgui.documents.plain_text import PlainText
from spellgui.documents.reading import new_package, read_document
from spellgui.errors import InputError
from spellgui.storage.encoding import Encoding
from spellgui.storage.recovery import Draft
from spellgui.text.masks import MARKUPS
from spellgui.ui.editor.document import Document
from spellgui.ui.editor.plain_document import plain_document


def document_of(contents: Contents) -> Document:
    if contents.body is not None:
        from spellgui.ui.formatted.document import FormattedDocument

        document = FormattedDocument(contents.body)
        document.is_loading = contents.read_whole is not None
        return document
    return plain_document(contents.text, contents.markup)


def recovered(draft: Draft, original: bytes) -> tuple[Document, DocumentFile]:
    """A formatted text that no longer fits its file comes back untitled, and leaves that alone."""
    path = Path(draft.path) if draft.path else None
    file = DocumentFile(path, PlainText(Encoding(draft.codec, draft.bom)), draft.digest)
    if draft.ending:
        with suppress(ValueError):
            return _recovered_formatted(draft, original, file)
        file = DocumentFile()
    markup = draft.markup if draft.markup in MARKUPS else "plain"
    return document_of(Contents(draft.text, markup, file.format)), file


def _recovered_formatted(
    draft: Draft, original: bytes, file: DocumentFile
) -> tuple[Document, DocumentFile]:
    from spellgui.documents.formatted.detaching import detached
    from spellgui.documents.formatted.drafts import decode_paragraphs
    from spellgui.documents.formatted.package import OfficePackage
    from spellgui.ui.formatted.document import FormattedDocument

    def paragraphs_of(own: FileFormat) -> list[Paragraph]:
        if draft.version < 4 and isinstance(own, OfficePackage):
            return own.paragraphs_from_release(draft.paragraphs)
        return decode_paragraphs(draft.paragraphs)

    if (package := new_package(draft.ending)) is None:
        raise ValueError
    setup = decode_setup(draft.page_setup)
    if draft.has_original:
        with suppress(InputError):
            contents = read_document(original, f"original{draft.ending}")
            contents.format.write(paragraphs := paragraphs_of(contents.format))
            file.format = contents.format
            body = contents.body or Body()
            if draft.version >= 4:
                body = body._replace(tracks_changes=draft.is_tracking)
            return FormattedDocument(body, paragraphs, setup), file
        file = DocumentFile()
    file.format = package
    body = Body(tracks_changes=draft.is_tracking)
    return FormattedDocument(body, detached(paragraphs_of(package)), setup), file
