"""Counts a document's words by section, and without its notes and references."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from spellgui.documents.formatted.model import REFERENCE
from spellgui.text.structure.outline import outline, tidied
from spellgui.text.structure.styles import Heading
from spellgui.ui.editor.document import Document

# What the style guides call the list of sources, perhaps after its number.
_REFERENCES = re.compile(
    r"[\d. ]*(references|reference list|bibliography|works cited)[:.]?", re.IGNORECASE
)
_MARKDOWN_NOTE = re.compile(r" {0,3}\[\^[^\]\s]+\]:")


def headings_of(document: Document) -> list[Heading]:
    if not document.is_formatted:
        return outline(document.paragraphs.texts, document.markup)
    levels = enumerate(each.shape.heading for each in document.by_block())
    texts = document.paragraphs.texts
    return tidied(Heading(number, level, texts[number]) for number, level in levels if level)


def words_by_section(document: Document, headings: Sequence[Heading]) -> list[int]:
    """Each with its heading and its subsections, but without notes."""
    totals = list(accumulate(_words_by_line(document, counts_references=True), initial=0))
    return [totals[lines.stop] - totals[lines.start] for lines in _sections(document, headings)]


def words_of_main_text(document: Document) -> int:
    """Without notes, references, headers and footers."""
    counts, headings = _words_by_line(document, counts_references=False), headings_of(document)
    for heading, lines in zip(headings, _sections(document, headings), strict=True):
        if _REFERENCES.fullmatch(heading.title):
            counts[lines.start : lines.stop] = [0] * len(lines)
    return sum(counts)


def _words_by_line(document: Document, *, counts_references: bool) -> list[int]:
    texts = document.paragraphs.texts
    if document.is_formatted:
        is_counted: Iterator[bool] = (
            bool(each.flow or each.source)
            and each.setting.story in ("", "Text boxes")
            and (counts_references or each.shape.style != REFERENCE)
            for each in document.by_block()
        )
    else:
        is_counted = _outside_notes(texts if document.markup == "markdown" else [""] * len(texts))
    return [len(text.split()) * counts for text, counts in zip(texts, is_counted, strict=True)]


def _outside_notes(lines: Sequence[str]) -> Iterator[bool]:
    """In Markdown a note goes on until a line that is not indented follows an empty one."""
    is_note, above = False, ""
    for line in lines:
        goes_on = is_note and (bool(above.strip()) or not line[:1].strip())
        is_note, above = goes_on or bool(_MARKDOWN_NOTE.match(line)), line
        yield not is_note


def _sections(document: Document, headings: Sequence[Heading]) -> list[range]:
    """The lines from each heading to the next that is not below it."""
    ends = [len(document.paragraphs.texts)] * len(headings)
    unclosed: list[int] = []
    for number, heading in enumerate(headings):
        while unclosed and headings[unclosed[-1]].level >= heading.level:
            ends[unclosed.pop()] = heading.line
        unclosed.append(number)
    return [range(heading.line, end) for heading, end in zip(headings, ends, strict=True)]
