"""Markdown as detached paragraphs. What it cannot take as formatting stays as it was typed."""

import re
from html import unescape
from typing import Any

import pyromark

from spellgui.documents.formatted.lists import new_numbering, with_level
from spellgui.documents.formatted.model import (
    BULLETS,
    LINE_BREAK,
    LIST_LEVELS,
    NUMBERS,
    PLAIN,
    UNSTORABLE,
    Cell,
    InlineObject,
    ListLevel,
    Look,
    Numbering,
    ObjectKind,
    Paragraph,
    Piece,
    Setting,
    Shape,
    joined,
    new_key,
    storable_lines,
)
from spellgui.documents.formatted.notes import arranged
from spellgui.documents.formatted.tables import with_new_tables
from spellgui.text.masks.markdown import FRONT_MATTER

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
)
_LOOKS = {
    **dict.fromkeys(("Strong", "b", "strong"), Look(bold=True)),
    **dict.fromkeys(("Emphasis", "i", "em"), Look(italic=True)),
    **dict.fromkeys(("Strikethrough", "s", "del"), Look(strike=True)),
    "u": Look(underline=True),
    "sup": Look(script=1),
    "sub": Look(script=-1),
}
_TAG = re.compile(r"<(/?)([bius]|strong|em|del|su[bp])>|(<br ?/?>)|<!-- -->")
_LOST = {"BlockQuote": "quotations", "Image": "pictures", "Rule": "rules"}
_LOST |= dict.fromkeys(("Code", "CodeBlock"), "the marking of code")
_BLOCKS = ("Paragraph", "Heading", "Item", "List", "Table", "TableCell", "CodeBlock", "HtmlBlock")
# What has letters and is no word of the text: tags, the names of notes and links, and of languages.
_SYNTAX = re.compile(
    rf"(?m){_TAG.pattern}|\[\^[^\]\s]*\]|(?<=\])\[[^\[\]]*\]|^ *\[[^\[\]]*\]:|^ *(?:```|~~~).*"
)


