"""Writes edited paragraphs into an OpenDocument text."""

import posixpath
import re
from copy import deepcopy
from itertools import count, pairwise

from lxml import etree

from spellgui.documents.formatted.archive import Element, media_type
from spellgui.documents.formatted.model import (
    NOTE_STORIES,
    PLAIN,
    ObjectKind,
    Paragraph,
    Piece,
    Shape,
)
from spellgui.documents.formatted.origins import Chain, Flow, Leaf, Origin
from spellgui.documents.formatted.placing import PlacedParagraph
from spellgui.documents.formatted.writer import Nest, PackageWriter
from spellgui.documents.odt import template
from spellgui.documents.odt.leftovers import OdtLeftovers, list_in_manifest
from spellgui.documents.odt.reader import (
    CHANGE_ID,
    CHARACTERS,
    CONTINUE_LIST,
    CONTINUE_NUMBERING,
    HREF,
    ITEM,
    LIST,
    MOST_SPACES,
    SPAN,
    STYLE_NAME,
    OdtReader,
)
from spellgui.documents.odt.styles import OUTLINE
from spellgui.documents.odt.template import FO, STYLE, TEXT, XLINK, XML_ID

_TAGS = {character: tag for tag, character in CHARACTERS.items()}
# White space collapses, so only a space that follows a letter may be written as it is.
_SPECIAL = re.compile(f"([{''.join(_TAGS)}]|(?<![^ ]) {{1,{MOST_SPACES}}})")
# For each field of a look that a style gives: its property, and the values of that.
_SWITCHES: dict[str, tuple[str, dict[object, str]]] = {
    "bold": (FO + "font-weight", {True: "bold", False: "normal"}),
    "italic": (FO + "font-style", {True: "italic", False: "normal"}),
    "underline": (STYLE + "text-underline-style", {True: "solid", False: "none"}),
    "strike": (STYLE + "text-line-through-style", {True: "solid", False: "none"}),
    "script": (STYLE + "text-position", {1: "super 58%", 0: "0% 100%", -1: "sub 58%"}),
}
_ONCE_ONLY = (XML_ID, TEXT + "id", TEXT + "start-value")


