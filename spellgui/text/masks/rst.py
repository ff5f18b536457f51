"""reStructuredText, with Sphinx's directives and roles.

Docutils gives no columns. tree-sitter's grammar does, but it does not look inside directives and
takes quadratic time on unclosed markup.
"""

import re
from collections.abc import Iterator

from spellgui.text.masks.marks import (
    JOIN,
    LETTER,
    SOFT_BREAK,
    Span,
    hide,
    hide_start,
    indent_of,
    overwrite,
)

_EXPLICIT = re.compile(
    r"""\.\.(?:\s++|\Z)
    (?: (?P<note>\[[^\s\]]++\]) | (?:\|[^|]++\|\s++)?(?P<directive>(?:[\w.+-]|:(?!:))++)[ ]?:: )?
    | __[ ]""",
    re.VERBOSE,
)
_CODE_DIRECTIVES = re.compile(
    r"""code(?:-block|-cell)?|sourcecode|parsed-literal|(?:literal)?include|math|raw|toctree|index
    |doctest|test(?:code|setup|cleanup|output)|productionlist|autosummary|graphviz|(?:di)?graph
    |uml|mermaid|tikz|plot|ipython|jupyter-execute|prompt|console|bibliography|meta""",
    re.VERBOSE,
)
_PROSE_AFTER_NAME = re.compile(
    r"""admonition|attention|caution|danger|error|hint|important|note|tip|warning|seealso|todo
    |topic|sidebar|rubric|centered|title|contents|(?:list-|csv-)?table|replace|epigraph|dropdown
    |(?:grid-item-)?card|tab(?:-item)?|version\w++|deprecated(?:-removed)?|impl-detail""",
    re.VERBOSE,
)
_FIELD = re.compile(r":(?P<name>(?:[^:`\\]|\\.)++):(?:\s++|\Z)")
_PROSE_OPTIONS = frozenset({"alt", "caption", "synopsis"})
_CODE_FIELDS = re.compile(r"(?:r|var)?type\b|meta\b")
_BULLET = re.compile(r"(?:(?:[-*+•|]|\(?(?:\d++|\#|[a-z]|[ivx]++)[.)])(?:\s++|\Z))*+")
_ADORNMENT = re.compile(r"([^\w\s])\1++\Z|[-=+]{3}[-=+ ]*+\Z")
_QUOTED = rf"(?:[^`<\n]++|{SOFT_BREAK})"
_LITERAL = re.compile(rf"``(?=\S)(?:[^`\n]++|{SOFT_BREAK}|`(?!`))*+``++")
_INTERPRETED = re.compile(
    rf"""(?<![\w`]) (?:
      :(?:emphasis|strong|dfn|term|abbr|guilabel|menuselection|title(?:-reference)?):
        `(?P<prose_role>{_QUOTED}++)`
    | (?::[\w.+-]{{1,40}}+){{0,3}}:?`
      (?: (?P<prose_title>{_QUOTED}++)(?<=\s)<[^`<>]*+>`_{{0,2}}
        | (?P<prose_link>{_QUOTED}++)`__?
        | (?:[^`\n]++|{SOFT_BREAK})++(?<!\s)`(?::[\w.+:-]+:|__?)? ) )""",
    re.VERBOSE,
)
_REFERENCE = re.compile(r"\|[^\s|][^|\n]*+(?<!\s)\|_{0,2}(?!\w)|\[[^\s\[\]]++\]_")
_SIGNATURE = re.compile(r"::[ ][^\n(:]*+\(((?:[^\n:]++|:(?!:)|\n(?=[ ]++\S))*+)")
_EMPHASISED_WORD = re.compile(r"\*(\w++)\*")
_ESCAPE = re.compile(r"\\[ *_`|]|\*++")
# Only the cells of a table stand so far apart.
_COLUMN_GAP = re.compile(r"(?<=\w)[ ]{3,}+(?=\w)")


def mark(text: str, _foreign: object) -> str:
    marked = hide(_LITERAL, "\n".join(map(_RstLines().marked, text.split("\n"))), LETTER)
    marked = hide(_REFERENCE, hide(_INTERPRETED, marked, JOIN))
    marked = overwrite(marked, _parameters(text))
    return hide(_COLUMN_GAP, hide(_ESCAPE, marked, JOIN))


def _parameters(text: str) -> Iterator[Span]:
    """By custom, the text about `.. function:: send(msg)` calls its parameter *msg*."""
    names = {name for found in _SIGNATURE.findall(text) for name in re.findall(r"\w+", found)}
    for found in _EMPHASISED_WORD.finditer(text):
        if found[1] in names:
            yield *found.span(), LETTER


class _RstLines:
    """Masks what a line's place among the blocks shows to be no prose."""

    def __init__(self) -> None:
        self._code_beyond: int | None = None  # lines indented more than this are code
        self._start_paragraph()

    def _start_paragraph(self) -> None:
        self._text_indent: int | None = None
        self._literal_beyond: int | None = None  # will be `_code_beyond` after the blank line
        self._directive_at: int | None = None  # the indent of one whose arguments may go on
        self._in_doctest = self._in_arguments = False

    def marked(self, line: str) -> str:
        body = line.strip()
        if not body:
            if self._literal_beyond is not None:
                self._code_beyond = self._literal_beyond
            self._start_paragraph()
            return line
        indent, margin = indent_of(line), len(line) - len(line.lstrip())
        self._in_doctest = self._in_doctest or body.startswith(">>>")
        if self._in_doctest or (self._code_beyond is not None and indent > self._code_beyond):
            return hide_start(line)
        self._code_beyond = self._literal_beyond = None
        if self._directive_at is not None and indent <= self._directive_at:
            self._directive_at = None
        bullet = found.end() if (found := _BULLET.match(body)) else 0
        syntax = bullet + self._syntax_length(body[bullet:], indent + bullet)
        # A term and its definition are not one sentence.
        is_new_block = self._text_indent not in (None, indent)
        self._text_indent = indent + syntax
        return hide_start(line, margin + syntax) if syntax or is_new_block else line

    def _syntax_length(self, body: str, indent: int) -> int:
        if explicit := _EXPLICIT.match(body):
            length = self._explicit_length(explicit, indent)
            indent += len(".. ")
        elif field := _FIELD.match(body):
            length = self._field_length(field, indent)
        elif body != "::" and _ADORNMENT.match(body):
            length = len(body)
        else:
            length = len(body) if self._in_arguments and self._directive_at is not None else 0
        if body.endswith("::") and length < len(body):
            self._literal_beyond = indent
        return length

    def _explicit_length(self, explicit: re.Match[str], indent: int) -> int:
        body, name = explicit.string, (explicit["directive"] or "").lower()
        if explicit["note"]:
            return explicit.end()
        if not name or _CODE_DIRECTIVES.fullmatch(name):
            self._code_beyond = indent
            return len(body)
        self._directive_at = indent
        self._in_arguments = explicit.end() < len(body) and not _PROSE_AFTER_NAME.fullmatch(name)
        return len(body) if self._in_arguments else explicit.end()

    def _field_length(self, field: re.Match[str], indent: int) -> int:
        self._in_arguments = False
        if self._directive_at is None:
            is_prose = not _CODE_FIELDS.match(field["name"])
        else:
            is_prose = field["name"] in _PROSE_OPTIONS
        self._code_beyond = None if is_prose else indent
        return field.end() if is_prose else len(field.string)
