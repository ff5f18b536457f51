"""Which of a formatted text is to be checked, and what its file says about that."""

from collections import Counter
from collections.abc import Iterable, Sequence

from spellgui.documents.formatted.model import NO_LANGUAGE, Paragraph, Piece
from spellgui.text.file_marks import FileMarks, LanguageMark
from spellgui.text.masks import MASK

_BLANK_LINE = len("\n\n")


def main_language(paragraphs: Sequence[Paragraph], default: str) -> str:
    """The tag of most of the text, or nothing if the file does not say."""
    lengths: Counter[str] = Counter()
    for paragraph in paragraphs:
        for piece in paragraph.pieces:
            lengths[piece.look.language or default] += len(piece.text)
    del lengths[NO_LANGUAGE]
    return max(lengths, key=lengths.__getitem__, default="")


def prose_of(pieces: Iterable[Piece]) -> str:
    """The text, with the rest masked character for character."""
    return "".join(MASK * len(piece.text) if is_masked(piece) else piece.text for piece in pieces)


def is_masked(piece: Piece) -> bool:
    """A raised or lowered letter is no part of the word that it stands at."""
    look = piece.look
    return bool(piece.object and not piece.deletion) or bool(
        look.script or look.language == NO_LANGUAGE
    )


def marks_of(paragraphs: Iterable[Paragraph], default: str, settled: str) -> FileMarks:
    """Without the tag that is `settled`, since the choice of the text's language has weighed it."""
    languages: list[LanguageMark] = []
    drop_caps, end, last = [], 0, ""
    for paragraph in paragraphs:
        for piece in paragraph.pieces:
            start, end = end, end + len(piece.text)
            if piece.text.isspace() or is_masked(piece):
                continue
            if (tag := piece.look.language or default) not in ("", settled):
                start = languages.pop().start if tag == last else start
                languages.append(LanguageMark(start, end, tag))
            last = tag
        if paragraph.setting.is_drop_cap:
            drop_caps.append(end)
        end += _BLANK_LINE
    return FileMarks(tuple(languages), tuple(drop_caps))


def describe_unchecked(paragraphs: Sequence[Paragraph], name: str) -> str:
    """A document without findings must not pass for a right one if it was hardly read."""
    balance = sum(
        len(piece.text) * (-1 if piece.look.language == NO_LANGUAGE else 1)
        for paragraph in paragraphs
        for piece in paragraph.pieces
        if not piece.object
    )
    return f"Most of {name} is marked as not to be checked, and is skipped." if balance < 0 else ""
