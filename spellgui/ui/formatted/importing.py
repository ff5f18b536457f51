"""Takes paragraphs out of what other programs put on the clipboard, and loads nothing it names."""

import re
from base64 import b64decode
from html import unescape
from typing import NamedTuple

from PySide6.QtCore import QMimeData, Qt, QUrl
from PySide6.QtGui import (
    QFont,
    QImage,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextListFormat,
    QTextTable,
)

from spellgui.documents.formatted.lists import (
    counts_of,
    label_of,
    level_of,
    new_numbering,
    with_level,
)
from spellgui.documents.formatted.model import (
    DEEPEST_HEADING,
    DEEPEST_TABLE,
    LIST_LEVELS,
    NUMBERS,
    OBJECT,
    UNSTORABLE,
    WIDEST_TABLE,
    Cell,
    InlineObject,
    ListLevel,
    Look,
    ObjectKind,
    Paragraph,
    Picture,
    Piece,
    Setting,
    Shape,
    joined,
    new_key,
)
from spellgui.documents.formatted.tables import with_new_tables
from spellgui.errors import InputError
from spellgui.ui.formatted.pictures import encoded, picture_of
from spellgui.ui.formatted.selections import blocks_between

_LONGEST_HTML = 8_000_000  # characters; beyond it, or beyond the next, the plain text is pasted
_DEEPEST_HTML = 200
_NESTING = re.compile(r"<(/?)(?:div|span|table|[uo]l|blockquote|font|[biu])\b", re.IGNORECASE)
# Word writes a list as paragraphs that start with their own bullet or number.
_WORD_MARKER = re.compile(
    r"<!(?:--)?\[if !supportLists\](?:--)?>(.{0,2000}?)<!(?:--)?\[endif\](?:--)?>", re.DOTALL
)
_LABELLED = re.compile("\U0010fff0(.*?)\U0010fff1")
_RENAMED = re.compile(r"<(/?)(?:del|strike)\b", re.IGNORECASE)  # to what Qt knows
_Marker = QTextListFormat.Style
_LIST_STYLES = {
    _Marker.ListDecimal: "1",
    _Marker.ListLowerAlpha: "a",
    _Marker.ListUpperAlpha: "A",
    _Marker.ListLowerRoman: "i",
    _Marker.ListUpperRoman: "I",
}
_SCRIPTS = {
    QTextCharFormat.VerticalAlignment.AlignSuperScript: 1,
    QTextCharFormat.VerticalAlignment.AlignSubScript: -1,
}
_ALIGNMENTS = (
    (Qt.AlignmentFlag.AlignJustify, "justify"),
    (Qt.AlignmentFlag.AlignHCenter, "center"),
    (Qt.AlignmentFlag.AlignRight, "right"),
)


class Pasted(NamedTuple):
    """`losses` name what the clipboard had, and the paragraphs have not."""

    paragraphs: list[Paragraph]
    losses: list[str]


class _SealedDocument(QTextDocument):
    """Never laid out, so its pictures are not looked for either."""

    def loadResource(self, kind: int, name: QUrl | str) -> str:
        return ""


def pasted_paragraphs(data: QMimeData) -> Pasted:
    """None if there is neither a picture nor HTML that can be used."""
    html, pasted = data.html() if data.hasHtml() else "", Pasted([], [])
    if len(html) > _LONGEST_HTML or _is_too_deep(html):
        return Pasted([], ["formatting and pictures"])
    if html:
        document = _SealedDocument()
        document.setHtml(_RENAMED.sub(r"<\1s", _WORD_MARKER.sub(_stand_in, html)))
        pasted = _HtmlParagraphs(document).pasted
    # A browser offers a picture that was copied by itself also as HTML, with its address.
    has_words = any(p.text.strip() and not p.text.startswith("[picture") for p in pasted.paragraphs)
    if (
        data.hasImage()
        and not has_words
        and not (data.hasText() and not html and data.text().count(" "))
    ):
        try:
            return Pasted(
                [Paragraph((picture_piece(picture_of(encoded(QImage(data.imageData())))),))], []
            )
        except InputError:
            return Pasted([], ["pictures"])
    return pasted if any(paragraph.pieces for paragraph in pasted.paragraphs) else Pasted([], [])


def picture_piece(picture: Picture) -> Piece:
    return Piece(OBJECT, object=InlineObject(ObjectKind.PICTURE, new_key(), picture))


def _is_too_deep(html: str) -> bool:
    depth = 0
    for tag in _NESTING.finditer(html):
        depth = max(depth + (-1 if tag[1] else 1), 0)
        if depth > _DEEPEST_HTML:
            return True
    return False


def _stand_in(marker: re.Match[str]) -> str:
    label = re.sub(r"<[^<>]*>|&nbsp;|\s", "", marker[1])
    return f"\U0010fff0{label}\U0010fff1"


