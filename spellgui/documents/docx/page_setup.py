"""Puts a page setup into a Word document's styles and sections."""

from spellgui.documents.docx.leftovers import Leftovers
from spellgui.documents.docx.pages import SINGLE_LINE, TWIPS, DocxPages, section_properties
from spellgui.documents.docx.reader import DocxReader
from spellgui.documents.docx.template import PAGE_NUMBER, escaped
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.model import Paragraph
from spellgui.documents.formatted.page_setup import (
    AREAS,
    Margins,
    PageSetup,
    RunningLine,
    is_symbol_font,
    running_edge,
)
from spellgui.documents.formatted.writer import remove

# For each element that we add, those that the schema wants after it.
_FOLLOWERS = {
    "docDefaults": "latentStyles style",
    "rPrDefault": "pPrDefault",
    "pPr": "rPr tblPr",
    "rFonts": "*",
    "sz": """szCs highlight u effect bdr shd fitText vertAlign rtl cs em lang eastAsianLayout
        specVanish oMath rPrChange""",
    "spacing": """ind contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
        textboxTightWrap outlineLvl divId cnfStyle rPr pPrChange""",
    "pgSz": "pgMar",
    "pgMar": """paperSrc pgBorders lnNumType pgNumType cols formProt vAlign noEndnote titlePg
        textDirection bidi rtlGutter docGrid printerSettings sectPrChange""",
}
_FOLLOWERS["pgSz"] += " " + _FOLLOWERS["pgMar"]
_LATIN = ("ascii", "hAnsi", "asciiTheme", "hAnsiTheme")


