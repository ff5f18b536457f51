"""A formatted text in Qt's hands, which can be given back as paragraphs tied to their file."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, QUrl, Signal
from PySide6.QtGui import QImage, QTextBlock, QTextBlockFormat, QTextCursor

from spellgui.documents.file_format import Body
from spellgui.documents.formatted.detaching import detached
from spellgui.documents.formatted.lists import counts_of, labels_of
from spellgui.documents.formatted.model import (
    FIRST_NEW_KEY,
    LINE_BREAK,
    NO_WIDTH,
    OBJECT,
    PRIVATE,
    STORIES,
    UNSTORABLE,
    Cell,
    InlineObject,
    ObjectKind,
    Paragraph,
    Piece,
    RangeKind,
    Setting,
    Shape,
    storable_lines,
)
from spellgui.documents.formatted.notes import (
    arranged,
    note_labels,
    objects_in,
    owned_by,
    with_notes_numbered,
)
from spellgui.documents.formatted.page_setup import AS_IT_IS, PageSetup
from spellgui.documents.formatted.prose import marks_of, prose_of
from spellgui.documents.formatted.review import keys_in
from spellgui.documents.formatted.tables import (
    blocks_of,
    grids_of,
    in_cells,
    rows_of,
    with_new_tables,
    without_table,
)
from spellgui.text.file_marks import FileMarks
from spellgui.ui.editor.document import Document, Replacement, begin_edit
from spellgui.ui.formatted.builder import Builder
from spellgui.ui.formatted.cuts import Cuts
from spellgui.ui.formatted.editing import Editing, Line
from spellgui.ui.formatted.formats import PROPORTIONAL, Formats, flow_of
from spellgui.ui.formatted.pictures import load_picture, number_in
from spellgui.ui.formatted.restyling import Restyling, is_locked
from spellgui.ui.formatted.selections import blocks_between, selected_spans


class FormattedDocument(Document):
    is_formatted = True
    relabelled = Signal()  # the labels of items or of notes may be others now
    rest_wanted = Signal()

    def __init__(
        self, body: Body, edited: Sequence[Paragraph] = (), setup: PageSetup = AS_IT_IS
    ) -> None:
        """`edited` is what had become of the body in an earlier editor."""
        super().__init__()
        self.body = body
        self.identity = os.urandom(16).hex()
        self.is_cutting = False
        self.copy_key = 0  # of what is on the clipboard
        self.cuts = Cuts(self)
        self._restriction = (
            body.restriction if not edited or tuple(edited) == body.paragraphs else ""
        )
        self._labels: list[str] = []
        self._settled_tag = ""
        self.formats = Formats(body.paragraphs)
        self.editing = Editing(self, self.formats, self.refused.emit)
        self.restyling = Restyling(self, self.formats)
        self.editing.has_prompts = _has_prompts(body.paragraphs)
        self.is_tracking = body.tracks_changes
        self.author: Callable[[], str] = lambda: "Author"
        with self.unwatched():
            self.setLayoutEnabled(False)  # until a view has given it a font
            self.setUndoRedoEnabled(False)
            paragraphs = map(self.formats.settled, edited) if edited else body.paragraphs
            built = Builder(self, self.formats).build(_with_running_lines(paragraphs, setup))
            self.set_page_setup(setup)
            self.setUndoRedoEnabled(True)
            self.documentLayout()  # without one, Qt reports no edits
        self.setModified(False)
        # By block, until that is edited: reading a whole book out of Qt is slow.
        self._known: list[Paragraph | None] = list(built)
        self._heads = list(map(_head, built))
        self.paragraphs.is_formatted = True
        self.paragraphs.is_running_text = self._is_running_text
        self.paragraphs.reset([paragraph.text for paragraph in built])
        self.paragraphs.file_marks = self._file_marks
        self._mask(range(len(built)), len(built))
        self.paragraphs.word_count -= _words_of_labels(built)

    def finish_loading(self) -> None:
        if self.is_loading:
            self.rest_wanted.emit()

    def append(self, paragraphs: Sequence[Paragraph]) -> None:
        """More of the body. Qt forgets the steps of Undo, or else this would be one of them."""
        was_modified, last = self.isModified(), self.blockCount() - 1
        with QSignalBlocker(self):
            self.setUndoRedoEnabled(False)
            built = Builder(self, self.formats).append(paragraphs)
            self.setUndoRedoEnabled(True)
            self.setModified(was_modified)
        self._known += built
        self._heads += map(_head, built)
        self.editing.has_prompts |= _has_prompts(built)
        texts = [self.paragraphs.texts[last], *(paragraph.text for paragraph in built)]
        edit = self.paragraphs.replace(last, 1, texts, bytes(len(texts)), len(texts[0]), 0)
        self.paragraphs.word_count -= _words_of_labels(built)
        self._mask(range(last, len(self._known)), 1)
        self.edited.emit(edit)

    def end_loading(self, body: Body) -> None:
        self.body, self.is_loading = body, False
        self.formats.know(body.paragraphs)

    def by_block(self, span: range | None = None) -> list[Paragraph]:
        """With the editor's own labels, and the blocks that Qt wants around a table."""
        return list(map(self._paragraph, range(len(self._known)) if span is None else span))

    def contents(self) -> list[Paragraph]:
        """Without the editor's own labels."""
        self.finish_loading()
        return [paragraph for paragraph in self.by_block() if paragraph.flow or paragraph.source]

    def read_part(self, name: str) -> bytes:
        return self.body.read_part(name)

    def snapshot(self) -> Callable[[], Document]:
        body = self.body._replace(tracks_changes=self.is_tracking)
        return partial(FormattedDocument, body, self.contents(), self.page_setup)

    def heed_marks(self, settled: str) -> None:
        self._settled_tag = settled

    def set_markup(self, markup: str) -> None:
        """A formatted text has none."""

    def show_with(self, line_spacing: int, link_colour: str) -> None:
        formats = self.formats
        if line_spacing != formats.line_spacing:
            formats.line_spacing, spaced = line_spacing, QTextBlockFormat()
            spaced.setLineHeight(line_spacing, PROPORTIONAL)
            with self._not_an_edit() as cursor:
                cursor.select(QTextCursor.SelectionType.Document)
                cursor.mergeBlockFormat(spaced)
                spaced.setLineHeight(100, PROPORTIONAL)  # or the gap would grow with a picture
                for number in self._numbers_with(lambda piece: piece.picture):
                    QTextCursor(self.findBlockByNumber(number)).mergeBlockFormat(spaced)
        if link_colour != formats.link_colour:
            formats.link_colour = link_colour
            with self._not_an_edit():
                for number in self._numbers_with(lambda piece: piece.look.link):
                    self.restyling.refresh(self.findBlockByNumber(number))

    def labels(self, count: int | None = None) -> list[str]:
        """Of each block, or at least so many: an item's bullet or number, or a note's mark."""
        if len(self._labels) < (count or len(self._known)):
            every = self.by_block()
            pairs = zip(note_labels(every), labels_of(every), strict=True)
            self._labels = [f"{mark} {label}".strip() for mark, label in pairs]
        return self._labels

    def selected_text(self, cursor: QTextCursor) -> str:
        text = "\n".join(paragraph.text for _, paragraph in self._selected(cursor))
        return text.replace(NO_WIDTH, "").replace(LINE_BREAK, "\n").replace(OBJECT, "")

    def selection(self, cursor: QTextCursor) -> tuple[list[Paragraph], list[Paragraph]]:
        """With the whole of the notes that it has the marks of: as it is here, and detached."""
        self.finish_loading()
        every = self.by_block()
        selected = dict(self._selected(cursor))
        owned = owned_by(selected.values(), every)
        flows = {each.flow for each in owned}
        selected = {n: each for n, each in selected.items() if each.flow not in flows}
        counts = dict(zip(map(id, every), counts_of(every), strict=True))
        own = [counts[id(each)] for each in (*(every[n] for n in selected), *owned)]
        paragraphs = [*_with_tables_copied(list(selected.values()), every), *owned]
        return paragraphs, detached(paragraphs, self.read_part, own)

    def may_edit(self) -> bool:
        if self._restriction and self.confirm_editing(self._restriction):
            self._restriction = ""
        self.editing.author = self.author() if self.is_tracking else ""
        return not self._restriction

    def become(self, paragraphs: Sequence[Paragraph], *, is_part_of_edit: bool = False) -> None:
        """In one step of Undo. The notes follow their marks, and are numbered again."""
        wanted = arranged(
            [self.formats.settled(each) for each in paragraphs if each.flow or each.source]
        )
        cursor = QTextCursor(self)
        begin_edit(cursor, joins=is_part_of_edit)
        numbered = with_notes_numbered(wanted, self.body.paragraphs)
        Builder(self, self.formats).replace(
            self.by_block(), _with_running_lines(numbered, self.page_setup)
        )
        cursor.endEditBlock()

    def insert_text(self, cursor: QTextCursor, text: str) -> None:
        self.insert(cursor, storable_lines(text))

    def insert(self, cursor: QTextCursor, lines: Sequence[Line]) -> None:
        """Replace the selection. Among the paragraphs may be the notes of their marks."""
        if not self.may_edit():
            return
        new = [line for line in lines if isinstance(line, Paragraph)]
        if not (new or cursor.hasSelection()):
            self.editing.insert(cursor, lines)
            return
        old = [p for span in selected_spans(cursor) for p in self.editing.pieces_between(*span)]
        has_objects, tables = any(piece.object for piece in old), self._tables_in(cursor)
        self.editing.notes = (
            [each for each in self.contents() if each.setting.owner] if has_objects else []
        )
        body, notes = ([e for e in new if bool(e.setting.owner) is own] for own in (False, True))
        if any(each.setting.cells for each in body):
            paragraphs = self._insert_tables(cursor, body)
        else:
            paragraphs = []
            self.editing.insert(cursor, body or lines)
        if has_objects or tables or paragraphs or any(objects_in(new)):
            position, paragraphs = cursor.position(), paragraphs or self.contents()
            for table in tables:
                paragraphs = without_table(paragraphs, table, joins=True)
            self.become([*paragraphs, *notes], is_part_of_edit=True)
            cursor.setPosition(min(position, self.characterCount() - 1))
        if not self.is_cutting:
            self.tell_what_went_with(old)

    def _insert_tables(self, cursor: QTextCursor, lines: list[Paragraph]) -> list[Paragraph]:
        """As paragraphs. Returns the text that has those in their cells, unless it filled some."""
        begin_edit(cursor, joins=self.editing.continues_step)
        if cursor.hasSelection():
            self.editing.insert(cursor, [""])
        if self._fill_cells(cursor, lines):
            cursor.endEditBlock()
            return []
        self.editing.leave_filler(cursor)
        first, here = cursor.blockNumber(), self.formats.without_text(cursor.block())
        # The file needs a paragraph above a table, and a recorded one begins with that.
        is_below = cursor.atBlockStart() and flow_of(cursor.block().previous()) == here.flow
        if lines[0].setting.cells and (self.is_tracking or not is_below):
            lines = [Paragraph(), *lines]
        lines = with_new_tables(lines, here.flow, here.setting.cells)
        self.editing.insert(cursor, lines)
        cursor.endEditBlock()
        made = self.by_block() if cursor.blockNumber() - first == len(lines) - 1 else []
        for number, line in enumerate(lines if made else (), first):
            if line.flow != here.flow:
                ranges = here.setting.ranges + line.setting.ranges
                own = here.setting._replace(cells=line.setting.cells, ranges=ranges)
                pieces, ending = made[number].pieces, made[number].ending
                made[number] = replace(line, pieces=pieces, setting=own, ending=ending)
        return [each for each in made if each.flow or each.source]

    def _fill_cells(self, cursor: QTextCursor, lines: list[Paragraph]) -> bool:
        """If these are just one table, and as many cells from the caret's on are empty."""
        block, *rest = blocks_of(lines)
        table = cursor.currentTable()
        if not table or isinstance(block, Paragraph) or any(each != Paragraph() for each in rest):
            return False
        start = table.cellAt(cursor)
        cells = [
            (table.cellAt(row, column), text)
            for row, texts in enumerate(rows_of(block), start.row())
            for column, text in enumerate(texts, start.column())
        ]
        if any(each.setting.cells for _, text in cells for each in text) or not all(
            cell.isValid() and cell.firstPosition() == cell.lastPosition() for cell, _ in cells
        ):
            return False
        for cell, text in cells:
            self.editing.insert(cell.lastCursorPosition(), text)
        return True

    def _tables_in(self, cursor: QTextCursor) -> list[int]:
        """Those that go with the selection, unless that is to be recorded."""
        if self.is_tracking or cursor.hasComplexSelection():
            return []
        first, last = (
            self.findBlock(p).blockNumber()
            for p in (cursor.selectionStart(), cursor.selectionEnd())
        )
        inside = self.by_block(range(first, last + 1))
        kept = {
            c.table
            for e in inside
            for c in e.setting.cells
            if e in (inside[0], inside[-1]) or not e.flow or is_locked(e)
        }
        return [table for table in grids_of(inside) if table not in kept]

    def tell_what_went_with(self, removed: Sequence[Piece]) -> None:
        """It was out of sight, so the writer may not have known of it."""
        ranges = {each for piece in removed for each in piece.ranges if each.kind in PRIVATE}
        ranges |= {piece.deletion for piece in removed if piece.deletion and not self.is_tracking}
        keys = keys_in(self.contents()) if ranges else set()
        if gone := sorted({each.kind for each in ranges if each.key not in keys}):
            self.refused.emit(f"That text took along {' and '.join(gone)}. Undo brings it back.")

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        name = QUrl(name)
        picture = self.formats.pictures.values[number_in(name.toString())]
        self.addResource(kind, name, image := load_picture(picture, self.read_part))
        return image

    def _selected(self, cursor: QTextCursor) -> Iterator[tuple[int, Paragraph]]:
        """By block. Some words out of one paragraph have nothing of its style."""
        for first, last in selected_spans(cursor):
            block = self.findBlock(first)
            is_part = block.contains(last) and last - first < block.length() - 1
            own = list(self.formats.paragraphs_between(self, first, last))
            for number, paragraph in enumerate(own, block.blockNumber()):
                is_bare = is_part or (
                    paragraph is own[-1] and not paragraph.pieces and len(own) > 1
                )
                if paragraph.flow or paragraph.source:
                    yield (
                        number,
                        replace(paragraph, shape=Shape(), source=0)
                        if is_bare and paragraph.flow
                        else paragraph,
                    )

    def _unprotected(self, replacements: Sequence[Replacement]) -> Sequence[Replacement]:
        if replacements and not self.may_edit():
            return []
        free = [e for e in replacements if self.editing.is_correctable(self.cursor_over(*e[:3]))]
        if len(free) < len(replacements):
            self.refused.emit("Protected text cannot be changed here, and is kept as it is.")
        return free

    def _replace(self, cursor: QTextCursor, start: int, end: int, text: str) -> None:
        self.editing.correct(start, end, "\n".join(storable_lines(text)))

    def _texts(self, first: QTextBlock, last: QTextBlock) -> list[str]:
        return [block.text() for block in blocks_between(self, first.position(), last.position())]

    def _note_change(self, first: int, old_count: int, new_count: int) -> None:
        old = [each for each in self._known[first : first + old_count] if each]
        self._known[first : first + old_count] = [None] * new_count
        self._mask(span := range(first, first + new_count), old_count)
        self.paragraphs.word_count += _words_of_labels(old) - _words_of_labels(self.by_block(span))
        heads = [_head(self._paragraph(number)) for number in span]
        if heads != self._heads[first : first + old_count]:
            self._heads[first : first + old_count], self._labels = heads, []
            self.relabelled.emit()

    def _is_running_text(self, number: int) -> bool:
        paragraph = self._paragraph(number)
        shape, setting = paragraph.shape, paragraph.setting
        is_apart = setting.cells or setting.story in ("Headers", "Footers")
        return not (is_apart or shape.heading or shape.numbering or shape.style)

    def _numbers_with(self, is_wanted: Callable[[Piece], object]) -> list[int]:
        numbers = range(len(self._known))
        return [n for n in numbers if any(map(is_wanted, self._paragraph(n).pieces))]

    def _mask(self, span: range, old_count: int) -> None:
        """A text that has nothing to hide is its own masked copy, until it has."""
        paragraphs, first = self.paragraphs, span.start
        masked = [prose_of(self._paragraph(number).pieces) for number in span]
        if paragraphs.masked is not paragraphs.texts:
            paragraphs.masked[first : first + old_count] = masked
        elif masked != paragraphs.texts[first : span.stop]:
            paragraphs.masked = paragraphs.texts.copy()
            paragraphs.masked[first : span.stop] = masked

    def _file_marks(self, span: range) -> FileMarks:
        return marks_of(self.by_block(span), self.body.language, self._settled_tag)

    def _paragraph(self, number: int) -> Paragraph:
        if (paragraph := self._known[number]) is None:
            paragraph = self._known[number] = self.formats.paragraph(self.findBlockByNumber(number))
        return paragraph

    @contextmanager
    def _not_an_edit(self) -> Iterator[QTextCursor]:
        """Qt can keep a change out of the history only by forgetting all of that."""
        cursor, was_modified = QTextCursor(self), self.isModified()
        with self.unwatched():
            self.setUndoRedoEnabled(self.isUndoAvailable() or self.isRedoAvailable())
            cursor.joinPreviousEditBlock()
            yield cursor
            cursor.endEditBlock()
            self.setUndoRedoEnabled(True)
        self.setModified(was_modified)


