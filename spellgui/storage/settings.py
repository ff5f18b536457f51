"""The editor's preferences and what it had open, in the profile's settings.json."""

from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

from spellgui.engine.reasons import REASONS
from spellgui.errors import ProfileError
from spellgui.storage.json_files import DamagedFileError, listed, read_json, set_aside, write_json

FORMAT_VERSION = 1
DEFAULT_FONT = "Atkinson Hyperlegible"
RANGES = {
    "font_size": (6, 72),
    "line_spacing": (100, 300),
    "letter_spacing": (0, 40),
    "column_width": (30, 300),
    "zoom": (50, 400),
    "speech_rate": (-100, 100),
}
RECENT_FILES = 10


@dataclass(frozen=True, slots=True)
class Preferences:
    """An empty font, dialect or model is the system's or the shipped one. Sizes are in percent."""

    font_family: str = DEFAULT_FONT
    font_size: int = 15
    line_spacing: int = 150
    letter_spacing: int = 0  # added, in percent of the font's size
    column_width: int = 70  # characters
    focus_mode: bool = False
    zoom: int = 100
    theme: str = "system"
    tint: str = "none"
    dialect: str = ""
    model: str = ""
    language: str = ""  # of documents that have none; if empty, the dialect and model hold
    dictionary_files: tuple[str, ...] = ()  # that the writer has opened
    languages_explained: tuple[str, ...] = ()  # the writer has read which checks they lack
    real_words: bool = True
    reasons_off: tuple[str, ...] = ()  # by name; those of a later version are kept
    whole_sentences: bool = False  # in Review
    autocorrect: bool = False
    prediction: bool = False
    author: str = ""  # of comments and tracked changes; if empty, the system's name for the writer
    voice: str = ""
    speech_rate: int = 0
    echo_words: bool = False
    echo_sentences: bool = False
    page_setup: str = ""  # for new documents, encoded
    counts_main_text: bool = False  # and no notes or references
    was_sentence_model_offered: bool = False

    @property
    def unmarked_reasons(self) -> frozenset[str]:
        """`real_words` switches a whole group off, and leaves each member's own switch as it is."""
        group = (r.name for r in REASONS.values() if r.is_real_word and not self.real_words)
        return frozenset((*self.reasons_off, *group))


@dataclass(frozen=True, slots=True)
class OpenFile:
    path: str = ""
    caret: int = 0
    markup: str = ""
    codec: str = ""  # if the writer chose it


@dataclass(frozen=True, slots=True)
class Workspace:
    geometry: str = ""
    files: tuple[OpenFile, ...] = ()
    current: str = ""


class Settings:
    """Writes only the entries that change, so that two editors do not undo each other's choices."""

    def __init__(self, profile: Path) -> None:
        self._path = profile / "settings.json"
        self.notice = ""
        self.writable = True
        try:
            stored = read_json(self._path, FORMAT_VERSION) or {}
        except DamagedFileError:
            stored, self.notice = {}, set_aside(self._path)
        except ProfileError as error:
            stored, self.notice, self.writable = {}, str(error), False
        self.is_new = not stored and not self.notice
        lists = [field.name for field in fields(Preferences) if field.default == ()]
        entries: dict[str, Any] = {name: tuple(listed(stored, name, str)) for name in lists}
        self.preferences = Preferences(**_valid_entries(Preferences(), stored) | entries)
        self.recent = listed(stored, "recent", str)
        files = [OpenFile(**_valid_entries(OpenFile(), f)) for f in listed(stored, "files", dict)]
        self.workspace = Workspace(
            **_valid_entries(Workspace(), stored), files=tuple(f for f in files if f.path)
        )

    def change(self, **preferences: Any) -> None:
        """They hold for this run even if storing them raises ProfileError."""
        self.preferences = replace(self.preferences, **preferences)
        self._store(preferences)

    def note_recent(self, path: Path) -> None:
        known = listed(self._stored(), "recent", str) or self.recent
        self.set_recent([str(path), *(other for other in known if other != str(path))])

    def set_recent(self, paths: list[str]) -> None:
        self.recent = paths[:RECENT_FILES]
        self._store({"recent": self.recent})

    def set_workspace(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._store(asdict(workspace))

    def _stored(self) -> dict[str, Any]:
        try:
            return read_json(self._path, FORMAT_VERSION) or {} if self.writable else {}
        except DamagedFileError:
            return {}

    def _store(self, entries: dict[str, Any]) -> None:
        if self.writable:
            write_json(self._path, FORMAT_VERSION, self._stored() | entries)


def _valid_entries(
    defaults: Preferences | OpenFile | Workspace, stored: dict[str, Any]
) -> dict[str, Any]:
    """A value of the wrong type or out of range gives way to its default."""
    entries = {}
    for field in fields(defaults):
        value = stored.get(field.name)
        limits = RANGES.get(field.name)
        is_typed = type(value) is type(getattr(defaults, field.name))
        if is_typed and (limits is None or value in range(limits[0], limits[1] + 1)):
            entries[field.name] = value
    return entries
