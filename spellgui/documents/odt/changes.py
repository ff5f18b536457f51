"""The comments and tracked changes of an OpenDocument text. Deleted text is kept apart there."""

from collections.abc import Callable

from lxml import etree

from spellgui.documents.formatted.archive import Element
from spellgui.documents.formatted.model import Range, RangeKind
from spellgui.documents.formatted.writer import remove
from spellgui.documents.odt.template import DC, LOEXT, OFFICE, TEXT, XML_ID, signed

CHANGE_ID, REGION = TEXT + "change-id", TEXT + "changed-region"
NAME = OFFICE + "name"
# Until all is written, deleted text stands in its paragraph, in an element of this name.
DELETED = "deleted"
_SIGNS = {TEXT + "line-break": "\n", TEXT + "tab": "\t", TEXT + "s": " "}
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
    author, date = (element.findtext(f".//{DC}{tag}") or "" for tag in ("creator", "date"))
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


def add_region(body: Element, name: str, own: Range) -> Element:
    region = etree.SubElement(list_of_changes(body), REGION, {XML_ID: name, TEXT + "id": name})
    kind = "insertion" if own.kind is RangeKind.INSERTION else "deletion"
    etree.SubElement(region, TEXT + kind).append(signed(OFFICE + "change-info", own))
    return region


def put_deletions_apart(
    paragraphs: list[tuple[Element, str]], region_for: Callable[[str], Element]
) -> None:
    """Of one flow's paragraphs, each with the key of any deletion that takes its end."""
    above: Element | None = None  # whose end is deleted
    regions: dict[str, Element] = {}

    def line_of(key: str, paragraph: Element, *, is_new: bool = False) -> Element:
        """Where that deletion's text goes on."""
        if key not in regions or is_new:
            own = regions[key] = regions[key] if key in regions else region_for(key)
            names = (TEXT + "style-name", TEXT + "outline-level")
            etree.SubElement(
                own[0], paragraph.tag, {k: v for k, v in paragraph.items() if k in names}
            )
        return regions[key][0][-1]

    def mark(key: str, paragraph: Element) -> Element | None:
        is_first = key not in regions
        line_of(key, paragraph)
        return (
            paragraph.makeelement(TEXT + "change", {CHANGE_ID: regions[key].get(XML_ID, "")})
            if is_first
            else None
        )

    last = ""
    for paragraph, ending in paragraphs:
        if last:
            line_of(last, paragraph, is_new=True)
        for deleted in paragraph.findall(DELETED):
            key = deleted.get("key", "")
            own, tail = mark(key, paragraph), deleted.tail
            _move_contents(deleted, line_of(key, paragraph))
            if own is None:
                remove([deleted])
            else:
                paragraph.replace(deleted, own)
                own.tail = tail
        if ending and (own := mark(ending, paragraph)) is not None:
            paragraph.append(own)
        above = _joined(above, paragraph) if above is not None else paragraph
        above, last = above if ending else None, ending


def _joined(first: Element, second: Element) -> Element:
    """The one that stays is the first, unless it has no text left."""
    is_empty = not (
        first.text
        or any(each.tail or len(each) or each.text or each.tag in _SIGNS for each in first)
    )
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
