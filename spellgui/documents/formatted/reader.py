"""Walks a document's stories, tables and paragraphs, and remembers where each piece came from."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count

from spellgui.documents.formatted.archive import MOST_PARAGRAPHS, Archive, Element
from spellgui.documents.formatted.belonging import attach_markers
from spellgui.documents.formatted.detaching import LONGEST_PARAGRAPH
from spellgui.documents.formatted.model import (
    PLAIN,
    STORIES,
    UNSTORABLE,
    Cell,
    InlineObject,
    Look,
    ObjectKind,
    Paragraph,
    Piece,
    RangeKind,
    Setting,
    Shape,
    joined,
)
from spellgui.documents.formatted.notes import arranged
from spellgui.documents.formatted.origins import Chain, Flow, Leaf, Marker, Node, Origin

MOST_CHARACTERS = 16_000_000
READ_ONLY = "Its author has protected it against changes."
SIGNED = "It is signed, and saving a change removes the signature."
_WIDEST_TABLE = 64
_DEEPEST_TABLE = 8


class PackageReader(ABC):
    """Numbers paragraphs, tables and leaves as it meets them.

    Recovery copies store those numbers, so they must stay as they are: to read something that was
    passed over before, give it the number of the leaf that holds it.
    """

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.paragraphs: list[Paragraph] = []
        self.flows: dict[int, Flow] = {}
        self.protected: dict[int, Element] = {}  # by source, the paragraphs that are in no flow
        self.language = ""
        self.tracks_changes = False
        self.restriction = ""  # why the file is not meant to be changed
        self.comment_count = self.change_count = 0
        self.has_hidden_text = False
        self._numbers = count(1)
        self._stories: dict[str, deque[Element]] = {story: deque() for story in STORIES}
        self._owners: dict[Element, int] = {}
        self._unowned: list[Element] = []
        self._hiding: RangeKind | None = None
        self._order: list[Origin | Paragraph] = []
        self._flow = self._text_count = 0
        self._cell_count = self._characters_read = 0

    def _read_stories(self) -> None:
        """Reading one may find more, as a footnote may hold a text box."""
        while story := next(((s, found) for s, found in self._stories.items() if found), None):
            container, self._text_count = story[1].popleft(), self._text_count + 1
            self._read_blocks(container, Setting(story[0], self._owners.get(container, 0)))
        if not any(o.is_shown and o.text == 1 for f in self.flows.values() for o in f.origins):
            self._text_count, self._flow = 1, 0
            self._read_block(self._add_empty_paragraph(), Setting())
        attach_markers([each for each in self._order if isinstance(each, Origin)])
        shown = (each for each in self._order if isinstance(each, Paragraph) or each.is_shown)
        self.paragraphs = arranged([e if isinstance(e, Paragraph) else e.paragraph for e in shown])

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
    def _hidden_as(self, kind: RangeKind | None) -> Iterator[None]:
        before, self._hiding = self._hiding, self._hiding or kind
        yield
        self._hiding = before

    def _find_story(self, story: str, containers: Iterable[Element]) -> None:
        """They belong to the next object."""
        containers = list(containers)
        self._stories[story].extend(containers)
        self._unowned += containers

    def _read_table(
        self, rows: list[tuple[RangeKind | None, list[tuple[Element, int]]]], setting: Setting
    ) -> None:
        """Each row has what hides it, and its cells with the columns that they span."""
        table = next(self._numbers)
        width = max((sum(span for _, span in row) for _, row in rows), default=0)
        size = sum(hiding is None for hiding, _ in rows), width
        is_grid = width <= _WIDEST_TABLE and len(setting.cells) < _DEEPEST_TABLE
        self._cell_count += len(rows) * width * is_grid
        if self._cell_count > MOST_PARAGRAPHS:
            raise self.archive.too_large(f"{MOST_PARAGRAPHS:,} table cells")
        self._flow = number = 0
        for hiding, row in rows:
            column = 0
            for element, span in row:
                cells = (*setting.cells, Cell(table, size, number, column, span))
                with self._hidden_as(hiding):
                    self._read_cell(element, setting._replace(cells=cells) if is_grid else setting)
                column += span
            number += hiding is None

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

    def _give_stories_to(self, key: int) -> None:
        while self._unowned:
            self._owners[self._unowned.pop()] = key

    def _add(
        self, source: int, node: Node, leaves: list[Leaf], shape: Shape, setting: Setting
    ) -> None:
        """`source` was drawn before the leaves' numbers."""
        chain, element = node
        self._flow = self._flow or source
        flow = self.flows.setdefault(self._flow, Flow(element.getroottree().getroot()))
        pieces = tuple(leaf.piece for leaf in leaves if leaf.piece)
        paragraph = Paragraph(pieces, shape, self._flow, source, setting)
        if flow.elements[-1:] != [top := chain[0] if chain else element]:
            flow.elements.append(top)
        flow.origins.append(
            Origin(paragraph, element, chain, leaves, self._text_count, self._hiding)
        )
        self.has_hidden_text |= self._hiding is RangeKind.HIDDEN and bool(pieces)
        self._append(flow.origins[-1], paragraph)

    def _add_protected(
        self,
        element: Element,
        pieces: Iterable[Piece | None],
        kind: ObjectKind,
        shape: Shape,
        setting: Setting,
    ) -> None:
        source, self._flow = next(self._numbers), 0
        self.protected[source] = element
        self._give_stories_to(source)
        whole = InlineObject(kind, source)
        shown = joined(p._replace(object=p.object or whole, ranges=()) for p in pieces if p)
        if self._hiding is None:
            paragraph = Paragraph(shown, shape, 0, source, setting)
            self._append(paragraph, paragraph)

    def _append(self, entry: Origin | Paragraph, paragraph: Paragraph) -> None:
        self._order.append(entry)
        if len(paragraph.text) > LONGEST_PARAGRAPH:
            raise self.archive.too_large(f"{LONGEST_PARAGRAPH:,} characters in a paragraph")
        if len(self._order) > MOST_PARAGRAPHS:
            raise self.archive.too_large(f"{MOST_PARAGRAPHS:,} paragraphs")


def stand_in(kind: ObjectKind, text: str = "", look: Look = PLAIN) -> Piece:
    """Without a text of its own, it shows what it is."""
    return Piece(text or f"[{kind.partition(' ')[2]}]", 0, look, InlineObject(kind))
