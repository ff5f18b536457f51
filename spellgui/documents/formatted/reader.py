"""Walks a document's stories, tables and paragraphs, and remembers where each piece came from."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

from spellgui.documents.formatted.archive import MOST_PARAGRAPHS, Archive, Element
from spellgui.documents.formatted.belonging import attach_markers
from spellgui.documents.formatted.detaching import LONGEST_PARAGRAPH
from spellgui.documents.formatted.model import (
    DEEPEST_TABLE,
    NO_WIDTH,
    PLAIN,
    STORIES,
    UNSTORABLE,
    WIDEST_TABLE,
    Cell,
    InlineObject,
    Look,
    ObjectKind,
    Paragraph,
    Piece,
    Range,
    RangeKind,
    Setting,
    Shape,
    joined,
)
from spellgui.documents.formatted.notes import arranged, owned_by
from spellgui.documents.formatted.origins import (
    FIRST_LATE_NUMBER,
    Chain,
    Flow,
    Leaf,
    Marker,
    Node,
    Origin,
)
from spellgui.documents.formatted.stretches import Extent, Totals

MOST_CHARACTERS = 16_000_000
READ_ONLY = "Its author has protected it against changes."
SIGNED = "It is signed, and saving a change removes the signature."
_OUTLASTING = (RangeKind.COMMENT, RangeKind.BOOKMARK)
_LARGEST_START = 0.1  # of the blocks: a shorter body is read whole in no time

# The changes that brought or took it, and its cells with the columns that each spans.
TableRow = tuple[tuple[Range, ...], list[tuple[Element, int]]]


class PackageReader(ABC):
    """Numbers paragraphs, tables and leaves as it meets them.

    Recovery copies store those numbers, so they must stay as they are: to read something that was
    passed over before, read it `_late`.
    """

    def __init__(self, archive: Archive, extent: Extent) -> None:
        self.archive = archive
        self._blocks: list[Element] = []  # of the body
        self.seams: list[Totals] = []
        self.has_stopped = False  # at the end of the start that was asked for
        self.paragraphs: list[Paragraph] = []
        self.flows: dict[int, Flow] = {}
        self.protected: dict[int, Element] = {}  # by source, the paragraphs that are in no flow
        self.language = ""
        self.tracks_changes = False
        self.restriction = ""  # why the file is not meant to be changed
        self.comment_count = self.other_change_count = 0  # the latter, of kinds that are not shown
        self.has_hidden_text = False
        self.deleted: list[Origin] = []  # the paragraphs of deletions
        self.lone_ends: dict[int, list[Element]] = {}  # by deletion, the markers read beside it
        self.cells: dict[int, Element] = {}  # by key
        self.parts_of: dict[int, int] = {}  # for a late leaf, the number that its whole has
        self._numbers, self._late_numbers = count(1), count(FIRST_LATE_NUMBER)
        self._late_stories: list[tuple[str, Element]] = []
        self._is_late = False
        self._stories: dict[str, deque[Element]] = {story: deque() for story in STORIES[1:]}
        self._owners: dict[Element, int] = {}
        self._unowned: list[Element] = []
        self._is_hidden = False
        self._order: list[Origin | Paragraph] = []
        self._flow = self._text_count = 0
        self._cell_count = self._characters_read = self._paragraph_count = self._shown_count = 0
        self._extent = extent
        self._ties = self.item_count = 0
        self._open_pairs: set[str] = set()
        self._pair_starts: dict[str, int] = {}  # the paragraphs up to the one that opens each
        self._leans_on_next = False  # what was read since the last text belongs to the next as well

    def _read_stories(self, body: Element) -> None:
        """Reading one may find more, as a footnote may hold a text box."""
        self._read_body(body)
        while story := next(((s, found) for s, found in self._stories.items() if found), None):
            self._read_story(story[0], story[1].popleft())
        while self._late_stories:
            with self._late():
                self._read_story(*self._late_stories.pop(0))
        if not any(o.is_shown and o.text == 1 for f in self.flows.values() for o in f.origins):
            self._text_count, self._flow = 1, 0
            self._read_block(self._add_empty_paragraph(), Setting())
        attach_markers([each for each in self._order if isinstance(each, Origin)])
        shown = (each for each in self._order if isinstance(each, Paragraph) or each.is_shown)
        every = [each if isinstance(each, Paragraph) else each.paragraph for each in shown]
        if self.deleted and (notes := [each for each in every if each.setting.owner]):
            for origin in (each for each in self._order if isinstance(each, Origin)):
                origin.paragraph = _with_deleted_notes(origin.paragraph, notes)
            every = [_with_deleted_notes(each, notes) for each in every]
        self.paragraphs = arranged(every)

    def _read_body(self, body: Element) -> None:
        self.body, self._blocks, self._text_count, place = body, list(body), 1, 0
        self.seams.append(self._totals(0))
        while place < len(self._blocks):
            if passed := self._extent.passes.get(place):
                self._pass_over(passed)
                place += passed.blocks
                continue
            known, may_stop = len(self._order), not self._open_pairs and self._has_read_start(place)
            if self._read_behind_seam(place) and may_stop:
                del self._order[known:]
                self.has_stopped, self._stories, self._late_stories = True, {}, []
                return
            place += 1

    def _has_read_start(self, blocks: int) -> bool:
        is_enough = 0 < self._extent.characters < self._characters_read
        return is_enough and blocks < _LARGEST_START * len(self._blocks)

    def _read_behind_seam(self, place: int) -> bool:
        """Reads a block of the body, and says whether there is a seam before it."""
        flow, known = 0 if self._leans_on_next else self._flow, len(self._order)
        self.seams.append(seam := self._totals(place))
        self._read_block(self._blocks[place], Setting())
        first = self._order[known] if known < len(self._order) else None
        goes_on = isinstance(first, Origin) and first.has_text and first.paragraph.flow == flow
        if self.seams[-1] is seam and not goes_on:
            self.seams.pop()
        return self.seams[-1] is seam

    def _follow_pair(self, marker: Marker) -> None:
        """One that closes has reached across all seams since it was opened."""
        if not marker.closes:
            if marker.pair not in self._open_pairs:
                self._pair_starts[marker.pair] = self._paragraph_count
            self._open_pairs.add(marker.pair)
        elif marker.pair in self._pair_starts:
            self._open_pairs.discard(marker.pair)
            since = self._pair_starts[marker.pair]
            while self.seams[-1].paragraphs >= since:
                self.seams.pop()

    def _totals(self, blocks: int) -> Totals:
        number, late = next(self._numbers), next(self._late_numbers)
        self._numbers, self._late_numbers = count(number), count(late)
        sizes = self._characters_read, self._cell_count, self._paragraph_count, self._shown_count
        return Totals(blocks, number, late, *sizes, self._ties, self.item_count)

    def _pass_over(self, stretch: Totals) -> None:
        """It still takes its numbers, and counts towards the limits."""
        self._numbers = count(next(self._numbers) + stretch.numbers)
        self._late_numbers = count(next(self._late_numbers) + stretch.late_numbers)
        self._characters_read += stretch.characters
        self._cell_count += stretch.cells
        self._paragraph_count += stretch.paragraphs
        self._flow = 0

    def _read_story(self, story: str, container: Element) -> None:
        self._text_count += 1
        self._read_blocks(container, Setting(story, self._owners.get(container, 0)))

    @abstractmethod
    def _add_empty_paragraph(self) -> Element:
        """To a body that has none to type in."""

    @abstractmethod
    def _read_block(self, block: Element, setting: Setting) -> None:
        """Anything but a paragraph must end the flow."""

    def _read_blocks(self, container: Element, setting: Setting) -> None:
        self._flow = 0
        for block in container:
            self._read_block(block, setting)
        self._flow = 0

    @contextmanager
    def _hidden_if(self, is_hidden: object) -> Iterator[None]:
        before, self._is_hidden = self._is_hidden, self._is_hidden or bool(is_hidden)
        yield
        self._is_hidden = before

    @contextmanager
    def _late(self) -> Iterator[None]:
        """What is read meanwhile is numbered apart."""
        before = self._numbers, self._is_late, self._unowned
        self._numbers, self._is_late, self._unowned = self._late_numbers, True, []
        yield
        self._numbers, self._is_late, self._unowned = before

    def _find_story(self, story: str, containers: Iterable[Element]) -> None:
        """They belong to the next object."""
        for container in containers:
            self._unowned.append(container)
            if self._is_late:
                self._late_stories.append((story, container))
            else:
                self._stories[story].append(container)

    def _read_table(self, rows: list[TableRow], setting: Setting, *, is_merged: bool) -> None:
        table = next(self._numbers)
        size = len(rows), max((sum(span for _, span in row) for _, row in rows), default=0)
        is_grid = size[1] <= WIDEST_TABLE and len(setting.cells) < DEEPEST_TABLE
        is_regular = not is_merged and all(len(row) == size[1] for _, row in rows)
        self._cell_count += size[0] * size[1] * is_grid
        if self._cell_count > MOST_PARAGRAPHS:
            raise self.archive.too_large(f"{MOST_PARAGRAPHS:,} table cells")
        self._flow = 0
        for number, (changes, row) in enumerate(rows):
            column = 0
            for element, span in row:
                self.cells[key := next(self._late_numbers)] = element
                cell = Cell(table, size, number, column, span, key, is_regular)
                inner = setting._replace(
                    cells=(*setting.cells, cell), ranges=setting.ranges + changes
                )
                self._read_cell(element, inner if is_grid else setting)
                column += span

    def _read_cell(self, cell: Element, setting: Setting) -> None:
        self._read_blocks(cell, setting)

    def _text(self, text: str, look: Look, chain: Chain) -> Leaf:
        self._characters_read += len(text)  # a few bytes of XML can stand for many spaces
        if self._characters_read > MOST_CHARACTERS:
            raise self.archive.too_large(f"{MOST_CHARACTERS:,} characters")
        number = next(self._numbers)
        return Leaf(number, Piece(UNSTORABLE.sub(" ", text), number, look), chain)

    def _kept(self, nodes: Sequence[Node], shown: Piece | Marker | None = None) -> Leaf:
        number = next(self._numbers)
        self._give_stories_to(number)
        if not isinstance(shown, Piece):
            return Leaf(number, None, nodes=nodes, marker=shown)
        own = shown.object and shown.object._replace(key=number)
        text = UNSTORABLE.sub(" ", shown.text)
        return Leaf(number, shown._replace(text=text, source=number, object=own), nodes=nodes)

    def _deletion(self, nodes: list[Node], change: Range, lines: list[Origin]) -> list[Leaf]:
        """One that shows nothing is kept as a marker.

        The end of a comment or a bookmark that reaches out of it stands beside it, to outlast it.
        """
        leaves = [leaf for line in lines for leaf in line.leaves]
        markers = [e.marker for e in leaves if e.marker and e.marker.kind in _OUTLASTING]
        if len(lines) < 2 and not any(leaf.piece for leaf in leaves):
            comments = [each for each in markers if each.about]
            return [self._kept(nodes, comments[0] if comments else Marker(RangeKind.DELETION))]
        ends = {(each.pair, each.closes) for each in markers}
        lone = {e for e in markers if e.pair and (e.pair, not e.closes) not in ends}
        for line in lines:
            line.leaves = [leaf for leaf in line.leaves if leaf.marker not in lone]
        attach_markers(lines)
        self.deleted += lines
        change = change._replace(key=next(self._late_numbers))
        own = InlineObject(ObjectKind.DELETION, 0, None, change, tuple(e.paragraph for e in lines))
        whole = self._kept(nodes, Piece(NO_WIDTH, object=own))
        beside = [leaf for leaf in leaves if leaf.marker in lone]
        self.lone_ends[whole.number] = [node for leaf in beside for _, node in leaf.nodes]
        return sorted([whole, *beside], key=lambda e: e.marker.closes if e.marker else 0.5)

    def _deleted_line(self, element: Element, leaves: list[Leaf], shape: Shape) -> Origin:
        pieces = tuple(leaf.piece for leaf in leaves if leaf.piece)
        paragraph = Paragraph(pieces, shape, 0, next(self._late_numbers))
        return Origin(paragraph, element.getroottree().getroot(), element, (), leaves, 0)

    def _give_stories_to(self, key: int) -> None:
        while self._unowned:
            self._owners[self._unowned.pop()] = key
            self._ties += 1
            if self._is_late:  # a deletion holds its notes, which only a whole reading gets to
                self._extent = self._extent._replace(characters=0)

    def _add(
        self,
        source: int,
        node: Node,
        leaves: list[Leaf],
        shape: Shape,
        setting: Setting,
        ending: tuple[Range, ...] = (),
    ) -> None:
        """`source` was drawn before the leaves' numbers."""
        chain, element = node
        self._flow = self._flow or source
        flow = self.flows.setdefault(self._flow, Flow(element.getroottree().getroot()))
        pieces = tuple(leaf.piece for leaf in leaves if leaf.piece)
        paragraph = Paragraph(pieces, shape, self._flow, source, setting, ending)
        if flow.elements[-1:] != [top := chain[0] if chain else element]:
            flow.elements.append(top)
        flow.origins.append(
            Origin(
                paragraph, flow.root, element, chain, leaves, self._text_count, not self._is_hidden
            )
        )
        self.has_hidden_text |= self._is_hidden and bool(pieces)
        self._append(flow.origins[-1], paragraph)
        self._leans_on_next = self._is_hidden or (
            not pieces and (self._leans_on_next or any(leaf.marker for leaf in leaves))
        )
        if len(leaves) > len(pieces) and not self._is_hidden:
            for marker in (leaf.marker for leaf in leaves if leaf.marker and leaf.marker.pair):
                self._follow_pair(marker)

    def _add_protected(
        self,
        element: Element,
        pieces: Sequence[Piece | None],
        kind: ObjectKind,
        shape: Shape,
        setting: Setting,
    ) -> None:
        source, self._flow = next(self._numbers), 0
        self.protected[source] = element
        self._give_stories_to(source)
        whole = InlineObject(kind, source)
        shown = joined(
            p._replace(object=p.object or whole, ranges=()) for p in pieces if p and not p.deletion
        )
        self.other_change_count += sum(
            bool(p and (p.deletion or p.is_in(RangeKind.INSERTION))) for p in pieces
        )
        if not self._is_hidden:
            paragraph = Paragraph(shown, shape, 0, source, setting)
            self._append(paragraph, paragraph)

    def _append(self, entry: Origin | Paragraph, paragraph: Paragraph) -> None:
        self._order.append(entry)
        self._paragraph_count += 1
        self._shown_count += not self._is_hidden
        if len(paragraph.text) > LONGEST_PARAGRAPH:
            raise self.archive.too_large(f"{LONGEST_PARAGRAPH:,} characters in a paragraph")
        if self._paragraph_count > MOST_PARAGRAPHS:
            raise self.archive.too_large(f"{MOST_PARAGRAPHS:,} paragraphs")


def _with_deleted_notes(paragraph: Paragraph, notes: list[Paragraph]) -> Paragraph:
    def whole(piece: Piece) -> Piece:
        if not (piece.object and piece.deletion and (own := owned_by(piece.removed, notes))):
            return piece
        return piece._replace(object=piece.object._replace(removed=(*piece.removed, *own)))

    if NO_WIDTH not in paragraph.text:
        return paragraph
    return replace(paragraph, pieces=tuple(map(whole, paragraph.pieces)))


def stand_in(kind: ObjectKind, text: str = "", look: Look = PLAIN) -> Piece:
    """Without a text of its own, it shows what it is."""
    return Piece(text or f"[{kind.partition(' ')[2]}]", 0, look, InlineObject(kind))
