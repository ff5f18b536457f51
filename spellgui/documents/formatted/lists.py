"""The labels of list items and of numbered headings, as a word processor counts them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_lowercase

from spellgui.documents.formatted.model import (
    BULLETS,
    LIST_LEVELS,
    ListLevel,
    Numbering,
    Paragraph,
    Shape,
    new_key,
)

Counts = tuple[int, ...]  # the number of each level, down to an item's own

_BULLETS = "•◦▪"
_ALPHABETS = {
    letters[0]: letters
    for lower in (ascii_lowercase, "абвгдежзиклмнопрстуфхцчшщыэюя", "αβγδεζηθικλμνξοπρστυφχψω")
    for letters in (lower, lower.upper())
} | {"א": "אבגדהוזחטיכלמנסעפצקרשת", "أ": "أبتثجحخدذرزسشصضطظعغفقكلمنهوي"}
_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40}
_ROMAN |= {"x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}
_SPELT = {
    "One": "One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve",
    "First": "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth",
    "一": "一 二 三 四 五 六 七 八 九 十 十一 十二 十三 十四 十五 十六 十七 十八 十九 二十",
    "①": " ".join(map(chr, range(ord("①"), ord("⑳") + 1))),
}
_LARGEST_IN_LETTERS = 3_999
_LEVEL = re.compile("%([1-9])")
_LABEL = re.compile(r"(.*?)(\d{1,9}|[A-Za-z]+)(\W*)")


def numeral(number: int, style: str) -> str:
    """In digits, where the style has no way to write it."""
    if style in ("", "•"):
        return ""
    if style == "1st":
        endings = {1: "st", 2: "nd", 3: "rd"} if number % 100 // 10 != 1 else {}
        return f"{number}{endings.get(number % 10, 'th')}"
    if style.isdecimal():  # in any script
        zero = ord(style[-1]) - int(style[-1])
        return "".join(chr(zero + int(digit)) for digit in str(number).zfill(len(style)))
    if 0 < number <= len(spelt := _SPELT.get(style, "").split()):
        return spelt[number - 1]
    if not 0 < number <= _LARGEST_IN_LETTERS:
        return str(number)
    if style in ("i", "I"):
        return _roman(number) if style == "i" else _roman(number).upper()
    if letters := _ALPHABETS.get(style[0]):
        rounds, place = divmod(number - 1, len(letters))
        if style[1:]:  # z, aa, bb
            return letters[place] * (rounds + 1)
        return (numeral(rounds, style) if rounds else "") + letters[place]  # z, aa, ab
    return str(number)


def _roman(number: int) -> str:
    written = ""
    for letters, value in _ROMAN.items():
        times, number = divmod(number, value)
        written += letters * times
    return written


def new_numbering(listing: str) -> Numbering:
    styles = ("1", "a", "i") * (LIST_LEVELS // 3)
    levels = (
        ListLevel() if listing == BULLETS else ListLevel(style, f"%{n}.")
        for n, style in enumerate(styles, 1)
    )
    return _named(tuple(levels))


def with_level(numbering: Numbering, depth: int, level: ListLevel) -> Numbering:
    """A new series."""
    return _named((*numbering.levels[:depth], level, *numbering.levels[depth + 1 :]))


def _named(levels: tuple[ListLevel, ...]) -> Numbering:
    return Numbering(name := f"new {new_key()}", name, levels)


def level_of(label: str, depth: int = 0) -> ListLevel:
    """One that starts with this label, such as (iv)."""
    found = _LABEL.fullmatch(label)
    if not found or found[0] == "o":  # Word's second bullet
        return ListLevel()
    before, number, after = found.groups()
    pattern = f"{before}%{depth + 1}{after}"
    if number.isdecimal():
        return ListLevel("1", pattern, int(number))
    is_roman = number in "iI" or len(set(number)) > 1 or number.lower().startswith(("ii", "xx"))
    style = "i" if is_roman else "aa"
    style = style.upper() if number.isupper() else style
    starts = (n for n in range(1, _LARGEST_IN_LETTERS) if numeral(n, style) == number)
    return ListLevel(style, pattern, start) if (start := next(starts, 0)) else ListLevel("", label)


def counts_of(paragraphs: Sequence[Paragraph]) -> Iterator[Counts]:
    series: dict[tuple[str, str], Counts] = {}
    started = set()
    for paragraph in paragraphs:
        shape, start = paragraph.shape, paragraph.setting.start
        if shape.numbering is None:
            yield ()
            continue
        name = shape.numbering.series, paragraph.setting.story
        counts = _next_counts(series.get(name, ()), shape)
        if start is not None and paragraph.source > 0 and paragraph.source not in started:
            started.add(paragraph.source)
            counts = (*counts[:-1], start)
        series[name] = counts
        yield counts


def _next_counts(last: Counts, shape: Shape) -> Counts:
    """A level that was skipped counts as having had its first item."""
    levels = shape.numbering.levels if shape.numbering else ()
    if shape.depth < len(last):
        return *last[: shape.depth], last[shape.depth] + 1
    return *last, *(level.start for level in levels[len(last) : shape.depth + 1])


def label_of(shape: Shape, counts: Counts) -> str:
    if shape.numbering is None:
        return ""
    if shape.listing == BULLETS:
        return _BULLETS[shape.depth % len(_BULLETS)]
    levels = shape.numbering.levels

    def number(found: re.Match[str]) -> str:
        if (depth := int(found[1]) - 1) >= len(counts):
            return ""
        return numeral(counts[depth], "1" if own.is_decimal else levels[depth].style)

    own = levels[shape.depth]
    return _LEVEL.sub(number, own.label)


def labels_of(paragraphs: Sequence[Paragraph]) -> list[str]:
    return [label_of(p.shape, c) for p, c in zip(paragraphs, counts_of(paragraphs), strict=True)]


def widest_label(shape: Shape) -> int:
    """In characters, as far as can be told without counting."""
    level = shape.numbering.levels[shape.depth] if shape.numbering else ListLevel("", "")
    return len(_LEVEL.sub(numeral(level.start + 7, level.style), level.label))


def renumbered(paragraphs: Sequence[Paragraph], counts: Sequence[Counts]) -> Iterator[Paragraph]:
    """In lists of their own, which start so as to give the labels that these `counts` gave."""
    series: dict[Numbering, tuple[Numbering, Counts]] = {}
    for paragraph, wanted in zip(paragraphs, counts, strict=True):
        shape = paragraph.shape
        if (old := shape.numbering) is None:
            yield paragraph
            continue
        new, last = series.get(old, (None, ()))
        if new is None or _next_counts(last, shape._replace(numbering=new)) != wanted:
            above = (v._replace(start=n) for v, n in zip(old.levels, wanted, strict=False))
            new = _named((*above, *old.levels[len(wanted) :]))
        series[old] = new, wanted
        yield replace(paragraph, shape=shape._replace(numbering=new))
