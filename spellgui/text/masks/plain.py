"""What is not prose in any text: addresses, paths, identifiers and numbers with their units.

All of these have a telltale that prose seldom has, such as a digit, a slash or a capital inside a
word. The telltales are found at the speed of a byte search, and the patterns then run only on the
stretches between spaces that hold one. No pattern backtracks, so the time is linear.
"""

import re
import string
from collections.abc import Iterator

from spellgui.text.masks.marks import MASK, overwrite
from spellgui.text.spans import spliced

# Text is searched as its "shape": one byte a character, which tells only what sort it is.
_SORTS = {
    "a": string.ascii_lowercase,
    "A": string.ascii_uppercase,
    " ": string.whitespace,
    "!": string.digits + "@/\\_=#$%",
    ".": ".:",
    "-": "-",
    "(": "(",
    ")": ")",
}
_SHAPES = bytes(
    ord(next((sort for sort, members in _SORTS.items() if chr(byte) in members), "?"))
    for byte in range(256)
)
# Each starts with a rare byte, which is what `re` scans for.
_TELLTALES = tuple(
    map(re.compile, (rb"!", rb"A(?:(?<=aA)|AAaa)", rb"\.[aA?]", rb"\(\)", rb"-(?<![aA-]-)-?a"))
)

_STOPS = rf"\s<>\"“”«»—{MASK}"
_ADDRESS = re.compile(
    rf"""(?<![\w+.-])[\w+.-]++://[^{_STOPS}]*+
    | (?<!\w)(?:www\.|(?:mailto|tel|doi|urn|data):(?=\w))[^{_STOPS}]++""",
    re.VERBOSE,
)
# What one name can be made of. Two hyphens or two dots after a word are punctuation.
_NAME = re.compile(
    rf"""(?:(?<![\w.\-)!?\]{MASK}])(?:--?(?=[a-z])|\.\.?(?=[/\\])|\.(?=[a-z])|[A-Za-z]:(?=[/\\])))?+
    (?:[\w@/\\=\#$%+&\u00ad\u0300-\u036f]++ | (?<=[\w/\\)])(?:[.'’-]|::)(?=[\w/\\])
       | ~(?![\\$])                                    # in "word~\cite" it is TeX's space
       | (?<=/)\.\.(?=/) | (?<=\w)\?(?=\w++=) | (?<=\w):(?=[\d/~]) | \(\) )++""",
    re.VERBOSE,
)
_NOT_A_WORD = re.compile(
    r"""\A(?:--?|\.|[\#%])[a-z] | \A\#[A-Z] | \$[A-Z_]  # --flag .profile #tag %s $HOME
    | [@\\] | =[^\W_] | [^\W_]= | :: | :[/~] | \(\)
    | \A[.~]*+/. | /\Z | /[^/]*+/                      # one inner slash is prose: and/or
    | [^\W_]_++[^\W_] | \A__\w*__\Z                    # outer ones are emphasis: _word_
    | [a-z][A-Z] | [A-Z]{3}[a-z]{2}                    # camelCase, HTTPServer
    | \w\.[^\W\dA-Z] | [^\W\d]\.[A-Z](?![a-z]|['’]|\Z) # a.txt, Ph.D.; "end.Then" is prose
    | \.[^\W\d]++\.\w | [A-Z]\w?\.[A-Z]\Z""",
    re.VERBOSE,
)
# "winDow" has the shape of "getValue". Only a dictionary can tell the slip from the identifier.
_ONE_INNER_CAPITAL = re.compile(r"[a-z]++[A-Z][a-z]*+")
_HAS_DIGIT = re.compile(r"\d[^\W\d_]|[^\W\d_][.:-]?\d|\d['’]s")
# In "10-yeer-old" and "3D-prnted" the words after the number are still prose.
_LEADING_NUMBER = re.compile(r"\d[\w.]*+(?=-[^\W\d_]++(?:-[^\W\d_]++)*+\Z)")
# A note's number that has lost its height: "received.3". Shorter words are labels: "fig.3".
_BEFORE_NOTE_NUMBER = re.compile(r"[a-z]{5,}+\.(?=\d{1,3}\Z)")
_UNIT = r"""(?:[pnµμumcdhkMGT]?(?:m|g|s|l|L|Hz|Wh?|V|Ah?|J|N|Pa|mol|eV|Ω|cal|bar|Sv|bps|bit)
    | [kKMGTP]i?[Bb] | °[CF] | mph|kph|rpm|dpi|ppi|ppm|ppb|psi|fps|bpm|lbs?|oz|ft|yds?|px|pt
    | hrs?|mins?|secs?|tsp|tbsp|dBm?|mmHg)[²³]?"""
_UNIT_AFTER_NUMBER = re.compile(
    rf"""(?<![\w{MASK}])\d++[ \u00a0\u2009\u202f]({_UNIT}(?:/{_UNIT}|/h)?)
    (?![\w/\#$%~+&{MASK}]|['’.-][\w/])""",
    re.VERBOSE,
)
_LONGEST_UNIT = 16


def mask_plain(text: str) -> str:
    if not (stretches := _stretches_with_telltales(text)):
        return text
    parts = [text[start:end] for start, end in stretches]
    masked = {each: _NAME.sub(_mask_name, _ADDRESS.sub(_mask_address, each)) for each in {*parts}}
    changes = zip(stretches, parts, strict=True)
    text = spliced(text, ((*span, masked[it]) for span, it in changes if masked[it] != it))
    return overwrite(text, _units(text, stretches))


def _stretches_with_telltales(text: str) -> list[tuple[int, int]]:
    shape = text.encode("ascii", "replace").translate(_SHAPES) + b" "
    stretches = set()
    for telltale in _TELLTALES:
        end = 0
        while found := telltale.search(shape, end):
            end = shape.index(b" ", found.start())
            stretches.add((shape.rfind(b" ", 0, found.start()) + 1, end))
    return sorted(stretches)


def _mask_address(found: re.Match[str]) -> str:
    # Punctuation at the end belongs to the sentence, which the language model wants to see.
    length = len(found[0].rstrip(".,;!?)]'’"))
    return MASK * length + found[0][length:]


def _mask_name(found: re.Match[str]) -> str:
    name = found[0]
    if _NOT_A_WORD.search(name) and not _ONE_INNER_CAPITAL.fullmatch(name):
        return MASK * len(name)
    if not _HAS_DIGIT.search(name):
        return name
    if word := _BEFORE_NOTE_NUMBER.match(name):
        return word[0].ljust(len(name), MASK)
    number = _LEADING_NUMBER.match(name)
    length = number.end() if number else len(name)
    return MASK * length + name[length:]


def _units(text: str, stretches: list[tuple[int, int]]) -> Iterator[tuple[int, int, str]]:
    for start, end in stretches:
        if text[end - 1].isdigit() or not text[start:end].isascii():
            for found in _UNIT_AFTER_NUMBER.finditer(text, start, end + _LONGEST_UNIT):
                if found.start() < end:
                    yield *found.span(1), MASK
