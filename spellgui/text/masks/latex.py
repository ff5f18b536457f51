"""LaTeX: commands, maths, comments and the arguments that name things are not prose.

This is a scanner and not a parser. What a command takes is settled by macros that no parser sees,
and a draft's unclosed brace must hide one paragraph at most. An unknown command's braces are taken
to hold prose.
"""

import re
from collections.abc import Iterator

from spellgui.text.masks.marks import BLANK_LINE, JOIN, LETTER, MASK, Span, overwrite

_IN_PARAGRAPH = rf"(?!{BLANK_LINE})"
_SPECIAL = re.compile(r"[\\$%{}]")
_TOKEN = re.compile(
    rf"""(?P<hidden> %[^\r\n]*+
        | \$\$ (?:{_IN_PARAGRAPH}(?:[^$\\\r\n]++|[\r\n]|\\.|\$(?!\$)))*+ (?:\$\$)?
        | \\\[ (?:{_IN_PARAGRAPH}(?:[^\\\r\n]++|[\r\n]|\\[^\]]))*+ (?:\\\])?
        | \\(?:verb\*?|lstinline(?:\[[^\[\]\r\n]*+\])?+)(?P<fence>[^\w\s{{])
            (?:(?!(?P=fence))[^\r\n])*+ (?P=fence)?
        | \\[egx]?def\\[A-Za-z@]++[\#\d]*+ (?P<defines>)
        | \}}\{{(?!\}}) )
    | (?P<letter> \$ (?:{_IN_PARAGRAPH}(?:[^$\\\r\n]++|[\r\n]|\\.))++ \$
        | \\\( (?:{_IN_PARAGRAPH}(?:[^\\\r\n]++|[\r\n]|\\[^)]))*+ (?:\\\))?
        | \\['`^"~=.] | \\[bcdHkrtuv](?:[ ]|(?=\{{))
        | \\(?:ss|ae|AE|oe|OE|aa|AA|[oOlLij])(?![A-Za-z])[ ]? )
    | (?P<join> [{{}}] | \\[-/_&] | \\(?:emph|text(?:bf|it|sc|sl|rm|sf|up)|underline)\{{ )
    | \\(?:begin\s*+\{{(?P<environment>[^{{}}\s]*+)\}} | (?P<command>[A-Za-z@]++)\*? | .)""",
    re.VERBOSE | re.DOTALL,
)
_HIDDEN_ENVIRONMENTS = re.compile(
    r"""(?:equation|(?:fl|x)?align(?:at|ed)?|gather|multline|(?:IEEE)?eqnarray|(?:display|d)?math
    |[BL]?[Vv]erbatim|lstlisting|minted|alltt|comment|filecontents|(?:tikz|ps)?picture|tikzcd
    |algorithmic)\*?""",
    re.VERBOSE,
)
_ENVIRONMENTS_WITH_A_TITLE = re.compile(r"frame|(?:alert|example)?block|document|abstract")
_NO_PROSE_IN_ARGUMENTS = re.compile(
    r"""\w*[Cc]ite\w*|(?:eq|page|auto|name|sub|[cCvV](?:page)?)?ref(?:range)?|label|end|bibitem
    |url|path|nolinkurl|doi|email|texttt|lstinline|mintinline|ensuremath|index|[Gg]ls\w*|acr?[slfp]?
    |input\w*|include\w*|lstinputlisting|subfile|(?:sub)?import|graphicspath|documentclass|use\w+
    |RequirePackage|bibliography\w*|addbibresource|(?:re)?new(?!line|page|block)\w+|providecommand
    |(?:Declare|New|Renew)\w+|define\w+|set\w+|addto\w+|\w+(?:setup|set|style)|geometry|color
    |pagenumbering|[hv]space|rule|selectlanguage|font\w+|num|SI|si|qty|unit|ce|(?:ref)?stepcounter
    |arabic|[Rr]oman|[Aa]lph|value|numberwithin|c(?:midrule|line)""",
    re.VERBOSE,
)
# Commands whose first few arguments name things and whose last is prose.
_ARGUMENTS_BEFORE_PROSE = {
    "href": 1,
    "hyperlink": 1,
    "hypertarget": 1,
    "textcolor": 1,
    "colorbox": 1,
    "foreignlanguage": 1,
    "parbox": 1,
    "fcolorbox": 2,
    "multicolumn": 2,
    "multirow": 2,
    "resizebox": 2,
    "addcontentsline": 2,
}
_PROSE_IN_BRACKETS = re.compile(r"item|caption|part|chapter|title|(?:sub)*(?:section|paragraph)")
_MOST_ARGUMENTS = 9
_NEXT_ARGUMENT = re.compile(r"[ \t]*+(?=[{\[])|\\[A-Za-z@]++(?=[{\[])")
_GROUP_EDGE = re.compile(rf"\\[^\r\n]|[{{}}\]]|(?P<stop>{BLANK_LINE})")


def mark_latex(text: str) -> str:
    return overwrite(text, _markup(text))


def _markup(text: str) -> Iterator[Span]:
    end = 0
    while special := _SPECIAL.search(text, end):
        token = _TOKEN.match(text, special.start())
        if token is None:
            end = special.end()
            continue
        end = token.end()
        if token["environment"] is not None:
            end = _environment_end(text, end, token["environment"])
        elif token["command"]:
            end = _command_end(text, end, token["command"])
        elif token["defines"] is not None:
            end = _arguments_end(text, end, 1)
        yield token.start(), end, LETTER if token["letter"] else JOIN if token["join"] else MASK


def _environment_end(text: str, position: int, name: str) -> int:
    if _HIDDEN_ENVIRONMENTS.fullmatch(name):
        closing = text.find(f"\\end{{{name}}}", position)
        return len(text) if closing < 0 else closing
    if not text.startswith(("{", "["), position):
        return position
    has_title = _ENVIRONMENTS_WITH_A_TITLE.fullmatch(name)
    return _arguments_end(text, position, 0 if has_title else _MOST_ARGUMENTS)


def _command_end(text: str, position: int, name: str) -> int:
    if _NO_PROSE_IN_ARGUMENTS.fullmatch(name):
        return _arguments_end(text, position, _MOST_ARGUMENTS)
    if _PROSE_IN_BRACKETS.fullmatch(name):
        return position
    return _arguments_end(text, position, _ARGUMENTS_BEFORE_PROSE.get(name, 0))


def _arguments_end(text: str, position: int, braces: int) -> int:
    """Where the options in brackets, and this many arguments in braces, end."""
    # Space may come before the first argument. Between arguments, it more likely starts prose.
    if braces and (lead := _NEXT_ARGUMENT.match(text, position)):
        position = lead.end()
    while text.startswith("[", position) or (braces and text.startswith("{", position)):
        braces -= text[position] == "{"
        position = _group_end(text, position)
    return position


def _group_end(text: str, start: int) -> int:
    closer = "}" if text[start] == "{" else "]"
    depth = 0
    for edge in _GROUP_EDGE.finditer(text, start + 1):
        if edge["stop"]:
            return edge.start()
        if depth <= 0 and edge[0] == closer:
            return edge.end()
        depth += (edge[0] == "{") - (edge[0] == "}")
    return len(text)
