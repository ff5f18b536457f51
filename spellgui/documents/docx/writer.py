"""Writes edited paragraphs into a Word document."""

import re
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import count

from lxml import etree

from spellgui.documents.docx import template
from spellgui.documents.docx.comments import SPACE
from spellgui.documents.docx.forms import choose, is_prompt, mark_filled
from spellgui.documents.docx.leftovers import Leftovers
from spellgui.documents.docx.reader import (
    CHARACTERS,
    DELETIONS,
    INSERTIONS,
    NOTES,
    PROPERTIES,
    DocxReader,
    text_boxes,
)
from spellgui.documents.docx.tables import DocxTables
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.model import (
    CHANGES,
    CONTROLS,
    PLAIN,
    Look,
    ObjectKind,
    Paragraph,
    Piece,
    Range,
    RangeKind,
    Shape,
)
from spellgui.documents.formatted.origins import Chain, Flow, Leaf, Marker, Node, Origin
from spellgui.documents.formatted.placing import PlacedParagraph
from spellgui.documents.formatted.writer import Nest, PackageWriter, refusal, remove

# Word refuses properties that are out of the schema's order.
_ORDER = {
    "pPr": """pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr
        suppressLineNumbers pBdr shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct
        topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd snapToGrid spacing ind
        contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
        textboxTightWrap outlineLvl divId cnfStyle rPr sectPr""",
    "settings": """writeProtection view zoom removePersonalInformation removeDateAndTime
        doNotDisplayPageBoundaries displayBackgroundShape printPostScriptOverText
        printFractionalCharacterWidth printFormsData embedTrueTypeFonts embedSystemFonts
        saveSubsetFonts saveFormsData mirrorMargins alignBordersAndEdges bordersDoNotSurroundHeader
        bordersDoNotSurroundFooter gutterAtTop hideSpellingErrors hideGrammaticalErrors
        activeWritingStyle proofState formsDesign attachedTemplate linkStyles stylePaneFormatFilter
        stylePaneSortMethod documentType mailMerge revisionView trackRevisions""",
    "rPr": """ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike
        outline shadow emboss imprint noProof snapToGrid vanish webHidden color spacing w kern
        position sz szCs highlight u effect bdr shd fitText vertAlign""",
}
_TAGS = {character: tag for tag, character in CHARACTERS.items()}
_SPECIAL = re.compile(f"([{''.join(_TAGS)}])")
_REVISIONS = (*INSERTIONS, *DELETIONS, "rPrChange", "pPrChange")
# For each field of a look: the tags that give it, the first of which is written, and its values.
_SWITCHES: dict[str, tuple[tuple[str, ...], dict[object, str | None]]] = {
    "bold": (("b", "bCs"), {True: None, False: "0"}),
    "italic": (("i", "iCs"), {True: None, False: "0"}),
    "underline": (("u",), {True: "single", False: "none"}),
    "strike": (("strike", "dstrike"), {True: None, False: "0"}),
    "script": (("vertAlign",), {1: "superscript", 0: "baseline", -1: "subscript"}),
    "hidden": (("vanish",), {False: "0"}),
}
_DELETED_TAGS = (("t", "delText"), ("instrText", "delInstrText"))
_ROW_CHANGES = ("del", "trPrChange")
_ONCE_ONLY = ("bookmark", "comment")


