"""Puts the sentence model into a folder, whole or not at all. Importing this loads no numpy."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from spellgui.engine.sentence.files import (
    FILES,
    MANIFEST,
    TOKENIZER,
    lacking,
    sha256_of,
    verify,
    write_manifest,
)
from spellgui.errors import InputError, ModelError
from spellgui.locations import shipped_sentence_model
from spellgui.storage.paths import cache_folder, draft_folder
from spellgui.storage.sentence_model.download import ROBERTA, PublishedModel, download

FOLDER_VARIABLE = "SPELLGUI_SENTENCE_MODEL"
DOWNLOAD_BYTES = ROBERTA.size
_DOWNLOAD_SHARE = 0.9  # of the progress


class _AbortedError(Exception):
    pass


def sentence_model_folder() -> Path:
    if not os.environ.get(FOLDER_VARIABLE) and is_installed(shipped_sentence_model()):
        return shipped_sentence_model()
    return cache_folder(FOLDER_VARIABLE, "sentence-model")


def is_installed(folder: Path) -> bool:
    """Quick: the files are only verified when they are loaded."""
    return os.path.isfile(folder / MANIFEST)  # noqa: PTH113


def install_sentence_model(
    folder: Path,
    source: Path | None = None,
    progress: Callable[[float], None] = lambda _: None,
    cancelled: Callable[[], bool] = lambda: False,
    published: PublishedModel = ROBERTA,
) -> bool:
    """False if cancelled. `source` holds the published files or an installed model."""

    def advance(share: float) -> None:
        if cancelled():
            raise _AbortedError
        progress(share)

    if not find_spec("onnxruntime"):  # before a long download, not after it
        raise ModelError(lacking("onnxruntime"))
    was_there = os.path.lexists(folder)
    try:
        with draft_folder(folder) as name:
            draft = Path(name)
            _prepare(draft, source, published, advance)
            advance(1)
            # The manifest comes last: until then the folder does not count as a model.
            (folder / MANIFEST).unlink(missing_ok=True)
            for file in *FILES, MANIFEST:
                (draft / file).replace(folder / file)
    except _AbortedError:
        return False
    except OSError as error:
        is_blocked = isinstance(error, FileExistsError | NotADirectoryError)
        cause = "a file is in the way" if is_blocked else error.strerror or error
        raise ModelError(f"The sentence model cannot be put in {folder}: {cause}.") from error
    finally:
        if not was_there:
            with suppress(OSError):
                folder.rmdir()  # Only an empty one goes.
    return True


def _prepare(
    draft: Path, source: Path | None, published: PublishedModel, advance: Callable[[float], None]
) -> None:
    if source and is_installed(source):
        verify(source)
        for name in *FILES, MANIFEST:
            shutil.copyfile(source / name, draft / name)
        return
    done = 0 if source else _DOWNLOAD_SHARE
    if source:
        _check_published(source, published, f"in {source}")
        shutil.copyfile(source / published.tokenizer.name, draft / TOKENIZER)
    else:
        download(published, draft, lambda share: advance(share * done))
        _check_published(draft, published, "that was downloaded")
    from spellgui.storage.sentence_model.conversion import convert  # numpy and onnx

    weights = (source or draft) / published.weights.name
    convert(weights, draft, lambda share: advance(done + share * (1 - done)))
    write_manifest(draft, f"{published.repository}@{published.revision}")


def _check_published(folder: Path, published: PublishedModel, where: str) -> None:
    for file in published.files:
        try:
            checksum = sha256_of(folder / file.name)
        except OSError as error:
            names = " and ".join(each.name for each in published.files)
            raise InputError(
                f"{folder / file.name} cannot be read: {error.strerror}. The folder must hold an "
                f"installed sentence model, or {names} of {published.repository}."
            ) from error
        if checksum != file.sha256:
            raise ModelError(
                f"The {file.name} {where} is not that of {published.repository}: "
                "its checksum differs."
            )
