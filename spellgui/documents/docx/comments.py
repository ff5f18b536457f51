"""A Word document's comments. Which one answers which is in a part of its own."""

from collections.abc import Iterable

from lxml import etree

from spellgui.documents.docx.parts import Parts
from spellgui.documents.docx.styles import OFF
from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import Range, RangeKind, new_key

_SPACES = {
    "w14": "http://schemas.microsoft.com/office/word/2010/wordml",
    "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
}
_W14, _W15, _MC = (f"{{{uri}}}" for uri in _SPACES.values())
_THREADS = "commentsExtended"
_RELATION = "http://schemas.microsoft.com/office/2011/relationships"
SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class WordComments:
    def __init__(self, parts: Parts) -> None:
        self._parts, w = parts, parts.w
        self._elements = {
            each.get(w + "id", ""): each for each in parts.children("comments", "comment")
        }
        roots = map(parts.archive.root, parts.of_kind(_THREADS))
        self._threads = {each.get(_W15 + "paraId", ""): each for root in roots for each in root}
        self._names = {_id_of(each): name for name, each in self._elements.items() if _id_of(each)}
        self.by_name = {name: self._read(name, each) for name, each in self._elements.items()}

    def _read(self, name: str, comment: Element) -> Range:
        w, thread = self._parts.w, self._threads.get(_id_of(comment) or "?", comment)
        signs = {w + "br": "\n", w + "tab": "\t"}
        lines = (
            "".join(
                signs.get(str(e.tag)) or e.text or ""
                for r in p.iter(w + "r")
                for e in r.iterchildren(w + "t", *signs)
            )
            for p in comment.iter(w + "p")
        )
        return Range(
            RangeKind.COMMENT,
            0,
            author=comment.get(w + "author", ""),
            date=comment.get(w + "date", ""),
            name=name,
            text="\n".join(lines),
            parent=self._names.get(thread.get(_W15 + "paraIdParent"), ""),
            is_resolved=thread.get(_W15 + "done", "0") not in OFF,
        )

    def write(self, comments: Iterable[Range]) -> None:
        """Adds those that are new, and says which are resolved."""
        wanted = {each.name: each for each in comments}
        for name, own in wanted.items():
            if name not in self._elements:
                self._elements[name] = self._add(own)
        for name, own in wanted.items():
            old = self.by_name.get(name, Range(own.kind, 0))
            if (own.parent, own.is_resolved) != (old.parent, old.is_resolved):
                thread = self._thread_of(name)
                thread.set(_W15 + "done", str(int(own.is_resolved)))
                if own.parent in self._elements:
                    thread.set(
                        _W15 + "paraIdParent", self._thread_of(own.parent).get(_W15 + "paraId", "")
                    )

    def _add(self, own: Range) -> Element:
        w = self._parts.w
        attributes = {w + "id": own.name, w + "author": own.author, w + "date": own.date}
        comment = etree.SubElement(self._parts.to_change("comments"), w + "comment", attributes)
        for line in own.text.split("\n"):
            run = etree.SubElement(etree.SubElement(comment, w + "p"), w + "r")
            etree.SubElement(run, w + "t", {SPACE: "preserve"}).text = line
        return comment

    def _thread_of(self, name: str) -> Element:
        comment, parts = self._elements[name], self._parts
        if not (own := _id_of(comment)):
            root = parts.to_change("comments")
            spaces = {prefix: _SPACES[prefix] for prefix in ("w14", "mc")}
            etree.cleanup_namespaces(root, spaces, [*filter(None, root.nsmap), *spaces])
            root.set(
                _MC + "Ignorable",
                " ".join(sorted({*root.get(_MC + "Ignorable", "").split(), "w14"})),
            )
            own = f"{new_key():08X}"
            paragraphs = comment.findall(parts.w + "p") or [
                etree.SubElement(comment, parts.w + "p")
            ]
            paragraphs[-1].set(_W14 + "paraId", own)
        root = parts.to_change(
            _THREADS, f'<w15:commentsEx xmlns:w15="{_SPACES["w15"]}"/>', _RELATION
        )
        if own not in self._threads:
            self._threads[own] = etree.SubElement(root, _W15 + "commentEx", {_W15 + "paraId": own})
        return self._threads[own]


def _id_of(comment: Element) -> str | None:
    """It is known by its last paragraph."""
    return next(
        (each.get(_W14 + "paraId") for each in comment.iterchildren("{*}p", reversed=True)), None
    )
