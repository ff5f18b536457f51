"""Puts edited paragraphs back into the XML that they were read from."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import groupby

from lxml import etree

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import NOTE_STORIES, Paragraph, Piece
from spellgui.documents.formatted.notes import objects_in
from spellgui.documents.formatted.origins import Chain, Flow, Leaf, Origin
from spellgui.documents.formatted.placing import Placed, PlacedParagraph, Placing
from spellgui.documents.formatted.reader import PackageReader
from spellgui.errors import InputError


class Nest:
    """Opens copies of the elements of a chain, sharing those that the last chain had too."""

    def __init__(self, root: Element, open_copy: Callable[[Element, Element], Element]) -> None:
        self.root = root
        self._open = [(root, root)]
        self._open_copy = open_copy

    def enter(self, chain: Chain) -> Element:
        for depth, original in enumerate(chain, 1):
            if depth >= len(self._open) or self._open[depth][0] is not original:
                self._open[depth:] = [
                    (original, self._open_copy(self._open[depth - 1][1], original))
                ]
        del self._open[len(chain) + 1 :]
        return self._open[-1][1]


class PackageWriter(ABC):
    """Serves for one `write`, which changes the reader's trees."""

    def __init__(self, reader: PackageReader) -> None:
        self._archive = reader.archive
        self._read = reader.paragraphs
        self._flows = reader.flows
        self._origins = {o.paragraph.source: o for f in reader.flows.values() for o in f.origins}
        self._leaves = {leaf.number: (leaf, o) for o in self._origins.values() for leaf in o.leaves}
        self._used: set[int] = set()  # the paragraphs and objects that are written
        self._notes: dict[int, Element] = {}  # by its mark's key, the paragraph of each new one

    def write(self, paragraphs: Sequence[Paragraph]) -> bytes:
        if list(paragraphs) == self._read:
            return self._archive.to_bytes()
        editable = [paragraph for paragraph in paragraphs if paragraph.flow]
        flows = self._flows_in(editable, {each.key for each in objects_in(paragraphs)})
        placing = Placing([origin for flow in flows.values() for origin in flow.origins], editable)
        rows: dict[int, list[PlacedParagraph]] = defaultdict(list)
        for row in placing.rows:
            rows[row.paragraph.flow].append(row)
        for number, flow in flows.items():
            if number in rows:
                placing.place_unseen(flow.origins)
        self._start()
        same = {n for n, flow in flows.items() if n in rows and _is_as(rows[n], flow)}
        self._used.update(origin.paragraph.source for n in same for origin in flows[n].origins)
        for number, flow in flows.items():
            if number not in rows:
                self._drop_unseen([each for each in flow.origins if not placing.keeps(each)])
            elif number not in same:
                self._rewrite(flow, rows[number])
        for number in [number for number in rows if number not in flows]:
            if (element := self._notes.pop(number, None)) is None:
                raise self.refusal("a note")
            flow = Flow(element.getroottree().getroot(), [element])
            flow.origins.append(Origin(Paragraph(), element, (), [], 0, None))
            self._rewrite(flow, rows[number])
        self._finish()
        return self._archive.to_bytes()

    def refusal(self, what: str) -> InputError:
        return InputError(f"Saving would damage {what}. Undo, or save in another format.")

    @abstractmethod
    def _place(self, paragraph: Paragraph, origin: Origin, is_repeat: bool) -> Chain:
        """The lists around the next paragraph. A repeat has the source of an earlier one."""

    @abstractmethod
    def _open_paragraph(
        self, parent: Element, row: PlacedParagraph, origin: Origin, is_repeat: bool
    ) -> Element:
        """An empty paragraph like `origin`, in the shape that is wanted."""

    @abstractmethod
    def _add_text(self, nest: Nest, piece: Piece, source: Leaf | None) -> None:
        """In the formatting of `source`, but for what `piece` carries."""

    @abstractmethod
    def _add_object(self, nest: Nest, piece: Piece) -> Element | None:
        """A picture, a page break or a note that the file lacks. Returns a note's paragraph."""

    @abstractmethod
    def _close_flow(
        self, flow: Flow, rows: list[PlacedParagraph], built: list[Element]
    ) -> None: ...

    @abstractmethod
    def _start(self) -> None:
        """Nothing has changed yet."""

    @abstractmethod
    def _finish(self) -> None:
        """All flows are written. What the text no longer refers to must leave the file."""

    def _open_copy(self, parent: Element, original: Element) -> Element:
        return etree.SubElement(parent, original.tag, dict(original.attrib), original.nsmap)

    def _chain_for(self, chain: Chain, piece: Piece) -> Chain:
        """Without the elements that stand for ranges which the piece is not in."""
        return chain

    def _copy_of(self, node: Element, repeat: int) -> Element:
        """Of a marker for the next stretch of its range, or of an object."""
        return deepcopy(node)

    def _drop_unseen(self, origins: list[Origin]) -> None:
        """From a flow that shows nothing. Its place may need a paragraph, so they are emptied."""
        for origin in origins:
            self._archive.touch(origin.element)
            origin.element.text = None
            del origin.element[:]

    def _flows_in(self, paragraphs: list[Paragraph], keys: set[int]) -> dict[int, Flow]:
        """The file's flows that stay. A flow goes only with the object that it belongs to."""
        shown = {each.flow: each.setting.owner for each in self._read if each.flow}
        wanted = {number for number, owner in shown.items() if not owner or owner in keys}
        present = [number for number, _ in groupby(each.flow for each in paragraphs)]
        if sorted(wanted) != sorted(number for number in present if number in self._flows):
            raise self.refusal("a table cell, a note or a section")
        unseen = {n for n, flow in self._flows.items() if not any(o.is_shown for o in flow.origins)}
        return {n: flow for n, flow in self._flows.items() if n in wanted or n in unseen}

    def _rewrite(self, flow: Flow, rows: list[PlacedParagraph]) -> None:
        first = flow.elements[0]
        self._archive.touch(flow.root)
        # In the tree from the start, so that all that is built finds its namespace prefixes.
        holder = first.makeelement("holder")
        first.addprevious(holder)
        blocks, built = Nest(holder, self._open_copy), []
        origin = next(origin for origin in flow.origins if origin.is_shown)
        for row in rows:
            self._add_unseen(blocks, row.unseen[0])
            paragraph, own = row.paragraph, self._origins.get(abs(row.paragraph.source))
            origin = own if own and self._flows[own.paragraph.flow].root is flow.root else origin
            is_repeat = paragraph.source < 0 or origin.paragraph.source in self._used
            if not is_repeat:
                self._used.add(origin.paragraph.source)
            parent = blocks.enter(self._place(paragraph, origin, is_repeat))
            if not is_repeat and row.is_as(origin):
                parent.append(element := origin.element)
            else:
                element = self._open_paragraph(parent, row, origin, is_repeat)
                self._fill(Nest(element, self._open_copy), row.content, flow.root)
            built.append(element)
            self._add_unseen(blocks, row.unseen[1])
        self._close_flow(flow, rows, built)
        parent, kept = next(holder.iterancestors()), set(built)
        for element in list(holder):
            holder.addprevious(element)
        for element in (holder, *flow.elements):
            if element not in kept:
                parent.remove(element)

    def _add_unseen(self, blocks: Nest, origins: list[Origin]) -> None:
        """As copies, since each may be from a flow that is yet to be written."""
        for origin in origins:
            parent = blocks.enter(self._place(origin.paragraph, origin, is_repeat=False))
            parent.append(deepcopy(origin.element))

    def _fill(self, nest: Nest, content: list[Piece | Placed], root: Element) -> None:
        for item in _with_text_joined(content):
            if isinstance(item, Placed):
                for chain, node in item.leaf.nodes:
                    _append(
                        nest.enter(chain), self._copy_of(node, item.repeat) if item.repeat else node
                    )
                continue
            source, origin = self._leaves.get(abs(item.source), (None, None))
            if origin and self._flows[origin.paragraph.flow].root is not root:
                source = None  # a link's or a style's name means nothing in another part
            if item.object is None:
                self._add_text(nest, item, None if source and source.nodes else source)
                continue
            is_copy = item.source <= 0 or item.source in self._used
            if source and source.nodes and not (is_copy and item.object.kind in NOTE_STORIES):
                self._used.add(item.source)
                for chain, node in source.nodes:
                    own = self._copy_of(node, 0) if is_copy else node
                    _append(nest.enter(self._chain_for(chain, item)), own)
            elif (paragraph := self._add_object(nest, item)) is not None:
                self._notes[item.object.key] = paragraph


