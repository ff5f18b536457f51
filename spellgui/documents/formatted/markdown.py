"""Detached paragraphs as Markdown."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import (
    BULLETS,
    LINE_BREAK,
    Look,
    Paragraph,
    Piece,
    Shape,
    joined,
)
from spellgui.documents.formatted.notes import marks_of
from spellgui.documents.formatted.tables import blocks_of, rows_of

_SYNTAX = re.compile(
    r"[\\`*\[\]<~|$]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)|#(?=#*\s*$)|\{(?=[^{}]*\}\s*$)"
)
_BLOCK_START = re.compile(r"(?m)^(?:\d{1,9}(?=[.)](?:\s|$))|(?=[#>=+-]))")
_ITEM = re.compile(r"\d{1,9}[.)]")


def as_markdown(paragraphs: Sequence[Paragraph]) -> str:
    """Markdown has no underline, no alignment and no empty paragraph."""
    notes = {key: f"[^{number}]" for number, key in enumerate(marks_of(paragraphs), 1)}
    blocks, lists, last_owner = [], _OpenLists(), 0
    labels = iter(labels_of(paragraphs))
    for paragraph in blocks_of(paragraphs):
        if not isinstance(paragraph, Paragraph):
            blocks.append(lists.enter(Shape(), "")[0] + _table(rows_of(paragraph), labels, notes))
            continue
        label = next(labels)
        shape, owner = paragraph.shape, paragraph.setting.owner
        is_item = bool(_ITEM.fullmatch(label)) and not shape.heading
        sign = "-" if shape.listing == BULLETS else label if is_item else ""
        # A label that no list of Markdown's can have becomes text.
        text = _inline((Piece(f"{label} " if label and not sign else ""), *paragraph.pieces), notes)
        if not (text or sign or owner != last_owner):
            continue
        if shape.heading:
            text = "#" * shape.heading + " " + text.replace("\n", " ")
        gap, head = lists.enter(shape, sign)
        text = head + text.replace("\n", "\\\n" + " " * len(head))
        if owner in notes:
            text = ("    " if owner == last_owner else f"{notes[owner]}: ") + text.replace(
                "\n", "\n    "
            )
        blocks.append(gap + text)
        last_owner = owner
    return "".join(blocks).lstrip("\n") + "\n"


def _table(rows: list[list[list[Paragraph]]], labels: Iterator[str], notes: dict[int, str]) -> str:
    def cell(text: list[Paragraph]) -> str:
        lines = (_inline((Piece(f"{next(labels)} "), *each.pieces), notes) for each in text)
        return "\n".join(lines).replace("\n", "<br>")

    lines = [f"| {' | '.join(map(cell, row))} |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * len(rows[0]), *lines[1:]])


class _OpenLists:
    def __init__(self) -> None:
        self._items: list[tuple[str, Shape]] = []  # the latest of each level, with its sign

    def enter(self, shape: Shape, sign: str) -> tuple[str, str]:
        """What parts the next block from the last, and what it starts with."""
        above = self._items[shape.depth :][:1]
        del self._items[shape.depth if sign else 0 :]
        if not sign:
            return "\n\n", ""
        indent = " " * sum(len(own) + 1 for own, _ in self._items)
        self._items.append((sign, shape))
        if above and above[0][1].numbering == shape.numbering:
            return "\n", f"{indent}{sign} "
        # Two numbered lists would be one, with nothing between them.
        is_parted = above and "-" not in (sign, above[0][0])
        return "\n\n" + (f"{indent}<!-- -->\n\n" if is_parted else ""), f"{indent}{sign} "


def _inline(pieces: Sequence[Piece], notes: dict[int, str]) -> str:
    written = ""
    for link, own in groupby(pieces, lambda piece: piece.look.link):
        text = _spans(joined(p._replace(look=p.look._replace(underline=None)) for p in own), notes)
        if link:
            address = re.sub(r"[\\<>&|]", r"\\\g<0>", link)
            written = re.sub("!$", r"\\!", written)
            text = (
                f"[{text}](<{address}>)" if re.search(r"[\s()]", link) else f"[{text}]({address})"
            )
        written += text
    lines = (line.strip(" \t") for line in written.strip().split("\n"))
    return _BLOCK_START.sub(lambda start: start[0] + "\\", "\n".join(lines))


def _spans(pieces: Sequence[Piece], notes: dict[int, str]) -> str:
    written = ""
    for number, piece in enumerate(pieces):
        words = f"[{piece.picture.description or 'picture'}]" if piece.picture else piece.text
        text = _SYNTAX.sub(r"\\\g<0>", words.replace(LINE_BREAK, "\n"))
        if piece.object and piece.object.key in notes:
            text = notes[piece.object.key]
        elif core := text.strip():
            before, _, after = text.partition(core)
            following = after or "".join(each.text[:1] for each in pieces[number + 1 : number + 2])
            text = before + _marked(core, piece.look, (written + before)[-1:], following) + after
        written += text
    return written


def _marked(text: str, look: Look, left: str, right: str) -> str:
    """Asterisks do not count between punctuation and a letter, or beside others. Tags do."""
    if look.script:
        text = f"<sup>{text}</sup>" if look.script > 0 else f"<sub>{text}</sub>"
    edges = (left, text[0]), (right[:1], text[-1])
    if left not in ("*", "~") and all(
        not (outer.isalnum() and (look.strike or not inner.isalnum())) for outer, inner in edges
    ):
        signs = "~~" * bool(look.strike) + "*" * (2 * bool(look.bold) + bool(look.italic))
        return signs + text + signs[::-1]
    for tag, is_on in (("b", look.bold), ("i", look.italic), ("s", look.strike)):
        text = f"<{tag}>{text}</{tag}>" if is_on else text
    return text
