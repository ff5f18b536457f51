"""How a text should look when it is handed in, whichever format it is saved in."""

import json
from typing import NamedTuple

from spellgui.documents.formatted.model import (
    UNSTORABLE,
    InlineObject,
    ObjectKind,
    Paragraph,
    Piece,
    Shape,
    joined,
    new_key,
)

AREAS = ("header", "footer")
LONGEST_LENGTH = 1584  # 22 inches, which is Word's limit
RUNNING_EDGE = 36  # from the edge of the paper to a header or a footer, if the margin has room
# Their letters are pictures, and would be others in any other font.
SYMBOL_FONTS = ("symbol", "wingdings", "webdings", "opensymbol", "zapf dingbats", "cambria math")


class Margins(NamedTuple):
    top: float = 72
    bottom: float = 72
    left: float = 72
    right: float = 72


class RunningLine(NamedTuple):
    """A header or a footer of the simplest kind: some words, and then the page's number."""

    text: str = ""
    has_number: bool = False
    align: str = "right"

    @property
    def is_empty(self) -> bool:
        return not (self.text or self.has_number)

    @property
    def words(self) -> str:
        """With the space before the number."""
        return self.text + " " * bool(self.text and self.has_number)

    def as_paragraph(self) -> Paragraph:
        number = Piece(
            "1" * self.has_number, object=InlineObject(ObjectKind.PAGE_NUMBER, new_key())
        )
        return Paragraph(joined([Piece(self.words), number]), Shape(align=self.align))


class PageSetup(NamedTuple):
    """Lengths are in points. What is None stays as the file has it.

    A header or a footer is only ever added. One that the file has is text, and is edited as such.
    """

    font: str | None = None
    size: float | None = None
    spacing: int | None = None  # in percent of a line
    paper: tuple[float, float] | None = None  # its width and height
    margins: Margins | None = None
    header: RunningLine | None = None
    footer: RunningLine | None = None

    def over(self, base: "PageSetup") -> "PageSetup":
        pairs = zip(self, base, strict=True)
        return PageSetup._make(other if own is None else own for own, other in pairs)

    def without(self, known: "PageSetup") -> "PageSetup":
        pairs = zip(self, known, strict=True)
        return PageSetup._make(None if own == other else own for own, other in pairs)


AS_IT_IS = PageSetup()


def encode_setup(setup: PageSetup) -> str:
    return json.dumps(setup)


def decode_setup(encoded: str) -> PageSetup:
    """What is damaged leaves the file as it is."""
    from spellgui.documents.formatted.drafts import decoded

    try:
        setup: PageSetup = decoded(PageSetup, encoded)
    except ValueError:
        return AS_IT_IS
    texts = [setup.font or "", *(line.text for line in (setup.header, setup.footer) if line)]
    numbers = (setup.size or 0, setup.spacing or 0, *(setup.paper or ()), *(setup.margins or ()))
    is_sound = all(0 <= each <= LONGEST_LENGTH for each in numbers)
    return setup if is_sound and not any(map(UNSTORABLE.search, texts)) else AS_IT_IS


def is_symbol_font(name: str | None) -> bool:
    return (name or "").strip("'\"").lower().startswith(SYMBOL_FONTS)


def running_edge(margin: float) -> float:
    return min(RUNNING_EDGE, margin / 2)
