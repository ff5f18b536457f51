"""SubRip, WebVTT, SubViewer and SubStation Alpha: prose is what the cues say."""

import re

from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks import html
from spellgui.text.masks.marks import JOIN, Foreign, hide, is_foreign

_NOT_SPOKEN = re.compile(
    r"""(?:\A|(?<=\n\n))
      (?: (?:WEBVTT|NOTE|STYLE|REGION)\b (?:.++|\n(?![ \t]*+\n))*+
        | .*+\n(?=[ \t]*+[\d:.,]++[ \t]*+-->) )          # a cue's number or name
    | ^[ \t]*+[\d:.,]++[ \t]*+-->.*+ | ^\d++:\d\d:[\d.]++,[\d:.]++$""",
    re.VERBOSE | re.MULTILINE,
)
_IS_SUBSTATION = re.compile(
    r"^(?:\[(?:Script Info|Events)\]|Dialogue:[ ]*+(?:Marked=)?\d++,)", re.M
)
_SUBSTATION_LINE = re.compile(r"^Dialogue:(?:[^,\n]*+,){9}(?P<prose>.*+)|^.++", re.MULTILINE)
_DRAWING = re.compile(r"\{(?>[^{}\n]*?\\p[1-9])[^{}\n]*+\}[^{\n]*+")
_OVERRIDE = re.compile(r"\{[^{}\n]*+\}|<[\d:.]++>")
_BREAK = re.compile(r"\\[Nnh]|\[br\]")
_LANGUAGE_SPAN = re.compile(r"<lang ([\w-]++)>(?:[^<\n]++|<(?!/?lang))*+")


def mark(text: str, foreign: Foreign) -> str:
    text = hide(_SUBSTATION_LINE if _IS_SUBSTATION.search(text) else _NOT_SPOKEN, text)
    text = hide(_BREAK, hide(_OVERRIDE, hide(_DRAWING, text), JOIN))
    spans = _LANGUAGE_SPAN.finditer(text)
    foreign += (LanguageMark(*each.span(), each[1]) for each in spans if is_foreign(each[1]))
    return html.mark(text, foreign)
