"""Opens a model folder: a manifest, and numpy arrays that are mapped, never unpickled."""

import hashlib
import json
import mmap
from dataclasses import dataclass
from pathlib import Path
from threading import Thread
from typing import Any

import numpy as np

from spellgui.engine.model.costs import Array
from spellgui.errors import ModelError

FORMAT = "spellgui-model"
VERSION = 1
MANIFEST = "manifest.json"
_REMEDY = "Reinstall spellgui or, for a model of your own, train it again."


@dataclass(frozen=True)
class ModelFiles:
    folder: Path
    manifest: dict[str, Any]
    arrays: dict[str, Array]

    @property
    def fingerprint(self) -> str:
        return str(self.manifest["sha256"])


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def manifest_hash(manifest: dict[str, Any]) -> str:
    content = {key: value for key, value in manifest.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def open_model(folder: Path) -> ModelFiles:
    manifest = _read_manifest(folder)
    # The kernel trusts its arrays, so a damaged one must never reach it.
    faults: list[str] = []
    waiting = list(manifest["files"].items())
    helper = Thread(target=_verify, args=(folder, waiting, faults))
    helper.start()
    _verify(folder, waiting, faults)
    helper.join()
    if faults:
        raise ModelError(f"The model in {folder} is damaged: {min(faults)}. {_REMEDY}")
    arrays = {name.removesuffix(".npy"): _map(folder / name) for name in manifest["files"]}
    return ModelFiles(folder, manifest, arrays)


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


def _verify(folder: Path, waiting: list[tuple[str, str]], faults: list[str]) -> None:
    while True:
        try:
            name, expected = waiting.pop()
        except IndexError:
            return
        try:
            if file_hash(folder / name) != expected:
                faults.append(f"{name} does not match its checksum")
        except OSError as error:
            faults.append(f"{name} cannot be read ({error.strerror})")


def _map(path: Path) -> Array:
    with path.open("rb") as file:
        np.lib.format.read_magic(file)
        shape, _, dtype = np.lib.format.read_array_header_1_0(file)
        offset = file.tell()  # first, since on Windows mapping moves the file's position
        mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        return np.frombuffer(mapped, dtype, shape[0], offset)
