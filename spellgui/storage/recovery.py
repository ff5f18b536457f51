"""Copies of unsaved text, one file a document, in a folder for each running editor."""

from dataclasses import asdict, dataclass, fields
from pathlib import Path

from spellgui.errors import ProfileError
from spellgui.storage.json_files import DamagedFileError, read_json, set_aside, write_json
from spellgui.storage.text_file import CODEC_NAMES

FORMAT_VERSION = 1


@dataclass(frozen=True, slots=True)
class Draft:
    """`digest` is that of the file which the text grew from. An untitled text has no `path`."""

    text: str = ""
    path: str = ""
    digest: str = ""
    codec: str = "utf-8"
    bom: bool = False
    markup: str = "plain"
    caret: int = 0


def recovery_folder(profile: Path) -> Path:
    return profile / "recovery"


def write_draft(file: Path, draft: Draft) -> None:
    write_json(file, FORMAT_VERSION, asdict(draft))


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
    is_whole = all(type(stored.get(field.name)) is type(field.default) for field in fields(Draft))
    if not is_whole or stored["codec"] not in CODEC_NAMES:
        raise DamagedFileError
    return Draft(**{field.name: stored[field.name] for field in fields(Draft)})
