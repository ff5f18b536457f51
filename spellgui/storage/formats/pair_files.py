"""Files of misspellings with their corrections: to train on, to measure with, or as lessons."""

import logging
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from spellgui.errors import InputError
from spellgui.storage.formats.tables import Table
from spellgui.storage.text_file import read_text_file

_HEADINGS = {
    "typed": "typed typo misspelling misspelt misspelled wrong incorrect error mistake input bad",
    "intended": "intended correct correction corrected right target expected fix output good word",
    "writer": "writer author user student",
}
_COLUMN_OF = {name: column for column, names in _HEADINGS.items() for name in names.split()}
_FORMS = "Write a misspelling and its correction with a tab, a comma, a semicolon or -> between."


@dataclass(frozen=True, slots=True)
class Pair:
    """`others` holds the remaining cells by their lower-case headings, exactly as they stand."""

    typed: str
    intended: str
    writer: str = ""
    line: int = field(default=0, compare=False)
    others: dict[str, str] = field(default_factory=dict, compare=False)


def read_pairs(path: str | Path) -> list[Pair]:
    if pairs := read_pair_table(Path(path), logging.getLogger("spellgui").warning):
        return pairs
    raise InputError(f"{path} holds no pairs.")


def read_pair_table(path: Path, notify: Callable[[str], None]) -> list[Pair]:
    """`notify` is told if the encoding is in doubt, or if lines above the header are skipped."""
    file = read_text_file(path)
    if file.notice:
        notify(file.notice)
    table = Table(path, file.text, ("", "\t", ";", ",", "|"), _columns, "typed")
    if table.titles:
        notify(f"{path}: skipped above the header: {' / '.join(table.titles)}")
    columns, pairs = table.columns or ["typed", "intended", "writer"], []
    for line, cells in table.rows():
        others = dict(zip(columns, cells, strict=False))
        typed, intended, writer = (
            others.pop(column, "").strip() for column in ("typed", "intended", "writer")
        )
        # A row with a format number is one that we wrote, and any text may be a lesson's.
        is_whole = typed and intended and len(cells) == len(columns)
        if not (is_whole and others.get("format", "").strip().isdecimal()):
            if not table.is_data(cells):
                continue
            typed, intended = _tidied(typed), _tidied(intended)
            if problem := _problem(typed, intended, cells, len(columns)):
                shown = " | ".join(cell.strip() for cell in cells)[:60]
                raise InputError(f"{path}, line {line}: {shown!r} {problem}")
        pairs.append(Pair(typed, intended, writer, line, others))
    return pairs


def _columns(cells: list[str]) -> list[str]:
    names = [cell.strip().strip("\ufeff#").strip().lower() for cell in cells]
    columns = names.copy()
    for index, name in enumerate(names):
        column = _COLUMN_OF.get(re.sub(r"[ _-](word|form|spelling)s?$|s$", "", name))
        if column and column not in columns:
            columns[index] = column
    return columns if {"typed", "intended"} <= set(columns) else []


def _tidied(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.strip("\ufeff\u200b"))


def _problem(typed: str, intended: str, cells: list[str], width: int) -> str:
    if any(cell.strip() for cell in cells[width:]):
        return f"has more than {width} columns. Name them in a header: typed, intended."
    if re.search(r"[\t;].*[\r\n]|[\r\n].*[\t;,]", typed + intended):
        return "has a quotation mark that is not closed."
    if _COLUMN_OF.get(typed.lower()) == typed.lower() and intended.lower() in _COLUMN_OF:
        return "is a header that lacks one of the columns typed and intended."
    are_words = _can_be_a_word(typed) and _can_be_a_word(intended)
    return "" if are_words else f"is not a pair of words. {_FORMS}"


def _can_be_a_word(cell: str) -> bool:
    # A cell without letters gives away a wrong column.
    return any(map(str.isalpha, cell)) and not re.search(r"[\x00-\x08\x0e-\x1f\x7f]", cell)