class DocxSetup:
    """The defaults get each value, and whatever would override it in the body loses its own."""

    def __init__(self, reader: DocxReader) -> None:
        self._reader, self._parts, self._w = reader, reader.parts, reader.parts.w
        self._pages = DocxPages(reader)
        self._main = reader.archive.root(reader.parts.main)

    def apply(self, setup: PageSetup) -> None:
        self._reader.archive.touch(self._main)
        Leftovers(self._reader).remove()  # a signature no longer holds
        if setup.font:
            self._set_font(setup.font)
        if setup.size:
            self._set_size(round(2 * setup.size))
        if setup.spacing:
            self._set_spacing(round(setup.spacing * SINGLE_LINE / 100))
        self._child(self._main, "body", "sectPr")
        sections = list(section_properties(self._main, self._w))
        for section in sections:
            if setup.paper:
                self._set_paper(section, setup.paper)
            if setup.margins:
                self._set_margins(section, setup.margins)
        for area in AREAS:
            line = getattr(setup, area)
            if line and not line.is_empty and not self._pages.running_paragraphs(area):
                self._add_line(sections, area, line)

    def _set_font(self, font: str) -> None:
        w = self._w
        for root in (*self._reader.part_of, self._parts.to_change("styles")):
            for fonts in list(root.iter(w + "rFonts")):
                if not is_symbol_font(fonts.get(w + "ascii")):
                    self._clear(fonts, *_LATIN)
        for properties in self._defaults("rPr"):
            self._set(self._child(properties, "rFonts"), ascii=font, hAnsi=font)

    def _set_size(self, half_points: int) -> None:
        """Headings keep theirs, unless that is smaller."""
        w, body = self._w, self._pages.body
        for holder in self._holders([each for each in body if not each.shape.heading]):
            for size in list(holder.iter(w + "sz", w + "szCs")):
                self._clear(size, "val")
        for holder in self._holders([each for each in body if each.shape.heading]):
            for size in holder.iter(w + "sz", w + "szCs"):
                self._set(size, val=max(half_points, whole_number(size.get(w + "val"))))
        for properties in self._defaults("rPr"):
            self._set(self._child(properties, "sz"), val=half_points)

    def _set_spacing(self, line: int) -> None:
        for holder in self._holders(self._pages.body):
            for spacing in holder.findall("{*}pPr/{*}spacing"):
                self._clear(spacing, "line", "lineRule")
        for properties in self._defaults("pPr"):
            self._set(self._child(properties, "spacing"), line=line, lineRule="auto")

    def _set_paper(self, section: Element, paper: tuple[float, float]) -> None:
        """A section that lies the other way than the first still does."""
        size, first = self._child(section, "pgSz"), self._pages.sections[0].paper or paper
        own = [whole_number(size.get(self._w + side)) for side in "wh"]
        is_turned = all(own) and (own[0] > own[1]) != (first[0] > first[1])
        width, height = (round(TWIPS * side) for side in (paper[::-1] if is_turned else paper))
        size.attrib.clear()
        self._set(size, w=width, h=height, orient="landscape" if width > height else "portrait")

    def _set_margins(self, section: Element, margins: Margins) -> None:
        edges = {"header": running_edge(margins.top), "footer": running_edge(margins.bottom)}
        lengths = margins._asdict() | edges | {"gutter": 0}
        self._set(
            self._child(section, "pgMar"), **{k: round(TWIPS * v) for k, v in lengths.items()}
        )

    def _add_line(self, sections: list[Element], area: str, line: RunningLine) -> None:
        """The sections after the first take over its header and footer."""
        parts = self._parts
        left, right = ("start", "end") if parts.is_strict else ("left", "right")
        align = {"center": "center", "right": right}.get(line.align, left)
        words = f'<w:r><w:t xml:space="preserve">{escaped(line.words)}</w:t></w:r>'
        paragraph = (
            f'<w:p><w:pPr><w:spacing w:after="0" w:line="{SINGLE_LINE}" w:lineRule="auto"/>'
            f'<w:jc w:val="{align}"/></w:pPr>{words}{PAGE_NUMBER * line.has_number}</w:p>'
        )
        name = parts.add_part(
            area, parts.wrapped({"header": "hdr", "footer": "ftr"}[area], paragraph)
        )
        references = (
            r for each in sections for r in each.iterchildren(f"{self._w}{area}Reference")
        )
        remove(each for each in references if each.get(self._w + "type") == "default")
        sections[0].insert(0, parts.parse(f'<w:{area}Reference w:type="default" r:id="{name}"/>'))

    def _holders(self, paragraphs: list[Paragraph]) -> list[Element]:
        """The paragraphs' elements, and every style that they, their runs or their tables have."""
        w, elements = self._w, [self._pages.element(each) for each in paragraphs]
        tables = {table for each in elements for table in each.iterancestors(w + "tbl")}
        names = {
            *map(self._pages.style_of, elements),
            *(style.get(w + "val") for each in elements for style in each.iter(w + "rStyle")),
            *(self._parts.value(table, "tblPr", "tblStyle") for table in tables),
        }
        return elements + [style for name in names for style in self._reader.styles.lineage(name)]

    def _defaults(self, tag: str) -> list[Element]:
        """The document's own, and those of its normal style."""
        styles = self._reader.styles
        own = self._child(self._parts.to_change("styles"), "docDefaults", f"{tag}Default")
        return [self._child(each, tag) for each in (own, *styles.lineage(styles.default))]

    def _child(self, parent: Element, *path: str) -> Element:
        """What is missing on the way is added."""
        for tag in path:
            if (child := parent.find(self._w + tag)) is None:
                followers = [self._w + name for name in _FOLLOWERS.get(tag, "").split()]
                after = next(parent.iterchildren(*followers), None) if followers else None
                place = len(parent) if after is None else parent.index(after)
                parent.insert(place, child := parent.makeelement(self._w + tag))
            parent = child
        return parent

    def _set(self, element: Element, **values: object) -> None:
        element.attrib.update({self._w + name: str(value) for name, value in values.items()})

    def _clear(self, element: Element, *names: str) -> None:
        self._reader.archive.touch(element)
        for name in names:
            element.attrib.pop(self._w + name, "")
        if not element.attrib:
            remove([element])
