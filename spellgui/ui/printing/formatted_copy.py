"""A formatted text as it goes on paper."""

from dataclasses import replace

from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextBlock, QTextBlockFormat, QTextCursor, QTextDocument, QTextOption

from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import ObjectKind, Paragraph, Piece
from spellgui.documents.formatted.notes import note_labels, objects_in
from spellgui.ui.formatted.builder import Builder
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.formats import Formats
from spellgui.ui.formatted.pictures import load_picture, resource_name

_ONLY_NAMED = (
    ObjectKind.FORMULA,
    ObjectKind.CHART,
    ObjectKind.DRAWING,
    ObjectKind.SYMBOL,
    ObjectKind.EMBEDDED,
)


def formatted_copy(document: FormattedDocument) -> QTextDocument:
    """Without the headers and footers, which belong in the margins."""
    every, copy = document.contents(), QTextDocument()
    labels = map(" ".join, zip(note_labels(every), labels_of(every), strict=True))
    labelled = zip(every, map(str.strip, labels), strict=True)
    kept = [each for each in labelled if each[0].setting.story not in ("Headers", "Footers")]
    copy.setUndoRedoEnabled(False)
    formats = Formats(document.body.paragraphs, shades_objects=False)
    built = Builder(copy, formats).build(_on_paper(*each) for each in kept)
    own = (number for number, each in enumerate(built) if each.flow or each.source)
    for number, (paragraph, label) in zip(own, kept, strict=True):
        if label:
            _hang_label(copy.findBlockByNumber(number))
        for place, piece in enumerate(paragraph.pieces):
            if _is_page_break(piece):
                is_before = place == 0 and len(paragraph.pieces) > 1
                _start_page(copy.findBlockByNumber(number + (not is_before)))
    for number, picture in enumerate(formats.pictures.values):
        image = load_picture(picture, document.read_part)
        copy.addResource(
            QTextDocument.ResourceType.ImageResource, QUrl(resource_name(number)), image
        )
    return copy


def only_named(document: FormattedDocument) -> list[ObjectKind]:
    """What the file has, and the editor cannot draw."""
    return [each.kind for each in objects_in(document.contents()) if each.kind in _ONLY_NAMED]


def _on_paper(paragraph: Paragraph, label: str) -> Paragraph:
    pieces = [piece for piece in paragraph.pieces if not _is_page_break(piece)]
    return replace(paragraph, pieces=(*[Piece(f"{label}\t")] * bool(label), *pieces))


def _is_page_break(piece: Piece) -> bool:
    return bool(piece.object and piece.object.kind is ObjectKind.PAGE_BREAK)


def _hang_label(block: QTextBlock) -> None:
    made, width = block.blockFormat(), block.document().indentWidth()
    made.setTextIndent(-width)
    made.setTabPositions([QTextOption.Tab(width, QTextOption.TabType.LeftTab)])
    QTextCursor(block).setBlockFormat(made)


def _start_page(block: QTextBlock) -> None:
    if block.isValid():
        made = QTextBlockFormat()
        made.setPageBreakPolicy(QTextBlockFormat.PageBreakFlag.PageBreak_AlwaysBefore)
        QTextCursor(block).mergeBlockFormat(made)
