"""Fills an empty QTextDocument with paragraphs, and with the tables around them."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, chain, groupby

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
from spellgui.ui.formatted.selections import cursor_between

# Qt wants a block on each side of a table, and one in each cell, also where the file has none.
FILLER = Paragraph(flow=0)
_LARGEST_MERGED_TABLE = 4_000  # Qt goes through a whole table for each cell merged
_PORTION, _PIECE = 6_000, 30  # in characters, of which so many take as long as a piece does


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

    def append(self, paragraphs: Iterable[Paragraph]) -> list[Paragraph]:
        """One of their `portions`. Returns the paragraph of each new block."""
        cursor, first = QTextCursor(self._document), self._document.blockCount()
        cursor.movePosition(QTextCursor.MoveOperation.End)
        cursor.beginEditBlock()
        self._fill(QTextCursor(cursor), paragraphs, 0, is_block_free=False)
        cursor.endEditBlock()
        return [self._built.get(n, FILLER) for n in range(first, self._document.blockCount())]

    def replace(self, old: Sequence[Paragraph], new: Iterable[Paragraph]) -> None:
        """Within an edit block. `old` has the paragraph of each block. What is the same stays."""
        had, has = _units(old), _units(_with_labels(new))
        starts = [0, *accumulate(map(len, had))]
        old_keys, new_keys = ([_key(unit) for unit in units] for units in (had, has))
        if old_keys[0] != new_keys[0]:  # then neither is matched, for Qt always has a first block
            old_keys[0], new_keys[0] = "old", "new"
        hunks = SequenceMatcher(None, old_keys, new_keys, autojunk=False).get_opcodes()
        for kind, first, end, new_first, new_end in reversed(hunks):
            if kind != "equal":
                self._replace_blocks(starts[first], starts[end], chain(*has[new_first:new_end]))

    def _replace_blocks(self, first: int, end: int, paragraphs: Iterable[Paragraph]) -> None:
        above, last = (self._document.findBlockByNumber(n - 1) for n in (first, end))
        start = above.position() + above.length() - 1 if first else 0
        kept = above.blockFormat() if first else self._formats.of_paragraph(FILLER)
        cursor = cursor_between(self._document, start, last.position() + last.length() - 1)
        cursor.removeSelectedText()
        cursor.setBlockFormat(kept)
        self._fill(cursor, paragraphs, 0, is_block_free=not first)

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
                self._add_paragraph(cursor, paragraph, is_block_free)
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


def portions(paragraphs: Iterable[Paragraph]) -> Iterator[list[Paragraph]]:
    """To be appended between keys. They grow, since Qt goes through all the text for each."""
    portion: list[Paragraph] = []
    size, limit = 0, _PORTION
    for each in _with_labels(paragraphs):
        portion.append(each)
        size += len(each.text) + _PIECE * (1 + len(each.pieces))
        if size >= limit and not each.setting.cells:
            yield portion
            portion, size, limit = [], 0, limit + limit // 300
    if portion:
        yield portion


def _units(paragraphs: Iterable[Paragraph]) -> list[list[Paragraph]]:
    """Qt ties a table to the blocks on its two sides, so those are replaced only together."""
    units: list[list[Paragraph]] = []
    for each in paragraphs:
        if units and (any(p.setting.cells or p == FILLER for p in (units[-1][-1], each))):
            units[-1].append(each)
        else:
            units.append([each])
    return units


def _key(unit: list[Paragraph]) -> object:
    return tuple((each, each.setting[:4]) for each in unit if each != FILLER)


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
