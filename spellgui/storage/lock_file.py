"""A lock between processes, which a killed process lets go of.

Qt's QLockFile cannot be given a name that is not UTF-8. It locks in the same way as this, so
editors of an earlier release and of this one respect each other's locks.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path


class LockFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._descriptor: int | None = None

    @property
    def is_held(self) -> bool:
        return self._descriptor is not None

    def acquire(self) -> bool:
        """Without waiting. False if another holds it, or if it cannot be made."""
        with suppress(OSError):
            self._descriptor = _open_locked(self._path)
        return self.is_held

    def release(self) -> None:
        if self._descriptor is None:
            return
        with suppress(OSError):
            self._path.unlink()  # while it is ours
        os.close(self._descriptor)
        if sys.platform == "win32":  # which refused that, and refuses this if another has it now
            with suppress(OSError):
                self._path.unlink()
        self._descriptor = None


if sys.platform == "win32":

    def _open_locked(path: Path) -> int:
        path.unlink(missing_ok=True)  # which fails while any process has it open
        # Not O_TEMPORARY, which would let others delete it.
        return os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o600)

else:
    import fcntl

    def _open_locked(path: Path) -> int:
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o600)
        try:
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise
            except OSError:
                pass  # A disk without locks is no reason to keep no recovery copies.
            if not os.path.samestat(os.fstat(descriptor), path.stat()):
                raise BlockingIOError  # its holder removed it just now, and another has made it
        except OSError:
            os.close(descriptor)
            raise
        return descriptor
