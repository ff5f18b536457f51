"""Writes a file whole or not at all, and changes nothing of it but its content.

The content goes into a draft, which is renamed over the file. Where a draft cannot become all
that the file was (its owner, its attributes, its other names), the file is written in place,
while a copy of what it held waits on the disk.
"""

import errno
import os
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path

from spellgui.errors import InputError
from spellgui.storage.file_kinds import refuse_false_name
from spellgui.storage.file_names import shown_name
from spellgui.storage.paths import sync_folder

PRIVATE, ORDINARY = 0o600, 0o666
SAFE_COPY_ENDING = ".spellgui-copy"
_ANYONE_MAY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_NAME_IN_A_COPYS_NAME = 40  # characters, of up to four bytes


class TornFileError(InputError):
    """A write in place failed, and so did putting the old content back."""


def write_whole_file(
    path: Path, data: bytes, *, new_mode: int = PRIVATE, copy_folder: Path | None = None
) -> None:
    """For a file that the writer named. `copy_folder` is the first choice for a safe copy."""
    with _explained(path):
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A pipe or a device must not be replaced.
            return
        target = Path(os.path.realpath(path))
        for name in (path, target):
            refuse_false_name(data, shown_name(name))
        if not _exists_and_is_writable(target):
            with _draft(target.parent, data, new_mode) as draft:
                _rename(draft, target)
        elif not _replace_faithfully(target, data):
            _write_in_place(target, data, copy_folder)


def replace_file(path: Path, data: bytes) -> None:
    """For a file of our own. Always by renaming, so that no reader and no kill meets half of it."""
    with _explained(path):
        target = Path(os.path.realpath(path))
        exists = _exists_and_is_writable(target)
        with _draft(target.parent, data, PRIVATE) as draft:
            if exists:
                with suppress(OSError):
                    _copy_metadata(target, draft)
            _rename(draft, target)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{shown_name(path)} cannot be written: {error.strerror}.") from error


def _exists_and_is_writable(path: Path) -> bool:
    """Raises for a read-only file, which renaming would get around."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return False
    # An administrator could write it all the same, but somebody meant it to stay.
    if not mode & _ANYONE_MAY_WRITE:
        raise PermissionError(errno.EACCES, "it is read-only")
    try:
        os.close(os.open(path, os.O_WRONLY))
    except PermissionError as error:
        if sys.platform == "win32":  # where Python gives one error for both causes
            error.strerror = "another program, such as Word, has it open, or you may not change it"
        raise
    return True


@contextmanager
def _draft(folder: Path, data: bytes, mode: int) -> Iterator[Path]:
    """A new file that is on the disk, and is removed at the end unless it was renamed."""
    path = folder / f".spellgui-{os.urandom(4).hex()}"
    file = FileIO(path, "x", opener=lambda name, flags: os.open(name, flags, mode))
    try:
        with file:
            _fill(file, data)
        yield path
    finally:
        with suppress(OSError):
            path.unlink()


def _fill(file: FileIO, data: bytes) -> None:
    """Over what it holds, so that a full disk cannot take the space that it has."""
    file.seek(0)
    rest = memoryview(data)
    while rest:
        rest = rest[file.write(rest) :]
    file.truncate(len(data))
    os.fsync(file.fileno())


def _rename(draft: Path, path: Path) -> None:
    draft.replace(path)
    sync_folder(path.parent)


def _replace_faithfully(path: Path, data: bytes) -> bool:
    # On macOS and Windows, Python cannot read tags, streams or access lists to copy them.
    if path.stat().st_nlink > 1 or not hasattr(os, "listxattr"):
        return False
    try:
        with _draft(path.parent, data, PRIVATE) as draft:
            _copy_metadata(path, draft)
            _rename(draft, path)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO):
            raise  # writing in place would fare no better, and risk the file
        return False
    return True


def _copy_metadata(source: Path, draft: Path) -> None:
    old, new = source.stat(), draft.stat()
    if sys.platform != "win32" and (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
        os.chown(draft, old.st_uid, old.st_gid)
    if sys.platform == "linux":
        wanted, present = _attributes(source), _attributes(draft)
        for name in present.keys() - wanted.keys():  # an access list, inherited from the folder
            os.removexattr(draft, name)
        for name, value in wanted.items() - present.items():
            os.setxattr(draft, name, value)
    draft.chmod(stat.S_IMODE(old.st_mode))


def _attributes(path: Path) -> dict[str, bytes]:
    try:
        return {name: os.getxattr(path, name) for name in os.listxattr(path)}
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        return {}


def _write_in_place(path: Path, data: bytes, copy_folder: Path | None) -> None:
    with FileIO(path, "r+") as file:
        old = file.readall()
        copy = _make_safe_copy(path, old, copy_folder)
        try:
            _fill(file, data)
        except BaseException:
            try:
                _fill(file, old)
            except OSError as error:
                raise TornFileError(
                    f"{shown_name(path)} was written only in part: {error.strerror}. "
                    f"What it held before is in {shown_name(copy)}."
                ) from error
            copy.unlink(missing_ok=True)
            raise
    with suppress(OSError):
        copy.unlink()


def _make_safe_copy(path: Path, old: bytes, copy_folder: Path | None) -> Path:
    def copy_into(folder: Path) -> Path:
        name = f"{path.name[:_NAME_IN_A_COPYS_NAME]}.{os.urandom(4).hex()}{SAFE_COPY_ENDING}"
        with _draft(folder, old, PRIVATE) as draft:
            _rename(draft, folder / name)
        return folder / name

    for folder in filter(None, (copy_folder, path.parent)):
        with suppress(OSError):
            return copy_into(folder)
    return copy_into(Path(tempfile.gettempdir()))
