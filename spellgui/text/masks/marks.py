"""What the markups share: the three ways in which one can stand to a word, and foreign text.

Markup is first overwritten with one of three marks. `settle` then hides each word that markup runs
through, since its parts would look misspelt, and leaves only MASK.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator

from spellgui.text.file_marks import LanguageMark

# Parts two words, as `<td>` and `\footnote{` do.
MASK = "\ufffc"
# Takes no room, so it makes one word of the letters on its two sides: `<b>W</b>ord`.
JOIN = "\ufffe"
# Is itself part of a word: `caf&eacute;`, `$n$th`.
LETTER = "\uffff"

BLANK_LINE = r"\n[ \t]*+\n"
# A line end inside a paragraph.
SOFT_BREAK = r"\n(?![ \t]*+\n)"

Span = tuple[int, int, str]
Foreign = list[LanguageMark]  # where a masker notes what is marked as another language

_WORD_CHARACTER = r"\w\u00ad\u0300-\u036f"
_REST_OF_WORD = rf"(?:[{_WORD_CHARACTER}{JOIN}{LETTER}]++|['’](?=[\w{LETTER}]))*+"
_AFTER_A_LETTER = r"(?:(?<=\w.)|(?<=\w['’].))"
_INSIDE_A_WORD = (
    rf"[{JOIN}{LETTER}](?:(?<={LETTER})|{_AFTER_A_LETTER}{JOIN}*+['’]?(?=\w)){_REST_OF_WORD}"
)
_LINE = re.compile(r"[^\r\n\u2028\u2029]+")
_LINE_END = re.compile(r"\r\n?|\n|\Z")
_ENGLISH = re.compile(r"en|\w*english|american|british|canadian|australian|newzealand|")


def overwrite(text: str, spans: Iterable[Span]) -> str:
    """Fill each span with its mark, but for its line ends. Spans come in order."""
    parts: list[str] = []
    position = 0
    for start, end, mark in spans:
        start = max(start, position)
        if end > start:
            parts += text[position:start], _filled(text[start:end], mark)
            position = end
    return "".join([*parts, text[position:]])


def hide(pattern: re.Pattern[str], text: str, mark: str = MASK) -> str:
    """Overwrite each match, but for its groups whose names start with `prose`."""
    groups = sorted(number for name, number in pattern.groupindex.items() if name[:5] == "prose")

    def spans() -> Iterator[Span]:
        for found in pattern.finditer(text):
            position = found.start()
            for start, end in map(found.span, groups):
                if start >= 0:
                    yield position, start, mark
                    position = end
            yield position, found.end(), mark

    return overwrite(text, spans())


def hide_start(line: str, length: int | None = None) -> str:
    """Mask a line, or that many of its first characters."""
    return _filled(line[:length], MASK) + ("" if length is None else line[length:])


def indent_of(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs())


def settle(marked: str) -> str:
    # A pattern can only run forwards, so the starts of the words are found in the mirror image.
    marked = re.sub(_INSIDE_A_WORD, _as_letters, marked)
    if LETTER in marked:
        marked = re.sub(LETTER + _REST_OF_WORD, _as_letters, marked[::-1])[::-1]
    return marked.replace(JOIN, MASK).replace(LETTER, MASK)


def _as_letters(found: re.Match[str]) -> str:
    return LETTER * len(found[0])


def _filled(part: str, mark: str) -> str:
    if part.isprintable():
        return mark * len(part)
    return _LINE.sub(lambda line: mark * len(line[0]), part)


def is_foreign(language: str, main_language: str = "") -> bool:
    """By a tag (`fr-CA`) or a name (`french`). The writer may have a model of the main language."""
    primary = _primary(language)
    return primary != _primary(main_language) and not _ENGLISH.fullmatch(primary)


def realigned(marks: Foreign, inner: str, outer: str) -> Foreign:
    """From one text to another that has more above it, before its lines, or in its line ends."""
    if not marks:
        return []
    old, new = ([end.start() for end in _LINE_END.finditer(each)] for each in (inner, outer))

    def place(offset: int) -> int:
        line = bisect_left(old, offset := min(offset, len(inner))) - len(old)
        return new[line] - (old[line] - offset)

    return [LanguageMark(place(start), place(end), tag) for start, end, tag in marks]


def _primary(language: str) -> str:
    return re.split(r"[-_]", language.strip().lower(), maxsplit=1)[0]
