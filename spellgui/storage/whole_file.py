"""Writes a file whole or not at all."""

import os
import shutil
import tempfile
from pathlib import Path

from spellgui.errors import InputError


def write_whole_file(path: Path, data: bytes) -> None:
    """A new file is private, since it holds the writer's words; an old one keeps its mode."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A pipe or a device must not be replaced.
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from error


def _replace(path: Path, data: bytes) -> None:
    if path.exists():
        path.open("ab").close()  # Renaming would get around a read-only file.
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".spellgui-")
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
