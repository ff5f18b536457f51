"""Finds the parts of a Word document by their relationships, and adds and removes them."""

import posixpath
from itertools import count
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from spellgui.documents.formatted.archive import Archive, Element, media_type
from spellgui.errors import InputError

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"
_STRICT_WORD = "http://purl.oclc.org/ooxml/wordprocessingml/main"
_TYPES = "[Content_Types].xml"


class Relationship(NamedTuple):
    kind: str
    target: str
    part: str  # the target, if that is in the archive
    element: Element


class Parts:
    """`w` is the namespace in braces, which is another in a strict document."""

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self._links: dict[str, dict[str, Relationship]] = {}
        main = next((t for t in self.links("").values() if t.kind == "officeDocument"), None)
        if main is None:
            raise archive.damaged("it names no main part")
        self.relation, self.main = main.element.get("Type", "").rpartition("/")[0], main.target
        name = etree.QName(archive.root(self.main))
        if name.namespace not in (WORD, _STRICT_WORD):
            raise InputError(f"{archive.name} is a spreadsheet, slides or the like, not a text.")
        self.w, self.is_strict = f"{{{name.namespace}}}", name.namespace == _STRICT_WORD

    def links(self, part: str) -> dict[str, Relationship]:
        """By id."""
        if part not in self._links:
            name, folder = _links_part(part), posixpath.dirname(part)
            self._links[part] = {
                link.get("Id", ""): _relationship(folder, link)
                for link in (self.archive.root(name) if name in self.archive else ())
                if link.get("Target")
            }
        return self._links[part]

    def of_kind(self, kind: str) -> list[str]:
        own = (link for link in self.links(self.main).values() if link.kind == kind)
        return sorted({link.part for link in own if link.part in self.archive})

    def children(self, kind: str, tag: str) -> list[Element]:
        roots = map(self.archive.root, self.of_kind(kind)[:1])
        return [child for root in roots for child in root.iterchildren(self.w + tag)]

    def value(self, element: Element | None, *path: str) -> str | None:
        for tag in path:
            if element is not None:
                element = next(element.iterchildren(self.w + tag), None)
        return None if element is None else element.get(self.w + "val")

    def parse(self, xml: str) -> Element:
        """An element that is written with the prefixes `w` and `r`."""
        declared = f'xmlns:w="{self.w[1:-1]}" xmlns:r="{self.relation}"'
        return etree.fromstring(f"<w:x {declared}>{xml}</w:x>")[0]

    def to_change(self, kind: str, xml: str = "", relation: str = "") -> Element:
        """The root of the styles, say. If the part is missing, it starts as `xml`, or empty."""
        if not self.of_kind(kind):
            name = self.add_part(kind, xml or self.wrapped(kind, ""))
            self.links(self.main)[name].element.set("Type", f"{relation or self.relation}/{kind}")
        root = self.archive.root(self.of_kind(kind)[0])
        self.archive.touch(root)
        return root

    def wrapped(self, tag: str, contents: str) -> str:
        return f'<w:{tag} xmlns:w="{self.w[1:-1]}">{contents}</w:{tag}>'

    def add_part(self, kind: str, xml: str) -> str:
        """The id by which the main part can refer to it."""
        folder = posixpath.dirname(self.main)
        names = (posixpath.join(folder, f"{kind}{n or ''}.xml") for n in count())
        part = next(name for name in names if name not in self.archive)
        self.archive.add(part, xml)
        return self._register(self.main, kind, part, CONTENT_TYPE.format(kind))

    def add_picture(self, source: str, name: str, data: bytes) -> str:
        """The id by which the part `source` can refer to it."""
        stem = posixpath.join(posixpath.dirname(self.main), "media", "image")
        part = self.archive.add_file(stem, posixpath.splitext(name)[1], data)
        return self._register(source, "image", part, media_type(part))

    def link(self, source: str, kind: str, target: str, **more: str) -> str:
        if (name := _links_part(source)) not in self.archive:
            self.archive.add(name, f'<Relationships xmlns="{RELATIONSHIPS}"/>')
        links, root = self.links(source), self.archive.root(name)
        free = next(f"rId{n}" for n in count(len(root) + 1) if f"rId{n}" not in links)
        own = {"Id": free, "Type": f"{self.relation}/{kind}", "Target": target}
        links[free] = _relationship(
            posixpath.dirname(source), self._append(root, "Relationship", own | more)
        )
        return free

    def unlink(self, source: str, name: str) -> None:
        """A part that nothing else refers to leaves the archive."""
        link = self.links(source).pop(name)
        self.archive.touch(link.element)
        next(link.element.iterancestors()).remove(link.element)
        sources = [_source_of(each) for each in self.archive.names() if each.endswith(".rels")]
        others = (other.part for each in sources for other in self.links(each).values())
        if link.part in self.archive and link.part not in others:
            for own in list(self.links(link.part)):
                self.unlink(link.part, own)
            self.archive.remove(link.part)
            self.archive.remove(_links_part(link.part))
            self.archive.touch(types := self.archive.root(_TYPES))
            types[:] = [each for each in types if each.get("PartName") != f"/{link.part}"]

    def _register(self, source: str, kind: str, part: str, content_type: str) -> str:
        override = {"PartName": f"/{part}", "ContentType": content_type}
        self._append(self.archive.root(_TYPES), "Override", override)
        return self.link(source, kind, posixpath.relpath(part, posixpath.dirname(source) or "."))

    def _append(self, root: Element, tag: str, attributes: dict[str, str]) -> Element:
        self.archive.touch(root)
        return etree.SubElement(root, etree.QName(etree.QName(root).namespace, tag), attributes)


def _links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _source_of(links_part: str) -> str:
    folder, name = posixpath.split(links_part)
    return posixpath.join(posixpath.dirname(folder), name.removesuffix(".rels"))


def _relationship(folder: str, link: Element) -> Relationship:
    target, part = link.get("Target", ""), ""
    if link.get("TargetMode") != "External":
        part = posixpath.normpath(posixpath.join(folder, unquote(target))).lstrip("/")
    return Relationship(link.get("Type", "").rpartition("/")[2], part or target, part, link)
