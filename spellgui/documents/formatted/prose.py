"""Which of a formatted text is to be checked."""

from collections import Counter
from collections.abc import Iterable, Sequence

from spellgui.documents.formatted.model import NO_LANGUAGE, Paragraph, Piece
from spellgui.text.dialects import ENGLISH
from spellgui.text.masks import MASK
from spellgui.text.small_words import reads_as_english

Languages = frozenset[str | None]
_SAMPLE = 200  # pieces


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
    if ours == ENGLISH and marks - checked:  # its words outweigh a mark
        texts = _texts_by_mark(paragraphs)
        checked |= {m for m in texts.keys() - checked - {NO_LANGUAGE} if reads_as_english(texts[m])}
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


def other_languages(
    paragraphs: Sequence[Paragraph], default: str, checked: Languages
) -> dict[str, Languages]:
    """The marks of the text that is left, by the tag of its language."""
    others: dict[str, Languages] = {}
    for mark, text in _texts_by_mark(paragraphs).items():
        if mark not in checked and mark != NO_LANGUAGE and any(map(str.isalpha, text)):
            others[mark or default] = others.get(mark or default, frozenset()) | {mark}
    return others


def _texts_by_mark(paragraphs: Sequence[Paragraph]) -> dict[str | None, str]:
    texts: dict[str | None, list[str]] = {}
    for piece in (piece for each in paragraphs for piece in each.pieces if not piece.object):
        texts.setdefault(piece.look.language, []).append(piece.text)
    return {mark: " ".join(own[:_SAMPLE]) for mark, own in texts.items()}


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
