"""A formatted text in Qt's hands, which can be given back as paragraphs tied to their file."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import takewhile

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QImage, QTextBlock, QTextBlockFormat, QTextCursor

from spellgui.documents.file_format import Body
from spellgui.documents.formatted.detaching import detached
from spellgui.documents.formatted.lists import counts_of, labels_of
from spellgui.documents.formatted.model import (
    LINE_BREAK,
    OBJECT,
    PRIVATE,
    Paragraph,
    Piece,
    Shape,
    storable_lines,
)
from spellgui.documents.formatted.notes import (
    arranged,
    note_labels,
    numbers_for,
    objects_in,
    owned_by,
)
from spellgui.documents.formatted.page_setup import AS_IT_IS, PageSetup
from spellgui.documents.formatted.prose import Languages, checked_languages, prose_of
from spellgui.ui.editor.document import Document, Replacement, insert_verbatim
from spellgui.ui.formatted.builder import Builder
from spellgui.ui.formatted.editing import Editing, Line
from spellgui.ui.formatted.formats import PROPORTIONAL, Formats
from spellgui.ui.formatted.pictures import load_picture, number_in
from spellgui.ui.formatted.restyling import Restyling
from spellgui.ui.formatted.selections import blocks_between, cursor_between, selected_spans


class FormattedDocument(Document):
    is_formatted = True
    relabelled = Signal()  # the labels of items or of notes may be others now

    def __init__(
        self, body: Body, edited: Sequence[Paragraph] = (), setup: PageSetup = AS_IT_IS
    ) -> None:
        """`edited` is what had become of the body in an earlier editor."""
        super().__init__()
        self.body = body
        self.identity = os.urandom(16).hex()
        self.copy_key = self.cut_key = 0  # of what is on the clipboard, and that if it was cut
        self._restriction = (
            body.restriction if not edited or tuple(edited) == body.paragraphs else ""
        )
        self._labels: list[str] | None = None
        self._languages: Languages | None = None
        self.formats = Formats(body.paragraphs)
        self.editing = Editing(self, self.formats, self.refused.emit)
        self.restyling = Restyling(self, self.formats)
        with self.unwatched():
            self.setLayoutEnabled(False)  # until a view has given it a font
            self.setUndoRedoEnabled(False)
            paragraphs = map(self.formats.settled, edited) if edited else body.paragraphs
            built = Builder(self, self.formats).build(paragraphs)
            self.set_page_setup(setup)
            self.setUndoRedoEnabled(True)
            self.documentLayout()  # without one, Qt reports no edits
        self.setModified(False)
        # By block, until that is edited: reading a whole book out of Qt is slow.
        self._known: list[Paragraph | None] = list(built)
        self._heads = list(map(_head, built))
        self.paragraphs.is_formatted = True
        self.paragraphs.reset([paragraph.text for paragraph in built])
        self.paragraphs.word_count -= sum(
            len(each.text.split()) for each in built if not (each.flow or each.source)
        )

    def contents(self) -> list[Paragraph]:
        """Without the editor's own labels."""
        every = map(self._paragraph, range(len(self._known)))
        return [paragraph for paragraph in every if paragraph.flow or paragraph.source]

    def by_block(self) -> list[Paragraph]:
        return [self._paragraph(number) for number in range(len(self._known))]

    def read_part(self, name: str) -> bytes:
        return self.body.read_part(name)

    def snapshot(self) -> Callable[[], Document]:
        return partial(FormattedDocument, self.body, self.contents(), self.page_setup)

    def check_in(self, language: str) -> None:
        languages = checked_languages(self.body.paragraphs, self.body.language, language)
        if languages != self._languages:
            self._languages, paragraphs = languages, self.paragraphs
            masked = self._masked(range(len(self._known)))
            # A text that has nothing to hide is spared the work, until it has.
            paragraphs.masked = masked if masked != paragraphs.texts else paragraphs.texts
            paragraphs.clear_marks()
            self.reloaded.emit()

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

    def labels(self) -> list[str]:
        """Of each block: an item's bullet or number, or a note's mark."""
        if self._labels is None:
            every = [self._paragraph(number) for number in range(len(self._known))]
            pairs = zip(note_labels(every), labels_of(every), strict=True)
            self._labels = [f"{mark} {label}".strip() for mark, label in pairs]
        return self._labels

    def keys(self) -> set[int]:
        """Of the objects and the ranges that are here."""
        pieces = [piece for each in self.contents() for piece in each.pieces]
        ranges = {each.key for piece in pieces for each in piece.ranges}
        return ranges | {piece.object.key for piece in pieces if piece.object}

    def selected_text(self, cursor: QTextCursor) -> str:
        text = "\n".join(paragraph.text for _, paragraph in self._selected(cursor))
        return text.replace(LINE_BREAK, "\n").replace(OBJECT, "")

    def selection(self, cursor: QTextCursor) -> tuple[list[Paragraph], list[Paragraph]]:
        """With the whole of the notes that it has the marks of: as it is here, and detached."""
        every = [self._paragraph(number) for number in range(len(self._known))]
        selected = dict(self._selected(cursor))
        owned = owned_by(selected.values(), every)
        flows = {each.flow for each in owned}
        selected = {n: each for n, each in selected.items() if each.flow not in flows}
        counts = dict(zip(map(id, every), counts_of(every), strict=True))
        own = [counts[id(each)] for each in (*(every[n] for n in selected), *owned)]
        paragraphs = [*selected.values(), *owned]
        return paragraphs, detached(paragraphs, self.read_part, own)

    def may_edit(self) -> bool:
        if self._restriction and self.confirm_editing(self._restriction):
            self._restriction = ""
        return not self._restriction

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
        self.editing.insert(cursor, [each for each in new if not each.setting.owner] or lines)
        if any(piece.object for piece in old) or any(objects_in(new)):
            self._arrange_notes(cursor, [each for each in new if each.setting.owner])
        self.tell_what_went_with(old)

    def tell_what_went_with(self, removed: Sequence[Piece]) -> None:
        """It was out of sight, so the writer may not have known of it."""
        ranges = {each for piece in removed for each in piece.ranges if each.kind in PRIVATE}
        keys = self.keys() if ranges else set()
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
            for block in blocks_between(self, first, last):
                paragraph, pieces = self.formats.without_text(block), []
                for start, end, piece in self.formats.placed_pieces(block):
                    if start < last and first < end:
                        text = _units(piece.text, first - start, last - start)
                        is_cut = piece.object and text != piece.text
                        pieces.append(Piece(text) if is_cut else piece._replace(text=text))
                paragraph = replace(paragraph, pieces=tuple(pieces))
                if paragraph.flow or paragraph.source:
                    is_part = (
                        block.contains(first)
                        and block.contains(last)
                        and last - first < block.length() - 1
                    )
                    is_part = is_part or (not pieces and first < last == block.position())
                    yield (
                        block.blockNumber(),
                        replace(paragraph, shape=Shape(), source=0)
                        if is_part and paragraph.flow
                        else paragraph,
                    )

    def _arrange_notes(self, cursor: QTextCursor, new: list[Paragraph]) -> None:
        """As part of the edit: drop the notes whose marks have gone, and number the others."""
        before = self.contents()
        wanted = arranged([*before, *map(self.formats.settled, new)])
        numbers = numbers_for(wanted, self.body.paragraphs)
        cursor.joinPreviousEditBlock()
        if wanted != before:
            every = map(self._paragraph, range(len(self._known)))
            body = takewhile(lambda each: each.flow or each.source or not each.pieces, every)
            last, position = self.findBlockByNumber(sum(1 for _ in body) - 1), cursor.position()
            kept = last.blockFormat()
            below = cursor_between(
                self, last.position() + last.length() - 1, self.characterCount() - 1
            )
            below.removeSelectedText()
            below.setBlockFormat(kept)
            Builder(self, self.formats).append(
                below, (each for each in wanted if each.setting.story)
            )
            cursor.setPosition(min(position, self.characterCount() - 1))
        cursor.endEditBlock()
        cursor.joinPreviousEditBlock()
        for number in reversed(
            self._numbers_with(
                lambda piece: (
                    piece.object and numbers.get(piece.object.key, piece.text) != piece.text
                )
            )
        ):
            block, paragraph = self.findBlockByNumber(number), self._paragraph(number)
            for start, end, piece in reversed(list(self.formats.placed_pieces(block))):
                if piece.object and piece.object.key in numbers:
                    insert_verbatim(
                        cursor_between(self, start, end),
                        numbers[piece.object.key],
                        self.formats.of_piece(piece, paragraph),
                    )
        cursor.endEditBlock()

    def _unprotected(self, replacements: Sequence[Replacement]) -> Sequence[Replacement]:
        def is_free(cursor: QTextCursor) -> bool:
            return self.editing.is_free(cursor) and not self.editing.obstacle_at(cursor.position())

        if replacements and not self.may_edit():
            return []
        free = [each for each in replacements if is_free(self.cursor_over(*each[:3]))]
        if len(free) < len(replacements):
            self.refused.emit("Protected text cannot be changed here, and is kept as it is.")
        return free

    def _replace(self, cursor: QTextCursor, start: int, end: int, text: str) -> None:
        self.editing.correct(start, end, "\n".join(storable_lines(text)))

    def _texts(self, first: QTextBlock, last: QTextBlock) -> list[str]:
        return [block.text() for block in blocks_between(self, first.position(), last.position())]

    def _note_change(self, first: int, old_count: int, new_count: int) -> None:
        self._known[first : first + old_count] = [None] * new_count
        paragraphs, span = self.paragraphs, range(first, first + new_count)
        if self._languages is not None:
            masked = self._masked(span)
            if paragraphs.masked is not paragraphs.texts:
                paragraphs.masked[first : first + old_count] = masked
            elif masked != paragraphs.texts[first : span.stop]:
                paragraphs.masked = paragraphs.texts.copy()
                paragraphs.masked[first : span.stop] = masked
        heads = [_head(self._paragraph(number)) for number in span]
        if heads != self._heads[first : first + old_count]:
            self._heads[first : first + old_count], self._labels = heads, None
            self.relabelled.emit()

    def _numbers_with(self, is_wanted: Callable[[Piece], object]) -> list[int]:
        numbers = range(len(self._known))
        return [n for n in numbers if any(map(is_wanted, self._paragraph(n).pieces))]

    def _masked(self, span: range) -> list[str]:
        languages = self._languages or frozenset()
        return [prose_of(self._paragraph(number).pieces, languages) for number in span]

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


def _units(text: str, start: int, end: int) -> str:
    return text.encode("utf-16-le")[2 * max(start, 0) : 2 * end].decode("utf-16-le", "ignore")


def _head(paragraph: Paragraph) -> object:
    """All of it that labels depend on."""
    return paragraph.source, paragraph.shape, [p.text for p in paragraph.pieces if p.object]
