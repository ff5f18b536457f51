"""Gives each marker to some text as a file is read. `placing` finds it there again.

A pair of markers, such as a comment's, belongs to the text between them. A single one, such as
hidden text, belongs to the words on its two sides, or to its whole paragraph if it stands at an end
of that. So it is gone only when the writer has removed all of that text.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from spellgui.documents.formatted.model import PRIVATE, Piece, Range, RangeKind
from spellgui.documents.formatted.origins import Anchor, Origin

_WORD = re.compile(r"\W*\w*")


def attach_markers(origins: Sequence[Origin]) -> None:
    for _, text in groupby(origins, lambda origin: origin.text):
        own = list(text)
        pairs, ranges = _pairs(o for o in own if o.is_shown), dict[int, Range]()
        for origin in own:
            if origin.is_shown and (ranges or len(origin.leaves) > len(origin.paragraph.pieces)):
                _attach(origin, pairs, ranges)
        _attach_to_neighbours(own)


def _pairs(origins: Iterable[Origin]) -> dict[int, Range]:
    """Those whose ends are both here, with text between them or an inserted paragraph's end.

    By the number of each marker, since a file may use a name again for another pair.
    """
    opened: dict[str, tuple[Range, int, Origin]] = {}
    latest: dict[str, int] = {}  # the key of the pair that has each name
    keys, whole, place = {}, {}, 0
    for origin in origins:
        for leaf in origin.leaves:
            place += leaf.piece is not None
            if not ((marker := leaf.marker) and marker.pair and marker.kind):
                continue
            if not (marker.closes or marker.pair in opened):
                opened[marker.pair] = marker.range(leaf.number), place, origin
                latest[marker.pair] = leaf.number
            elif marker.closes and marker.pair in opened:
                own, start, first = opened.pop(marker.pair)
                if start < place or (own.kind is RangeKind.INSERTION and first is not origin):
                    whole[own.key] = own
            keys[leaf.number] = latest.get(marker.pair, 0)
    return {number: whole[key] for number, key in keys.items() if key in whole}


def _attach(origin: Origin, pairs: dict[int, Range], ranges: dict[int, Range]) -> None:
    """`ranges` are those that are open."""
    pieces: list[Piece] = []
    single: dict[tuple[int, object], Range] = {}  # by the piece that follows
    for leaf in origin.leaves:
        marker = leaf.marker
        if leaf.piece:
            pieces.append(_with(leaf.piece, *ranges.values()))
        elif marker is None or marker.kind is None:
            origin.anchors.append(Anchor(leaf, 0))
        elif pair := pairs.get(leaf.number):
            origin.anchors.append(Anchor(leaf, pair.key, is_paired=True))
            if marker.closes:
                ranges.pop(pair.key, None)
            elif leaf.number == pair.key:
                ranges[pair.key] = pair
        else:
            # The text beside an insertion that has none is not inserted.
            own = (
                marker.range(leaf.number)
                if marker.kind in PRIVATE
                else Range(RangeKind.BOOKMARK, leaf.number)
            )
            key = single.setdefault((len(pieces), (marker.kind, own.name)), own).key
            origin.anchors.append(Anchor(leaf, key))
    parts = [[piece] for piece in pieces]
    for (place, _), own in single.items():
        if 0 < place < len(parts):
            parts[place - 1][-1:] = _with_word(parts[place - 1][-1], own._replace(side=-1))
            parts[place][:1] = _with_word(parts[place][0], own._replace(side=1))
        else:
            whole = own._replace(side=-1 if place else 1)
            parts = [[_with(piece, whole) for piece in part] for part in parts]
    inserted = tuple(each for each in ranges.values() if each.kind is RangeKind.INSERTION)
    origin.open_ranges = tuple(each for each in ranges.values() if each not in inserted)
    origin.paragraph = replace(
        origin.paragraph,
        pieces=tuple(piece for part in parts for piece in part),
        ending=origin.paragraph.ending + inserted,
    )


def _with_word(piece: Piece, own: Range) -> list[Piece]:
    """Cut so that only its word beside the marker belongs to that."""
    found = _WORD.match(piece.text[:: own.side])
    length = found.end() if found and not piece.object else len(piece.text)
    cut = length if own.side > 0 else len(piece.text) - length
    first, second = (piece._replace(text=text) for text in (piece.text[:cut], piece.text[cut:]))
    parts = (_with(first, own), second) if own.side > 0 else (first, _with(second, own))
    return [part for part in parts if part.text]


def _attach_to_neighbours(origins: Sequence[Origin]) -> None:
    """What is in paragraphs that show nothing belongs to the text above and below them."""
    groups = groupby(origins, lambda origin: origin.has_text)
    stretches = [(has_text, list(own)) for has_text, own in groups]
    for place, (has_text, own) in enumerate(stretches):
        kinds = [] if has_text else [kind for origin in own for kind in _private(origin)]
        if not kinds or len(stretches) == 1:
            continue
        for origin in own:
            origin.key, origin.comments = own[0].paragraph.source, _comments(origin)
        held = [Range(kinds[0], own[0].key), *(each for o in own for each in o.comments)]
        for side in (-1, 1):
            if 0 <= place + side < len(stretches):
                near = stretches[place + side][1][-1 if side < 0 else 0]
                tags = [each._replace(side=side) for each in held]
                pieces = tuple(_with(piece, *tags) for piece in near.paragraph.pieces)
                near.paragraph = replace(near.paragraph, pieces=pieces)


def _comments(origin: Origin) -> tuple[Range, ...]:
    single = ((each.leaf.marker, each.key) for each in origin.anchors if not each.is_paired)
    ranges = (m.range(key) for m, key in single if m and m.kind is RangeKind.COMMENT)
    return tuple(dict.fromkeys(each for each in ranges if each.name))


def _private(origin: Origin) -> list[RangeKind]:
    single = (anchor.leaf.marker for anchor in origin.anchors if not anchor.is_paired)
    kinds = (
        None if origin.is_shown else RangeKind.HIDDEN,
        *(marker.kind for marker in single if marker),
    )
    return [kind for kind in kinds if kind is not None and kind in PRIVATE]


def _with(piece: Piece, *ranges: Range) -> Piece:
    return piece._replace(ranges=piece.ranges + ranges) if ranges else piece
