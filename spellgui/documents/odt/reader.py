"""Reads the paragraphs of an OpenDocument text."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, takewhile
from urllib.parse import unquote

from lxml import etree

from spellgui.documents.formatted.archive import Archive, Element, whole_number
from spellgui.documents.formatted.model import (
    DEEPEST_HEADING,
    FIRST_NEW_KEY,
    LINE_BREAK,
    LIST_LEVELS,
    NOTE_STORIES,
    OBJECT,
    InlineObject,
    Look,
    ObjectKind,
    Picture,
    Piece,
    Range,
    RangeKind,
    Setting,
    Shape,
)
from spellgui.documents.formatted.origins import Chain, Leaf, Marker, Node, Origin
from spellgui.documents.formatted.reader import READ_ONLY, SIGNED, PackageReader, stand_in
from spellgui.documents.formatted.stretches import WHOLE, Extent
from spellgui.documents.odt.changes import (
    CHANGE_ID,
    NAME,
    ONLY_TEXT_IS_TRACKED,
    REGION,
    read_comment,
    signature_of,
)
from spellgui.documents.odt.styles import OdtStyles
from spellgui.documents.odt.template import (
    DRAW,
    LOEXT,
    MANIFEST,
    OFFICE,
    STYLE,
    SVG,
    TABLE,
    TEXT,
    XLINK,
    XML_ID,
)
from spellgui.errors import InputError

STYLE_NAME = TEXT + "style-name"
CHARACTERS = {TEXT + "tab": "\t", TEXT + "line-break": LINE_BREAK}
LIST, ITEM, SPAN = TEXT + "list", TEXT + "list-item", TEXT + "span"
MOST_SPACES = 1_000  # in one element
_PARAGRAPHS = (TEXT + "p", TEXT + "h")
_LIST_PARTS = (LIST, ITEM, TEXT + "list-header")
_CONTAINERS = (*_LIST_PARTS, TEXT + "section", TEXT + "numbered-paragraph", TEXT + "index-title")
_WRAPPERS = (SPAN, TEXT + "a", TEXT + "meta")
_ROW_GROUPS = tuple(TABLE + f"table-{name}" for name in ("header-rows", "rows", "row-group"))
_WHITE_SPACE = re.compile("[ \t\r\n]+")
_LENGTH = re.compile(r"(\d{1,6}(?:\.\d*)?)(cm|mm|in|pt|pc|px)")
_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1, "pc": 12, "px": 0.75}
CONTINUE_LIST, CONTINUE_NUMBERING = TEXT + "continue-list", TEXT + "continue-numbering"
HREF = XLINK + "href"
SIGNATURES = "META-INF/documentsignatures.xml"
_PAGE_FIELDS = {
    TEXT + "page-number": ObjectKind.PAGE_NUMBER,
    TEXT + "page-count": ObjectKind.PAGE_COUNT,
}
_READ_ONLY = re.compile(rb'"LoadReadonly"[^<>]*>true<|"ModifyPasswordInfo"[^<>/]*>')
CONTROL, PLACEHOLDER, INPUT = LOEXT + "content-control", TEXT + "placeholder", TEXT + "text-input"
_MERGES = """.//*[@t:number-rows-repeated or @t:number-rows-spanned > 1]
    | .//t:table-cell[@t:number-columns-repeated]"""
SHOWS_PROMPT = LOEXT + "showing-place-holder"


