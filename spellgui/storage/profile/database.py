"""A profile's SQLite file: opening it, transactions, and what to do when it is damaged.

The file uses SQLite's rollback journal, not its write-ahead log. At rest the profile is then one
file, which can be read on a read-only or a network disk, and deleted text lingers in no second one.
"""

import os
import sqlite3
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from spellgui.errors import ProfileError
from spellgui.storage.paths import make_private_folder, restrict_to_owner, sync_folder
from spellgui.storage.profile.rescue import rescue_rows
from spellgui.storage.profile.schema import (
    APPLICATION_ID,
    COUNTERS,
    FORMAT_VERSION,
    Revisions,
    create_tables,
)

FILE_NAME = "profile.sqlite"
_SET_ASIDE_PREFIX = "damaged-"
_SECONDS_TO_WAIT_FOR_OTHERS = 30
_ATTEMPTS = 3
_ROWS_VERIFIED_AT_OPENING = 20_000
_PRIMARY_CODE = 0xFF

Result = TypeVar("Result")
Work = Callable[[sqlite3.Connection], Result]


class DamagedError(Exception):
    """SQLite can read the file, but it does not hold what a profile holds."""


class ProfileDatabase:
    def __init__(self, folder: Path | None) -> None:
        self._path = None if folder is None else folder / FILE_NAME
        self._connection: sqlite3.Connection | None = None
        self._opened_file: tuple[object, ...] | None = None
        self._counted: tuple[sqlite3.Connection, int, Revisions] | None = None
        self._lock = threading.RLock()
        self._closed = False
        self._notices: list[str] = []
        self.read(lambda _: None)

    def read(self, work: Work[Result]) -> Result:
        """Run `work`, and run it again on a fresh file if this one turns out to be damaged."""
        with self._lock:
            for _ in range(_ATTEMPTS):
                try:
                    try:
                        return work(self._current_connection())
                    except (sqlite3.DatabaseError, DamagedError, UnicodeDecodeError) as error:
                        if _means_damage(error):
                            self._set_aside()
                        elif self._file_on_disk() == self._opened_file:
                            raise
                except (sqlite3.Error, OSError) as error:
                    raise ProfileError(self._explain(error)) from error
            raise ProfileError(f"The profile {self._path} is damaged and cannot be replaced.")

    def revisions(self) -> Revisions:
        """Every request asks. Only its own connection can change a profile that has no file."""
        with self._lock:
            own = self._connection
            if self._path or own is None or own.in_transaction:
                return self.read(read_counters)
            if self._counted is None or self._counted[:2] != (own, own.total_changes):
                self._counted = own, own.total_changes, self.read(read_counters)
            return self._counted[2]

    def write(self, work: Work[Result]) -> Result:
        """Run `work` as one transaction, which is on the disk when this returns."""

        def transact(connection: sqlite3.Connection) -> Result:
            with _transaction(connection):
                # A newer version may have taken the profile over since we opened it.
                self._has_tables(connection)
                return work(connection)

        return self.read(transact)

    def select(self, query: str, types: tuple[type, ...], *values: object) -> list[Any]:
        """Rows whose first columns have these types; a flipped bit can give them others."""

        def select(connection: sqlite3.Connection) -> list[Any]:
            rows = connection.execute(query, values).fetchall()
            if not all(all(map(isinstance, row, types)) for row in rows):
                raise DamagedError
            return rows

        return self.read(select)

    def change(self, statement: str, rows: list[Any], *counters: str) -> int:
        """Counts the rows that changed, and moves the counters if any did."""

        def change(connection: sqlite3.Connection) -> int:
            changed = connection.executemany(statement, rows).rowcount
            if changed:
                move_counters(connection, *counters)
            return changed

        return self.write(change) if rows else 0

    def erase_leftovers(self) -> None:
        """Remove the places where deleted text could still lie."""
        self.read(lambda connection: connection.execute("VACUUM"))
        if self._path is not None:
            for copy in _set_aside_files(self._path):
                try:
                    copy.unlink(missing_ok=True)
                except OSError as error:
                    raise ProfileError(f"Cannot remove {copy}: {error.strerror}.") from error

    def take_notices(self) -> list[str]:
        with self._lock:
            notices, self._notices = self._notices, []
        return notices

    def close(self) -> None:
        with self._lock:
            self._disconnect()
            self._closed = True

    def __del__(self) -> None:
        # A Speller is often dropped without being closed, which sqlite3 would warn about.
        self._disconnect()

    def _current_connection(self) -> sqlite3.Connection:
        if self._closed:
            raise ProfileError("The profile has been closed.")
        if self._connection is None or self._file_on_disk() != self._opened_file:
            self._disconnect()
            self._connection = self._open()
        return self._connection

    def _open(self, rescue_from: Path | None = None) -> sqlite3.Connection:
        if self._path is not None:
            make_private_folder(self._path.parent)
        self._opened_file = self._file_on_disk()
        connection = sqlite3.connect(
            self._path or ":memory:",
            timeout=_SECONDS_TO_WAIT_FOR_OTHERS,
            isolation_level=None,
            check_same_thread=False,
        )
        try:
            self._opened_file = self._opened_file or self._file_on_disk()
            with _transaction(connection, "DEFERRED"):
                is_new = not self._has_tables(connection)
                is_old = not is_new and _version(connection) < FORMAT_VERSION
                if is_new or is_old or _rows_ever(connection) <= _ROWS_VERIFIED_AT_OPENING:
                    verify_pages(connection)
            if self._path is not None:
                restrict_to_owner(self._path)
            # Removing the journal is what commits. Only EXTRA waits until that is on the disk.
            connection.execute("PRAGMA synchronous = EXTRA")
            connection.execute("PRAGMA secure_delete = ON")
            connection.execute("PRAGMA temp_store = MEMORY")
            if is_new or rescue_from:
                with _transaction(connection):
                    if not self._has_tables(connection):
                        create_tables(connection)
                    if rescue_from:
                        rescue_rows(rescue_from, connection)
            if is_old:
                connection = self._migrated(connection)
        except BaseException:
            connection.close()
            raise
        return connection

    def _migrated(self, connection: sqlite3.Connection) -> sqlite3.Connection:
        """A file that cannot be written is read through a copy in memory."""
        from spellgui.storage.profile.migration import migrate  # numpy

        folder = self._path.parent if self._path else None
        try:
            with _transaction(connection):
                if _version(connection) < FORMAT_VERSION:  # or another process came first
                    migrate(connection, folder)
            return connection
        except sqlite3.Error as error:
            if _code(error) not in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN):
                raise
        copy = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
        with closing(connection):
            connection.backup(copy)
        migrate(copy, folder)
        copy.execute("PRAGMA query_only = ON")
        return copy

    def _has_tables(self, connection: sqlite3.Connection) -> bool:
        version = _version(connection)
        if version > FORMAT_VERSION:
            raise ProfileError(
                f"The profile {self._path} was written by a newer version of spellgui (format "
                f"{version}; this one reads {FORMAT_VERSION}). It has been left as it is. "
                "Upgrade spellgui, or choose another profile with --profile."
            )
        if version == 0 and not connection.execute("SELECT 1 FROM sqlite_master").fetchall():
            return False
        if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
            raise DamagedError
        return True

    def _set_aside(self) -> None:
        self._disconnect()
        if self._path is None:
            return
        with _only_one_process(self._path.with_name("repair.lock")):
            if self._file_on_disk() != self._opened_file:
                return  # Another process met the damage first.
            aside = _unused_name(self._path)
            with suppress(FileNotFoundError):
                Path(f"{self._path}-journal").rename(f"{aside}-journal")
            _move(self._path, aside)
            sync_folder(aside.parent)
            restrict_to_owner(aside)
            self._connection = self._open(rescue_from=aside)
        lessons, words = self._connection.execute(
            "SELECT (SELECT count(*) FROM lessons), (SELECT count(*) FROM words)"
        ).fetchone()
        self._notices.append(
            f"The profile was damaged and has been set aside as {aside}. A new one was started "
            f"with what could still be read (lessons: {lessons}, personal words: {words})."
        )

    def _file_on_disk(self) -> tuple[object, ...] | None:
        """Which file has our name now: another process may have set ours aside."""
        if self._path is None:
            return None
        try:
            status = self._path.stat()
            # On Windows the file stays, and only the new copy shows it.
            copies = _set_aside_files(self._path) if sys.platform == "win32" else []
        except OSError:
            return None
        return status.st_dev, status.st_ino, *copies

    def _disconnect(self) -> None:
        if self._connection is not None:
            self._connection.close()
            self._connection = None

    def _explain(self, error: sqlite3.Error | OSError) -> str:
        causes = {
            sqlite3.SQLITE_READONLY: "it is read-only",
            sqlite3.SQLITE_CANTOPEN: "it cannot be opened; check its folder's permissions",
            sqlite3.SQLITE_FULL: "the disk is full",
            sqlite3.SQLITE_BUSY: "another program keeps it locked",
        }
        cause = error.strerror if isinstance(error, OSError) else causes.get(_code(error), error)
        return f"Cannot use the profile {self._path}: {cause}."


