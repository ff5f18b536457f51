"""LaTeX's structure, by a scanner: an unclosed brace or dollar spoils one paragraph at most."""

import re
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from spellgui.text.masks.latex_commands import CODE_ENVIRONMENTS, MATHS_ENVIRONMENTS
from spellgui.text.masks.marks import BLANK_LINE, SOFT_BREAK
from spellgui.text.structure.styles import Heading, Region, Regions, Style, Styled, end_after

_LEVELS = {
    "title": -1,
    "part": -1,
    "chapter": 0,
    "section": 1,
    "subsection": 2,
    "frametitle": 3,
    "subsubsection": 3,
    "paragraph": 4,
    "subparagraph": 5,
}
_ARGUMENTS = {
    # Most documents begin at \section, so that is as large as Markdown's second level.
    **{name: Style.of_heading(max(level + 1, 1)) for name, level in _LEVELS.items()},
    **dict.fromkeys(("emph", "textit", "textsl"), Style.EMPHASIS),
    **dict.fromkeys(("texttt", "lstinline"), Style.CODE),
    **dict.fromkeys(("begin", "end"), Style.COMMAND),
    "textbf": Style.STRONG,
    "sout": Style.STRUCK,
}
_SWITCHES = {
    **dict.fromkeys(("em", "it", "itshape"), Style.EMPHASIS),
    **dict.fromkeys(("bf", "bfseries"), Style.STRONG),
    **dict.fromkeys(("tt", "ttfamily"), Style.CODE),
}
_OPENING = re.compile(r"[ \t]*+\\begin[ ]*+\{([^{}]++)\}")
_TOKEN = re.compile(
    rf"""(?P<SYNTAX> %[^\n]*+ )
    | (?P<CODE> \\verb\*?(?P<fence>[^\w\s])(?:(?!(?P=fence))[^\n])*+(?P=fence)? )
    | (?P<LINK> \\url\{{[^{{}}\s]*+\}} )
    | (?P<MATHS> \$\$ (?:[^$\\\n]++|{SOFT_BREAK}|\\.)*+ (?:\$\$)?
        | \$ (?:[^$\\\n]++|{SOFT_BREAK}|\\.)++ \$
        | \\[\[(] (?:[^\\\n]++|{SOFT_BREAK}|\\[^\])])*+ (?:\\[\])])? )
    | (?P<COMMAND> \\(?P<name>[A-Za-z@]++)\*? (?=(?P<lead>[ ]?(?:\[[^\[\]\n]*+\])?)\{{)? | \\. )
    | [{{}}] | {BLANK_LINE} | \Z""",
    re.VERBOSE,
)
_SECTION = re.compile(
    rf"(?:[^%\\]++|\\.)*?\\(?P<name>{'|'.join(_LEVELS)})\*?[ ]*+(?:\[[^\[\]]*+\])?[ ]*+\{{"
)
_DEFINITION = re.compile(r"\\(?:(?:re)?newcommand|def|let)\b")
_BRACE = re.compile(r"\\.|[{}]")
_MOST_TITLE_LINES = 5
_NOT_IN_A_TITLE = re.compile(
    r"(?<!\\)%.*|\\(?:label|index|footnote|thanks)\{(?:[^{}]++|\{[^{}]*+\})*+\}"
)
_ACCENTS = {"'": "\u0301", "`": "\u0300", "^": "\u0302", '"': "\u0308", "~": "\u0303"}
_ACCENTED = re.compile(r"""\\(['`^"~])\{?([A-Za-z])""")
_MARKUP = re.compile(r"\\[A-Za-z]++\*?(?=\{[^}])|\\([A-Za-z]++|[&%$#_])|(~|\\[\\ ,])|[{}$]")


def regions() -> Regions:
    return Regions(_OPENING, _region_at)


def styles(lines: list[str]) -> Iterator[Styled]:
    inner: list[Styled] = []
    groups: list[Styled] = []
    opened: list[list[tuple[int, Style]]] = []  # for each brace, the styles that it will end
    arguments: dict[int, Style] = {}
    for token in _TOKEN.finditer("\n".join(lines)):
        start, end = token.span()
        if token.lastgroup:
            inner.append(Styled(start, end, Style[token.lastgroup]))
            if token["lead"] is not None and token["name"] in _ARGUMENTS:
                arguments[token.end("lead")] = _ARGUMENTS[token["name"]]
            elif opened and token["name"] in _SWITCHES:
                opened[-1].append((end, _SWITCHES[token["name"]]))
        elif token[0] == "{":
            inner.append(Styled(start, end, Style.SYNTAX))
            opened.append([(end, arguments[start])] if start in arguments else [])
        else:
            closed = opened[-1:] if token[0] == "}" else opened[:]
            del opened[len(opened) - len(closed) :]
            groups += [Styled(first, start, style) for group in closed for first, style in group]
            if token[0] == "}":
                inner.append(Styled(start, end, Style.SYNTAX))
    yield from sorted(groups, key=lambda group: group.start)
    yield from inner


def headings(lines: Sequence[str]) -> Iterator[Heading]:
    rows = regions().blanked(lines, range(len(lines)))
    for n, row in enumerate(rows):
        found = _SECTION.match(row) if "\\" in row and not _DEFINITION.search(row) else None
        if found:
            rest = "\n".join(rows[n : n + _MOST_TITLE_LINES])[found.end() :]
            yield Heading(n, _LEVELS[found["name"]], _readable(_group(rest)))


def _group(text: str) -> str:
    """Up to the brace that closes it, or else its first line."""
    depth = 1
    for brace in _BRACE.finditer(text):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if not depth:
            return text[: brace.start()]
    return text.partition("\n")[0]


def _readable(title: str) -> str:
    title = _ACCENTED.sub(lambda m: m[2] + _ACCENTS[m[1]], _NOT_IN_A_TITLE.sub("", title))
    return normalize("NFC", _MARKUP.sub(lambda m: m[1] or (" " if m[2] else ""), title))


def _region_at(lines: Sequence[str], first: int) -> Region | None:
    name = found[1] if (found := _OPENING.match(lines[first])) else ""
    is_maths = MATHS_ENVIRONMENTS.fullmatch(name)
    if not (is_maths or CODE_ENVIRONMENTS.fullmatch(name)):
        return None
    closing = re.compile(rf"\\end[ ]*+\{{{re.escape(name)}\}}")
    style = Style.MATHS if is_maths else Style.CODE
    return Region(first, end_after(lines, first, closing.search), style)
