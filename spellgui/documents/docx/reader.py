"""Reads the paragraphs of a Word document."""

import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

from lxml import etree

from spellgui.documents.docx.comments import WordComments
from spellgui.documents.docx.forms import choices_of, is_filled_in, is_prompt
from spellgui.documents.docx.numbering import list_style
from spellgui.documents.docx.parts import Parts
from spellgui.documents.docx.styles import OFF, WordStyles
from spellgui.documents.docx.template import EMU_IN_POINT
from spellgui.documents.formatted.archive import Archive, Element, whole_number
from spellgui.documents.formatted.lists import numeral
from spellgui.documents.formatted.model import (
    LINE_BREAK,
    OBJECT,
    PLAIN,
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
from spellgui.documents.formatted.origins import Chain, Leaf, Marker, Node
from spellgui.documents.formatted.reader import READ_ONLY, SIGNED, PackageReader, stand_in
from spellgui.documents.formatted.stretches import WHOLE, Extent

PROPERTIES = frozenset({"pPr", "rPr", "sdtPr", "sdtEndPr", "smartTagPr", "customXmlPr"})
CHARACTERS = {"tab": "\t", "br": LINE_BREAK, "noBreakHyphen": "\u2011", "softHyphen": "\u00ad"}
INSERTIONS, DELETIONS = ("ins", "moveTo"), ("del", "moveFrom")
NOTES = {"footnote": ObjectKind.FOOTNOTE, "endnote": ObjectKind.ENDNOTE}
_CONTAINERS = frozenset({"sdt", "sdtContent", "customXml"})
_WRAPPERS = _CONTAINERS | {"r", "hyperlink", "ins", "moveTo", "smartTag", "dir", "bdo"}
_DRAWINGS = ("drawing", "pict", "object", "AlternateContent")
_OBJECTS = {
    "oMath": ObjectKind.FORMULA,
    "oMathPara": ObjectKind.FORMULA,
    "br": ObjectKind.PAGE_BREAK,
    "sym": ObjectKind.SYMBOL,
    "ptab": ObjectKind.TAB,
    "altChunk": ObjectKind.EMBEDDED,
    "subDoc": ObjectKind.EMBEDDED,
}
_CODES = ("instrText", "delInstrText")
_PAGE_FIELDS = {"PAGE": ObjectKind.PAGE_NUMBER, "NUMPAGES": ObjectKind.PAGE_COUNT}
_OTHER_CHANGES = "rPrChange pPrChange sectPrChange tblPrChange trPrChange tcPrChange cellMerge"
_NOTE_TYPES = (None, "normal")  # the others are the rules above the notes
_ARGUMENT = re.compile(r'(\\\w\s+)?(?:"([^"]*)"|([^\s\\]\S*))')


class DocxReader(PackageReader):
    def __init__(self, archive: Archive, extent: Extent = WHOLE) -> None:
        super().__init__(archive, extent)
        self.parts = parts = Parts(archive)
        self.styles = WordStyles(parts)
        self.language = self.styles.language
        self._w = w = parts.w
        self.tracks_changes = self._is_set("trackRevisions", "val", "on")
        if self._is_set("documentProtection", "enforcement", "off") or parts.children(
            "settings", "writeProtection"
        ):
            self.restriction = READ_ONLY
        if any(link.kind == "origin" for link in parts.links("").values()):
            self.restriction = SIGNED
        self.comments = WordComments(parts)
        self.comment_count = len(self.comments.by_name)
        self._ranged: set[str] = set()  # the other comments are about a single place
        self._moves: dict[str, str] = {}  # the name of the latest, for each half
        self._names: dict[object, str] = {}
        self._fields: list[str | None] = []  # those that are open: the address of each link
        self._links: list[str] = []  # the pair of markers of each that is a link
        self.unshown: set[Element] = set()  # the changes of only some of a field
        self._controls: dict[Element, tuple[Range, ...]] = {}
        self._notes: dict[tuple[str, str | None], Element] = {}
        self._note_counts = dict.fromkeys(NOTES, 0)
        body = archive.root(parts.main).find(w + "body")
        if body is None:
            raise archive.damaged("it has no body")
        self._section = body.find(w + "sectPr")
        if next(body.iter(w + "p"), None) is None:
            body.insert(0, body.makeelement(w + "p"))
        self.part_of = {archive.root(parts.main): parts.main}
        for kind in ("footnotes", "endnotes", "header", "footer"):
            for part in parts.of_kind(kind):
                self.part_of[root := archive.root(part)] = part
                notes = [n for n in root.iterchildren("{*}*") if n.get(w + "type") in _NOTE_TYPES]
                is_notes = kind.endswith("s")
                self._stories[kind.title().rstrip("s") + "s"].extend(notes if is_notes else [root])
                for note in notes if is_notes else ():
                    self._notes[kind[:-1], note.get(w + "id")] = note
                    self._owners[note] = -1  # until its mark is met
        self._read_stories(body)
        others = [w + name for name in _OTHER_CHANGES.split()]
        self.unshown.update(each for root in self.part_of for each in root.iter(*others))
        self.other_change_count += len(self.unshown)

    def _is_set(self, setting: str, attribute: str, default: str) -> bool:
        found = self.parts.children("settings", setting)
        return any(each.get(self._w + attribute, default) not in OFF for each in found)

    def _add_empty_paragraph(self) -> Element:
        self.body.insert(0, paragraph := self.body.makeelement(self._w + "p"))
        return paragraph

    def name(self, element: Element) -> str:
        """Without its namespace. Empty for a comment."""
        tag = element.tag
        if tag not in self._names:
            self._names[tag] = tag.rpartition("}")[2] if isinstance(tag, str) else ""
        return self._names[tag]

    def _read_blocks(self, container: Element, setting: Setting) -> None:
        if self.name(container) not in _CONTAINERS:
            self._fields.clear()  # one that was never closed must not protect all the rest
        super()._read_blocks(container, setting)

    def _read_block(self, block: Element, setting: Setting) -> None:
        name = self.name(block)
        if name == "p":
            self._read_paragraph(block, setting)
            return
        self._flow = 0
        marker = self._marker(block)  # a move may begin here
        if marker and marker.closes and marker.kind is RangeKind.BOOKMARK:
            self._follow_pair(marker)  # Word ends many between two paragraphs
        if name == "tbl":
            fields = self._fields.copy()
            rows = [
                (
                    self._changes(row.iterfind("{*}trPr/*")),
                    [(cell, self._span(cell)) for cell in self._within(row, "tc")],
                )
                for row in self._within(block, "tr")
            ]
            merges = (
                "{*}tr/{*}tc/{*}tcPr/{*}vMerge",
                "{*}tr/{*}tc/{*}tcPr/{*}hMerge",
                "{*}sdt",
                "{*}tr/{*}sdt",
            )
            self._read_table(
                rows, setting, is_merged=any(block.find(m) is not None for m in merges)
            )
            self._fields = fields
        elif name in _WRAPPERS:
            self._read_blocks(block, setting)
        elif (piece := self._object(block)) and piece.object:
            self._add_protected(block, [piece], piece.object.kind, Shape(), setting)

    def _within(self, parent: Element, name: str) -> Iterator[Element]:
        for child in parent:
            if self.name(child) == name:
                yield child
            elif self.name(child) in _CONTAINERS:
                yield from self._within(child, name)

    def _span(self, cell: Element) -> int:
        return max(whole_number(self.parts.value(cell, "tcPr", "gridSpan")), 1)

    def _read_paragraph(self, element: Element, setting: Setting) -> None:
        source, was_in_field = next(self._numbers), None in self._fields
        properties = next(element.iterchildren(self._w + "pPr"), None)
        shape, base = self.styles.shape(properties)
        controls = list(element.iterancestors(self._w + "sdt"))
        ranges = tuple(each for control in controls for each in self._control(control, source))
        if (
            ends_section := properties is not None
            and properties.find(self._w + "sectPr") is not None
        ):
            ranges += (Range(RangeKind.SECTION, 0),)
        setting = setting._replace(base=base._replace(hidden=None), ranges=setting.ranges + ranges)
        frame = None if properties is None else properties.find(self._w + "framePr")
        if frame is not None and frame.get(self._w + "dropCap", "none") != "none":
            setting = setting._replace(is_drop_cap=True)
        inherited = Look(hidden=base.hidden, language=base.language)
        leaves = list(self._leaves(self._nodes(element, ()), inherited))
        pieces = [leaf.piece for leaf in leaves if leaf.piece]
        mark = None if properties is None else properties.find(self._w + "rPr")
        ending = () if mark is None else self._changes(mark)
        filled = [each for each in controls if is_filled_in(each)]
        # One that closes a section stays in sight, as an empty line.
        with self._hidden_if(
            not (pieces or ends_section) and self.styles.look(mark).over(base).hidden
        ):
            if was_in_field or None in self._fields:
                self._add_protected(element, pieces, ObjectKind.INDEX, shape, setting)
            elif not all(map(is_prompt, filled)):
                self._add_protected(element, pieces, ObjectKind.FORM, shape, setting)
            else:
                source = next(self._numbers) if filled else source  # as when it was protected
                leaves = self._as_prompt(leaves) if filled else leaves
                self._add(source, ((), element), leaves, shape, setting, ending)
        if ends_section:
            self._flow = 0

    def _changes(self, elements: Iterable[Element]) -> tuple[Range, ...]:
        own = (each for each in elements if self.name(each) in (*INSERTIONS, *DELETIONS))
        return tuple(self._change(each)._replace(key=next(self._late_numbers)) for each in own)

    def _change(self, element: Element) -> Range:
        name = self.name(element)
        kind = RangeKind.INSERTION if name in INSERTIONS else RangeKind.DELETION
        author, date = (element.get(self._w + key, "") for key in ("author", "date"))
        self._ties += name in self._moves
        return Range(kind, 0, 0, author, date, self._moves.get(name, ""))

    def _as_prompt(self, leaves: list[Leaf]) -> list[Leaf]:
        prompt = (Range(RangeKind.PROMPT, next(self._late_numbers)),)
        return [
            leaf._replace(piece=leaf.piece._replace(ranges=leaf.piece.ranges + prompt))
            if leaf.piece
            else leaf
            for leaf in leaves
        ]

    def _opened(self, nodes: list[Node], base: Look) -> list[Leaf]:
        """A field to type in, which has one number as a whole."""
        number, (chain, first) = next(self._numbers), nodes[0]
        with self._late():
            if self.name(first) == "sdt":
                leaves = self._as_prompt(
                    list(self._leaves(self._nodes(first, (*chain, first)), base))
                )
            else:
                pair = f"form {number}"
                leaves = [
                    self._in_ranges(self._text(text, self._look(own).over(base), own), own)
                    if (text := self._characters(each))
                    else self._kept(
                        [(own, each)], Marker(RangeKind.CONTROL, pair, each is nodes[-1][1])
                    )
                    for own, each in nodes
                ]
                is_blank = not any(leaf.piece and leaf.piece.text.strip() for leaf in leaves)
                leaves = self._as_prompt(leaves) if is_blank else leaves
        self.parts_of |= dict.fromkeys((leaf.number for leaf in leaves), number)
        return leaves

    def _whole_deletion(self, nodes: list[Node], start: int) -> list[Node]:
        """A field's parts may be deleted one by one. Nothing, if some of them are not."""
        w, first, depth = self._w, nodes[start][1], 0
        author = first.get(w + "author")
        for index in range(start, len(nodes)):
            chain, element = nodes[index]
            is_same = element.tag == first.tag and element.get(w + "author") == author
            if not is_same and (chain != nodes[start][0] or len(element)):
                break
            for part in element.iter(w + "fldChar", *(w + name for name in _CODES)):
                kind = part.get(w + "fldCharType")
                if not depth and kind != "begin":
                    return []
                depth += (kind == "begin") - (kind == "end")
            if not depth:
                return nodes[start : index + 1]
        return []

    def _deleted_in_part(self, node: Node) -> Leaf:
        """To settle it alone would leave half a field. The halves go together, as a link's do."""
        self.unshown.add(node[1])
        kinds = [each.get(self._w + "fldCharType") for each in node[1].iter(self._w + "fldChar")]
        closes = kinds.count("end") > kinds.count("begin")
        return self._kept([node], Marker(RangeKind.LINK, "deleted field", closes))

    def _deleted(self, nodes: list[Node], base: Look) -> list[Leaf]:
        fields, self._fields = self._fields, [each for each in self._fields if each]
        links, counts = self._links.copy(), self._note_counts.copy()
        with self._late():
            inside = (
                self._nodes(e, c) if self.name(e) in DELETIONS else [(c, e)] for c, e in nodes
            )
            leaves = list(self._leaves([node for own in inside for node in own], base))
        self._fields, self._links, self._note_counts = fields, links, counts
        chain, first = nodes[0]
        if any(self.name(each) in INSERTIONS for each in chain):  # then that is settled with it
            leaves = list(map(_not_inserted, leaves))
        change, line = self._change(first), self._deleted_line(first, leaves, Shape())
        leaves = self._deletion(nodes, change, [line])
        for _ in nodes[1:]:  # each has a number
            next(self._numbers)
        return [self._in_ranges(leaf, chain) for leaf in leaves]

    def _control(self, control: Element, key: int) -> tuple[Range, ...]:
        if control not in self._controls:
            text = control.find("{*}sdtPr/{*}text")
            is_inline = (
                self.name(
                    next(control.iterancestors(self._w + "p", self._w + "txbxContent"), control)
                )
                == "p"
            )
            kinds = {
                RangeKind.ONE_LINE: text is not None
                and text.get(self._w + "multiLine", "0") in OFF,
                RangeKind.CONTROL: text is not None or is_inline,
                RangeKind.LOCKED: "ontentLocked"
                in (self.parts.value(control, "sdtPr", "lock") or ""),
            }
            self._controls[control] = tuple(Range(kind, key) for kind in kinds if kinds[kind])
        return self._controls[control]

    def _nodes(self, parent: Element, chain: Chain) -> list[Node]:
        nodes: list[Node] = []
        for child in parent:
            name = self.name(child)
            if name in _WRAPPERS and not (name == "sdt" and is_filled_in(child)):
                nodes += self._nodes(child, (*chain, child)) or [(chain, child)]
            elif name not in PROPERTIES:
                nodes.append((chain, child))
        return nodes

    def _leaves(self, nodes: list[Node], base: Look) -> Iterator[Leaf]:
        """A field is one protected leaf from its start to its end, unless it is a link."""
        field: list[Node] = []
        done = 0
        for index, node in enumerate(nodes):
            if index < done:
                continue
            chain, element = node
            was_in_field, name = None in self._fields, self.name(element)
            if name == "t" and len(chain) == 1 and not self._fields and (text := element.text):
                look = self._run_look(chain[0]).over(base)
                if not look.hidden:  # nearly all of a document, which need not wait for the rest
                    yield self._text(text, look, chain)
                    continue
            link = self._follow_field(nodes, index) if name in ("fldChar", *_CODES) else None
            if was_in_field or None in self._fields:
                field.append(node)
                if None not in self._fields or node is nodes[-1]:
                    is_form = field[0][1].find("{*}ffData/{*}textInput") is not None
                    if (
                        is_form
                        and None not in self._fields
                        and any(self._characters(e) for _, e in field)
                    ):
                        yield from self._opened(field, base)
                    else:
                        yield self._in_ranges(self._field(field, base), self._around(field))
                    field = []
                continue
            if name in DELETIONS:
                whole = self._whole_deletion(nodes, index)
                yield from self._deleted(whole, base) if whole else [self._deleted_in_part(node)]
                done = index + len(whole)
                continue
            if name == "sdt" and is_prompt(element) and element.find(".//{*}t") is not None:
                yield from self._opened([node], base)
                continue
            own = self._look(chain)
            look = own.over(base)
            marker = link or self._marker(element)
            text = self._characters(element)
            piece = None if marker or text or own.hidden else self._object(element)
            if look.hidden and not marker and (text or piece or len(element)):
                self.has_hidden_text = True
                marker = Marker(RangeKind.HIDDEN)
            if marker or not (text or piece):
                yield self._kept([node], marker)
            elif piece:
                shown = piece._replace(look=piece.look.over(look))
                yield self._in_ranges(self._kept([node], shown), chain)
            else:
                yield self._in_ranges(self._text(text, look, chain), chain)

    def _in_ranges(self, leaf: Leaf, chain: Chain) -> Leaf:
        ranges: list[Range] = []
        for element in chain if leaf.piece else ():
            if (name := self.name(element)) in INSERTIONS:
                ranges.append(self._change(element)._replace(key=leaf.number))
            elif name == "sdt":
                ranges += self._control(element, leaf.number)
        if ranges and leaf.piece:
            return leaf._replace(piece=leaf.piece._replace(ranges=tuple(ranges)))
        return leaf

    def _around(self, field: list[Node]) -> Chain:
        """What holds all of it. A change within it is not shown."""
        inserted = [[e for e in chain if self.name(e) in INSERTIONS] for chain, _ in field if chain]
        self.unshown.update(each for _, each in field if self.name(each) in DELETIONS)
        if not all(inserted):
            self.unshown.update(each for own in inserted for each in own)
        return tuple(each for each in field[0][0] if each not in self.unshown)

    def _field(self, nodes: list[Node], base: Look) -> Leaf:
        looks = [self._look(chain).over(base) for chain, _ in nodes]
        if all(look.hidden for look in looks):
            self.has_hidden_text = True
            return self._kept(nodes, Marker(RangeKind.HIDDEN))
        texts = [
            ("" if k.hidden else self._characters(e), k)
            for (_, e), k in zip(nodes, looks, strict=True)
        ]
        look = next((look for text, look in texts if text), base)
        code = "".join(each.text or "" for _, each in nodes if self.name(each) in _CODES)
        self._find_notes([element for _, element in nodes])
        chosen, choices = choices_of(nodes[0][1], self._w)
        if choices:
            return self._kept(nodes, _form(chosen, choices))
        return self._kept(nodes, _field(code, "".join(text for text, _ in texts), look))

    def _follow_field(self, nodes: list[Node], index: int) -> Marker | None:
        """The marker that this is, if it is part of a link."""
        kind = nodes[index][1].get(self._w + "fldCharType")
        if kind == "begin":
            inside = takewhile(
                lambda node: self.name(node[1]) != "fldChar", nodes[index + 1 : index + 40]
            )
            codes = [(e.text or "") * (self.name(e) in _CODES) for _, e in inside]
            self._fields.append(_address("".join(codes[:3])) and _address("".join(codes)))
            self._links[len(self._fields) - 1 :] = [f"link {id(nodes[index][1])}"]
        if not self._fields:
            return None
        pair = "".join(self._links[len(self._fields) - 1 : len(self._fields)])
        address = self._fields.pop() if kind == "end" else self._fields[-1]
        return None if address is None else Marker(RangeKind.LINK, pair, kind == "end")

    def _marker(self, element: Element) -> Marker | None:
        name, w = self.name(element), self._w
        if name in ("moveFromRangeStart", "moveToRangeStart"):
            self._moves[name.removesuffix("RangeStart")] = element.get(w + "name", "")
            self._ties += 1
        if name in ("footnoteRef", "endnoteRef"):
            return Marker(None)
        if name == "commentReference":
            name = "commentRangeEnd"
        if (stem := name.removesuffix("Start").removesuffix("End")) != name:
            number = element.get(w + "id", "")
            kind = RangeKind.COMMENT if stem == "commentRange" else RangeKind.BOOKMARK
            about = self.comments.by_name.get(number) if kind is RangeKind.COMMENT else None
            if about and name.endswith("Start"):
                self._ranged.add(number)
            pair = "" if about and number not in self._ranged else f"{stem} {number}"
            return Marker(kind, pair, name.endswith("End"), about)
        return None

    def _run_look(self, run: Element) -> Look:
        first = next(iter(run), run)  # the only place for its properties
        return self.styles.look(first if self.name(first) == "rPr" else None)

    def _look(self, chain: Chain) -> Look:
        look = self._run_look(chain[-1]) if chain else PLAIN
        links = (self._address_of(each) for each in chain if self.name(each) == "hyperlink")
        address = next(links, None) or next(filter(None, self._fields), None)
        return look._replace(link=address) if address else look

    def _address_of(self, link: Element) -> str:
        links = self.parts.links(self.part_of[link.getroottree().getroot()])
        found = links.get(link.get(f"{{{self.parts.relation}}}id", ""))
        anchor = link.get(self._w + "anchor")
        return (found.target if found else "") + (f"#{anchor}" if anchor else "") or "#"

    def _characters(self, element: Element) -> str:
        name = self.name(element)
        if name in ("t", "delText"):
            return element.text or ""
        return "" if element.attrib else CHARACTERS.get("br" if name == "cr" else name, "")

    def _object(self, element: Element) -> Piece | None:
        """What to show for an element that is kept whole. Nothing, for a marker."""
        name = self.name(element)
        if name in _DRAWINGS:
            return self._drawing(element)
        if name == "br" and element.get(self._w + "type") not in ("page", "column"):
            return stand_in(ObjectKind.BREAK, LINE_BREAK)
        if name in _OBJECTS:
            return stand_in(_OBJECTS[name])
        if (kind := name.removesuffix("Reference")) in NOTES:
            return stand_in(NOTES[kind], self._note_number(element, kind), Look(script=1))
        if name in (*DELETIONS, "") or name in PROPERTIES or not len(element):
            return None
        self._find_notes([element])
        runs = (e for e in element.iter(self._w + "r") if not self._look((e,)).hidden)
        text = "".join(each.text or "" for run in runs for each in run.iterchildren(self._w + "t"))
        code = element.get(self._w + "instr", "")
        if name == "sdt":
            return _form(text, choices_of(element, self._w)[1]) if text else None
        return _field(code, text, Look(link=_address(code))) if text or code else None

    def _find_notes(self, elements: list[Element]) -> None:
        """Those whose marks are in a field belong to that."""
        for kind in NOTES:
            for element in elements:
                for mark in element.iter(f"{self._w}{kind}Reference"):
                    self._note_number(mark, kind)

    def _note_number(self, mark: Element, kind: str) -> str:
        if (note := self._notes.pop((kind, mark.get(self._w + "id")), None)) is not None:
            self._unowned.append(note)
        if mark.get(self._w + "customMarkFollows", "0") not in OFF:
            return "\u2060"  # the next run has its sign
        self._ties += 1
        name, start = (
            self.parts.value(self._section, f"{kind}Pr", tag) for tag in ("numFmt", "numStart")
        )
        style = list_style(name or ("lowerRoman" if kind == "endnote" else ""))
        self._note_counts[kind] += 1
        return numeral(self._note_counts[kind] + whole_number(start, 1) - 1, style) or "*"

    def _drawing(self, element: Element) -> Piece:
        if boxes := list(text_boxes(element)):
            self._find_story("Text boxes", boxes)
            return stand_in(ObjectKind.TEXT_BOX)
        links = self.parts.links(self.part_of[element.getroottree().getroot()])
        for image in element.iter("{*}blip", "{*}imagedata"):
            ids = [v for k, v in image.items() if k.endswith(("}embed", "}id")) and v in links]
            if ids and links[ids[0]].part:
                extent, named = (next(element.iter(t), element) for t in ("{*}extent", "{*}docPr"))
                width, height = (whole_number(extent.get(s)) / EMU_IN_POINT for s in ("cx", "cy"))
                picture = Picture(links[ids[0]].part, width, height, named.get("descr", ""))
                return Piece(OBJECT, object=InlineObject(ObjectKind.PICTURE, 0, picture))
        return stand_in(ObjectKind.DRAWING)


def _not_inserted(leaf: Leaf) -> Leaf:
    if leaf.piece is None:
        return leaf
    ranges = tuple(each for each in leaf.piece.ranges if each.kind is not RangeKind.INSERTION)
    return leaf._replace(piece=leaf.piece._replace(ranges=ranges))


def _form(text: str, choices: tuple[str, ...]) -> Piece:
    return Piece(text or "[choose]", object=InlineObject(ObjectKind.FORM, choices=choices))


def _field(code: str, text: str, look: Look) -> Piece:
    name = (code.split() or [""])[0].upper()
    return stand_in(_PAGE_FIELDS.get(name, ObjectKind.FIELD), text, look)


def _address(code: str) -> str | None:
    """Of a field that is a link."""
    before, name, rest = code.partition("HYPERLINK")
    if before.strip() or not name:
        return None
    arguments = {found[0].strip(): found[1] or found[2] for found in _ARGUMENT.findall(rest)}
    anchor = arguments.get("\\l")
    return arguments.get("", "") + (f"#{anchor}" if anchor else "") or "#"


def text_boxes(element: Element) -> Iterator[Element]:
    """The outermost ones, without the copies that are kept for older programs."""
    for child in element.iterchildren("{*}*"):
        name = etree.QName(child).localname
        if name == "txbxContent":
            yield child
        elif name != "Fallback":
            yield from text_boxes(child)
