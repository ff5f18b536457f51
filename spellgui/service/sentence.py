"""The sentence that a finding stands in, with the other findings there."""

import re
from typing import NamedTuple

from spellgui.service.document import within_reach
from spellgui.service.marks import Mark
from spellgui.service.paragraphs import LocatedFinding, Paragraphs
from spellgui.text.masks import MASK
from spellgui.text.utterances import PARAGRAPH_END, sentence_at

_FURTHEST = 200  # characters
# What is no word, but belongs to the sentence: its quotes and its stop, markup, a hidden number.
_OPENING = re.compile(rf"(?:{MASK}+[ ,]+)*\S*\Z")
_CLOSING = re.compile(rf"\S*?[.!?…]\S*|\S*(?: [{MASK},]+)*\S*")


class Sentence(NamedTuple):
    """As it is written. It is what a voice says in one breath, so a heading is one too."""

    findings: tuple[LocatedFinding, ...]
    between: tuple[str, ...]  # the text before each finding, and after the last


def sentence_of(paragraphs: Paragraphs, finding: LocatedFinding) -> Sentence:
    """It holds this finding, even if that is only a name or has lost its mark."""
    return sentence_around(paragraphs, finding.paragraph, finding.mark.start, finding.mark)


def sentence_around(
    paragraphs: Paragraphs, paragraph: int, offset: int, own: Mark | None = None
) -> Sentence:
    span = within_reach(paragraphs, range(paragraph, paragraph + 1))
    starts = dict(zip(span, paragraphs.starts(span), strict=False))
    text, masked = paragraphs.joined(span), paragraphs.joined(span, masked=True)
    if paragraphs.is_formatted:
        masked = masked.replace("\n", PARAGRAPH_END)
    offset += starts[paragraph]
    words = sentence_at(masked, offset)
    first = min([offset, *(word.start for word in words)])
    last = max([offset + bool(own), *(word.end for word in words)])
    marks = {n: paragraphs.marks(n) for n in span}
    if own:
        others = (mark for mark in marks[paragraph] if not mark.overlaps(own))
        marks[paragraph] = sorted([own, *others], key=lambda mark: mark.start)
    opening = _OPENING.search(masked, max(first - _FURTHEST, 0), first)
    position = opening.start() if opening else first
    findings, between = [], []
    for number, start in starts.items():
        for mark in marks[number]:
            if position <= start + mark.start < last:
                findings.append(paragraphs.finding(number, mark))
                between.append(text[position : start + mark.start])
                position = start + mark.end
    closing = _CLOSING.match(masked, max(last, position), last + _FURTHEST)
    between.append(text[position : closing.end() if closing else last])
    return Sentence(tuple(findings), tuple(between))
