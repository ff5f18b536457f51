"""Small versioned JSON files that only their owner can read, and that a kill cannot tear."""

import json
from pathlib import Path
from typing import Any

from spellgui.errors import InputError, ProfileError
from spellgui.storage.paths import make_private_folder
from spellgui.storage.whole_file import replace_file


class DamagedFileError(ProfileError):
    """The file is not what we wrote."""


def read_json(path: Path, version: int) -> dict[str, Any] | None:
    """The file's object, or None if there is no such file."""
    try:
        stored = json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise ProfileError(f"{path} cannot be read: {error.strerror}.") from error
    except (ValueError, RecursionError):
        stored = None
    if not isinstance(stored, dict) or not isinstance(stored.get("version"), int):
        raise DamagedFileError(f"{path} is damaged.")
    if stored["version"] > version:
        raise ProfileError(f"{path} is from a newer version of spellgui, and is left as it is.")
    return stored


def write_json(path: Path, version: int, fields: dict[str, Any]) -> None:
    text = json.dumps({**fields, "version": version}, ensure_ascii=False, indent=1)
    make_private_folder(path.parent)
    try:
        # Half a surrogate pair, as in an undecodable file name, becomes its JSON escape.
        replace_file(path, text.encode(errors="backslashreplace"))
    except InputError as error:
        raise ProfileError(str(error)) from error


def set_aside(path: Path) -> str:
    """Rename a damaged file, and say so."""
    kept = path.with_name(path.name + ".damaged")
    try:
        path.replace(kept)
    except OSError:
        return f"{path} is damaged."
    return f"{path} is damaged, and was set aside as {kept.name}."


def listed(stored: dict[str, Any], key: str, kind: type) -> list[Any]:
    """What is of another kind is passed over."""
    items = stored.get(key)
    return [item for item in items if isinstance(item, kind)] if isinstance(items, list) else []
