"""Brings a profile of format 1, which knew no languages, to the present format.

Its rows are English, unless its personal model or its settings name another language. The writer
may then have used both, so each row goes to English only if its own words are English.
"""

import json
import re
import sqlite3
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from spellgui.engine.model.files import open_model
from spellgui.engine.model.lexicon import Lexicon
from spellgui.locations import shipped_model
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.schema import create_tables, insert_rows, word_row
from spellgui.text.dialects import ENGLISH, language_of
from spellgui.text.tokens import fold

# The types of the first columns, which a damaged row may lack, and how many columns there are.
OLD_TABLES: dict[str, tuple[tuple[type, ...], int]] = {
    "lessons": ((int, str, str, str, str), 9),
    "words": ((str,), 1),
    "dismissals": ((str, str, str), 3),
    "usage": ((str, int), 2),
    "options": ((str,), 2),
    "personal_model": ((int, bytes), 2),
}
_WORD = re.compile(r"[^\W\d_]+")
_ENGLISH_SHARE = 0.75  # of a row's words; a poor speller's neighbours are not all words

Rows = Mapping[str, Sequence[tuple[Any, ...]]]


def migrate(connection: sqlite3.Connection, folder: Path | None) -> None:
    """The caller holds a transaction, so a kill leaves the old format whole."""
    old = {
        table: connection.execute(f"SELECT * FROM {table} ORDER BY rowid").fetchall()
        for table in OLD_TABLES
    }
    last_ids = connection.execute("SELECT * FROM sqlite_sequence").fetchall()
    for table in *OLD_TABLES, "revisions":
        connection.execute(f"DROP TABLE {table}")
    create_tables(connection)
    insert_rows(connection, "sqlite_sequence", last_ids)
    insert_old_rows(old, connection, folder)


def insert_old_rows(old: Rows, into: sqlite3.Connection, folder: Path | None) -> None:
    rows = {
        table: [row for row in old[table] if len(row) == width and all(map(isinstance, row, types))]
        for table, (types, width) in OLD_TABLES.items()
    }
    stored = ((PersonalModel.from_bytes(data), data) for _, data in rows["personal_model"])
    models = [(language_of(model.language), model.base, data) for model, data in stored if model]
    named = [*(language for language, _, _ in models), _language_in_settings(folder)]
    guess = _language_guess(next((each for each in named if each != ENGLISH), ENGLISH))
    new = {
        # The last column was 0 for a lesson that had been undone.
        "lessons": [
            (*row[:-1], guess(*row[2:5]), fold(row[1])) for row in rows["lessons"] if row[-1]
        ],
        "words": [word_row(word) for (word,) in rows["words"]],
        "dismissals": [(*row, guess(*row)) for row in rows["dismissals"]],
        "usage": [(guess(row[0]), *row) for row in rows["usage"]],
        "options": rows["options"],
        "personal_models": models,
    }
    for table, own in new.items():
        insert_rows(into, table, own)


def _language_in_settings(folder: Path | None) -> str:
    if folder is not None:
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            if model := json.loads((folder / "settings.json").read_bytes())["model"]:
                manifest = json.loads(Path(model, "manifest.json").read_bytes())
                return language_of(manifest["dialects"][0])
    return ENGLISH


def _language_guess(other: str) -> Callable[..., str]:
    """Tells English from the `other` language, by a row's word and then its context."""
    if other == ENGLISH:
        return lambda *_: ENGLISH
    english = Lexicon.from_arrays(open_model(shipped_model())[1], "lexicon").words

    def share(*texts: str) -> float:
        words = _WORD.findall(fold(" ".join(texts)))
        return sum(word in english for word in words) / max(len(words), 1)

    return lambda *row: ENGLISH if share(row[0]) == 1 and share(*row) >= _ENGLISH_SHARE else other