class OdtReader(PackageReader):
    def __init__(self, archive: Archive, extent: Extent = WHOLE) -> None:
        super().__init__(archive, extent)
        if MANIFEST in archive and b"encryption-data" in archive.read(MANIFEST):
            raise archive.locked()
        if "settings.xml" in archive and _READ_ONLY.search(archive.read("settings.xml")):
            self.restriction = READ_ONLY
        if SIGNATURES in archive and b"SignatureValue" in archive.read(SIGNATURES):
            self.restriction = SIGNED
        parts = ["content.xml", *(["styles.xml"] if "styles.xml" in archive else [])]
        self._styles = {archive.root(part): OdtStyles(archive, part) for part in parts}
        body = archive.root("content.xml").find(f"{OFFICE}body/{OFFICE}text")
        if body is None:
            raise InputError(f"{archive.name} is a spreadsheet, slides or the like, not a text.")
        if next(body.iter(*_PARAGRAPHS), None) is None:
            body.append(body.makeelement(TEXT + "p"))
        self.language = self.styles_at(body).language
        changes = body.iterchildren(TEXT + "tracked-changes")
        self.tracks_changes = any(c.get(TEXT + "track-changes") != "false" for c in changes)
        self.roots = list(self._styles)
        regions = (each for root in self.roots for each in root.iter(REGION))
        self.regions = {each.get(TEXT + "id") or each.get(XML_ID, ""): each for each in regions}
        self.other_change_count = sum(
            each.find(TEXT + "format-change") is not None for each in self.regions.values()
        )
        self.comments: dict[str, Element] = {}  # by name
        names = [each.get(NAME) for root in self.roots for each in root.iter(OFFICE + "annotation")]
        self.comment_count, self._comment_names = len(names), {each or "" for each in names}
        ends = (each for root in self.roots for each in root.iter(OFFICE + "annotation-end"))
        self._ended = set(map(pair_of, ends))  # the other comments are about a single place
        self._is_generated = self._is_in_deletion = False
        self._follows_space = True
        self.series: dict[Element, str] = {}  # of each outermost list
        self._last_series: dict[str, str] = {}  # by the name of a style, or the id of a list
        self._strays = _move_changes_into_paragraphs(body)
        for page in archive.root(parts[-1]).iter(STYLE + "master-page"):
            for area in page.iterchildren("{*}*"):
                kind = str(area.tag).rpartition("}")[2].partition("-")[0]
                if kind in ("header", "footer") and area.get(STYLE + "display") != "false":
                    self._stories[f"{kind.title()}s"].append(area)
        self._read_stories(body)

    def styles_at(self, element: Element) -> OdtStyles:
        return self._styles[element.getroottree().getroot()]

    def _add_empty_paragraph(self) -> Element:
        return etree.SubElement(self.body, TEXT + "p")

    def _read_block(self, block: Element, setting: Setting) -> None:
        if members := _paragraphs_of(block, ()):
            for node in members:
                self._read_paragraph(node, setting)
            return
        self._flow = 0
        if block.tag == TABLE + "table":
            is_merged = bool(block.xpath(_MERGES, namespaces={"t": TABLE[1:-1]}))
            rows = [(self._changes_of(row), _cells(row)) for row in _rows(block)]
            self._read_table(rows, setting, is_merged=is_merged)
        elif block.tag in _CONTAINERS:
            is_hidden = block.get(TEXT + "display") == "none" or _is_hidden(block)
            with self._hidden_if(is_hidden):
                self._read_blocks(block, _locked(setting, block.get(TEXT + "protected")))
        elif (index := block.find(TEXT + "index-body")) is not None:
            was_generated, self._is_generated = self._is_generated, True
            self._read_blocks(index, setting)
            self._is_generated = was_generated
        elif str(block.tag).startswith(DRAW):
            self._add_protected(block, [self._drawing(block)], ObjectKind.DRAWING, Shape(), setting)

    def _changes_of(self, row: Element) -> tuple[Range, ...]:
        """Its style says only that it is tracked, and its text says how."""
        styles = self.styles_at(row).lineage("table-row", row.get(TABLE + "style-name"))
        if not any(each.get(ONLY_TEXT_IS_TRACKED) == "false" for own in styles for each in own):
            return ()
        tags = {RangeKind.INSERTION: "change-start", RangeKind.DELETION: "change"}
        return tuple(Range(k, 0) for k in tags if row.find(f".//{TEXT}{tags[k]}") is not None)[:1]

    def _read_cell(self, cell: Element, setting: Setting) -> None:
        self._read_blocks(cell, _locked(setting, cell.get(TABLE + "protected")))

    def _read_paragraph(self, node: Node, setting: Setting) -> None:
        source, element = next(self._numbers), node[1]
        styles, style = self.styles_at(element), element.get(STYLE_NAME)
        base = styles.look("paragraph", style)
        shape, start = self._shape(element, styles)
        setting = setting._replace(base=base._replace(hidden=None), start=start)
        self._follows_space = True
        leaves = list(self._leaves(element, (), Look(language=base.language), styles))
        is_hidden = base.hidden or any(map(_is_hidden, element.iter(TEXT + "hidden-paragraph")))
        with self._hidden_if(is_hidden):
            if self._is_generated:
                self._add_protected(
                    element, [leaf.piece for leaf in leaves], ObjectKind.INDEX, shape, setting
                )
            else:
                self._add(source, node, leaves, shape, setting)

    def _shape(self, element: Element, styles: OdtStyles) -> tuple[Shape, int | None]:
        """With the number that it starts again with, if it does."""
        style, item = element.get(STYLE_NAME), next(element.iterancestors())
        shape, counted = styles.shape(style), element
        numbering, depth = None, 0
        if element.tag == TEXT + "h":
            depth = (whole_number(element.get(TEXT + "outline-level")) or 1) - 1
            shape = shape._replace(heading=min(depth + 1, DEEPEST_HEADING))
            is_left_out = element.get(TEXT + "is-list-header") == "true" or styles.has_no_number(
                style
            )
            numbering = None if is_left_out or item.tag in _LIST_PARTS else styles.outline
        # Only an item's first paragraph has a label.
        if (
            item.tag == ITEM
            and next(element.itersiblings(*_PARAGRAPHS, LIST, preceding=True), None) is None
        ):
            # Not those around the note or the text box that it is in.
            around = takewhile(lambda each: each.tag in _CONTAINERS, element.iterancestors())
            lists = [each for each in around if each.tag == LIST]
            name = next(filter(None, (each.get(STYLE_NAME) for each in lists)), None)
            numbering = styles.numbering(name, style, self._series(lists[-1]) if lists else "")
            depth, counted = max(len(lists) - 1, 0), item
        depth = min(depth, LIST_LEVELS - 1)
        if numbering is None or not numbering.levels[depth].label:
            return shape, None
        start = whole_number(counted.get(TEXT + "start-value"), -1)
        return shape._replace(numbering=numbering, depth=depth), start if start >= 0 else None

    def _series(self, top: Element) -> str:
        """Lists count on from each other only if they say so."""
        self.item_count += 1
        if top not in self.series:
            style, series = top.get(STYLE_NAME, ""), str(len(self.series))
            if before := top.get(CONTINUE_LIST):
                series = self._last_series.get(f"#{before}", series)
            elif top.get(CONTINUE_NUMBERING) == "true":
                series = self._last_series.get(style, series)
            self.series[top] = self._last_series[style] = series
            self._last_series[f"#{top.get(XML_ID)}"] = series
        return self.series[top]

    def _leaves(
        self, parent: Element, chain: Chain, look: Look, styles: OdtStyles
    ) -> Iterator[Leaf]:
        yield from self._collapsed(parent.text, look, chain)
        for child in parent:
            if child.tag in _WRAPPERS and (child.text or len(child)):
                inner = styles.look("text", child.get(STYLE_NAME)).over(look)
                if child.tag == TEXT + "a":
                    inner = inner._replace(link=child.get(HREF) or "#")
                found = (
                    [] if inner.hidden else [*self._leaves(child, (*chain, child), inner, styles)]
                )
                yield from found or [self._kept([(chain, child)], self._hidden(inner.hidden))]
            elif text := _characters(child):
                self._follows_space = False
                yield self._text(text, look, chain)
            elif child in self._strays:
                with self._late():
                    found = self._whole((chain, child), look, styles)
                yield from found
            elif _is_for_typing(child):
                yield from self._field_to_type_in(child, chain, look, styles)
            else:
                yield from self._whole((chain, child), look, styles)
            yield from self._collapsed(child.tail, look, chain)

    def _whole(self, node: Node, look: Look, styles: OdtStyles) -> list[Leaf]:
        is_deletion = node[1].tag == TEXT + "change"
        region = self.regions.get(node[1].get(CHANGE_ID, "")) if is_deletion else None
        blocks = (
            [] if region is None else [_paragraphs_of(b, ()) for own in region for b in own[1:]]
        )
        # A deleted table could not be brought back as it was.
        if region is None or not all(blocks) or self._is_in_deletion:
            self.other_change_count += is_deletion
            shown = self._object(node[1], look)
            self._follows_space &= shown is None
            return [self._kept([node], self._marker(node[1]) or shown)]
        lines, follows_space, self._is_in_deletion = [], self._follows_space, True
        with self._late():
            for _, each in (paragraph for block in blocks for paragraph in block):
                self._follows_space = False
                leaves = list(self._leaves(each, (), Look(language=look.language), styles))
                lines.append(self._deleted_line(each, leaves, self._shape(each, styles)[0]))
        self._follows_space, self._is_in_deletion = follows_space, False
        if region.find(TEXT + "insertion") is not None:
            _mark_inserted(lines, signature_of(region, RangeKind.INSERTION))
        return self._deletion([node], signature_of(region, RangeKind.DELETION), lines)

    def _field_to_type_in(
        self, field: Element, chain: Chain, look: Look, styles: OdtStyles
    ) -> list[Leaf]:
        """It has one number as a whole."""
        number = next(self._numbers)
        kinds = {
            RangeKind.CONTROL: field.tag != PLACEHOLDER,
            RangeKind.ONE_LINE: field.tag == INPUT,
            RangeKind.PROMPT: field.tag == PLACEHOLDER or field.get(SHOWS_PROMPT) == "true",
        }
        with self._late():
            ranges = tuple(Range(kind, next(self._numbers)) for kind in kinds if kinds[kind])
            leaves = list(self._leaves(field, (*chain, field), look, styles))
        self.parts_of |= dict.fromkeys((leaf.number for leaf in leaves), number)
        return [e._replace(piece=e.piece._replace(ranges=ranges)) if e.piece else e for e in leaves]

    def _hidden(self, is_hidden: bool | None) -> Marker | None:
        self.has_hidden_text |= bool(is_hidden)
        return Marker(RangeKind.HIDDEN) if is_hidden else None

    def _marker(self, element: Element) -> Marker | None:
        name = str(element.tag).rpartition("}")[2]
        pair, closes = pair_of(element), name.endswith("-end")
        if name == "annotation":
            names = (f"Comment{len(self.comments)}" + "x" * n for n in count())
            own = element.get(NAME) or next(e for e in names if e not in self._comment_names)
            self.comments[own] = element
            self._ties += "" in self._comment_names  # those without a name count all before them
            pair = pair if pair in self._ended else ""
            return Marker(RangeKind.COMMENT, pair, about=read_comment(element, own))
        if name == "annotation-end":
            start = self.comments.get(own := element.get(NAME, ""))
            return Marker(
                RangeKind.COMMENT, pair, closes, None if start is None else read_comment(start, own)
            )
        if name == "change":
            return Marker(RangeKind.DELETION)
        if name in ("change-start", "change-end"):
            region = self.regions.get(element.get(CHANGE_ID, ""), element)
            if region.find(TEXT + "insertion") is None:
                return Marker(RangeKind.BOOKMARK, pair, closes)
            return Marker(
                RangeKind.INSERTION, pair, closes, signature_of(region, RangeKind.INSERTION)
            )
        if name == "hidden-text":
            return self._hidden(_is_hidden(element))
        is_empty = not (element.text or len(element))
        return Marker(RangeKind.BOOKMARK, pair, closes) if "mark" in name and is_empty else None

    def _collapsed(self, raw: str | None, look: Look, chain: Chain) -> Iterator[Leaf]:
        text = _WHITE_SPACE.sub(" ", raw or "")
        if text := text.removeprefix(" ") if self._follows_space else text:
            self._follows_space = text.endswith(" ")
            yield self._text(text, look, chain)

    def _object(self, element: Element, look: Look) -> Piece | None:
        """What to show for an element that is kept whole. Nothing, for a marker."""
        tag = str(element.tag)
        if tag.startswith(DRAW):
            return self._drawing(element)._replace(look=look)
        if tag == TEXT + "note":
            is_endnote = element.get(TEXT + "note-class") == "endnote"
            kind = ObjectKind.ENDNOTE if is_endnote else ObjectKind.FOOTNOTE
            self._find_story(NOTE_STORIES[kind], element.iterchildren(TEXT + "note-body"))
            return stand_in(kind, element.findtext(TEXT + "note-citation") or "*", Look(script=1))
        if not (tag.startswith(TEXT) or tag == CONTROL) or tag == TEXT + "number":
            return None
        text = _WHITE_SPACE.sub(" ", "".join(element.itertext()))
        if choices := choices_of(element):
            return Piece(
                text or "[choose]", 0, look, InlineObject(ObjectKind.FORM, choices=choices)
            )
        kind = _PAGE_FIELDS.get(tag, ObjectKind.FIELD)
        return stand_in(kind, text, look) if text or tag in _PAGE_FIELDS else None

    def _drawing(self, element: Element) -> Piece:
        if boxes := list(_text_boxes(element)):
            self._find_story("Text boxes", boxes)
            return stand_in(ObjectKind.TEXT_BOX)
        if element.find(f".//{DRAW}object") is not None:
            return stand_in(ObjectKind.CHART)
        for image in element.iter(DRAW + "image"):
            frame = next(image.iterancestors(), image)
            width, height = (_points(frame.get(SVG + side, "")) for side in ("width", "height"))
            if (part := part_of(image)) in self.archive:
                picture = Picture(part, width, height, frame.findtext(SVG + "desc") or "")
                return Piece(OBJECT, object=InlineObject(ObjectKind.PICTURE, 0, picture))
        return stand_in(ObjectKind.DRAWING)


