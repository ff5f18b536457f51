"""Takes a text apart into the paragraphs that Qt will hold, and what stood between them.

Qt has one paragraph separator and turns every line end into it, as well as U+2029, U+FDD0 and
U+FDD1. To give a file back unchanged, the editor remembers each separator that differs from the
file's usual one. Qt also lays out a whole paragraph again at each key, so a huge line is folded:
it becomes several paragraphs with nothing (`FOLD`) between them.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain

from spellgui.text.spans import is_word_character

FOLD = ""
LINE_END_NAMES = {"\n": "LF", "\r\n": "CRLF", "\r": "CR"}
LONGEST_LINE = 20_000
_FOLDED_LENGTH = 4_000
_MOST_ACCENTS = 16
_NOT_LINE_ENDS = "\u2029\ufdd0\ufdd1"
_SEPARATOR = re.compile(f"(\r\n|[\r\n{_NOT_LINE_ENDS}])")


def usual_line_end(text: str, default: str) -> str:
    both = text.count("\r\n")
    counts = {"\n": text.count("\n") - both, "\r\n": both, "\r": text.count("\r") - both}
    commonest = max(counts, key=counts.__getitem__)
    return commonest if counts[commonest] else default


def split_paragraphs(text: str, line_end: str) -> tuple[list[str], dict[int, str]]:
    """The paragraphs, and by paragraph number each separator before one that is not `line_end`."""
    lines = text.split(line_end)
    stray = any(
        text.count(character) != line_end.count(character) * (len(lines) - 1)
        for character in "\r\n" + _NOT_LINE_ENDS
    )
    if not stray and max(map(len, lines)) <= LONGEST_LINE:
        return lines, {}
    parts = [line_end, *_SEPARATOR.split(text)]
    paragraphs: list[str] = []
    unusual: dict[int, str] = {}
    for separator, line in zip(parts[0::2], parts[1::2], strict=True):
        for part in _fold(line):
            if separator != line_end:
                unusual[len(paragraphs)] = separator
            paragraphs.append(part)
            separator = FOLD
    return paragraphs, unusual


def join_paragraphs(paragraphs: list[str], unusual: dict[int, str], line_end: str) -> str:
    """The reverse of `split_paragraphs`."""
    if not unusual:
        return line_end.join(paragraphs)
    rest = (unusual.get(n, line_end) + paragraphs[n] for n in range(1, len(paragraphs)))
    return paragraphs[0] + "".join(rest)


def _fold(line: str) -> Iterator[str]:
    start = 0
    while len(line) > LONGEST_LINE and len(line) - start > 2 * _FOLDED_LENGTH:
        end = line.rfind(" ", start + _FOLDED_LENGTH // 2, start + _FOLDED_LENGTH) + 1
        if not end:
            end = _between_words(line, start + _FOLDED_LENGTH // 2, start + _FOLDED_LENGTH)
        yield line[start:end]
        start = end
    yield line[start:]


def _between_words(line: str, earliest: int, latest: int) -> int:
    """Failing that, between two letters, and not between a letter and its accent."""
    gaps = (i for i in range(latest, earliest, -1) if not is_word_character(line[i - 1]))
    ends = chain(gaps, range(latest, min(latest + _MOST_ACCENTS, len(line))))
    return next((i for i in ends if not unicodedata.combining(line[i])), latest)
