"""An empty OpenDocument text, and the XML of what can be added to one."""

import re

from lxml import etree

from spellgui.documents.formatted.archive import Element, pack
from spellgui.documents.formatted.model import (
    HEADING_POINTS,
    QUOTATION,
    REFERENCE,
    Numbering,
    Picture,
    Range,
)

MIME_TYPE = "application/vnd.oasis.opendocument.text"
_URN = "urn:oasis:names:tc:opendocument:xmlns:{}:1.0"
_NAMESPACES = {name: _URN.format(name) for name in ("office", "style", "text")}
_NAMESPACES["fo"] = _URN.format("xsl-fo-compatible")
OFFICE, STYLE, TEXT, FO = (f"{{{uri}}}" for uri in _NAMESPACES.values())
TABLE, DRAW, SVG = (f"{{{_URN.format(name)}}}" for name in ("table", "drawing", "svg-compatible"))
XLINK, XML_ID = "{http://www.w3.org/1999/xlink}", "{http://www.w3.org/XML/1998/namespace}id"
DC = "{http://purl.org/dc/elements/1.1/}"
LOEXT = "{urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0}"
PARAGRAPH_STYLES = {QUOTATION: "Quotations", REFERENCE: "Bibliography"}
MANIFEST = "META-INF/manifest.xml"
_DECLARED = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in _NAMESPACES.items())
_STYLES = """<office:styles><style:default-style style:family="paragraph">\
<style:paragraph-properties style:tab-stop-distance="36pt"/>\
<style:text-properties fo:font-family="Arial" fo:font-size="12pt"/></style:default-style>\
<style:style style:name="Standard" style:family="paragraph">\
<style:paragraph-properties fo:margin-bottom="8pt" fo:line-height="115%" \
fo:widows="2" fo:orphans="2"/>\
</style:style><style:style style:name="Footnote_20_Symbol" style:display-name="Footnote Symbol" \
style:family="text"><style:text-properties style:text-position="super 58%"/></style:style>\
<text:notes-configuration text:note-class="footnote" text:citation-style-name="Footnote_20_Symbol" \
style:num-format="1" text:start-numbering-at="document"/></office:styles>"""
# The first makes the space between two paragraphs the larger of theirs, as in Word, and not their
# sum. Without the others, LibreOffice would take a file that has settings for one of its oldest.
_SETTINGS = {
    "false": """AddParaTableSpacing UseFormerLineSpacing UseFormerObjectPositioning UseOldNumbering
        UseFormerTextWrapping IgnoreFirstLineIndentInNumbering DoNotResetParaAttrsForNumFont
        UnxForceZeroExtLeading""",
    "true": """AddExternalLeading AddParaSpacingToTableCells AddParaLineSpacingToTableCells
        PropLineSpacingShrinksFirstLine""",
}
_INDENT = """<style:list-level-properties \
text:list-level-position-and-space-mode="label-alignment"><style:list-level-label-alignment \
text:label-followed-by="listtab" fo:text-indent="-18pt" fo:margin-left="{}pt"/>\
</style:list-level-properties>"""
_BODY = """<office:automatic-styles/><office:body><office:text>\
<text:p text:style-name="Standard"/></office:text></office:body>"""
EMPTY_STYLES = f'<office:document-styles {_DECLARED} office:version="1.2"/>'


def empty_document() -> bytes:
    """Its paper and its margins are for a `PageSetup` to give."""
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{path}" manifest:media-type="{kind}"/>'
        for path, kind in (
            ("/", MIME_TYPE),
            ("content.xml", "text/xml"),
            ("styles.xml", "text/xml"),
            ("settings.xml", "text/xml"),
        )
    )
    parts = {
        f"{kind}.xml": f'<office:document-{kind} {_DECLARED} office:version="1.2">{xml}'
        f"</office:document-{kind}>"
        for kind, xml in (("content", _BODY), ("styles", _STYLES), ("settings", _settings()))
    }
    parts[MANIFEST] = (
        f'<manifest:manifest xmlns:manifest="{_URN.format("manifest")}" manifest:version="1.2">'
        f"{entries}</manifest:manifest>"
    )
    declaration = '<?xml version="1.0" encoding="UTF-8"?>\n'
    return pack({"mimetype": MIME_TYPE} | {part: declaration + xml for part, xml in parts.items()})


def _settings() -> str:
    items = "".join(
        f'<config:config-item config:name="{name}" config:type="boolean">{value}'
        "</config:config-item>"
        for value, names in _SETTINGS.items()
        for name in names.split()
    )
    return (
        f'<office:settings><config:config-item-set xmlns:config="{_URN.format("config")}" '
        'xmlns:ooo="http://openoffice.org/2004/office" config:name="ooo:configuration-settings">'
        '<config:config-item config:name="PrinterIndependentLayout" config:type="string">'
        f"high-resolution</config:config-item>{items}</config:config-item-set></office:settings>"
    )


