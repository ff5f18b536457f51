"""What the writer has accepted, ignored or chosen in a document: a file in the profile."""

import hashlib
import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from spellgui.errors import ProfileError
from spellgui.storage.json_files import DamagedFileError, listed, read_json, set_aside, write_json

FORMAT_VERSION = 1
_FOLDER = "documents"


@dataclass(frozen=True, slots=True)
class DocumentChoices:
    accepted: frozenset[str] = frozenset()
    ignored: frozenset[str] = frozenset()  # folded
    ignored_places: frozenset[str] = frozenset()  # as `text.context.place_of` names them
    language: str = ""  # if the writer chose one
    held: tuple[str, ...] = ()  # the rows of `service.held_marks`, the latest last
    codec: str = ""  # if the writer chose one


_LISTS = ("accepted", "ignored", "ignored_places")
_NAMES = ("language", "codec")


def read_choices(profile: Path, document: Path) -> DocumentChoices:
    path = _file_for(profile, document)
    try:
        stored = read_json(path, FORMAT_VERSION) or {}
    except DamagedFileError:
        raise ProfileError(set_aside(path)) from None
    accepted, ignored, places = (frozenset(listed(stored, name, str)) for name in _LISTS)
    language, codec = (e if isinstance(e, str) else "" for e in map(stored.get, _NAMES))
    held = tuple(listed(stored, "held", str))
    return DocumentChoices(accepted, ignored, places, language, held, codec)


def write_choices(profile: Path, document: Path, choices: DocumentChoices) -> None:
    read_choices(profile, document)  # which refuses a newer version's file
    lists = {name: sorted(getattr(choices, name)) for name in _LISTS}
    names = {name: getattr(choices, name) for name in _NAMES}
    facts = {"path": str(document), "held": list(choices.held)}
    write_json(_file_for(profile, document), FORMAT_VERSION, facts | names | lists)


def forget_choices(profile: Path) -> None:
    try:
        shutil.rmtree(profile / _FOLDER)
    except FileNotFoundError:
        pass
    except OSError as error:
        raise ProfileError(f"{profile / _FOLDER} cannot be erased: {error.strerror}.") from error


def _file_for(profile: Path, document: Path) -> Path:
    name = hashlib.sha256(os.fsencode(os.path.realpath(document))).hexdigest()[:32]
    return profile / _FOLDER / f"{name}.json"
