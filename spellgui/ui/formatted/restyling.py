"""Changes the emphasis of text and the shapes of paragraphs."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QTextBlock, QTextCursor, QTextDocument

from spellgui.documents.formatted.lists import new_numbering
from spellgui.documents.formatted.model import (
    LIST_LEVELS,
    NUMBERS,
    Paragraph,
    Piece,
    Range,
    RangeKind,
    Shape,
)
from spellgui.ui.formatted.formats import Formats, flow_of
from spellgui.ui.formatted.selections import blocks_between, cursor_between, selected_spans


class Restyling:
    def __init__(self, document: QTextDocument, formats: Formats) -> None:
        self._document = document
        self._formats = formats

    def has_emphasis(self, cursor: QTextCursor, name: str, value: int = True) -> bool:
        """Whether all that can be edited of the selection has it."""
        shown = (p.look.over(each.setting.base) for _, _, p, each in self._selected_text(cursor))
        has = (getattr(look, name) == value for look in shown)
        return next(has, False) and all(has)

    def emphasise(self, cursor: QTextCursor, name: str, value: int) -> bool:
        return self.change_pieces(cursor, partial(emphasised, name=name, value=value))

    def has_text(self, cursor: QTextCursor) -> bool:
        return any(self._selected_text(cursor, has_objects=True))

    def change_pieces(
        self,
        cursor: QTextCursor,
        change: Callable[[Piece, Paragraph], Piece],
        *,
        has_objects: bool = False,
    ) -> bool:
        """Says whether there was anything to change."""
        selected = list(self._selected_text(cursor, has_objects=has_objects))
        cursor.beginEditBlock()
        for start, end, piece, paragraph in selected:
            made = self._formats.of_piece(change(piece, paragraph), paragraph)
            cursor_between(self._document, start, end).setCharFormat(made)
        cursor.endEditBlock()
        return bool(selected)

    def selected_blocks(self, cursor: QTextCursor) -> Iterator[QTextBlock]:
        """Those that can be edited. A selection up to the start of one leaves it out."""
        for start, end in selected_spans(cursor):
            for block in blocks_between(self._document, start, end):
                is_open = flow_of(block) and not is_locked(self._formats.without_text(block))
                if is_open and (start == end or block.position() < end):
                    yield block

    def change(self, block: QTextBlock, changes: dict[str, int | str]) -> None:
        """Fields of its shape, or its `listing`, or by how much its `depth` changes.

        An item goes on with a like list above it.
        """
        old = self._formats.without_text(block)
        shape = old.shape._replace(align=str(changes.get("align", old.shape.align)))
        shape = shape._replace(starts_page=bool(changes.get("starts_page", shape.starts_page)))
        if "style" in changes or "heading" in changes:
            shape = shape._replace(style=str(changes.get("style", "")))
            changes = {"heading": 0} | changes
        if "depth" in changes and shape.numbering:
            depth = max(0, min(shape.depth + int(changes["depth"]), LIST_LEVELS - 1))
            numbering = shape.numbering
            if not numbering.levels[depth].label:  # the file's list has no such level
                numbering = new_numbering(shape.listing)
            shape = shape._replace(numbering=numbering, depth=depth)
        if (level := int(changes.get("heading", shape.heading))) != shape.heading:
            like = self._formats.like_heading(level) if level else None
            if (like and like.numbering) or (shape.heading and shape.listing == NUMBERS):
                shape = shape._replace(
                    numbering=like and like.numbering, depth=like.depth if like else 0
                )
            starts_page = shape.starts_page or bool(like and like.starts_page)
            shape = shape._replace(heading=level, starts_page=starts_page)
        if (listing := str(changes.get("listing", shape.listing))) != shape.listing:
            above = self._formats.without_text(block.previous())
            goes_on = (above.flow, above.shape.listing, above.shape.heading) == (
                old.flow,
                listing,
                0,
            )
            like = (
                above.shape
                if goes_on
                else Shape(numbering=new_numbering(listing) if listing else None)
            )
            shape = shape._replace(numbering=like.numbering, depth=like.depth)
        self.reshape(block, shape)

    def reshape(self, block: QTextBlock, shape: Shape, source: int | None = None) -> None:
        """Within an edit block. With another `source`, it takes the style of that."""
        formats, cursor = self._formats, QTextCursor(block)
        old = formats.without_text(block)
        new = formats.settled(
            replace(old, shape=shape, source=old.source if source is None else source)
        )
        if new != old:
            cursor.setBlockFormat(formats.of_paragraph(new))
        if (shape.heading, new.setting.base) != (old.shape.heading, old.setting.base):
            self.refresh(block)
            cursor.mergeBlockCharFormat(formats.of_piece(Piece(""), new))

    def end_with(self, block: QTextBlock, ending: tuple[Range, ...]) -> None:
        if (old := self._formats.without_text(block)).ending != ending:
            QTextCursor(block).setBlockFormat(
                self._formats.of_paragraph(replace(old, ending=ending))
            )

    def refresh(self, block: QTextBlock) -> None:
        """Show the text as its paragraph has it, after either has changed."""
        paragraph = self._formats.without_text(block)
        for start, end, piece in list(self._formats.placed_pieces(block)):
            made = self._formats.of_piece(piece, paragraph)
            cursor = cursor_between(self._document, start, end)
            if cursor.charFormat() != made:
                cursor.setCharFormat(made)

    def _selected_text(
        self, cursor: QTextCursor, *, has_objects: bool = False
    ) -> Iterator[tuple[int, int, Piece, Paragraph]]:
        """An object only as a whole."""
        for first, last in selected_spans(cursor):
            for block in blocks_between(self._document, first, last):
                paragraph = self._formats.without_text(block)
                for start, end, piece in self._formats.placed_pieces(block):
                    is_open = paragraph.flow and not (is_locked(piece) or is_locked(paragraph))
                    if is_open and max(start, first) < min(end, last):
                        if not piece.object:
                            yield max(start, first), min(end, last), piece, paragraph
                        elif has_objects:
                            yield start, end, piece, paragraph


def emphasised(piece: Piece, paragraph: Paragraph, name: str, value: int) -> Piece:
    """Off has to be said only against a style that has it on."""
    own = value if value or getattr(paragraph.setting.base, name) else None
    return piece._replace(look=piece.look._replace(**{name: own}))  # type: ignore[arg-type]


def is_locked(text: Piece | Paragraph) -> bool:
    ranges = text.ranges if isinstance(text, Piece) else text.setting.ranges
    return any(each.kind is RangeKind.LOCKED for each in ranges)
