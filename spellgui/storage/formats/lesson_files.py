"""The log of lessons as a CSV file, which a spreadsheet shows as text and never runs."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from pathlib import Path

from spellgui.errors import InputError
from spellgui.storage.formats.pair_files import Pair, read_pair_table
from spellgui.storage.profile.profile import SOURCES, Lesson
from spellgui.storage.whole_file import write_whole_file
from spellgui.text.dialects import language_of

FORMAT_VERSION = 2
_COLUMNS = (
    "typed",
    "intended",
    "left",
    "right",
    "source",
    "first_was_right",
    "time",
    "format",
    "language",
)
_ANSWERS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
# What a spreadsheet takes for a formula, a truth value, a number or a date; and the guard itself.
_NEEDS_GUARD = re.compile(
    r"""[\t\r\n] | \s*+[=+\-@'#＝＋－＠] | \s*+(?:true|false)\s*+\Z
    | (?=.*\d) [\W\d]*+ [a-z]{0,9}+ [\W\d]*+ (?:[ap]m)? \s*+\Z""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_GUARD = "'"


def export_lessons(lessons: Iterable[Lesson], path: str | Path) -> None:
    table = io.StringIO()
    writer = csv.writer(table, quoting=csv.QUOTE_ALL)
    writer.writerow(_COLUMNS)
    for lesson in lessons:
        texts = map(_guarded, (lesson.typed, lesson.intended, lesson.left, lesson.right))
        first = {True: "yes", False: "no", None: ""}[lesson.first_was_right]
        moment = datetime.fromtimestamp(lesson.time, UTC).isoformat() if lesson.time else ""
        writer.writerow(
            (*texts, lesson.source, first, moment, FORMAT_VERSION, _guarded(lesson.language))
        )
    # Without the byte order mark, Excel would not read it as UTF-8.
    write_whole_file(Path(path), table.getvalue().encode("utf-8-sig", errors="replace"))


def import_lessons(
    path: str | Path, notify: Callable[[str], None] = lambda _: None
) -> list[Lesson]:
    """Reads an exported log, or any table of misspellings and their corrections."""
    return [_lesson(row, path) for row in read_pair_table(Path(path), notify)]


def lessons_from(replacements: Iterable[tuple[str, str]]) -> list[Lesson]:
    return [Lesson(typed, intended, source="imported") for typed, intended in replacements]


def _lesson(row: Pair, path: str | Path) -> Lesson:
    version, source, first, moment = (
        row.others.get(column, "").strip()
        for column in ("format", "source", "first_was_right", "time")
    )
    if version.isdecimal() and int(version) > FORMAT_VERSION:
        raise InputError(f"{path} was exported by a newer version of spellgui. Upgrade to read it.")
    try:
        seconds = datetime.fromisoformat(moment).timestamp() if moment else 0.0
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(
            f"{path}, line {row.line}: the time {moment!r} is not like 2025-01-31T14:30:00."
        ) from error
    return Lesson(
        _unguarded(row.typed),
        _unguarded(row.intended),
        _unguarded(row.others.get("left", "")),
        _unguarded(row.others.get("right", "")),
        source if source in SOURCES else "imported",
        _ANSWERS.get(first.lower()),
        seconds,
        language=language_of(_unguarded(row.others.get("language", "").strip())) if version else "",
    )


def _guarded(text: str) -> str:
    text = text.replace("\0", "\ufffd")
    return _GUARD + text if _NEEDS_GUARD.match(text) else text


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith(_GUARD) and _NEEDS_GUARD.match(cell, 1) else cell
