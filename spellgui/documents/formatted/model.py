"""A formatted text as the editor sees it: paragraphs made of pieces, each tied to its source."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import groupby
from random import randrange
from typing import NamedTuple

OBJECT = "\ufffc"
LINE_BREAK = "\u2028"
NO_WIDTH = "\u00ad"  # stands for a deletion: the checker reads past a soft hyphen
QUOTATION, REFERENCE = "quotation", "reference"
FIRST_NEW_KEY = 2**26
BULLETS, NUMBERS = "bullets", "numbers"
ALIGNMENTS = ("left", "center", "right", "justify")
EMPHASES = ("bold", "italic", "underline")
CARRIED = (*EMPHASES, "strike", "script", "link")  # what any file of ours can be given of a look
STORIES = ("", "Text boxes", "Footnotes", "Endnotes", "Headers", "Footers")
HEADING_POINTS = (20, 16, 14, 12, 12, 12)
DEEPEST_HEADING = len(HEADING_POINTS)
LIST_LEVELS = 9
WIDEST_TABLE, DEEPEST_TABLE = 64, 8  # any other is only its paragraphs
NO_LANGUAGE = "zxx"
# What XML cannot hold, and what Qt takes for the end of a paragraph.
UNSTORABLE = re.compile("[\0-\x08\n-\x1f\u2029\ud800-\udfff\ufdd0\ufdd1\ufffe\uffff]")


class Look(NamedTuple):
    """None leaves it to the paragraph."""

    bold: bool | None = None
    italic: bool | None = None
    underline: bool | None = None
    strike: bool | None = None
    script: int | None = None  # 1 is raised and -1 lowered
    link: str | None = None  # its address, which is never followed
    hidden: bool | None = None
    language: str | None = None

    def over(self, base: "Look") -> "Look":
        if base == PLAIN:
            return self
        return Look._make(b if own is None else own for own, b in zip(self, base, strict=True))

    @property
    def carried(self) -> "Look":
        return Look(*self[: len(CARRIED)])  # type: ignore[arg-type]


PLAIN = Look()


class Picture(NamedTuple):
    """`part` is its name in the archive, unless it brings its `data`. Sizes are in points, or 0."""

    part: str
    width: float = 0
    height: float = 0
    description: str = ""
    data: bytes = b""


class ObjectKind(StrEnum):
    """As the writer is told of it."""

    PICTURE = "a picture"
    FOOTNOTE = "a footnote"
    ENDNOTE = "an endnote"
    FIELD = "a field"
    PAGE_NUMBER = "a page number"
    PAGE_COUNT = "a count of pages"
    PAGE_BREAK = "a page break"
    BREAK = "a break"
    TAB = "a tab"
    SYMBOL = "a symbol"
    FORMULA = "a formula"
    CHART = "a formula or chart"
    DRAWING = "a drawing"
    TEXT_BOX = "a text box"
    EMBEDDED = "an embedded document"
    FORM = "a form field"
    INDEX = "a table of contents or an index"
    DELETION = "a tracked deletion"
    LABEL = "the editor's label"
    RUNNING_LINE = "a line that Format ▸ Page Setup changes"


NOTE_STORIES = {ObjectKind.FOOTNOTE: "Footnotes", ObjectKind.ENDNOTE: "Endnotes"}


class InlineObject(NamedTuple):
    """What stands in the text and is taken or left whole. No two have the same `key`."""

    kind: ObjectKind
    key: int = 0
    picture: Picture | None = None
    change: "Range | None" = None  # of a deletion: who made it,
    removed: "tuple[Paragraph, ...]" = ()  # and its paragraphs, then those of their notes
    choices: tuple[str, ...] = ()  # of a form field: the texts that it can be given


class RangeKind(StrEnum):
    COMMENT = "a comment"
    SECTION = "a section"
    BOOKMARK = "a bookmark"
    LINK = "a link"
    INSERTION = "a tracked insertion"
    DELETION = "a tracked deletion"
    HIDDEN = "hidden text"
    CONTROL = "a content control"
    ONE_LINE = "a field for one line of text"
    PROMPT = "the prompt of a form field"
    LOCKED = "text that its author has locked"


# What holds words that the page does not show.
PRIVATE = (RangeKind.COMMENT, RangeKind.DELETION, RangeKind.HIDDEN)
# What takes in no text but its own, and is opened again for each stretch of that.
EXACT = (RangeKind.LINK, RangeKind.INSERTION)
CHANGES = (RangeKind.INSERTION, RangeKind.DELETION)
CONTROLS = (RangeKind.CONTROL, RangeKind.ONE_LINE)


class Range(NamedTuple):
    """Something that text belongs to. It goes where that text goes, and ends with the last of it.

    What takes no room, such as hidden text, belongs to the text beside it, and `side` says whether
    this text is before it (-1) or after it (1).
    """

    kind: RangeKind
    key: int
    side: int = 0
    author: str = ""
    date: str = ""  # as ISO 8601 writes it
    name: str = ""  # the file's for a comment, or for both halves of a move
    text: str = ""  # of a comment
    parent: str = ""  # the name of the comment that it answers
    is_resolved: bool = False

    @property
    def is_new(self) -> bool:
        return self.key >= FIRST_NEW_KEY


class Piece(NamedTuple):
    """Text of one look. `source` numbers the run that it is from.

    Text that was typed into a run or copied from it has the negative of its number: its
    formatting, but not its place.
    """

    text: str
    source: int = 0
    look: Look = PLAIN
    object: InlineObject | None = None
    ranges: tuple[Range, ...] = ()

    def is_in(self, *kinds: RangeKind) -> bool:
        return any(each.kind in kinds for each in self.ranges)

    @property
    def picture(self) -> Picture | None:
        return self.object.picture if self.object else None

    @property
    def deletion(self) -> Range | None:
        return self.object.change if self.object else None

    @property
    def removed(self) -> "tuple[Paragraph, ...]":
        return self.object.removed if self.object else ()


class ListLevel(NamedTuple):
    """`style` is how it writes the number one. In `label`, %2 is the number of the second level."""

    style: str = "•"
    label: str = "•"
    start: int = 1
    is_decimal: bool = False  # whatever the styles of the levels above


class Numbering(NamedTuple):
    """`name` is the file's for these levels. Items of one `series` are counted together."""

    name: str
    series: str
    levels: tuple[ListLevel, ...]


