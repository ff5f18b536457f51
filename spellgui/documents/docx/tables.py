"""The XML of a Word document's tables."""

from copy import deepcopy

from lxml import etree

from spellgui.documents.docx.parts import Parts
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.table_writer import TableWriter

_USUAL_WIDTH = 9_000  # twentieths of a point
_NOT_SHARED = ("gridSpan", "vMerge", "hMerge", "cellIns", "cellDel", "tcPrChange")
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:color="auto"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
_TABLE = f"""<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders>{_RULES}</w:tblBorders>\
</w:tblPr><w:tblGrid/></w:tbl>"""


class DocxTables(TableWriter):
    def __init__(self, parts: Parts, cells: dict[int, Element], fresh: dict[int, Element]) -> None:
        super().__init__(cells, fresh)
        self._parts, self._w = parts, parts.w

    def _new_table(self, parent: Element) -> Element:
        parent.append(table := self._parts.parse(_TABLE))
        return table

    def _new_row(self, table: Element, like: Element | None) -> Element:
        return table.makeelement(self._w + "tr")

    def _new_cell(self, table: Element, like: Element | None) -> Element:
        cell = table.makeelement(self._w + "tc")
        cell.extend(map(deepcopy, [] if like is None else like.iterchildren(self._w + "tcPr")))
        etree.strip_elements(cell, *(self._w + name for name in _NOT_SHARED))
        etree.SubElement(cell, self._w + "p")
        return cell

    def _fit_columns(self, table: Element, count: int) -> None:
        w = self._w
        for grid in table.iterchildren(w + "tblGrid"):
            width = (sum(whole_number(each.get(w + "w")) for each in grid) or _USUAL_WIDTH) // count
            grid[:] = [grid.makeelement(w + "gridCol", {w + "w": str(width)}) for _ in range(count)]
            for own in table.iterfind("{*}tr/{*}tc/{*}tcPr/{*}tcW"):
                own.attrib.update({w + "w": str(width), w + "type": "dxa"})
