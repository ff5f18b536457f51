"""What MkDocs, Quarto, MyST, Docusaurus and MDX add to Markdown, a line at a time.

CommonMark takes their indented prose for code, and their code for prose. So their lines are
rewritten into CommonMark of the same meaning before the parser sees them.
"""

import re
from collections.abc import Iterator

from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks.marks import MASK, hide, hide_start, is_foreign, overwrite

_FENCE = re.compile(r"[ \t]*+(?P<fence>`{3,}+(?![^`]*+`)|~{3,}+)[ \t]*+(?P<info>.*)")
_MYST_PROSE = re.compile(
    r"""\{(?:admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning
    |dropdown|margin|sidebar|topic|epigraph)\}""",
    re.VERBOSE,
)
_OPTION = re.compile(r"(?:[ \t]*+:|[ ]{2,}+)[a-z_-]++:(?:\s|\Z)")
_ADMONITION = re.compile(
    r"""^(?P<indent>[ \t]*+)(?:(?:!!!|\?\?\?\+?)[ ]*+\w|===[!+]?[ ]++")""", re.MULTILINE
)
# Stands in for the start of an admonition, since its content is indented by four as well.
_LIST_MARKER = "-   "
_ADMONITION_HEAD = re.compile(r'^[!?=+]++[ ]*+[\w-]*+|"')
_DIVISION = re.compile(
    r"""^[ \t]*+:{3,}+[ \t]*+
    (?: \{ (?:[^{}]*?\b(?:title|fig-cap|fig-alt)="(?P<prose>[^"{}]*+)")? [^{}]*+\}?
      | [\w.-]*+\[? )""",
    re.VERBOSE,
)
_LANGUAGE = re.compile(r"""\blang=["']?([\w-]++)""")
_MODULE_CODE = re.compile(
    r"""import[ ](?:[{*"']|\w++(?:,[ ]*+[{*]|[ ]from[ ]["']))
    | export[ ](?:[{*]|(?:const|let|var)[ ](?:[{\[]|\w++[ ]*+[=:])
      |default[ ]|(?:async[ ])?function[ ]\w++\(|class[ ][A-Z])""",
    re.VERBOSE,
)
_JSX = re.compile(r"[ ]{0,3}(?:</[A-Z]++[a-z][\w.]*+>|<[A-Z]++[a-z].*/>\s*+\Z|\{/\*)")


def is_mdx(lines: list[str]) -> bool:
    return any(
        not is_code and (_MODULE_CODE.match(line) or _JSX.match(line))
        for line, is_code in _with_fences(lines)
    )


def foreign_divisions(lines: list[str], main_language: str, start: int) -> Iterator[LanguageMark]:
    """Each line that a `:::` fence gives another language. The first of `lines` is at `start`."""
    languages: list[str] = []  # of the divisions that are open
    for line, is_code in _with_fences(lines):
        if is_code or not _DIVISION.match(line):
            pass
        elif not line.strip(" \t:"):
            del languages[-1:]
        else:
            languages += _LANGUAGE.findall(line)[:1] or languages[-1:] or [""]
        if languages and is_foreign(languages[-1], main_language):
            yield LanguageMark(start, start + len(line) + 1, languages[-1])
        start += len(line) + 1


def as_commonmark(lines: list[str]) -> Iterator[str]:
    """Each line at its own length, with the dialects' syntax masked."""
    in_module_code = has_options = False
    previous = ""
    for line, is_code in _with_fences(lines):
        if is_code or not line.strip():
            rewritten = line
        elif (not previous.strip() and _MODULE_CODE.match(line)) or (
            in_module_code and (previous.strip() or line[0] in " \t})]")
        ):
            in_module_code = True
            rewritten = hide_start(line)
        else:
            in_module_code = False
            is_option = has_options and _OPTION.match(line)
            has_options = bool(is_option) or line.lstrip().startswith((":::", MASK))
            rewritten = hide_start(line) if is_option else _rewritten(line)
        previous = line
        yield rewritten


def without_stand_ins(marked: str, source: str) -> str:
    """In a block of HTML the parser takes our list markers for text, and leaves them."""
    starts = (found.end("indent") for found in _ADMONITION.finditer(source))
    return overwrite(marked, ((start, start + len(_LIST_MARKER), MASK) for start in starts))


def _rewritten(line: str) -> str:
    if admonition := _ADMONITION.match(line):
        indent = admonition["indent"]
        head = hide(_ADMONITION_HEAD, line[len(indent) :])
        return indent + _LIST_MARKER + head[len(_LIST_MARKER) :]
    if not _DIVISION.match(line):
        return line
    text = line.lstrip()
    return line[: len(line) - len(text)] + hide(_DIVISION, text)


def _with_fences(lines: list[str]) -> Iterator[tuple[str, bool]]:
    """Each line, and whether it is fenced code. MyST's fences around prose come masked."""
    code_fence = ""
    prose_fences: list[str] = []
    for line in lines:
        found = _FENCE.match(line)
        closing = found["fence"] if found and not found["info"] else ""
        if code_fence:
            code_fence = "" if closing.startswith(code_fence) else code_fence
            yield line, True
        elif not found:
            yield line, False
        elif prose_fences and closing.startswith(prose_fences[-1]):
            prose_fences.pop()
            yield _masked_fence(line, found.start("fence"), len(line)), False
        elif directive := _MYST_PROSE.match(line, found.start("info")):
            prose_fences.append(found["fence"])
            yield _masked_fence(line, found.start("fence"), directive.end()), False
        else:
            code_fence = found["fence"]
            yield line, True


def _masked_fence(line: str, start: int, end: int) -> str:
    return line[:start] + hide_start(line[start:], end - start)
