"""Puts a page setup into an OpenDocument text's styles."""

from itertools import count

from lxml import etree

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import Paragraph
from spellgui.documents.formatted.page_setup import (
    AREAS,
    Margins,
    PageSetup,
    RunningLine,
    is_symbol_font,
    running_edge,
)
from spellgui.documents.odt import template
from spellgui.documents.odt.leftovers import OdtLeftovers, list_in_manifest
from spellgui.documents.odt.pages import NAME, SIDES, OdtPages, points
from spellgui.documents.odt.reader import SPAN, STYLE_NAME, OdtReader
from spellgui.documents.odt.template import FO, OFFICE, STYLE, TEXT

# For each element that we add, those that the schema wants after it.
_FOLLOWERS = {
    "styles": "automatic-styles master-styles",
    "automatic-styles": "master-styles",
    "paragraph-properties": "text-properties map",
    "text-properties": "map",
    "page-layout-properties": "header-style footer-style",
    "header-style": "footer-style",
    "header": "*",
    "footer": "footer-left footer-first layer-set",
}
_FONT = (
    FO + "font-family",
    *(
        f"{STYLE}font-{name}"
        for name in ("name", "family-generic", "pitch", "style-name", "charset")
    ),
)
_LINE = (FO + "line-height", STYLE + "line-height-at-least", STYLE + "line-spacing")
_SIZE = FO + "font-size"
_USUAL_LINE = 14  # points


class OdtSetup:
    """The defaults get each value, and whatever would override it in the body loses its own."""

    def __init__(self, reader: OdtReader) -> None:
        self._archive, self._pages = reader.archive, OdtPages(reader)
        if "styles.xml" not in self._archive:
            self._archive.add("styles.xml", template.EMPTY_STYLES)
            list_in_manifest(self._archive, "styles.xml", "text/xml")
        self._common = self._archive.root("styles.xml")
        self._roots, self._leftovers = reader.roots, OdtLeftovers(reader)

    def apply(self, setup: PageSetup) -> None:
        self._archive.touch(self._common)
        self._leftovers.remove()  # a signature no longer holds
        if setup.font:
            self._set_font(setup.font)
        if setup.size:
            self._set_size(setup.size)
        if setup.spacing:
            self._clear(self._used("paragraph", self._pages.body), *_LINE)
            for properties in self._defaults("paragraph"):
                properties.set(FO + "line-height", f"{setup.spacing}%")
        first = self._pages.sections[0]
        lines = {
            area: line
            for area in AREAS
            if (line := getattr(setup, area))
            and not (line.is_empty or self._pages.running_paragraphs(area))
        }
        for master in list(self._pages.masters.values()) or [self._add_master()]:
            layout, margins = self._layout_of(master), self._pages.section_of(master).margins
            for area, line in lines.items():
                self._add_line(master, area, line)
            if setup.paper:
                _set_paper(layout, setup.paper, first.paper or setup.paper)
            if setup.margins or lines:  # a header takes its room from the margin
                _set_margins(layout, master, setup.margins or margins)

    def _set_font(self, font: str) -> None:
        every = (each for root in self._roots for each in root.iterfind("*/*/{*}text-properties"))
        self._clear([e for e in every if not any(is_symbol_font(e.get(n)) for n in _FONT)], *_FONT)
        for properties in self._defaults("text"):
            properties.set(FO + "font-family", f"'{font}'" if " " in font else font)

    def _set_size(self, size: float) -> None:
        """Headings keep theirs, unless that is smaller."""
        body = self._pages.body
        self._clear(self._used("text", [each for each in body if not each.shape.heading]), _SIZE)
        for properties in self._used("text", [each for each in body if each.shape.heading]):
            if 0 < points(properties.get(_SIZE)) < size:
                self._archive.touch(properties)
                properties.set(_SIZE, f"{size:g}pt")
        for properties in self._defaults("text"):
            properties.set(_SIZE, f"{size:g}pt")

    def _add_master(self) -> Element:
        masters = _child(self._common, OFFICE + "master-styles")
        return etree.SubElement(masters, STYLE + "master-page", {NAME: "Standard"})

    def _layout_of(self, master: Element) -> Element:
        layouts = self._pages.layouts
        if (name := master.get(STYLE + "page-layout-name")) not in layouts:
            name = next(each for n in count(1) if (each := f"Page{n}") not in layouts)
            group = _child(self._common, OFFICE + "automatic-styles")
            layouts[name] = etree.SubElement(group, STYLE + "page-layout", {NAME: name})
            master.set(STYLE + "page-layout-name", name)
        return layouts[name]

    def _add_line(self, master: Element, area: str, line: RunningLine) -> None:
        group = _child(self._common, OFFICE + "automatic-styles")
        taken = {each.get(NAME) for each in self._common.iter(STYLE + "style")}
        name = next(each for n in count(1) if (each := f"{area.title()}{n}") not in taken)
        group.append(template.running_style(name, line.align))
        holder = _child(master, STYLE + area)
        holder.clear()  # one that was not displayed
        paragraph = etree.SubElement(holder, TEXT + "p", {STYLE_NAME: name})
        paragraph.text = line.words
        if line.has_number:
            paragraph.append(template.page_number())

    def _used(self, kind: str, paragraphs: list[Paragraph]) -> list[Element]:
        """The properties of one kind, in every style that the paragraphs or their spans have."""
        elements = [self._pages.element(each) for each in paragraphs]
        names = {("paragraph", each.get(STYLE_NAME)) for each in elements}
        names |= {("text", span.get(STYLE_NAME)) for each in elements for span in each.iter(SPAN)}
        styles = (s for name in names for s in self._pages.lineage(self._roots[0], *name))
        return [each for s in styles for each in s.iterchildren(f"{STYLE}{kind}-properties")]

    def _defaults(self, kind: str) -> list[Element]:
        """The properties of all paragraphs, and those of the normal style."""
        group = _child(self._common, OFFICE + "styles")
        family = STYLE + "family"
        own = group.findall(f"{STYLE}default-style[@{family}='paragraph']") or [
            etree.SubElement(group, STYLE + "default-style", {family: "paragraph"})
        ]
        own += group.findall(f"{STYLE}style[@{family}='paragraph'][@{NAME}='Standard']")
        return [_child(each, f"{STYLE}{kind}-properties") for each in own]

    def _clear(self, elements: list[Element], *names: str) -> None:
        for element in elements:
            for name in names:
                if element.attrib.pop(name, ""):
                    self._archive.touch(element)


