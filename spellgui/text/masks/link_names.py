"""Prose that a link is found by, as in `[the guide]`, or a heading that `#the-guide` leads to."""

import re
from collections.abc import Iterator

# Where a name is defined or referred to. All its letters are the name's.
_NAMES = {
    "markdown": r"\[[^\[\]^]++\]: | (?:\]\(|\]:[ ]*+)\#[^\s()]++ | \[\[[^\[\]|]++[|\]]",
    "rst": r"`[^`<]++`_(?!_) | (?<![\w.-])(?:[^\W_]|[.-])++_(?!\w)",
    "org": r"\[\[[^\[\]]++\]",
    "asciidoc": r"<<[^<>,]++",
}
_PLACES = (
    r"[^\r\n]++",  # a heading
    r"(?<=\[)[^\[\]|]++(?=\||\](?!\(|\[[^\]]))",
    r"(?<=`)[^`]++(?=`_)",
    r"(?<![\w.-])(?:[^\W_]|[.-])++(?=_)",
)


def link_names(text: str, markup: str) -> Iterator[tuple[int, int]]:
    """The spans in which a change would break a link."""
    if markup in _NAMES:
        names = {_key(each[0]) for each in re.finditer(_NAMES[markup], text, re.VERBOSE)}
        for place in _PLACES if names else ():
            yield from (each.span() for each in re.finditer(place, text) if _key(each[0]) in names)


def _key(name: str) -> str:
    """Each markup has its own way with a name's case, spaces and signs."""
    return "".join(filter(str.isalnum, name.casefold()))
