"""Reads a table as people type it or a spreadsheet saves it: titles, perhaps a header, and rows."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice, product
from pathlib import Path

from spellgui.errors import InputError

_ARROW = re.compile(r"-+>|=>|→")
_LINES_SEARCHED, _CHARACTERS_SEARCHED = 10, 2_000

# The names of the columns that some cells head; none if they are no header.
ColumnsOf = Callable[[list[str]], list[str]]


class Table:
    """`titles` are the lines above the header. Without a header, `columns` is empty."""

    def __init__(
        self, path: Path, text: str, delimiters: tuple[str, ...], columns_of: ColumnsOf, key: str
    ) -> None:
        """The delimiter "" is an arrow. `key` is the heading that no cell of data is taken for."""
        self._path, self._columns_of = path, columns_of
        self._lines = io.StringIO(text, newline="").readlines()
        filled = ((at, line) for at, line in enumerate(self._lines) if not _is_filler(line))
        top = dict(islice(filled, _LINES_SEARCHED))
        first = next(iter(top.values()), "")
        self.delimiter = max(
            delimiters,
            key=lambda each: (
                sum(len(_split(line, each)) > 1 for line in top.values()),
                -len(_split(first, each)[0]),  # a note may hold any of them
            ),
        )
        self._start, self.columns = 0, list[str]()
        holds_data = False
        for at, delimiter in product(top, dict.fromkeys((self.delimiter, *delimiters))):
            cells = _split(top[at], delimiter)
            is_wide = sum(map(bool, cells)) > 1
            is_sure = is_wide and key in map(str.lower, cells)
            # "wrong, right" further down is a row like any other.
            if (is_sure or not (holds_data or self.columns)) and (columns := columns_of(cells)):
                self.delimiter, self.columns, self._start = delimiter, columns, at + 1
                if is_sure:
                    break
            elif delimiter == self.delimiter and " " not in cells[0]:
                holds_data |= is_wide or at > min(top)
        self.titles = [line.strip('\t;," \r\n') for at, line in top.items() if at + 1 < self._start]

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """All below the header, each with the number of its first line."""
        lines, line = self._lines[self._start :], self._start + 1
        if not self.delimiter:
            for number, text in enumerate(lines, line):
                typed, *rest = _ARROW.split(text, maxsplit=1)
                # Lists in this form put the likeliest of several corrections first.
                yield number, [typed, *(corrections.partition(",")[0] for corrections in rest)]
            return
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                yield line, cells
                line = self._start + reader.line_num + 1
        except csv.Error as error:
            message = f"{self._path}, line {line}: {error}. Is a quotation mark open?"
            raise InputError(message) from error

    def is_data(self, cells: list[str]) -> bool:
        """Not so where the header comes again, as in two files that were joined."""
        is_header = self.columns and self._columns_of(cells) == self.columns
        return not (is_header or _is_filler("".join(cells)))


def _split(line: str, delimiter: str) -> list[str]:
    top = line[:_CHARACTERS_SEARCHED]
    cells = next(csv.reader([top], delimiter=delimiter)) if delimiter else _ARROW.split(top)
    return [cell.strip().strip('"') for cell in cells or [""]]


def _is_filler(line: str) -> bool:
    """An empty row, a rule, a comment, or the line in which Excel notes the delimiter."""
    rest = line.strip('\t;,|"-=: \r\n\u00a0\ufeff\x1a')
    return not rest or rest.startswith(("#", "```")) or line.lower().startswith(("sep=", '"sep='))
