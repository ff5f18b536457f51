"""Markdown's structure, as pulldown-cmark reads it."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import pyromark

from spellgui.text.masks.markdown import FRONT_MATTER, OPTIONS
from spellgui.text.masks.markdown_dialects import as_commonmark
from spellgui.text.structure.styles import (
    FURTHEST_FRONT_MATTER,
    Heading,
    Region,
    Regions,
    Style,
    Styled,
    end_after,
)

_FENCE = r"[ \t]*+(?:(?:[-*+]|\d{1,9}[.)])[ ]++)?(?P<fence>`{3,}+(?![^`]*+`)|~{3,}+)"
_OPENING = re.compile(rf"{_FENCE}|(?P<comment>[ ]{{0,3}}<!--(?!.*-->))|---|\+\+\+")
_HEADING_SIGN = re.compile(r"[ ]{0,3}(?:(?P<hashes>#{1,6})[ \t]|(?:=++|-++)[ \t]*+\Z)")
_MOST_TITLE_LINES = 10
_AROUND = {
    "Emphasis": Style.EMPHASIS,
    "Strong": Style.STRONG,
    "TableHead": Style.STRONG,
    "Strikethrough": Style.STRUCK,
    "Link": Style.LINK,
    "Image": Style.LINK,
    "CodeBlock": Style.CODE,
}
_CONTENT = {"Text": None, "Code": Style.CODE, "InlineMath": Style.MATHS, "DisplayMath": Style.MATHS}
_TAG = re.compile(r"<!--.*|<[^<>]*+>?")


def regions() -> Regions:
    return Regions(_OPENING, _region_at)


def styles(lines: list[str]) -> Iterator[Styled]:
    # The parser counts bytes, so it gets one of the same kind for each character.
    source = re.sub(r"[^\W\x00-\x7f]", "x", "\n".join(as_commonmark(lines)))
    source = re.sub(r"[^\x00-\x7f]", ",", source)
    events: Iterator[tuple[Any, Any]] = pyromark.events_with_range(source, options=OPTIONS)
    syntax, position = [], 0
    for event, place in events:
        name, value = _parts(event)
        start, end = place["start"], place["end"]
        if name == "Start":
            tag, details = _parts(value)
            if tag == "Heading":
                yield Styled(start, end, Style.of_heading(int(details["level"][1])))
            elif tag in _AROUND:
                yield Styled(start, end, _AROUND[tag])
        elif name in _CONTENT or name == "Html":
            syntax.append((position, start))
            position = end
            if name == "Html":
                syntax += [tag.span() for tag in _TAG.finditer(source, start, end)]
            elif style := _CONTENT[name]:
                yield Styled(start, end, style)
    for start, end in (*syntax, (position, len(source))):
        if source[start:end].strip():
            yield Styled(start, end, Style.SYNTAX)


def headings(lines: Sequence[str]) -> Iterator[Heading]:
    """Only what looks like a heading is parsed, which is many times quicker than all of it."""
    rows = regions().blanked(lines, range(len(lines)))
    after_last = 0
    for n, row in enumerate(rows):
        if sign := _HEADING_SIGN.match(row):
            first = n
            limit = n if sign["hashes"] else max(after_last, n - _MOST_TITLE_LINES)
            while first > limit and rows[first - 1].strip():
                first -= 1
            if heading := _last_heading(rows[first : n + 1], first):
                yield heading
            after_last = n + 1


def _last_heading(rows: list[str], first: int) -> Heading | None:
    source = "\n".join(rows).encode(errors="replace")
    events: Iterator[tuple[Any, Any]] = pyromark.events_with_range(source.decode(), options=OPTIONS)
    line, level, parts = first, 0, list[str]()
    for event, place in events:
        name, value = _parts(event)
        if name == "Start" and _parts(value)[0] == "Heading":
            line = first + source.count(b"\n", 0, place["start"])
            level, parts = int(value["Heading"]["level"][1]), []
        elif name in _CONTENT or name.endswith("Break"):
            parts.append(value or " ")
    return Heading(line, level, "".join(parts)) if level else None


def _region_at(lines: Sequence[str], first: int) -> Region | None:
    opening = _OPENING.match(lines[first])
    if opening and (fence := opening["fence"]):
        closing = re.compile(rf"[ \t]*+{fence}{fence[0]}*+[ \t]*+\Z")
        return Region(first, end_after(lines, first + 1, closing.match), Style.CODE)
    if opening and opening["comment"]:
        return Region(first, end_after(lines, first, lambda line: "-->" in line), Style.SYNTAX)
    if first == 0 and (found := FRONT_MATTER.match("\n".join(lines[:FURTHEST_FRONT_MATTER]))):
        return Region(0, found[0].count("\n") + 1, Style.SYNTAX)
    return None


def _parts(event: Any) -> tuple[str, Any]:
    """An event or a tag is a bare name, or a name with its details."""
    return (event, None) if isinstance(event, str) else next(iter(event.items()))
