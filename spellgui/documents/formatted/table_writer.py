"""Gives a file's tables the rows and columns that the edited text has."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from itertools import chain

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import new_key
from spellgui.documents.formatted.tables import Grid

_CELLS = ("{*}tc", "{*}table-cell", "{*}covered-table-cell")


class TableWriter(ABC):
    """`cells` has each cell's element by its key, and `fresh` the paragraph of each new one."""

    def __init__(self, cells: dict[int, Element], fresh: dict[int, Element]) -> None:
        self._cells = cells
        self._fresh = fresh
        self._copies: dict[int, tuple[Element, Grid]] = {}  # by the first key of a new table

    def copy(
        self, old: Grid, new: Grid, keys: Mapping[int, int], copy_of: Callable[[Element], Element]
    ) -> None:
        """For `add`, before the old one is changed. `keys` gives an old cell's new key."""
        table = copy_of(source := self.table_of(old))
        twins = dict(zip(source.iter(*_CELLS), table.iter(*_CELLS), strict=True))
        grid = [[keys.get(key) or new_key() for key in row] for row in old]
        for key, own in zip(chain(*old), chain(*grid), strict=True):
            cell = self._cells[own] = twins[self._cells[key]]
            cell[:] = cell.findall("{*}tcPr")
        for name in (name for name in table.attrib if name.endswith("}name")):
            table.set(name, f"Table{new_key()}")
        self._copies[new[0][0]] = table, grid

    def add(self, parent: Element, grid: Grid) -> None:
        if grid[0][0] in self._copies:
            table, old = self._copies[grid[0][0]]
            parent.append(table)
            for key in chain(*old):
                self._fresh[key] = self.new_paragraph(table)
                self._cells[key].append(self._fresh[key])
            self.change(old, grid)
            return
        table = self._new_table(parent)
        for keys in grid:
            table.append(row := self._new_row(table, None))
            row.extend(self._cell_for(key, table, None) for key in keys)
        self._fit_columns(table, len(grid[0]))

    def change(self, old: Grid, new: Grid) -> None:
        """A new row or cell is like its neighbour."""
        table = self.table_of(old)
        rows = {key: self._row_of(self._cells[key]) for keys in old for key in keys}
        like, last = old[-1] if len(old) > 1 else old[0], None
        for keys in new:
            row = next((rows[key] for key in keys if key in rows), None)
            if row is None:
                row = self._new_row(table, rows[like[0]])
                rows[old[0][0]].addprevious(row) if last is None else last.addnext(row)
                models = [self._cells[key] for key in like]
                row.extend(
                    self._cell_for(key, table, models[min(n, len(models) - 1)])
                    for n, key in enumerate(keys)
                )
            else:
                like = next(own for own in old if rows[own[0]] is row)
                self._fill(row, like, keys, table)
            last = row
        kept = {key for keys in new for key in keys}
        for keys in old:
            gone = (
                [rows[keys[0]]]
                if kept.isdisjoint(keys)
                else [self._cells[k] for k in keys if k not in kept]
            )
            for element in gone:
                next(element.iterancestors()).remove(element)
        if max(map(len, new)) != max(map(len, old)) and len(set(map(len, new))) == 1:
            self._fit_columns(table, len(new[0]))

    def table_of(self, grid: Grid) -> Element:
        return next(self._cells[grid[0][0]].iterancestors("{*}tbl", "{*}table"))

    def new_paragraph(self, table: Element) -> Element:
        return self._new_cell(table, None)[-1]

    def _fill(self, row: Element, old: list[int], new: list[int], table: Element) -> None:
        last = None
        for key in new:
            if key not in old:
                cell = self._cell_for(key, table, self._cells[old[0]] if last is None else last)
                self._cells[old[0]].addprevious(cell) if last is None else last.addnext(cell)
            last = self._cells[key]

    def _row_of(self, cell: Element) -> Element:
        return next(cell.iterancestors("{*}tr", "{*}table-row"))

    def _cell_for(self, key: int, table: Element, like: Element | None) -> Element:
        cell = self._cells[key] = self._new_cell(table, like)
        self._fresh[key] = cell[-1]
        return cell

    @abstractmethod
    def _new_table(self, parent: Element) -> Element: ...

    @abstractmethod
    def _new_row(self, table: Element, like: Element | None) -> Element: ...

    @abstractmethod
    def _new_cell(self, table: Element, like: Element | None) -> Element:
        """It ends in an empty paragraph."""

    @abstractmethod
    def _fit_columns(self, table: Element, count: int) -> None:
        """They share the table's width equally."""
