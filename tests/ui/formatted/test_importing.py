"""What browsers and word processors put on the clipboard, and Markdown."""

import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QTextDocument

from spellgui.documents.formatted.lists import labels_of, new_numbering
from spellgui.documents.formatted.markdown import as_markdown
from spellgui.documents.formatted.markdown_reader import MarkdownReader
from spellgui.documents.formatted.model import Look, Paragraph, Piece, Shape
from spellgui.ui.formatted.importing import pasted_paragraphs

WORD_ITEM = "<p class=MsoListParagraph><![if !supportLists]><span>{}<span>&nbsp; </span></span><![endif]>{}<o:p></o:p></p>"  # noqa: E501

pytestmark = pytest.mark.usefixtures("qapp")


def pasted(html):
    data = QMimeData()
    data.setHtml(html)
    return pasted_paragraphs(data).paragraphs


@pytest.mark.parametrize(
    ("html", "markdown"),
    [
        ('<b style="font-weight:normal">a <span style="font-weight:700">b</span></b>', "a **b**"),
        ("<style>.x{font-style:italic}</style><p class=x>a<script>b</script></p>", "*a*"),
        (WORD_ITEM.format("·", "a") + WORD_ITEM.format("1.", "b"), "- a\n\n1. b"),
        ("<ol><li><p>a</p><li>b</ol><h3>c</h3>", "1. a\n2. b\n\n### c"),
        ("<table><tr><td>a<td>b</table>", "| a | b |\n|---|---|"),
        (
            "10<sup>3</sup> is <del>not</del> H<sub>2</sub>",
            "10<sup>3</sup> is ~~not~~ H<sub>2</sub>",
        ),
        ('<span style="text-decoration:line-through">a</span> <strike>b</strike>', "~~a~~ ~~b~~"),
        ('<a href="https://example.org/?a&amp;b">a</a>', "[a](https://example.org/?a\\&b)"),
        ("<ol start=5><li>a<ol type=i><li>b</ol><li>c</ol>", "5. a\n\ni. b\n\n6. c"),
        (
            "".join(WORD_ITEM.format(f"({n})", "a") for n in ("h", "i", "iv")),
            "(h) a\n\n(i) a\n\n(iv) a",
        ),
    ],
)
def test_formatting_is_kept(html, markdown):
    assert as_markdown(pasted(html)) == f"{markdown}\n"


def test_nothing_that_it_names_is_loaded(tmp_path):
    (sheet := tmp_path / "bold.css").write_text("p{font-weight:bold}")
    html = (
        f'<head><link rel="stylesheet" type="text/css" href="{sheet.as_uri()}">'
        f'</head><style>@import "{sheet.as_uri()}";</style>'
        f'<p><a href="{sheet}">a</a><img src="{sheet}"></p>'
    )
    unsealed = QTextDocument()
    unsealed.setHtml(html)
    assert unsealed.find("a").charFormat().fontWeight() > 400
    link = Piece("a", look=Look(link=str(sheet)))
    assert pasted(html) == [Paragraph((link, Piece("[picture]")))]


def test_html_that_is_nested_without_end_is_left_for_its_plain_text():
    assert pasted("<table><tr><td>" * 5_000 + "a") == []


@pytest.mark.parametrize(
    "text", ["1. a", "# a #", "- a", "> a", "*a* _b_ c_d", "[a](b) <b> &amp; `c` \\", "a\u2028- b"]
)
@pytest.mark.parametrize("shape", [Shape(), Shape(numbering=new_numbering("numbers"))])
def test_markdown_reads_back_as_it_was_written(text, shape):
    pieces = Piece(text), Piece("(b)", look=Look(bold=True)), Piece("c", look=Look(italic=True))
    read = MarkdownReader(as_markdown([Paragraph(pieces, shape)])).paragraphs
    assert "\u2028".join(each.text for each in read) == f"{text}(b)c"
    assert read[0].shape.listing == shape.listing


def test_nested_lists_and_notes_come_back_from_markdown():
    markdown = (
        "5. a[^1]\n\n   - b\n   - c\n\n     3. d\n6. e\n\n<!-- -->\n\n1. f\n\n[^1]: g\n\n    h\n"
    )
    paragraphs = MarkdownReader(markdown).paragraphs
    assert labels_of(paragraphs) == ["5.", "◦", "◦", "3.", "6.", "1.", "", ""]
    assert as_markdown(paragraphs) == markdown
