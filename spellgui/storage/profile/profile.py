"""What spellgui knows about one writer: lessons, personal words and the model made from them.

Every change is one SQLite transaction, so several processes can share a profile, and whatever a
method has returned from survives a kill. Each change also moves a counter, by which the others
notice it. A Profile reads and writes in one language; only the personal words serve them all.
"""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from sqlite3 import Connection

from spellgui.storage.profile.database import (
    ProfileDatabase,
    move_counters,
    read_counters,
    verify_pages,
)
from spellgui.storage.profile.schema import (
    COUNTERS,
    WRITERS_TABLES,
    Revisions,
    insert_rows,
    storable,
    word_row,
)
from spellgui.storage.profile.writing import WritingTables, remove_unlisted
from spellgui.text.context import CONTEXT_LENGTH
from spellgui.text.dialects import ENGLISH
from spellgui.text.tokens import fold

SOURCES = ("accepted", "mended", "imported")
_MODELS_KEPT = 3  # in a language, each for another base: editors may use de_DE and de_CH at once
_INSERT_LESSON = "INSERT INTO lessons VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
DAY = 86_400  # seconds
_TYPED = "typed "  # begins the name of an option that counts a day's words


@dataclass(frozen=True, slots=True)
class Lesson:
    """One correction. `time` is in seconds since 1970; 0 means the moment it is stored.

    With no `language`, it is stored in that of the profile.
    """

    typed: str
    intended: str
    left: str = ""
    right: str = ""
    source: str = "accepted"
    first_was_right: bool | None = None
    time: float = 0.0
    id: int = 0
    language: str = ""


@dataclass(frozen=True, eq=False)
class WordArchive:
    """Looks up the personal words that are too old to be held in memory."""

    database: ProfileDatabase
    last_id: int

    def spellings(self, key: str) -> list[str]:
        return self._words("key = ? AND +id <= ?", storable(key))

    def with_marks(self) -> list[str]:
        return self._words("has_marks AND id <= ?")

    def every(self) -> list[str]:
        return self._words("id <= ?")

    def newer(self) -> list[str]:
        return self._words("id > ?")

    def _words(self, condition: str, *values: str) -> list[str]:
        query = f"SELECT word FROM words WHERE {condition}"
        return [word for (word,) in self.database.select(query, (str,), *values, self.last_id)]