class Shape(NamedTuple):
    """What can be edited of a paragraph as a whole."""

    heading: int = 0
    align: str = "left"
    numbering: Numbering | None = None
    depth: int = 0
    style: str = ""  # QUOTATION or REFERENCE
    starts_page: bool = False

    @property
    def listing(self) -> str:
        if self.numbering is None:
            return ""
        return BULLETS if self.numbering.levels[self.depth].style == "•" else NUMBERS


class Cell(NamedTuple):
    table: int
    size: tuple[int, int]  # the table's rows and columns
    row: int
    column: int
    span: int
    key: int
    is_regular: bool = True  # the table has no merged or missing cells
    like: int = 0  # in a copy of one of the file's tables, the key of the cell that it copies


class Setting(NamedTuple):
    """Where a paragraph stands, in four fields, and then what its source gives it."""

    story: str = ""  # such as "Footnotes"; empty for the body
    owner: int = 0  # the key of the note's mark or the text box that it is the text of
    cells: tuple[Cell, ...] = ()  # from the outermost table in
    ranges: tuple[Range, ...] = ()  # the controls, the locks and the tracked row around its flow
    base: Look = PLAIN
    start: int | None = None  # the number with which its list starts again here
    is_drop_cap: bool = False  # Word keeps one in a paragraph of its own


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A `flow` is a stretch of paragraphs that may be split and joined. Flow 0 is protected.

    A copy of a paragraph has the negative of its `source`.
    """

    pieces: tuple[Piece, ...] = ()
    shape: Shape = field(default_factory=Shape)
    flow: int = 1
    source: int = 0
    setting: Setting = field(default=Setting(), compare=False)
    ending: tuple[Range, ...] = ()  # the tracked changes that its end is part of

    @property
    def text(self) -> str:
        return "".join([piece.text for piece in self.pieces])


def new_key() -> int:
    """Above any number that a reader gives, and within what Qt can store."""
    return randrange(FIRST_NEW_KEY, 2**31)


def joined(pieces: Iterable[Piece]) -> tuple[Piece, ...]:
    """Neighbours that differ only in their text become one."""
    groups = groupby((piece for piece in pieces if piece.text), key=lambda piece: piece[1:])
    return tuple(Piece("".join(p.text for p in group), *rest) for rest, group in groups)


def storable_lines(text: str) -> list[str]:
    return [UNSTORABLE.sub(" ", line) for line in re.split("\r\n|[\r\n\u2029]", text)]