class _HtmlParagraphs:
    def __init__(self, document: QTextDocument) -> None:
        self._lists: dict[int, Shape] = {}  # by Qt's number for each
        self._items: list[Paragraph] = []  # those of Word's latest list
        self._losses: dict[str, None] = {}
        blocks = blocks_between(document, 0, document.characterCount())
        paragraphs = [self._paragraph(block) for block in blocks if not _only_pads_table(block)]
        self.pasted = Pasted(with_new_tables(paragraphs), list(self._losses))

    def _paragraph(self, block: QTextBlock) -> Paragraph:
        made, shape = block.blockFormat(), Shape()
        if found := _LABELLED.search(block.text()):
            shape = self._labelled(unescape(found[1]))
        elif made.objectIndex() >= 0 and (listed := block.textList()):
            shape = self._lists.setdefault(made.objectIndex(), _shape_of(listed.format()))
        heading = max(min(made.headingLevel(), DEEPEST_HEADING), 0)
        align = next((name for flag, name in _ALIGNMENTS if made.alignment() & flag), "left")
        pieces, fragments = list[Piece](), block.begin()
        while not fragments.atEnd():
            fragment = fragments.fragment()
            like, text = fragment.charFormat(), UNSTORABLE.sub(" ", fragment.text())
            look = _look(like, heading)
            if like.isImageFormat():
                pieces += [self._picture(like)._replace(look=look) for _ in text]
            else:
                pieces.append(Piece(_LABELLED.sub("", text).replace(OBJECT, ""), look=look))
            fragments += 1
        shape = shape._replace(heading=heading, align=align)
        return Paragraph(joined(pieces), shape, setting=Setting(cells=self._cells(block)))

    def _cells(self, block: QTextBlock) -> tuple[Cell, ...]:
        """A table of one cell only frames its text, or is all that was copied of a larger one."""
        cells, frame = list[Cell](), QTextCursor(block).currentFrame()
        while frame:
            if isinstance(frame, QTextTable) and frame.rows() * frame.columns() > 1:
                own, size = frame.cellAt(block.position()), (frame.rows(), frame.columns())
                cells.insert(0, Cell(frame.objectIndex(), size, own.row(), own.column(), 1, 0))
                if own.rowSpan() * own.columnSpan() > 1:
                    self._losses["the merging of cells"] = None
                if size[1] > WIDEST_TABLE or len(cells) > DEEPEST_TABLE:
                    self._losses["tables"] = None
            frame = frame.parentFrame()
        return tuple(cells)

    def _labelled(self, label: str) -> Shape:
        """It goes on with the list above if that would give it this label."""
        for last in self._items[-1:]:
            *_, counts = counts_of([*self._items, last])
            if label_of(last.shape, counts) == label or (
                level_of(label) == ListLevel() and last.shape.listing != NUMBERS
            ):
                self._items.append(last)
                return last.shape
        self._items = [
            Paragraph(shape=Shape(numbering=with_level(new_numbering(NUMBERS), 0, level_of(label))))
        ]
        return self._items[0].shape

    def _picture(self, like: QTextCharFormat) -> Piece:
        """Only one that the HTML holds itself."""
        image, description = (
            like.toImageFormat(),
            like.stringProperty(QTextFormat.Property.ImageAltText),
        )
        description = UNSTORABLE.sub(" ", description)
        head, _, data = image.name().partition(";base64,")
        try:
            return picture_piece(
                picture_of(
                    b64decode(data) if head.startswith("data:") else b"", description, image.width()
                )
            )
        except (InputError, ValueError):
            self._losses["pictures"] = None
            return Piece(f"[picture: {description}]" if description else "[picture]")


def _shape_of(listed: QTextListFormat) -> Shape:
    depth, level = max(min(listed.indent(), LIST_LEVELS) - 1, 0), ListLevel()
    if style := _LIST_STYLES.get(listed.style()):
        level = ListLevel(style, f"%{depth + 1}.", max(listed.start(), 0))
    return Shape(numbering=with_level(new_numbering(NUMBERS), depth, level), depth=depth)


def _look(like: QTextCharFormat, heading: int) -> Look:
    """A heading's weight and a link's underline are not the writer's emphasis."""
    link = UNSTORABLE.sub("", like.anchorHref())
    return Look(
        bold=(like.fontWeight() >= QFont.Weight.DemiBold and not heading) or None,
        italic=like.fontItalic() or None,
        underline=(like.fontUnderline() and not like.isAnchor()) or None,
        strike=like.fontStrikeOut() or None,
        script=_SCRIPTS.get(like.verticalAlignment()),
        link=link if link and not link.startswith("#") else None,
    )


def _only_pads_table(block: QTextBlock) -> bool:
    document, position = block.document(), block.position()
    return block.length() == 1 and (
        document.characterAt(position) == "\ufdd0" or document.characterAt(position - 1) == "\ufdd1"
    )
