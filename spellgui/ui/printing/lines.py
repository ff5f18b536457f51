"""Has Qt break one paragraph into lines, in fonts that are measured for paper."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import accumulate
from struct import unpack
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QPainter,
    QRawFont,
    QTextCharFormat,
    QTextLayout,
    QTextOption,
)

from spellgui.documents.formatted.model import Look, Picture
from spellgui.documents.formatted.pages import Face, Measures
from spellgui.text.utf16 import unit_length
from spellgui.ui.printing.markdown_html import SAFE_LINK
from spellgui.ui.printing.printout import for_paper

_FINE = 20  # pixels in a point, since a font's size is a whole number of them
_LARGEST_SIZE = 500
_SCRIPT_SIZE = 0.58 / (2 / 3)  # a word processor's, over that which Qt gives
_BLANK = "\u00a0"  # is stretched to keep a picture's place
_AROUND_PICTURE = f"\u200b{_BLANK}\u200b"  # a line may end on either side
_Tab, _Side = QTextOption.TabType, Qt.AlignmentFlag
_TABS = {"center": _Tab.CenterTab, "right": _Tab.RightTab}
_SIDES = {"center": _Side.AlignHCenter, "right": _Side.AlignRight, "justify": _Side.AlignJustify}
_SCRIPTS = {
    1: QTextCharFormat.VerticalAlignment.AlignSuperScript,
    -1: QTextCharFormat.VerticalAlignment.AlignSubScript,
}
_CAPITALS = {"all": QFont.Capitalization.AllUppercase, "small": QFont.Capitalization.SmallCaps}
# Free fonts that were drawn to the same measures as one that many computers lack.
_STAND_INS = {
    "Times New Roman": ("Liberation Serif", "Tinos"),
    "Arial": ("Liberation Sans", "Arimo"),
    "Courier New": ("Liberation Mono", "Cousine"),
    "Calibri": ("Carlito",),
    "Cambria": ("Caladea",),
}


class Run(NamedTuple):
    text: str
    face: Face
    look: Look
    key: int = 0  # of its object
    picture: Picture | None = None
    anchor: int = 0  # by which the links within a PDF know its place


class Line(NamedTuple):
    """In points. `text_height` is without its pictures."""

    draw: Callable[[QPainter], None]  # from the margin, on the baseline
    ascent: float
    descent: float
    text_height: float
    objects: list[tuple[float, Run]]  # each with its distance from the margin


class Letters:
    """Qt's format for each kind of run, with the ascent and descent of its font."""

    def __init__(self, bookmarks: Mapping[str, int]) -> None:
        self._bookmarks = bookmarks
        self.missing: set[str] = set()  # fonts that have no stand-in either
        self._made: dict[tuple[Face, Look], tuple[QTextCharFormat, float, float]] = {}

    def of(self, run: Run) -> tuple[QTextCharFormat, float, float]:
        if (key := (run.face, run.look)) not in self._made:
            self._made[key] = self._make(*key)
        made, ascent, descent = self._made[key]
        if run.picture:
            made = QTextCharFormat(made)
            blank = QFontMetricsF(made.font()).horizontalAdvance(_BLANK)
            made.setFontLetterSpacing(100 * _FINE * run.picture.width / max(blank, 1))
        if run.anchor:
            made = QTextCharFormat(made)
            made.setAnchorNames([str(run.anchor)])
        return made, ascent, descent

    def _make(self, face: Face, look: Look) -> tuple[QTextCharFormat, float, float]:
        families = [face.font, *_STAND_INS.get(face.font, ())]
        font, size = for_paper(QFont(families)), _FINE * min(max(face.size, 1), _LARGEST_SIZE)
        font.setPixelSize(round(size))
        font.setBold(bool(look.bold))
        font.setItalic(bool(look.italic))
        font.setUnderline(bool(look.underline))
        font.setStrikeOut(bool(look.strike))
        font.setCapitalization(_CAPITALS.get(face.capitals, QFont.Capitalization.MixedCase))
        if QFontInfo(font).family().lower() not in map(str.lower, families):
            self.missing.add(face.font)
        heights, made = _heights(font), QTextCharFormat()
        if look.script:
            font.setPixelSize(round(size * _SCRIPT_SIZE))
            made.setVerticalAlignment(_SCRIPTS[look.script])
            made.setSuperScriptBaseline(45)
        made.setFont(font)
        made.setForeground(QColor(face.colour or "black"))
        if QColor.isValidColorName(face.background):
            made.setBackground(QColor(face.background))
        if look.link and SAFE_LINK.match(look.link):
            made.setAnchor(True)
            made.setAnchorHref(look.link)
        elif look.link and look.link in self._bookmarks:
            made.setAnchor(True)
            made.setAnchorHref(f"#{self._bookmarks[look.link]}")
        return made, *heights