def _mark_inserted(lines: list[Origin], insertion: Range) -> None:
    """It counts as new, since the file has no markers for it until the deletion is rejected."""
    for line in lines:
        own = (insertion._replace(key=FIRST_NEW_KEY + lines[0].paragraph.source),)
        line.leaves = [
            e._replace(piece=e.piece._replace(ranges=e.piece.ranges + own)) if e.piece else e
            for e in line.leaves
        ]
        pieces = tuple(leaf.piece for leaf in line.leaves if leaf.piece)
        line.paragraph = replace(
            line.paragraph, pieces=pieces, ending=own * (line is not lines[-1])
        )


def _is_for_typing(element: Element) -> bool:
    is_field = element.tag in (CONTROL, PLACEHOLDER, INPUT)
    return is_field and not choices_of(element) and bool("".join(element.itertext()).strip())


def choices_of(field: Element) -> tuple[str, ...]:
    if field.get(LOEXT + "checkbox") == "true":
        return field.get(LOEXT + "unchecked-state", "☐"), field.get(LOEXT + "checked-state", "☒")
    labels = [each.get(TEXT + "value", "") for each in field.iterchildren(TEXT + "label")]
    items = field.iterchildren(LOEXT + "list-item")
    return *labels, *(
        each.get(LOEXT + "display-text") or each.get(LOEXT + "value", "") for each in items
    )


