"""The comments and tracked changes of an OpenDocument text. Deleted text is kept apart there."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from lxml import etree

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import Paragraph, Range, RangeKind, new_key
from spellgui.documents.formatted.writer import remove
from spellgui.documents.odt.template import DC, LOEXT, OFFICE, TEXT, XML_ID, signed

CHANGE_ID, REGION = TEXT + "change-id", TEXT + "changed-region"
NAME = OFFICE + "name"
ONLY_TEXT_IS_TRACKED = LOEXT + "text-changes-only"  # else a row comes or goes with its text
# Until all is written, deleted text stands in its paragraph, in an element of this name.
DELETED = "deleted"
_SIGNS = {TEXT + "line-break": "\n", TEXT + "tab": "\t", TEXT + "s": " "}
_CHANGE_TAGS = {RangeKind.INSERTION: TEXT + "insertion", RangeKind.DELETION: TEXT + "deletion"}
_OF_A_LINE = (TEXT + "style-name", TEXT + "outline-level")
_HOLDERS = (TEXT + "list", TEXT + "list-item")


def read_comment(annotation: Element, name: str) -> Range:
    lines = (_words(each) for each in annotation.iter(TEXT + "p", TEXT + "h"))
    return signature_of(annotation, RangeKind.COMMENT)._replace(
        name=name,
        text="\n".join(lines),
        parent=annotation.get(LOEXT + "parent-name", ""),
        is_resolved=annotation.get(LOEXT + "resolved") == "true",
    )


def signature_of(element: Element, kind: RangeKind) -> Range:
    """A region may have several changes, one on top of the other."""
    own = next(element.iterchildren(_CHANGE_TAGS.get(kind, "none")), element)
    author, date = (own.findtext(f".//{DC}{tag}") or "" for tag in ("creator", "date"))
    return Range(kind, 0, 0, author, date)


def _words(element: Element) -> str:
    inner = (_SIGNS.get(str(each.tag)) or _words(each) for each in element)
    tails = (each.tail or "" for each in element)
    return (element.text or "") + "".join(a + b for a, b in zip(inner, tails, strict=True))


def new_comment(own: Range) -> Element:
    made = signed(OFFICE + "annotation", own)
    made.set(NAME, own.name)
    for line in own.text.split("\n"):
        etree.SubElement(made, TEXT + "p").text = line
    describe_comment(made, own)
    return made


def describe_comment(annotation: Element, own: Range) -> None:
    for name, value in (("parent-name", own.parent), ("resolved", "true" * own.is_resolved)):
        if value:
            annotation.set(LOEXT + name, value)
        elif annotation.get(LOEXT + name) != "false":
            annotation.attrib.pop(LOEXT + name, "")


def list_of_changes(body: Element) -> Element:
    if (changes := body.find(TEXT + "tracked-changes")) is None:
        changes = body.makeelement(TEXT + "tracked-changes", {TEXT + "track-changes": "false"})
        body.insert(len(body.findall(OFFICE + "forms")), changes)
    return changes


def add_region(body: Element, name: str, changes: Iterable[Range]) -> Element:
    region = etree.SubElement(list_of_changes(body), REGION, {XML_ID: name, TEXT + "id": name})
    for own in changes:
        etree.SubElement(region, _CHANGE_TAGS[own.kind]).append(signed(OFFICE + "change-info", own))
    return region


def with_deletions_stacked(
    paragraphs: Iterable[Paragraph],
) -> tuple[list[Paragraph], dict[int, list[Range]]]:
    """Deleted text can say who had inserted it only as a whole, so it is parted where that differs.

    Also returns the changes of each part, by its key.
    """
    stacks: dict[int, list[Range]] = {}
    key = 0

    def stacked(ranges: tuple[Range, ...]) -> tuple[Range, ...]:
        nonlocal key
        stack = [e for e in ranges if e.kind is RangeKind.DELETION and e.is_new and not e.side]
        if not stack:
            return ranges
        stack += (each for each in ranges if each.kind is RangeKind.INSERTION)
        if stacks.get(key) != stack:
            stacks[key := new_key()] = stack
        return stack[0]._replace(key=key), *(each for each in ranges if each not in stack)

    made = []
    for each in paragraphs:
        if each.ending or any(piece.is_in(RangeKind.DELETION) for piece in each.pieces):
            pieces = tuple(piece._replace(ranges=stacked(piece.ranges)) for piece in each.pieces)
            made.append(replace(each, pieces=pieces, ending=stacked(each.ending)))
        else:
            made.append(each)
    return made, stacks


def with_insertions_in_cells(paragraphs: Sequence[Paragraph]) -> tuple[list[Paragraph], set[int]]:
    """A change may hold a whole table, but LibreOffice drops one that leads into or out of a cell.

    Also returns the cells whose last end was inserted, which only their row's style can say.
    """
    made, cells, held_until = list(paragraphs), set(), 0
    for number, (each, below) in enumerate(pairwise([*paragraphs, Paragraph(flow=0)])):
        own = [e for e in each.ending if e.kind is RangeKind.INSERTION]
        place = each.setting[:3]
        if not own or number < held_until or (below.flow and below.setting[:3] == place):
            continue
        for last in range(number + 1, len(paragraphs)):
            inner = paragraphs[last]
            if inner.setting[:3] == place:
                held_until = last
            if (
                len(inner.setting.cells) <= len(each.setting.cells)
                or own[0] not in inner.ending
                or any(own[0] not in piece.ranges for piece in inner.pieces)
            ):
                break
        if held_until <= number and (each.setting.cells or below.setting.cells):
            made[number] = replace(each, ending=tuple(e for e in each.ending if e not in own))
            if len(below.setting.cells) <= len(each.setting.cells):
                cells.add(each.setting.cells[-1].key)
    return made, cells


def put_deletions_apart(
    paragraphs: list[tuple[Element, str, bool]], region_for: Callable[[str], Element]
) -> None:
    """Of one flow's paragraphs, with any deletion that takes its end, and if each keeps text."""
    regions: dict[str, Element] = {}
    lines: dict[str, Element] = {}  # the latest of each

    def add_line(key: str, like: Element) -> None:
        holders = takewhile(lambda each: each.tag in _HOLDERS, like.iterancestors())
        lines[key] = regions[key][0]
        for each in reversed([like, *holders]):
            kept = {name: value for name, value in each.items() if name in _OF_A_LINE}
            kept |= {TEXT + "continue-numbering": "true"} if each.tag == TEXT + "list" else {}
            lines[key] = etree.SubElement(lines[key], each.tag, kept)

    above, open_key = None, ""  # the paragraph whose end is deleted, and by which
    is_empty = True
    for paragraph, ending, keeps_text in paragraphs:
        if open_key:
            add_line(open_key, paragraph)
        if ending:
            etree.SubElement(paragraph, DELETED, key=ending)
        for deleted in paragraph.findall(DELETED):
            if (key := deleted.get("key", "")) not in regions:
                regions[key] = region_for(key)
                add_line(key, paragraph)
                name = {CHANGE_ID: regions[key].get(XML_ID, "")}
                deleted.addprevious(paragraph.makeelement(TEXT + "change", name))
            _move_contents(deleted, lines[key])
            remove([deleted])
        joined = paragraph if above is None else _joined(above, paragraph, is_empty=is_empty)
        is_empty = not ending or (is_empty and not keeps_text)
        above, open_key = joined if ending else None, ending


def _joined(first: Element, second: Element, *, is_empty: bool) -> Element:
    """The one that stays is the first, unless it has no text left."""
    second.text = (second.text or "").lstrip(" \t\r\n")  # which showed as nothing there
    _move_contents(second, first)
    stays, goes = first, second
    if is_empty:
        _move_contents(first, second)
        stays, goes = second, first
    while (parent := next(goes.iterancestors())).tag in _HOLDERS and len(parent) == 1:
        goes = parent
    parent.remove(goes)
    return stays


def _move_contents(source: Element, target: Element) -> None:
    append_text(target, source.text or "")
    target.extend(source)
    source.text = None


def append_text(parent: Element, text: str) -> None:
    if len(parent):
        parent[-1].tail = (parent[-1].tail or "") + text
    else:
        parent.text = (parent.text or "") + text
