"""Reads the paragraphs of a recovery copy of version 3, whose text knew nothing of its ranges."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate

from spellgui.documents.formatted.drafts import decoded
from spellgui.documents.formatted.lists import new_numbering
from spellgui.documents.formatted.model import UNSTORABLE, Look, Paragraph, Piece, RangeKind, joined
from spellgui.documents.formatted.reader import PackageReader

# A look was bold, italic, underline and five more fields, which only the file could give.
_Piece = tuple[str, int, tuple[object, ...], str, object]
_Row = tuple[int, int, tuple[int, str, str], tuple[_Piece, ...]]


def upgraded(encoded: str, reader: PackageReader, *, has_original: bool) -> list[Paragraph]:
    """Raises ValueError. That version showed some hidden text, of which only edits are kept."""
    shown = {each.source: each for each in reader.paragraphs if has_original}
    runs: dict[int, list[Piece]] = defaultdict(list)
    for piece in (piece for each in reader.paragraphs for piece in each.pieces):
        runs[reader.parts_of.get(piece.source, piece.source)].append(piece)
    unseen = {
        leaf.number: leaf.piece.text if leaf.piece else "".join(n.text or "" for _, n in leaf.nodes)
        for flow in reader.flows.values()
        for origin in flow.origins
        for leaf in origin.leaves
        if leaf.number not in runs
    }
    first = next(each for each in reader.paragraphs if each.flow)
    made: list[Paragraph] = []
    for flow, source, (heading, listing, align), pieces in decoded(tuple[_Row, ...], encoded):
        if not flow and source in shown:
            made.append(shown[source])
            continue
        new: list[Piece] = []
        for text, number, look, protected, _ in pieces:
            if protected and has_original:
                new += runs[number] if flow else []
            elif text not in unseen.get(number, ""):
                emphasis = Look._make(
                    [*(None if v is None else bool(v) for v in look[:3]), *[None] * 5]
                )
                new += _traced(
                    Piece(UNSTORABLE.sub(" ", text), number, emphasis), runs[abs(number)]
                )
        above = next((each for each in reversed(made) if each.flow), first)
        if source in shown or new or not has_original:
            like = shown.get(source) or Paragraph(flow=above.flow, setting=above.setting)
            shape = like.shape._replace(heading=heading, align=align)
            if listing != shape.listing:
                goes_on = above.shape.listing == listing and not above.shape.depth
                numbering = above.shape.numbering if goes_on else new_numbering(listing)
                shape = shape._replace(numbering=numbering if listing else None, depth=0)
            is_repeat = like.source == above.source and bool(made)  # which is the writer's own
            shape = shape._replace(starts_page=shape.starts_page and not is_repeat)
            made.append(
                replace(
                    like, pieces=joined(new), shape=shape, ending=() if is_repeat else like.ending
                )
            )
    for paragraph in reader.paragraphs if has_original else ():
        for piece in (piece for piece in paragraph.pieces if piece.deletion):
            _put_back(piece, paragraph, made)
    return made


def _put_back(deletion: Piece, home: Paragraph, paragraphs: list[Paragraph]) -> None:
    """That version kept it out of the text, before what followed it."""
    own = [n for n, each in enumerate(paragraphs) if each.source == home.source]
    own = own or [n for n, each in enumerate(paragraphs) if each.flow == home.flow]
    places = (
        (n, p)
        for n in own
        for p, piece in enumerate(paragraphs[n].pieces)
        if piece.source > deletion.source
    )
    number, place = next(places, None) or (own[-1], len(paragraphs[own[-1]].pieces))
    pieces = paragraphs[number].pieces
    paragraphs[number] = replace(
        paragraphs[number], pieces=(*pieces[:place], deletion, *pieces[place:])
    )


def _traced(piece: Piece, run: list[Piece]) -> Iterator[Piece]:
    """The words that its run had belong to what they did. The others were typed."""
    if not run or run[0].object:
        yield piece._replace(source=0)
        return
    look = Look._make((*piece.look[:3], *run[0].look[3:]))
    typed = Piece("", -abs(piece.source), look)
    letters = [own._replace(text=letter, look=look) for own in run for letter in own.text]
    old, new = (re.findall(r"\w+|.", text) for text in ("".join(p.text for p in run), piece.text))
    starts = [0, *accumulate(map(len, old))]
    for kind, first, last, start, end in SequenceMatcher(None, old, new, False).get_opcodes():
        own = letters[starts[first] : starts[last]]
        if kind == "equal" and piece.source > 0:
            yield from own
        else:
            ranges = (
                tuple(each for each in own[0].ranges if each.kind is not RangeKind.INSERTION)
                if own and piece.source > 0
                else ()
            )
            ranges = ranges or tuple(each for each in run[0].ranges if each.kind is RangeKind.LINK)
            yield typed._replace(text="".join(new[start:end]), ranges=ranges)
