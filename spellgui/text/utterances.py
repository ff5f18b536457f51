"""Cuts a text into what a voice says in one breath: a sentence, a heading, an entry in a list.

The text comes from `masks.marked`, so its markup is hidden and its numbers are not.
"""

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from spellgui.text.masks.marks import JOIN, LETTER, MASK
from spellgui.text.spans import trim_to_letters

PARAGRAPH_END = "\u2029"  # a line end that is known to be no mere wrap

_MOST_WORDS = 80
_LONGEST_WORD = 100
_LONGEST_SENTENCE = 2_000  # characters
_WRAPPED_LINE = range(60, 101)  # lengths at which a line was broken only to fit a screen
_PART = re.compile(rf"[^\s{MASK}—]{{1,{_LONGEST_WORD}}}—?")
_SILENT = re.compile(rf"[{JOIN}{LETTER}\x00-\x1f\x7f-\x9f\u00ad\ufeff\ud800-\udfff]")
_ENDS_SENTENCE = re.compile(r"[.!?…][\"'”’»)\]]*\Z")
# An initial, e.g., or a short word without a vowel: Mr., St.
_ABBREVIATED = re.compile(
    r"\W*(?:(?!I\.)[^\W\d]|(?:\w\.)+\w|[B-DF-HJ-NP-TV-Z]?[b-df-hj-np-tv-xz]+)\."
)


class SpokenWord(NamedTuple):
    start: int
    end: int
    text: str  # with the punctuation around it, which shapes the voice


Utterance = list[SpokenWord]


def utterances(marked: str, start: int = 0) -> Iterator[Utterance]:
    words: Utterance = []
    for part in _PART.finditer(marked, start):
        text = _SILENT.sub("", unescape(part[0]))
        first, last = trim_to_letters(marked, *part.span())
        if first < last:
            if words and (len(words) == _MOST_WORDS or _is_break(marked, words[-1], first)):
                yield words
                words = []
            words.append(SpokenWord(first, last, text))
        elif words and "\n" not in marked[words[-1].end : part.start()]:  # else it is a bullet
            gap = " " * marked[part.start() - 1].isspace()
            words[-1] = words[-1]._replace(text=(words[-1].text + gap + text)[: 2 * _LONGEST_WORD])
    if words:
        yield words


def sentence_at(marked: str, offset: int) -> Utterance:
    """Between two sentences it is the one before, which the writer has just finished."""
    found: Utterance = []
    for utterance in utterances(marked, max(offset - _LONGEST_SENTENCE, 0)):
        if found and utterance[0].start > offset:
            break
        found = utterance
    return found


def closes_sentence(word: SpokenWord) -> bool:
    return bool(_ENDS_SENTENCE.search(word.text)) and not _ABBREVIATED.fullmatch(word.text)


def _is_break(marked: str, word: SpokenWord, following: int) -> bool:
    line_end = marked.find("\n", word.end, following)
    if closes_sentence(word) or PARAGRAPH_END in marked[word.end : following]:
        return True
    if line_end < 0:
        return False
    next_line = marked[line_end + 1 : following]
    if "\n" in next_line or next_line.strip(" \t\"'“‘(" + JOIN):
        return True
    length = line_end - marked.rfind("\n", 0, line_end) - 1
    return not (marked[following].islower() or length in _WRAPPED_LINE)
