"""The tables of a profile."""

import sqlite3
import time
from collections.abc import Iterable
from dataclasses import dataclass, fields

from spellgui.text.tokens import fold, has_marks

FORMAT_VERSION = 2
APPLICATION_ID = int.from_bytes(b"spgu")


@dataclass(frozen=True, slots=True)
class Revisions:
    """Counters to compare for equality. `lessons_changed` moves when a stored lesson does.

    No profile has -1, which stands for nothing read yet.
    """

    lessons_added: int = -1
    lessons_changed: int = -1
    words: int = -1
    dismissals: int = -1
    usage: int = -1
    personal_model: int = -1
    writing: int = -1


COUNTERS = tuple(field.name for field in fields(Revisions))


def _text(*names: str) -> str:
    """The checks let SQLite itself turn away the garbled rows of a damaged log."""
    return ", ".join(f"{name} TEXT NOT NULL CHECK (typeof({name}) = 'text')" for name in names)


_COUNT = "count INTEGER NOT NULL CHECK (typeof(count) = 'integer')"
TABLES = {
    "lessons": f"""(
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        {_text("typed", "intended", "left_context", "right_context", "source")},
        first_was_right INTEGER,
        time REAL NOT NULL CHECK (typeof(time) = 'real'),
        {_text("language", "typed_key")})""",
    "words": f"""(
        id INTEGER PRIMARY KEY AUTOINCREMENT, {_text("word", "key")}, has_marks INTEGER NOT NULL,
        UNIQUE (key, word))""",
    "dismissals": f"({_text('word', 'word_before', 'word_after', 'language')})",
    "usage": f"({_text('language', 'word')}, {_COUNT}, PRIMARY KEY (language, word))",
    "written_words": f"""(
        {_text("language", "word")}, is_listed INTEGER NOT NULL, {_COUNT},
        PRIMARY KEY (language, word))""",
    "written_pairs": f"""(
        {_text("language", "first", "second")}, {_COUNT}, PRIMARY KEY (language, first, second))""",
    "written_paragraphs": f"({_text('language')}, digest BLOB, PRIMARY KEY (language, digest))",
    "options": "(name TEXT PRIMARY KEY NOT NULL, value)",
    "personal_models": f"""(
        {_text("language", "base")}, data BLOB NOT NULL, PRIMARY KEY (language, base))""",
    "revisions": f"({', '.join(f'{name} INTEGER NOT NULL' for name in COUNTERS)})",
}
WRITERS_TABLES = tuple(name for name in TABLES if name not in ("options", "revisions"))
_INDEXES = {
    "lessons_in_order": "lessons (language)",
    "lessons_by_typed": "lessons (language, typed_key)",
    "words_with_marks": "words (id) WHERE has_marks",
    "pairs_by_second": "written_pairs (language, second)",
}


def create_tables(connection: sqlite3.Connection) -> None:
    for table, columns in TABLES.items():
        connection.execute(f"CREATE TABLE {table} {columns}")
    for index, columns in _INDEXES.items():
        connection.execute(f"CREATE INDEX {index} ON {columns}")
    # Whoever knew a file that was here before must see every counter move.
    insert_rows(connection, "revisions", [(time.time_ns() // 1000,) * len(COUNTERS)])
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")


def insert_rows(
    connection: sqlite3.Connection, table: str, rows: Iterable[tuple[object, ...]]
) -> None:
    """Whole rows. One that breaks a constraint is left out."""
    for row in rows:
        values = ",".join("?" * len(row))
        connection.execute(f"INSERT OR IGNORE INTO {table} VALUES ({values})", row)


def word_row(word: str) -> tuple[object, ...]:
    key = fold(word)
    return None, word, key, has_marks(key)


def storable(text: str) -> str:
    # SQLite holds UTF-8, which has no form for half a surrogate pair.
    return text.encode(errors="replace").decode()
