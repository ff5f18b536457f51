"""The fonts, spacing and sections of a Word document."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from spellgui.documents.docx.numbering import list_style
from spellgui.documents.docx.reader import DocxReader
from spellgui.documents.docx.styles import OFF
from spellgui.documents.formatted import pages
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.model import Cell, Paragraph
from spellgui.documents.formatted.origins import Chain
from spellgui.documents.formatted.page_setup import AREAS, Margins
from spellgui.documents.formatted.pages import Face, Grid, Measures, PageReader, Section

TWIPS = 20  # in a point
SINGLE_LINE = 240
_LENGTH = re.compile(r"(-?\d{1,6}(?:\.\d*)?)(|cm|mm|in|pt|pc|pi)")
_POINTS = {"": 1 / TWIPS, "cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1, "pc": 12, "pi": 12}
_COLOUR = re.compile("[0-9A-Fa-f]{6}")
_TABS = {"center": "center", "right": "right", "end": "right", "decimal": "right"}
_DRAWN = "[not(@w:val='nil' or @w:val='none')]"
_UNREPRODUCED = {
    pages.COLUMNS: ".//w:cols[@w:num > 1]",
    pages.FLOATING: ".//*[local-name()='anchor'][.//*[local-name()='blip']] | .//w:framePr",
    pages.DECORATION: f".//w:pBdr/*{_DRAWN} | .//w:pgBorders/*{_DRAWN} | .//w:background"
    " | .//w:pPr/w:shd[@w:fill != 'auto' and @w:fill != 'FFFFFF']",
    pages.LINE_NUMBERS: ".//w:lnNumType[@w:countBy > 0]",
    pages.LEADERS: ".//w:tabs/w:tab[@w:leader != 'none' and @w:val != 'clear']"
    " | .//w:ptab[@w:leader != 'none']",
    pages.HEADING_ROWS: ".//w:tblHeader[not(@w:val='0' or @w:val='false' or @w:val='off')]",
}
_OTHER_NAMES = {"left": "start", "right": "end"}

# By a property's tag, its attributes. All without their namespace.
_Properties = dict[str, dict[str, str]]


class DocxPages(PageReader):
    def __init__(self, reader: DocxReader) -> None:
        super().__init__(reader)
        self._reader, self._parts, self._styles = reader, reader.parts, reader.styles
        self._w = w = reader.parts.w
        self._defaults = self._parts.children("styles", "docDefaults")
        self._inherited: dict[object, _Properties] = {}
        for stop in self._parts.children("settings", "defaultTabStop"):
            self.default_tab = _points(stop.get(w + "val")) or self.default_tab
        themes = map(self.archive.root, self._parts.of_kind("theme"))
        self._theme_fonts = {
            kind: latin.get("typeface", "")
            for theme in themes
            for kind in ("major", "minor")
            for latin in theme.iterfind(f".//{{*}}{kind}Font/{{*}}latin")
        }

    def measures(self, paragraph: Paragraph) -> Measures:
        element, shape = self.element(paragraph), paragraph.shape
        own = element.findall(self._w + "pPr")
        level = self._styles.numbering.indents(shape.numbering, shape.depth)
        found = self._merged([*level, *own], self._from_styles("pPr", element))
        space, indent = found.get("spacing", {}), found.get("ind", {})
        rule, line = space.get("lineRule", "auto"), _points(space.get("line"))
        tabs = found.get("tabs", {})
        return Measures(
            before=_points(space.get("before")),
            after=_points(space.get("after")),
            left=_points(indent.get("left", indent.get("start"))),
            right=_points(indent.get("right", indent.get("end"))),
            first=_points(indent.get("firstLine")) - _points(indent.get("hanging")),
            spacing=round(100 * TWIPS * line / SINGLE_LINE) if rule == "auto" and line else 100,
            exact=line * (rule == "exact"),
            least=line * (rule == "atLeast"),
            tabs=tuple(
                (_points(place), _TABS.get(kind, "left"))
                for place, kind in tabs.items()
                if kind not in ("clear", "bar")
            ),
            keeps_with_next=_is_on(found, "keepNext"),
            keeps_lines=_is_on(found, "keepLines"),
            avoids_widows="widowControl" not in found or _is_on(found, "widowControl"),
            starts_page=_is_on(found, "pageBreakBefore"),
            is_mirrored=_is_on(found, "bidi"),
            kin=self.style_of(element) * _is_on(found, "contextualSpacing"),
        )

    def section(self, paragraph: Paragraph) -> Section:
        return self._sections[self.element(paragraph)]

    def grid(self, paragraph: Paragraph, depth: int) -> Grid:
        w = self._w
        table = list(self.element(paragraph).iterancestors(w + "tbl"))[-1 - depth]
        styles = self._styles.lineage(self._parts.value(table, "tblPr", "tblStyle"))
        borders = f"(w:tblPr/w:tblBorders | w:tr/w:tc/w:tcPr/w:tcBorders)/*{_DRAWN}"
        return Grid(
            tuple(_points(each.get(w + "w")) for each in table.iterfind("{*}tblGrid/{*}gridCol")),
            any(self._has(each, borders) for each in (table, *styles)),
            shades={
                (number, place): _colour(shade.get(w + "fill"))
                for number, row in enumerate(table.iterchildren(w + "tr"))
                for place, cell in enumerate(row.iterchildren(w + "tc"))
                for shade in cell.iterfind("{*}tcPr/{*}shd")
            },
        )

    def unreproduced(self) -> list[str]:
        used = {self.style_of(self.element(each)) for each in self.paragraphs}
        styles = [style for name in used for style in self._styles.lineage(name)]
        places = [*self._reader.part_of, *styles]
        found = [n for n, path in _UNREPRODUCED.items() if any(self._has(e, path) for e in places)]
        return found + [pages.SOME_BORDERS] * self._has_some_borders()

    def _is_ruled(self, element: Element, cell: Cell, side: str) -> bool:
        table, (rows, columns) = next(element.iterancestors(self._w + "tbl")), cell.size
        outer = cell.row == 0, cell.row + 1 == rows, cell.column == 0
        is_outer = (*outer, cell.column + cell.span == columns)[pages.SIDES.index(side)]
        names = side, _OTHER_NAMES.get(side, side)
        inner = ("insideV" if side in _OTHER_NAMES else "insideH",)
        styles = self._styles.lineage(self._parts.value(table, "tblPr", "tblStyle"))
        values = [self._parts.value(element, "tcPr", "tcBorders", name) for name in names] + [
            self._parts.value(each, "tblPr", "tblBorders", name)
            for each in (table, *styles)
            for name in (names if is_outer else inner)
        ]
        return next(filter(None, values), "nil") not in ("nil", "none")

    def style_of(self, paragraph: Element) -> str:
        name = self._parts.value(paragraph, "pPr", "pStyle")
        return name if name and name in self._styles.by_id else self._styles.default

    def _face(self, paragraph: Element, chain: Chain | None) -> Face:
        w = self._w
        holders = paragraph.findall(w + "pPr") if chain is None else chain[-1:]
        own = [each for holder in holders for each in holder.iterchildren(w + "rPr")]
        style = self._parts.value(own[0], "rStyle") if own else None
        found = self._merged(own, self._from_styles("rPr", paragraph, style))
        fonts = found.get("rFonts", {})
        size, colour, marker = (found.get(t, {}).get("val") for t in ("sz", "color", "highlight"))
        return Face(
            self._theme_fonts.get(fonts.get("asciiTheme", "")[:5])
            or fonts.get("ascii", "Times New Roman"),
            whole_number(size) / 2 or _points(size) or 10,
            _colour(colour),
            marker if marker and marker != "none" else _colour(found.get("shd", {}).get("fill")),
            "all" if _is_on(found, "caps") else "small" * _is_on(found, "smallCaps"),
        )

    def _from_styles(self, tag: str, paragraph: Element, of_run: str | None = None) -> _Properties:
        table = next(paragraph.iterancestors(self._w + "tbl"), None)
        names = self._parts.value(table, "tblPr", "tblStyle"), self.style_of(paragraph), of_run
        if (key := (tag, *names)) not in self._inherited:
            styles = [each for name in names for each in [*self._styles.lineage(name)][::-1]]
            layers = [each for default in self._defaults for each in default.iter(self._w + tag)]
            layers += [each for style in styles for each in style.iterchildren(self._w + tag)]
            self._inherited[key] = self._merged(layers, {})
        return self._inherited[key]

    def _merged(self, layers: Iterable[Element], base: _Properties) -> _Properties:
        """Later layers override earlier ones, attribute by attribute."""
        found, w = dict(base), self._w
        for child in (child for layer in layers for child in layer.iterchildren(w + "*")):
            tag = self._reader.name(child)
            own = {key.removeprefix(w): value for key, value in child.items()}
            if tag == "tabs":
                own = {tab.get(w + "pos", ""): tab.get(w + "val", "") for tab in child}
            elif "ascii" in own:
                own = {"asciiTheme": ""} | own
            elif "firstLine" in own or "hanging" in own:
                own = {"hanging": ""} | own | ({"firstLine": ""} if "hanging" in own else {})
            found[tag] = found.get(tag, {}) | own if own else {}
        return found

    @cached_property
    def _sections(self) -> dict[Element, Section]:
        """A section's properties stand at its end."""
        w, body = self._w, self.archive.root(self._parts.main).findall(self._w + "body")[0]
        found: dict[Element, Section] = {}
        held: dict[tuple[str, str], Element] = {}
        waiting: list[Element] = []
        for block in body:
            waiting += [block, *block.iterdescendants(w + "p", w + "altChunk")]
            for properties in section_properties(block, w):
                found |= dict.fromkeys(waiting, self._section(properties, held))
                waiting = []
        return found | dict.fromkeys(waiting, self._section(body.makeelement("none"), held))

    def _section(self, properties: Element, held: dict[tuple[str, str], Element]) -> Section:
        """`held` has the headers and footers so far, which go on unless a section has its own."""
        w, found = self._w, self._merged([properties], {})
        links = self._parts.links(self._parts.main)
        for area in AREAS:
            for each in properties.iterchildren(f"{w}{area}Reference"):
                link = links.get(each.get(f"{{{self._parts.relation}}}id", ""))
                if link and link.part in self.archive:
                    held[area, each.get(w + "type", pages.USUAL)] = self.archive.root(link.part)
        settings = self._merged(map(self.archive.root, self._parts.of_kind("settings")), {})
        kinds = {
            pages.USUAL: True,
            pages.FIRST: _is_on(found, "titlePg"),
            pages.EVEN: _is_on(settings, "evenAndOddHeaders"),
        }
        size, margin, numbers = (found.get(tag, {}) for tag in ("pgSz", "pgMar", "pgNumType"))
        width, height = _points(size.get("w")), _points(size.get("h"))
        return Section(
            (width, height) if width > 0 and height > 0 else None,
            Margins(*(abs(_points(margin.get(side, "1in"))) for side in Margins._fields)),
            (_points(margin.get("header", "720")), _points(margin.get("footer", "720"))),
            running={(a, k): held.get((a, k)) for a in AREAS for k in kinds if kinds[k]},
            first_number=whole_number(numbers["start"]) if "start" in numbers else None,
            numerals=list_style(numbers.get("fmt")),
            starts_page=found.get("type", {}).get("val") != "continuous",
        )

    def _has(self, element: Element, path: str) -> bool:
        return bool(element.xpath(f"boolean({path})", namespaces={"w": self._w[1:-1]}))


def section_properties(parent: Element, w: str) -> Iterator[Element]:
    """Not those that a tracked change remembers."""
    for each in parent.iter(w + "sectPr"):
        if next(each.iterancestors(w + "sectPrChange"), None) is None:
            yield each


def _is_on(found: _Properties, tag: str) -> bool:
    return tag in found and found[tag].get("val") not in OFF


def _points(length: str | None) -> float:
    found = _LENGTH.fullmatch(length or "")
    return round(float(found[1]) * _POINTS[found[2]], 2) if found else 0


def _colour(value: str | None) -> str:
    return f"#{value}" if value and _COLOUR.fullmatch(value) else ""
