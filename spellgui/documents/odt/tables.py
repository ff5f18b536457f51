"""The XML of an OpenDocument text's tables."""

from collections.abc import Callable

from lxml import etree

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import new_key
from spellgui.documents.formatted.table_writer import TableWriter
from spellgui.documents.odt.styles import OdtStyles
from spellgui.documents.odt.template import FO, TABLE, TEXT

_STYLE = TABLE + "style-name"
_RULED = {
    FO + "border": "0.5pt solid #000000",
    FO + "padding-left": "5.4pt",
    FO + "padding-right": "5.4pt",
}


class OdtTables(TableWriter):
    def __init__(
        self,
        styles_at: Callable[[Element], OdtStyles],
        cells: dict[int, Element],
        fresh: dict[int, Element],
    ) -> None:
        super().__init__(cells, fresh)
        self._styles_at = styles_at

    def _new_table(self, parent: Element) -> Element:
        style = self._styles_at(parent).for_family("table", {TABLE + "align": "margins"})
        attributes = {TABLE + "name": f"Table{new_key()}", _STYLE: style}
        return etree.SubElement(parent, TABLE + "table", attributes, {"table": TABLE[1:-1]})

    def _new_row(self, table: Element, like: Element | None) -> Element:
        return table.makeelement(TABLE + "table-row")

    def _new_cell(self, table: Element, like: Element | None) -> Element:
        style = (
            self._styles_at(table).for_family("table-cell", _RULED)
            if like is None
            else like.get(_STYLE)
        )
        cell = table.makeelement(TABLE + "table-cell", {_STYLE: style} if style else {})
        etree.SubElement(cell, TEXT + "p", {TEXT + "style-name": "Standard"})
        return cell

    def _fit_columns(self, table: Element, count: int) -> None:
        old = [each for each in table if "column" in str(each.tag).rpartition("}")[2]]
        column = table.makeelement(
            TABLE + "table-column", {TABLE + "number-columns-repeated": str(count)}
        )
        table.insert(table.index(old[0]) if old else 0, column)
        for each in old:
            table.remove(each)
