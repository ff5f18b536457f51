"""Writes edited paragraphs into an OpenDocument text."""

import posixpath
import re
from collections.abc import Sequence
from copy import deepcopy
from itertools import count, pairwise

from lxml import etree

from spellgui.documents.formatted.archive import Element, media_type
from spellgui.documents.formatted.model import (
    CONTROLS,
    NOTE_STORIES,
    PLAIN,
    ObjectKind,
    Paragraph,
    Piece,
    Range,
    RangeKind,
    Shape,
)
from spellgui.documents.formatted.origins import Chain, Flow, Leaf, Marker, Origin
from spellgui.documents.formatted.placing import PlacedParagraph
from spellgui.documents.formatted.review import keeps_text
from spellgui.documents.formatted.writer import Nest, PackageWriter, refusal
from spellgui.documents.odt import template
from spellgui.documents.odt.changes import (
    CHANGE_ID,
    DELETED,
    NAME,
    ONLY_TEXT_IS_TRACKED,
    add_region,
    append_text,
    describe_comment,
    list_of_changes,
    new_comment,
    put_deletions_apart,
    read_comment,
    with_deletions_stacked,
    with_insertions_in_cells,
)
from spellgui.documents.odt.leftovers import OdtLeftovers, list_in_manifest
from spellgui.documents.odt.reader import (
    CHARACTERS,
    CONTINUE_LIST,
    CONTINUE_NUMBERING,
    CONTROL,
    HREF,
    INPUT,
    ITEM,
    LIST,
    MOST_SPACES,
    PLACEHOLDER,
    SHOWS_PROMPT,
    SPAN,
    STYLE_NAME,
    OdtReader,
    choices_of,
)
from spellgui.documents.odt.styles import OUTLINE
from spellgui.documents.odt.tables import OdtTables
from spellgui.documents.odt.template import (
    DRAW,
    FO,
    LOEXT,
    OFFICE,
    STYLE,
    TABLE,
    TEXT,
    XLINK,
    XML_ID,
)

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
        self._last_text: tuple[object, str] = None, ""  # and the paragraph that it is in
        self._links: dict[str, Element] = {}
        self._written: list[list[tuple[Element, str, bool]]] = []
        self._deletions: dict[int, Element] = {}
        self._stacks: dict[int, list[Range]] = {}
        self._inserted_cells: set[int] = set()
        self._regions: dict[tuple[str, int], str] = {}

    def write(self, paragraphs: Sequence[Paragraph], tracks_changes: bool | None = None) -> bytes:
        if list(paragraphs) != self.read:
            paragraphs, self._inserted_cells = with_insertions_in_cells(paragraphs)
        paragraphs, self._stacks = with_deletions_stacked(paragraphs)
        return super().write(paragraphs, tracks_changes)

    def _start(self, paragraphs: Sequence[Paragraph]) -> None:
        for own in {
            each for p in paragraphs for piece in p.pieces for each in piece.ranges if each.name
        }:
            old = self._reader.comments.get(own.name)
            if old is not None and read_comment(old, own.name).is_resolved != own.is_resolved:
                describe_comment(old, own)
                self._archive.touch(old)
            if (parent := self._reader.comments.get(own.parent)) is not None:
                parent.set(NAME, own.parent)
        self._leftovers = OdtLeftovers(self._reader)
        roots = self._reader.roots
        taken = {name for root in roots for name in root.xpath("//@*[local-name()='id']")}
        self._ids = (name for number in count(1) if (name := f"id{number}") not in taken)
        flows = [flow.origins for flow in self._flows.values()]
        self._before = {b.paragraph.source: a for own in flows for a, b in pairwise(own)}

    def _set_tracking(self, is_on: bool) -> None:
        list_of_changes(self._reader.body).set(TEXT + "track-changes", str(is_on).lower())
        self._archive.touch(self._reader.body)

    def _tables(self) -> OdtTables:
        return OdtTables(self._styles_at, self._reader.cells, self._fresh)

    def _markers_for(self, own: Range) -> list[Leaf]:
        make = self._reader.body.makeelement
        if own.kind is RangeKind.COMMENT:
            ends = new_comment(own), make(OFFICE + "annotation-end", {NAME: own.name})
        elif own.kind is RangeKind.INSERTION:
            name = self._add_region(own).get(XML_ID, "")
            ends = (
                make(TEXT + "change-start", {CHANGE_ID: name}),
                make(TEXT + "change-end", {CHANGE_ID: name}),
            )
        else:
            return []
        return [
            Leaf(own.key, None, (), [((), end)], Marker(own.kind, closes=end is ends[1]))
            for end in ends
        ]

    def _add_region(self, *changes: Range) -> Element:
        self._archive.touch(self._reader.body)
        name = next(self._ids)
        region = self._reader.regions[name] = add_region(self._reader.body, name, changes)
        return region

    def _fill_in(self, node: Element, piece: Piece) -> None:
        if (mark := node.find(TEXT + "note-citation")) is not None:
            mark.text = piece.text
        elif piece.picture:
            template.describe_picture(next(node.iter(DRAW + "frame"), node), piece.picture)
        elif piece.text in (choices := choices_of(node)):
            node[:] = [each for each in node if each.tag in (TEXT + "label", LOEXT + "list-item")]
            node.text = None
            node.attrib.pop(SHOWS_PROMPT, "")
            if node.get(LOEXT + "checkbox"):
                node.set(LOEXT + "checked", str(piece.text == choices[1]).lower())
            for each, choice in zip(node, choices, strict=False):
                each.tail = None
                if each.tag == TEXT + "label":
                    each.set(TEXT + "current-selected", str(choice == piece.text).lower())
            append_text(node, piece.text)

    def _chain_for(self, chain: Chain, piece: Piece) -> Chain:
        unwanted = (
            *(() if piece.is_in(RangeKind.PROMPT) else (PLACEHOLDER,)),
            *(() if piece.is_in(*CONTROLS) else (CONTROL, INPUT)),
        )
        for each in () if piece.is_in(RangeKind.PROMPT) else chain:
            if each.get(SHOWS_PROMPT) and each.tag not in unwanted:
                del each.attrib[SHOWS_PROMPT]
        deletions = (
            each for each in piece.ranges if each.kind is RangeKind.DELETION and each.is_new
        )
        return *map(self._deletion, deletions), *(
            each for each in chain if each.tag not in unwanted
        )

    def _deletion(self, own: Range) -> Element:
        return self._deletions.setdefault(own.key, etree.Element(DELETED, key=str(own.key)))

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
                        {STYLE_NAME: self._styles_at(origin.root).for_list(shape.numbering)},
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
        old = origin.paragraph.shape
        if is_repeat:
            style = styles.with_page_style_of(style, None)
            for name in _ONCE_ONLY:
                element.attrib.pop(name, "")
        if (shape.heading, shape.style) != (old.heading, old.style):
            element.tag = TEXT + ("h" if shape.heading else "p")
            for name in ("outline-level", "is-list-header", "restart-numbering", "start-value"):
                element.attrib.pop(TEXT + name, "")
            if shape.heading:
                element.set(TEXT + "outline-level", str(shape.heading))
            style = styles.with_page_style_of(styles.for_shape(shape), style)
        is_counted = shape.heading and styles.outline.levels[shape.heading - 1].label
        if is_counted and not (shape.numbering or styles.has_no_number(style)):
            element.set(TEXT + "is-list-header", "true")
        if styles.shape(style).align != shape.align:
            style = styles.aligned(style, shape.align)
        if styles.shape(style).starts_page != shape.starts_page:
            style = styles.with_break(style, shape.starts_page)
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
            style = self._styles_at(paragraph).for_family("text", changes)
            chain = (*chain, paragraph.makeelement(SPAN, {STYLE_NAME: style}))
        if look.link != own.link:
            chain = (*self._link(paragraph, look.link), *(e for e in chain if e.tag != TEXT + "a"))
        parent = nest.enter(self._chain_for(chain, piece))
        place = paragraph, piece.is_in(RangeKind.DELETION)  # what is deleted is put elsewhere
        follows_letter = self._last_text[0] == place and self._last_text[1][-1] != " "
        self._last_text = place, piece.text
        lead = "x" * follows_letter
        for number, text in enumerate(_SPECIAL.split(lead + piece.text)):
            if number % 2 == 0:
                append_text(parent, text if number else text[len(lead) :])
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
            style = self._styles_at(nest.root).for_common(template.note_style(name))
            nest.enter(self._chain_for((), piece)).append(
                note := template.note(name, next(self._ids), piece.text, style)
            )
            return note[1][0]
        if kind is ObjectKind.PAGE_NUMBER:
            nest.enter(()).append(template.page_number())
            return None
        if not ((picture := piece.picture) and picture.data):
            raise refusal("a protected object")
        ending = posixpath.splitext(picture.part)[1]
        part = self._archive.add_file("Pictures/image", ending, picture.data)
        list_in_manifest(self._archive, part, media_type(part))
        nest.enter(self._chain_for(self._link(nest.root, piece.look.link), piece)).append(
            template.picture(picture, part)
        )
        return None

    def _close_flow(self, flow: Flow, rows: list[PlacedParagraph], built: list[Element]) -> None:
        self._above, cell = (Shape(), ()), next(flow.elements[0].iterancestors())
        is_changed = [e.paragraph.text for e in flow.origins] != [e.paragraph.text for e in rows]
        if is_changed and cell.get(OFFICE + "value-type", "string") != "string":
            # LibreOffice would show the cell's number or formula in the place of the new text.
            for name in (e for e in cell.attrib if e.endswith(("value", "formula", "currency"))):
                del cell.attrib[name]
            cell.set(OFFICE + "value-type", "string")
        endings = (
            [each for each in row.paragraph.ending if each.kind is RangeKind.DELETION]
            for row in rows
        )
        keys = [self._deletion(own[0]).get("key", "") if own else "" for own in endings]
        texts = (keeps_text(row.paragraph) for row in rows)
        self._written.append(list(zip(built, keys, texts, strict=True)))

    def _finish(self) -> None:
        for flow in self._written if self._deletions else ():
            put_deletions_apart(flow, lambda key: self._add_region(*self._stacks[int(key)]))
        for cell in (self._reader.cells[key] for key in self._inserted_cells):
            row, styles = next(cell.iterancestors()), self._styles_at(cell)
            if row.get(TABLE + "style-name") is None:
                style = styles.for_family("table-row", {ONLY_TEXT_IS_TRACKED: "false"})
                row.set(TABLE + "style-name", style)
        for mark in self._reader.roots[-1].iterfind(f".//{STYLE}master-page//*[@{CHANGE_ID}]"):
            # A header or a footer has a list of its own.
            region, area = (
                self._reader.regions.get(mark.get(CHANGE_ID, "")),
                list(mark.iterancestors())[-4],
            )
            if region is not None and area not in region.iterancestors():
                list_of_changes(area).append(region)
        # Each list that was built again says which one it counts on from.
        last: dict[object, Element] = {}
        names = set()
        for own in (each for root in self._reader.roots for each in root.iter(LIST)):
            if own.get(XML_ID) in names:  # an item was copied out of a flow that stays as it is
                own.attrib.pop(XML_ID, "")
            names.add(own.get(XML_ID))
            if (series := self._series.get(own, "")) in self._changed_series:
                for name in (CONTINUE_LIST, CONTINUE_NUMBERING):
                    own.attrib.pop(name, "")
                key = series, next((e.tag for e in own.iterancestors("{*}note", "{*}text-box")), "")
                if (above := last.get(key)) is not None:
                    above.set(XML_ID, name := above.get(XML_ID) or next(self._ids))
                    own.set(CONTINUE_LIST, name)
                last[key] = own
        self._leftovers.remove()
