"""The file behind an open document: where it is, its format, and what it last held."""

from dataclasses import dataclass, field
from pathlib import Path

from spellgui.documents.file_format import Contents, FileFormat, Text
from spellgui.documents.plain_text import PlainText
from spellgui.documents.reading import read_document
from spellgui.errors import InputError
from spellgui.storage.file_names import shown_name
from spellgui.storage.text_file import LARGEST_FILE, read_bytes
from spellgui.storage.whole_file import ORDINARY, write_whole_file

_Stamp = tuple[int, int, int]


@dataclass(slots=True)
class DocumentFile:
    """A text that was never saved has no `path`. `digest` is of the bytes last read or written.

    `codec` is set if the writer chose the encoding, which then holds for a reload too.
    """

    path: Path | None = None
    format: FileFormat = field(default_factory=PlainText)
    digest: str = ""
    codec: str | None = None
    untitled_name: str = "Untitled"
    _stamp: _Stamp | None = field(default=(0, 0, 0), init=False)

    @property
    def name(self) -> str:
        return shown_name(self.path.name) if self.path else self.untitled_name

    @property
    def is_gone(self) -> bool:
        return self.path is not None and _stamp_of(self.path) is None

    def read(self, codec: str | None = None, *, is_start_enough: bool = False) -> Contents:
        path = self.path
        assert path is not None, "an untitled text has nothing to read"
        stamp = _stamp_of(path)
        _refuse_special(path)
        data = read_bytes(path)
        contents = read_document(data, shown_name(path), codec, is_start_enough=is_start_enough)
        self.format, self.digest, self._stamp = contents.format, _digest_of(data), stamp
        self.codec = codec
        return contents

    def write(self, text: Text, path: Path, file_format: FileFormat, copy_folder: Path) -> None:
        """Raises InputError, or UnicodeEncodeError for a character that the format cannot hold."""
        _refuse_special(path)
        data = file_format.write(text)
        is_on_disk = path == self.path and _digest_of(data) == self.digest and not self.is_gone
        if isinstance(text, str) or not is_on_disk or self.has_changed():
            write_whole_file(path, data, new_mode=ORDINARY, copy_folder=copy_folder)
        self.codec = self.codec if file_format == self.format else None
        self.path, self.format = path, file_format
        self.digest, self._stamp = _digest_of(data), _stamp_of(path)

    def was_touched(self) -> bool:
        """Since the last look: a cheap test of whether `has_changed` is worth asking."""
        if self.path is None:
            return False
        before, self._stamp = self._stamp, _stamp_of(self.path)
        return before != self._stamp

    def has_changed(self) -> bool:
        """By content, since a time stamp can stay. A file that is gone has nothing to lose."""
        try:
            if self.path is None or not self.path.is_file():
                return False
            is_huge = self.path.stat().st_size > 4 * LARGEST_FILE
            return is_huge or _digest_of(self.path.read_bytes()) != self.digest
        except OSError:
            return True


def _refuse_special(path: Path) -> None:
    """A pipe would never end, and would keep nothing."""
    if _stamp_of(path) and not path.is_file() and not path.is_dir():
        raise InputError(f"{shown_name(path)} is not an ordinary file.")


def _digest_of(data: bytes) -> str:
    import hashlib  # loads OpenSSL, which an empty window can start without

    return hashlib.sha256(data).hexdigest()


def _stamp_of(path: Path) -> _Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
