"""Copies of unsaved text, one file a document, in a folder for each running editor."""

from dataclasses import asdict, dataclass, fields
from pathlib import Path

from spellgui.errors import InputError, ProfileError
from spellgui.storage.encoding import parse_codec
from spellgui.storage.json_files import DamagedFileError, read_json, set_aside, write_json
from spellgui.storage.paths import make_private_folder
from spellgui.storage.whole_file import SAFE_COPY_ENDING, replace_file

# 2 may name any codec, and hold stray bytes, which an editor that reads only 1 would save wrongly.
# 3 may hold a formatted text, and in 4 it has a page setup, and pieces that have ranges.
FORMAT_VERSION = 4
_BEFORE_FORMATTED_TEXTS = {"ending": "", "paragraphs": "", "has_original": False}
_ORIGINAL = ".original"


@dataclass(frozen=True, slots=True)
class Draft:
    """`digest` is that of the file which the text grew from. An untitled text has no `path`.

    A formatted text has the `ending` of its format, and `paragraphs`. Those refer to the file as it
    was first read, which lies beside the draft. Its `text` is for when they cannot be used.
    """

    text: str = ""
    path: str = ""
    digest: str = ""
    codec: str = "utf-8"
    bom: bool = False
    markup: str = "plain"
    caret: int = 0
    ending: str = ""
    paragraphs: str = ""
    has_original: bool = False
    page_setup: str = ""
    is_tracking: bool = False
    version: int = FORMAT_VERSION


def recovery_folder(profile: Path) -> Path:
    return profile / "recovery"


def unfinished_saves(profile: Path) -> list[Path]:
    """The safe copies of files that were being written in place when an editor died."""
    try:
        return sorted(recovery_folder(profile).glob(f"*{SAFE_COPY_ENDING}"))
    except OSError:
        return []


def write_draft(file: Path, draft: Draft, original: bytes = b"") -> None:
    if original and not file.with_suffix(_ORIGINAL).exists():
        make_private_folder(file.parent)
        replace_file(file.with_suffix(_ORIGINAL), original)
    write_json(file, FORMAT_VERSION, asdict(draft))


def read_original(file: Path) -> bytes:
    """Nothing if the draft has none, or has lost it."""
    try:
        return file.with_suffix(_ORIGINAL).read_bytes()
    except OSError:
        return b""


def move_draft(old: Path, new: Path) -> Path:
    """At every moment one of the two is whole."""
    if original := read_original(old):
        replace_file(new.with_suffix(_ORIGINAL), original)
    return old.replace(new)


def remove_draft(file: Path) -> None:
    for each in (file, file.with_suffix(_ORIGINAL)):
        each.unlink(missing_ok=True)


def remove_leftovers(folder: Path) -> None:
    """Unfinished writes, and the originals of drafts that are gone."""
    originals = folder.glob(f"*{_ORIGINAL}")
    unused = [file for file in originals if not any(folder.glob(f"{file.stem}.json*"))]
    for file in (*folder.glob(".*"), *unused):
        file.unlink()


def read_drafts(folder: Path) -> tuple[dict[Path, Draft], list[str]]:
    """The folder's drafts by file, and a message for each file that could not be used."""
    drafts, notices = {}, []
    for file in sorted(folder.glob("*.json"), key=lambda file: (len(file.name), file.name)):
        try:
            drafts[file] = _read_draft(file)
        except DamagedFileError:
            notices.append(set_aside(file))
        except ProfileError as error:
            notices.append(str(error))
    return drafts, notices


def _read_draft(file: Path) -> Draft:
    stored = read_json(file, FORMAT_VERSION) or {}
    stored.setdefault("page_setup", "")
    stored.setdefault("is_tracking", False)
    if stored.get("version", 0) < 3:
        stored |= _BEFORE_FORMATTED_TEXTS
    is_whole = all(type(stored.get(field.name)) is type(field.default) for field in fields(Draft))
    if not is_whole:
        raise DamagedFileError
    try:
        parse_codec(stored["codec"])
    except InputError:
        raise DamagedFileError from None
    return Draft(**{field.name: stored[field.name] for field in fields(Draft)})
