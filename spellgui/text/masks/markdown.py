"""Markdown: prose is what pulldown-cmark, through pyromark, reports as text outside code."""

import re
from collections.abc import Iterator
from typing import Any

import pyromark

from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks import html
from spellgui.text.masks.markdown_dialects import (
    as_commonmark,
    foreign_divisions,
    is_mdx,
    without_stand_ins,
)
from spellgui.text.masks.marks import (
    JOIN,
    LETTER,
    MASK,
    SOFT_BREAK,
    Foreign,
    Span,
    hide,
    hide_start,
    is_foreign,
    overwrite,
    realigned,
)
from spellgui.text.spans import spliced

OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_GFM
)
# The parser's own option would also take two rules in the middle of a text for front matter.
FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*+\n(?![ \t]*+\n).*?^(?:\1|\.\.\.)[ \t]*+$", re.DOTALL | re.MULTILINE
)
_MAIN_LANGUAGE = re.compile(r"""^lang(?:uage)?[ ]*+[:=][ "']*+([\w-]++)""", re.MULTILINE)
# What CommonMark calls text: footnote names, templates, :emoji:, {.attributes} and MyST's {roles}.
_EXTENSIONS = re.compile(
    r"""\[\^[^\s\[\]]++\] | \{[{%][^{}\n]*+\}\}? | :(?<![\w:]:)[a-z0-9_+-]++:(?![\w:])
    | \{[ ]?(?:[.\#:]|[\w-]++=)[^{}\n]*+\} | \{[\w:-]++\}(?=`)""",
    re.VERBOSE,
)
_MARKED_LANGUAGE = re.compile(r"""\[[^\[\]]*+\]\{[^{}\n]*?\blang=["']?([\w-]++)""")
_EQUATION = "(?:equation|align|gather|multline|eqnarray)"
_TEX_MATHS = re.compile(
    rf"""\\(?<!\\\\)\( (?:[^\\\n]++|{SOFT_BREAK}|\\[^()])*+ \\\)
    | \\(?<!\\\\)\[ (?=[^\\^_=\n]*+(?:[\^_=\n]|\\[A-Za-z]))
      (?:[^\\\n]++|{SOFT_BREAK}|\\[^\[\]])*+ \\\]
    | \\begin\{{{_EQUATION}\*?\}}
      (?:[^\\\n]++|{SOFT_BREAK}|\\(?!(?:begin|end)\{{{_EQUATION}\b))*+
      (?:\\end\{{[\w*]++\}})?""",
    re.VERBOSE,
)
# Converters escape ordinary parentheses, which then look like maths.
_ESCAPED_PROSE = re.compile(r"\\\((?=[^\\^_=]*+\\\))[^\\]*?[^\W\d]{2}\s[^\W\d]{2}")
_EXPRESSION = re.compile(html.BRACES)
_INSIDE_A_WORD = re.compile(r"[*_~\\]++|\]\([^\s()]*+\)")
# Of a link or its definition. In single quotes, a correction's apostrophe would end it.
_LINK_TITLE = re.compile(r'\](?:\(|:\s*+)[^\s\]]++\s++"((?:[^"\\\n]|\\.)++)"')
_TEXT, _HTML = "text", "html"
_KINDS = {"Text": _TEXT, "Html": _HTML, "InlineHtml": _HTML, "Code": LETTER, "InlineMath": LETTER}


def mark(text: str, foreign: Foreign) -> str:
    front_matter = found[0] if (found := FRONT_MATTER.match(text)) else ""
    language = found[1] if (found := _MAIN_LANGUAGE.search(front_matter)) else ""
    lines = text[len(front_matter) :].split("\n")
    has_jsx = is_mdx(lines)
    foreign += foreign_divisions(lines, language, len(front_matter))
    lines, inner = list(as_commonmark(lines)), Foreign()
    if not has_jsx:
        body = _mark_commonmark(source := "\n".join(lines), inner, has_jsx=False)
    else:
        # MDX has no indented code, so the parser gets the lines without their indents.
        source = "\n".join(line.lstrip(" \t") for line in lines)
        marked = hide(_EXPRESSION, _mark_commonmark(source, inner, has_jsx=True)).split("\n")
        pairs = zip(lines, marked, strict=True)
        body = "\n".join(line[: len(line) - len(rest)] + rest for line, rest in pairs)
    spans = _MARKED_LANGUAGE.finditer(source)
    inner += (LanguageMark(*each.span(), each[1]) for each in spans)
    foreign += realigned([each for each in inner if is_foreign(each.tag, language)], source, text)
    return without_stand_ins(hide_start(front_matter) + body, text)


def _mark_commonmark(source: str, foreign: Foreign, *, has_jsx: bool) -> str:
    spans: list[Span] = []
    html_spans = []
    position = 0
    for start, end, kind in _content(source):
        spans += _syntax(source, position, start)
        if kind == _HTML:
            html_spans.append((start, end))
        elif kind != _TEXT:
            spans.append((start, end, kind))
        position = end
    spans += _syntax(source, position, len(source))
    marked = overwrite(source, spans)
    marked = html.mark(
        marked, foreign, marked if has_jsx else _without_stray_brackets(marked, html_spans)
    )
    return overwrite(marked, sorted(_extensions(source)))


def _extensions(source: str) -> Iterator[Span]:
    for found in _EXTENSIONS.finditer(source):
        yield *found.span(), MASK
    for found in _TEX_MATHS.finditer(source):
        if not _ESCAPED_PROSE.match(found[0]):
            yield *found.span(), LETTER


def _content(source: str) -> Iterator[Span]:
    """The parts that are not syntax, in order. The parser counts bytes; these count characters."""
    data = source.encode(errors="replace")
    # A link's definition may lie outside the part of a document that we are given.
    events: Iterator[tuple[Any, Any]] = pyromark.events_with_range(
        data.decode(), options=OPTIONS, broken_link_callback=lambda _: ("", "")
    )
    byte, character = 0, 0
    for event, place in events:
        if isinstance(event, str) or place["start"] < byte:
            continue
        ((name, value),) = event.items()
        if name == "Start" and _holds_no_prose(value):
            kind = MASK
        elif not (kind := _KINDS.get(name, "")):
            continue
        start = character + len(data[byte : place["start"]].decode())
        byte = place["end"]
        character = start + len(data[place["start"] : byte].decode())
        yield start, character, kind


def _holds_no_prose(tag: Any) -> bool:
    return isinstance(tag, dict) and (
        "CodeBlock" in tag or tag.get("Link", {}).get("link_type") in ("Autolink", "Email")
    )


def _syntax(source: str, start: int, end: int) -> list[Span]:
    if start == end or source[start:end].isspace():
        return []
    if _INSIDE_A_WORD.fullmatch(source, start, end):
        return [(start, end, JOIN)]
    spans = []
    for title in _LINK_TITLE.finditer(source, start, end):
        spans.append((start, title.start(1), MASK))
        start = title.end(1)
    return [*spans, (start, end, MASK)]


def _without_stray_brackets(marked: str, html_spans: list[tuple[int, int]]) -> str:
    """In "a <b and c> d" the HTML parser would see a tag where Markdown's has seen none."""
    kept = ((start, end, marked[start:end]) for start, end in html_spans)
    return spliced(marked.replace("<", " "), kept)
