"""Where the writer's own files and the caches lie."""

import os
import shutil
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import PlatformDirs

from spellgui.errors import ProfileError

PROFILE_VARIABLE = "SPELLGUI_PROFILE"
OWNER_ONLY_FOLDER = 0o700
_DIRS = PlatformDirs("spellgui", appauthor=False)
_DRAFT = ".spellgui-download-"
_ABANDONED_SECONDS = 3600


def profile_folder(chosen: str | Path | None = None) -> Path:
    """The folder that was asked for, else the environment's, else the platform's usual place."""
    return _named(PROFILE_VARIABLE, chosen) or _DIRS.user_data_path


def cache_folder(variable: str, usual: str = "") -> Path:
    """The environment's folder, else the one of the `usual` name in the platform's cache."""
    return _named(variable) or _DIRS.user_cache_path / usual


def _named(variable: str, chosen: str | Path | None = None) -> Path | None:
    named = chosen or os.environ.get(variable)
    # Path.expanduser would raise for "~name" of a user who does not exist.
    return Path(os.path.expanduser(named)).absolute() if named else None  # noqa: PTH111


def draft_folder(parent: Path) -> TemporaryDirectory[str]:
    """Where something is made before it gets its name. Clears away what a crash has left."""
    parent.mkdir(parents=True, exist_ok=True)
    for draft in parent.glob(f"{_DRAFT}*"):
        with suppress(OSError):
            touched = max(path.stat().st_mtime for path in (draft, *draft.rglob("*")))
            if time.time() - touched > _ABANDONED_SECONDS:
                shutil.rmtree(draft)
    return TemporaryDirectory(prefix=_DRAFT, dir=parent, ignore_cleanup_errors=True)


def make_private_folder(path: Path) -> None:
    """Make a folder that only its owner can enter.

    A folder that already holds something keeps its permissions: it may be one that others use,
    and each file that we put there is private by itself.
    """
    try:
        path.mkdir(mode=OWNER_ONLY_FOLDER, parents=True, exist_ok=True)
        is_empty = next(path.iterdir(), None) is None
    except (FileExistsError, NotADirectoryError) as error:
        raise ProfileError(f"Cannot keep a profile in {path}: a file is in the way.") from error
    except OSError as error:
        raise ProfileError(f"Cannot keep a profile in {path}: {error.strerror}.") from error
    if is_empty:
        restrict_to_owner(path)
        sync_folder(path.parent)


def sync_folder(path: Path) -> None:
    """A new or changed name outlasts a power cut only once its folder is on the disk."""
    with suppress(OSError):  # Windows and some network disks cannot do this
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def restrict_to_owner(path: Path) -> None:
    # Some file systems have no permissions; that is no reason to refuse to work on them.
    with suppress(OSError):
        mode = path.stat().st_mode
        if mode & 0o077:
            path.chmod(mode & OWNER_ONLY_FOLDER)
