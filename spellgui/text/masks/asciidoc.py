"""AsciiDoc, as Asciidoctor reads it. No parser for Python gives offsets."""

import re

from spellgui.text.masks.marks import JOIN, LETTER, SOFT_BREAK, hide, hide_start

_CODE_DELIMITER = re.compile(r"-{4,}+\Z|\.{4,}+\Z|\+{4,}+\Z|/{4,}+\Z|```")
_PROSE_DELIMITER = re.compile(r"--|([=*_~^'<])\1{2,}+|[|,:!]={3,}+|\+")
_CODE_STYLE = re.compile(
    r"""\[(?:,|(?:source|listing|literal|pass|comment|stem|(?:latex|ascii)math|plantuml|graphviz
    |ditaa|mermaid)\b)""",
    re.VERBOSE,
)
_ATTRIBUTE_ENTRY = re.compile(r":!?\w[\w-]*+!?:(?:\s|\Z)")
_DIRECTIVE = re.compile(r"//|(?:include|ifn?def|ifeval|endif|toc)::")
_TERM = re.compile(r"\S(?:::|;;)(?:\s|\Z)")
_BLOCK_ATTRIBUTES = re.compile(r"\[[^\]]*+\]\]?")
_TITLE = re.compile(r"[=#]{1,6}[ ]|\.(?=[^\s.])")
_BULLET = re.compile(
    r"""\s*+(?: (?:[*.]++|-|\d++\.|<(?:\d++|\.)>)[ \t]++(?:\[[ x*]\][ ])?
    | (?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ] )""",
    re.VERBOSE,
)
_IN_BRACKETS = rf"(?:[^\[\]\n]++|{SOFT_BREAK})*+"
_CODE = re.compile(
    rf"""``(?:[^`\n]++|{SOFT_BREAK})++`` | (?<![\w"'])`(?![\s"'])(?:[^`\n]++|{SOFT_BREAK})++`
    | (?<![\w+])(?:(?P<fence>\+{{2,3}}+)[^+\n]++(?P=fence) | \+(?!\s)[^+\n]++(?<!\s)\+(?![\w+]))
    | \$\$[^$\n]++\$\$ | \{{[\w:-]++\}}(?!\S{{0,200}}?\[)""",
    re.VERBOSE,
)
_MACRO = re.compile(
    rf"""(?<![\w-]) (?:kbd|pass|stem|latexmath|asciimath|indexterm|anchor|icon|link[a-z]++|cite\w*+)
        :[^\s\[\]:]*+\[{_IN_BRACKETS}\]
    | (?:(?<![\w-])[a-z]{{2,20}}+:|\{{[\w-]++\}}) [^\s\[\]]{{0,400}}+
        \[ "? (?:(?P<prose>(?:[^\[\]=,"\n]++|,(?![^\[\]=,]*+=)|{SOFT_BREAK})++)(?!=))?
        {_IN_BRACKETS} \]
    | <<[^<>,\n]++(?:,(?P<prose_label>[^<>]*+))?>> | \[\[\[?[^\[\]\n]++\]\]\]?
    | \[[.\#]?[\w.\# -]++\](?=[\#*_`{LETTER}]) | \(\(\([^()\n]*+\)\)\) | \{{[\w:-]++\}}
    | (?<!\S)[\d.+*<>^]{{0,9}}+[adehlmsv]?\| | (?<=\S)(?:::|;;)(?=\s)""",
    re.VERBOSE,
)
_FORMATTING = re.compile(
    r"\*++|(?<![\w\#])(?:\#\#?|__?)(?=\w)(?!\w*+__\()|(?<=\w)(?:\#\#?|__)(?!\w)"
)


def mark(text: str, _foreign: object) -> str:
    marked = hide(_CODE, "\n".join(map(_AsciidocLines().marked, text.split("\n"))), LETTER)
    return hide(_FORMATTING, hide(_MACRO, marked), JOIN)


class _AsciidocLines:
    """Masks what a line's place among the blocks shows to be no prose."""

    def __init__(self) -> None:
        self._closing: str | None = None  # the line that ends the code, which may be blank
        self._paragraph: list[str] = []
        self._is_code_next = self._is_continued = self._is_after_term = False

    def marked(self, line: str) -> str:
        body = line.rstrip()
        if self._closing is not None:
            self._closing = None if body == self._closing else self._closing
        elif not body:
            self._paragraph, self._is_continued = [], False
            return line
        elif self._is_continued or _ATTRIBUTE_ENTRY.match(body):
            self._is_continued = body.endswith(" \\")
        elif _CODE_DELIMITER.match(body) or _PROSE_DELIMITER.fullmatch(body):
            self._note_delimiter(body)
        elif _BLOCK_ATTRIBUTES.fullmatch(body):
            self._is_code_next = self._is_code_next or bool(_CODE_STYLE.match(body))
            self._paragraph = []
        elif not _DIRECTIVE.match(body):
            return hide_start(line, self._syntax_length(body))
        return hide_start(line)

    def _note_delimiter(self, body: str) -> None:
        # The older way to write a heading is to underline it.
        is_underline = len(self._paragraph) == 1 and abs(len(self._paragraph[0]) - len(body)) <= 2
        if self._is_code_next or (_CODE_DELIMITER.match(body) and not is_underline):
            self._closing = "```" if body[0] == "`" else body
        self._paragraph, self._is_code_next, self._is_after_term = [], False, False

    def _syntax_length(self, body: str) -> int:
        if not self._paragraph and (title := _TITLE.match(body)):
            return title.end()
        bullet = _BULLET.match(body)
        is_in_list = bullet or self._is_after_term or _TERM.search(body)
        if self._is_code_next or (body[0] in " \t" and not (self._paragraph or is_in_list)):
            self._closing, self._is_code_next = "", False
            return len(body)
        self._paragraph.append(body)
        self._is_after_term = body.endswith(("::", ";;"))
        return bullet.end() if bullet else 0
