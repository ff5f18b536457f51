"""Turns paragraphs and pieces into Qt's formats, and back."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from math import ceil
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextDocument,
    QTextFormat,
)

from spellgui.documents.formatted.lists import widest_label
from spellgui.documents.formatted.model import (
    NOTE_STORIES,
    PLAIN,
    QUOTATION,
    REFERENCE,
    Look,
    Paragraph,
    Picture,
    Piece,
    Range,
    Setting,
    Shape,
    joined,
)
from spellgui.ui.formatted.pictures import show_picture
from spellgui.ui.formatted.selections import blocks_between
from spellgui.ui.widgets.plain_text import as_tool_tip

_SOURCE, _KIND, _FLOW = (QTextFormat.Property.UserProperty.value + 16 + n for n in range(3))
_ALIGNMENTS = {
    "left": Qt.AlignmentFlag.AlignLeft,
    "center": Qt.AlignmentFlag.AlignHCenter,
    "right": Qt.AlignmentFlag.AlignRight,
    "justify": Qt.AlignmentFlag.AlignJustify,
}
_SCRIPTS = {
    1: QTextCharFormat.VerticalAlignment.AlignSuperScript,
    -1: QTextCharFormat.VerticalAlignment.AlignSubScript,
}
# Steps above the view's own size, so that zooming changes nothing in the document.
_HEADING_STEPS = (0, 3, 2, 1, 1, 1, 1)
_HEADING = Look(bold=True)
_GAP = 10  # pixels
_SHADE = QColor(128, 128, 128, 56)  # shows on a light page and on a dark one
_NO_ORIGIN = Paragraph()
PROPORTIONAL = QTextBlockFormat.LineHeightTypes.ProportionalHeight.value


_LETTERS_IN_INDENT = 3

_Value = TypeVar("_Value", bound=Hashable)


class _Numbered(Generic[_Value]):
    """A format holds only a value's number, which Qt then moves and undoes with the text."""

    def __init__(self, first: _Value) -> None:
        self.values = [first]
        self._numbers = {first: 0}

    def number(self, value: _Value) -> int:
        if (number := self._numbers.setdefault(value, len(self.values))) == len(self.values):
            self.values.append(value)
        return number