class MarkdownReader:
    def __init__(self, markdown: str) -> None:
        self.losses: dict[str, None] = {}
        self._read: list[Paragraph] = []
        self._pieces: list[Piece] = []
        self._looks: list[tuple[str, Look]] = []
        self._lists: list[Numbering] = []
        self._shape, self._setting = Shape(), Setting()
        self._cell, self._aligns = Cell(0, (0, 0), 0, 0, 1, 0), list[str]()  # of the latest table
        front = found[0] if (found := FRONT_MATTER.match(markdown)) else ""
        body = markdown[len(front) :].encode(errors="replace").decode()
        self._read += [Paragraph(joined([Piece(line)])) for line in storable_lines(front) if front]
        events: list[Any] = list(pyromark.events(body, options=_OPTIONS))
        self._notes: dict[str, tuple[int, str]] = {}  # by name: the key of its mark, and its number
        is_in_note = False
        for name, value in map(_parts, events):  # one that the body never cites stays in the body
            if name in ("Start", "End") and _parts(value)[0] == "FootnoteDefinition":
                is_in_note = name == "Start"
            elif name == "FootnoteReference" and not is_in_note:
                self._notes.setdefault(value.casefold(), (new_key(), str(len(self._notes) + 1)))
        self._unmarked = set(self._notes)
        for event in events:
            self._take(*_parts(event))
        self._end_paragraph()
        every = arranged(self._read)
        notes = [each for each in every if each.setting.owner]
        self.paragraphs = with_new_tables(every[: len(every) - len(notes)]) + notes or [Paragraph()]

    def _take(self, name: str, value: Any) -> None:
        if name in ("Start", "End"):
            (self._start if name == "Start" else self._end)(*_parts(value))
        elif name in ("Html", "InlineHtml"):
            self._add_html(value)
        elif name == "FootnoteReference":
            key, mark = self._notes.get(value.casefold(), (0, value))
            own = None
            if value.casefold() in self._unmarked and not self._setting.owner:
                self._unmarked.remove(value.casefold())
                own = InlineObject(ObjectKind.FOOTNOTE, key)
            self._pieces.append(Piece(mark, 0, Look(script=1), own))
        else:
            self._add({"SoftBreak": " ", "HardBreak": "\n", "Rule": ""}.get(name, value))
            self._note_loss(name)

    def _start(self, name: str, value: Any) -> None:
        self._note_loss(name)
        if name in (*_BLOCKS, "FootnoteDefinition"):
            self._end_paragraph(is_kept=name == "List" and bool(self._shape.numbering))
        depth = min(len(self._lists), LIST_LEVELS - 1)
        if name == "List":
            numbering = (
                self._lists[-1]
                if self._lists
                else new_numbering(BULLETS if value is None else NUMBERS)
            )
            level = ListLevel() if value is None else ListLevel("1", f"%{depth + 1}.", value)
            self._lists.append(
                numbering
                if numbering.levels[depth] == level
                else with_level(numbering, depth, level)
            )
        elif name == "Item":
            self._shape = Shape(
                numbering=self._lists[-1], depth=min(len(self._lists), LIST_LEVELS) - 1
            )
        elif name == "Table":
            self._cell = self._cell._replace(table=new_key(), row=-1)
            self._aligns = [each.lower().replace("none", "left") for each in value]
            self.losses |= {"tables in notes": None} if self._setting.owner else {}
        elif name in ("TableHead", "TableRow"):
            self._cell = self._cell._replace(row=self._cell.row + 1, column=-1)
        elif name == "TableCell" and not self._setting.owner:
            self._cell = self._cell._replace(column=self._cell.column + 1)
            self._shape = Shape(align=self._aligns[self._cell.column])
            self._setting = Setting(cells=(self._cell,))
        elif name == "Heading":
            self._shape = self._shape._replace(heading=int(value["level"][1]))
        elif name == "FootnoteDefinition" and value.casefold() in self._notes:
            self._setting = Setting("Footnotes", self._notes[value.casefold()][0])
        elif name in ("Link", "Image"):
            scheme = "mailto:" * (value["link_type"] == "Email")
            self._looks.append(
                (name, Look(link=UNSTORABLE.sub("", scheme + value["dest_url"]) or None))
            )
            self._add("[" * (name == "Image"))
        elif name in _LOOKS:
            self._looks.append((name, _LOOKS[name]))

    def _end(self, name: str, _value: Any) -> None:
        self._add("]" * (name == "Image"))
        self._close(name)
        if name in _BLOCKS:
            is_item = name == "Item" and bool(self._shape.numbering)
            self._end_paragraph(is_kept=is_item or bool(self._setting.cells))
        if name == "List":
            self._lists.pop()
        elif name == "TableCell":
            self._setting = self._setting._replace(cells=())
        elif name == "FootnoteDefinition":
            if not (self._read and self._read[-1].setting == self._setting):
                self._end_paragraph(is_kept=True)
            self._setting = Setting()

    def _add_html(self, html: str) -> None:
        """Any other tag may be the writer's words, as in List<String>."""
        place = 0
        for tag in _TAG.finditer(html):
            self._add(html[place : tag.start()] + "\n" * bool(tag[3]))
            place = tag.end()
            if tag[1]:
                self._close(tag[2])
            elif tag[2]:
                self._looks.append((tag[2], _LOOKS[tag[2]]))
        self._add(html[place:])

    def _close(self, name: str) -> None:
        self._looks = [each for each in self._looks if each[0] != name]

    def _add(self, text: str) -> None:
        look = PLAIN
        for _, own in self._looks:
            look = own.over(look)
        self._pieces.append(Piece(LINE_BREAK.join(storable_lines(text)), look=look))

    def _end_paragraph(self, *, is_kept: bool = False) -> None:
        pieces = list(joined(self._pieces))
        pieces[-1:] = joined(p._replace(text=p.text.rstrip(LINE_BREAK)) for p in pieces[-1:])
        if pieces or is_kept:
            flow = self._setting.owner or 1
            self._read.append(Paragraph(tuple(pieces), self._shape, flow, 0, self._setting))
            self._shape = Shape()
        self._pieces, self._looks = [], []

    def _note_loss(self, name: str) -> None:
        if name in _LOST:
            self.losses[_LOST[name]] = None


def _parts(event: Any) -> tuple[str, Any]:
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def without_syntax(markdown: str) -> str:
    """Roughly, and without the parser, so as to tell what that has dropped."""
    return unescape(_SYNTAX.sub(" ", markdown))
