r"""Letters and apostrophes that are spelt as entities: HTML's `isn&rsquo;t`, TeX's `caf\'e`.

Masks leave these in place. The engine reads the text without them, and what it answers is put back
into the writer's own spelling.
"""

import re
import string
import unicodedata
from bisect import bisect_left
from html import unescape

ENTITY = re.compile(r"&(?:\#[0-9]{1,7}|\#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")
# Not \= and \., which are seldom accents.
_ACCENTS = dict(
    zip(
        "`'^~u\"rHvck",
        "\u0300\u0301\u0302\u0303\u0306\u0308\u030a\u030b\u030c\u0327\u0328",
        strict=True,
    )
)
# Plain text has them too, as masked text is masked again. \"all and it\'s are escaped quotes.
_ACCENT = r"""[`'^~"](?:[aeiouyAEIOUY]|(?<=~)[nN])"""
_ACCENT_WITH_BRACES = r"""\\[`'^~"urHvck]\{(?:[A-Za-z]|\\i)\}"""
TEX_ACCENT = re.compile(
    rf"\{{(?:\\{_ACCENT}|{_ACCENT_WITH_BRACES})\}}|{_ACCENT_WITH_BRACES}|\\(?<=[A-Za-z].){_ACCENT}"
)
_ANY_ENTITY = re.compile(f"{ENTITY.pattern}|{TEX_ACCENT.pattern}")
_INSIDE_A_WORD = re.compile(rf"(?<=\w)(?:{_ANY_ENTITY.pattern})(?=\w)")
# U+FFFC is the mask, which stands for the tag in masked text.
_IN_SINGLE_QUOTES = re.compile(r"(?:\ufffc|<[A-Za-z][^<>]*)='[^'<>]*\Z")
_REACH = 400


def word_character(entity: str) -> str:
    """What the entity stands for if that can be part of a word, or else nothing."""
    if entity[0] == "&":
        character = unescape(entity)
    else:
        accent, letter = (each for each in entity if each not in "{}\\")
        character = unicodedata.normalize("NFC", letter + _ACCENTS[accent])
    if len(character) != 1:
        return ""
    is_part = character.isalpha() or character in "'’\u00ad" or "\u0300" <= character <= "\u036f"
    return character if is_part else ""


class DecodedText:
    """A text with one character for each such entity, and the way back."""

    def __init__(self, source: str) -> None:
        self.entities: list[tuple[int, str]] = []  # each with its offset in `text`
        self._saved = [0]  # how much shorter the text is after that many entities
        pattern = _ANY_ENTITY if "\\" in source else ENTITY if "&" in source else None
        self.text = pattern.sub(self._decode, source) if pattern else source

    def source_offset(self, offset: int) -> int:
        return offset + self._saved[bisect_left(self.entities, (offset, ""))]

    def _decode(self, found: re.Match[str]) -> str:
        character = word_character(found[0])
        if character:
            self.entities.append((found.start() - self._saved[-1], found[0]))
            self._saved.append(self._saved[-1] + len(found[0]) - 1)
        return character or found[0]


def decoded(text: str) -> str:
    return DecodedText(text).text if "&" in text or "\\" in text else text


def spellings_near(word: str, left: str, right: str) -> dict[int, str]:
    """A table for `str.translate` that spells a correction of `word` as its markup needs."""
    left, right = left[-_REACH:], right[:_REACH]
    if "&" not in left + word + right and "\\" not in word and "='" not in left:
        return {}
    spellings = {"'": "&#39;"} if _IN_SINGLE_QUOTES.search(left) else {}
    for entity in (*_INSIDE_A_WORD.findall(f"{right} {left}"), *_ANY_ENTITY.findall(word)):
        spellings[word_character(entity)] = entity
    typed_plainly = _ANY_ENTITY.sub("", word)
    # Someone who hides an address as `&#109;e` does not want every m spelt so.
    return {
        ord(character): entity
        for character, entity in spellings.items()
        if character not in typed_plainly and character not in string.ascii_letters
    }
