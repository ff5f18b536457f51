"""What LaTeX's commands and environments take, as far as it is not prose."""

import re
from functools import lru_cache


def _names(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.VERBOSE)


MATHS_ENVIRONMENTS = _names(
    r"(?:equation|(?:fl|x)?align(?:at|ed)?|gather|multline|(?:IEEE)?eqnarray|(?:display|d)?math)\*?"
)
CODE_ENVIRONMENTS = _names(
    r"""(?:[A-Za-z]{0,9}[Vv]erbatim(?:Out|tab)?|lstlisting|minted|alltt|comment|filecontents
    |(?:tikz|ps)?picture|tikzcd|circuitikz|forest|algorithmic|macrocode|(?:lua|py)code|asy)\*?"""
)
# Polyglossia makes an environment and a \text… command of each language's name.
LANGUAGES = _names(
    r"""[Aa]rabic|catalan|chinese|croatian|czech|danish|dutch|finnish|french|n?german|greek|hebrew
    |hindi|hungarian|icelandic|irish|italian|japanese|korean|latin|norwegian|persian|polish
    |portuguese|romanian|russian|sanskrit|serbian|slovak|spanish|swedish|turkish|ukrainian|welsh"""
)
DEFINITIONS = _names(
    r"""(?:re)?new(?:command|environment|robustcmd|columntype)|providecommand|lstnewenvironment
    |(?:Declare|New|Renew|Provide(?!s))\w++"""
)
# Whatever the brackets of these hold is a title or a note.
PROSE_IN_BRACKETS = _names(
    r"""item|caption|part|chapter|title|(?:sub){0,2}(?:section|paragraph)|marginpar
    |[a-z]{0,9}[Cc](?:ite|quote)[a-z]*+|(?:Paren|Text|Auto|Smart)cites?
    |theorem|lemma|proof|corollary|proposition|definition|remark|conjecture"""
)
# Whatever the brackets of these hold is not.
OPTIONS_IN_BRACKETS = _names(
    r"hyperref|[a-z]{0,9}(?:figure|table)\*?|algorithm|listing|enumerate|itemize|frame|minipage"
)

MANY = 9
# How many arguments in braces name things, before any that hold prose. The first match counts.
_COMMAND_KEYS = (
    (0, _names(r"citetext|hyperref|new(?:line|page|block)|use(?:beamer)?box|set(?:minus|box)")),
    (MANY, _names(rf"[A-Za-z]{{0,9}}[Cc]ites|{DEFINITIONS.pattern}")),
    (3, _names(r"definecolor|titlespacing|usefont")),
    (
        2,
        _names(
            r"""(?:set|addto)\w++|(?:re)?new(?!theorem)\w++|fontsize|rule|SI|qty
            |[A-Za-z]{1,9}refrange|(?:sub)?import|mintinline|inputminted|numberwithin|colorlet
            |counterwith(?:in|out)|define\w++
            |[a-z]{0,9}volcite|(?:foreign|hyphen)(?:text|block)cquote|fcolorbox|multicolumn
            |multirow|resizebox|addcontentsline|[cC]refname"""
        ),
    ),
    (
        1,
        _names(
            r"""[A-Za-z]{0,9}(?:[Cc]ite|cquote)[A-Za-z]*+|[A-Za-z]*[Rr]efs?|[a-z]{0,9}label|bibitem
            |url|path|nolinkurl|doi|email|texttt|lstinline|ensuremath|index|(?i:gls\w*+|acr\w*+)
            |[Aa]c[slfp]{0,2}|input\w*+|include\w*+|lstinputlisting|verbatiminput|subfile
            |graphicspath|documentclass|use\w++|RequirePackage|Provides\w++|bibliography\w*+|addbibresource
            |newtheorem|\w+(?:setup|set|style)|geometry|[a-z]{0,6}color
            |pagenumbering|[hv]space|font\w++|num|si|unit|ce|(?:ref)?stepcounter|arabic|[Rr]oman
            |[Aa]lph|value|c(?:midrule|line)|hyper(?:link|target)|(?:color|par|raise|scale)box
            |rotatebox|hyphenation|selectlanguage|foreignlanguage|(?:foreign|hyphen)\w*quote|end
            |textlang|cs|cmd|pkg|env|cls|code|file(?:name)?|Describe(?:Macro|Env)"""
        ),
    ),
)
_ENVIRONMENT_KEYS = (
    (
        0,
        _names(
            r"""document|abstract|center|flush(?:left|right)|quot(?:e|ation)|verse|titlepage|frame
            |(?:alert|example)?block|(?:figure|table)\*?|itemize|enumerate|description|proof"""
        ),
    ),
    (2, _names(r"tabular[*xy]|tabulary|xltabular|wrap(?:figure|table)|list|adjustwidth")),
    (1, _names(r"[a-z]{0,9}(?:tabular|tabu|tblr)|longtable|array|minipage|otherlanguage\*?")),
)


@lru_cache(maxsize=1024)
def keys_of_command(name: str) -> int:
    """An unknown command's braces are taken to hold prose."""
    return next((count for count, names in _COMMAND_KEYS if names.fullmatch(name)), 0)


def keys_of_environment(name: str) -> int | None:
    return next((count for count, names in _ENVIRONMENT_KEYS if names.fullmatch(name)), None)
