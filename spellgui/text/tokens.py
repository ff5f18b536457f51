"""What a word is made of, and the form under which it is looked up.

A word is a run of letters and marks; apostrophes and invisible joiners count when a letter
follows. *Don’t*, *DON'T* and *don't* all fold to *don't*, and *ﬁ­nal* (a ligature, then a soft
hyphen) to *final*.
"""

import re
import unicodedata
from enum import IntEnum

from spellgui.text.stray_bytes import has_stray_byte

APOSTROPHES = "'’ʼ‘′´"
HYPHENS = "-‐‑"
ZERO_WIDTH_SPACE = "\u200b"
PLAIN_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")  # in what `plain_form` or `fold` gives
_INVISIBLE = f"{ZERO_WIDTH_SPACE}\u00ad\u200c\u200d\u2060\ufeff"
_PLAIN = str.maketrans(
    dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-") | dict.fromkeys(_INVISIBLE, "")
)
_MANY_MARKS = re.compile(r"[^\x00-\u02ff]{64}")
_GRAPHEME_JOINER = "\u034f"


class Role(IntEnum):
    """A character's part in the text. engine/kernel/layout.pxd repeats the numbers.

    Between two words, the highest role says how they are linked.
    """

    SPACE = 1
    NEWLINE = 2
    HYPHEN = 3
    COMMA = 4
    OTHER = 5  # breaks the context, as masked text does
    STOP = 6
    PARAGRAPH = 7  # only a link: two line ends
    JOINER = 8
    LETTER = 9
    CAPITAL = 10


def role_of(character: str) -> Role:
    if character in APOSTROPHES or character in _INVISIBLE:
        return Role.JOINER
    if character > "\xff" and unicodedata.decomposition(character).startswith(("<super>", "<sub>")):
        return Role.OTHER  # the mark of a note, as in resultsᵇ, is no part of its word
    if character in HYPHENS:
        return Role.HYPHEN
    if character in "\n\u2028\u2029":
        return Role.NEWLINE
    if character.isspace():
        return Role.SPACE
    if character in ".!?…。":
        return Role.STOP
    if character == ",":
        return Role.COMMA
    # A stray byte was most likely a letter, and the parts around it are no words.
    if unicodedata.category(character)[0] not in "LM" and not has_stray_byte(character):
        return Role.OTHER
    return Role.CAPITAL if character.isupper() else Role.LETTER


def script_of(letter: str) -> str:
    """LATIN, CYRILLIC and so on; empty for what serves any script, as a combining accent does."""
    if unicodedata.category(letter) in ("Mn", "Me", "Lm"):
        return ""
    return unicodedata.name(unicodedata.normalize("NFKC", letter)[0], "?").split()[0]


def plain_form(word: str) -> str:
    """The word with its case, and with nothing that only a typesetter would see."""
    if word.isascii():
        return word
    # Half a surrogate pair is no character, and the tries cannot be asked about it.
    whole = word.encode(errors="replace").decode()
    # Sorting a run of combining marks takes quadratic time, so a long one is cut (as in UAX 15).
    cut = _MANY_MARKS.sub(lambda run: run[0] + _GRAPHEME_JOINER, whole.translate(_PLAIN))
    return unicodedata.normalize("NFKC", cut).replace(_GRAPHEME_JOINER, "")


def without_accents(word: str) -> str:
    parts = (part for letter in word for part in unicodedata.normalize("NFD", letter))
    return word if word.isascii() else "".join(p for p in parts if not unicodedata.combining(p))


def fold(word: str) -> str:
    """The key of a word; of several words, with one space between them."""
    key = plain_form(word).lower()
    return key if key.isalpha() else " ".join(key.split())


def is_personal_word(text: str) -> bool:
    """Anything with a letter and no space: *C++* and *TCP/IP* are words to those who add them."""
    has_break = any(c.isspace() or unicodedata.category(c) in ("Cc", "Cs") for c in text)
    return any(map(str.isalpha, text)) and not has_break


def has_marks(word: str) -> bool:
    """Whether a text's tokens are only parts of it, as with TCP/IP but not with O'Neill."""
    return not all(map(str.isalpha, word.split("'")))
