"""A mark stays until its own sentence changes.

Real words are questioned more readily among errors. So each correction makes the text look cleaner,
and would erase true marks that the writer has yet to visit. Those near a correction are therefore
kept with the document, each sentence's as one row: its digest, and its packed marks.
"""

import re
from collections.abc import Iterator, Sequence
from hashlib import sha256

from spellgui.service.marks import Mark, pack, unpack

_SENTENCE = re.compile(r"[^\s.!?][^.!?\n]*[.!?]*")
_DIGEST = 16  # characters
_MOST = 1_000  # sentences


def rows_for(masked: str, marks: Sequence[Mark], edited: int) -> Iterator[str]:
    """Of one paragraph, but for the sentence with the `edited` place."""
    for sentence in _SENTENCE.finditer(masked) if marks else ():
        start, end = sentence.span()
        own = [Mark(*m[:4]).moved(-start) for m in marks if start <= m.start and m.end <= end]
        if own and not start <= edited <= end:
            yield _digest(sentence[0]) + pack(own)


def with_rows(held: tuple[str, ...], rows: Sequence[str]) -> tuple[str, ...]:
    return tuple({row[:_DIGEST]: row for row in (*held, *rows)}.values())[-_MOST:]


def with_held(found: list[Mark], masked: str, held: tuple[str, ...]) -> list[Mark]:
    """In order of the text. What the checks still find stands as they found it."""
    packed, marks = {row[:_DIGEST]: row[_DIGEST:] for row in held}, list(found)
    for sentence in _SENTENCE.finditer(masked) if held else ():
        try:
            own = [m.moved(sentence.start()) for m in unpack(packed.get(_digest(sentence[0]), ""))]
        except (ValueError, LookupError, TypeError):  # damaged, or with a later version's reason
            continue
        marks += [mark for mark in own if not any(map(mark.overlaps, found))]
    return sorted(marks, key=lambda mark: mark.start)


def _digest(sentence: str) -> str:
    return sha256(sentence.encode(errors="surrogatepass")).hexdigest()[:_DIGEST]
