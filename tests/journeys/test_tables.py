"""A table stays one when it is moved, pasted or converted, and is recorded with tracking on."""

import re
import zipfile

import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from spellgui.documents.formatted.model import Paragraph
from spellgui.documents.formatted.review import without_deletions
from spellgui.documents.formatted.tables import blocks_of, rows_of
from spellgui.documents.reading import read_document
from spellgui.ui.annotations.margin import Margin

GRID = [["Salt", "5 g"], ["Sand", ""]]
HTML = "<table><tr><td>Salt<td>5 g<tr><td>Sand<td></table>"
MERGED = {
    ".docx": """<w:body><w:p><w:r><w:t>Above</w:t></w:r></w:p><w:tbl><w:tblPr/><w:tblGrid>
        <w:gridCol w:w="1111"/><w:gridCol w:w="2222"/></w:tblGrid><w:tr><w:tc><w:tcPr>
        <w:gridSpan w:val="2"/><w:shd w:fill="ABCDEF"/></w:tcPr><w:p><w:r><w:t>Both</w:t></w:r>
        </w:p></w:tc></w:tr><w:tr><w:tc><w:p><w:r><w:t>Left</w:t></w:r></w:p><w:p><w:pPr><w:rPr>
        <w:vanish/></w:rPr></w:pPr><w:r><w:rPr><w:vanish/></w:rPr><w:t>Unseen</w:t></w:r></w:p>
        </w:tc><w:tc><w:p><w:r><w:t>Right</w:t></w:r></w:p></w:tc></w:tr></w:tbl>
        <w:p><w:r><w:t>Below</w:t></w:r></w:p><w:p><w:r><w:t>End</w:t></w:r></w:p></w:body>""",
    ".odt": """<office:text><text:p>Above</text:p><table:table table:name="T"><table:table-column
        table:style-name="1111"/><table:table-column/><table:table-row><table:table-cell
        table:style-name="ABCDEF" table:number-columns-spanned="2"><text:p>Both</text:p>
        </table:table-cell><table:covered-table-cell/></table:table-row><table:table-row>
        <table:table-cell><text:p>Left</text:p><text:p><text:hidden-paragraph
        text:is-hidden="true"/>Unseen</text:p></table:table-cell><table:table-cell>
        <text:p>Right</text:p></table:table-cell></table:table-row></table:table>
        <text:p>Below</text:p><text:p>End</text:p></office:text>""",
}
PARTED = [["Both", ""], ["Left", "Right"]]
NO_MARK = pytest.param(".odt", marks=pytest.mark.xfail(strict=True, reason="only text has marks"))
ENDINGS = pytest.mark.parametrize("ending", [".docx", ".odt"])


@pytest.fixture(autouse=True)
def clipboard(qapp):
    def put(html):
        (data := QMimeData()).setHtml(html)
        QApplication.clipboard().setMimeData(data)

    yield put
    QApplication.clipboard().clear()


@pytest.fixture(params=MERGED)
def merged(request, package, tmp_path):
    (path := tmp_path / f"merged{request.param}").write_bytes(
        package(request.param, MERGED[request.param])
    )
    return path


def saved(path):
    return read_document(path.read_bytes(), path.name).body.paragraphs


def layout(path):
    return [
        block.text
        if isinstance(block, Paragraph)
        else [["¶".join(each.text for each in cell) for cell in row] for row in rows_of(block)]
        for block in blocks_of(without_deletions(saved(path)))
    ]


def xml_of(path):
    with zipfile.ZipFile(path) as archive:
        return archive.read(
            "content.xml" if path.suffix == ".odt" else "word/document.xml"
        ).decode()


@pytest.mark.parametrize(("key", "count"), [("Ctrl+X", 1), ("Ctrl+C", 2)])
def test_within_its_document_it_keeps_its_look(start, merged, padded, key, count):
    merged.write_bytes(padded(merged.read_bytes(), 8))
    writer, before = start(merged), layout(merged)
    writer.select("Above", "Below")
    writer.press(key, "Ctrl+End", "Return", "Ctrl+V", "Ctrl+S")
    part = before[: before.index("Below") + 1]
    assert layout(merged) == (["", *before[len(part) :]] if count == 1 else before) + part
    xml = xml_of(merged)
    assert [xml.count(each) for each in ("1111", "ABCDEF", "Unseen")] == [count, count, 1]
    assert len(set(names := re.findall('table:name="(.*?)"', xml))) == len(names)
    assert [each.setting.cells[0].span for each in saved(merged) if each.text == "Both"][-1] == 2
    writer.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+S")
    assert layout(merged) == before