class OdtWriter(PackageWriter):
    def __init__(self, reader: OdtReader) -> None:
        super().__init__(reader)
        self._reader, self._styles_at = reader, reader.styles_at
        self._copied: set[Element] = set()
        self._series = dict(reader.series)  # of each outermost list, also of those that are made
        self._changed_series: set[str] = set()
        self._above: tuple[Shape, Chain] = Shape(), ()  # the last paragraph, and its lists
        self._last_text: tuple[Element | None, str] = None, ""  # and the paragraph that it is in
        self._links: dict[str, Element] = {}
        self._regions: dict[tuple[str, int], str] = {}

    def _start(self) -> None:
        self._leftovers = OdtLeftovers(self._reader)
        roots = self._reader.roots
        taken = {name for root in roots for name in root.xpath("//@*[local-name()='id']")}
        self._ids = (name for number in count(1) if (name := f"id{number}") not in taken)
        flows = [flow.origins for flow in self._flows.values()]
        self._before = {b.paragraph.source: a for own in flows for a, b in pairwise(own)}

    def _place(self, paragraph: Paragraph, origin: Origin, is_repeat: bool) -> Chain:
        shape, old, (above, lists) = paragraph.shape, origin.paragraph.shape, self._above
        is_same = (shape.numbering, shape.depth) == (old.numbering, old.depth)
        before = self._before.get(origin.paragraph.source)
        is_in_place = paragraph.flow == origin.paragraph.flow and not is_repeat
        if is_same and is_in_place and lists == (before.chain if before else ()):
            chain = origin.chain
        elif shape.numbering is None or shape.numbering.name == OUTLINE:
            chain = lists[: len(origin.chain)] if is_same else ()  # it may go on with an item
        else:
            make, length = origin.element.makeelement, 2 * shape.depth + 1
            own = origin.chain[:length] if is_same else ()
            if lists and self._series.get(lists[0]) == shape.numbering.series:
                is_alike = above.numbering in (None, shape.numbering) or not own
                own = lists[: length if is_alike else length - 1] + own[len(lists) :]
            if not own:
                own = (
                    make(
                        LIST,
                        {STYLE_NAME: self._styles_at(origin.element).for_list(shape.numbering)},
                    ),
                )
                self._series[own[0]] = shape.numbering.series
            made = (make(ITEM if n % 2 else LIST) for n in range(len(own), length))
            is_own_item = (
                is_same and not is_repeat and origin.chain and origin.chain[-1] not in lists
            )
            chain = (*own, *made, origin.chain[-1] if is_own_item else make(ITEM))
        self._above = shape, chain
        return chain

    def _open_copy(self, parent: Element, original: Element) -> Element:
        element = super()._open_copy(parent, original)
        if original in self._copied:
            for name in _ONCE_ONLY:
                element.attrib.pop(name, "")
        if original in self._series:
            self._series[element] = self._series[original]
            self._changed_series.add(self._series[original])
        self._copied.add(original)
        return element

    def _open_paragraph(
        self, parent: Element, row: PlacedParagraph, origin: Origin, is_repeat: bool
    ) -> Element:
        element, styles = super()._open_copy(parent, origin.element), self._styles_at(parent)
        style, shape = element.get(STYLE_NAME), row.paragraph.shape
        if is_repeat:
            style = styles.without_break(style)
            for name in _ONCE_ONLY:
                element.attrib.pop(name, "")
        if shape.heading != origin.paragraph.shape.heading:
            element.tag = TEXT + ("h" if shape.heading else "p")
            for name in ("outline-level", "is-list-header", "restart-numbering", "start-value"):
                element.attrib.pop(TEXT + name, "")
            if shape.heading:
                element.set(TEXT + "outline-level", str(shape.heading))
            style = styles.with_break_of(styles.for_heading(shape.heading), style)
        is_counted = shape.heading and styles.outline.levels[shape.heading - 1].label
        if is_counted and not (shape.numbering or styles.has_no_number(style)):
            element.set(TEXT + "is-list-header", "true")
        if styles.align(style) != shape.align:
            style = styles.aligned(style, shape.align)
        if style:
            element.set(STYLE_NAME, style)
        return element

    def _add_text(self, nest: Nest, piece: Piece, source: Leaf | None) -> None:
        paragraph, look = nest.root, piece.look
        chain, own = (source.chain, source.piece.look) if source and source.piece else ((), PLAIN)
        changes = {
            name: values[wanted or 0]
            for (name, values), wanted, had in zip(_SWITCHES.values(), look, own, strict=False)
            if wanted != had and (wanted is not None or had)
        }
        if changes:
            style = self._styles_at(paragraph).for_span(changes)
            chain = (*chain, paragraph.makeelement(SPAN, {STYLE_NAME: style}))
        if look.link != own.link:
            chain = (*self._link(paragraph, look.link), *(e for e in chain if e.tag != TEXT + "a"))
        parent = nest.enter(chain)
        follows_letter = self._last_text[0] is paragraph and self._last_text[1][-1] != " "
        self._last_text = paragraph, piece.text
        lead = "x" * follows_letter
        for number, text in enumerate(_SPECIAL.split(lead + piece.text)):
            if number % 2 == 0:
                _append_text(parent, text if number else text[len(lead) :])
            elif text in _TAGS:
                etree.SubElement(parent, _TAGS[text])
            else:
                etree.SubElement(parent, TEXT + "s", {TEXT + "c": str(len(text))})

    def _link(self, paragraph: Element, address: str | None) -> Chain:
        if address and address not in self._links:
            attributes = {XLINK + "type": "simple", HREF: address}
            self._links[address] = paragraph.makeelement(
                TEXT + "a", attributes, {"xlink": XLINK[1:-1]}
            )
        return (self._links[address],) if address else ()

    def _copy_of(self, node: Element, repeat: int) -> Element:
        copy, name = deepcopy(node), node.get(CHANGE_ID, "")
        for each in copy.iter("{*}*"):
            each.attrib.pop(XML_ID, "")
        if (region := self._reader.regions.get(name)) is not None:
            # Each stretch of an insertion is a change of its own.
            if (name, repeat) not in self._regions:
                region.addnext(own := deepcopy(region))
                self._regions[name, repeat] = new = next(self._ids)
                own.attrib.update({XML_ID: new, TEXT + "id": new})
            copy.set(CHANGE_ID, self._regions[name, repeat])
        return copy

    def _add_object(self, nest: Nest, piece: Piece) -> Element | None:
        kind = piece.object and piece.object.kind
        if kind in NOTE_STORIES:
            name = "endnote" if kind is ObjectKind.ENDNOTE else "footnote"
            nest.enter(()).append(note := template.note(name, next(self._ids), piece.text))
            return note[1][0]
        if kind is ObjectKind.PAGE_NUMBER:
            nest.enter(()).append(template.page_number())
            return None
        if not ((picture := piece.picture) and picture.data):
            raise self.refusal("a protected object")
        ending = posixpath.splitext(picture.part)[1]
        part = self._archive.add_file("Pictures/image", ending, picture.data)
        list_in_manifest(self._archive, part, media_type(part))
        nest.enter(self._link(nest.root, piece.look.link)).append(template.picture(picture, part))
        return None

    def _close_flow(self, flow: Flow, rows: list[PlacedParagraph], built: list[Element]) -> None:
        self._above = Shape(), ()
        for piece in (piece for row in rows for piece in row.paragraph.pieces):
            if piece.object and piece.object.kind in NOTE_STORIES and piece.source in self._leaves:
                for mark in (
                    self._leaves[piece.source][0].nodes[0][1].iterchildren(TEXT + "note-citation")
                ):
                    mark.text = piece.text

    def _finish(self) -> None:
        """Each list that was built again says which one it counts on from."""
        last: dict[object, Element] = {}
        for own in (each for root in self._reader.roots for each in root.iter(LIST)):
            if (series := self._series.get(own, "")) in self._changed_series:
                for name in (CONTINUE_LIST, CONTINUE_NUMBERING):
                    own.attrib.pop(name, "")
                key = series, next((e.tag for e in own.iterancestors("{*}note", "{*}text-box")), "")
                if (above := last.get(key)) is not None:
                    above.set(XML_ID, name := above.get(XML_ID) or next(self._ids))
                    own.set(CONTINUE_LIST, name)
                last[key] = own
        self._leftovers.remove()


def _append_text(parent: Element, text: str) -> None:
    if len(parent):
        parent[-1].tail = (parent[-1].tail or "") + text
    else:
        parent.text = (parent.text or "") + text
