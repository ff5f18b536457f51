"""Detached paragraphs as plain text that still says the same."""

from collections.abc import Sequence
from itertools import groupby

from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import LINE_BREAK, NUMBERS, Cell, Paragraph, Piece
from spellgui.documents.formatted.notes import note_labels

_SIGNS = "0123456789+-−=()"
_SCRIPTS = {
    1: (
        "^",
        dict(
            zip(
                _SIGNS + "abcdefghijklmnoprstuvwxyz",
                "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
                strict=True,
            )
        ),
    ),
    -1: (
        "_",
        dict(zip(_SIGNS + "aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)),
    ),
}


def as_text(paragraphs: Sequence[Paragraph], *, has_addresses: bool = True) -> str:
    """With the numbers of items and of notes, and tabs between the cells of a row."""
    text, above = [], tuple[Cell, ...]()
    for each, label, mark in zip(
        paragraphs, labels_of(paragraphs), note_labels(paragraphs), strict=True
    ):
        head = [_in_script(mark, 1)] * bool(mark) + [label] * (each.shape.listing == NUMBERS)
        cells = zip(above, above := each.setting.cells, strict=False)
        is_beside = any(a != b and (a.table, a.row) == (b.table, b.row) for a, b in cells)
        text += ["\t" if is_beside else "\n", " ".join([*head, _line(each.pieces, has_addresses)])]
    return "".join(text[1:]).replace(LINE_BREAK, "\n")


def _line(pieces: Sequence[Piece], has_addresses: bool) -> str:
    line = ""
    for link, linked in groupby(pieces, lambda piece: piece.look.link if has_addresses else None):
        text = ""
        for is_struck, own in groupby(linked, lambda piece: piece.look.strike):
            words = "".join(map(_words, own))
            text += (
                words.replace(core := words.strip(), f"~~{core}~~", 1)
                if is_struck and words.strip()
                else words
            )
        line += (
            text
            if not link or link.removeprefix("mailto:").rstrip("/") in text
            else f"{text} <{link}>"
        )
    return line


def _words(piece: Piece) -> str:
    if piece.picture:
        return f"[{piece.picture.description or 'picture'}]"
    return _in_script(piece.text, piece.look.script) if piece.look.script else piece.text


def _in_script(text: str, script: int) -> str:
    sign, letters = _SCRIPTS[script]
    if all(letter in letters or not letter.isalnum() for letter in text):
        return "".join(letters.get(letter, letter) for letter in text)
    return f"{sign}({text})"