class DocxWriter(PackageWriter):
    def __init__(self, reader: DocxReader) -> None:
        super().__init__(reader)
        self._name, self._parts, self._styles = reader.name, reader.parts, reader.styles
        self._w, self._part_of = reader.parts.w, reader.part_of
        self._reader = reader
        self._links: dict[tuple[Element, str], Element] = {}
        self._copies: list[Element] = []  # of properties and wrappers, which may repeat an id
        self._changes: dict[Range, Element] = {}
        self._opened: set[Element] = set()
        self._changed_cells: dict[Element, None] = {}  # and rows
        self._changed_boxes: list[Element] = []

    def _start(self, paragraphs: Sequence[Paragraph]) -> None:
        pieces = [piece for each in paragraphs for piece in each.pieces]
        ranges = {own for piece in pieces for own in (*piece.ranges, piece.deletion) if own}
        moves = {each.name for each in ranges if each.kind in CHANGES}
        self._leftovers = Leftovers(self._reader, moves)
        self._ids = _free_ids(self._part_of)
        comments = (
            own for piece in pieces for own in piece.ranges if own.kind is RangeKind.COMMENT
        )
        self._reader.comments.write(each for each in comments if each.name)

    def _set_tracking(self, is_on: bool) -> None:
        settings = self._parts.to_change("settings")
        self._remove(settings, "{*}trackRevisions")
        if is_on:
            self._set(settings, "trackRevisions")

    def _tables(self) -> DocxTables:
        return DocxTables(self._parts, self._reader.cells, self._fresh)

    def _markers_for(self, own: Range) -> list[Leaf]:
        if own.kind is not RangeKind.COMMENT:
            return []
        start, end, mark = (
            self._parts.parse(f"<w:comment{name}/>")
            for name in ("RangeStart", "RangeEnd", "Reference")
        )
        for each in (start, end, mark):
            each.set(self._w + "id", own.name)
        closing: list[Node] = [((), end), ((self._parts.parse("<w:r/>"),), mark)]
        return [
            Leaf(own.key, None, (), [((), start)], Marker(own.kind)),
            Leaf(own.key, None, (), closing, Marker(own.kind, closes=True)),
        ]

    def _fill_in(self, node: Element, piece: Piece) -> None:
        if piece.object and piece.text in piece.object.choices:
            choose(node, piece.text, piece.object.choices, self._w)
        elif picture := piece.picture:
            size = {"cx": picture.width, "cy": picture.height}
            for each in node.iter("{*}extent", "{*}ext"):
                if each.get("cx"):
                    each.attrib.update(
                        {k: str(round(v * template.EMU_IN_POINT)) for k, v in size.items()}
                    )
            for each in node.iter("{*}docPr"):
                each.set("descr", picture.description)

    def _change(self, own: Range) -> Element:
        """The element that stands for it, of which each place gets a copy."""
        if own not in self._changes:
            tag = (INSERTIONS if own.kind is RangeKind.INSERTION else DELETIONS)[bool(own.name)]
            element = self._changes[own] = self._parts.parse(f'<w:{tag} w:id="{next(self._ids)}"/>')
            element.set(self._w + "author", own.author)
            if own.date:
                element.set(self._w + "date", own.date)
        return self._changes[own]

    def _place(self, paragraph: Paragraph, origin: Origin, is_repeat: bool) -> Chain:
        return ()

    def _open_copy(self, parent: Element, original: Element) -> Element:
        element = super()._open_copy(parent, original)
        element.extend(deepcopy(child) for child in original if self._name(child) in PROPERTIES)
        self._copies.append(element)
        self._opened.add(original)
        return element

    def _open_paragraph(
        self, parent: Element, row: PlacedParagraph, origin: Origin, is_repeat: bool
    ) -> Element:
        element = self._open_copy(parent, origin.element)
        self._remove(
            element, "{*}pPr/{*}sectPr", *(f"{{*}}pPr/{{*}}rPr/{{*}}{t}" for t in _REVISIONS)
        )
        if is_repeat:
            element.attrib.clear()  # its ids
            self._remove(element, "{*}pPr/{*}pPrChange", "{*}pPr//{*}ins")
        for change in row.paragraph.ending:
            self._insert(self._mark_of(element), deepcopy(self._change(change)))
        if row.paragraph.shape != origin.paragraph.shape:
            self._reshape(element, row.paragraph.shape, origin.paragraph.shape)
        # A paragraph with nothing in it would vanish as hidden.
        properties = element.find(self._w + "pPr")
        mark = None if properties is None else properties.find(self._w + "rPr")
        if (
            not row.paragraph.pieces
            and self._styles.look(mark).over(self._styles.shape(properties)[1]).hidden
        ):
            self._set(self._mark_of(element), "vanish", "0")
        return element

    def _mark_of(self, paragraph: Element) -> Element:
        properties = self._properties(paragraph, "pPr")
        mark = properties.find(self._w + "rPr")
        return self._set(properties, "rPr") if mark is None else mark

    def _reshape(self, element: Element, new: Shape, old: Shape) -> None:
        properties = self._properties(element, "pPr")
        if (new.heading, new.style) != (old.heading, old.style):
            self._remove(
                properties, "{*}pStyle", "{*}outlineLvl", *["{*}ind"] * (new.style != old.style)
            )
            if new.heading or new.style:
                style = (
                    template.heading_style(new.heading)
                    if new.heading
                    else template.PARAGRAPH_STYLES[new.style]
                )
                self._set(properties, "pStyle", self._style(*style))
        if new.starts_page != old.starts_page:
            self._remove(properties, "{*}pageBreakBefore")
        if (new.numbering, new.depth) != (old.numbering, old.depth):
            self._remove(properties, "{*}numPr", "{*}ind")
            if self._parts.value(properties, "pStyle") == "ListParagraph":  # which only indents
                self._remove(properties, "{*}pStyle")
        # A style brings its own list and alignment, so only what still differs is set.
        now = self._styles.shape(properties)[0]
        if (now.numbering, now.depth) != (new.numbering, new.depth):
            name = self._styles.numbering.name_of(new.numbering) if new.numbering else "0"
            numbering = self._set(properties, "numPr")
            for tag, value in (("ilvl", str(new.depth)), ("numId", name)):
                etree.SubElement(numbering, self._w + tag, {self._w + "val": value})
        if now.starts_page != new.starts_page:
            self._set(properties, "pageBreakBefore", None if new.starts_page else "0")
        if now.align != new.align:
            names = {"justify": "both"}
            if self._parts.is_strict:
                names |= {"left": "start", "right": "end"}
            self._set(properties, "jc", names.get(new.align, new.align))

    def _style(self, name: str, xml: str) -> str:
        """The id of the style of this name, which is added if the file lacks it."""
        if (found := self._styles.named(name)) is None:
            ids = (name.title().replace(" ", "") + "x" * n for n in count())
            found = next(each for each in ids if each not in self._styles.by_id)
            style = self._styles.by_id[found] = self._parts.parse(xml)
            style.set(self._w + "styleId", found)
            self._parts.to_change("styles").append(style)
        return found

    def _add_text(self, nest: Nest, piece: Piece, source: Leaf | None) -> None:
        paragraph = nest.root
        *around, run = source.chain if source and source.chain else (self._bare_run(paragraph),)
        own, look = source.piece.look if source and source.piece else PLAIN, piece.look
        if self._styles.shape(paragraph.find(self._w + "pPr"))[1].hidden:
            look = look._replace(hidden=False)
        is_new = piece.source < 0 and run.find("{*}rPr/{*}rPrChange") is not None
        if source is None or is_new or own[:-1] != look[:-1]:
            run = self._restyled(run, look, is_new=is_new or source is None)
        if look.link != own.link:
            around = [each for each in around if self._name(each) != "hyperlink"]
            place = max(
                (n + 1 for n, e in enumerate(around) if self._name(e) == "sdtContent"), default=0
            )
            around[place:place] = [self._link(paragraph, look.link)] if look.link else []
        chain = self._chain_for((*around, run), piece)
        run = nest.enter(chain)
        # Without the attribute, spaces at the ends do not show. Text that stays, stays so.
        texts = source.chain[-1].iterchildren(self._w + "t") if source and source.chain else ()
        bare = {each.text for each in texts if not each.attrib}
        for text in filter(None, _SPECIAL.split(piece.text)):
            element = etree.SubElement(run, self._w + _TAGS.get(text, "t"))
            if text not in _TAGS:
                element.text = text
                if text not in bare:
                    element.set(SPACE, "preserve")

    def _bare_run(self, paragraph: Element) -> Element:
        """For text that was typed into no run: it has the font of the paragraph's mark."""
        run = paragraph.makeelement(self._w + "r", nsmap=paragraph.nsmap)
        run.extend(map(deepcopy, paragraph.iterfind("{*}pPr/{*}rPr")))
        self._remove(run, *(f"{{*}}rPr/{{*}}{tag}" for tag in (*_REVISIONS, "vanish", "rStyle")))
        return run

    def _restyled(self, original: Element, look: Look, *, is_new: bool) -> Element:
        run = original.makeelement(original.tag, dict(original.attrib), original.nsmap)
        run.extend(map(deepcopy, original.iterchildren(self._w + "rPr")))
        properties = self._properties(run, "rPr")
        if is_new:
            self._remove(properties, "{*}rPrChange")
        for field, (tags, values) in _SWITCHES.items():
            wanted = getattr(look, field)
            if getattr(self._styles.look(properties), field) != wanted:
                self._remove(properties, *(f"{{*}}{tag}" for tag in tags))
                if wanted is not None or getattr(self._styles.look(properties), field):
                    self._set(properties, tags[0], values[wanted or 0])
        if look.link and is_new:
            self._set(properties, "rStyle", self._style(*template.LINK_STYLE))
        if not len(properties):
            run.remove(properties)
        return run

    def _link(self, paragraph: Element, address: str) -> Element:
        root = paragraph.getroottree().getroot()
        if (root, address) not in self._links:
            link = self._links[root, address] = self._parts.parse("<w:hyperlink/>")
            if address.startswith("#"):
                link.set(self._w + "anchor", address[1:])
            else:
                name = self._parts.link(
                    self._part_of[root], "hyperlink", address, TargetMode="External"
                )
                link.set(f"{{{self._parts.relation}}}id", name)
        return self._links[root, address]

    def _chain_for(self, chain: Chain, piece: Piece) -> Chain:
        changes = [
            each for each in piece.ranges if each.kind in CHANGES and each.is_new and not each.side
        ]
        unwanted = (
            *(() if _is_inserted_by_them(piece) else INSERTIONS),
            *(() if piece.is_in(*CONTROLS) else ("sdt", "sdtContent")),
        )
        unshown = self._reader.unshown
        chain = tuple(each for each in chain if self._name(each) not in unwanted or each in unshown)
        place = len(chain) - bool(chain and self._name(chain[-1]) == "r")
        changes.sort(key=lambda each: CHANGES.index(each.kind))
        return *chain[:place], *map(self._change, changes), *chain[place:]

    def _chain_for_marker(self, chain: Chain, row: PlacedParagraph) -> Chain:
        """Or an insertion that was accepted would stay in the file, without text."""
        if any(map(_is_inserted_by_them, row.paragraph.pieces)):
            return chain
        return tuple(each for each in chain if self._name(each) not in INSERTIONS)

    def _copy_of(self, node: Element, repeat: int) -> Element:
        copy = deepcopy(node)
        # What names one place cannot be in two.
        remove(each for each in copy.iter(self._w + "*") if self._name(each).startswith(_ONCE_ONLY))
        self._copies.append(copy)
        return copy

    def _add_object(self, nest: Nest, piece: Piece) -> Element | None:
        parts, kind, root = (
            self._parts,
            piece.object and piece.object.kind,
            nest.root.getroottree().getroot(),
        )
        name = next((name for name, own in NOTES.items() if own is kind), "")
        note = None
        if name:
            styles = (self._style(*each) for each in template.note_styles(name))
            xml, text = template.note(name, next(self._ids), *styles)
            notes = parts.to_change(
                f"{name}s", parts.wrapped(f"{name}s", template.note_rules(name))
            )
            self._part_of[notes] = parts.of_kind(f"{name}s")[0]
            notes.append(note := parts.parse(text))
        elif (picture := piece.picture) and picture.data:
            link = parts.add_picture(self._part_of[root], picture.part, picture.data)
            xml = template.picture(picture, link, next(self._ids), is_strict=parts.is_strict)
        elif kind is ObjectKind.PAGE_NUMBER:
            xml = template.PAGE_NUMBER
        else:
            raise refusal("a protected object")
        links = (self._link(nest.root, piece.look.link),) if piece.look.link else ()
        nest.enter(self._chain_for(links, piece)).append(parts.parse(xml))
        return None if note is None else note[0]

    def _close_flow(self, flow: Flow, rows: list[PlacedParagraph], built: list[Element]) -> None:
        last = flow.origins[-1].element
        # What closed a section still closes it, and a new note starts with its number.
        if (closing := last.find("{*}pPr/{*}sectPr")) is not None:
            self._insert(self._properties(built[-1], "pPr"), closing)
        if not flow.origins[0].text:
            start = len(built[0].findall(self._w + "pPr"))
            built[0][start:start] = last.findall(self._w + "r")
        for origin in flow.origins:  # a control that may not be deleted is left empty
            for lock in (
                [] if origin.element in built else origin.element.findall("{*}sdt/{*}sdtPr/{*}lock")
            ):
                control = next(lock.iterancestors(self._w + "sdt"))
                if lock.get(self._w + "val") == "sdtLocked" and control not in self._opened:
                    homes = (
                        e
                        for e, row in zip(built, rows, strict=True)
                        if row.paragraph.source == origin.paragraph.source
                    )
                    etree.SubElement(
                        self._open_copy(next(homes, built[0]), control), self._w + "sdtContent"
                    )
        for element, row in zip(built, rows, strict=True):
            self._settle_runs(element)
            if not any(piece.is_in(RangeKind.PROMPT) for piece in row.paragraph.pieces):
                for control in filter(is_prompt, element.iterancestors(self._w + "sdt")):
                    mark_filled(control)
            prompts = {p.text for p in row.paragraph.pieces if p.is_in(RangeKind.PROMPT)}
            for control in filter(is_prompt, element.iter(self._w + "sdt")):
                if prompts.isdisjoint(each.text for each in control.iter(self._w + "t")):
                    mark_filled(control)
        self._changed_cells |= dict.fromkeys(built[0].iterancestors(self._w + "tr", self._w + "tc"))
        self._changed_boxes += built[0].iterancestors("{*}Choice")

    def _settle_runs(self, paragraph: Element) -> None:
        """Deleted text has tags of its own, and a change can hold a field only as runs."""
        w = self._w
        for field in paragraph.findall(".//{*}fldSimple"):
            if self._name(parent := next(field.iterancestors())) in (*INSERTIONS, *DELETIONS):
                begin, code, separate, end = map(self._parts.parse, template.FIELD_RUNS)
                code[0].text, place = field.get(w + "instr"), parent.index(field)
                runs = map(deepcopy, field.iter(w + "r"))  # it may yet be copied
                parent[place : place + 1] = begin, code, separate, *runs, end
        for each in paragraph.iter(*(w + name for pair in _DELETED_TAGS for name in pair)):
            holder = next(each.iterancestors(w + "del", w + "p"))
            pair = next(pair for pair in _DELETED_TAGS if self._name(each) in pair)
            each.tag = w + pair[holder.tag == w + "del"]

    def _drop_unseen(self, origins: list[Origin]) -> None:
        super()._drop_unseen(origins)
        for origin in origins:
            self._set(self._mark_of(origin.element), "vanish")

    def _finish(self) -> None:
        self._renumber_copies()
        for holder in self._changed_cells:
            self._track_as_whole(holder)
        # Inner ones first, since an outer box takes its inner ones along.
        for choice in sorted(set(self._changed_boxes), key=lambda c: -len(list(c.iterancestors()))):
            for fallback in choice.itersiblings("{*}Fallback"):
                for box, old in zip(text_boxes(choice), list(text_boxes(fallback)), strict=False):
                    old[:] = map(deepcopy, box)
        self._leftovers.remove()

    def _track_as_whole(self, holder: Element) -> None:
        """A row or a cell, unless to settle that would take somebody else's words along."""
        w, is_row = self._w, self._name(holder) == "tr"
        ends = holder.findall(".//{*}pPr/{*}rPr/{*}ins")
        if (
            is_row
            and len(ends) == len(holder.findall(".//{*}p"))
            and holder.find("{*}trPr/{*}ins") is None
        ):
            if (properties := holder.find(w + "trPr")) is None:
                place = len(holder.findall(w + "tblPrEx"))
                holder.insert(place, properties := holder.makeelement(w + "trPr"))
            own = holder.makeelement(w + "ins", dict(ends[0].attrib))
            own.set(w + "id", str(next(self._ids)))
            properties.insert(sum(self._name(e) not in _ROW_CHANGES for e in properties), own)
        authors = {
            next((e.get(w + "author") for e in run.iterancestors(w + "ins", w + "moveTo")), None)
            for run in holder.iter(w + "r")
            if any(self._name(each) not in ("rPr", "commentReference") for each in run)
        }
        for own in (*holder.iterfind("{*}trPr/{*}ins"), *holder.iterfind("{*}tcPr/{*}cellIns")):
            if authors - {own.get(w + "author")} or holder.find(".//{*}p//{*}ins") is None:
                remove([own])
        if holder.find(".//{*}t") is not None or holder.find(".//{*}p//{*}del") is None:
            self._remove(holder, "{*}trPr/{*}del", "{*}tcPr/{*}cellDel")

    def _renumber_copies(self) -> None:
        """A tracked change or a content control that was split needs an id for each half."""
        w = self._w
        tags = [w + tag for tag in _REVISIONS]
        found = dict.fromkeys(each for copy in self._copies for each in copy.iter(*tags, w + "id"))
        if not found:
            return
        roots = self._archive.changed_roots()
        seen = set()
        moved = (each for root in roots for each in root.iter(*tags, w + "id") if each not in found)
        for element in (*moved, *found):
            key = w + ("val" if element.tag == w + "id" else "id")
            if (own := (element.tag, element.get(key))) in seen and element in found:
                element.set(key, str(next(self._ids)))
            seen.add(own)

    def _properties(self, element: Element, tag: str) -> Element:
        if (properties := element.find(self._w + tag)) is None:
            element.insert(0, properties := element.makeelement(self._w + tag))
        return properties

    def _set(self, properties: Element, tag: str, value: str | None = None) -> Element:
        self._remove(properties, f"{{*}}{tag}")
        element = properties.makeelement(self._w + tag, {self._w + "val": value} if value else {})
        self._insert(properties, element)
        return element

    def _insert(self, properties: Element, element: Element) -> None:
        order = _ORDER[self._name(properties)].split()
        earlier = order[: order.index(self._name(element))]
        places = (n + 1 for n, child in enumerate(properties) if self._name(child) in earlier)
        properties.insert(max(places, default=0), element)

    @staticmethod
    def _remove(element: Element, *paths: str) -> None:
        for found in [each for path in paths for each in element.iterfind(path)]:
            next(found.iterancestors()).remove(found)


def _is_inserted_by_them(piece: Piece) -> bool:
    """By a change that the file has already."""
    return any(each.kind is RangeKind.INSERTION and not each.is_new for each in piece.ranges)


def _free_ids(roots: Iterable[Element]) -> Iterator[int]:
    ids = (found for root in roots for found in root.xpath("//@*[local-name()='id']"))
    yield from count(max((n for n in map(whole_number, ids) if n < 2**30), default=0) + 1)