def move_counters(connection: sqlite3.Connection, *counters: str, by: int = 1) -> None:
    for counter in counters:
        connection.execute(f"UPDATE revisions SET {counter} = {counter} + ?", (by,))


def read_counters(connection: sqlite3.Connection) -> Revisions:
    rows = connection.execute("SELECT * FROM revisions").fetchall()
    if len(rows) != 1 or len(rows[0]) != len(COUNTERS) or None in rows[0]:
        raise DamagedError
    return Revisions(*rows[0])


def _version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _rows_ever(connection: sqlite3.Connection) -> int:
    tables = "lessons", "words", "written_pairs"
    last = (connection.execute(f"SELECT max(rowid) FROM {table}").fetchone() for table in tables)
    return sum(row[0] or 0 for row in last)


def verify_pages(connection: sqlite3.Connection) -> None:
    """Damage that no query trips over could still swallow the lessons yet to come."""
    if connection.execute("PRAGMA quick_check(1)").fetchall() != [("ok",)]:
        raise DamagedError


def _code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", 0) & _PRIMARY_CODE


def _means_damage(error: Exception) -> bool:
    if isinstance(error, sqlite3.OperationalError):
        # Our statements are fixed, so a plain error is a missing table or a garbled header.
        # An error without a code is text that is not UTF-8.
        return _code(error) in (0, sqlite3.SQLITE_ERROR)
    if isinstance(error, sqlite3.Error):
        return _code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
    return True


