"""Hides what is not prose, without moving anything that is.

`mask` overwrites code, addresses and markup with MASK, character for character, so that an offset
into its result is an offset into the source. With # standing for MASK, as Markdown:

    See [teh guide](a/b.md) and run `mkae` on the 21st.
    See #teh guide######### and run ###### on the ####.

What the markup gives another language stays in view, unless it is only a few words.

A construct that may hold a blank line, such as a code fence, is hidden to the end of the text
while it is open. Any other ends at the next blank line. Time is linear in the length of the text.

May import only `errors` and `text`.
"""

import re
from collections.abc import Iterable
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from spellgui.errors import InputError
from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks.marks import MASK, Foreign, overwrite, realigned, settle
from spellgui.text.spans import spliced

__all__ = [
    "ENDINGS",
    "LONGEST_PHRASE",
    "MARKUPS",
    "MASK",
    "TITLES",
    "joined",
    "marked",
    "markup_for",
    "mask",
    "with_languages",
]

LONGEST_PHRASE = 5  # foreign words, which are borrowed like a name
_WORD = re.compile(rf"[^\W\d_][^\s{MASK}]*+")


class _Markup(NamedTuple):
    title: str
    endings: str
    # A module of this package, imported on first use. Its `mark(text, foreign)` overwrites the
    # markup with the marks of `marks.py`, and meets no line end but "\n".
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


def mask(text: str, markup: str = "plain", *, hides_foreign: bool = False) -> str:
    """`hides_foreign` is for a reader that keeps to one language."""
    prose, languages = with_languages(text, markup)
    return _without(prose, languages) if hides_foreign else prose


def with_languages(text: str, markup: str) -> tuple[str, tuple[LanguageMark, ...]]:
    """The masked text, and its passages that the markup gives another language."""
    # Patterns are compiled when they are first needed, which keeps every start-up short.
    from spellgui.text.entities import DecodedText
    from spellgui.text.masks.plain import mask_plain

    if markup not in _TABLE:
        raise InputError(f"{markup!r} is not a markup. Choose one of {', '.join(MARKUPS)}.")
    text, foreign = _marked(text, markup)
    passages = [m for m in foreign if len(_WORD.findall(text, m.start, m.end)) > LONGEST_PHRASE]
    decoded = DecodedText(_without(text, sorted({*foreign} - {*passages})))
    masked = mask_plain(settle(decoded.text) if _TABLE[markup].masker else decoded.text)
    own = ((at, MASK * len(it) if masked[at] == MASK else it) for at, it in decoded.entities)
    return spliced(masked, ((at, at + 1, entity) for at, entity in own)), tuple(passages)


def marked(text: str, markup: str) -> str:
    """Only markup and foreign text are overwritten, with the marks of `marks.py`; numbers stay."""
    return _without(*_marked(text, markup))


def _marked(text: str, markup: str) -> tuple[str, Foreign]:
    if not (masker := _TABLE[markup].masker):
        return text, []
    # The byte order mark and the kind of each line end are hidden from the masker.
    mark = import_module(f"{__name__}.{masker}").mark
    body, foreign = text.removeprefix("\ufeff"), Foreign()
    if "\r" not in body:
        parts = [mark(body, foreign)]
    else:
        parts = re.split(r"(\r\n?|\n)", body)
        parts[::2] = mark(body := "\n".join(parts[::2]), foreign).split("\n")
    return "".join(parts).rjust(len(text), MASK), realigned(joined(sorted(foreign)), body, text)


def joined(marks: Iterable[LanguageMark]) -> Foreign:
    """Without overlaps, and as one where those of a language touch. They come in order."""
    own = Foreign()
    for start, end, tag in marks:
        if own and start <= own[-1].end and tag == own[-1].tag:
            own[-1] = own[-1]._replace(end=max(end, own[-1].end))
        elif (start := max(start, own[-1].end) if own else start) < end:
            own.append(LanguageMark(start, end, tag))
    return own


def _without(text: str, foreign: Iterable[LanguageMark]) -> str:
    return overwrite(text, ((start, end, MASK) for start, end, _ in foreign))
