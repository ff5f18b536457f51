"""Org: blocks of code, keywords, drawers, tags, timestamps and links' targets are not prose."""

import re

from spellgui.text.masks.marks import LETTER, SOFT_BREAK, hide

_BLOCKS = re.compile(
    r"""^[ \t]*+(?:
      \#\+begin_(?P<block>src|example|export|comment|latex|html)\b
        (?s:.*?)(?:^[ \t]*+\#\+end_(?P=block)\b|\Z)
    | :(?:properties|logbook):[ \t]*+$ (?s:.*?)(?:^[ \t]*+:end:|(?=^\*++[ ])|\Z)
    | \\begin\{(?P<environment>[\w*]++)\} (?s:.*?)(?:\\end\{(?P=environment)\}|(?=^\*++[ ])|\Z)
    | \#\+(?:(?:sub)?title|caption|description):(?P<prose>.*)
    | \#\+.* | [\#:](?:[ ].*|$) | :[\w-]++:[ \t]*+$ | (?-i:SCHEDULED|DEADLINE|CLOSED|CLOCK):.*
    | \|[-+]++\|? | (?:[-+]|\d++[.)]|(?<=[ \t])\*)[ ]++(?:\[[ x-]\][ ])? )
    | ^\*++[ ]++(?-i:(?:TODO|DONE|NEXT|WAITING|CANCELL?ED)[ ])?(?:\[\#\w\][ ])?
    | (?<=[ \t]):[\w@\#%:]++(?<=:)[ \t]*+$""",
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
_BEFORE = r"""(?<![^\s\-({\['"“‘*/_|\ufffc])"""
_AFTER = r"""(?![^\s\-.,;:!?'"”’)}\[\]*/_|\\\ufffc])"""
# The bound on the length of code keeps the time linear.
_CODE = re.compile(
    rf"""{_BEFORE}(?P<fence>[=~])(?=\S)(?:.|{SOFT_BREAK}){{1,200}}?(?<=\S)(?P=fence){_AFTER}
    | \b(?:src|call)_[\w+-]{{1,40}}+(?:\[[^\[\]\n]*+\])?(?:\{{[^{{}}\n]*+\}}|\([^()\n]*+\))
    | \$\$[^$]{{1,2000}}+\$\$ | (?<![\w$])\$(?![\s\d])[^$\n]++(?<!\s)\$(?!\w)
    | \\(?<!\\\\)\((?:[^\\\n]++|{SOFT_BREAK}|\\[^()])*+\\\)
    | \\(?<!\\\\)\[(?:[^\\\n]++|{SOFT_BREAK}|\\[^\[\]])*+\\\]
    | \\[A-Za-z]++(?:\{{[^{{}}\n]*+\}})?""",
    re.VERBOSE,
)
_OBJECTS = re.compile(
    r"""\[\[[^\[\]]*+\](?:\[(?P<prose>[^\[\]]*+)\])?\] | \[fn:[\w-]*+[:\]] | \[cite[/:][^\[\]]*+\]
    | [<\[]\d{4}-\d\d-\d\d[^<>\[\]\n]*+[>\]] | <<<?[^<>\n]++>>>? | \{\{\{[^{}]*+\}\}\}
    | @@[\w-]++:[^@]*+@@ | \b(?:file|id|info|help|cite[a-z]{0,9}|(?:eq)?ref):[^\s\[\]]++""",
    re.VERBOSE,
)
# Plain text would take /italics/ for a path.
_EMPHASIS = re.compile(
    rf"""{_BEFORE}(?P<fence>[/*+_])(?=\S)(?P<prose>(?:(?!(?P=fence)).|{SOFT_BREAK})++)
    (?<=\S)(?P=fence){_AFTER}""",
    re.VERBOSE,
)


def mark(text: str, _foreign: object) -> str:
    marked = hide(_OBJECTS, hide(_CODE, hide(_BLOCKS, text), LETTER))
    # Twice, for */bold italics/*.
    return hide(_EMPHASIS, hide(_EMPHASIS, marked))
