"""Takes out of a Word document what only the text that has gone referred to."""

from spellgui.documents.docx.reader import NOTES, DocxReader
from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.writer import remove

_RANGES = ("bookmark", "commentRange", "moveFromRange", "moveToRange", "perm")
_ENDS = [stem + end for stem in _RANGES for end in ("Start", "End")]
_REFERRING = [f"{kind}Reference" for kind in (*NOTES, "comment")]
# Each of these parts knows a comment by the id that the one before it gives.
_ABOUT_COMMENTS = ("commentsExtended", "commentsIds", "commentsExtensible")

_Marks = dict[tuple[str, str | None], Element]  # by name and id


class Leftovers:
    """Is made before the edits, to see what was referred to then."""

    def __init__(self, reader: DocxReader, moves: set[str] | None = None) -> None:
        """`moves` are the names of those that stay, unless all do."""
        self._moves = moves
        self._parts, self._part_of, self._name = reader.parts, reader.part_of, reader.name
        self._archive, self._w = reader.archive, reader.parts.w
        self._marks, self._links = set(self._find_marks()), self._find_links()

    def remove(self) -> None:
        if self._marks:
            self._remove_halves(self._remove_unmarked())
        for part, name in self._links - self._find_links():
            if name in self._parts.links(part):
                self._parts.unlink(part, name)
        for name, link in list(self._parts.links("").items()):
            if link.kind == "origin":  # of the signatures, which no longer hold
                self._parts.unlink("", name)

    def _remove_unmarked(self) -> _Marks:
        """Returns the marks that are left."""
        marks = self._find_marks()
        for kind in (*NOTES, "comment"):
            gone = self._marks - marks.keys()
            ids = {number for name, number in gone if name == f"{kind}Reference"}
            every = self._parts.children(f"{kind}s", kind)
            self._remove(own := [each for each in every if each.get(self._w + "id") in ids])
            marks = self._find_marks() if own else marks  # a note may have had a comment
        self._remove_what_is_about(own)
        return marks

    def _remove_halves(self, marks: _Marks) -> None:
        """The ends of a range whose other end has gone, or whose move has been settled."""
        for key, element in list(marks.items()) if self._moves is not None else ():
            is_move = key[0] in ("moveFromRangeStart", "moveToRangeStart")
            if is_move and element.get(self._w + "name") not in (self._moves or ()):
                self._remove([marks.pop(key)])
        gone = self._marks - marks.keys()
        for (name, number), element in marks.items():
            stem = name.removesuffix("Start").removesuffix("End")
            others = (stem + "Start", stem + "End", stem.removesuffix("Range") + "Reference")
            if stem != name and any((other, number) in gone for other in others):
                self._remove([element])

    def _remove_what_is_about(self, comments: list[Element]) -> None:
        ids = {v for c in comments for p in c.iter(self._w + "p") for v in _ids_of(p)}
        for kind in _ABOUT_COMMENTS if ids else ():
            for part in self._parts.of_kind(kind):
                own = [each for each in self._archive.root(part) if ids.intersection(_ids_of(each))]
                ids.update(value for each in own for value in _ids_of(each))
                self._remove(own)

    def _remove(self, elements: list[Element]) -> None:
        for element in elements[:1]:
            self._archive.touch(element)
        remove(elements)

    def _find_marks(self) -> _Marks:
        tags = [self._w + name for name in (*_ENDS, *_REFERRING)]
        found = (each for root in self._part_of for each in root.iter(*tags))
        return {(self._name(each), each.get(self._w + "id")): each for each in found}

    def _find_links(self) -> set[tuple[str, str]]:
        spaces = {"r": self._parts.relation}
        parts = [*self._part_of.values(), *self._parts.of_kind("comments")]
        return {
            (part, str(name))
            for part in parts
            for name in self._archive.root(part).xpath("//@r:*", namespaces=spaces)
        }


def _ids_of(element: Element) -> list[str]:
    return [value for key, value in element.items() if key.endswith(("paraId", "durableId"))]
