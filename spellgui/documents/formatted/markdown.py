"""Detached paragraphs as Markdown."""

import re
from collections.abc import Sequence
from itertools import groupby

from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import BULLETS, LINE_BREAK, Look, Paragraph, Piece, joined
from spellgui.documents.formatted.notes import marks_of

_SYNTAX = re.compile(
    r"[\\`*\[\]<~|$]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)|#(?=#*\s*$)|\{(?=[^{}]*\}\s*$)"
)
_BLOCK_START = re.compile(r"(?m)^(?:\d{1,9}(?=[.)](?:\s|$))|(?=[#>=+-]))")
_ITEM = re.compile(r"\d{1,9}[.)]")


def as_markdown(paragraphs: Sequence[Paragraph]) -> str:
    """Markdown has no underline, no alignment and no empty paragraph."""
    notes = {key: f"[^{number}]" for number, key in enumerate(marks_of(paragraphs), 1)}
    blocks, owner = [], 0
    lists: list[tuple[str, object]] = []  # those that are open: each one's indent and series
    for paragraph, label in zip(paragraphs, labels_of(paragraphs), strict=True):
        shape = paragraph.shape
        item = (
            "-"
            if shape.listing == BULLETS
            else label * bool(_ITEM.fullmatch(label) and not shape.heading)
        )
        # A label that no list of Markdown's can have becomes text.
        pieces = (Piece(f"{label} " * bool(label and not item)), *paragraph.pieces)
        if not (text := _inline(pieces, notes)) and not item and paragraph.setting.owner == owner:
            continue
        if shape.heading:
            text = "#" * shape.heading + " " + text.replace("\n", " ")
        is_next_item = bool(item) and any(own == shape.numbering for _, own in lists)
        # Only something between them parts two lists, and the second starts at its own number.
        if (
            item
            and not is_next_item
            and lists[shape.depth :]
            and item != "-" != lists[shape.depth][0][:1]
        ):
            blocks.append(
                "\n\n" + " " * sum(len(own) for own, _ in lists[: shape.depth]) + "<!-- -->"
            )
        is_first_of_many = item and len(lists) <= shape.depth and label[:-1] not in ("1", "")
        del lists[shape.depth if item else 0 :]
        indent, item = " " * sum(len(own) for own, _ in lists), f"{item} " * bool(item)
        lists += [(item, shape.numbering)] * bool(item)
        text = indent + item + text.replace("\n", "\\\n" + indent + " " * len(item))
        if (own := paragraph.setting.owner) in notes:
            text = ("    " if own == owner else f"{notes[own]}: ") + text.replace("\n", "\n    ")
        blocks.append(("\n" if is_next_item and not is_first_of_many else "\n\n") + text)
        owner = own
    return "".join(blocks).lstrip("\n") + "\n"


def _inline(pieces: Sequence[Piece], notes: dict[int, str]) -> str:
    written = ""
    for link, own in groupby(pieces, lambda piece: piece.look.link):
        text = _spans(joined(p._replace(look=p.look._replace(underline=None)) for p in own), notes)
        if link:
            address = re.sub(r"[\\<>&]", r"\\\g<0>", link)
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
