"""Tells running text from headings, lists, verse, tables and quoted speech, by their layout.

Only in running text must sentences be whole, and follow the standard language. The text is masked.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spellgui.text.masks.marks import MASK

_LINE = re.compile(r"[^\r\n\u2028\u2029]+")
_ENTRY = re.compile(r"\s*(?:[-–*+•◦▪#>]+|\(?(?:\d[\d.]*|[A-Za-z]|[ivx]+)[.)]|\d+\.[\d.]+)\s")
_CELLS = re.compile(r"\S *\t| \| |\S   +\S.*\S   +\S")
_STOPPED = re.compile(rf"[.!?…][\"'”’){MASK}]*\s*\Z")
_INNER_STOP = re.compile(r"[a-z]{2}[.!?][\"'”’)]* ")
_QUOTED = re.compile(
    r"(?<![^\s(])[\"“]\S[^\"“”]{0,600}[\"”]|(?<![^\s(])['‘]\w(?:[^'‘’]|(?<=\w)['’]\w){0,600}[,.!?]['’]"
)
_PRONOUN = re.compile(r"\s*(?:I|He|She|We|They|It)\b")
_WRAPPED = 50  # characters, from which a line may have been broken only for its length
_SHORT = 12  # words


class RunningText(NamedTuple):
    start: int
    end: int
    may_be_heading: bool  # it is short and has no stop, but starts as a sentence would


def paragraphs(text: str) -> Iterator[RunningText]:
    """Those of running text."""
    blocks = _blocks(text)
    texts = [text[start:end] for start, end in blocks]
    is_short = [len(each.split()) <= _SHORT and not _INNER_STOP.search(each) for each in texts]
    is_open = [not _STOPPED.search(each) for each in texts]

    def runs_into_next(at: int) -> bool:
        """As a line of verse or of a list does."""
        if not (0 <= at < len(blocks) - 1 and is_short[at] and is_open[at] and is_short[at + 1]):
            return False
        return text.count("\n", blocks[at][1], blocks[at + 1][0]) < 2

    for at, own in enumerate(texts):
        is_verse = runs_into_next(at) or runs_into_next(at - 1)
        if is_verse or _ENTRY.match(own) or _CELLS.search(own) or own.isupper():
            continue
        # Markup that opens a line and is never closed makes it a heading, an entry or a quotation.
        is_styled = MASK in own.lstrip(f"{MASK} ") and _INNER_STOP.search(own) and not is_open[at]
        if own.lstrip().startswith(MASK) and not is_styled:
            continue
        is_bare = is_short[at] and is_open[at]
        is_sentence = len(blocks) == 1 or own.lstrip()[:1].islower() or _PRONOUN.match(own)
        if not is_bare or (is_sentence and not _is_title(own)):
            yield RunningText(*blocks[at], is_bare)


def quotations(text: str, paragraph: RunningText) -> Iterator[tuple[int, int]]:
    return (found.span() for found in _QUOTED.finditer(text, paragraph.start, paragraph.end))


def _blocks(text: str) -> list[tuple[int, int]]:
    """Lines, with those joined that were only wrapped."""
    blocks: list[tuple[int, int]] = []
    is_long = False
    for line in _LINE.finditer(text):
        if line[0].isspace():
            continue
        is_next = blocks and text.count("\n", blocks[-1][1], line.start()) == 1
        goes_on = line[0].lstrip()[0].islower() and not _ENTRY.match(line[0])
        if is_long and is_next and goes_on:
            blocks[-1] = blocks[-1][0], line.end()
        else:
            blocks.append(line.span())
        is_long = _WRAPPED < len(line[0]) < 2.5 * _WRAPPED
    return blocks


def _is_title(line: str) -> bool:
    long = [word for word in line.split() if len(word) > 3]
    return 2 * sum(word[0].isupper() for word in long) > len(long)
