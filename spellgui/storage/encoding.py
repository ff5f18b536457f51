"""Encodings that lose nothing: whatever one decodes, it encodes to the very same bytes."""

import codecs
from contextlib import suppress
from dataclasses import dataclass, field

from spellgui.errors import InputError
from spellgui.text.stray_bytes import STRAY_RUN, as_bytes, as_characters

# Both by Python's own name for the codec.
UNICODE_NAMES = {
    "utf-8": "UTF-8",
    "utf-32-le": "UTF-32 LE",  # before UTF-16 LE, whose byte order mark begins this one's
    "utf-32-be": "UTF-32 BE",
    "utf-16-le": "UTF-16 LE",
    "utf-16-be": "UTF-16 BE",
}
LEGACY_NAMES = {
    "Western": {"cp1252": "Windows-1252", "iso8859-15": "Latin-9", "mac-roman": "Mac Roman"},
    "Central European": {"cp1250": "Windows-1250", "iso8859-2": "Latin-2"},
    "Baltic": {"cp1257": "Windows-1257"},
    "Turkish": {"cp1254": "Windows-1254"},
    "Greek": {"cp1253": "Windows-1253", "iso8859-7": "ISO 8859-7"},
    "Cyrillic": {
        "cp1251": "Windows-1251",
        "koi8-r": "KOI8-R",
        "koi8-u": "KOI8-U",
        "cp866": "DOS 866",
    },
    "Hebrew": {"cp1255": "Windows-1255"},
    "Arabic": {"cp1256": "Windows-1256"},
    "Thai": {"cp874": "Windows-874"},
    "Vietnamese": {"cp1258": "Windows-1258"},
    "Japanese": {"cp932": "Shift-JIS", "euc_jis_2004": "EUC-JP"},
    "Chinese": {"gb18030": "GB 18030", "big5hkscs": "Big5"},
    "Korean": {"cp949": "EUC-KR"},
}
LEGACY_CODECS = {codec: name for group in LEGACY_NAMES.values() for codec, name in group.items()}
_NAMES = UNICODE_NAMES | LEGACY_CODECS

# Python leaves five bytes of Windows-1252 undefined. Windows maps them to control characters,
# and so do we: then every byte has a character. Released recovery copies hold those.
_WINDOWS_CHARACTERS = "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256))
_WINDOWS_BYTES = {ord(character): b for b, character in enumerate(_WINDOWS_CHARACTERS)}
_KEEP_STRAY_BYTES = "spellgui-keep-stray-bytes"
_LONGEST_CHARACTER = 4


@dataclass(frozen=True, slots=True)
class Encoding:
    codec: str = "utf-8"
    bom: bool = False
    is_guess: bool = field(default=False, compare=False)

    @property
    def name(self) -> str:
        name = _NAMES.get(self.codec) or self.codec.upper().replace("_", "-")
        return f"{name} with BOM" if self.bom and self.codec == "utf-8" else name

    @property
    def is_wide(self) -> bool:
        """Then a stray byte cannot be kept: it would put all that follows out of step."""
        return self.codec.startswith(("utf-16", "utf-32"))

    def encode(self, text: str) -> bytes:
        """Raises UnicodeEncodeError where this encoding lacks one of the characters."""
        text = "\ufeff" + text if self.bom else text
        if self.is_wide or text.isascii():
            return text.encode(self.codec)
        parts = enumerate(STRAY_RUN.split(text))
        return b"".join(as_bytes(part) if n % 2 else self._encode_run(part) for n, part in parts)

    def decode(self, data: bytes) -> str:
        """Without the byte order mark. Raises UnicodeError if the bytes would not come back."""
        if self.codec == "cp1252":
            return codecs.charmap_decode(data, "strict", _WINDOWS_CHARACTERS)[0]
        if self.is_wide:
            return data.decode(self.codec)[int(self.bom) :]
        plain = Encoding(self.codec)
        text = data.decode(self.codec, _KEEP_STRAY_BYTES)
        if not plain._gives(text, data):
            text = "".join(map(plain._decode_line, data.splitlines(keepends=True)))
            if not plain._gives(text, data):
                raise UnicodeError
        return text[int(self.bom) :]

    def _encode_run(self, text: str) -> bytes:
        if self.codec == "cp1252":
            return codecs.charmap_encode(text, "strict", _WINDOWS_BYTES)[0]
        return text.encode(self.codec)

    def _gives(self, text: str, data: bytes) -> bool:
        try:
            return self.encode(text) == data
        except UnicodeError:
            return False

    def _decode_line(self, line: bytes) -> str:
        """Shift-JIS and Big5 have two codes for some characters. The rarer is kept as bytes."""
        if self._gives(text := line.decode(self.codec, _KEEP_STRAY_BYTES), line):
            return text
        characters, start = [], 0
        while start < len(line):
            code, character = self._first_character(line[start : start + _LONGEST_CHARACTER])
            characters.append(character if self._gives(character, code) else as_characters(code))
            start += len(code)
        return "".join(characters)

    def _first_character(self, data: bytes) -> tuple[bytes, str]:
        for length in range(1, len(data) + 1):
            with suppress(UnicodeError):
                return data[:length], data[:length].decode(self.codec)
        return data[:1], ""


def parse_codec(name: str) -> str:
    """Python's name for an encoding, which may be named as we show it."""
    shown = {_letters_and_digits(label): codec for codec, label in _NAMES.items()}
    try:
        codec = codecs.lookup(shown.get(_letters_and_digits(name), name)).name
        # Python also has codecs that are no encoding of files, such as base64 and idna.
        if (
            codec.startswith("utf-")
            or b"\\u0041 a-\n\xe9".decode(codec, "replace")[:6] == "\\u0041"
        ):
            return "utf-8" if codec == "utf-8-sig" else codec
    except (LookupError, ValueError):
        pass
    raise InputError(f"{name!r} is not a known encoding, such as utf-8, latin2 or windows-1251.")


def hunspell_codec(name: str) -> str:
    """Python's name for the value of an .aff file's SET, which may be missing."""
    others = {"": "latin-1", "microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
    return others.get(name.lower(), name)


def _letters_and_digits(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


def _keep_stray_byte(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return as_characters(error.object[error.start : error.start + 1]), error.start + 1


codecs.register_error(_KEEP_STRAY_BYTES, _keep_stray_byte)
