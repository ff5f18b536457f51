"""A zip archive of XML parts, read within limits and written back with only some parts changed."""

import re
import zipfile
import zlib
from copy import copy
from io import BytesIO
from itertools import count, islice

from lxml import etree

from spellgui.errors import InputError

Element = etree._Element

LARGEST_UNPACKED = 256 * 2**20
LARGEST_XML = 96 * 2**20  # of the parts that are read, together
MOST_PARTS = 10_000
MOST_NODES = 4_000_000  # tags and attributes
MOST_PARAGRAPHS = 200_000
DEEPEST_NESTING = 256  # libxml2's own limit
_COMPRESSION = 4  # nearly twice as quick as the usual 6, for a twentieth more bytes
_PARAGRAPH = re.compile(rb"<(?:w|text):p[ />]")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OSError)


class Archive:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._data = data
        self._roots: dict[str, Element] = {}
        self._changed: set[str] = set()
        self._added: dict[str, bytes] = {}
        self._size = self._nodes = 0
        try:
            self._zip = zipfile.ZipFile(BytesIO(data))
        except _ZIP_ERRORS:
            raise self.damaged("it is cut short, or is no zip archive") from None
        entries = self._zip.infolist()
        self._entries = {entry.filename: entry for entry in entries}
        if len(entries) > MOST_PARTS:
            raise self.too_large(f"{MOST_PARTS:,} parts")
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise self.too_large(f"{LARGEST_UNPACKED // 2**20} MB when unpacked")
        if len(self._entries) < len(entries):
            raise self.damaged("two of its parts have the same name")
        if any(entry.flag_bits & 1 for entry in entries):
            raise self.locked()
        if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
            raise self.damaged("it is packed in a way that documents are not")

    def __contains__(self, part: str) -> bool:
        return part in self._entries or part in self._roots or part in self._added

    def names(self) -> list[str]:
        return list(self._entries)

    def damaged(self, cause: str) -> InputError:
        return InputError(f"{self.name} is damaged: {cause}.")

    def too_large(self, limit: str) -> InputError:
        return InputError(f"{self.name} is too large: the limit is {limit}.")

    def locked(self) -> InputError:
        return InputError(f"{self.name} is protected by a password. Save a copy without one.")

    def read(self, part: str) -> bytes:
        if part not in self._entries:
            raise self.damaged(f"its part {part} is missing")
        entry = self._entries[part]
        try:
            with self._zip.open(entry) as file:
                return file.read(entry.file_size + 1)  # bounded, since the stated size may lie
        except _ZIP_ERRORS:
            raise self.damaged(f"its part {part} cannot be unpacked") from None

    def root(self, part: str) -> Element:
        if part not in self._roots:
            self._roots[part] = self._parse(part)
        return self._roots[part]

    def add(self, part: str, xml: str) -> None:
        self._roots[part] = etree.fromstring(xml)
        self._changed.add(part)

    def add_file(self, stem: str, ending: str, data: bytes) -> str:
        """Says which name was free."""
        part = next(name for n in count(1) if (name := f"{stem}{n}{ending}") not in self)
        self._added[part] = data
        return part

    def remove(self, part: str) -> None:
        self._entries.pop(part, None)
        self._roots.pop(part, None)
        self._changed.discard(part)

    def touch(self, element: Element) -> None:
        """Note that the part which holds this element has changed."""
        root = element.getroottree().getroot()
        self._changed.update(part for part, own in self._roots.items() if own is root)

    def changed_roots(self) -> list[Element]:
        return [self._roots[part] for part in sorted(self._changed)]

    def to_bytes(self) -> bytes:
        if not self._changed:
            return self._data
        packed = BytesIO()
        with zipfile.ZipFile(packed, "w") as new:
            new.comment = self._zip.comment
            for part, entry in self._entries.items():
                data = self._serialised(part) if part in self._changed else self.read(part)
                new.writestr(copy(entry), data, compresslevel=_COMPRESSION)
            for part in sorted(self._changed - self._entries.keys()):
                new.writestr(zipfile.ZipInfo(part), self._serialised(part), zipfile.ZIP_DEFLATED)
            for part, data in self._added.items():
                new.writestr(zipfile.ZipInfo(part), data)
        return packed.getvalue()

    def _serialised(self, part: str) -> bytes:
        tree = self._roots[part].getroottree()
        standalone = tree.docinfo.standalone or None
        return etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=standalone)

    def _parse(self, part: str) -> Element:
        self._size += self._entries[part].file_size if part in self._entries else 0
        if self._size > LARGEST_XML:
            raise self.too_large(f"{LARGEST_XML // 2**20} MB of XML")
        data = self.read(part)
        self._nodes += data.count(b"<") - data.count(b"</") + data.count(b"=")
        if self._nodes > MOST_NODES:
            raise self.too_large(f"{MOST_NODES:,} XML tags and attributes")
        # The reader counts them too, but only after the memory for them has been spent.
        if next(islice(_PARAGRAPH.finditer(data), MOST_PARAGRAPHS, None), None):
            raise self.too_large(f"{MOST_PARAGRAPHS:,} paragraphs")
        entities = InputError(f"{self.name} is refused: its part {part} may declare XML entities.")
        if b"<!DOCTYPE" in data:
            raise entities
        parser = etree.XMLParser(resolve_entities=False, no_network=True, collect_ids=False)
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            if "depth" in str(error):
                raise self.too_large(f"{DEEPEST_NESTING} levels of XML nesting") from None
            raise self.damaged(f"its part {part} is not well-formed XML") from None
        if root.getroottree().docinfo.doctype:  # in an encoding that hid it
            raise entities
        return root


def pack(parts: dict[str, str]) -> bytes:
    """A new archive. OpenDocument wants its `mimetype` stored as it is."""
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w") as new:
        for part, text in parts.items():
            method = zipfile.ZIP_STORED if part == "mimetype" else zipfile.ZIP_DEFLATED
            new.writestr(zipfile.ZipInfo(part), text, method)
    return packed.getvalue()


def whole_number(text: str | None, default: int = 0) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 12 else default


def media_type(part: str) -> str:
    """Of a picture."""
    ending = part.rpartition(".")[2].lower()
    others = {"jpg": "jpeg", "tif": "tiff", "svg": "svg+xml", "emf": "x-emf", "wmf": "x-wmf"}
    return f"image/{others.get(ending, ending)}"