def broken_into_lines(
    runs: Sequence[Run], measures: Measures, align: str, width: float, tab: float, letters: Letters
) -> list[Line]:
    """`width` is between the paragraph's indents, and `tab` between the default tab stops."""
    texts = [_AROUND_PICTURE if run.picture else run.text for run in runs]
    starts = list(accumulate(map(unit_length, texts), initial=0))
    formats = [letters.of(run) for run in runs]
    layout = QTextLayout("".join(texts), letters.of(runs[0]._replace(picture=None))[0].font())
    layout.setFormats(
        [
            _range(start + bool(run.picture), 1 if run.picture else end - start, made[0])
            for run, made, start, end in zip(runs, formats, starts, starts[1:], strict=False)
        ]
    )
    # The first line has its own indent, and so its own distance to each tab stop.
    lefts = measures.left + measures.first, measures.left
    options = [_option(measures, align, tab, left) for left in lefts]
    layout.setTextOption(options[0])
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(_FINE * (width - measures.first * (line.lineNumber() == 0)))
        layout.setTextOption(options[1])
    layout.endLayout()
    lines = []
    for number in range(layout.lineCount()):
        line, left, option = layout.lineAt(number), lefts[number > 0], options[number > 0]
        left = measures.right if measures.is_mirrored else left
        layout.setTextOption(option)
        start, end = line.textStart(), line.textStart() + line.textLength()
        first = min(bisect_right(starts, start), len(runs)) - 1
        own = range(first, max(bisect_left(starts, end), first + 1))
        ascent, descent = max(formats[n][1] for n in own), max(formats[n][2] for n in own)
        objects = [
            (left + line.cursorToX(place)[0] / _FINE, runs[n])  # type: ignore[index, unused-ignore]
            for n in own
            if runs[n].key and start <= (place := starts[n] + bool(runs[n].picture)) < end
        ]
        tallest = max([ascent, *(run.picture.height for _, run in objects if run.picture)])
        has_text = not all(runs[n].picture for n in own)
        draw = partial(_draw, layout, number, option, left)
        lines.append(Line(draw, tallest, descent * has_text, ascent + descent, objects))
    return lines


def _draw(
    layout: QTextLayout, number: int, option: QTextOption, left: float, painter: QPainter
) -> None:
    layout.setTextOption(option)
    line = layout.lineAt(number)
    painter.scale(1 / _FINE, 1 / _FINE)
    line.draw(painter, QPointF(_FINE * left, -line.ascent()))


def _heights(font: QFont) -> tuple[float, float]:
    """Above and below the baseline. Qt's metrics leave out the gap that a font asks for."""
    raw, metrics = QRawFont.fromFont(font), QFontMetricsF(font)
    ascent, descent, table = metrics.ascent(), metrics.descent(), raw.fontTable("hhea").data()
    if len(table) >= 10:
        up, down, gap = (
            n * font.pixelSize() / raw.unitsPerEm() for n in unpack(">3h", table[4:10])
        )
        ascent, descent = up + gap, -down
    return ascent / _FINE, descent / _FINE


def _option(measures: Measures, align: str, tab: float, start: float) -> QTextOption:
    """For a line that has this `start`, from which Qt counts its tab stops."""
    option = QTextOption(_SIDES.get(align, _Side.AlignLeft))
    if measures.is_mirrored:  # Qt then swaps left and right
        option.setTextDirection(Qt.LayoutDirection.RightToLeft)
    option.setUseDesignMetrics(True)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setTabStopDistance(_FINE * tab)
    stops = sorted([*measures.tabs, *[(measures.left, "left")] * (measures.first < 0)])
    option.setTabs(
        [
            QTextOption.Tab(_FINE * (x - start), _TABS.get(k, _Tab.LeftTab))
            for x, k in stops
            if x > start
        ]
    )
    return option


def _range(start: int, length: int, made: QTextCharFormat) -> QTextLayout.FormatRange:
    span = QTextLayout.FormatRange()
    span.start, span.length, span.format = start, length, made  # type: ignore[attr-defined, unused-ignore]
    return span