def _set_paper(layout: Element, paper: tuple[float, float], first: tuple[float, float]) -> None:
    """A page style that lies the other way than the `first` still does."""
    page = _child(layout, STYLE + "page-layout-properties")
    own = [points(page.get(f"{FO}page-{side}")) for side in ("width", "height")]
    is_turned = all(own) and (own[0] > own[1]) != (first[0] > first[1])
    width, height = paper[::-1] if is_turned else paper
    page.set(FO + "page-width", f"{width:g}pt")
    page.set(FO + "page-height", f"{height:g}pt")
    page.set(STYLE + "print-orientation", "landscape" if width > height else "portrait")


def _set_margins(layout: Element, master: Element, margins: Margins) -> None:
    """Ours reach to the body, as Word's do. Those of this format end at a header or a footer."""
    lengths = margins._asdict()
    for area, (outer, inner) in SIDES.items():
        holder = master.find(STYLE + area)
        if holder is not None and holder.get(STYLE + "display") != "false":
            margin, lengths[outer] = lengths[outer], running_edge(lengths[outer])
            own = _child(_child(layout, f"{STYLE}{area}-style"), STYLE + "header-footer-properties")
            own.attrib.pop(template.SVG + "height", "")
            own.set(FO + "min-height", f"{margin - lengths[outer]:g}pt")
            # A footer's text starts at its top, so the space above it is what places it.
            gap = max(margin - lengths[outer] - _USUAL_LINE, 0)
            own.set(f"{FO}margin-{inner}", f"{gap:g}pt")
            own.set(STYLE + "dynamic-spacing", "true")
    page = _child(layout, STYLE + "page-layout-properties")
    page.attrib.pop(FO + "margin", "")
    page.attrib.update({f"{FO}margin-{side}": f"{each:g}pt" for side, each in lengths.items()})


def _child(parent: Element, tag: str) -> Element:
    """It is added if it is missing."""
    if (child := parent.find(tag)) is None:
        followers = [f"{{*}}{name}" for name in _FOLLOWERS.get(tag.partition("}")[2], "").split()]
        after = next(parent.iterchildren(*followers), None) if followers else None
        parent.insert(
            len(parent) if after is None else parent.index(after), child := parent.makeelement(tag)
        )
    return child
