"""The cache: a folder for each dictionary's model, and for each extension that was unpacked.

A folder's name ends with a digest of what it was made from, so a changed dictionary has no model.
It gets that name in one step, when it is complete.
"""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from spellgui.errors import ModelError
from spellgui.storage.paths import cache_folder, draft_folder

CACHE_VARIABLE = "SPELLGUI_CACHE"


def entry_for(kind: str, source: Path, content: str) -> Path:
    """Links to one file share an entry: Debian has twenty names for its Spanish."""
    place = os.fsencode(os.path.realpath(source))
    digests = (hashlib.sha256(each).hexdigest()[:16] for each in (place, content.encode()))
    return cache_folder(CACHE_VARIABLE) / kind / "-".join(digests)


@contextmanager
def drafting(entry: Path) -> Iterator[Path]:
    """A folder to fill. It becomes the entry, in place of the same source's older ones."""
    try:
        with draft_folder(entry.parent) as scratch:
            draft = Path(scratch, "new")
            draft.mkdir()
            yield draft
            try:
                draft.rename(entry)
            except OSError:
                if not entry.is_dir():  # else another process was quicker
                    raise
    except OSError as error:
        raise ModelError(
            f"Cannot write to the cache {entry.parent}: {error.strerror}. "
            f"{CACHE_VARIABLE} chooses another folder."
        ) from None
    for other in set(entry.parent.glob(f"{entry.name.partition('-')[0]}-*")) - {entry}:
        discard(other)


def discard(entry: Path) -> None:
    """Whole or not at all: Windows lets nobody delete a model that is open, or move its folder."""
    with suppress(OSError), draft_folder(entry.parent) as scratch:
        entry.rename(Path(scratch, "old"))
