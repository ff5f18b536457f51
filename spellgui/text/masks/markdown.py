"""Markdown: prose is what pulldown-cmark, through pyromark, reports as text outside code."""

import re
from collections.abc import Iterator
from typing import Any

import pyromark

from spellgui.text.masks.html import mark_html
from spellgui.text.masks.marks import JOIN, LETTER, MASK, Span, overwrite

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_GFM
)
# The parser's own option would also take two rules in the middle of a text for front matter.
_FRONT_MATTER = re.compile(
    r"\ufeff?(---|\+\+\+)[ \t\r]*+\n(?![ \t\r]*+\n).*?^(?:\1|\.\.\.)[ \t\r]*+$",
    re.DOTALL | re.MULTILINE,
)
# Footnote names, site generators' templates and :emoji: names, which CommonMark calls text.
_EXTENSIONS = re.compile(
    r"\[\^[^\s\[\]]++\]|\{[{%][^{}\n]*+\}\}?|:(?<![\w:]:)[a-z0-9_+-]++:(?![\w:])"
)
_INSIDE_A_WORD = re.compile(r"[*_~\\]++|\]\([^\s()]*+\)")
_TEXT, _HTML = "text", "html"
_KINDS = {"Text": _TEXT, "Html": _HTML, "InlineHtml": _HTML, "Code": LETTER, "InlineMath": LETTER}


def mark_markdown(text: str) -> str:
    source = re.sub(r"\r(?!\n)", "\n", text)
    spans: list[Span] = []
    position = 0
    if front_matter := _FRONT_MATTER.match(source):
        position = front_matter.end()
        spans.append((0, position, MASK))
    html_spans = []
    for start, end, kind in _content(source, position):
        spans += _syntax(source, position, start)
        if kind == _HTML:
            html_spans.append((start, end))
        elif kind != _TEXT:
            spans.append((start, end, kind))
        position = end
    spans += _syntax(source, position, len(source))
    spans += ((*found.span(), MASK) for found in _EXTENSIONS.finditer(source))
    marked = overwrite(text, sorted(spans))
    return mark_html(marked, _without_stray_brackets(marked, html_spans))


def _content(source: str, start: int) -> Iterator[Span]:
    """The pieces that are not syntax, in order. The parser counts bytes; these count characters."""
    data = source[start:].encode(errors="replace")
    # A link's definition may lie outside the part of a document that we are given.
    events: Iterator[tuple[Any, Any]] = pyromark.events_with_range(
        data.decode(), options=_OPTIONS, broken_link_callback=lambda _: ("", "")
    )
    byte, character, hidden_until = 0, start, 0
    for event, place in events:
        if isinstance(event, str) or place["start"] < max(byte, hidden_until):
            continue
        ((name, value),) = event.items()
        if name == "Start" and _holds_no_prose(value):
            hidden_until = place["end"]
        elif name in _KINDS:
            start = character + len(data[byte : place["start"]].decode())
            byte = place["end"]
            character = start + len(data[place["start"] : byte].decode())
            yield start, character, _KINDS[name]


def _holds_no_prose(tag: Any) -> bool:
    return isinstance(tag, dict) and (
        "CodeBlock" in tag or tag.get("Link", {}).get("link_type") in ("Autolink", "Email")
    )


def _syntax(source: str, start: int, end: int) -> list[Span]:
    if start == end or source[start:end].isspace():
        return []
    return [(start, end, JOIN if _INSIDE_A_WORD.fullmatch(source, start, end) else MASK)]


def _without_stray_brackets(marked: str, html_spans: list[tuple[int, int]]) -> str:
    """In "a <b and c> d" the HTML parser would see a tag where Markdown's has seen none."""
    pieces: list[str] = []
    position = 0
    for start, end in html_spans:
        pieces += marked[position:start].replace("<", " "), marked[start:end]
        position = end
    return "".join([*pieces, marked[position:].replace("<", " ")])
