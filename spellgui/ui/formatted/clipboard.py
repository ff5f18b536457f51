"""Text that is moved within its document takes along all that it belongs to."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QTextCursor

from spellgui.documents.formatted.detaching import detached, losses
from spellgui.documents.formatted.drafts import decode_paragraphs, encode_paragraphs
from spellgui.documents.formatted.html import as_html
from spellgui.documents.formatted.model import (
    CHANGES,
    NOTE_STORIES,
    ObjectKind,
    Paragraph,
    Piece,
    RangeKind,
    joined,
    new_key,
)
from spellgui.documents.formatted.notes import marks_of, objects_in, with_new_keys
from spellgui.documents.formatted.review import keys_in
from spellgui.documents.formatted.tables import in_cells
from spellgui.documents.formatted.text import as_text
from spellgui.ui.formatted.document import FormattedDocument
from spellgui.ui.formatted.importing import Pasted, pasted_paragraphs

# As they are in their document, and as any other can take them.
_OWN, _DETACHED = "application/x-spellgui-paragraphs", "application/x-spellgui-detached"
_NOT_PASTED = frozenset(
    {
        "the merging of cells",
        "tables in notes",
        ObjectKind.FORMULA,
        ObjectKind.CHART,
        ObjectKind.DRAWING,
        ObjectKind.SYMBOL,
        ObjectKind.EMBEDDED,
        ObjectKind.PAGE_BREAK,
    }
)
_NOT_COPIED = (ObjectKind.CHART, ObjectKind.DRAWING, ObjectKind.TEXT_BOX, ObjectKind.EMBEDDED)


def copy_into(data: QMimeData, document: FormattedDocument, cursor: QTextCursor) -> None:
    selected, bare = document.selection(cursor)
    document.copy_key = new_key()
    data.setText(as_text(bare, has_addresses=False))
    data.setHtml(as_html(bare))
    own = f"{document.identity} {document.copy_key} {encode_paragraphs(selected)}"
    lost = ",".join(name for name in losses(selected, frozenset()) if name in _NOT_PASTED)
    data.setData(_OWN, own.encode())
    data.setData(_DETACHED, f"{lost}\n{encode_paragraphs(bare)}".encode())


def from_elsewhere(data: QMimeData) -> Pasted:
    lost, _, encoded = bytes(data.data(_DETACHED).data()).decode(errors="replace").partition("\n")
    try:
        paragraphs = decode_paragraphs(encoded)
    except ValueError:
        return pasted_paragraphs(data)
    keys = [each.key for each in objects_in(paragraphs)]
    return Pasted(
        detached(with_new_keys(paragraphs, keys)), [name for name in lost.split(",") if name]
    )


def paragraphs_for(data: QMimeData, document: FormattedDocument, cursor: QTextCursor) -> Pasted:
    here = document.formats.without_text(document.findBlock(cursor.selectionStart()))
    paragraphs, lost = _paragraphs_for(data, document, here)
    depth = max((len(each.setting.cells) for each in paragraphs), default=0)
    if depth and not document.editing.takes_tables(cursor, depth):
        return Pasted([in_cells(each, ()) for each in paragraphs], [*lost, "tables"])
    return Pasted(paragraphs, lost)


def _paragraphs_for(data: QMimeData, document: FormattedDocument, here: Paragraph) -> Pasted:
    with suppress(ValueError):
        identity, key, encoded = bytes(data.data(_OWN).data()).decode().split(" ", 2)
        if identity == document.identity:
            copied = [document.formats.settled(each) for each in decode_paragraphs(encoded)]
            owners = {each.key for each in objects_in(copied)}
            if any(
                _is_of_one_part(each, here) for each in copied if each.setting.owner not in owners
            ):
                is_move = key == str(document.cuts.key) and not document.is_tracking
                return _OwnPaste(document, here, is_move=is_move).of(copied)
    paragraphs, lost = from_elsewhere(data)
    if here.setting.story and marks_of(paragraphs):  # a note cannot be there
        return Pasted(detached(paragraphs, has_notes=False), [*lost, "notes"])
    return Pasted(paragraphs, lost)


class _OwnPaste:
    """What is still in the document stays where it is, and is copied if it can be."""

    def __init__(self, document: FormattedDocument, here: Paragraph, *, is_move: bool) -> None:
        self._document, self._here, self._is_move = document, here, is_move
        self._present = keys_in(document.contents())
        self._lost: dict[str, None] = {}

    def of(self, copied: list[Paragraph]) -> Pasted:
        made: list[Paragraph] = []
        owners: set[int] = set()
        for each in copied:
            if is_owned := each.setting.owner in owners:
                setting = each.setting
            else:  # also the words of a text box that could not be copied
                cells = each.setting.cells
                if not _is_of_one_part(each, self._here):
                    cells = tuple(cell._replace(like=0) for cell in cells)
                rows = (e for e in each.setting.ranges if e.kind in CHANGES and self._is_move)
                setting = each.setting._replace(story="", owner=0, cells=cells, ranges=tuple(rows))
            is_own = bool(each.flow) and (is_owned or _is_of_one_part(each, self._here))
            pieces = joined(self._piece(p) if is_own else self._bare(p, each) for p in each.pieces)
            source = self._source(each.source) * is_own
            made.append(
                replace(
                    each,
                    pieces=pieces,
                    source=source,
                    setting=setting,
                    ending=each.ending * (is_own and self._is_move),
                )
            )
            owners.update(own.key for own in objects_in(made[-1:]))
        return Pasted(with_new_keys(made, owners & self._present), list(self._lost))

    def _source(self, source: int) -> int:
        return source if self._is_move else -abs(source)

    def _piece(self, piece: Piece) -> Piece:
        own = piece.object
        if own and piece.deletion and (own.key in self._present or not self._is_move):
            return Piece("")
        if own and own.kind in _NOT_COPIED and own.key in self._present:
            return self._bare(piece, Paragraph())
        ranges = tuple(
            each
            for each in piece.ranges
            if each.kind is RangeKind.LINK
            or (
                self._is_move if each.kind is RangeKind.INSERTION else each.key not in self._present
            )
        )
        return piece._replace(
            source=piece.source if own else self._source(piece.source), ranges=ranges
        )

    def _bare(self, piece: Piece, paragraph: Paragraph) -> Piece:
        if piece.object and not (piece.picture or piece.deletion):
            self._lost[piece.object.kind] = None
        alone = [in_cells(replace(paragraph, pieces=(piece,)), ())]
        (bare,) = detached(alone, self._document.read_part, has_notes=False)
        return bare.pieces[0] if bare.pieces else Piece("")


def _is_of_one_part(paragraph: Paragraph, here: Paragraph) -> bool:
    """Else its links and pictures would mean nothing here."""
    story = paragraph.setting.story
    is_one_story = story == here.setting.story and story in ("", *NOTE_STORIES.values())
    return is_one_story or paragraph.flow == here.flow
