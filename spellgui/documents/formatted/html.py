"""Detached paragraphs as HTML, for the clipboard."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape

from spellgui.documents.formatted.archive import media_type
from spellgui.documents.formatted.lists import Counts, counts_of, label_of
from spellgui.documents.formatted.model import BULLETS, LINE_BREAK, Paragraph, Piece
from spellgui.documents.formatted.notes import note_labels
from spellgui.documents.formatted.tables import blocks_of, rows_of

_LIST_TYPES = {"1": "1", "a": "a", "aa": "a", "A": "A", "AA": "A", "i": "i", "I": "I"}


def as_html(paragraphs: Sequence[Paragraph]) -> str:
    labels = zip(counts_of(paragraphs), note_labels(paragraphs), strict=True)
    html = _blocks(paragraphs, labels)
    return f'<html><head><meta charset="utf-8"></head><body>{html}</body></html>'


def _blocks(paragraphs: Sequence[Paragraph], labels: Iterator[tuple[Counts, str]]) -> str:
    html, lists = "", list[tuple[str, object]]()  # those that are open: each one's tag and series
    for each in blocks_of(paragraphs):
        if not isinstance(each, Paragraph):
            html += "".join(f"</{lists.pop()[0]}>" for _ in list(lists))
            rows = ("".join(f"<td>{_blocks(c, labels)}</td>" for c in row) for row in rows_of(each))
            html += f'<table border="1" cellspacing="0"><tr>{"</tr><tr>".join(rows)}</tr></table>'
            continue
        counts, mark = next(labels)
        shape, opening = each.shape, _opening_of_list(each, counts[-1:])
        depth = shape.depth + 1 if opening else 0
        while lists[depth:] or (depth and lists[depth - 1 :] and lists[-1][1] != shape.numbering):
            html += f"</{lists.pop()[0]}>"
        while len(lists) < depth:
            html += f"<{opening}>"
            lists.append((opening[:2], shape.numbering))
        # A label that no list of HTML's can have becomes text.
        label = f"{escape(label_of(shape, counts))} " if shape.numbering and not opening else ""
        html += _block(
            each, f"<sup>{escape(mark)}</sup> " * bool(mark) + label, is_item=bool(depth)
        )
    return html + "".join(f"</{tag}>" for tag, _ in reversed(lists))


def _opening_of_list(paragraph: Paragraph, count: tuple[int, ...]) -> str:
    shape = paragraph.shape
    if shape.numbering is None or shape.heading:
        return ""
    if shape.listing == BULLETS:
        return "ul"
    level = shape.numbering.levels[shape.depth]
    is_usual = level.label == f"%{shape.depth + 1}." and level.style in _LIST_TYPES
    return f'ol type="{_LIST_TYPES[level.style]}" start="{count[0]}"' if is_usual else ""


def _block(paragraph: Paragraph, label: str, *, is_item: bool) -> str:
    shape = paragraph.shape
    tag = "li" if is_item else f"h{shape.heading}" if shape.heading else "p"
    align = "" if shape.align == "left" else f' align="{shape.align}"'
    # Without this, Qt would make two lines of an empty paragraph.
    empty = "" if paragraph.pieces else "-qt-paragraph-type:empty;"
    text = label + "".join(map(_span, paragraph.pieces)) or "<br>"
    return f'<{tag}{align} style="{empty}white-space:pre-wrap">{text}</{tag}>'


def _span(piece: Piece) -> str:
    html, look = escape(piece.text, quote=False).replace(LINE_BREAK, "<br>"), piece.look
    if picture := piece.picture:
        source = f"data:{media_type(picture.part)};base64,{b64encode(picture.data).decode()}"
        size = f'width="{picture.width * 4 / 3:.0f}" height="{picture.height * 4 / 3:.0f}"'
        html = f'<img src="{escape(source)}" alt="{escape(picture.description)}" {size}>'
    tags = ("b", "i", "u", "s", "sup" if look.script == 1 else "sub")
    for tag, is_on in zip(tags, look, strict=False):
        html = f"<{tag}>{html}</{tag}>" if is_on else html
    return f'<a href="{escape(look.link)}">{html}</a>' if look.link else html
