"""Text files, with or without markup, in any encoding."""

from dataclasses import dataclass, field

from spellgui.documents.file_format import Contents, FileFormat, Text
from spellgui.storage.encoding import Encoding
from spellgui.storage.text_file import decode_text
from spellgui.text.masks import markup_for


@dataclass(frozen=True, slots=True)
class PlainText(FileFormat):
    encoding: Encoding = field(default_factory=Encoding)

    @classmethod
    def recognises(cls, data: bytes, name: str) -> bool:
        """Text has no signature and may have any name."""
        return True

    @classmethod
    def read(cls, data: bytes, name: str, codec: str | None) -> Contents:
        file = decode_text(data, name, codec)
        return Contents(file.text, markup_for(name), cls(file.encoding), file.notice)

    @property
    def codec(self) -> str:
        return self.encoding.codec

    @property
    def label(self) -> str:
        return self.encoding.name + (" (guessed)" if self.encoding.is_guess else "")

    def write(self, text: Text) -> bytes:
        assert isinstance(text, str), "a formatted text is converted first"
        return self.encoding.encode(text)