def remove(elements: Iterable[Element]) -> None:
    """Each leaves the text that follows it."""
    for element in list(elements):
        if (parent := element.getparent()) is not None:
            if (previous := element.getprevious()) is not None:
                previous.tail = (previous.tail or "") + (element.tail or "") or None
            else:
                parent.text = (parent.text or "") + (element.tail or "") or None
            parent.remove(element)


def _append(parent: Element, node: Element) -> None:
    node.tail = None
    parent.append(node)


def _is_as(rows: list[PlacedParagraph], flow: Flow) -> bool:
    listed = [each for row in rows for each in (*row.unseen[0], row, *row.unseen[1])]
    return len(listed) == len(flow.origins) and all(
        each is origin or (isinstance(each, PlacedParagraph) and each.is_as(origin))
        for each, origin in zip(listed, flow.origins, strict=True)
    )


def _with_text_joined(content: list[Piece | Placed]) -> Iterator[Piece | Placed]:
    """A run is not cut where only the editor knows of a difference."""

    def run_of(item: Piece | Placed) -> object:
        if isinstance(item, Placed) or item.object:
            return id(item)
        return abs(item.source), item.look, [each for each in item.ranges if not each.side]

    for _, group in groupby(content, run_of):
        first, *rest = group
        texts = (each.text for each in (first, *rest) if isinstance(each, Piece))
        yield first._replace(text="".join(texts)) if isinstance(first, Piece) else first
