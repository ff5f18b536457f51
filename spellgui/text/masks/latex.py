"""LaTeX: commands, maths, comments and the arguments that name things are not prose.

This is a scanner and not a parser. What a command takes is settled by macros that no parser sees,
and a draft's unclosed brace must hide one paragraph at most.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator

from spellgui.text.dialects import LANGUAGE_NAMES
from spellgui.text.entities import TEX_ACCENT, word_character
from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks import latex_commands as known
from spellgui.text.masks.marks import (
    BLANK_LINE,
    JOIN,
    LETTER,
    MASK,
    SOFT_BREAK,
    Foreign,
    Span,
    is_foreign,
    overwrite,
)

_MAIN_LANGUAGE = re.compile(
    r"""\\set(?:main|default)language(?:\[[^\[\]]*+\])?\{(\w++)
    | \\usepackage\[(?:(?>[^\[\]]*?main=)(\w++)[^\[\]]*+|(?:[^\[\],]*+,)*+\s*+(\w++))\]\{babel""",
    re.VERBOSE,
)
_GERMAN_BABEL = re.compile(
    r"\\(?:usepackage|documentclass)\[[^\[\]]{0,200}\bn?(?:german|austrian|swissgerman)\b"
)
# Its "a is ä, and "- a place to break. Between two letters, a straight quote can be nothing else.
_SHORTHAND = r'"[aeiouAEIOUsSzZ]|"(?:ck|ff|ll|mm|nn|pp|rr|tt)'
_SHORTHAND_IN_WORD = rf'(?<=[^\W\d_])(?:{_SHORTHAND}|"[-|"](?=\w))'
_MACRO = re.compile(
    r"""\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\{?\\(?P<name>[A-Za-z]++)
    \}?(?:\[\d\]|(?:\#\d)++)?[ ]?\{(?=(?P<body>[^\n]{1,200}+))""",
    re.VERBOSE,
)
_PASSED_ON = re.compile(r"\\([A-Za-z]++)\*?\{[^{}#]*+#1|\\(?:tt|ttfamily)\b[^{}#]*+#1")
_ALIAS = re.compile(r"\\(begin|end)\{([\w*]++)\}\}")
_CODE_ENVIRONMENT = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment)\{(\w++)\}"
)
_SHORT_VERB = re.compile(r"\\(?:(?:Make|Define)ShortVerb\*?\{?\\|lstMakeShortInline)([|\"+!@])")
_TEXT_COMMAND = r"\\(?:text(?:rm|it|bf|up|normal)?|[mh]box|(?:short)?intertext)[ ]?\{"
_TOKEN = re.compile(
    rf"""(?P<hidden> %[^\n]*+
        | \\(?:[Vv]erb\*?|(?:Verb|lstinline)\[[^\[\]\n]*+\]|lstinline|url|path
              |mint(?:inline)?\{{\w++\}})(?P<fence>[^\w\s{{}}\[\\])
            (?:(?!(?P=fence))[^\n])*+ (?P=fence)?
        | (?<![^\n])\\iffalse\b .*?(?:\\(?:fi|else)\b|\Z)
        | \}}\{{(?!\}}) | [\[\]] )
    | (?P<display> \$\$ (?:[^$\\\n]++|{SOFT_BREAK}|\\.|\$(?!\$))*+ (?:\$\$)?
        | \\\[ (?:[^\\\n]++|{SOFT_BREAK}|\\[^\]])*+ (?:\\\])? )
    | (?P<inline> \$ (?:{_TEXT_COMMAND}[^{{}}\n]*+\}}|[^$\\\n]++|{SOFT_BREAK}|\\.)++ \$
        | \\\( (?:[^\\\n]++|{SOFT_BREAK}|\\[^)])*+ (?:\\\))? )
    | (?P<letter> \\['`^"~=.] | \\[bcdHkrtuv](?:[ ]|(?=\{{))
        | \\(?:ss|ae|AE|oe|OE|aa|AA|[oOlLij])(?![A-Za-z])[ ]? )
    | (?P<join> [{{}}] | \\[-/_&] | \\(?:emph|text(?:bf|it|sc|sl|rm|sf|up)|underline)\{{ )
    | (?P<defines> \\[egx]?def\\[A-Za-z@]++[\#\d]*+ (?:[ ]++(?=\{{))? )
    | \\(?:(?P<edge>begin|end)\s*+\{{(?P<environment>[^{{}}\s\\]*+)\}}
        | (?P<command>[A-Za-z@]++)\*? | .)""",
    re.VERBOSE | re.DOTALL,
)
# A subscript or the name of a function is a symbol, though it is set as text.
_TEXT_IN_MATHS = re.compile(
    rf"(?<![_^])(?<![_^]\{{){_TEXT_COMMAND}((?:[^{{}}]++|\{{[^{{}}]*+\}})*+)\}}(?![(_^])"
)
_WORDS_IN_TEXT = re.compile(
    r"\$[^$]*+\$|\\\([^()]*+\)|[^\s$\\]*+\\\w*+(?:\{[^{}]*+\})?\S*+|([^\s$\\]++)"
)
# Between a dollar that closes a formula and the one that opens the next.
_SENTENCE = re.compile(
    r"(?<![A-Za-z\\])[A-Za-z]{3,}+(?:,?\s++[A-Za-z]{1,2}\b){0,3}+,?\s++[A-Za-z]{3}"
)
_INNER_GROUP = re.compile(r"\{[^{}]*+\}")
_CLOSING_DOLLAR = re.compile(r"(?<=[\w})\]])\$[.,;:)]?\s")
_GROUP_EDGE = re.compile(r"\\.|[{}\[\]]")
_FIRST_ARGUMENT = re.compile(r"[ \t]*+(?=[{\[])|\\[A-Za-z@]++(?=[{\[])")
_OPTIONS = re.compile(r"[^=]*+=|[^\sA-Z]*+(?:(?<=,)\s++[^\sA-Z]*+)*+\Z")
_KEY = re.compile(r"[^=]*+=|\{(?![A-Z][a-z]++\})\S*+\Z")
_ENOUGH_TO_JUDGE = 200
_LANGUAGE_ARGUMENT = re.compile(r"(?:\[[^\[\]]*+\])?\{([\w-]++)\}")
_LANGUAGE_COMMANDS = re.compile(r"foreignlanguage|textlang|(?:foreign|hyphen)\w*quote")
_COMMAND_OR_BLANK_LINE = re.compile(rf"\\([A-Za-z]++)|{BLANK_LINE}")


class Declarations:
    """What a document says of its own commands and language."""

    def __init__(self, text: str) -> None:
        main = _MAIN_LANGUAGE.search(text)
        self.main_language = main[main.lastindex or 0] if main else ""
        self.has_shorthands = bool(_GERMAN_BABEL.search(text))
        self.code_environments = set(_CODE_ENVIRONMENT.findall(text))
        self.code_fences = "".join(set(_SHORT_VERB.findall(text)))
        self.commands_with_a_key: set[str] = set()  # \newcommand{\fig}[1]{Figure~\ref{#1}}
        self.maths_openers: set[str] = set()  # \newcommand{\be}{\begin{equation}}
        self.maths_closers: set[str] = set()
        for macro in _MACRO.finditer(text):
            body = _MACRO.split(macro["body"], maxsplit=1)[0]
            alias, uses = _ALIAS.match(body), _PASSED_ON.findall(body)
            if alias and known.MATHS_ENVIRONMENTS.fullmatch(alias[2]):
                aliases = self.maths_openers if alias[1] == "begin" else self.maths_closers
                aliases.add(macro["name"])
            elif (
                0
                < body.count("#1")
                == sum(not use or known.keys_of_command(use) > 0 for use in uses)
            ):
                self.commands_with_a_key.add(macro["name"])


class LatexScanner:
    def __init__(self, text: str, foreign: Foreign) -> None:
        self._text, self._foreign = text, foreign
        self._group_ends = _group_ends(text)
        self._paragraph_ends = [found.start() for found in re.finditer(rf"{BLANK_LINE}|\Z", text)]
        self._hidden_groups: dict[int, int] = {}
        self._open_documents = 0
        self._first_dollar = text.find("$")
        self._declared = Declarations(text)

    def spans(self) -> Iterator[Span]:
        code = "".join(rf"|\{fence}[^\{fence}\n]*+\{fence}" for fence in self._declared.code_fences)
        shorthands = f"|{_SHORTHAND_IN_WORD}" + f"|{_SHORTHAND}" * self._declared.has_shorthands
        shorthands *= '"' in self._text
        specials = re.compile(rf"[\\$%{{}}\[\]]{code}{shorthands}")
        end = 0
        while special := specials.search(self._text, end):
            start = special.start()
            token = _TOKEN.match(self._text, start)
            if start in self._hidden_groups:
                end = self._hidden_groups[start]
                yield start, end, MASK
            elif len(special[0]) > 1:
                end = special.end()
                yield start, end, LETTER
            elif letter_end := self._end_of_accented_letter(start, follows_markup=start == end):
                end = letter_end
            elif token is None or self._is_stray_dollar(token):
                end = start + 1
            elif token["edge"] and self._is_only_quoted(token):
                end = token.end()
                yield start, end, MASK
            elif token["display"] or token["inline"]:
                end = token.end()
                yield from self._maths(start, end, LETTER if token["inline"] else MASK)
            elif end := self._end_of_maths(token):
                yield from self._maths(start, end, MASK)
            else:
                end = self._end_of(token)
                yield start, end, LETTER if token["letter"] else JOIN if token["join"] else MASK

    def _end_of_accented_letter(self, start: int, *, follows_markup: bool) -> int:
        """It stays in the prose, as an entity does; but not as a command's argument. 0 for none."""
        found = TEX_ACCENT.match(self._text, start)
        if not found or (start and follows_markup):
            return 0
        return found.end() if word_character(found[0]) else 0

    def _is_stray_dollar(self, token: re.Match[str]) -> bool:
        """One was forgotten, or the text starts inside a formula, as a line from Emacs may."""
        if not token["inline"] or token[0][0] != "$" or token[0].count("$") > 2:
            return False
        if token.start() == self._first_dollar and _CLOSING_DOLLAR.match(self._text, token.start()):
            return True
        return bool(_SENTENCE.search(_INNER_GROUP.sub("{}", token[0])))

    def _is_only_quoted(self, token: re.Match[str]) -> bool:
        """As in |\\begin{verbatim}|, where a class that we cannot see makes the bars verbatim."""
        before, after = self._text[token.start() - 1], self._text[token.end() : token.end() + 1]
        return before == after and after in '|"+!'

    def _end_of_maths(self, token: re.Match[str]) -> int:
        """Of the environment that this token opens; 0 if it opens none."""
        if token["edge"] == "begin" and known.MATHS_ENVIRONMENTS.fullmatch(token["environment"]):
            return self._closing(token.end(), token["environment"])
        if token["command"] not in self._declared.maths_openers:
            return 0
        for found in _COMMAND_OR_BLANK_LINE.finditer(self._text, token.end()):
            if not found[1] or found[1] in self._declared.maths_closers:
                return found.start()
        return len(self._text)

    def _maths(self, start: int, end: int, mark: str) -> Iterator[Span]:
        for text in _TEXT_IN_MATHS.finditer(self._text, start, end):
            for part in _WORDS_IN_TEXT.finditer(self._text, *text.span(1)):
                if part[1]:
                    if not self._text[start : part.start()].isspace():
                        yield start, part.start(), MASK
                    start, mark = part.end(), MASK
        yield start, end, mark

    def _end_of(self, token: re.Match[str]) -> int:
        end = token.end()
        if token["edge"] == "begin":
            return self._environment(end, token["environment"])
        if token["edge"] and token["environment"] == "document":
            # A manual may show a whole document inside its own.
            self._open_documents -= 1
            return end if self._open_documents > 0 else len(self._text)
        if token["command"]:
            return self._command(end, token["command"])
        if token["defines"]:
            self._hide_arguments(end, "def", 1)
        return end - 1 if token[0] == "}{" and end - 1 in self._hidden_groups else end

    def _environment(self, position: int, name: str) -> int:
        self._open_documents += name == "document"
        language = self._language_at(position) if name.startswith("otherlanguage") else ""
        is_code = (
            known.CODE_ENVIRONMENTS.fullmatch(name) or name in self._declared.code_environments
        )
        if is_code:
            return self._closing(position, name)
        if tag := self._foreign_tag(position, language, name):
            self._foreign.append(LanguageMark(position, self._closing(position, name), tag))
        self._hide_arguments(position, name, known.keys_of_environment(name))
        return position

    def _command(self, position: int, name: str) -> int:
        keys = known.keys_of_command(name) or int(name in self._declared.commands_with_a_key)
        language = self._language_at(position) if _LANGUAGE_COMMANDS.fullmatch(name) else ""
        if name == "selectlanguage" and (
            tag := self._foreign_tag(position, self._language_at(position))
        ):
            # Without a switch back, this is likelier the main language of an included chapter.
            switch = self._text.find("\\selectlanguage", position)
            self._foreign.append(LanguageMark(position, max(switch, position), tag))
        # Space may come before the first argument. Between arguments, it more likely starts prose.
        if keys and (lead := _FIRST_ARGUMENT.match(self._text, position)):
            position = lead.end()
        following = self._hide_arguments(position, name, keys)
        if tag := self._foreign_tag(position, language, name[4:] if name[:4] == "text" else ""):
            self._foreign.append(LanguageMark(*following, tag))
        return position

    def _hide_arguments(self, position: int, name: str, keys: int | None) -> tuple[int, int]:
        """Notes the options and that many groups in braces; with None, all that look like keys.

        Gives the group that follows them.
        """
        is_definition = name == "def" or known.DEFINITIONS.fullmatch(name)
        has_options = bool(keys) or known.OPTIONS_IN_BRACKETS.fullmatch(name)
        while self._text.startswith(("{", "["), position):
            is_brace = self._text[position] == "{"
            limit = self._paragraph_ends[bisect_left(self._paragraph_ends, position)]
            end = self._group_ends.get(position, limit if is_brace else position)
            end = end if is_definition else min(end, limit)
            group = self._text[position : min(end, position + _ENOUGH_TO_JUDGE)]
            if not group or (is_brace and (keys == 0 or (keys is None and not _KEY.match(group)))):
                return position, end
            if is_brace:
                keys = keys and keys - 1
                self._hidden_groups[position] = end
            elif not known.PROSE_IN_BRACKETS.fullmatch(name) and (
                has_options or _OPTIONS.match(group)
            ):
                self._hidden_groups[position] = end
            position = end
        return position, position

    def _closing(self, position: int, name: str) -> int:
        closing = re.compile(rf"\\end\s*+\{{{re.escape(name)}\}}").search(self._text, position)
        return closing.start() if closing else len(self._text)

    def _language_at(self, position: int) -> str:
        argument = _LANGUAGE_ARGUMENT.match(self._text, position)
        return argument[1] if argument else ""

    def _foreign_tag(self, position: int, argument: str, name: str = "") -> str:
        """Nothing inside a passage that is foreign already, which would be searched again."""
        language = name if known.LANGUAGES.fullmatch(name) else argument
        is_inside = self._foreign and position < self._foreign[-1].end
        if is_inside or not is_foreign(language, self._declared.main_language):
            return ""
        names, language = LANGUAGE_NAMES.items(), language.lower()
        return next((code for code, its in names if language.endswith(its.lower())), language)


def _group_ends(text: str) -> dict[int, int]:
    """Where each brace or bracket that is ever closed ends."""
    ends: dict[int, int] = {}
    opened: list[int] = []
    for edge in _GROUP_EDGE.finditer(text):
        if edge[0] in "{[":
            opened.append(edge.start())
        elif edge[0] == "}":
            while opened and text[opened[-1]] == "[":
                opened.pop()
            if opened:
                ends[opened.pop()] = edge.end()
        elif edge[0] == "]" and opened and text[opened[-1]] == "[":
            ends[opened.pop()] = edge.end()
    return ends


def mark(text: str, foreign: Foreign) -> str:
    return overwrite(text, LatexScanner(text, foreign).spans())