class Formats:
    def __init__(self, originals: Iterable[Paragraph]) -> None:
        self.link_colour = "#0a5fd0"
        self.line_spacing = 100
        self.pictures = _Numbered(Picture(""))
        self.know(originals)
        self._pieces = _Numbered(Piece(""))
        self._heads = _Numbered[tuple[Shape, Setting, tuple[Range, ...]]]((Shape(), Setting(), ()))
        self._made: dict[object, QTextCharFormat] = {}

    def know(self, originals: Iterable[Paragraph]) -> None:
        self._origins = {paragraph.source: paragraph for paragraph in originals}

    def like_heading(self, level: int) -> Shape | None:
        """It starts a page if all of the file's do, as chapters may."""
        own = [each.shape for each in self._origins.values() if each.shape.heading == level]
        return own[0]._replace(starts_page=all(e.starts_page for e in own)) if own else None

    def settled(self, paragraph: Paragraph) -> Paragraph:
        """With the setting that its source and its shape give it."""
        origin = self._origins.get(abs(paragraph.source), _NO_ORIGIN)
        shape, own = paragraph.shape, origin.setting
        setting = paragraph.setting._replace(
            base=own.base, start=own.start, is_drop_cap=own.is_drop_cap
        )
        if (shape.heading, shape.style) != (origin.shape.heading, origin.shape.style):
            setting = setting._replace(base=_HEADING if shape.heading else PLAIN)
        if (shape.numbering, shape.depth) != (origin.shape.numbering, origin.shape.depth):
            setting = setting._replace(start=None)
        return paragraph if setting == paragraph.setting else replace(paragraph, setting=setting)

    def of_piece(self, piece: Piece, paragraph: Paragraph) -> QTextCharFormat:
        base, heading = paragraph.setting.base, paragraph.shape.heading
        key = piece[2:], base, heading, self.link_colour
        if (like := self._made.get(key)) is None:
            like = self._made[key] = self._make(piece, piece.look.over(base), heading)
        made = QTextCharFormat(like)
        made.setProperty(_SOURCE, piece.source)
        if piece.object and (picture := piece.object.picture):
            made.clearBackground()
            return show_picture(made, picture, self.pictures.number(picture))
        return made

    def of_paragraph(self, paragraph: Paragraph) -> QTextBlockFormat:
        made, shape = QTextBlockFormat(), paragraph.shape
        made.setProperty(_FLOW, paragraph.flow)
        made.setProperty(_SOURCE, paragraph.source)
        made.setProperty(_KIND, self._heads.number((shape, paragraph.setting, paragraph.ending)))
        if shape.style:
            made.setLeftMargin(4 * _GAP)
            made.setRightMargin(4 * _GAP * (shape.style == QUOTATION))
            made.setTextIndent(-4 * _GAP * (shape.style == REFERENCE))
        if shape.numbering:  # room for its label, which the view paints
            letters = widest_label(shape) * (1.5 if shape.heading else 1)
            depth = 0 if shape.heading else shape.depth
            made.setIndent(max(depth + 1, ceil(letters / _LETTERS_IN_INDENT)))
        elif paragraph.setting.story in NOTE_STORIES.values():
            made.setIndent(1)
        made.setHeadingLevel(shape.heading)
        made.setAlignment(_ALIGNMENTS[shape.align])
        has_picture = any(piece.picture for piece in paragraph.pieces if piece.object)
        made.setLineHeight(100 if has_picture else self.line_spacing, PROPORTIONAL)
        is_label = not (paragraph.flow or paragraph.source)
        made.setTopMargin(
            _GAP * (4 if is_label or shape.starts_page else 2 if shape.heading else 0)
        )
        made.setBottomMargin(_GAP / (3 if shape.listing or paragraph.setting.cells else 1))
        return made

    def piece(self, made: QTextCharFormat, text: str = "") -> Piece:
        return Piece(
            text, made.intProperty(_SOURCE), *self._pieces.values[made.intProperty(_KIND)][2:]
        )

    def placed_pieces(self, block: QTextBlock) -> Iterator[tuple[int, int, Piece]]:
        """With the positions at which each starts and ends."""
        fragments = block.begin()
        while not fragments.atEnd():
            fragment = fragments.fragment()
            start = fragment.position()
            yield (
                start,
                start + fragment.length(),
                self.piece(fragment.charFormat(), fragment.text()),
            )
            fragments += 1

    def without_text(self, block: QTextBlock) -> Paragraph:
        made = block.blockFormat()
        shape, setting, ending = self._heads.values[made.intProperty(_KIND)]
        return Paragraph(
            (), shape, made.intProperty(_FLOW), made.intProperty(_SOURCE), setting, ending
        )

    def paragraph(self, block: QTextBlock) -> Paragraph:
        pieces = joined(piece for _, _, piece in self.placed_pieces(block))
        return replace(self.without_text(block), pieces=pieces)

    def paragraphs_between(
        self, document: QTextDocument, start: int, end: int
    ) -> Iterator[Paragraph]:
        """Cut to these positions. Some of an object is only its text."""
        for block in blocks_between(document, start, end):
            pieces = []
            for first, last, piece in self.placed_pieces(block):
                if first < end and start < last:
                    units = piece.text.encode("utf-16-le")[
                        2 * max(start - first, 0) : 2 * (end - first)
                    ]
                    text = units.decode("utf-16-le", "ignore")
                    pieces.append(
                        Piece(text)
                        if piece.object and text != piece.text
                        else piece._replace(text=text)
                    )
            paragraph = self.without_text(block)
            yield replace(
                paragraph,
                pieces=tuple(pieces),
                ending=() if block.contains(end) else paragraph.ending,
            )

    def _make(self, piece: Piece, shown: Look, heading: int) -> QTextCharFormat:
        made = QTextCharFormat()
        made.setProperty(_KIND, self._pieces.number(piece._replace(text="", source=0)))
        made.setProperty(QTextFormat.Property.FontSizeAdjustment, _HEADING_STEPS[heading])
        made.setFontWeight(QFont.Weight.Bold if shown.bold else QFont.Weight.Normal)
        made.setFontItalic(bool(shown.italic))
        made.setFontUnderline(bool(shown.underline or shown.link))
        made.setFontStrikeOut(bool(shown.strike))
        if shown.script:
            made.setVerticalAlignment(_SCRIPTS[shown.script])
        if shown.link:  # no anchor, so there is nothing that Qt could follow
            made.setForeground(QColor(self.link_colour))
        if shown.link:
            made.setToolTip(as_tool_tip(shown.link))
        if piece.deletion:  # or it would show as a hyphen at the end of a line
            made.setForeground(Qt.GlobalColor.transparent)
        elif piece.object:
            made.setToolTip(f"This is {piece.object.kind}, which is moved or deleted as a whole.")
            made.setBackground(_SHADE)
        return made


def flow_of(block: QTextBlock) -> int:
    return block.blockFormat().intProperty(_FLOW)
