"""Puts edited paragraphs back into the XML that they were read from."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from functools import partial
from itertools import groupby, pairwise

from lxml import etree

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import NOTE_STORIES, Paragraph, Piece, Range, RangeKind
from spellgui.documents.formatted.notes import objects_in
from spellgui.documents.formatted.origins import Chain, Flow, Leaf, Origin
from spellgui.documents.formatted.placing import Placed, PlacedParagraph, Placing
from spellgui.documents.formatted.reader import PackageReader
from spellgui.documents.formatted.table_writer import TableWriter
from spellgui.documents.formatted.tables import Grid, grids_of
from spellgui.errors import InputError

_WITH_WORDS = (RangeKind.HIDDEN, RangeKind.DELETION)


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
        self.body = reader.body
        self.read = reader.paragraphs
        self._flows = reader.flows
        self._tracks_changes = reader.tracks_changes
        every = [
            *(origin for flow in reader.flows.values() for origin in flow.origins),
            *reader.deleted,
        ]
        self._origins = {origin.paragraph.source: origin for origin in every}
        self._leaves = {leaf.number: (leaf, origin) for origin in every for leaf in origin.leaves}
        self._lone_ends = reader.lone_ends
        self._in_deletions = {node for nodes in reader.lone_ends.values() for node in nodes}
        self._used: set[int] = set()  # the paragraphs and objects that are written
        self._fresh: dict[int, Element] = {}  # by flow, the paragraph of each new note and cell
        self._new_tables: dict[int, Grid] = {}  # by the id of the paragraph below each

    def write(self, paragraphs: Sequence[Paragraph], tracks_changes: bool | None = None) -> bytes:
        """Each deletion that is new must have been opened, by `with_deletions_marked`."""
        if tracks_changes not in (None, self._tracks_changes):
            self._set_tracking(bool(tracks_changes))
        grids = grids_of(self.read), grids_of(paragraphs)
        if list(paragraphs) == self.read and grids[0] == grids[1]:
            return self._archive.to_bytes()
        self._start(paragraphs)
        editable = [paragraph for paragraph in paragraphs if paragraph.flow]
        flows = self._flows_in(paragraphs)
        self._table_writer = self._tables()
        self._copy_tables(*grids, editable)
        self._change_tables(*grids, editable, flows)
        # Also those of a flow that has gone, since its text may have been moved out first.
        placing = Placing(list(self._origins.values()), editable, self._markers_for)
        rows: dict[int, list[PlacedParagraph]] = defaultdict(list)
        for row in placing.rows:
            rows[row.paragraph.flow].append(row)
        stay = {id(origin) for flow in flows.values() for origin in flow.origins}
        for number, flow in (self._flows | flows).items():
            if number in rows or id(flow.origins[0]) not in stay:
                placing.place_unseen(flow.origins)
        is_split = {
            row.paragraph.flow for row in placing.rows if id(row.paragraph) in self._new_tables
        }
        same = {n for n, flow in flows.items() if n in rows and _is_as(rows[n], flow)} - is_split
        self._used.update(origin.paragraph.source for n in same for origin in flows[n].origins)
        for number, flow in flows.items():
            if number not in rows:
                self._drop_unseen([each for each in flow.origins if not placing.keeps(each)])
            elif number not in same:
                self._rewrite(flow, rows[number])
        # Each after the text that holds its table or its mark.
        settings = {n: own[0].paragraph.setting for n, own in rows.items() if n not in flows}
        for number in sorted(settings, key=lambda n: (settings[n].story, len(settings[n].cells))):
            if (element := self._fresh.pop(number, None)) is None:
                raise refusal("a note or a table")
            flow = Flow(element.getroottree().getroot(), [element])
            flow.origins.append(Origin(Paragraph(), flow.root, element, (), [], 0))
            self._rewrite(flow, rows[number])
        self._finish()
        return self._archive.to_bytes()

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
    def _start(self, paragraphs: Sequence[Paragraph]) -> None:
        """Nothing has changed yet."""

    @abstractmethod
    def _set_tracking(self, is_on: bool) -> None: ...

    @abstractmethod
    def _markers_for(self, own: Range) -> list[Leaf]:
        """Those that open and close a range that the file lacks."""

    @abstractmethod
    def _tables(self) -> TableWriter: ...

    @abstractmethod
    def _fill_in(self, node: Element, piece: Piece) -> None:
        """An object shows something else: a note's number, a form's choice or a picture's size."""

    @abstractmethod
    def _finish(self) -> None:
        """All flows are written. What the text no longer refers to must leave the file."""

    def _open_copy(self, parent: Element, original: Element) -> Element:
        return etree.SubElement(parent, original.tag, dict(original.attrib), original.nsmap)

    @abstractmethod
    def _chain_for(self, chain: Chain, piece: Piece) -> Chain:
        """With the elements that stand for the ranges which the piece is in, and no others."""

    def _chain_for_marker(self, chain: Chain, row: PlacedParagraph) -> Chain:
        """Of one that holds no words."""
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

    def _flows_in(self, paragraphs: Sequence[Paragraph]) -> dict[int, Flow]:
        """The file's flows that stay. One goes only with its cell, or its note's mark."""
        keys = {each.key for each in objects_in(paragraphs)} | {0}
        keys |= {cell.key for each in paragraphs for cell in each.setting.cells}
        present, flows, last = {each.flow for each in paragraphs}, dict[int, Flow](), 0
        shown = {each.flow: each.setting for each in self.read if each.flow}
        for number, setting in shown.items():
            if not keys.issuperset((setting.owner, *(cell.key for cell in setting.cells))):
                continue
            if number in present:
                flows[last := number] = self._flows[number]
            elif last and shown[last][:3] == setting[:3]:  # a table between the two has gone
                own, flow = self._flows[number], flows[last]
                flows[last] = Flow(
                    flow.root, flow.elements + own.elements, flow.origins + own.origins
                )
            else:
                raise refusal("a table cell, a note or a section")
        for number, flow in self._flows.items():
            if number in present or not any(origin.is_shown for origin in flow.origins):
                flows.setdefault(number, flow)
        return dict(sorted(flows.items()))

    def _copy_tables(
        self, old: dict[int, Grid], new: dict[int, Grid], paragraphs: list[Paragraph]
    ) -> None:
        keys: dict[int, dict[int, int]] = defaultdict(dict)
        for cell in (cell for each in paragraphs for cell in each.setting.cells if cell.like):
            keys[cell.table][cell.like] = cell.key
        for table, own in keys.items():
            for grid in (each for each in old.values() if any(own.keys() & row for row in each)):
                self._table_writer.copy(grid, new[table], own, partial(self._copy_of, repeat=0))

    def _change_tables(
        self,
        old: dict[int, Grid],
        new: dict[int, Grid],
        paragraphs: list[Paragraph],
        flows: dict[int, Flow],
    ) -> None:
        tables = self._table_writer
        lone = [
            each.flow
            for each in paragraphs
            if each.flow not in flows
            and each.flow
            != (each.setting.cells[-1].key if each.setting.cells else each.setting.owner)
        ]
        for table, grid in old.items():
            if new.get(table) == grid:
                continue
            self._archive.touch(element := tables.table_of(grid))
            if table in new:
                tables.change(grid, new[table])
                continue
            if lone:  # there was no paragraph beside it
                element.addnext(paragraph := tables.new_paragraph(element))
                self._fresh[lone.pop(0)] = paragraph
            next(element.iterancestors()).remove(element)
        # A new table stands within a flow, and is written with that.
        for above, below in pairwise(paragraphs):
            left = above.setting.cells[len(below.setting.cells) :][:1]
            if left and left[0].table not in old:
                self._new_tables[id(below)] = new[left[0].table]

    def _rewrite(self, flow: Flow, rows: list[PlacedParagraph]) -> None:
        first = flow.elements[0]
        self._archive.touch(flow.root)
        # In the tree from the start, so that all that is built finds its namespace prefixes.
        holder = first.makeelement("holder")
        first.addprevious(holder)
        blocks, built = Nest(holder, self._open_copy), []
        origin = next(origin for origin in flow.origins if origin.is_shown)
        for row in rows:
            if grid := self._new_tables.get(id(row.paragraph)):
                self._table_writer.add(blocks.enter(()), grid)
            self._add_unseen(blocks, row.unseen[0])
            paragraph, own = row.paragraph, self._origins.get(abs(row.paragraph.source))
            origin = own if own and own.root is flow.root else origin
            is_repeat = paragraph.source < 0 or origin.paragraph.source in self._used
            if not is_repeat:
                self._used.add(origin.paragraph.source)
            parent = blocks.enter(self._place(paragraph, origin, is_repeat))
            if not is_repeat and row.is_as(origin):
                parent.append(element := origin.element)
            else:
                element = self._open_paragraph(parent, row, origin, is_repeat)
                self._fill(Nest(element, self._open_copy), row, flow.root)
            built.append(element)
            self._add_unseen(blocks, row.unseen[1])
        self._close_flow(flow, rows, built)
        kept = set(built)
        for element in list(holder):
            holder.addprevious(element)
        for element in (holder, *flow.elements):
            if element not in kept:
                next(element.iterancestors()).remove(element)

    def _add_unseen(self, blocks: Nest, origins: list[Origin]) -> None:
        """As copies, since each may be from a flow that is yet to be written."""
        for origin in origins:
            parent = blocks.enter(self._place(origin.paragraph, origin, is_repeat=False))
            parent.append(deepcopy(origin.element))

    def _fill(self, nest: Nest, row: PlacedParagraph, root: Element) -> None:
        for item in _with_text_joined(row.content):
            if isinstance(item, Placed):
                has_words = item.leaf.marker and item.leaf.marker.kind in _WITH_WORDS
                for chain, node in item.leaf.nodes:
                    parent = nest.enter(chain if has_words else self._chain_for_marker(chain, row))
                    own = deepcopy(node) if node in self._in_deletions else node
                    _append(parent, self._copy_of(node, item.repeat) if item.repeat else own)
                continue
            source, origin = self._leaves.get(abs(item.source), (None, None))
            if origin and origin.root is not root:
                source = None  # a link's or a style's name means nothing in another part
            if item.object is None:
                self._add_text(nest, item, None if source and source.nodes else source)
                continue
            is_copy = item.source <= 0 or item.source in self._used
            if source and source.nodes and not (is_copy and item.object.kind in NOTE_STORIES):
                self._used.add(item.source)
                remove(self._lone_ends.get(source.number, ()))
                for chain, node in source.nodes:
                    own = self._copy_of(node, 0) if is_copy else node
                    old = source.piece or item
                    is_other = (old.text, old.picture) != (item.text, item.picture)
                    if is_other and node is source.nodes[0][1]:
                        self._fill_in(own, item)
                    _append(nest.enter(self._chain_for(chain, item)), own)
            elif (paragraph := self._add_object(nest, item)) is not None:
                self._fresh[item.object.key] = paragraph


def refusal(what: str = "the text") -> InputError:
    return InputError(f"Saving would damage {what}. Undo, or save in another format.")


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