def heading_style(level: int) -> Element:
    return _parse(
        f'<style:style style:name="Heading_20_{level}" style:display-name="Heading {level}" '
        'style:family="paragraph" style:parent-style-name="Standard" '
        f'style:next-style-name="Standard" style:default-outline-level="{level}">'
        '<style:paragraph-properties fo:margin-top="12pt" fo:margin-bottom="6pt" '
        'fo:keep-with-next="always"/><style:text-properties fo:font-weight="bold" '
        f'fo:font-size="{HEADING_POINTS[level - 1]}pt"/></style:style>'
    )


def running_style(name: str, align: str) -> Element:
    """Of the paragraph of a header or a footer."""
    align = {"center": "center", "right": "end"}.get(align, "start")
    return _parse(
        f'<style:style style:name="{name}" style:family="paragraph" '
        'style:parent-style-name="Standard"><style:paragraph-properties fo:margin-bottom="0pt" '
        f'fo:line-height="100%" fo:text-align="{align}"/></style:style>'
    )


def page_number() -> Element:
    return _parse('<text:page-number text:select-page="current">1</text:page-number>')


def paragraph_style(style: str) -> Element:
    indent = 'fo:margin-right="36pt"' if style == QUOTATION else 'fo:text-indent="-36pt"'
    return _parse(
        f'<style:style style:name="{PARAGRAPH_STYLES[style]}" style:family="paragraph" '
        'style:parent-style-name="Standard">'
        f'<style:paragraph-properties fo:margin-left="36pt" {indent}/></style:style>'
    )


def signed(tag: str, own: Range) -> Element:
    """An element that starts with an author and a date."""
    made = etree.Element(tag, nsmap={"dc": DC[1:-1], "loext": LOEXT[1:-1]})
    etree.SubElement(made, DC + "creator").text = own.author
    etree.SubElement(made, DC + "date").text = own.date.removesuffix("Z")
    return made


def list_style(numbering: Numbering) -> Element:
    made = _parse("<text:list-style/>")
    for number, level in enumerate(numbering.levels, 1):
        prefix, *shown = re.split("%[1-9]", level.label)
        kind, own = "bullet", {TEXT + "bullet-char": "•"}
        if level.style != "•":
            is_repeated = len(level.style) == 2 and level.style.isalpha()
            style = level.style[0] if is_repeated else level.style
            kind, own = (
                "number",
                {
                    STYLE + "num-format": style if shown else "",
                    STYLE + "num-prefix": prefix,
                    STYLE + "num-suffix": "".join(shown[-1:]),
                    TEXT + "display-levels": str(len(shown) or 1),
                    TEXT + "start-value": str(level.start),
                },
            )
        element = etree.SubElement(made, f"{TEXT}list-level-style-{kind}", own)
        element.set(TEXT + "level", str(number))
        if level.style in ("aa", "AA") and shown:
            element.set(STYLE + "num-letter-sync", "true")
        element.append(_parse(_INDENT.format(36 * number)))
    return made


def note_style(kind: str) -> Element:
    return _parse(
        f'<style:style style:name="{kind.title()}" style:family="paragraph" '
        'style:parent-style-name="Standard" style:class="extra"><style:paragraph-properties '
        'fo:margin-bottom="0pt" fo:line-height="100%"/>'
        '<style:text-properties fo:font-size="10pt"/></style:style>'
    )


def note(kind: str, name: str, mark: str, style: str) -> Element:
    made = _parse(
        f'<text:note text:id="{name}" text:note-class="{kind}"><text:note-citation/>'
        "<text:note-body><text:p/></text:note-body></text:note>"
    )
    made[0].text = mark
    made[1][0].set(TEXT + "style-name", style)
    return made


def picture(shown: Picture, part: str) -> Element:
    spaces = {"draw": DRAW[1:-1], "svg": SVG[1:-1], "xlink": XLINK[1:-1]}
    frame = etree.Element(DRAW + "frame", {TEXT + "anchor-type": "as-char"}, spaces)
    etree.SubElement(frame, DRAW + "image", {XLINK + "href": part, XLINK + "type": "simple"})
    describe_picture(frame, shown)
    return frame


def describe_picture(frame: Element, shown: Picture) -> None:
    frame.attrib.update(
        {SVG + "width": f"{shown.width:.2f}pt", SVG + "height": f"{shown.height:.2f}pt"}
    )
    etree.strip_elements(frame, SVG + "desc")
    if shown.description:
        etree.SubElement(frame, SVG + "desc").text = shown.description


def _parse(xml: str) -> Element:
    return etree.fromstring(f"<x {_DECLARED}>{xml}</x>")[0]
