"""HTML: prose is the text between tags and in attributes such as `alt`, but not scripts or code.

Python's own parser gives no offsets of attributes, takes quadratic time on unclosed tags, and reads
broken markup differently from one version to the next. Only tags are needed here, and no tree.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from spellgui.text.entities import ENTITY, word_character
from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks.marks import (
    BLANK_LINE,
    JOIN,
    MASK,
    Foreign,
    Span,
    hide,
    is_foreign,
    overwrite,
)

_RAW_TEXT = {name: re.compile(rf"</{name}\b|\Z", re.IGNORECASE) for name in ("script", "style")}
_HIDDEN_BLOCKS = frozenset({"pre", "math", "svg"})
_HIDDEN_PHRASES = frozenset({"code", "kbd", "samp", "tt", "var"})
_INSIDE_WORDS = re.compile(r"a|abbr|b|big|em|font|i|mark|small|span|strong|u|wbr")
_VOID = re.compile(r"area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr")
_ENDED_BY_A_SIBLING = re.compile(r"p|li|d[dt]|t[dhr]|option")
_PROSE_ATTRIBUTES = re.compile(r"alt|title|placeholder|label|summary|aria-(?:label|description)")
_PROSE_META = re.compile(r"(?:\w+:)?(?:description|title)")

# JSX's and templates' values, as far as three levels of braces.
BRACES = r"\{(?:[^{}]++|\{(?:[^{}]++|\{[^{}]*+\})*+\})*+\}"
# A tag matches even if it is never closed, so that no stretch is read twice.
_TOKEN = re.compile(
    rf"""<(?: !--(?:-?>|.*?(?:--!?>|\Z)) | \?(?:php|=).*?(?:\?>|\Z) | [!?][^<>]*+>
    | (?P<closes>/)? (?P<name>[A-Za-z][^\s/<>]*+)
      (?P<attributes>(?:[^<>=]++ | =\s*+(?:"[^"]*+"|'[^']*+'|{BRACES})?)*+) (?P<whole>>)? )""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s=/"']++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_TEMPLATE = re.compile(r"\{\{[^{}]*+\}\}|\{%[^{}]*%\}|\{\#[^{}]*\#\}")
_PARAGRAPH_END = re.compile(rf"{BLANK_LINE}|\Z")


def mark(text: str, foreign: Foreign, source: str | None = None) -> str:
    """`source`, if given, is read in place of `text`, and has the same length."""
    marked = overwrite(text, _HtmlScanner(text if source is None else source, foreign).spans())
    return ENTITY.sub(_mark_entity, hide(_TEMPLATE, marked))


@dataclass
class _Element:
    """An open element that changes whether text is prose, or its language."""

    name: str
    hides: bool
    language: str  # if that is foreign
    limit: int  # where it ends if it is never closed
    depth: int = 1


class _HtmlScanner:
    def __init__(self, source: str, foreign: Foreign) -> None:
        self._source, self._foreign = source, foreign
        self._open: list[_Element] = []
        self._main_language = ""
        self._paragraph_end = -1

    def spans(self) -> Iterator[Span]:
        position = 0
        while token := _TOKEN.search(self._source, position):
            yield from self._text(position, token.start())
            position = token.end()
            name = (token["name"] or "").lower()
            if not name or (not token["whole"] and "=" in token[0]):
                yield from self._text(*token.span())
                yield *token.span(), MASK
            elif not token["whole"]:
                yield from self._text(*token.span())
            elif name in _RAW_TEXT and not token["closes"] and not token[0].endswith("/>"):
                closing = _RAW_TEXT[name].search(self._source, position)
                position = closing.start() if closing else position
                yield token.start(), position, MASK
            else:
                yield from self._tag(token, name)
        yield from self._text(position, len(self._source))

    def _text(self, start: int, end: int) -> Iterator[Span]:
        while self._open:
            element = self._open[-1]
            if element.hides:
                yield start, min(end, element.limit), MASK
            if element.language:
                self._foreign.append(LanguageMark(start, min(end, element.limit), element.language))
            if element.limit >= end:
                return
            start = max(start, self._open.pop().limit)

    def _tag(self, token: re.Match[str], name: str) -> Iterator[Span]:
        attributes = {
            found[1].lower(): found
            for found in _ATTRIBUTE.finditer(self._source, *token.span("attributes"))
        }
        values = {key: found[2] or found[3] or found[4] or "" for key, found in attributes.items()}
        self._count(name, closes=bool(token["closes"]), is_empty=token[0].endswith("/>"))
        outer = (self._open[-1].hides, self._open[-1].language) if self._open else (False, "")
        hides, language = inner = outer if token["closes"] else self._inside(name, values, *outer)
        if inner != outer and not (_VOID.fullmatch(name) or token[0].endswith("/>")):
            self._open.append(_Element(name, *inner, self._limit(name, token.end())))
        if language:
            self._foreign.append(LanguageMark(*token.span(), language))
        prose = [] if hides else list(_prose_values(name, attributes, values))
        position = token.start()
        for found in prose:
            # Single quotes stay, to show that a correction there must not hold a bare apostrophe.
            start, end = found.span(2 if found[3] is None else 3)
            is_single = self._source.startswith("='", start - 2)
            yield position, start - 2 * is_single, MASK
            position = end + is_single
        yield position, token.end(), JOIN if _INSIDE_WORDS.fullmatch(name) and not prose else MASK

    def _count(self, name: str, *, closes: bool, is_empty: bool) -> None:
        if not self._open or is_empty:
            return
        element = self._open[-1]
        is_loose = _ENDED_BY_A_SIBLING.fullmatch(element.name)
        if name == element.name:
            element.depth += -1 if closes or is_loose else 1
        elif is_loose and closes and name in ("div", "ul", "ol", "dl", "table", "select"):
            element.depth = 0
        if not element.depth:
            self._open.pop()

    def _inside(
        self, name: str, values: dict[str, str], hides: bool, language: str
    ) -> tuple[bool, str]:
        """Whether an element's text is hidden, and its foreign language, given those around it."""
        own = values.get("lang", values.get("xml:lang"))
        if name in ("html", "body"):
            self._main_language = own or self._main_language
        elif name in _HIDDEN_BLOCKS | _HIDDEN_PHRASES or values.get("spellcheck") == "false":
            hides = True
        elif own is not None and not hides:
            language = own.strip() if is_foreign(own, self._main_language) else ""
        return hides, language

    def _limit(self, name: str, position: int) -> int:
        if name not in _HIDDEN_PHRASES and not _INSIDE_WORDS.fullmatch(name):
            return len(self._source)
        if self._paragraph_end < position and (
            end := _PARAGRAPH_END.search(self._source, position)
        ):
            self._paragraph_end = end.start()
        return self._paragraph_end


def _prose_values(
    name: str, attributes: dict[str, re.Match[str]], values: dict[str, str]
) -> Iterator[re.Match[str]]:
    is_summary = name == "meta" and _PROSE_META.fullmatch(
        values.get("name") or values.get("property") or ""
    )
    for key, found in sorted(attributes.items(), key=lambda item: item[1].start()):
        is_prose = _PROSE_ATTRIBUTES.fullmatch(key) or (is_summary and key == "content")
        # A value without quotes could not take a correction of two words.
        if is_prose and (found[2] or found[3]) and "<" not in values[key]:
            yield found


def _mark_entity(found: re.Match[str]) -> str:
    if word_character(found[0]):
        return found[0]
    return (JOIN if found[0] in ("&amp;", "&#38;") else MASK) * len(found[0])