def _with_running_lines(paragraphs: Iterable[Paragraph], setup: PageSetup) -> list[Paragraph]:
    """A header or a footer that the setup adds at each save is shown as the editor's own text."""
    every = list(paragraphs)
    for story, line in (("Headers", setup.header), ("Footers", setup.footer)):
        if line and not line.is_empty:
            own = line.as_paragraph()
            whole = InlineObject(ObjectKind.RUNNING_LINE)
            shown = Piece(UNSTORABLE.sub(" ", own.text), object=whole)
            every.append(Paragraph((shown,), own.shape, 0, 0, Setting(story)))
            every.sort(key=lambda each: STORIES.index(each.setting.story))
    return every


def _with_tables_copied(selected: list[Paragraph], every: list[Paragraph]) -> list[Paragraph]:
    """Out of the cells that all of them are in. A whole table says which one it is like."""
    levels = zip(*(each.setting.cells for each in selected), strict=False)
    depth = sum(len(set(level)) == 1 for level in levels)
    own = grids_of(selected)
    whole = {
        table for table, grid in grids_of(every if own else ()).items() if own.get(table) == grid
    }

    def copied(cell: Cell) -> Cell:
        like = cell.like if cell.key >= FIRST_NEW_KEY else cell.key
        return cell._replace(like=like * (cell.table in whole))

    return [in_cells(each, tuple(map(copied, each.setting.cells[depth:]))) for each in selected]


def _has_prompts(paragraphs: Sequence[Paragraph]) -> bool:
    pieces = (piece for each in paragraphs for piece in each.pieces if piece.ranges)
    return any(piece.is_in(RangeKind.PROMPT) for piece in pieces)


def _words_of_labels(blocks: Sequence[Paragraph]) -> int:
    return sum(len(each.text.split()) for each in blocks if not (each.flow or each.source))


def _head(paragraph: Paragraph) -> object:
    """All of it that labels depend on."""
    return (
        paragraph.source,
        paragraph.shape,
        [p.text for p in paragraph.pieces if p.object and not p.deletion],
    )
