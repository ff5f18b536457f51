"""Where in the XML each paragraph and piece is from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import Paragraph, Piece, Range, RangeKind

FIRST_LATE_NUMBER = 2**25

# The elements around something, from the outermost in: a link and a run, or a list and its item.
Chain = tuple[Element, ...]
Node = tuple[Chain, Element]


class Marker(NamedTuple):
    """What a leaf without text is part of. Those of one `pair` open and close one range."""

    kind: RangeKind | None  # without one, it heads its flow, as a note's own number does
    pair: str = ""
    closes: bool = False
    about: Range | None = None  # who made it, and what it says

    def range(self, key: int) -> Range:
        assert self.kind
        return (self.about or Range(self.kind, 0))._replace(kind=self.kind, key=key)


class Leaf(NamedTuple):
    """A stretch of a paragraph: text in a `chain`, or `nodes` that are kept as they are.

    With neither a `piece` nor a `marker` it means nothing to a reader, like an empty run.
    """

    number: int
    piece: Piece | None
    chain: Chain = ()
    nodes: Sequence[Node] = ()
    marker: Marker | None = None


class Anchor(NamedTuple):
    """Ties a marker to the text that belongs to `key`: around that, or else beside it."""

    leaf: Leaf
    key: int
    is_paired: bool = False


@dataclass(slots=True)
class Origin:
    paragraph: Paragraph
    root: Element
    element: Element
    chain: Chain
    leaves: list[Leaf]
    text: int  # numbers the body, the note or the header that it is in
    is_shown: bool = True
    anchors: list[Anchor] = field(default_factory=list)
    open_ranges: tuple[Range, ...] = ()  # those that its end belongs to
    # Without text of its own, what it holds belongs to that of its neighbours, under this key.
    key: int = 0
    comments: tuple[Range, ...] = ()  # then its comments belong to that text, under their own keys

    @property
    def has_text(self) -> bool:
        return self.is_shown and bool(self.paragraph.pieces)


@dataclass(slots=True)
class Flow:
    root: Element
    elements: list[Element] = field(default_factory=list)  # siblings: paragraphs, and whole lists
    origins: list[Origin] = field(default_factory=list)
