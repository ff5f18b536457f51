"""Takes out of an OpenDocument text what only the text that has gone referred to."""

from collections import Counter

from lxml import etree

from spellgui.documents.formatted.archive import Archive
from spellgui.documents.formatted.writer import remove
from spellgui.documents.odt.changes import CHANGE_ID
from spellgui.documents.odt.reader import HREF, SIGNATURES, OdtReader, pair_of, part_of
from spellgui.documents.odt.template import DRAW, MANIFEST, OFFICE, TEXT

_MANIFEST = "{urn:oasis:names:tc:opendocument:xmlns:manifest:1.0}"
_THUMBNAIL = "Thumbnails/thumbnail.png"
_ENDS = [
    f"{TEXT}{stem}-{end}"
    for stem in ("bookmark", "reference-mark", "change")
    for end in ("start", "end")
]


class OdtLeftovers:
    """Is made before the edits, to see what was referred to then."""

    def __init__(self, reader: OdtReader) -> None:
        self._archive, self._roots, self._regions = reader.archive, reader.roots, reader.regions
        self._pairs, self._changes, self._parts = (
            self._count_ends(),
            self._find_changes(),
            self._find_parts(),
        )

    def remove(self) -> None:
        for start in [each for root in self._roots for each in root.iter(TEXT + "change-start")]:
            end = start.getnext()
            if end is not None and not start.tail and pair_of(end) == pair_of(start):
                remove([start, end])
        gone = self._changes - self._find_changes()
        remove(region for name, region in self._regions.items() if name in gone)
        ends = self._count_ends()
        for root in self._roots:
            halves = root.iter(*_ENDS, OFFICE + "annotation-end")
            remove(each for each in halves if ends[pair_of(each)] < self._pairs[pair_of(each)])
        # The thumbnail is a picture of the first page as it was.
        for part in (*self._parts - self._find_parts(), SIGNATURES, _THUMBNAIL):
            self._remove_part(part)

    def _remove_part(self, part: str) -> None:
        """An embedded object is a folder."""
        archive = self._archive
        names = [name for name in archive.names() if name == part or name.startswith(f"{part}/")]
        for name in names:
            archive.remove(name)
        if names and MANIFEST in archive:
            archive.touch(manifest := archive.root(MANIFEST))
            remove(e for e in manifest if e.get(_MANIFEST + "full-path") in (*names, f"{part}/"))

    def _count_ends(self) -> Counter[str]:
        tags = (*_ENDS, OFFICE + "annotation", OFFICE + "annotation-end")
        return Counter(pair_of(each) for root in self._roots for each in root.iter(*tags))

    def _find_changes(self) -> set[str | None]:
        tags = (TEXT + "change", TEXT + "change-start")
        return {each.get(CHANGE_ID) for root in self._roots for each in root.iter(*tags)}

    def _find_parts(self) -> set[str]:
        drawn = (
            each
            for root in self._roots
            for each in root.iter(DRAW + "*", "{*}background-image", "{*}list-level-style-image")
        )
        return {part_of(each).rstrip("/") for each in drawn if each.get(HREF)} - {
            "",
            "content.xml",
            "styles.xml",
        }


def list_in_manifest(archive: Archive, part: str, media_type: str) -> None:
    if MANIFEST in archive:
        archive.touch(manifest := archive.root(MANIFEST))
        entry = {_MANIFEST + "full-path": part, _MANIFEST + "media-type": media_type}
        etree.SubElement(manifest, _MANIFEST + "file-entry", entry)
