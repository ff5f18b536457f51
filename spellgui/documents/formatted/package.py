"""The file format of a word processor."""

import gc
import os
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial

from lxml import etree

from spellgui.documents.file_format import Body, Contents, FileFormat, Text
from spellgui.documents.formatted.archive import DEEPEST_NESTING, Archive, Element
from spellgui.documents.formatted.detaching import paragraphs_of, within_limit
from spellgui.documents.formatted.model import CHANGES, OBJECT, Paragraph, RangeKind
from spellgui.documents.formatted.notes import arranged
from spellgui.documents.formatted.page_setup import AREAS, AS_IT_IS, PageSetup
from spellgui.documents.formatted.pages import PageReader
from spellgui.documents.formatted.prose import main_language
from spellgui.documents.formatted.reader import PackageReader
from spellgui.documents.formatted.released_drafts import upgraded
from spellgui.documents.formatted.review import (
    annotations,
    settled,
    with_deletions_marked,
    without_deletions,
)
from spellgui.documents.formatted.stretches import WHOLE, Excerpt, Extent, Stretches
from spellgui.documents.formatted.tables import grids_of
from spellgui.documents.formatted.writer import PackageWriter, refusal
from spellgui.errors import InputError
from spellgui.text.plurals import counted

FIRST_SCREEN = 6_000  # characters


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Python would look for garbage among a book's millions of new objects, again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def _refusing_on_faults() -> Iterator[None]:
    """Whoever saves, closes or recovers a text has a way out of a refusal, but not of a fault."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise refusal() from error


@dataclass(frozen=True)
class OfficePackage(FileFormat):
    """`original` is the file as it was read, and every save starts from it again.

    Without `original` it is a new file, which takes a new text, or one that is `detached`.
    """

    original: bytes = field(default=b"", repr=False)
    language: str = ""
    page_setup: PageSetup = AS_IT_IS
    tracks_changes: bool | None = None  # if that is not left as the file has it
    stretches: Stretches = field(default=Stretches(), repr=False, compare=False)  # of the original

    @classmethod
    @abstractmethod
    def _reader(cls, archive: Archive, extent: Extent) -> PackageReader: ...

    @classmethod
    @abstractmethod
    def _writer(cls, archive: Archive, extent: Extent) -> PackageWriter: ...

    @classmethod
    @abstractmethod
    def _pages(cls, archive: Archive) -> PageReader: ...

    @classmethod
    @abstractmethod
    def _set_up(cls, archive: Archive, setup: PageSetup) -> None: ...

    @classmethod
    @abstractmethod
    def _template(cls) -> bytes: ...

    @classmethod
    def read(cls, data: bytes, name: str, codec: str | None = None) -> Contents:
        return cls._read(data, name, WHOLE)

    @classmethod
    def read_start(cls, data: bytes, name: str, codec: str | None = None) -> Contents:
        return cls._read(data, name, Extent(characters=FIRST_SCREEN))

    @classmethod
    @_without_collecting()
    def _read(cls, data: bytes, name: str, extent: Extent) -> Contents:
        archive = Archive(data, name)
        try:
            reader = cls._reader(archive, extent)
        except RecursionError:
            raise archive.too_large(f"{DEEPEST_NESTING} levels of XML nesting") from None
        except MemoryError:
            raise archive.too_large("this computer's free memory") from None
        paragraphs = tuple(reader.paragraphs)
        language = main_language(paragraphs, reader.language)
        return Contents(
            "\n".join(paragraph.text for paragraph in without_deletions(paragraphs)),
            "plain",
            cls(data, language, stretches=Stretches(paragraphs, reader.seams, reader.item_count)),
            "" if reader.has_stopped else _notice(reader, name),
            Body(
                paragraphs,
                reader.language,
                Archive(data, name).read,
                reader.restriction,
                reader.tracks_changes,
            ),
            partial(cls.read, data, name) if reader.has_stopped else None,
        )

    @property
    def codec(self) -> str:
        return "utf-8"

    @_without_collecting()
    @_refusing_on_faults()
    def write(self, text: Text) -> bytes:
        text = arranged(list(within_limit(paragraphs_of(text) if isinstance(text, str) else text)))
        written = b""
        if (excerpt := self.stretches.excerpt(text)).extent != WHOLE:
            with suppress(Exception):  # then the whole decides
                written = self._write(excerpt)
        written = written or self._write(Excerpt(WHOLE, [], text))
        if self.page_setup != AS_IT_IS:
            self._set_up(archive := Archive(written, "The document"), self.page_setup)
            return archive.to_bytes()
        return written

    def _write(self, excerpt: Excerpt) -> bytes:
        """Nothing reaches the disk that does not read back as it should.

        What was passed over is not read back either: it must have the same XML as before.
        """
        data, (extent, before, text) = self.original or self._template(), excerpt
        writer = self._writer(Archive(data, "The document"), extent)
        if extent != WHOLE and writer.read != before:
            raise refusal()
        untouched = _xml_of_passed(writer.body, extent)
        blocks = list(writer.body)
        starts = {blocks[first]: stretch for first, stretch in extent.passes.items()}
        written = writer.write(arranged(with_deletions_marked(text)), self.tracks_changes)
        if written == data:
            return data
        extent = Extent({n: starts[each] for n, each in enumerate(writer.body) if each in starts})
        del writer, blocks, starts  # the next tree can have the memory of theirs
        reader = self._reader(Archive(written, "The document"), extent)
        is_kept = _xml_of_passed(reader.body, extent) == untouched
        if not is_kept or _editable_text(reader.paragraphs) != _editable_text(text):
            raise refusal()
        return written

    def with_page_setup(self, setup: PageSetup) -> "OfficePackage":
        return replace(self, page_setup=setup)

    def carried_setup(self, text: Sequence[Paragraph]) -> tuple[PageSetup, set[int]]:
        if not self.original:
            return self.page_setup, set()
        try:
            setup, own = self.pages(text).setup(takes_commonest=True), self.pages()
        except InputError:  # the other format is the way out of a refusal
            return self.page_setup, set()
        areas = [area for area in AREAS if getattr(setup, area)]
        return setup, {each.flow for area in areas for each in own.running_paragraphs(area)}

    def pages(self, text: Text | None = None) -> PageReader:
        """With this text, and its changes accepted. Without one, those of the original."""
        found = [] if isinstance(text, str | None) else annotations(text)
        if not isinstance(text, str | None):
            text = settled(text, found, is_accepted=True)
        data = (self.original or self._template()) if text is None else self.write(text)
        pages = self._pages(Archive(data, "The document"))
        pages.is_reviewed |= bool(found)
        return pages

    def paragraphs_from_release(self, encoded: str) -> list[Paragraph]:
        """Of a recovery copy of version 3."""
        reader = self._reader(Archive(self.original or self._template(), ""), WHOLE)
        return upgraded(encoded, reader, has_original=bool(self.original))


def _notice(reader: PackageReader, name: str) -> str:
    found, others = annotations(reader.paragraphs), reader.other_change_count
    changes = sum(each.about.kind in CHANGES for each in found) + others
    shown = sum(1 + len(each.replies) for each in found if each.about.kind not in CHANGES)
    unseen = max(reader.comment_count - shown, 0)
    held = [
        *[counted(reader.comment_count, "comment")] * bool(reader.comment_count),
        *[counted(changes, "tracked change")] * bool(changes),
        *["hidden text"] * reader.has_hidden_text,
    ]
    listed = " and ".join(filter(None, [", ".join(held[:-1]), *held[-1:]]))
    sentences = {
        f"{name} holds {listed}, which whoever gets the file can see.": held,
        f"Of those comments, {unseen:,} cannot be shown here, and will be kept.": unseen,
        f"Of those changes, {others:,} cannot be shown here, and will be kept.": others,
        f"{'It' if held else name} tracks changes, so yours are recorded.": reader.tracks_changes,
        f"{name}: {reader.restriction}": reader.restriction,
    }
    return " ".join(sentence for sentence, holds in sentences.items() if holds)


def _xml_of_passed(body: Element, extent: Extent) -> object:
    """Block by block would be slow, since each would then declare every namespace."""
    if extent == WHOLE:
        return None
    blocks, sign = list(body), os.urandom(16).hex()
    ends = (n for first, stretch in extent.passes.items() for n in (first, first + stretch.blocks))
    cuts = {end: etree.Comment(sign) for end in ends if end < len(blocks)}
    for end, cut in cuts.items():
        blocks[end].addprevious(cut)
    xml = etree.tostring(body, encoding="UTF-8")
    for cut in cuts.values():
        body.remove(cut)
    return body.nsmap, xml.split(f"<!--{sign}-->".encode())[1::2]


def _editable_text(paragraphs: Sequence[Paragraph]) -> tuple[str, list[list[int]]]:
    """With every change accepted, and the shapes of its tables. A note's number is the reader's."""
    text = "".join(
        "".join(
            OBJECT if piece.object else piece.text for piece in each.pieces if not piece.deletion
        )
        + "\n" * all(own.kind is not RangeKind.DELETION for own in each.ending)
        for each in paragraphs
        if each.flow
    )
    return text, [list(map(len, grid)) for grid in grids_of(paragraphs).values()]
