"""An empty Word document, and the XML of what can be added to one."""

from spellgui.documents.docx.parts import CONTENT_TYPE, RELATIONSHIPS, WORD
from spellgui.documents.formatted.archive import pack
from spellgui.documents.formatted.model import HEADING_POINTS, QUOTATION, REFERENCE, Picture

EMU_IN_POINT = 12_700
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_STYLES = """<w:docDefaults><w:rPrDefault><w:rPr>\
<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:sz w:val="24"/></w:rPr></w:rPrDefault>\
<w:pPrDefault><w:pPr><w:widowControl/>\
<w:spacing w:after="160" w:line="276" w:lineRule="auto"/></w:pPr>\
</w:pPrDefault></w:docDefaults>\
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>\
</w:style><w:style w:type="character" w:styleId="FootnoteCharacters">\
<w:name w:val="Footnote Characters"/><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>"""
# Without this, Word opens the file in its compatibility mode.
_SETTINGS = """<w:compat><w:compatSetting w:name="compatibilityMode" \
w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"""
PAGE_NUMBER = '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
FIELD_RUNS = (
    '<w:r><w:fldChar w:fldCharType="begin"/></w:r>',
    '<w:r><w:instrText xml:space="preserve"/></w:r>',
    '<w:r><w:fldChar w:fldCharType="separate"/></w:r>',
    '<w:r><w:fldChar w:fldCharType="end"/></w:r>',
)
_INDENTED = """<w:style w:type="paragraph"><w:name w:val="{}"/><w:basedOn w:val="Normal"/>\
<w:qFormat/><w:pPr><w:ind w:left="720" {}/></w:pPr></w:style>"""
PARAGRAPH_STYLES = {
    QUOTATION: ("quote", _INDENTED.format("Quote", 'w:right="720"')),
    REFERENCE: ("bibliography", _INDENTED.format("Bibliography", 'w:hanging="720"')),
}
LINK_STYLE = (
    "hyperlink",
    """<w:style w:type="character"><w:name w:val="Hyperlink"/>\
<w:rPr><w:color w:val="0A5FD0"/></w:rPr></w:style>""",
)


def empty_document() -> bytes:
    """Its paper and its margins are for a `PageSetup` to give."""
    contents = {"document": "<w:body><w:p/></w:body>", "styles": _STYLES, "settings": _SETTINGS}
    overrides = "".join(
        f'<Override PartName="/word/{kind}.xml" ContentType="{CONTENT_TYPE.format(name)}"/>'
        for kind, name in zip(contents, ("document.main", "styles", "settings"), strict=True)
    )
    parts = {
        "[Content_Types].xml": (
            '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
            '<Default Extension="xml" ContentType="application/xml"/><Default Extension="rels" '
            f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{overrides}'
            "</Types>"
        ),
        "_rels/.rels": _links(officeDocument="word/document.xml"),
        "word/_rels/document.xml.rels": _links(styles="styles.xml", settings="settings.xml"),
    }
    for kind, xml in contents.items():
        parts[f"word/{kind}.xml"] = f'<w:{kind} xmlns:w="{WORD}">{xml}</w:{kind}>'
    return pack({part: _DECLARATION + xml for part, xml in parts.items()})


def heading_style(level: int) -> tuple[str, str]:
    """With its name."""
    return f"heading {level}", (
        f'<w:style w:type="paragraph"><w:name w:val="heading {level}"/>'
        '<w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/><w:pPr><w:keepNext/>'
        f'<w:spacing w:before="240" w:after="120"/><w:outlineLvl w:val="{level - 1}"/></w:pPr>'
        f'<w:rPr><w:b/><w:sz w:val="{2 * HEADING_POINTS[level - 1]}"/></w:rPr></w:style>'
    )


def note_styles(kind: str) -> list[tuple[str, str]]:
    """Of a note's mark and of its text, each with its name."""
    return [
        (
            f"{kind} reference",
            f'<w:style w:type="character"><w:name w:val="{kind} reference"/>'
            '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>',
        ),
        (
            f"{kind} text",
            f'<w:style w:type="paragraph"><w:name w:val="{kind} text"/><w:basedOn w:val="Normal"/>'
            '<w:pPr><w:spacing w:after="0" w:line="240" w:lineRule="auto"/></w:pPr>'
            '<w:rPr><w:sz w:val="20"/></w:rPr></w:style>',
        ),
    ]


def note(kind: str, number: int, mark_style: str, text_style: str) -> tuple[str, str]:
    """The run that marks a footnote or an endnote, and the note."""
    raised = f'<w:rPr><w:rStyle w:val="{escaped(mark_style)}"/></w:rPr>'
    styled = f'<w:pPr><w:pStyle w:val="{escaped(text_style)}"/></w:pPr>'
    return (
        f'<w:r>{raised}<w:{kind}Reference w:id="{number}"/></w:r>',
        f'<w:{kind} w:id="{number}"><w:p>{styled}<w:r>{raised}<w:{kind}Ref/></w:r></w:p>'
        f"</w:{kind}>",
    )


def note_rules(kind: str) -> str:
    """Word expects the lines above the notes as the first of them."""
    return "".join(
        f'<w:{kind} w:type="{rule}" w:id="{number}"><w:p><w:r><w:{rule}/></w:r></w:p></w:{kind}>'
        for number, rule in enumerate(("separator", "continuationSeparator"), -1)
    )


def escaped(text: str) -> str:
    """The library's function for this takes longer to import than a book does to show."""
    return text.translate({ord(sign): f"&#{ord(sign)};" for sign in '&<>"\t\n\r'})


def picture(shown: Picture, link: str, number: int, *, is_strict: bool) -> str:
    space = "http://schemas.openxmlformats.org/drawingml/2006"
    space = "http://purl.oclc.org/ooxml/drawingml" if is_strict else space
    size = f'cx="{round(shown.width * EMU_IN_POINT)}" cy="{round(shown.height * EMU_IN_POINT)}"'
    named = f'id="{number}" name="Picture {number}" descr="{escaped(shown.description)}"'
    return (
        f'<w:r><w:drawing><wp:inline xmlns:wp="{space}/wordprocessingDrawing" '
        f'distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr {named}/><a:graphic xmlns:a="{space}/main">'
        f'<a:graphicData uri="{space}/picture"><pic:pic xmlns:pic="{space}/picture">'
        f"<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{link}"/>'
        "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/>'
        "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )


def _links(**targets: str) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{RELATIONSHIPS}">{links}</Relationships>'
