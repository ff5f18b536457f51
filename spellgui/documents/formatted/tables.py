"""Adds and removes tables, rows and columns. A table is only its paragraphs' `cells`."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, product

from spellgui.documents.formatted.model import (
    DEEPEST_TABLE,
    WIDEST_TABLE,
    Cell,
    Paragraph,
    RangeKind,
    Setting,
    joined,
    new_key,
)

Grid = list[list[int]]  # the key of each cell, row by row


def grids_of(paragraphs: Sequence[Paragraph]) -> dict[int, Grid]:
    """By table, the outer ones first."""
    rows: dict[int, dict[int, dict[int, None]]] = {}
    for cell in (cell for each in paragraphs for cell in each.setting.cells):
        rows.setdefault(cell.table, {}).setdefault(cell.row, {})[cell.key] = None
    return {table: [list(row) for row in own.values()] for table, own in rows.items()}


def new_table(rows: int, columns: int, around: Setting) -> list[Paragraph]:
    table = new_key()
    places = ((row, column) for row in range(rows) for column in range(columns))
    return [_empty(Cell(table, (rows, columns), *place, 1, new_key()), around) for place in places]


def in_cells(paragraph: Paragraph, cells: tuple[Cell, ...]) -> Paragraph:
    if cells == paragraph.setting.cells:
        return paragraph
    return replace(paragraph, setting=paragraph.setting._replace(cells=cells))


def blocks_of(paragraphs: Iterable[Paragraph]) -> Iterator[Paragraph | dict[Cell, list[Paragraph]]]:
    """Each outermost table is the texts of its cells, as they would be by themselves."""
    for tables, own in groupby(paragraphs, lambda each: [c.table for c in each.setting.cells[:1]]):
        if tables:
            cells = groupby(own, lambda each: each.setting.cells[0])
            yield {c: [in_cells(e, e.setting.cells[1:]) for e in text] for c, text in cells}
        else:
            yield from own


def rows_of(table: dict[Cell, list[Paragraph]]) -> list[list[list[Paragraph]]]:
    """The rows and the columns that are there. A merged cell is parted, and the rest is empty."""
    texts = {(cell.row, cell.column): text for cell, text in table.items()}
    rows, columns = (sorted(set(each)) for each in zip(*texts, strict=True))
    return [[texts.get((row, column), [Paragraph()]) for column in columns] for row in rows]


def with_new_tables(
    paragraphs: Iterable[Paragraph], flow: int = 1, around: tuple[Cell, ...] = ()
) -> list[Paragraph]:
    """For a place in this flow and these cells. A paragraph follows each, as Word demands."""
    made: list[Paragraph] = []

    def close() -> None:
        if made and made[-1].flow != flow:
            made.append(Paragraph(flow=flow, setting=Setting(cells=around)))

    for block in blocks_of(paragraphs):
        if isinstance(block, Paragraph):
            made.append(in_cells(replace(block, flow=flow), around))
            continue
        close()
        width, table = len({cell.column for cell in block}), new_key()
        if width > WIDEST_TABLE or len(around) >= DEEPEST_TABLE:
            made += (e for text in block.values() for e in with_new_tables(text, flow, around))
            continue
        if not any(cell.like for cell in block):
            rows = rows_of(block)
            places = product(range(len(rows)), range(width))
            block = {Cell(0, (len(rows), width), r, c, 1, 0): rows[r][c] for r, c in places}
        for cell, text in block.items():
            cell = cell._replace(table=table, key=new_key())
            made += with_new_tables(text, cell.key, (*around, cell))
    close()
    return made


def with_row(paragraphs: Sequence[Paragraph], cell: Cell, *, is_below: bool) -> list[Paragraph]:
    def add(grid: Grid) -> None:
        grid.insert(cell.row + is_below, [new_key() for _ in range(cell.size[1])])

    return _regridded(paragraphs, cell.table, add)


def with_column(paragraphs: Sequence[Paragraph], cell: Cell, *, is_after: bool) -> list[Paragraph]:
    def add(grid: Grid) -> None:
        for row in grid:
            row.insert(cell.column + is_after, new_key())

    return _regridded(paragraphs, cell.table, add)


def without_column(paragraphs: Sequence[Paragraph], cell: Cell) -> list[Paragraph]:
    def drop(grid: Grid) -> None:
        for row in grid:
            del row[cell.column]

    return _regridded(paragraphs, cell.table, drop)


def without_rows(
    paragraphs: Sequence[Paragraph], rows: Collection[tuple[int, int]]
) -> list[Paragraph]:
    """Each is given by its table and its number."""
    for table in {table for table, _ in rows}:

        def drop(grid: Grid, table: int = table) -> None:
            grid[:] = [row for number, row in enumerate(grid) if (table, number) not in rows]

        paragraphs = _regridded(paragraphs, table, drop)
    return list(paragraphs)


def without_table(
    paragraphs: Sequence[Paragraph], table: int, *, joins: bool = False
) -> list[Paragraph]:
    """If it `joins`, the paragraphs on its two sides become one."""
    places = (
        n for n, each in enumerate(paragraphs) if any(c.table == table for c in each.setting.cells)
    )
    place, left = next(places, 0), _regridded(paragraphs, table, list.clear)
    if joins and 0 < place < len(left) and left[place - 1].flow == left[place].flow != 0:
        above, below = left[place - 1 : place + 1]
        left[place - 1 : place + 1] = [
            replace(above, pieces=joined(above.pieces + below.pieces), ending=below.ending)
        ]
    return left


def _empty(cell: Cell, around: Setting) -> Paragraph:
    return Paragraph(flow=cell.key, setting=Setting(*around[:2], (*around.cells, cell)))


def _regridded(
    paragraphs: Sequence[Paragraph], table: int, change: Callable[[Grid], None]
) -> list[Paragraph]:
    numbers = [
        n for n, each in enumerate(paragraphs) if any(c.table == table for c in each.setting.cells)
    ]
    if not numbers:
        return list(paragraphs)
    old, setting = paragraphs[numbers[0] : numbers[-1] + 1], paragraphs[numbers[0]].setting
    depth = [cell.table for cell in setting.cells].index(table)
    first, around = setting.cells[depth], setting._replace(cells=setting.cells[:depth])
    inside: dict[int, list[Paragraph]] = {}
    for each in old:
        inside.setdefault(each.setting.cells[depth].key, []).append(each)
    grid = grids_of(old)[table]
    change(grid)
    size = len(grid), max(map(len, grid), default=0) if first.is_regular else first.size[1]
    new = []
    for row, keys in enumerate(grid):
        for column, key in enumerate(keys):
            cell = Cell(table, size, row, column, 1, key, first.is_regular)
            new += [] if key in inside else [_empty(cell, around)]
            for each in inside.get(key, ()):
                cells = list(each.setting.cells)
                place = column if first.is_regular else cells[depth].column
                cells[depth] = cells[depth]._replace(size=size, row=row, column=place)
                new.append(in_cells(each, tuple(cells)))
    above, below = paragraphs[: numbers[0]], paragraphs[numbers[-1] + 1 :]
    return [*above, *new, *below] if new else _closed_up(above, below, around)


def _closed_up(
    above: Sequence[Paragraph], below: Sequence[Paragraph], around: Setting
) -> list[Paragraph]:
    """The text on the two sides of a table that has gone becomes one flow."""
    sides = [
        each for each in (*above[-1:], *below[:1]) if each.flow and each.setting[:3] == around[:3]
    ]
    if not sides:
        return [*above, Paragraph(flow=new_key(), setting=Setting(*around[:3])), *below]
    ranges = tuple(each for each in sides[-1].setting.ranges if each.kind is not RangeKind.SECTION)
    if len(sides) == 2 and sides[0].setting.ranges == ranges:
        below = [replace(e, flow=sides[0].flow) if e.flow == sides[1].flow else e for e in below]
    return [*above, *below]
