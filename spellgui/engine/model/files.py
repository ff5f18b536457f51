"""Opens a model folder: a manifest, and numpy arrays that are mapped, never unpickled."""

import hashlib
import json
import mmap
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import Field, dataclass, fields
from pathlib import Path
from typing import Any, Self

import numpy as np
from marisa_trie import Trie

from spellgui.engine.model.costs import Array
from spellgui.errors import ModelError

STORED_AS = "stored as"
FORMAT = "spellgui-model"
VERSION = 1
MANIFEST = "manifest.json"
_REMEDY = "Reinstall spellgui or, for a model of your own, train it again."


@dataclass(frozen=True)
class ArrayGroup:
    """A part of a model that is nothing but arrays and tries, each stored as `name.field`.

    Field names are part of the model format, but for those whose metadata has STORED_AS.
    A field that older models lack has a default.
    """

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], name: str) -> Self:
        stored = {
            field.name: trie_from(arrays[key]) if field.type is Trie else arrays[key]
            for field in fields(cls)
            if (key := _stored_name(name, field)) in arrays
        }
        return cls(**stored)

    @classmethod
    def if_stored(cls, arrays: Mapping[str, Array], name: str) -> Self | None:
        is_stored = _stored_name(name, fields(cls)[0]) in arrays
        return cls.from_arrays(arrays, name) if is_stored else None

    def arrays(self, name: str) -> dict[str, Array]:
        own = {_stored_name(name, field): getattr(self, field.name) for field in fields(self)}
        return {key: trie_bytes(it) if isinstance(it, Trie) else it for key, it in own.items()}


def arrays_of(**groups: ArrayGroup | None) -> dict[str, Array]:
    parts = (group.arrays(name) for name, group in groups.items() if group)
    return {key: array for part in parts for key, array in part.items()}


def trie_bytes(trie: Trie) -> Array:
    return np.frombuffer(trie.tobytes(), np.uint8)


def trie_from(array: Array) -> Trie:
    return Trie().frombytes(array.tobytes())


def _stored_name(group: str, field: Field[Any]) -> str:
    return f"{group}.{field.metadata.get(STORED_AS, field.name)}"


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def manifest_hash(manifest: dict[str, Any]) -> str:
    content = {key: value for key, value in manifest.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def open_model(folder: Path) -> tuple[dict[str, Any], dict[str, Array]]:
    """The manifest, and the arrays by name."""
    manifest = _read_manifest(folder)
    files = manifest["files"]
    # The kernel trusts its arrays, so a damaged one must never reach it.
    with ThreadPoolExecutor(2) as pool:
        faults = pool.map(_fault, map(folder.joinpath, files), files.values())
    if fault := next(filter(None, faults), ""):
        raise ModelError(f"The model in {folder} is damaged: {fault}. {_REMEDY}")
    return manifest, {name.removesuffix(".npy"): _map(folder / name) for name in files}


def _read_manifest(folder: Path) -> dict[str, Any]:
    damaged = f"The model in {folder} is damaged: {MANIFEST} is not as it was written. {_REMEDY}"
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise ModelError(
            f"There is no model in {folder}: {MANIFEST} is missing. "
            "A model is a folder made by `spellgui train`."
        ) from None
    except OSError as error:
        raise ModelError(f"The model in {folder} cannot be read: {error.strerror}.") from None
    except ValueError:
        raise ModelError(damaged) from None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise ModelError(damaged)
    if isinstance(version := manifest.get("version"), int) and version > VERSION:
        raise ModelError(
            f"The model in {folder} has format version {version}, from a newer spellgui; "
            f"this one reads version {VERSION}. Upgrade spellgui."
        )
    if manifest.get("sha256") != manifest_hash(manifest):
        raise ModelError(damaged)
    return manifest


def _fault(path: Path, checksum: str) -> str:
    try:
        return "" if file_hash(path) == checksum else f"{path.name} does not match its checksum"
    except OSError as error:
        return f"{path.name} cannot be read ({error.strerror})"


def _map(path: Path) -> Array:
    with path.open("rb") as file:
        np.lib.format.read_magic(file)
        shape, _, dtype = np.lib.format.read_array_header_1_0(file)
        offset = file.tell()  # first, since on Windows mapping moves the file's position
        mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        return np.frombuffer(mapped, dtype, shape[0], offset)
