"""Which of a formatted text is to be checked."""

from collections import Counter
from collections.abc import Iterable, Sequence

from spellgui.documents.formatted.model import NO_LANGUAGE, Paragraph, Piece
from spellgui.text.masks import MASK

Languages = frozenset[str | None]


def language_of(tag: str) -> str:
    return tag.replace("_", "-").partition("-")[0].lower()


def checked_languages(paragraphs: Sequence[Paragraph], default: str, dialect: str) -> Languages:
    """The marks of language under which text is checked. None stands for no mark.

    A document's default is often only that of the computer that made it. So it counts as a mark
    only if the writer has marked some text as being in the language that we check.
    """
    ours = language_of(dialect)
    marks = {piece.look.language for each in paragraphs for piece in each.pieces}
    if len(ours) not in (2, 3):  # a model of the writer's own, which names no language
        return frozenset(marks - {NO_LANGUAGE} | {None})
    own = frozenset(mark for mark in marks if mark and language_of(mark) == ours)
    checked = own if own and language_of(default) not in ("", ours) else own | {None}
    pieces = (piece for each in paragraphs for piece in each.pieces)
    if any(piece.look.language in checked and piece.text.strip() for piece in pieces):
        return checked
    # Nothing would be left, so whoever chose this language holds the marks to be wrong.
    return checked | ({main_language(paragraphs, default)} & marks)


def main_language(paragraphs: Sequence[Paragraph], default: str) -> str:
    """The tag of most of the text, or nothing if the file does not say."""
    lengths: Counter[str] = Counter()
    for paragraph in paragraphs:
        for piece in paragraph.pieces:
            lengths[piece.look.language or default] += len(piece.text)
    del lengths[NO_LANGUAGE]
    return max(lengths, key=lengths.__getitem__, default="")


def prose_of(pieces: Iterable[Piece], languages: Languages) -> str:
    """The text, with the rest masked character for character."""
    return "".join(
        MASK * len(piece.text) if is_masked(piece, languages) else piece.text for piece in pieces
    )


def is_masked(piece: Piece, languages: Languages) -> bool:
    """A raised or lowered letter is no part of the word that it stands at."""
    look = piece.look
    return (
        bool((piece.object and not piece.deletion) or look.script) or look.language not in languages
    )


def describe_unchecked(paragraphs: Sequence[Paragraph], languages: Languages, name: str) -> str:
    """A document without findings must not pass for a right one if it was hardly read."""
    balance = sum(
        len(piece.text) * (1 if piece.look.language in languages else -1)
        for paragraph in paragraphs
        for piece in paragraph.pieces
        if not piece.object
    )
    if balance >= 0:
        return ""
    return f"Most of {name} is marked as another language, or as not to be checked, and is skipped."
