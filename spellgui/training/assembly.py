"""Puts a model together, and writes it so that a failure at any point leaves an older one whole."""

import json
import shutil
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import marisa_trie
import numpy as np

from spellgui.engine.model.confusion_sets import ConfusionSets, SplitTables
from spellgui.engine.model.costs import Array
from spellgui.engine.model.dictionary import Dictionary
from spellgui.engine.model.files import FORMAT, MANIFEST, VERSION, file_hash, manifest_hash
from spellgui.engine.model.language_model import EDGE
from spellgui.engine.model.lexicon import Definitions
from spellgui.engine.model.model import Channel, Model
from spellgui.errors import InputError
from spellgui.training.confusion_sets import Forms, find_confusion_sets, find_splits
from spellgui.training.ngrams import Ngrams, count_ngrams, pack_ngrams


def assemble(
    dialects: Sequence[str],
    dictionary: Dictionary,
    channel: Channel,
    pairs: Sequence[tuple[str, str]] = (),
    ngrams: Ngrams | None = None,
    progress: Callable[[float], None] = lambda _: None,
    forms: Forms | None = None,
) -> Model:
    """`pairs` are folded. Without n-grams there is no context, and so no confusion set."""
    trigrams = pack_ngrams(ngrams or count_ngrams(np.zeros(3, np.int32), EDGE + 1))
    listed = marisa_trie.Trie(f"{typed}\t{intended}" for typed, intended in pairs)
    if ngrams:
        sets = find_confusion_sets(dictionary, channel, forms or {}, progress)
    else:
        sets = ConfusionSets.build([[]] * len(dictionary.lexicon.words))
    splits = find_splits(dictionary, trigrams, pairs) if ngrams else SplitTables.build({}, {})
    parts = dictionary, channel, trigrams, None, listed, sets, splits, Definitions.build(())
    return Model(tuple(dialects), *parts)


def check_destination(folder: Path) -> None:
    """Refuses a place where writing a model would destroy anything but an older model."""
    try:
        if not folder.exists():
            return
        if not folder.is_dir():
            raise InputError(f"{folder} is a file. A model needs a folder.")
        others = {path.name for path in folder.iterdir()} - _model_files(folder)
    except OSError as error:
        raise InputError(f"{folder} cannot be used: {error.strerror}.") from None
    if others:
        raise InputError(
            f"{folder} holds {min(others)}, which is no part of a model. "
            "Choose a new or empty folder."
        )


def write_model(folder: Path, model: Model, sources: list[dict[str, str]]) -> None:
    facts = {"dialects": model.dialects, "predecessors": model.predecessors, "sources": sources}
    write_arrays(folder, facts, model.arrays())


def write_arrays(folder: Path, facts: Mapping[str, Any], arrays: Mapping[str, Array]) -> None:
    check_destination(folder)
    target = folder.resolve()
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=target.parent, prefix=f".{target.name}-") as scratch:
            new = Path(scratch, "new")
            _fill(new, facts, arrays)
            _swap(new, target)
    except OSError as error:
        raise InputError(f"The model cannot be written to {folder}: {error.strerror}.") from None


def _model_files(folder: Path) -> set[str]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        return {MANIFEST, *manifest["files"]} if manifest["format"] == FORMAT else set()
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return set()


def _fill(folder: Path, description: Mapping[str, Any], arrays: Mapping[str, Array]) -> None:
    folder.mkdir()
    files = {}
    for name in sorted(arrays):
        path = folder / f"{name}.npy"
        np.save(path, np.ascontiguousarray(arrays[name]).ravel(), allow_pickle=False)
        files[path.name] = file_hash(path)
    manifest = {"format": FORMAT, "version": VERSION, **description, "files": files}
    manifest["sha256"] = manifest_hash(manifest)
    text = json.dumps(manifest, indent=1, ensure_ascii=False)
    (folder / MANIFEST).write_text(text + "\n", encoding="utf-8")


def _swap(new: Path, target: Path) -> None:
    if not target.exists():
        new.rename(target)
        return
    old = target.rename(new.parent.with_name(f"{new.parent.name}-old"))
    try:
        new.rename(target)
    except BaseException:
        old.rename(target)
        raise
    shutil.rmtree(old, ignore_errors=True)