class Profile:
    def __init__(self, folder: Path | None, language: str = ENGLISH) -> None:
        """With no folder, the profile lives in memory and nothing touches the disk."""
        self.folder = None if folder is None else Path(folder).absolute()
        self.language = storable(language)
        self._database = ProfileDatabase(self.folder)
        self.writing = WritingTables(self._database, self.language)
        self._undone: dict[int, tuple[object, ...]] = {}

    def revisions(self) -> Revisions:
        return self._database.revisions()

    def add_lesson(self, lesson: Lesson) -> int | None:
        """The new lesson's id, or None while learning is paused."""

        def add(connection: Connection) -> int | None:
            if _is_paused(connection):
                return None
            move_counters(connection, "lessons_added")
            return connection.execute(_INSERT_LESSON, self._lesson_row(lesson)).lastrowid

        return self._database.write(add)

    def add_lessons(self, lessons: Iterable[Lesson]) -> int:
        """Import lessons, paused or not, and count those that the log did not have already."""
        offered = [(lesson, self._lesson_row(lesson)) for lesson in lessons]

        def add(connection: Connection) -> int:
            known = connection.execute("SELECT language, typed, intended, time FROM lessons")
            moments = {(*row[:3], int(row[3])) for row in known}
            pairs = {moment[:3] for moment in moments}

            def is_known(lesson: Lesson) -> bool:
                pair = lesson.language or self.language, lesson.typed, lesson.intended
                if lesson.time:
                    return (*pair, int(lesson.time)) in moments
                return lesson.source == "imported" and pair in pairs

            rows = [row for lesson, row in offered if not is_known(lesson)]
            connection.executemany(_INSERT_LESSON, rows)
            move_counters(connection, "lessons_added", by=len(rows))
            return len(rows)

        return self._database.write(add)

    def lessons(self, after_id: int = 0, latest: int = -1) -> list[Lesson]:
        """All, or only the `latest` so many; oldest first. An id is never used twice."""
        return self._lessons("language = ? AND id > ?", self.language, after_id, latest)

    def lessons_of_every_language(self) -> list[Lesson]:
        return self._lessons("1", -1)

    def older_lessons(self, last_id: int, key: str) -> list[tuple[str, str, int]]:
        """For those that are too old to be held in memory: a word's corrections, with counts."""
        query = (
            "SELECT typed, intended, count(*) FROM lessons"
            " WHERE language = ? AND typed_key = ? AND id <= ?"
            " GROUP BY typed, intended ORDER BY max(id)"
        )
        return self._database.select(query, (str, str, int), self.language, storable(key), last_id)

    def count_lessons(self) -> int:
        query = "SELECT count(*) FROM lessons WHERE language = ?"
        return int(self._database.select(query, (int,), self.language)[0][0])

    def retract_lesson(self, id: int) -> None:
        """It leaves the disk. Only this object keeps it, for `restore_lesson`."""

        def retract(connection: Connection) -> None:
            if row := connection.execute("SELECT * FROM lessons WHERE id = ?", (id,)).fetchone():
                connection.execute("DELETE FROM lessons WHERE id = ?", (id,))
                move_counters(connection, "lessons_changed")
                self._undone[id] = row

        self._database.write(retract)

    def restore_lesson(self, id: int) -> None:
        def restore(connection: Connection) -> None:
            insert_rows(connection, "lessons", [self._undone[id]])
            move_counters(connection, "lessons_changed")

        if id in self._undone:
            self._database.write(restore)
            del self._undone[id]

    def delete_lesson(self, id: int) -> None:
        """Remove a lesson for good, and with it the personal models that were made from it."""

        def delete(connection: Connection) -> None:
            own = "SELECT language FROM lessons WHERE id = ?"
            connection.execute(f"DELETE FROM personal_models WHERE language = ({own})", (id,))
            if connection.execute("DELETE FROM lessons WHERE id = ?", (id,)).rowcount:
                move_counters(connection, "lessons_changed", "personal_model")

        self._database.write(delete)

    def words(self) -> list[str]:
        rows = self._database.select("SELECT word FROM words ORDER BY word", (str,))
        return [word for (word,) in rows]

    def has_word(self, word: str) -> bool:
        query, word = "SELECT 1 FROM words WHERE key = ? AND word = ?", storable(word)
        return bool(self._database.select(query, (), fold(word), word))

    def words_up_to(self, id: int) -> WordArchive:
        return WordArchive(self._database, id)

    def id_before_latest_words(self, count: int) -> int:
        """0 where there are no more than `count`."""
        query = "SELECT id FROM words ORDER BY id DESC LIMIT 1 OFFSET ?"
        return max((id for (id,) in self._database.select(query, (int,), count)), default=0)

    def add_words(self, words: Iterable[str]) -> int:
        """Counts the words that were new."""
        rows = [word_row(storable(word)) for word in words if word]
        statement = "INSERT OR IGNORE INTO words VALUES (?, ?, ?, ?)"
        return self._database.change(statement, rows, "words")

    def remove_words(self, words: Iterable[str]) -> int:
        """Counts the words that were there, as personal words or as unconfirmed ones."""
        unique = set(map(storable, words))

        def remove(connection: Connection) -> int:
            statement = "DELETE FROM words WHERE key = ? AND word = ?"
            gone = {w for w in unique if connection.execute(statement, (fold(w), w)).rowcount}
            move_counters(connection, "words", by=len(gone))
            return len(gone | (unique & remove_unlisted(connection, unique)))

        return self._database.write(remove) if unique else 0

    def dismiss(self, word: str, before: str, after: str) -> None:
        """Note that the writer meant `word` between these neighbours. Nothing when paused."""
        if not self.paused:
            row = (*map(storable, (word, before, after)), self.language)
            self._database.change("INSERT INTO dismissals VALUES (?, ?, ?, ?)", [row], "dismissals")

    def retract_dismissal(self, word: str, before: str, after: str) -> None:
        self._database.change(
            "DELETE FROM dismissals WHERE (word, word_before, word_after, language) = (?, ?, ?, ?)",
            [(*map(storable, (word, before, after)), self.language)],
            "dismissals",
        )

    def dismissals(self) -> list[tuple[str, str, str]]:
        return self._database.select(
            "SELECT word, word_before, word_after FROM dismissals WHERE language = ?"
            " ORDER BY rowid",
            (str, str, str),
            self.language,
        )

    def count_usage(self, counts: Mapping[str, int]) -> None:
        """Add to the counts of the words that the writer uses. Nothing when paused."""
        if not self.paused:
            self._database.change(
                "INSERT INTO usage VALUES (?, ?, ?)"
                " ON CONFLICT (language, word) DO UPDATE SET count = count + excluded.count",
                [(self.language, storable(word), int(count)) for word, count in counts.items()],
                "usage",
            )
            today = f"{_TYPED}{self.language} {int(time.time() // DAY)}", sum(counts.values())
            self._database.change(
                "INSERT INTO options VALUES (?, ?)"
                " ON CONFLICT (name) DO UPDATE SET value = value + excluded.value",
                [today] if counts else [],
            )

    def typed_by_day(self) -> dict[int, int]:
        """How many words `count_usage` was given on each day since 1970."""
        start, query = f"{_TYPED}{self.language} ", "SELECT name, value FROM options"
        return {
            int(day): count
            for name, count in self._database.select(query, (str,))
            if (day := name.removeprefix(start)).isdecimal() and isinstance(count, int)
        }

    def usage(self) -> dict[str, int]:
        query = "SELECT word, count FROM usage WHERE language = ?"
        return dict(self._database.select(query, (str, int), self.language))

    @property
    def paused(self) -> bool:
        return self._database.read(_is_paused)

    @paused.setter
    def paused(self, paused: bool) -> None:
        self._database.change("REPLACE INTO options VALUES ('paused', ?)", [(bool(paused),)])

    def is_first_time(self, occasion: str) -> bool:
        """True once for each occasion in each language."""
        row = (f"{occasion} {self.language}",)
        return bool(self._database.change("INSERT OR IGNORE INTO options VALUES (?, 1)", [row]))

    def save_personal_model(
        self, data: bytes, lessons_changed: int | None = None, base: str = ""
    ) -> bool:
        """Refuses if `lessons_changed` has moved, so a retrain cannot bring back forgotten text.

        `base` is the fingerprint of the model that it adapts.
        """

        def save(connection: Connection) -> bool:
            if lessons_changed not in (None, read_counters(connection).lessons_changed):
                return False
            row = self.language, base, data
            connection.execute("REPLACE INTO personal_models VALUES (?, ?, ?)", row)
            connection.execute(
                "DELETE FROM personal_models WHERE rowid IN (SELECT rowid FROM personal_models"
                " WHERE language = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
                (self.language, _MODELS_KEPT),
            )
            move_counters(connection, "personal_model")
            return True

        return self._database.write(save)

    def load_personal_model(self, bases: Sequence[str] | None = None) -> bytes | None:
        """That of the first of these bases which has one; by default the latest."""
        query = (
            "SELECT CAST(data AS BLOB) FROM personal_models"
            " WHERE language = ? AND base = coalesce(?, base) ORDER BY rowid DESC LIMIT 1"
        )
        for base in bases or (None,):
            for (data,) in self._database.select(query, (bytes,), self.language, base):
                return bytes(data)
        return None

    def forget_everything(self) -> None:
        """Erase all the writer's text from the disk: every language, and set-aside logs too."""

        def erase(connection: Connection) -> None:
            for table in WRITERS_TABLES:
                connection.execute(f"DELETE FROM {table}")
            connection.execute("DELETE FROM options WHERE name LIKE ?", (f"{_TYPED}%",))
            move_counters(connection, *COUNTERS)

        self._undone.clear()
        self._database.write(erase)
        self._database.erase_leftovers()

    def verify(self) -> None:
        """Read the whole file, as opening does only for a small one. Set it aside if damaged."""
        self._database.read(verify_pages)

    def take_notices(self) -> list[str]:
        """What the writer should be told, each thing once."""
        return self._database.take_notices()

    def close(self) -> None:
        self._database.close()

    def _lessons(self, condition: str, *values: object) -> list[Lesson]:
        """The last value is the limit."""
        rows = self._database.select(
            "SELECT typed, intended, left_context, right_context, source, time, id, language,"
            f" first_was_right FROM lessons WHERE {condition} ORDER BY id DESC LIMIT ?",
            (str, str, str, str, str, float, int, str),
            *values,
        )
        return [
            Lesson(typed, intended, left, right, source, _optional_bool(first), *rest)
            for typed, intended, left, right, source, *rest, first in reversed(rows)
        ]

    def _lesson_row(self, lesson: Lesson) -> tuple[object, ...]:
        # Callers may pass a whole book as context; a lesson needs only its neighbourhood.
        left, right = lesson.left[-CONTEXT_LENGTH:], lesson.right[:CONTEXT_LENGTH]
        return (
            *map(storable, (lesson.typed, lesson.intended, left, right, lesson.source)),
            _optional_bool(lesson.first_was_right),
            float(lesson.time or time.time()),
            storable(lesson.language or self.language),
            fold(storable(lesson.typed)),
        )


def _is_paused(connection: Connection) -> bool:
    return bool(
        connection.execute("SELECT 1 FROM options WHERE name = 'paused' AND value").fetchall()
    )


def _optional_bool(value: object) -> bool | None:
    return None if value is None else bool(value)
