"""A sentence model's folder: the network, its tokenizer, and a manifest of their checksums.

The window asks whether there is one, so this module must not import numpy.
"""

import hashlib
import json
from pathlib import Path

from spellgui.errors import ModelError

FORMAT = "spellgui-sentence-model"
VERSION = 1
MANIFEST = "sentence-model.json"
GRAPH = "network.onnx"
WEIGHTS = "network.weights"
TOKENIZER = "tokenizer.json"
FILES = (GRAPH, WEIGHTS, TOKENIZER)
_REMEDY = "Get it with `spellgui download sentence-model`, or from the editor's Spelling menu."


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_manifest(folder: Path, source: str) -> None:
    files = {name: sha256_of(folder / name) for name in FILES}
    manifest = {"format": FORMAT, "version": VERSION, "source": source, "files": files}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=2), "utf-8")


def verify(folder: Path) -> None:
    """Raises a ModelError unless the folder holds a whole model that this version reads."""

    def damaged(fault: str) -> ModelError:
        return ModelError(f"The sentence model in {folder} is damaged: {fault}. {_REMEDY}")

    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise ModelError(f"There is no sentence model in {folder}. {_REMEDY}") from None
    except OSError as error:
        raise damaged(f"{MANIFEST} cannot be read ({error.strerror})") from None
    except (ValueError, RecursionError):
        manifest = None
    match manifest:
        case {"version": int(version)} if version != VERSION:
            raise ModelError(
                f"The sentence model in {folder} has format version {version}, and this spellgui "
                f"reads version {VERSION}. {_REMEDY}"
            )
        case {"version": int(), "files": dict(checksums)}:
            for name in FILES:
                try:
                    if sha256_of(folder / name) != checksums.get(name):
                        raise damaged(f"{name} does not match its checksum")
                except OSError as error:
                    raise damaged(f"{name} cannot be read ({error.strerror})") from None
        case _:
            raise damaged(f"{MANIFEST} is not as it was written")


def lacking(package: str | None) -> str:
    return f"The sentence model needs the Python package {package}, which is missing."
