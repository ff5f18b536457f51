"""Decodes the writer's files so that encoding them again gives the very same bytes."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spellgui.errors import InputError
from spellgui.storage.encoding import LEGACY_CODECS, UNICODE_NAMES, Encoding, parse_codec
from spellgui.storage.file_kinds import refuse_documents
from spellgui.storage.file_names import shown_name
from spellgui.text.stray_bytes import describe_stray_bytes

LARGEST_FILE = 64 * 1024 * 1024
_SNIFFED_BYTES = 8192


class TextFile(NamedTuple):
    """`text` has no byte order mark, and its line ends are as the file has them.

    `notice` is for the writer, if the text may not be what its author meant.
    """

    text: str
    encoding: Encoding
    notice: str = ""


def read_text_file(path: str | Path) -> TextFile:
    return decode_text(read_bytes(Path(path)), shown_name(path))


def read_bytes(path: Path) -> bytes:
    name = shown_name(path)
    try:
        if path.is_dir():
            raise InputError(f"{name} is a folder, not a text file.")
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)  # bounded: a pipe or a device has no size
    except FileNotFoundError:
        raise InputError(f"{name} does not exist.") from None
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror or error}.") from None
    _refuse_large(len(data), name)
    return data


def decode_text(data: bytes, name: str, codec: str | None = None) -> TextFile:
    """Decode `data`, which messages call `name`. A byte order mark counts for more than `codec`."""
    _refuse_large(len(data), name)
    refuse_documents(data[:_SNIFFED_BYTES], name)
    encoding = _marked_encoding(data) or (_named(codec, data) if codec else _detected(data))
    if encoding is None or "\0" in (text := _decode(data, name, encoding)):
        kind = f"{encoding.name} text" if encoding and codec else "text"
        raise InputError(f"{name} is a binary file, not {kind}.")
    return TextFile(text, encoding, " ".join(_doubts(data, name, encoding, text)))


def _doubts(data: bytes, name: str, encoding: Encoding, text: str) -> Iterator[str]:
    if encoding.is_guess:
        yield f"{name} was read as {encoding.name}, which is a guess."
    if encoding.is_wide or text.isascii():
        return
    # As when another program has converted a file since the writer chose its encoding.
    if not encoding.is_guess and encoding.codec != "utf-8" and _detected(data) == Encoding():
        yield f"{name} was read as {encoding.name}, as chosen, but is probably UTF-8."
    if strays := describe_stray_bytes(text):
        yield f"{name} is {encoding.name} except for {strays}."


def _marked_encoding(data: bytes) -> Encoding | None:
    marked = (codec for codec in UNICODE_NAMES if data.startswith("\ufeff".encode(codec)))
    return next((Encoding(codec, bom=True) for codec in marked), None)


def _detected(data: bytes) -> Encoding | None:
    """None if the bytes are not text."""
    import chardet  # 40 ms, which an empty window and a .docx can do without

    offered = ["ascii", *UNICODE_NAMES, *LEGACY_CODECS]
    codec = chardet.detect(
        data, max_bytes=len(data) + 1, include_encodings=offered, compat_names=False
    )["encoding"]
    if codec not in UNICODE_NAMES and data.isascii():  # which all the others read alike
        return Encoding()
    return Encoding(codec, is_guess=codec != "utf-8") if codec else None


def _named(name: str, data: bytes) -> Encoding:
    codec = parse_codec(name)
    if codec in ("utf-16", "utf-32"):  # which leave the byte order open
        width = len("a".encode(f"{codec}-le"))
        is_big_endian = sum(data[0::width]) < sum(data[width - 1 :: width])
        codec += "-be" if is_big_endian else "-le"
    return Encoding(codec)


def _decode(data: bytes, name: str, encoding: Encoding) -> str:
    try:
        return encoding.decode(data)
    except UnicodeDecodeError as error:
        raise InputError(
            f"{name}, read as {encoding.name} text, is damaged at byte {error.start:,}."
        ) from None
    except UnicodeError:
        raise InputError(f"{name} cannot be read as {encoding.name} without change.") from None


def _refuse_large(size: int, name: str) -> None:
    if size > LARGEST_FILE:
        raise InputError(f"{name} is too large: the limit is {LARGEST_FILE // 2**20} MB.")
