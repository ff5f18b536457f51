"""Inserts and removes text, around all that the file needs to keep."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate, takewhile

from PySide6.QtGui import QTextBlock, QTextCharFormat, QTextCursor, QTextDocument

from spellgui.documents.formatted.model import (
    CARRIED,
    CONTROLS,
    DEEPEST_TABLE,
    LINE_BREAK,
    NO_WIDTH,
    NOTE_STORIES,
    Paragraph,
    Piece,
    Range,
    RangeKind,
    Shape,
)
from spellgui.documents.formatted.notes import owned_by
from spellgui.documents.formatted.review import deletion_of, lines_of, signed
from spellgui.text.spans import shared_ends
from spellgui.text.utf16 import unit_length
from spellgui.ui.editor.document import begin_edit, insert_verbatim
from spellgui.ui.formatted.formats import Formats, flow_of
from spellgui.ui.formatted.restyling import Restyling, is_locked
from spellgui.ui.formatted.selections import blocks_between, cursor_between, selected_spans

_BORDER = "the edge of a table cell, a note or a section"

_NOT_JOINED = (RangeKind.INSERTION, RangeKind.PROMPT)
_WORDS = re.compile(f"(?s)[\\w{NO_WIDTH}]+|.")

Span = tuple[int, int]
Line = str | Paragraph


class Editing:
    """`refuse` is told whenever something protected stood in the way."""

    def __init__(
        self, document: QTextDocument, formats: Formats, refuse: Callable[[str], object]
    ) -> None:
        self._document = document
        self._formats = formats
        self._restyling = Restyling(document, formats)
        self._tell = refuse
        self.author = ""  # under whose name edits are recorded, if they are
        self.notes: Sequence[
            Paragraph
        ] = ()  # as they were before this edit, for a deletion to hold
        self.has_prompts = False
        self.continues_step = False  # of Undo, as the second half of a drag does
        self._typed_until = -1  # where the last text ended that was typed over a selection

    def is_free(self, cursor: QTextCursor) -> bool:
        """Whether Qt can be left to remove the selection: ordinary text of one paragraph."""
        start, end = cursor.selectionStart(), cursor.selectionEnd()
        block = self._document.findBlock(start)
        if self.author or not block.contains(end) or self._removable([(start, end)])[1]:
            return False
        return not any(piece.object for piece in self.pieces_between(start, end))

    def is_correctable(self, cursor: QTextCursor) -> bool:
        start, end = cursor.selectionStart(), cursor.selectionEnd()
        if (
            not cursor.block().contains(start)
            or self._removable([(start, end)])[1]
            or self.obstacle_at(end)
        ):
            return False
        return all(piece.deletion or not piece.object for piece in self.pieces_between(start, end))

    def takes_tables(self, cursor: QTextCursor, depth: int = 1) -> bool:
        """So many within each other, where the selection starts."""
        block = self._document.findBlock(start := cursor.selectionStart())
        setting = self._formats.without_text(block).setting
        ranges = setting.ranges + self._piece_before(start).ranges * (start > block.position())
        is_free = not any(each.kind in (*CONTROLS, RangeKind.LOCKED) for each in ranges)
        is_in_note = setting.story in NOTE_STORIES.values()
        return is_free and not is_in_note and len(setting.cells) + depth <= DEEPEST_TABLE

    def pieces_between(self, start: int, end: int) -> list[Piece]:
        """Each whole, though only some of it may be there."""
        return [
            piece
            for block in blocks_between(self._document, start, end)
            for first, last, piece in self._formats.placed_pieces(block)
            if start < last and first < end
        ]

    def object_at(self, start: int, end: int) -> Span | None:
        """The one that these are in."""
        placed = self._formats.placed_pieces(self._document.findBlock(start))
        return next(
            (
                (a, b)
                for a, b, piece in placed
                if piece.object and not piece.deletion and a < end and start < b
            ),
            None,
        )

    def obstacle_at(self, position: int) -> str:
        """What keeps text from being inserted there, if anything does."""
        block = self._document.findBlock(position)
        if whole := self._obstacle_in(block):
            return whole
        if not block.position() < position < block.position() + block.length() - 1:
            return ""
        before = self._piece_before(position)
        if is_locked(before) and is_locked(self._piece_before(position + 1)):
            return RangeKind.LOCKED
        is_inside = before.object and before == self._piece_before(position + 1)
        return before.object.kind if before.object and is_inside else ""

    def piece_to_type(self, cursor: QTextCursor, text: str = "") -> Piece:
        """Like the text before the caret, but the writer's own, and in no range that ends there.

        A link goes on only to the end of its word, and a control to the end of the line.
        """
        piece, position = self._formats.piece(cursor.charFormat()), cursor.position()
        if not (piece.object or piece.look.link or piece.ranges):
            return piece._replace(source=-abs(piece.source))
        is_between = not (cursor.atBlockStart() or cursor.atBlockEnd())
        after = self._piece_before(position + 1) if is_between else Piece("")
        goes_on = not cursor.atBlockStart() and (after.look.link or text[:1].isalnum())
        ranges = [
            each
            for each in piece.ranges
            if not (each.side or each.kind in _NOT_JOINED)
            and (
                each in after.ranges
                or position == self._typed_until
                or each.kind is RangeKind.LINK
                or (each.kind in CONTROLS and not is_locked(piece) and cursor.block().length() > 1)
            )
        ]
        if piece.object or (piece.look.link and not goes_on):
            placed = self._formats.placed_pieces(cursor.block())
            ordinary = [
                p for _, end, p in placed if end <= position and not (p.object or p.look.link)
            ]
            piece = ordinary[-1] if ordinary else Piece("")
            ranges = [each for each in ranges if each.kind is not RangeKind.LINK]
        return Piece("", -abs(piece.source), piece.look, None, tuple(ranges))

    def insert(self, cursor: QTextCursor, lines: Sequence[Line]) -> None:
        """Replace the selection. A string takes the formatting that it finds there."""
        if self.has_prompts and any(lines) and not cursor.hasSelection():
            self._select_prompt(cursor)
        is_one_step = cursor.hasSelection() or len(lines) > 1 or not isinstance(lines[0], str)
        if is_one_step:  # but Qt joins single letters into one step only outside an edit block
            begin_edit(cursor, joins=self.continues_step)
        like = self._remove(cursor) if cursor.hasSelection() else None
        if any(lines) or len(lines) > 1:
            self.leave_filler(cursor)
            if obstacle := self.obstacle_at(cursor.position()):
                self._refuse(obstacle)
            else:
                first = lines[0] if isinstance(lines[0], str) else ""
                goes_on = len(lines) == 1 and (like or cursor.position() == self._typed_until)
                self._insert(cursor, lines, like or self.piece_to_type(cursor, first))
                self._typed_until = cursor.position() if goes_on else -1
        if is_one_step:
            cursor.endEditBlock()

    def join(self, position: int) -> None:
        """Remove the end of a paragraph. Its two sides may be cells, which no cursor can select."""
        spans, kept = self._removable([(position, position + 1)], keeps_deletions=bool(self.author))
        if kept:
            self._refuse(kept)
            return
        cursor = cursor_between(self._document, position, position)
        cursor.beginEditBlock()
        for span in spans:
            self._delete(*span)
        cursor.endEditBlock()

    def correct(self, start: int, end: int, text: str) -> None:
        """Within an edit block. The words and the letters that stay keep their own formatting."""
        if len({each.look for each in self.pieces_between(start, end) if not each.deletion}) < 2:
            self._correct(start, end, text)
            return
        old = _WORDS.findall(cursor_between(self._document, start, end).selectedText())
        new, places = _WORDS.findall(text), list(accumulate(map(unit_length, old), initial=start))
        for kind, a, b, c, d in reversed(SequenceMatcher(None, old, new, False).get_opcodes()):
            if kind != "equal":
                self._correct(places[a], places[b], "".join(new[c:d]))

    def _correct(self, start: int, end: int, text: str) -> None:
        old = cursor_between(self._document, start, end).selectedText()
        head, tail = shared_ends(old, text)
        if old and head + tail == len(old):  # a new letter is like its neighbour in the word
            head, tail = (head - 1, tail) if head else (head, tail - 1)
        first, last = start + unit_length(old[:head]), end - unit_length(old[len(old) - tail :])
        # Rejecting a change must not leave some letters of a word behind, nor take ours along.
        is_whole = bool(self.author) or any(
            p.deletion or p.is_in(RangeKind.INSERTION) for p in self.pieces_between(start, end)
        )
        start, end = (start, end) if is_whole else (first, last)
        cursor = cursor_between(self._document, end, end)
        like = model = self.piece_to_type(cursor, text)
        if replaced := [p for p in self.pieces_between(start, end) if old and not p.deletion]:
            ranges = dict.fromkeys(
                r for p in replaced for r in p.ranges if r.side or p is replaced[0]
            )
            like = Piece("", ranges=tuple(each for each in ranges if each.kind not in _NOT_JOINED))
            model = next(
                (p for p in self.pieces_between(first, last) if not p.deletion), replaced[0]
            )
        before, after = (
            next(self._formats.paragraphs_between(self._document, *span)).pieces
            for span in ((start, first), (last, end))
        )
        pieces = *before, model._replace(text=text[head : len(text) - tail]), *after
        for piece in (each for each in pieces if each.text and not each.deletion):
            own = like._replace(source=-abs(piece.source) if is_whole else piece.source)
            self._insert(cursor, piece.text.split("\n"), own._replace(look=piece.look))
        # Removal comes last: Qt would merge the next typed letters into a closing insertion.
        for span in reversed(self._removable([(start, end)], keeps_deletions=True)[0]):
            self._delete(*span)

    def _insert(self, cursor: QTextCursor, lines: Sequence[Line], like: Piece) -> None:
        formats = self._formats
        if cursor.position() < (start := self._end_of_deleted_lines(cursor.block())):
            cursor.setPosition(start)
        paragraph = around = formats.without_text(cursor.block())
        is_taken, ours = not cursor.atBlockStart(), self._insertion_at(cursor)
        if len(lines) > 1:
            lines = self._within_control(cursor, lines, like)
        for number, line in enumerate(lines):
            if number:
                links = tuple(each for each in like.ranges if each.kind is RangeKind.LINK)
                like, above = like._replace(ranges=links), lines[number - 1]
                ending = ours or (() if isinstance(above, str) else above.ending)
                self._split(cursor, formats.of_piece(like, paragraph), ending)
                around = replace(around, shape=around.shape._replace(starts_page=False))
            if not isinstance(line, str):
                # A pasted paragraph brings its style, unless it runs into text that was there.
                has_rest = number == len(lines) - 1 and not (cursor.atBlockEnd() and line.pieces)
                is_plain = line.shape == Shape() and not line.source
                own = line if line.source else replace(around, shape=line.shape)
                if (
                    has_rest
                    or (is_taken and not number)
                    or (is_plain and not (number and around.shape.heading))
                ):
                    own = around
                self._restyling.reshape(cursor.block(), own.shape, own.source)
            elif number and paragraph.shape.heading and cursor.atBlockEnd():
                like = Piece("")
                self._restyling.reshape(cursor.block(), self._shape_below_heading(cursor.block()))
            if number or not isinstance(line, str):
                paragraph = formats.without_text(cursor.block())
            for piece in _pieces(line, like):
                own_piece = piece._replace(ranges=piece.ranges + ours) if ours else piece
                insert_verbatim(cursor, piece.text, formats.of_piece(own_piece, paragraph))

    def _split(self, cursor: QTextCursor, like: QTextCharFormat, ending: tuple[Range, ...]) -> None:
        """`ending` is that of the new end. The one that was there stays with the text before it."""
        old = self._formats.without_text(cursor.block())
        first, second = (
            (old.ending, ()) if cursor.atBlockEnd() and not ending else (ending, old.ending)
        )
        cursor.insertBlock(cursor.blockFormat(), like)
        if first or second or old.shape.starts_page:
            self._restyling.end_with(cursor.block().previous(), first)
            self._restyling.end_with(cursor.block(), second)
            self._restyling.change(cursor.block(), {"starts_page": False})

    def _insertion_at(self, cursor: QTextCursor) -> tuple[Range, ...]:
        """What records the text that comes there. It goes on with the text before it."""
        if not self.author:
            return ()
        before = self._piece_before(cursor.position()).ranges
        if cursor.atBlockStart():
            before = self._formats.without_text(cursor.block().previous()).ending
        own = [
            e
            for e in before
            if e.kind is RangeKind.INSERTION and e.is_new and e.author == self.author
        ]
        return (own[0] if own else signed(RangeKind.INSERTION, self.author),)

    def _select_prompt(self, cursor: QTextCursor) -> None:
        """All of the one that the cursor touches."""
        spans: dict[Range, Span] = {}
        for start, end, piece in self._formats.placed_pieces(cursor.block()):
            for own in (each for each in piece.ranges if each.kind is RangeKind.PROMPT):
                spans[own] = spans.get(own, (start,))[0], end
        for start, end in spans.values():
            if start <= cursor.position() <= end:
                cursor.setPosition(start)
                cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
                return

    def _within_control(
        self, cursor: QTextCursor, lines: Sequence[Line], like: Piece
    ) -> Sequence[Line]:
        """One that is for plain text, or is part of a paragraph, cannot hold a paragraph's end."""
        ranges: Sequence[Range] = self._formats.without_text(cursor.block()).setting.ranges
        if not (cursor.atBlockStart() or cursor.atBlockEnd()):
            sides = (self._piece_before(cursor.position() + step).ranges for step in (0, 1))
            ranges = [*ranges, *set(next(sides)).intersection(*sides)]
        kinds = {each.kind for each in ranges}
        if kinds.isdisjoint(CONTROLS):
            return lines
        gap = " " if RangeKind.ONE_LINE in kinds else LINE_BREAK
        if gap == " " and not any(lines):
            self._refuse(RangeKind.ONE_LINE)
            return [""]
        pieces = (piece for line in lines for piece in (*_pieces(gap, like), *_pieces(line, like)))
        return [Paragraph(tuple(pieces)[1:])]

    def _shape_below_heading(self, block: QTextBlock) -> Shape:
        if flow_of(block.next()) != flow_of(block):
            return Shape()
        below = self._formats.without_text(block.next()).shape
        return Shape() if below.heading or below.style else Shape(align=below.align)

    def _remove(self, cursor: QTextCursor) -> Piece | None:
        """Leaves the cursor where the first text was. Returns what that was like."""
        spans, kept = self._removable(selected_spans(cursor), keeps_deletions=bool(self.author))
        if kept:
            self._refuse(kept)
        if not spans:
            cursor.setPosition(cursor.selectionStart())
            return None
        cursor.setPosition(spans[0][0])
        removed = self.pieces_between(*spans[0])
        like = None if cursor.atBlockEnd() or not removed or removed[0].object else removed[0]
        is_one_line = len(spans) == 1 and cursor.block().contains(spans[0][1])
        for start, end in reversed(spans):
            self._delete(start, end)
        if like is None or (like.look.link and not is_one_line):
            return None
        # Words that are typed over all of a comment's words are what it is about now.
        ranges = (r for r in like.ranges if is_one_line and all(r in p.ranges for p in removed))
        own = tuple(each for each in ranges if not (each.side or each.kind in _NOT_JOINED))
        return Piece("", -abs(like.source), like.look, None, own)

    def _delete(self, start: int, end: int) -> None:
        """If changes are recorded, a deletion takes its place, with any of ours beside it."""
        if not self.author:
            self._remove_span(start, end)
            return
        document = self._document
        start -= start > document.findBlock(start).position() and self._is_own(
            self._piece_before(start)
        )
        end += document.characterAt(end) == NO_WIDTH and self._is_own(self._piece_before(end + 1))
        lines = list(self._formats.paragraphs_between(document, start, end))
        deletion = deletion_of(
            lines, owned_by(lines, self.notes), signed(RangeKind.DELETION, self.author)
        )
        cursor = cursor_between(document, start, start)
        self._remove_span(start, end)
        if deletion:
            paragraph = self._formats.without_text(cursor.block())
            insert_verbatim(cursor, deletion.text, self._formats.of_piece(deletion, paragraph))
            if start < (end := self._end_of_deleted_lines(cursor.block())):
                last = lines_of(self._piece_before(end))[-1]
                self._restyling.reshape(cursor.block(), last.shape, last.source)

    def _end_of_deleted_lines(self, block: QTextBlock) -> int:
        """Of those that it starts with. What follows is like the last of them."""
        deletions = takewhile(lambda each: each[2].deletion, self._formats.placed_pieces(block))
        return max((end for _, end, piece in deletions if lines_of(piece)[1:]), default=0)

    def _is_own(self, piece: Piece) -> bool:
        """Whether it is a deletion that the writer has made since the file was opened."""
        return bool(
            piece.deletion and piece.deletion.is_new and piece.deletion.author == self.author
        )

    def _remove_span(self, start: int, end: int) -> None:
        cursor = cursor_between(self._document, start, end)
        first, last = self._document.findBlock(start), cursor.block()
        if first == last:
            cursor.removeSelectedText()
            return
        # Two paragraphs that are joined are like the first, unless that is the one that goes.
        goes = start == first.position() and (
            not cursor.atBlockEnd() or last.length() == 1 < first.length()
        )
        kept, ending = (
            (last if goes else first).blockFormat(),
            self._formats.without_text(last).ending,
        )
        cursor.removeSelectedText()
        if cursor.blockFormat() != kept:
            cursor.setBlockFormat(kept)
        self._restyling.end_with(cursor.block(), ending)
        self._restyling.refresh(cursor.block())

    def _removable(
        self, selected: list[Span], *, keeps_deletions: bool = False
    ) -> tuple[list[Span], str]:
        """What may go of these spans, and the first thing that may not."""
        spans: list[Span] = []
        kept = ""

        def add(start: int, end: int, protected: str) -> None:
            nonlocal kept
            if start >= end:
                return
            if protected:
                kept = kept or protected
            elif spans and spans[-1][1] == start:
                spans[-1] = spans[-1][0], end
            else:
                spans.append((start, end))

        for first, last in selected:
            for block in blocks_between(self._document, first, last):
                whole = self._obstacle_in(block)
                for start, end, piece in self._formats.placed_pieces(block):
                    if piece.deletion and keeps_deletions and not self._is_own(piece):
                        continue
                    own = RangeKind.LOCKED if is_locked(piece) else ""
                    if piece.object and (start < first or last < end):
                        own = piece.object.kind
                    add(max(start, first), min(end, last), whole or own)
                if (end := block.position() + block.length()) <= last:
                    is_inner = flow_of(block) and flow_of(block) == flow_of(block.next())
                    endings = {each.kind for each in self._formats.without_text(block).ending}
                    if not (keeps_deletions and RangeKind.DELETION in endings):
                        add(end - 1, end, whole if is_inner else _BORDER)
        return spans, kept

    def _refuse(self, what: str) -> None:
        self._tell(f"Protected: {what}. It cannot be edited here.")

    def _obstacle_in(self, block: QTextBlock) -> str:
        """What protects all of it."""
        paragraph = self._formats.without_text(block)
        if paragraph.flow:
            return RangeKind.LOCKED if is_locked(paragraph) else ""
        objects = (piece.object for _, _, piece in self._formats.placed_pieces(block))
        return next((each.kind for each in objects if each), _BORDER)

    def leave_filler(self, cursor: QTextCursor) -> None:
        """The file has no paragraph there, so what is typed goes into the nearest one."""
        block = cursor.block()
        if block.length() > 1 or flow_of(block):
            return
        if flow_of(block.next()):
            cursor.setPosition(block.position() + 1)
        elif flow_of(block.previous()):
            cursor.setPosition(block.position() - 1)

    def _piece_before(self, position: int) -> Piece:
        cursor = QTextCursor(self._document)
        cursor.setPosition(position)
        return self._formats.piece(cursor.charFormat())


def _pieces(line: Line, like: Piece) -> list[Piece]:
    """Text from elsewhere brings its emphasis, and takes its font and colour from the place.

    Any text joins the comment or the control that it lands in.
    """
    if isinstance(line, str):
        return [like._replace(text=line)]
    bare = like.look._replace(**{n: None for n in CARRIED if getattr(like.look, n) and n != "link"})
    around = tuple(each for each in like.ranges if each.kind is not RangeKind.LINK)
    pieces = []
    for piece in line.pieces:
        if piece.source or piece.object:
            pieces.append(piece._replace(ranges=tuple(dict.fromkeys(piece.ranges + around))))
        else:
            ranges = around if piece.look.link else like.ranges
            pieces.append(Piece(piece.text, like.source, piece.look.over(bare), None, ranges))
    return pieces
