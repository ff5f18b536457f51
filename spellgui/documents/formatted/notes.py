"""Notes and text boxes, which are shown after the body and belong to an object in it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from spellgui.documents.formatted.lists import level_of, numeral
from spellgui.documents.formatted.model import (
    NOTE_STORIES,
    STORIES,
    InlineObject,
    Paragraph,
    Piece,
    new_key,
)


def objects_in(paragraphs: Iterable[Paragraph]) -> Iterator[InlineObject]:
    return (piece.object for each in paragraphs for piece in each.pieces if piece.object)


def owned_by(paragraphs: Iterable[Paragraph], others: Iterable[Paragraph]) -> list[Paragraph]:
    """Those of the others that belong to objects in the paragraphs, in the order of these."""
    owned: dict[int, list[Paragraph]] = {}
    for paragraph in others:
        if paragraph.setting.owner:
            owned.setdefault(paragraph.setting.owner, []).append(paragraph)
    found: list[Paragraph] = []
    for holders in (paragraphs, found) if owned else ():  # a note may hold a text box
        for each in objects_in(holders):
            found += owned.pop(each.key, ())
    return found


def arranged(paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    """Story by story, with the notes in the order of their marks. One without a mark is gone."""
    free = [paragraph for paragraph in paragraphs if not paragraph.setting.owner]
    every = free + owned_by(free, paragraphs)
    return sorted(every, key=lambda paragraph: STORIES.index(paragraph.setting.story))


def marks_of(paragraphs: Iterable[Paragraph]) -> dict[int, Piece]:
    """Each note's mark, by its key."""
    pieces = (piece for each in paragraphs for piece in each.pieces)
    return {p.object.key: p for p in pieces if p.object and p.object.kind in NOTE_STORIES}


def with_notes_numbered(
    paragraphs: Sequence[Paragraph], before: Sequence[Paragraph]
) -> list[Paragraph]:
    """In the manner of those `before`. A * stays a *."""
    numbers: dict[int, str] = {}
    for kind in NOTE_STORIES:
        old, new = (
            {
                key: mark.text
                for key, mark in marks_of(each).items()
                if mark.object and mark.object.kind is kind and mark.text.isalnum()
            }
            for each in (before, paragraphs)
        )
        level = level_of(next(iter(old.values()), "1"))
        numbers |= {key: numeral(n, level.style or "1") for key, n in zip(new, count(level.start))}

    def numbered(piece: Piece) -> Piece:
        return (
            piece._replace(text=numbers.get(piece.object.key, piece.text))
            if piece.object
            else piece
        )

    return [
        replace(e, pieces=tuple(map(numbered, e.pieces))) if any(objects_in([e])) else e
        for e in paragraphs
    ]


def with_new_keys(paragraphs: Sequence[Paragraph], keys: Iterable[int]) -> list[Paragraph]:
    """The objects that have these keys become copies, and their notes new ones."""
    new = {key: new_key() for key in keys}

    def copied(piece: Piece) -> Piece:
        if piece.object is None or piece.object.key not in new:
            return piece
        own = piece.object._replace(key=new[piece.object.key])
        return piece._replace(source=-abs(piece.source), object=own)

    copies = []
    for each in paragraphs:
        copies.append(replace(each, pieces=tuple(map(copied, each.pieces))))
        if owner := new.get(each.setting.owner):
            setting = each.setting._replace(owner=owner, cells=())
            copies[-1] = replace(copies[-1], flow=owner, source=-abs(each.source), setting=setting)
    return copies


def note_labels(paragraphs: Sequence[Paragraph]) -> list[str]:
    """For each paragraph, the mark of the note that it begins, or nothing."""
    marks = marks_of(paragraphs) if any(each.setting.owner for each in paragraphs) else {}
    return [marks.pop(each.setting.owner, Piece("")).text for each in paragraphs]
