"""Stretches of text that the editor shows or watches: a word, a sentence, differing letters."""

import re
import unicodedata
from collections.abc import Iterable
from os.path import commonprefix

_INSIDE_WORDS = "'’-\u00ad"
_SENTENCE_END = re.compile(r"[.!?…][\"'”’)\]]*\s+|\n\s*\n")
_LONGEST_COMPARED = 100


def is_letter(character: str) -> bool:
    return character.isalnum() or unicodedata.category(character).startswith("M")


def is_word_character(character: str) -> bool:
    """Whether a word may go on after this character, as "doesn'" and "well-" do."""
    return character in _INSIDE_WORDS or is_letter(character)


def word_around(text: str, offset: int) -> tuple[int, int]:
    """The run of word characters that touches `offset`; an empty span where there is none."""
    start = end = offset
    while start and is_word_character(text[start - 1]):
        start -= 1
    while end < len(text) and is_word_character(text[end]):
        end += 1
    return start, end


def trim_to_letters(text: str, start: int, end: int) -> tuple[int, int]:
    while start < end and not is_letter(text[start]):
        start += 1
    while start < end and not is_letter(text[end - 1]):
        end -= 1
    return start, end


def last_words(text: str, length: int) -> str:
    """At most `length` characters from the end, without beginning inside a word."""
    if len(text) <= length:
        return text
    return text[word_around(text, len(text) - length)[1] :]


def first_words(text: str, length: int) -> str:
    """At most `length` characters from the start, without ending inside a word."""
    return text if len(text) <= length else text[: word_around(text, length)[0]]


def shared_ends(one: str, other: str) -> tuple[int, int]:
    """How many characters two texts have alike at the start, and then at the end."""
    head = len(commonprefix([one, other]))  # noqa: RUF071
    return head, len(commonprefix([one[head:][::-1], other[head:][::-1]]))  # noqa: RUF071


def spliced(text: str, changes: Iterable[tuple[int, int, str]]) -> str:
    """With new text in place of each span. They come in order, and do not overlap."""
    parts, position = list[str](), 0
    for start, end, new in changes:
        parts += text[position:start], new
        position = end
    return "".join([*parts, text[position:]])


def within_sentence(left: str, right: str) -> tuple[str, str]:
    """Cut the two sides of a word down to the sentence that it stands in."""
    start = max((found.end() for found in _SENTENCE_END.finditer(left)), default=0)
    end = _SENTENCE_END.search(right)
    return left[start:].lstrip(), right[: end.end() if end else None].rstrip()


def sentence_around(text: str, offset: int) -> tuple[int, int]:
    """With the space after it. At the end of the text, the last sentence."""
    start = 0
    for found in _SENTENCE_END.finditer(text):
        if offset < found.end() or found.end() == len(text):
            return start, found.end()
        start = found.end()
    return start, len(text)


def differing_letters(typed: str, suggestion: str) -> set[int]:
    """Where `suggestion` departs from `typed`. A dropped letter shows as its two neighbours."""
    from difflib import SequenceMatcher

    matcher = SequenceMatcher(None, typed[:_LONGEST_COMPARED], suggestion, autojunk=False)
    changes = [change for change in matcher.get_opcodes() if change[0] != "equal"]
    changed = {i for *_, start, end in changes for i in range(start, end)}
    beside_gaps = {i for *_, gap, _ in changes for i in (gap - 1, gap)}
    return changed or beside_gaps & set(range(len(suggestion)))