def _set_aside_files(path: Path) -> list[Path]:
    return sorted(path.parent.glob(f"{_SET_ASIDE_PREFIX}*-{FILE_NAME}*"))


def _move(path: Path, aside: Path) -> None:
    if sys.platform == "win32":  # which renames no file that another spellgui has open
        with closing(sqlite3.connect(path, timeout=_SECONDS_TO_WAIT_FOR_OTHERS)) as lock:
            try:
                lock.execute("BEGIN EXCLUSIVE")
            except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
                if not _means_damage(error):  # Damage keeps the others from writing too.
                    raise
            with (draft := Path(f"{aside}-draft")).open("wb") as copy:
                copy.write(path.read_bytes())
                copy.flush()
                os.fsync(copy.fileno())
            os.truncate(path, 0)
        path = draft  # Its name changes last, for those who opened the profile meanwhile.
    path.rename(aside)


def _unused_name(path: Path) -> Path:
    day = time.strftime("%Y-%m-%d")
    names = (path.with_name(f"{_SET_ASIDE_PREFIX}{day}-{n}-{path.name}") for n in count(1))
    return next(name for name in names if not name.exists())


@contextmanager
def _transaction(connection: sqlite3.Connection, kind: str = "IMMEDIATE") -> Iterator[None]:
    connection.execute(f"BEGIN {kind}")
    with connection:
        yield


@contextmanager
def _only_one_process(lock_file: Path) -> Iterator[None]:
    # SQLite's own lock works on every system, and a killed process lets go of it.
    with closing(sqlite3.connect(lock_file, timeout=_SECONDS_TO_WAIT_FOR_OTHERS)) as lock:
        restrict_to_owner(lock_file)
        lock.execute("BEGIN EXCLUSIVE")
        yield