def part_of(element: Element) -> str:
    return unquote(element.get(HREF, "")).removeprefix("./")


def pair_of(marker: Element) -> str:
    """What the two ends of a range have in common. Nothing, for any other element."""
    name = str(marker.tag).rpartition("}")[2]
    stem = name.removesuffix("-start").removesuffix("-end")
    own = (marker.get(key) for key in (TEXT + "name", OFFICE + "name", CHANGE_ID, TEXT + "id"))
    found = next(filter(None, own), "") if stem != name or stem == "annotation" else ""
    return found and f"{stem} {found}"


def _is_hidden(element: Element) -> bool:
    return element.get(TEXT + "is-hidden") == "true"


def _locked(setting: Setting, is_locked: str | None) -> Setting:
    return (
        setting._replace(ranges=(Range(RangeKind.LOCKED, 0),)) if is_locked == "true" else setting
    )


def _move_changes_into_paragraphs(body: Element) -> set[Element]:
    """Only there can an insertion be parted for text that is not its author's."""
    marks = body.iter(TEXT + "change-start", TEXT + "change-end", TEXT + "change")
    around = (*_PARAGRAPHS, *_WRAPPERS, TEXT + "note-body", DRAW + "text-box")
    strays = [m for m in marks if next(m.iterancestors(*around), body).tag not in around[:-2]]
    for mark in reversed(strays):
        below = (p for block in mark.itersiblings() for p in block.iter(*_PARAGRAPHS))
        above = mark.itersiblings(*_PARAGRAPHS, preceding=True)
        if (paragraph := next(below, None)) is not None:
            paragraph.insert(0, mark)
            mark.tail, paragraph.text = paragraph.text, None
        elif (paragraph := next(above, None)) is not None:
            paragraph.append(mark)
            mark.tail = None
    return set(strays)


