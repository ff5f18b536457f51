"""The fonts, spacing and page styles of an OpenDocument text."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from itertools import islice

from spellgui.documents.formatted import pages
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.model import Cell, Paragraph
from spellgui.documents.formatted.origins import Chain
from spellgui.documents.formatted.page_setup import AREAS, Margins
from spellgui.documents.formatted.pages import Face, Grid, Measures, PageReader, Section
from spellgui.documents.odt.reader import SPAN, STYLE_NAME, OdtReader
from spellgui.documents.odt.styles import OUTLINE
from spellgui.documents.odt.template import DRAW, FO, OFFICE, STYLE, SVG, TABLE, TEXT

NAME = STYLE + "name"
SIDES = {"header": ("top", "bottom"), "footer": ("bottom", "top")}  # to the edge, and to the body
_LENGTH = re.compile(r"(-?\d{0,6}\.?\d{1,12})(cm|mm|in|pt|pc|px|%)")
_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1, "pc": 12, "px": 0.75}
_KINDS = {"": pages.USUAL, "-left": pages.EVEN, "-first": pages.FIRST}
_USUAL_MARGIN = "2cm"
_LINK_COLOUR = "#000080"
_LARGER_SPACE = re.compile(rb'"AddParaTableSpacing"[^<>]*>false<')
_SPACED_CELLS = re.compile(rb'"AddParaLineSpacingToTableCells"[^<>]*>true<')
_MOST_COLUMNS = 64

# Attributes, by their names without the namespace.
_Properties = dict[str, str]


class OdtPages(PageReader):
    def __init__(self, reader: OdtReader) -> None:
        super().__init__(reader)
        self._reader, common = reader, reader.roots[-1]
        settings = self.archive.read("settings.xml") if "settings.xml" in self.archive else b""
        self.adds_spaces = not _LARGER_SPACE.search(settings)
        self.spaces_last_line_of_cell = bool(_SPACED_CELLS.search(settings))
        self._known: dict[object, _Properties] = {}
        self._fonts = {
            face.get(NAME): face.get(SVG + "font-family", "")
            for root in reader.roots
            for face in root.iterfind("{*}font-face-decls/{*}font-face")
        }
        self.masters = {each.get(NAME): each for each in common.iter(STYLE + "master-page")}
        self.layouts = {each.get(NAME): each for each in common.iter(STYLE + "page-layout")}
        stop = self._properties(common, "paragraph", None, "paragraph").get("tab-stop-distance")
        self.default_tab = points(stop) or points("2cm")

    def measures(self, paragraph: Paragraph) -> Measures:
        element = self.element(paragraph)
        name = element.get(STYLE_NAME)
        own = self._properties(element, "paragraph", name, "paragraph")
        indents = self._list_indents(paragraph)
        found = indents | own if indents and self._indents_itself(element) else own | indents
        height, left = found.get("line-height", ""), _margin(found, "left")
        lineage = self.lineage(element, "paragraph", name)
        stops = next((t for s in lineage for t in s.iterfind("*/{*}tab-stops")), ())
        named = (s.get(NAME, "") for s in lineage if _parent_tag(s) == OFFICE + "styles")
        return Measures(
            before=_margin(found, "top"),
            after=_margin(found, "bottom"),
            left=left,
            right=_margin(found, "right"),
            first=points(found.get("text-indent")),
            spacing=round(points(height, 100)) if height.endswith("%") else 100,
            exact=points(height),
            least=points(found.get("line-height-at-least")),
            tabs=tuple(
                (left + points(stop.get(STYLE + "position")), stop.get(STYLE + "type", "left"))
                for stop in stops
            ),
            keeps_with_next=found.get("keep-with-next") == "always",
            keeps_lines=found.get("keep-together") == "always",
            avoids_widows=whole_number(found.get("widows")) > 1,
            starts_page=found.get("break-before") == "page" or self._follows_break(element),
            kin=next(named, "") * (found.get("contextual-spacing") == "true"),
        )

    def section(self, paragraph: Paragraph) -> Section:
        return self._sections[paragraph.source]

    def grid(self, paragraph: Paragraph, depth: int) -> Grid:
        table = list(self.element(paragraph).iterancestors(TABLE + "table"))[-1 - depth]

        def own(tag: str) -> list[Element]:
            every = table.iter(TABLE + tag)
            return [e for e in every if next(e.iterancestors(TABLE + "table")) is table]

        def properties(element: Element, kind: str) -> _Properties:
            return self._properties(element, kind, element.get(TABLE + "style-name"), kind)

        widths = (
            points(properties(column, "table-column").get("column-width"))
            for column in own("table-column")
            for _ in range(whole_number(column.get(TABLE + "number-columns-repeated"), 1))
        )
        cells = {
            (number, place): properties(cell, "table-cell")
            for number, row in enumerate(own("table-row"))
            for place, cell in enumerate(row.iterchildren(TABLE + "table-cell"))
        }
        first = cells.get((0, 0), {})
        across, down = (first.get(f"padding-{s}", first.get("padding")) for s in ("left", "top"))
        return Grid(
            tuple(islice(widths, _MOST_COLUMNS)),
            any(map(_has_border, cells.values())),
            (points(across), points(down)),
            {place: _colour(each.get("background-color")) for place, each in cells.items()},
        )

    def unreproduced(self) -> list[str]:
        roots, elements = self._reader.roots, map(self.element, self.paragraphs)
        used = [self._properties(e, "paragraph", e.get(STYLE_NAME), "paragraph") for e in elements]
        used += [_merged(each.iterchildren("{*}*")) for each in self.layouts.values()]
        columns = (each for root in roots for each in root.iter(STYLE + "columns"))
        frames = (image.getparent() for root in roots for image in root.iter(DRAW + "image"))
        numbers = roots[-1].iter(TEXT + "linenumbering-configuration")
        named = {e.get(STYLE_NAME): e for e in map(self.element, self.paragraphs)}
        styles = (s for name, e in named.items() for s in self.lineage(e, "paragraph", name))
        tabs = (each for style in styles for each in style.iter(STYLE + "tab-stop"))
        has = {
            pages.COLUMNS: any(whole_number(e.get(FO + "column-count")) > 1 for e in columns),
            pages.FLOATING: any(
                each is not None and each.get(TEXT + "anchor-type") != "as-char" for each in frames
            ),
            pages.DECORATION: any(
                _has_border(each) or _colour(each.get("background-color")) for each in used
            ),
            pages.LINE_NUMBERS: any(each.get(TEXT + "number-lines") != "false" for each in numbers),
            pages.LEADERS: any(each.get(STYLE + "leader-style", "none") != "none" for each in tabs),
            pages.HEADING_ROWS: next(roots[0].iter(TABLE + "table-header-rows"), None) is not None,
            pages.SOME_BORDERS: self._has_some_borders(),
        }
        return [name for name in has if has[name]]

    def _is_ruled(self, element: Element, cell: Cell, side: str) -> bool:
        name = element.get(TABLE + "style-name")
        found = self._properties(element, "table-cell", name, "table-cell")
        return found.get(f"border-{side}", found.get("border", "none")) != "none"

    def lineage(self, place: Element, family: str, name: str | None) -> list[Element]:
        """From the style itself up to the family's default, which spans do not have."""
        styles = self._reader.styles_at(place)
        return [*styles.lineage(family, name or None), *styles.lineage(family, "")]

    def _face(self, paragraph: Element, chain: Chain | None) -> Face:
        spans = [each.get(STYLE_NAME) for each in chain or () if each.tag == SPAN]
        name = paragraph.get(STYLE_NAME)
        key = paragraph.getroottree().getroot(), name, *spans
        if key not in self._known:
            styles = self.lineage(paragraph, "paragraph", name)[::-1]
            styles += [s for span in spans for s in self.lineage(paragraph, "text", span)[::-1]]
            self._known[key] = _merged(e for s in styles for e in s.iterfind("{*}text-properties"))
        found = self._known[key]
        font = self._fonts.get(found.get("font-name")) or found.get("font-name")
        is_link = any(each.tag == TEXT + "a" for each in chain or ())
        is_small = found.get("font-variant") == "small-caps"
        return Face(
            (font or found.get("font-family", "Times New Roman")).partition(",")[0].strip("'\""),
            points(found.get("font-size")) or 12,
            _colour(found.get("color", _LINK_COLOUR * is_link)),
            _colour(found.get("background-color")),
            "all" if found.get("text-transform") == "uppercase" else "small" * is_small,
        )

    def _properties(self, place: Element, family: str, name: str | None, kind: str) -> _Properties:
        if (key := (kind, place.getroottree().getroot(), name)) not in self._known:
            styles = reversed(self.lineage(place, family, name))
            tag = f"{STYLE}{kind}-properties"
            self._known[key] = _merged(each for s in styles for each in s.iterchildren(tag))
        return self._known[key]

    def _indents_itself(self, element: Element) -> bool:
        """A list's indents hold over those that a paragraph only inherits."""
        own = self.lineage(element, "paragraph", element.get(STYLE_NAME))[:1]
        return any("margin-left" in _merged(style) for style in own)

    def _list_indents(self, paragraph: Paragraph) -> _Properties:
        if (numbering := paragraph.shape.numbering) is None:
            return {}
        styles: Iterable[Element] = self._reader.roots[-1].iter(TEXT + "outline-style")
        if numbering.name != OUTLINE:
            styles = self.lineage(self.element(paragraph), "list", numbering.name)
        path = f"*[@{TEXT}level='{paragraph.shape.depth + 1}']/{{*}}list-level-properties"
        found = _merged(e for s in styles for own in s.iterfind(path) for e in own.iter("{*}*"))
        label = points(found.get("min-label-width"))  # the older way to say it
        left = points(found.get("space-before")) + label
        return {
            "margin-left": found.get("margin-left", f"{left:f}pt"),
            "text-indent": found.get("text-indent", f"{-label:f}pt"),
        }

    def _follows_break(self, element: Element) -> bool:
        above = islice(element.itersiblings(TEXT + "p", TEXT + "h", preceding=True), 1)
        found = (self._properties(e, "paragraph", e.get(STYLE_NAME), "paragraph") for e in above)
        return any(each.get("break-after") == "page" for each in found)

    @cached_property
    def _sections(self) -> dict[int, Section]:
        """A paragraph whose style names a page style starts a section."""
        usual = self.masters.get("Standard", next(iter(self.masters.values()), None))
        found, section = {}, self.section_of(usual)
        for paragraph in self.body:
            element = self.element(paragraph)
            name = element.get(STYLE_NAME)
            own = self.lineage(element, "paragraph", name)[:1]
            master = self.masters.get(own[0].get(STYLE + "master-page-name", "")) if own else None
            if master is not None and not paragraph.setting.cells:
                start = self._properties(element, "paragraph", name, "paragraph").get("page-number")
                section = replace(self.section_of(master), first_number=whole_number(start) or None)
            found[paragraph.source] = section
        return found

    def section_of(self, master: Element | None) -> Section:
        """A page style that another one follows gives only the first page's header and footer."""
        if master is None:
            return Section(margins=Margins(*[points(_USUAL_MARGIN)] * 4))
        first, master = master, self.masters.get(master.get(STYLE + "next-style-name", ""), master)
        running = {
            (area, kind): None if holder.get(STYLE + "display") == "false" else holder
            for area in AREAS
            for ending, kind in _KINDS.items()
            for holder in master.iterchildren(f"{{*}}{area}{ending}")
            if not ending or holder.get(STYLE + "display") != "false"
        }
        if first is not master:
            running |= {(area, pages.FIRST): first.find(STYLE + area) for area in AREAS}
        layout = self.layouts.get(master.get(STYLE + "page-layout-name"), master)
        page = {"margin": _USUAL_MARGIN} | _merged(layout.iterfind("{*}page-layout-properties"))
        margins = {side: _margin(page, side) for side in Margins._fields}
        edges, gaps = (margins["top"], margins["bottom"]), []
        for area, (outer, inner) in SIDES.items():
            own = _merged(layout.iterfind(f"{{*}}{area}-style/*"))
            gaps.append(_margin(own, inner) * (own.get("dynamic-spacing") != "true"))
            if running.get((area, pages.USUAL)) is not None:
                margins[outer] += points(own.get("height", own.get("min-height")))
        width, height = points(page.get("page-width")), points(page.get("page-height"))
        paper = (width, height) if width > 0 and height > 0 else None
        numerals = page.get("num-format") or "1"
        return Section(
            paper, Margins(**margins), edges, (gaps[0], gaps[1]), running, None, numerals
        )


