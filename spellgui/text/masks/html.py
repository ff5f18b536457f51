"""HTML: only the text between tags is prose, and not that of scripts, styles and code."""

import html
import re
from collections.abc import Iterator
from html.parser import HTMLParser
from itertools import accumulate, pairwise

from spellgui.text.masks.marks import BLANK_LINE, JOIN, LETTER, MASK, Span, overwrite

_HIDDEN_BLOCKS = frozenset({"script", "style", "pre", "math", "svg"})
_HIDDEN_PHRASES = frozenset({"code", "kbd", "samp", "tt", "var"})
_INSIDE_WORDS = frozenset(
    {"a", "abbr", "b", "big", "em", "font", "i", "mark", "small", "span", "strong", "u", "wbr"}
)
_ENTITY = re.compile(r"&(?:\#[0-9]{1,7}|\#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{0,31});")
_PARAGRAPH_END = re.compile(rf"{BLANK_LINE}|\Z")
# The parser reads to the end of the text before it gives up on a tag that is never closed.
_MOST_RESTARTS = 20
_TEXT = ""


def mark_html(text: str, source: str | None = None) -> str:
    """`source`, if given, is parsed in place of `text`, and has the same length."""
    marked = overwrite(text, _markup(text if source is None else source))
    return _ENTITY.sub(_mark_entity, marked)


def _markup(source: str) -> Iterator[Span]:
    # To browsers "<![" opens a comment; some versions of the parser raise an error instead.
    source = source.replace("<![", "<! ")
    start = 0
    for _ in range(_MOST_RESTARTS):
        parser = _Pieces(source[start:])
        for (begin, mark), (end, _mark) in pairwise(parser.starts):
            if mark != _TEXT:
                yield start + begin, start + end, mark
        start += parser.starts[-1][0]
        if parser.hidden_block or source.startswith("<!--", start):
            yield start, len(source), MASK
            return
        if not source.startswith("<", start):
            return
        start += 1


class _Pieces(HTMLParser):
    """Lists where each piece starts and what its mark is; last, where the parser stopped."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self.starts: list[tuple[int, str]] = []
        self.hidden_block = ""
        self._hidden_phrase = ""
        self._phrase_limit = 0
        self._source = source
        self._line_starts = [0, *accumulate(len(line) + 1 for line in source.split("\n"))]
        self.feed(source)
        self._begin(_TEXT)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._begin(_mark_of(tag))
        position = self.starts[-1][0]
        if tag in _HIDDEN_BLOCKS:
            self.hidden_block = self.hidden_block or tag
        elif tag in _HIDDEN_PHRASES:
            self._hidden_phrase = self._hidden_phrase or tag
            if self._phrase_limit <= position and (
                end := _PARAGRAPH_END.search(self._source, position)
            ):
                self._phrase_limit = end.start()

    def handle_endtag(self, tag: str) -> None:
        self._begin(_mark_of(tag))
        if tag == self.hidden_block:
            self.hidden_block = ""
        elif tag == self._hidden_phrase:
            self._hidden_phrase = ""

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        self._begin(_mark_of(tag))

    def handle_data(self, data: str) -> None:
        position = self._position()
        if position >= self._phrase_limit:
            self._hidden_phrase = ""
        self._begin(MASK if self.hidden_block or self._hidden_phrase else _TEXT)
        if self._hidden_phrase and not self.hidden_block:
            next_tag = self._source.find("<", position + 1)
            if next_tag < 0 or next_tag > self._phrase_limit:
                self.starts.append((self._phrase_limit, _TEXT))

    def handle_comment(self, data: str) -> None:
        self._begin(MASK)

    def handle_decl(self, decl: str) -> None:
        self._begin(MASK)

    def handle_pi(self, data: str) -> None:
        self._begin(MASK)

    def _begin(self, mark: str) -> None:
        self.starts.append((self._position(), mark))

    def _position(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column


def _mark_of(tag: str) -> str:
    return JOIN if tag in _INSIDE_WORDS else MASK


def _mark_entity(found: re.Match[str]) -> str:
    character = html.unescape(found[0])[:1]
    if character.isalpha() or "\u0300" <= character <= "\u036f":
        return LETTER * len(found[0])
    return (JOIN if character in ("'", "’", "\u00ad", "&") else MASK) * len(found[0])
