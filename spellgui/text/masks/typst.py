"""Typst: prose is what is in markup mode, at the top or in the brackets of a call.

The scanner keeps a stack of the modes that are open, as Typst's own does.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto

from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks.marks import JOIN, LETTER, MASK, Foreign, Span, is_foreign, overwrite


class _Mode(Enum):
    MARKUP = auto()
    GROUP = auto()  # code in parentheses or braces
    STATEMENT = auto()  # code up to the end of the line: `#let`, `#set`
    CONDITION = auto()  # code up to the end of a block: `#if`, `#for`
    CALL = auto()  # code while arguments or fields follow: `#link("…")[…]`


_ANYWHERE = r"""(?P<comment> //[^\n]*+ | /\*.*?(?:\*/|\Z) )
    | (?P<raw> (?P<fence>`{3,}+).*?(?:(?P=fence)|\Z) | `(?:[^`\n]++|\n(?![ \t]*+\n))*+`?
      | \$(?<!\\.) (?: (?:[^$\\\n]++|\\.|\n(?![ \t]*+\n))*+ | \s(?:[^$\\]++|\\.)*+ ) \$ )"""
_IN_MARKUP = re.compile(
    rf"""(?P<address> https?://[^\s\[\]<>]*+ ) | {_ANYWHERE}
    | (?P<escape> \\u\{{\w*+\}} ) | (?P<join> \*|(?<![^\W_])_|_(?![^\W_])|-\? )
    | \\. | <[\w:.-]++> | (?<!\w)@[\w:.-]*\w | ^[ \t]*+(?:=++|[-+/]|\d++\.)[ ] | [\[\]]
    | \#(?:context[ ]++)?(?: (?P<statement>let|set|show|import|include|return)(?![\w-])
      | (?P<condition>if|for|while)(?![\w-]) | (?P<call>[^\W\d][\w-]*+|"[^"\n]*+"|(?=[({{\[])) )""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_IN_CODE = re.compile(
    rf"""{_ANYWHERE} | \blang:[ ]*+"(?P<language>[\w-]++)"
    | \b(?:title|subtitle|caption|alt|abstract):[ ]*+"(?P<prose>[^"\\\n]*+)"
    | "(?:[^"\\]++|\\.)*+"? | [(){{}}\[\];\n]""",
    re.VERBOSE | re.DOTALL,
)
_CALL_GOES_ON = re.compile(r"(?:\.[^\W\d][\w-]*+)*+(?P<opens>[(\[]|(?<=[\# ])\{)?")
_ELSE = re.compile(r"[ \t]*+else\b")
_MAIN_LANGUAGE = re.compile(r'set[ ]text\([^()]*?\blang:[ ]*+"([\w-]++)')


def mark(text: str, foreign: Foreign) -> str:
    return overwrite(text, _TypstScanner(text).spans(foreign))


class _TypstScanner:
    def __init__(self, text: str) -> None:
        self._text = text
        self._position = 0
        self._modes = [_Mode.MARKUP]
        self._foreign_at: int | None = None  # the depth of the call that names another language
        self._language = ""
        self._main_language = main[1] if (main := _MAIN_LANGUAGE.search(text)) else ""

    def spans(self, foreign: Foreign) -> Iterator[Span]:
        while self._position < len(self._text):
            if self._foreign_at is not None and len(self._modes) < self._foreign_at:
                self._foreign_at = None
            start, mode = self._position, self._modes[-1]
            read = {_Mode.MARKUP: self._markup, _Mode.CALL: self._call}.get(mode, self._code)
            yield from read()
            if self._foreign_at is not None:
                foreign.append(LanguageMark(start, self._position, self._language))

    def _markup(self) -> list[Span]:
        token = self._next(_IN_MARKUP)
        if token is None:
            return []
        if token["statement"]:
            self._modes.append(_Mode.STATEMENT)
        elif token["condition"]:
            self._modes.append(_Mode.CONDITION)
        elif token["call"] is not None:
            self._modes.append(_Mode.CALL)
        elif token[0] == "[":
            self._modes.append(_Mode.MARKUP)
        elif token[0] == "]":
            self._close()
        is_letter = token["raw"] or token["escape"]
        return [(*token.span(), LETTER if is_letter else JOIN if token["join"] else MASK)]

    def _call(self) -> list[Span]:
        start = self._position
        token = self._next(_CALL_GOES_ON)
        if token and token["opens"]:
            self._open(token["opens"])
        else:
            self._modes.pop()
        return [(start, self._position, MASK)]

    def _code(self) -> list[Span]:
        start = self._position
        token = self._next(_IN_CODE)
        in_group = self._modes[-1] is _Mode.GROUP
        if token is None:
            pass
        elif token["prose"]:
            return [(start, token.start("prose"), MASK), (token.end("prose"), token.end(), MASK)]
        elif token["language"]:
            is_argument = self._modes[-2:] == [_Mode.CALL, _Mode.GROUP] and not self._foreign_at
            is_local = self._text.endswith("text(", 0, start)
            if is_argument and is_local and is_foreign(token["language"], self._main_language):
                self._foreign_at, self._language = len(self._modes) - 1, token["language"]
        elif token[0] in "([{":
            self._open(token[0])
        elif in_group and token[0] in ")}":
            self._close(is_block=token[0] == "}")
        elif token[0] == "]" or (not in_group and token[0] in ";\n)}"):
            # A bracket ends the content that this code stands in.
            self._modes.pop()
            self._position -= token[0] == "]"
        return [(start, self._position, MASK)]

    def _next(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        token = pattern.search(self._text, self._position)
        self._position = token.end() if token else len(self._text)
        return token

    def _open(self, bracket: str) -> None:
        self._modes.append(_Mode.MARKUP if bracket == "[" else _Mode.GROUP)

    def _close(self, *, is_block: bool = True) -> None:
        if len(self._modes) > 1:
            self._modes.pop()
        is_last = is_block and not _ELSE.match(self._text, self._position)
        if self._modes[-1] is _Mode.CONDITION and is_last:
            self._modes.pop()