def points(length: str | None, whole: float = 0) -> float:
    """A percentage is of `whole`."""
    found = _LENGTH.fullmatch(length or "")
    return round(float(found[1]) * _POINTS.get(found[2], whole / 100), 2) if found else 0


def _merged(layers: Iterable[Element]) -> _Properties:
    """Later layers override earlier ones, also where they say the same in other words."""
    found: _Properties = {}
    for layer in layers:
        own = {key.rpartition("}")[2]: value for key, value in layer.items()}
        if "font-family" in own:
            found.pop("font-name", "")
        if "line-height" in own or "line-height-at-least" in own:
            own = {"line-height": "", "line-height-at-least": ""} | own
        if own.get("font-size", "").endswith("%"):
            own["font-size"] = f"{points(own['font-size'], points(found.get('font-size')) or 12)}pt"
        found |= own
    return found


def _margin(found: _Properties, side: str) -> float:
    return points(found.get(f"margin-{side}", found.get("margin")))


def _has_border(found: _Properties) -> bool:
    return any(key.startswith("border") and value != "none" for key, value in found.items())


def _colour(value: str | None) -> str:
    return value if value and value.startswith("#") and value.lower() != "#ffffff" else ""


def _parent_tag(element: Element) -> object:
    return next(element.iterancestors()).tag
