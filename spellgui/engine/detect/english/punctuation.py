"""Slips of the keys between words."""

import re
from collections.abc import Iterator

import numpy as np

from spellgui.engine.detect.check import CheckedText, Suspect
from spellgui.engine.reasons import APOSTROPHE, SPACING
from spellgui.text.tokens import Role, fold

_MARKS = ",.;:!?"
# Not an ellipsis, a decimal point, a file's ending or a smiley.
_SPACE_BEFORE = re.compile(r" +([,;]|[.!?](?! [a-z]))(?=\Z|\s(?!\s*[,.;!?])|[”\"](?:\s|\Z))")
_ENDS_A_WORD = re.compile(r"[,.;:!?”\")]*(?:\s|\Z)")
_LOOKS_ALIKE, _NEXT_KEY = "`", ";"


class Spacing:
    """A space missing after punctuation (*team.We*), or standing before it (*team , and*)."""

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage = text.passage
        marked = np.flatnonzero(passage.links[1:] >= Role.COMMA)
        ends = passage.ends[marked]
        after, next_after = (passage.codes.take(ends + n, mode="clip") for n in (0, 1))
        is_early = (after == ord(" ")) & np.isin(next_after, list(map(ord, " " + _MARKS)))
        is_tight = (passage.starts.take(marked + 1, mode="clip") == ends + 1) & np.isin(
            after, list(map(ord, _MARKS))
        )
        for index in marked[is_early | is_tight].tolist():
            if suspect := _space_before(text, index) or _missing_space(text, index):
                yield suspect


def _space_before(text: CheckedText, index: int) -> Suspect | None:
    start, end = text.passage.bounds(index)
    if gap := _SPACE_BEFORE.match(text.passage.text, end):
        return Suspect(start, gap.end(), SPACING, {text.passage.span(index) + gap[1]: 1.0})
    return None


def _missing_space(text: CheckedText, index: int) -> Suspect | None:
    """Between two words that stand free: in `a,b,c` and `fmt.Print(x)` they do not."""
    passage = text.passage
    if index + 1 == len(passage):
        return None
    start, end = passage.bounds(index, index + 1)
    first, second = passage.span(index), passage.span(index + 1)
    gap = passage.text[start + len(first) : end - len(second)]
    mark = gap.removeprefix(" ")
    before = passage.text[max(start - 1, 0) : start]
    stands_free = before.strip() in ("", "(", "“", '"') and _ENDS_A_WORD.match(passage.text, end)
    is_in_sentence = " " in passage.text[max(start - 1, 0) : end + 2]
    if not (len(mark) == 1 and mark in _MARKS and stands_free and is_in_sentence):
        return None
    if mark in ".!?:" and not (second[0].isupper() and first[1:].islower()):
        return None
    if min(text.words[index : index + 2]) < 0 or len(first) == len(second) == 1:
        return None
    return Suspect(start, end, SPACING, {f"{first}{mark} {second}": 1.0})


class Apostrophes:
    """Another key in the place of an apostrophe: *don`t*, *she;s*."""

    def find(self, text: CheckedText) -> Iterator[Suspect]:
        passage = text.passage
        after = passage.codes[passage.ends[:-1]]
        is_other_key = (after == ord(_LOOKS_ALIKE)) | (after == ord(_NEXT_KEY))
        is_tight = passage.starts[1:] == passage.ends[:-1] + 1
        for index in np.flatnonzero(is_other_key & is_tight).tolist():
            start, end = passage.bounds(index, index + 1)
            meant = f"{passage.span(index)}'{passage.span(index + 1)}"
            closes_code = passage.text[start - 1 : start] == _LOOKS_ALIKE
            if fold(meant) in text.lexicon.words and not closes_code:
                yield Suspect(start, end, APOSTROPHE, {meant: 1.0})
