"""Fills an empty QTextDocument with paragraphs, and with the tables around them."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from PySide6.QtGui import (
    QColor,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextLength,
    QTextTableFormat,
)

from spellgui.documents.formatted.model import InlineObject, Look, ObjectKind, Paragraph, Piece
from spellgui.ui.editor.document import insert_verbatim
from spellgui.ui.formatted.formats import Formats

# Qt wants a block on each side of a table, and one in each cell, also where the file has none.
FILLER = Paragraph(flow=0)
_LARGEST_MERGED_TABLE = 4_000  # Qt goes through a whole table for each cell merged


class Builder:
    def __init__(self, document: QTextDocument, formats: Formats) -> None:
        self._document = document
        self._formats = formats
        self._built: dict[int, Paragraph] = {}

    def build(self, paragraphs: Iterable[Paragraph]) -> list[Paragraph]:
        """Returns the paragraph of each block."""
        cursor = QTextCursor(self._document)
        cursor.beginEditBlock()
        self._fill(QTextCursor(cursor), _with_labels(paragraphs), 0)
        cursor.endEditBlock()
        return [self._built.get(number, FILLER) for number in range(self._document.blockCount())]

    def append(self, cursor: QTextCursor, paragraphs: Iterable[Paragraph]) -> None:
        """Below the cursor's block, which it must be at the end of."""
        self._fill(cursor, _with_labels(paragraphs), 0, is_block_free=False)

    def _fill(
        self,
        cursor: QTextCursor,
        paragraphs: Iterable[Paragraph],
        depth: int,
        *,
        is_block_free: bool = True,
    ) -> None:
        def table_of(paragraph: Paragraph) -> int:
            cells = paragraph.setting.cells
            return cells[depth].table if len(cells) > depth else 0

        for table, own in groupby(paragraphs, table_of):
            if table:
                self._add_table(cursor, list(own), depth)
                is_block_free = True
                continue
            for paragraph in own:
                # The body always ends in a block, so that all below that can be built again.
                is_label = not (paragraph.flow or paragraph.source)
                self._add_paragraph(cursor, paragraph, is_block_free and not is_label)
                is_block_free = False

    def _add_table(self, cursor: QTextCursor, paragraphs: list[Paragraph], depth: int) -> None:
        rows, columns = paragraphs[0].setting.cells[depth].size
        table = cursor.insertTable(rows, columns, _table_format(columns))
        cells = [(c, list(own)) for c, own in groupby(paragraphs, lambda p: p.setting.cells[depth])]
        for cell, _ in cells:
            if cell.span > 1 and rows * columns <= _LARGEST_MERGED_TABLE:
                table.mergeCells(cell.row, cell.column, 1, cell.span)
        for cell, own in cells:
            self._fill(table.cellAt(cell.row, cell.column).firstCursorPosition(), own, depth + 1)
        cursor.setPosition(table.lastPosition() + 1)

    def _add_paragraph(self, cursor: QTextCursor, paragraph: Paragraph, is_free: bool) -> None:
        formats = self._formats
        block = formats.of_paragraph(paragraph)
        # What is typed into the paragraph once it has been emptied is like its first text.
        first = next((p for p in paragraph.pieces if not (p.object or p.look.link)), Piece(""))
        if is_free:
            cursor.setBlockFormat(block)
            cursor.mergeBlockCharFormat(formats.of_piece(first, paragraph))
        else:
            cursor.insertBlock(block, formats.of_piece(first, paragraph))
        self._built[cursor.blockNumber()] = paragraph
        for piece in paragraph.pieces:
            insert_verbatim(cursor, piece.text, formats.of_piece(piece, paragraph))


def _with_labels(paragraphs: Iterable[Paragraph]) -> Iterator[Paragraph]:
    """Notes, headers and the like follow the body, each kind under its name."""
    for story, own in groupby(paragraphs, lambda paragraph: paragraph.setting.story):
        if story:
            label = Piece(story, look=Look(bold=True), object=InlineObject(ObjectKind.LABEL))
            yield Paragraph((label,), flow=0)
        yield from own


def _table_format(columns: int) -> QTextTableFormat:
    made = QTextTableFormat()
    made.setBorder(1)
    made.setBorderCollapse(True)
    made.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    made.setBorderBrush(QColor("#8f9298"))
    made.setCellPadding(5)
    made.setCellSpacing(0)
    made.setBottomMargin(10)
    percent = QTextLength.Type.PercentageLength
    made.setWidth(QTextLength(percent, 100))
    made.setColumnWidthConstraints([QTextLength(percent, 100 / columns)] * columns)
    return made
