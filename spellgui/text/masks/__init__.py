"""Hides what is not prose, without moving anything that is.

`mask` overwrites code, addresses and markup with MASK, character for character, so that an offset
into its result is an offset into the source. With # standing for MASK, as Markdown:

    See [teh guide](a/b.md) and run `mkae` on the 21st.
    See #teh guide######### and run ###### on the ####.

A construct that may hold a blank line, such as a code fence, is hidden to the end of the text
while it is open. Any other ends at the next blank line. Time is linear in the length of the text.

May import only `errors` and `text`.
"""

import re
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from spellgui.errors import InputError
from spellgui.text.masks.marks import MASK, settle
from spellgui.text.spans import spliced

__all__ = ["ENDINGS", "MARKUPS", "MASK", "TITLES", "marked", "markup_for", "mask"]


class _Markup(NamedTuple):
    title: str
    endings: str
    # A module of this package, imported on first use. Its `mark(text)` overwrites the markup with
    # the marks of `marks.py`, and meets no line end but "\n".
    masker: str | None


_TABLE = {
    "plain": _Markup("Plain text", ".txt .text", None),
    "markdown": _Markup("Markdown", ".md .markdown .mdown .mkd .mdx .qmd .rmd", "markdown"),
    "latex": _Markup("LaTeX", ".tex .latex .ltx", "latex"),
    "html": _Markup("HTML", ".html .htm .xhtml", "html"),
    "rst": _Markup("reStructuredText", ".rst .rest", "rst"),
    "asciidoc": _Markup("AsciiDoc", ".adoc .asciidoc", "asciidoc"),
    "org": _Markup("Org", ".org", "org"),
    "typst": _Markup("Typst", ".typ", "typst"),
    "subtitles": _Markup("Subtitles", ".srt .vtt .sbv .ass .ssa", "subtitles"),
}
MARKUPS = tuple(_TABLE)
TITLES = {name: markup.title for name, markup in _TABLE.items()}
ENDINGS = {name: tuple(markup.endings.split()) for name, markup in _TABLE.items()}


def markup_for(path: str | PurePath) -> str:
    ending = PurePath(path).suffix.lower()
    return next((markup for markup, endings in ENDINGS.items() if ending in endings), "plain")


def mask(text: str, markup: str = "plain") -> str:
    # Patterns are compiled when they are first needed, which keeps every start-up short.
    from spellgui.text.entities import DecodedText
    from spellgui.text.masks.plain import mask_plain

    if markup not in _TABLE:
        raise InputError(f"{markup!r} is not a markup. Choose one of {', '.join(MARKUPS)}.")
    decoded = DecodedText(marked(text, markup))
    masked = mask_plain(settle(decoded.text) if _TABLE[markup].masker else decoded.text)
    if not decoded.entities:
        return masked
    own = ((at, MASK * len(it) if masked[at] == MASK else it) for at, it in decoded.entities)
    return spliced(masked, ((at, at + 1, entity) for at, entity in own))


def marked(text: str, markup: str) -> str:
    """Only the markup is overwritten, with the three marks of `marks.py`; numbers stay."""
    if not (masker := _TABLE[markup].masker):
        return text
    # The byte order mark and the kind of each line end are hidden from the masker.
    mark = import_module(f"{__name__}.{masker}").mark
    body = text.removeprefix("\ufeff")
    lead = MASK * (len(text) - len(body))
    if "\r" not in body:
        return lead + str(mark(body))
    parts = re.split(r"(\r\n?|\n)", body)
    parts[::2] = mark("\n".join(parts[::2])).split("\n")
    return lead + "".join(parts)
