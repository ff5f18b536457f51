"""The counts that are kept of finished writing: its words and its pairs of words, not the text.

Version 0.2 also accepted unknown words from it, unasked. Those are the rows that are not
`is_listed`. They stay right until the writer confirms them as personal words, or removes them.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from sqlite3 import Connection

from spellgui.engine.personal.language_model import PersonalLanguageModel
from spellgui.storage.profile.database import ProfileDatabase, move_counters
from spellgui.storage.profile.schema import insert_rows
from spellgui.text.tokens import fold


@dataclass(frozen=True)
class TextCounts:
    words: Counter[str] = field(default_factory=Counter)
    pairs: Counter[tuple[str, str]] = field(default_factory=Counter)


class WritingTables:
    def __init__(self, database: ProfileDatabase, language: str) -> None:
        self._database, self._language = database, language

    def add(self, counts: TextCounts, digests: Iterable[bytes] = ()) -> None:
        """`digests` stand for the paragraphs that were counted."""
        more = "DO UPDATE SET count = count + excluded.count"

        def add(connection: Connection) -> None:
            connection.executemany(
                f"INSERT INTO written_words VALUES (?, ?, 1, ?) ON CONFLICT {more}",
                ((self._language, *each) for each in counts.words.items()),
            )
            connection.executemany(
                f"INSERT INTO written_pairs VALUES (?, ?, ?, ?) ON CONFLICT {more}",
                ((self._language, *pair, count) for pair, count in counts.pairs.items()),
            )
            insert_rows(connection, "written_paragraphs", ((self._language, d) for d in digests))
            move_counters(connection, "writing")

        if counts.words:
            self._database.write(add)

    def forget(self) -> None:
        def forget(connection: Connection) -> None:
            for table in "written_words", "written_pairs", "written_paragraphs":
                connection.execute(f"DELETE FROM {table} WHERE language = ?", (self._language,))
            move_counters(connection, "writing")

        self._database.write(forget)

    def has_counted(self, digest: bytes) -> bool:
        query = "SELECT 1 FROM written_paragraphs WHERE language = ? AND digest = ?"
        return bool(self._database.select(query, (), self._language, digest))

    def words(self) -> list[tuple[str, bool, int]]:
        query = "SELECT word, is_listed, count FROM written_words WHERE language = ?"
        return self._database.select(query, (str, int, int), self._language)

    def unconfirmed(self) -> dict[str, int]:
        """The words that are right only because they stood in a document, with their counts."""
        query = "SELECT word, is_listed, count FROM written_words WHERE language = ?"
        rows = self._database.select(f"{query} AND NOT is_listed", (str, int, int), self._language)
        model, personal = PersonalLanguageModel(rows), "SELECT 1 FROM words WHERE key = ?"
        return {
            spelling: model.counts[key]
            for key, spelling in model.terms.items()
            if not self._database.select(personal, (), fold(spelling))
        }

    def after(self, word: str) -> dict[str, int]:
        query = "SELECT second, count FROM written_pairs WHERE language = ? AND first = ?"
        return dict(self._database.select(query, (str, int), self._language, word))

    def before(self, word: str) -> dict[str, int]:
        query = "SELECT first, count FROM written_pairs WHERE language = ? AND second = ?"
        return dict(self._database.select(query, (str, int), self._language, word))


def remove_unlisted(connection: Connection, words: Iterable[str]) -> set[str]:
    """Takes back what documents made right, in every language. Gives the spellings that went."""
    keys = {word.lower() for word in words}
    rows = connection.execute("SELECT language, word FROM written_words WHERE NOT is_listed")
    found = [(language, word) for language, word in rows if word.lower() in keys]
    connection.executemany("DELETE FROM written_words WHERE (language, word) = (?, ?)", found)
    for side in "first", "second":
        connection.executemany(
            f"DELETE FROM written_pairs WHERE (language, {side}) = (?, ?)",
            [(language, fold(word)) for language, word in found],
        )
    move_counters(connection, "writing", by=len(found))
    return {word for _, word in found}
