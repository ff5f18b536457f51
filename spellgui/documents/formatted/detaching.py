"""A text cut loose from its file, as another file or program can take it, and what that costs."""

from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from spellgui.documents.formatted.lists import Counts, counts_of, renumbered
from spellgui.documents.formatted.model import (
    BULLETS,
    NOTE_STORIES,
    Look,
    ObjectKind,
    Paragraph,
    Piece,
    RangeKind,
    Setting,
    joined,
    storable_lines,
)
from spellgui.documents.formatted.notes import marks_of, note_labels
from spellgui.documents.formatted.review import annotations, settled
from spellgui.documents.formatted.tables import with_new_tables
from spellgui.errors import InputError

LONGEST_PARAGRAPH = 1_000_000  # characters: Qt lays out the whole of one for each key

# What each kind of file can be given, besides the words.
KEPT_BY_TEXT = frozenset({"links", "raised and lowered text", "struck text"})
KEPT_BY_MARKDOWN = KEPT_BY_TEXT | {
    "headings",
    "lists",
    "the levels of lists",
    "bold",
    "italic",
    "notes",
    "tables",
}
KEPT_BY_WORD_PROCESSORS = KEPT_BY_MARKDOWN | {
    "underline",
    "alignment",
    "pictures",
    "page breaks",
    "tables within tables",
    "headings and lists in tables",
    "the styles of quotations and references",
}

ReadPart = Callable[[str], bytes]


def paragraphs_of(text: str) -> list[Paragraph]:
    return [Paragraph(joined([Piece(line)])) for line in storable_lines(text)]


def detached(
    paragraphs: Sequence[Paragraph],
    read_part: ReadPart = lambda _name: b"",
    counts: Sequence[Counts] = (),
    *,
    has_notes: bool = True,
) -> list[Paragraph]:
    """With its changes accepted. A part of a text needs the `counts` of its items."""
    marks = marks_of(each for each in paragraphs if has_notes and not each.setting.story)
    listed = list(renumbered(paragraphs, counts or list(counts_of(paragraphs))))
    listed, body, notes = settled(listed, annotations(listed), is_accepted=True), [], []
    for each, label in zip(listed, note_labels(listed), strict=True):
        pieces = [_bare(piece, each, read_part, marks) for piece in each.pieces]
        story, owner = each.setting[:2]
        if owner in marks:
            notes.append(Paragraph(joined(pieces), each.shape, owner, 0, Setting(story, owner)))
        else:
            cells = tuple(cell._replace(like=0) for cell in each.setting.cells)
            text = joined([Piece(label, look=Look(script=1)), *pieces])
            body.append(Paragraph(text, each.shape, setting=Setting(cells=cells)))
    return [*with_new_tables(body), *notes] or [Paragraph()]


def _bare(piece: Piece, paragraph: Paragraph, read_part: ReadPart, notes: Container[int]) -> Piece:
    look = piece.look if paragraph.shape.heading else piece.look.over(paragraph.setting.base)
    # What a link within the file leads to stays behind.
    link = None if (look.link or "").startswith("#") else look.link
    look = Look._make(value or None for value in look.carried._replace(link=link))
    own = piece.object
    if own and (picture := own.picture):
        with suppress(InputError):
            picture = picture._replace(data=picture.data or read_part(picture.part))
        if picture.data:
            return Piece(piece.text, 0, look, own._replace(picture=picture))
        return Piece("[picture]")
    if own and own.key in notes:
        return Piece(piece.text, 0, Look(script=1), own)
    return Piece("" if own and own.kind is ObjectKind.PAGE_BREAK else piece.text, look=look)


def within_limit(paragraphs: Sequence[Paragraph]) -> Iterator[Paragraph]:
    """One that no reader of ours would open is split, at a space if it has one."""
    for paragraph in paragraphs:
        if len(paragraph.text) <= LONGEST_PARAGRAPH:
            yield paragraph
            continue
        pieces: list[Piece] = []
        room = LONGEST_PARAGRAPH
        for piece in paragraph.pieces:
            text = piece.text
            while len(text) > room:
                cut = 0 if piece.object else text.rfind(" ", 0, room) + 1 or room
                yield replace(paragraph, pieces=joined([*pieces, piece._replace(text=text[:cut])]))
                pieces, room, text = [], LONGEST_PARAGRAPH, text[cut:]
            pieces.append(piece if text is piece.text else piece._replace(text=text))
            room -= len(text)
        yield replace(paragraph, pieces=tuple(pieces))


def losses(paragraphs: Sequence[Paragraph], kept: frozenset[str]) -> list[str]:
    found = dict.fromkeys(name for paragraph in paragraphs for name in _features(paragraph))
    return [name for name in found if name not in kept]


def _features(paragraph: Paragraph) -> Iterator[str]:
    shape, setting = paragraph.shape, paragraph.setting
    story = (
        "notes"
        if setting.story in NOTE_STORIES.values()
        else f"the place of {setting.story.lower()}"
    )
    has = {
        "headings": shape.heading,
        "lists": shape.listing,
        "the levels of lists": shape.listing == BULLETS and shape.depth,
        "alignment": shape.align != "left",
        "tables": setting.cells,
        "tables within tables": setting.cells[1:],
        "headings and lists in tables": setting.cells and (shape.heading or shape.listing),
        "tables in notes": setting.cells and story == "notes",
        "the merging of cells": not all(cell.is_regular for cell in setting.cells),
        "the styles of quotations and references": shape.style,
        "page breaks": shape.starts_page,
        story: setting.story,
    }
    yield from (name for name, value in has.items() if value)
    for piece in paragraph.pieces:
        look = piece.look if shape.heading else piece.look.over(setting.base)
        has = {
            "bold": look.bold,
            "italic": look.italic,
            "underline": look.underline and not look.link,
            "comments": piece.is_in(RangeKind.COMMENT),
            "tracked changes": piece.deletion or piece.is_in(RangeKind.INSERTION),
            "struck text": look.strike,
            "raised and lowered text": look.script,
            "links within the document"
            if (look.link or "").startswith("#")
            else "links": look.link,
        }
        yield from (name for name, value in has.items() if value)
        if piece.object and not piece.deletion:
            kind = piece.object.kind
            yield "notes" if kind in NOTE_STORIES else "pictures" if piece.picture else kind
