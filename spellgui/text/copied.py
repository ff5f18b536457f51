"""Copied HTML as a text to correct, and the way back: only the letters that changed are patched.

<a href="x">my <b>fr</b>eind</a>      is shown as   my freind
<a href="x">my <b>fr</b>iend</a>      is made of    my friend
"""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from html import escape, unescape
from html.parser import HTMLParser
from itertools import accumulate, pairwise
from typing import NamedTuple

from spellgui.text.entities import ENTITY
from spellgui.text.spans import spliced

Change = tuple[int, int, str]

_BLOCK = re.compile(
    r"p|div|h[1-6r]|li|[uod]l|d[dt]|t[dhr]|table|caption|blockquote|pre|address|figure|figcaption"
    r"|section|article|aside|header|footer|nav|main"
)
_UNSEEN = ("script", "style", "title", "template", "xml")
_CHARACTER = re.compile(rf"{ENTITY.pattern}|\r\n|.", re.DOTALL)
_TOKEN = re.compile(r"\w+|.", re.DOTALL)


class _Character(NamedTuple):
    """With its place in the HTML. The line ends that part two blocks have none."""

    text: str
    start: int = 0
    end: int = 0


class CopiedHtml:
    def __init__(self, html: str) -> None:
        self._html = html
        self._characters = _TextReader(html).characters()
        self.text = "".join(character.text for character in self._characters)

    def corrected(self, text: str) -> str:
        """Blocks stay as they are. A new line end becomes a line break."""
        patches: list[Change] = []
        for start, end, new in _changes(self.text, text):
            gone = [each for each in self._characters[start:end] if each.end]
            at = gone[0].start if gone else self._place_for(new, start, end)
            written = escape(new, quote=False).encode("ascii", "xmlcharrefreplace").decode()
            patches.append((at, at, written.replace("\n", "<br>")))
            patches += ((each.start, each.end, "") for each in gone)
        return spliced(self._html, sorted(patches, key=lambda patch: patch[:2]))

    def _place_for(self, new: str, start: int, end: int) -> int:
        """Letters join the word that they touch, so that a link keeps the whole of its word."""
        before = self._characters[start - 1] if start else _Character(" ")
        after = self._characters[end] if end < len(self._characters) else _Character(" ")
        starts_word = not before.text.isalnum() and after.text.isalnum() and new[-1:].isalnum()
        return after.start if after.end and (starts_word or not before.end) else self._end(start)

    def _end(self, offset: int) -> int:
        return next((c.end for c in reversed(self._characters[:offset]) if c.end), 0)


class _TextReader(HTMLParser):
    """The parser says only where each thing starts, so each ends where the next one does."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self._html = html
        self._lines = [0, *accumulate(len(line) + 1 for line in html.split("\n"))]
        self._things: list[tuple[int, str | None]] = []  # a tag's name; None for text
        self.feed(html)
        self.close()

    def characters(self) -> list[_Character]:
        found: list[_Character] = []
        is_unseen = is_verbatim = is_parted = False
        for (start, tag), (end, _) in pairwise([*self._things, (len(self._html), "")]):
            if tag is None and not is_unseen:
                for each in self._decoded(start, end, is_verbatim):
                    if each.text != " " or not (is_parted or not found or found[-1].text in " \n"):
                        found += [_Character("\n")] * 2 * (is_parted and bool(found)) + [each]
                        is_parted = False
            elif tag == "br" and found and not is_parted:
                found.append(_Character("\n", start, end))
            elif tag and (name := tag.lstrip("/")):
                is_unseen = tag == name if name in _UNSEEN else is_unseen
                is_verbatim = tag == name if name == "pre" else is_verbatim
                is_parted = is_parted or bool(_BLOCK.fullmatch(name))
        return found

    def _decoded(self, start: int, end: int, is_verbatim: bool) -> Iterator[_Character]:
        for found in _CHARACTER.finditer(self._html, start, end):
            text = unescape(found[0])
            if text in "\t\r\n\f\0" and text:
                text = "\n" if is_verbatim and "\n" in text else " "
            if len(text) == 1:
                yield _Character(text, *found.span())
            else:  # it only looks like an entity, or stands for several characters
                yield from (_Character(c, n, n + 1) for n, c in enumerate(found[0], found.start()))

    def _note(self, tag: str | None) -> None:
        line, column = self.getpos()
        self._things.append((self._lines[line - 1] + column, tag))

    def handle_data(self, data: str) -> None:
        self._note(None)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._note(tag)

    def handle_endtag(self, tag: str) -> None:
        self._note(f"/{tag}")

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        self._note("" if tag in _UNSEEN else tag)

    def handle_comment(self, data: str) -> None:
        self._note("")

    handle_decl = handle_pi = unknown_decl = handle_comment  # type: ignore[assignment]


def carried_over(old: str, new: str, other: str) -> str:
    """The same changes to `other`, which is `old` laid out otherwise. Failing that, `new`."""
    ours, theirs = ([*re.finditer(r"\S+", text)] for text in (old, other))
    blocks = SequenceMatcher(
        None, [w[0] for w in ours], [w[0] for w in theirs]
    ).get_matching_blocks()
    places = {
        ours[first + n].start() + offset: theirs[second + n].start() + offset
        for first, second, count in blocks
        for n in range(count)
        for offset in range(len(ours[first + n][0]) + 1)
    }
    changes = list(_changes(old, new))
    if all(start in places and end in places for start, end, _ in changes):
        return spliced(other, ((places[start], places[end], text) for start, end, text in changes))
    return new


def _changes(old: str, new: str) -> Iterator[Change]:
    """By words, and then by letters where a few words differ: they may be styled in parts."""
    words = (re.findall(r"\S+\s*|\s+", text) for text in (old, new))
    for start, end, text in _differences(*words):
        for first, last, part in _differences(_TOKEN.findall(old[start:end]), _TOKEN.findall(text)):
            at, gone = start + first, old[start + first : start + last]
            swapped = ((n, n + 1, part[n]) for n in range(len(part)) if part[n] != gone[n])
            letters = swapped if len(part) == len(gone) else _differences(list(gone), list(part))
            yield from ((at + left, at + right, each) for left, right, each in letters)


def _differences(old: list[str], new: list[str]) -> Iterator[Change]:
    starts = [0, *accumulate(map(len, old))]
    for kind, first, last, start, end in SequenceMatcher(None, old, new).get_opcodes():
        if kind != "equal":
            yield starts[first], starts[last], "".join(new[start:end])