def _paragraphs_of(block: Element, chain: Chain) -> list[Node]:
    """Of a paragraph, or of a list that holds nothing else and so can be built again."""
    if block.tag in _PARAGRAPHS:
        return [(chain, block)]
    if block.tag not in (_LIST_PARTS if chain else (LIST,)):
        return []
    members = [_paragraphs_of(child, (*chain, block)) for child in block]
    return [node for nodes in members for node in nodes] if all(members) else []


def _rows(parent: Element) -> Iterator[Element]:
    for child in parent.iterchildren(TABLE + "table-row", *_ROW_GROUPS):
        yield from _rows(child) if child.tag in _ROW_GROUPS else [child]


def _cells(row: Element) -> list[tuple[Element, int]]:
    """A cell covered from the left is no cell, but one covered from above is an empty one."""
    cells, covered = [], 0
    for cell in row.iterchildren(TABLE + "table-cell", TABLE + "covered-table-cell"):
        if covered and cell.tag != TABLE + "table-cell":
            covered -= 1
        else:
            covered = max(whole_number(cell.get(TABLE + "number-columns-spanned")) - 1, 0)
            cells.append((cell, covered + 1))
    return cells


def _text_boxes(element: Element) -> Iterator[Element]:
    """Also the shapes that have words in them."""
    has_words = any("".join(each.itertext()) for each in element.iterchildren(*_PARAGRAPHS, LIST))
    if element.tag == DRAW + "text-box" or has_words:
        yield element
    else:
        for child in element.iterchildren(DRAW + "*"):
            yield from _text_boxes(child)


def _characters(element: Element) -> str:
    if element.tag != TEXT + "s":
        return CHARACTERS.get(str(element.tag), "")
    spaces = whole_number(element.get(TEXT + "c"), 1)
    return " " * spaces if spaces <= MOST_SPACES else ""


def _points(length: str) -> float:
    found = _LENGTH.fullmatch(length)
    return float(found[1]) * _POINTS[found[2]] if found else 0
