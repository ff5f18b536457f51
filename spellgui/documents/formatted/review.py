"""Comments and tracked changes: finding them in a text, making them, and settling them.

The text is always what it would be if every change were accepted. A deletion is an object in it,
which has no width and holds the paragraphs that were removed.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from spellgui.documents.formatted.model import (
    CHANGES,
    NO_WIDTH,
    OBJECT,
    InlineObject,
    ObjectKind,
    Paragraph,
    Piece,
    Range,
    RangeKind,
    joined,
    new_key,
)
from spellgui.documents.formatted.notes import owned_by
from spellgui.documents.formatted.tables import without_rows

Place = tuple[int, int]  # a paragraph, and an offset in its text


@dataclass(slots=True)
class Annotation:
    """A comment with its replies, or what one person changed at one place, or moved."""

    about: Range
    start: Place
    end: Place
    keys: set[int]
    words: str = ""  # that were inserted or deleted
    replies: list[Range] = field(default_factory=list)


def signed(kind: RangeKind, author: str) -> Range:
    """One that is made now. Word processors write the local time, and Word calls it UTC."""
    return Range(kind, new_key(), 0, author, datetime.now().strftime("%Y-%m-%dT%H:%M:00Z"))


def keys_in(paragraphs: Iterable[Paragraph]) -> set[int]:
    """Of the objects and the ranges, also of those that a deletion holds."""
    keys: set[int] = set()
    for piece in (piece for each in paragraphs for piece in each.pieces):
        keys.update(each.key for each in piece.ranges)
        if piece.object:
            keys |= {piece.object.key, *keys_in(piece.removed)}
    return keys


def annotations(paragraphs: Iterable[Paragraph], first: int = 0) -> list[Annotation]:
    """In reading order. `first` numbers the first paragraph."""
    found: list[Annotation] = []
    known: dict[object, Annotation] = {}
    latest: dict[tuple[RangeKind, str, str], Annotation] = {}
    for own, start, end, words in _stretches(paragraphs, first):
        is_comment = own.kind is RangeKind.COMMENT
        name = (own.kind, own.name) if is_comment else own.key
        like = own.kind, own.author, own.name
        annotation = known.get(name) or known.get((own.kind, own.parent or None))
        if not (annotation or is_comment) and like in latest and latest[like].end == start:
            annotation = latest[like]
        if annotation is None:
            found.append(annotation := Annotation(own, start, end, set()))
        elif is_comment and name not in known:
            annotation.replies.append(own)
        annotation.words += (
            ""
            if is_comment
            else " … " * (annotation.end < start and bool(annotation.words)) + words
        )
        annotation.end = end
        annotation.keys.add(own.key)
        known[name] = latest[like] = annotation
    return found


def has_annotations(paragraphs: Iterable[Paragraph]) -> bool:
    return any(_stretches(paragraphs, 0))


def _stretches(
    paragraphs: Iterable[Paragraph], first: int
) -> Iterator[tuple[Range, Place, Place, str]]:
    for number, paragraph in enumerate(paragraphs, first):
        offset = 0
        for piece in paragraph.pieces:
            start, offset = (number, offset), offset + len(piece.text)
            if deletion := piece.deletion:
                words = "¶".join(
                    each.text for each in without_deletions(piece.removed) if not each.setting.owner
                )
                yield deletion, start, (number, offset), words.replace(OBJECT, "[picture]")
                for own, *_ in _stretches(piece.removed, 0):
                    if own.kind is RangeKind.COMMENT:
                        yield own, start, (number, offset), ""
            for own in (
                sorted(piece.ranges, key=lambda each: bool(each.parent)) if piece.ranges else ()
            ):
                if own.kind is RangeKind.COMMENT and own.name:
                    yield own, start, (number, offset), ""
                elif own.kind is RangeKind.INSERTION:
                    words = piece.text.replace(OBJECT, "[picture]").replace(NO_WIDTH, "")
                    yield own, start, (number, offset), words
        for own in paragraph.ending:
            yield own, (number, offset), (number + 1, 0), "¶"


def without_deletions(paragraphs: Iterable[Paragraph]) -> list[Paragraph]:
    """The same paragraphs, for what shows or counts their words."""
    return [
        replace(each, pieces=tuple(piece for piece in each.pieces if not piece.deletion))
        if NO_WIDTH in each.text
        else each
        for each in paragraphs
    ]


def deletion_of(
    lines: Sequence[Paragraph], notes: Sequence[Paragraph], change: Range
) -> Piece | None:
    """Nothing, if the author had only just inserted all of it."""

    def is_own(ranges: Iterable[Range]) -> bool:
        return any(
            each.kind is RangeKind.INSERTION and each.author == change.author for each in ranges
        )

    opened = _opened([*lines, *notes], lambda piece: piece.source <= 0, is_marked=False)
    kept = [
        replace(each, pieces=joined(p for p in each.pieces if not is_own(p.ranges)))
        for each in opened
    ]
    kept = _joined_where(kept, lambda each: is_own(each.ending))
    left = [each for each in kept if each.flow == lines[0].flow]
    if len(left) == 1 and not left[0].pieces:
        return None
    owned = owned_by(left, kept)
    own = InlineObject(ObjectKind.DELETION, change.key, None, change, (*left, *owned))
    return Piece(NO_WIDTH, object=own)


def lines_of(deletion: Piece) -> list[Paragraph]:
    """Without their notes."""
    return [each for each in deletion.removed if each.flow == deletion.removed[0].flow]


def with_deletions_marked(paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    """For a writer: the text of each deletion that the file lacks stands in its place."""
    return _opened(paragraphs, lambda piece: piece.source <= 0, is_marked=True)


def settled(
    paragraphs: Sequence[Paragraph], chosen: Iterable[Annotation], *, is_accepted: bool
) -> list[Paragraph]:
    """With these changes accepted or rejected. The two halves of a move go together."""
    changes = [each for each in chosen if each.about.kind in CHANGES]
    moves = {each.about.name for each in changes} - {""}
    changes += (
        (
            each
            for each in annotations(paragraphs)
            if each.about.kind in CHANGES and each.about.name in moves
        )
        if moves
        else ()
    )
    keys = {key for each in changes for key in each.keys}
    going = RangeKind.DELETION if is_accepted else RangeKind.INSERTION

    def is_chosen(own: Range | None) -> bool:
        return own is not None and own.kind in CHANGES and own.key in keys and not own.side

    def goes(ranges: Iterable[Range | None]) -> bool:
        return any(own and is_chosen(own) and own.kind is going for own in ranges)

    def settle(paragraph: Paragraph) -> Paragraph:
        pieces = joined(
            piece._replace(ranges=tuple(each for each in piece.ranges if not is_chosen(each)))
            for piece in paragraph.pieces
            if not goes((*piece.ranges, piece.deletion))
        )
        ending = tuple(
            each for each in paragraph.ending if each.kind is going or not is_chosen(each)
        )
        return (
            paragraph
            if (pieces, ending) == (paragraph.pieces, paragraph.ending)
            else replace(paragraph, pieces=pieces, ending=ending)
        )

    opened = (
        paragraphs
        if is_accepted
        else _opened(paragraphs, lambda piece: is_chosen(piece.deletion), is_marked=False)
    )
    new = list(map(settle, opened))
    # A row that came or went as a whole goes with the last of its text.
    rows = _rows_of(each for each in new if not is_accepted and goes(each.ending))
    rows -= _rows_of(each for each in new if not goes(each.ending)) if rows else set()
    rows |= {
        (cell.table, cell.row)
        for a, b in zip(opened, new, strict=True)
        if a is not b and any(each.kind is going for each in a.setting.ranges)
        for cell in a.setting.cells[-1:]
    }
    if rows:
        new = without_rows(new, rows - _rows_of(each for each in new if each.pieces))
    new = _joined_where(new, lambda paragraph: goes(paragraph.ending))
    return [replace(each, ending=()) if goes(each.ending) else each for each in new]


def with_comments(
    paragraphs: Sequence[Paragraph],
    keys: Collection[int],
    change: Callable[[Range], Iterable[Range]],
) -> list[Paragraph]:
    """Each range of these keys gives way to what `change` makes of it."""

    def changed(piece: Piece) -> Piece:
        ranges = (
            new
            for own in piece.ranges
            for new in (change(own) if own.key in keys and own.kind is RangeKind.COMMENT else [own])
        )
        piece = piece._replace(ranges=tuple(dict.fromkeys(ranges)))
        if not (piece.object and piece.deletion) or keys_in(piece.removed).isdisjoint(keys):
            return piece
        # A deletion of the file is written as it was read, so it becomes a new one of its author.
        own = piece.deletion if piece.deletion.is_new else piece.deletion._replace(key=new_key())
        removed = tuple(with_comments(piece.removed, keys, change))
        return piece._replace(source=0, object=piece.object._replace(change=own, removed=removed))

    return [
        each
        if keys_in([each]).isdisjoint(keys)
        else replace(each, pieces=joined(map(changed, each.pieces)))
        for each in paragraphs
    ]


def with_range(
    paragraphs: Sequence[Paragraph], start: Place, end: Place, own: Range
) -> list[Paragraph]:
    """The editable text between the two places belongs to it."""
    made = list(paragraphs)
    for number in (n for n in range(start[0], end[0] + 1) if made[n].flow):
        pieces, offset = [], 0
        for piece in made[number].pieces:
            text = piece.text
            cuts = [
                max(at - offset, 0) if n == number else len(text) * (n > number)
                for n, at in (start, end)
            ]
            if piece.object:  # which is taken whole
                cuts = [0, len(text) * bool(text[cuts[0] : cuts[1]])]
            pieces += [
                piece._replace(text=text[: cuts[0]]),
                piece._replace(text=text[cuts[0] : cuts[1]], ranges=(*piece.ranges, own)),
                piece._replace(text=text[cuts[1] :]),
            ]
            offset += len(text)
        made[number] = replace(made[number], pieces=joined(pieces))
    return made


def _rows_of(paragraphs: Iterable[Paragraph]) -> set[tuple[int, int]]:
    return {(cell.table, cell.row) for each in paragraphs for cell in each.setting.cells}


def _opened(
    paragraphs: Iterable[Paragraph], is_wanted: Callable[[Piece], bool], *, is_marked: bool
) -> list[Paragraph]:
    """The notes of what comes back follow at the end."""
    opened: list[Paragraph] = []
    notes: list[Paragraph] = []
    for host in paragraphs:
        if not any(piece.deletion and is_wanted(piece) for piece in host.pieces):
            opened.append(host)
            continue
        like, pieces, first = host, list[Piece](), len(opened)
        for piece in host.pieces:
            if not (piece.deletion and is_wanted(piece)):
                pieces.append(piece)
                continue
            mark = (piece.deletion,) * is_marked
            around = tuple(each for each in piece.ranges if each.kind is not RangeKind.INSERTION)
            if not any(p.is_in(RangeKind.INSERTION) for each in piece.removed for p in each.pieces):
                around += tuple(each for each in piece.ranges if each.kind is RangeKind.INSERTION)
            lines = lines_of(piece)
            notes += piece.removed[len(lines) :]
            for number, line in enumerate(lines, 1):
                pieces += (
                    p._replace(ranges=tuple(dict.fromkeys(p.ranges + around + mark)))
                    for p in line.pieces
                )
                if number < len(lines):
                    like = line if number > 1 or like is host else like
                    opened.append(_in_place_of(host, like, pieces, line.ending + mark))
                    like, pieces = lines[-1], []
        opened.append(_in_place_of(host, like, pieces, host.ending))
        if is_marked:  # the one that is left once they are accepted is as the writer sees it
            left = next((n for n in range(first, len(opened)) if keeps_text(opened[n])), -1)
            opened[left] = replace(opened[left], shape=host.shape, source=host.source)
    return opened + notes


def keeps_text(paragraph: Paragraph) -> bool:
    """Once the deletions in it, marked or not, are accepted."""
    return any(
        all(each.side or each.kind is not RangeKind.DELETION for each in piece.ranges)
        for piece in paragraph.pieces
        if not piece.deletion
    )


def _in_place_of(
    host: Paragraph, like: Paragraph, pieces: list[Piece], ending: tuple[Range, ...]
) -> Paragraph:
    return replace(host, pieces=joined(pieces), shape=like.shape, source=like.source, ending=ending)


def _joined_where(
    paragraphs: Iterable[Paragraph], is_open: Callable[[Paragraph], bool]
) -> list[Paragraph]:
    """Two that are joined are like the first, unless nothing is left of that."""
    made: list[Paragraph] = []
    for each in paragraphs:
        if (
            made
            and is_open(above := made[-1])
            and above.flow == each.flow
            and above.setting.cells == each.setting.cells
        ):
            pieces = joined(above.pieces + each.pieces)
            made[-1] = replace(above if above.pieces else each, pieces=pieces, ending=each.ending)
        else:
            made.append(each)
    return made