def test_another_tab_and_other_programs_get_it(start, merged):
    writer = start(merged)
    writer.press("Ctrl+A", "Ctrl+C", "Ctrl+N", "Ctrl+V")
    assert "Pasted without: the merging of cells." in writer.messages
    path = writer.save_as(merged.with_stem("new"))
    assert layout(path) == ["Above", PARTED, "Below", "End"]
    data = QApplication.clipboard().mimeData()
    assert data.text() == "Above\nBoth\t\nLeft\tRight\nBelow\nEnd"
    assert (data.html().count("<tr>"), data.html().count("<td>")) == (2, 4)


def test_one_from_a_browser_parts_the_paragraph(start, merged, clipboard):
    clipboard(HTML)
    writer = start(merged)
    writer.go_after("Bel")
    writer.press("Ctrl+V")
    writer.type("!")
    writer.press("Ctrl+S")
    assert layout(merged) == ["Above", PARTED, "Bel", GRID, "!ow", "End"]


def test_cells_that_are_pasted_into_empty_ones_fill_them(start, merged):
    writer = start(merged)
    writer.select("Left", "Right")
    writer.press("Ctrl+X")
    writer.go_after("Both")
    writer.press("Tab", "Tab", "Tab", "Ctrl+V", "Ctrl+S")
    assert layout(merged)[1] == [["Both", ""], ["", ""], ["Left", "Right"]]


def test_the_other_format_and_markdown_have_it(start, merged):
    writer = start(merged)
    other = merged.with_suffix(".odt" if merged.suffix == ".docx" else ".docx")
    assert layout(writer.save_as(other, "Save Anyway")) == ["Above", PARTED, "Below", "End"]
    text = writer.save_as(merged.with_suffix(".md"), "Save Anyway").read_text()
    assert text == "Above\n\n| Both |  |\n|---|---|\n| Left | Right |\n\nBelow\n\nEnd\n"


@ENDINGS
def test_markdown_gives_it(open_text, ending):
    table = "| Salt | 5 g |\n|---|--:|\n| Sand |\n"
    writer = open_text(f"{table}\n{table}", "a.md")
    path = writer.save_as(writer.path.with_suffix(ending))
    assert layout(path) == [GRID, "", GRID, ""]
    assert [each.shape.align for each in saved(path)[:2]] == ["left", "right"]


@pytest.mark.parametrize("is_accepted", [False, True])
@pytest.mark.parametrize("is_reopened", [False, True])
@pytest.mark.parametrize("what", ["row", "table"])
def test_with_tracking_it_is_recorded(start, merged, clipboard, what, is_reopened, is_accepted):
    writer, before = start(merged), layout(merged)
    writer.press("Ctrl+Shift+E")
    writer.go_after("Right" if what == "row" else "Bel")
    clipboard(HTML)
    writer.press("Tab" if what == "row" else "Ctrl+V")
    writer.type("New")
    writer.press("Ctrl+S", *["F5"] * is_reopened)
    after = layout(merged)
    writer.page.findChild(Margin).answers.settle_all(is_accepted=is_accepted)
    writer.press("Ctrl+S")
    assert (
        layout(merged) == (after if is_accepted else before) != (before if is_accepted else after)
    )
    assert not re.search("<w:ins |change-start", xml_of(merged))


@pytest.mark.parametrize("merged", [".docx", NO_MARK], indirect=True)
def test_an_empty_row_is_recorded(start, merged):
    writer, before = start(merged), layout(merged)
    writer.go_after("Right")
    writer.press("Ctrl+Shift+E", "Tab", "Ctrl+S", "F5")
    writer.page.findChild(Margin).answers.settle_all(is_accepted=False)
    writer.press("Ctrl+S")
    assert layout(merged) == before
