"""What is printed, read back by poppler."""

import re
import shutil
import subprocess
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase, QImage, QPageLayout, QTextDocument
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialog, QPushButton

from spellgui.documents.docx.parts import Parts
from spellgui.documents.formatted.archive import Archive
from spellgui.documents.formatted.markdown_reader import MarkdownReader
from spellgui.documents.formatted.page_setup import Margins, PageSetup, RunningLine
from spellgui.documents.reading import new_package, read_document
from spellgui.ui.printing import printout
from spellgui.ui.printing.own_pages import OwnPages
from spellgui.ui.printing.paper import usual_paper
from spellgui.ui.printing.printer import print_document

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")

ESSAY = "".join(
    f"Part{n} of the first official essay. " + "It flows on for a good while. " * 9 + "\n\n"
    for n in range(30)
)


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True, timeout=60).stdout


def pages_of(pdf):
    """The words of each page."""
    text = poppler("pdftotext", "-layout", pdf, "-").decode()
    return [page.split() for page in text.split("\f")[:-1]]


def boxes_of(pdf):
    found = re.findall(
        r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<',
        poppler("pdftotext", "-bbox", pdf, "-").decode(),
    )
    return [(word, *map(float, box)) for *box, word in found]


def colours_of(pdf):
    pixels = poppler("pdftoppm", "-r", "40", "-l", "1", pdf).split(b"\n", 3)[3]
    return set(zip(pixels[0::3], pixels[1::3], pixels[2::3], strict=True))


def export(writer, path, *answers):
    writer.will_answer(path, *answers)
    writer.choose_in_menus("Alt+F", "Export as PDF")
    return path


def print_to(path, pages=(0, 0), copies=1):
    """An answer to the print dialog."""

    def answer(dialog):
        assert isinstance(dialog, QPrintDialog)
        dialog.printer().setOutputFileName(str(path))
        dialog.printer().setFromTo(*pages)
        dialog.printer().setCopyCount(copies)
        QDialog.done(dialog, QDialog.DialogCode.Accepted)

    return answer


def red_picture(path, width=200, height=100):
    picture = QImage(width, height, QImage.Format.Format_RGB32)
    picture.fill(Qt.GlobalColor.red)
    assert picture.save(str(path))


def test_a_pdf_has_every_word_once_on_numbered_pages_within_the_margins(open_text, tmp_path):
    writer = open_text(ESSAY + "x" * 300)
    writer.window.services.prefer(font_family="DejaVu Serif")  # which joins f and i
    pdf = export(writer, tmp_path / "essay.pdf")
    pages = pages_of(pdf)
    assert len(pages) > 2
    assert [page.pop() for page in pages] == [str(n + 1) for n in range(len(pages))]
    words = [word for page in pages for word in page]
    assert words[: len(ESSAY.split())] == ESSAY.split()
    assert "".join(words[len(ESSAY.split()) :]) == "x" * 300
    for word, left, top, right, bottom in boxes_of(pdf):
        assert word.isdigit() or (70 < left < right < 595 - 70 and 70 < top < bottom < 842 - 70)
    assert not writer.page.document.isModified()
    assert writer.page.file.path == writer.path


def test_marks_tint_theme_and_zoom_stay_on_the_screen(open_text, tmp_path):
    writer = open_text("A mistaek is here.\n")
    plain = export(writer, tmp_path / "plain.pdf")
    writer.window.services.prefer(theme="dark", tint="peach", zoom=200)
    assert writer.marked() == ["mistaek"]
    dark = export(writer, tmp_path / "dark.pdf")
    assert poppler("pdftoppm", "-r", "60", dark) == poppler("pdftoppm", "-r", "60", plain)
    assert all(red == green == blue for red, green, blue in colours_of(dark))
    assert min(colours_of(dark)) < (160, 160, 160)


@pytest.mark.parametrize(
    ("variables", "paper"),
    [
        ({"LANG": "en_US.UTF-8"}, "letter"),
        ({"LANG": "es_MX.UTF-8"}, "letter"),
        ({"LANG": "en_GB.UTF-8"}, "A4"),
        ({"LANG": "en_US.UTF-8", "LC_PAPER": "de_DE.UTF-8"}, "A4"),
    ],
)
def test_the_paper_is_the_locales(open_text, tmp_path, monkeypatch, variables, paper):
    writer = open_text("Hello.")
    for name, value in ({"LC_ALL": "", "LC_PAPER": ""} | variables).items():
        monkeypatch.setenv(name, value)
    assert f"({paper})" in poppler("pdfinfo", export(writer, tmp_path / "a.pdf")).decode()


def test_markdown_prints_formatted(open_text, tmp_path):
    red_picture(tmp_path / "wide one.png", 3000, 600)
    writer = open_text(
        "---\ntitle: Rivers\nlayout: post\n---\n# Deltas\n\nA **bold** `code` and *soft* "
        "[link](https://example.org/a)[^1] to List<String> or <script>.<!-- private -->\n\n"
        "3. third $5/$\n\n| a | b |\n|---|---|\n| c | d |\n\n"
        "![wide](wide%20one.png)\n\n[^1]: A note.\n",
        "essay.md",
    )
    pdf = export(writer, tmp_path / "essay.pdf")
    (page,) = pages_of(pdf)
    assert (
        "".join(page)
        == "RiversDeltasAboldcodeandsoftlink1toList<String>or<script>.3.third$5/$abcd1Anote.1"
    )
    heights = {word: bottom - top for word, _, top, _, bottom in boxes_of(pdf)}
    assert heights["Deltas"] > 1.3 * heights["third"]
    assert any(red > 240 and green < 20 for red, green, _ in colours_of(pdf))
    assert writer.messages == ""


def test_no_page_ends_with_a_heading(open_text, tmp_path):
    sections = (
        f"## Heading\n\n### Heading\n\n{'Some words. ' * (n * 7 % 40 + 1)}\n\n" for n in range(70)
    )
    text = "".join(sections)
    pages = pages_of(export(open_text(text, "a.md"), tmp_path / "a.pdf"))
    assert len(pages) > 10
    assert [word for page in pages for word in page[:-1]] == text.replace("#", "").split()
    assert {page[-2] for page in pages} <= {"Some", "words."}


def test_nothing_is_fetched(open_text, tmp_path):
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)

    red = tmp_path / "red.png"
    red_picture(red)
    (tmp_path / "red.css").write_text("p { color: red }")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        writer = open_text(
            f'![a chart]({url}/a.png) ![]({red.as_uri()}) <img src="/{red}"> ![](gone.png)\n\n'
            f'<link rel="stylesheet" href="{tmp_path}/red.css"><style>@import "{url}/s";</style>\n'
            f'<table background="{red}"><tr><td style="background-image: url({red})">Cell\n',
            "sent.md",
        )
        pdf = export(writer, tmp_path / "sent.pdf")
        server.shutdown()
    assert asked == []
    assert pages_of(pdf) == [["[a", "chart]", *["[picture]"] * 3, "Cell", "1"]]
    assert all(red == green == blue for red, green, blue in colours_of(pdf))
    assert "a.png” and 3 more" in writer.messages


def test_a_form_feed_starts_a_page_and_a_folded_line_stays_whole(open_text, tmp_path):
    writer = open_text("One\r\n\f\r\nTwo " + "and " * 5_100 + "\r\n" * 99)
    pages = pages_of(export(writer, tmp_path / "a.pdf"))
    assert pages[0] == ["One", "1"]
    assert sum(page.count("and") for page in pages) == 5_100
    assert len({len(page) for page in pages[2:-1]}) == 1
    assert "and" in pages[-1]


def test_a_pdf_gets_its_ending_and_replaces_nothing_unasked(open_text, tmp_path):
    writer = open_text("Mine.")
    export(writer, tmp_path / "bare")
    assert pages_of(tmp_path / "bare.pdf") == [["Mine.", "1"]]
    (tmp_path / "bare.pdf").write_text("older")
    export(writer, tmp_path / "bare", "Cancel")
    assert (tmp_path / "bare.pdf").read_text() == "older"
    assert not export(writer, tmp_path / "essay.txt").exists()
    assert (tmp_path / "essay.txt.pdf").exists()


def test_failures_name_their_cause(open_text, tmp_path, monkeypatch):
    writer = open_text(ESSAY)
    (tmp_path / "a.pdf").symlink_to(tmp_path / "no" / "folder.pdf")
    export(writer, tmp_path / "a.pdf")
    assert "cannot be written" in writer.messages
    writer.will_answer(print_to(tmp_path / "b.pdf", pages=(90, 99)))
    writer.press("Ctrl+P")
    assert "Nothing was printed" in writer.messages
    monkeypatch.setattr(printout, "MOST_PAGES", 2)
    assert not export(writer, tmp_path / "c.pdf").exists()
    assert "too long to print" in writer.messages


def test_ctrl_p_prints_the_chosen_pages_as_the_pdf_has_them(open_text, tmp_path):
    writer = open_text(ESSAY)
    writer.will_answer(print_to(tmp_path / "printed.pdf", pages=(2, 3), copies=2))
    writer.press("Ctrl+P")
    whole = pages_of(export(writer, tmp_path / "whole.pdf"))
    assert pages_of(tmp_path / "printed.pdf") == whole[1:3] * 2


def test_the_margins_outlast_a_dialog_that_drops_them_as_that_of_cups_does(open_text, tmp_path):
    def answer(dialog):
        print_to(tmp_path / "a.pdf")(dialog)
        dialog.printer().setPageMargins(dialog.printer().pageLayout().minimumMargins())

    writer = open_text("Word")
    writer.will_answer(answer)
    writer.press("Ctrl+P")
    assert boxes_of(tmp_path / "a.pdf")[0][:2] == ("Word", pytest.approx(72, abs=1))


def test_the_preview_shows_the_pages_and_keeps_their_setup(open_text, tmp_path):
    writer = open_text(ESSAY)
    count = len(pages_of(export(writer, tmp_path / "upright.pdf")))
    seen = []

    def look(dialog):
        seen.append(dialog.place.text())
        image = dialog.pages.grab().toImage()
        row = image.height() // 3
        paper = [x for x in range(image.width()) if image.pixelColor(x, row).lightness() == 255]
        across = range(paper[0], paper[-1])
        ink = [x for x in across for y in range(40) if image.pixelColor(x, row + y).value() < 200]
        seen.append(round((ink[0] - across.start) / len(across) * 595 / 72))
        dialog.pages.setOrientation(QPageLayout.Orientation.Landscape)
        next(b for b in dialog.findChildren(QPushButton) if "PDF" in b.text()).click()

    writer.will_answer(look, tmp_path / "wide.pdf")
    writer.press("Ctrl+Shift+P")
    assert seen == [f"Page 1 of {count}, on A4 paper", 1]  # and a margin of one inch
    assert "842 x 595" in poppler("pdfinfo", tmp_path / "wide.pdf").decode()


def test_any_document_can_be_printed(writer, tmp_path):
    document = QTextDocument()
    document.setHtml("<ol><li>because</li><li>friend</li></ol>")
    writer.will_answer(print_to(tmp_path / "list.pdf"))
    assert print_document(writer.window, document, "Words")
    assert pages_of(tmp_path / "list.pdf") == [["1.", "because", "2.", "friend", "1"]]


def test_a_formatted_document_prints_all_its_text(start, essay, tmp_path):
    writer = start(essay)
    writer.will_answer("Go On")
    printed = "".join(map("".join, pages_of(export(writer, tmp_path / "essay.pdf"))))
    words = re.findall(r"\w+", " ".join(writer.page.document.paragraphs.texts))
    assert len(words) > 20
    assert [word for word in words if word not in printed] == []
    assert not writer.page.document.isModified()


def test_what_cannot_be_printed_is_said_first(start, samples, tmp_path):
    (path := tmp_path / "a.docx").write_bytes(samples["essay.docx"])
    writer = start(path)
    writer.will_answer("Cancel")
    writer.press("Ctrl+P")
    assert "formulas, which are only named" in writer.asked[0]


def printed(data, name, tmp_path):
    pages = read_document(data, name).format.pages()
    (pdf := tmp_path / "ours.pdf").write_bytes(OwnPages(pages, name).as_pdf(usual_paper()))
    return pdf


def essay_as(ending, markdown):
    setup = PageSetup("Arial", 12, 200, (595.3, 841.9), Margins(), RunningLine("Lee", True))
    return new_package(ending).with_page_setup(setup).write(MarkdownReader(markdown).paragraphs)


NOTED = (
    f"# Rivers\n\n{ESSAY[:1500]} First[^1] [link](https://example.org/a) [file](file:///a)\n\n"
    f"- {ESSAY[:200]}\n\n## Deltas\n\n{ESSAY[1500:2400]} Second[^2]\n\n{ESSAY[2400:4000]}\n\n"
    "[^1]: Onenote\n\n[^2]: Twonote"
)


@pytest.mark.parametrize("ending", [".docx", ".odt"])
def test_a_note_is_at_the_foot_of_its_marks_page_and_a_link_works(qapp, tmp_path, ending):
    pdf = printed(essay_as(ending, NOTED), f"a{ending}", tmp_path)
    pages = ["".join(page) for page in pages_of(pdf)]
    assert [page[:4] for page in pages] == [f"Lee{n + 1}" for n in range(len(pages))]
    # By the font, both marks may fall on one page, and a raised number be read after its line.
    notes = {"First1": "(1Onenote|Onenote1)", "Second2": "(2Twonote|Twonote2)"}
    assert sum(mark in page for mark in notes for page in pages) == 2
    for page in pages:
        foot = "".join(note for mark, note in notes.items() if mark in page)
        assert re.fullmatch(f"((?!note).)*{foot}", page)
    assert re.findall(rb"/URI \((.*)\)", pdf.read_bytes()) == [b"https://example.org/a"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("ending", [".docx", ".odt"])
def test_each_word_is_where_libreoffice_puts_it(qapp, tmp_path, ending):
    if "Liberation Sans" not in QFontDatabase.families():
        pytest.skip("the Liberation fonts are not installed")
    (path := tmp_path / f"theirs{ending}").write_bytes(essay_as(ending, NOTED))
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    poppler("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, path)
    ours, theirs = (
        [box for box in boxes_of(pdf) if box[0].rstrip(".").isalpha() and len(box[0]) < 5]
        for pdf in (printed(path.read_bytes(), path.name, tmp_path), path.with_suffix(".pdf"))
    )
    assert len(ours) > 500
    assert [box[0] for box in ours] == [box[0] for box in theirs]
    assert max(abs(a[n] - b[n]) for a, b in zip(ours, theirs, strict=True) for n in (1, 4)) < 4


def test_a_long_note_and_a_long_row_go_on_to_the_next_pages(qapp, package, tmp_path):
    note = essay_as(".docx", "Mark[^1]\n\nAfter\n\n[^1]: " + "noted " * 1500)
    cell = f"<w:tc><w:p><w:r><w:t>{'noted ' * 750}</w:t></w:r></w:p></w:tc>"
    row = package(".docx", f"<w:body><w:tbl><w:tr>{cell * 2}</w:tr></w:tbl></w:body>")
    for data in (note, row):
        pdf = printed(data, "a.docx", tmp_path)
        assert len(pages_of(pdf)) > 1
        assert [b[4] < 842 - 70 for b in boxes_of(pdf) if "noted" in b[0]] == [True] * 1500


def test_first_and_even_pages_have_their_own_headers(qapp, package, tmp_path):
    text = "<w:r><w:t>{}</w:t></w:r>".format
    field = '<w:fldSimple w:instr="{}"><w:r><w:t>7</w:t></w:r></w:fldSimple>'.format
    sheets = "".join(f"<w:p><w:pPr><w:pageBreakBefore/></w:pPr>{text(n)}</w:p>" for n in "abc")
    more = "<w:settings><w:evenAndOddHeaders/></w:settings>"
    archive = Archive(package(".docx", f"<w:body>{sheets}</w:body>{more}"), "")
    parts, references = Parts(archive), ""
    for kind in ("first", "even", "default"):
        line = f"<w:p>{text(kind)}{field('PAGE')}{text('/')}{field('NUMPAGES')}</w:p>"
        name = parts.add_part("header", parts.wrapped("hdr", line))
        references += f'<w:headerReference w:type="{kind}" r:id="{name}"/>'
    archive.touch(body := archive.root(parts.main)[0])
    body.append(parts.parse(f"<w:sectPr>{references}<w:titlePg/></w:sectPr>"))
    pages = pages_of(printed(archive.to_bytes(), "a.docx", tmp_path))
    assert pages == [["first1/3", "a"], ["even2/3", "b"], ["default3/3", "c"]]


def test_any_file_prints_all_the_words_of_its_body(qapp, any_document, tmp_path):
    data, name = any_document.read_bytes(), any_document.name
    text = poppler("pdftotext", "-raw", printed(data, name, tmp_path), "-").decode()
    body = (each.text for each in read_document(data, name).format.pages().body)
    letters = re.findall("[a-z]", " ".join(body).replace("[page break]", "").lower())
    assert not Counter(letters) - Counter(text.lower())  # a narrow cell may part a word


LINKED = {
    ".docx": '<w:body><w:p><w:hyperlink w:anchor="far"><w:r><w:t>Go</w:t></w:r></w:hyperlink></w:p>'
    + "<w:p><w:r><w:t>Line</w:t></w:r></w:p>" * 70
    + '<w:bookmarkStart w:id="1" w:name="far"/><w:p><w:r><w:t>Goal</w:t></w:r></w:p></w:body>',
    ".odt": '<office:text><text:p><text:a xlink:href="#far">Go</text:a></text:p>'
    + "<text:p>Line</text:p>" * 70
    + '<text:p><text:bookmark text:name="far"/>Goal</text:p></office:text>',
}


@pytest.mark.parametrize("ending", LINKED)
def test_a_link_within_the_document_leads_to_its_page(qapp, package, tmp_path, ending):
    pdf = printed(package(ending, LINKED[ending]), f"a{ending}", tmp_path)
    assert len(pages := pages_of(pdf)) > 1
    assert "Goal" in pages[-1]
    assert f'.html#{len(pages)}">Go<'.encode() in poppler("pdftohtml", "-xml", "-stdout", pdf)


def word_table(of_table="", of_row="", of_cell=""):
    cell = f"<w:tc><w:tcPr><w:tcBorders>{of_cell}</w:tcBorders></w:tcPr><w:p/></w:tc>"
    rows = f"<w:tr><w:trPr>{of_row}</w:trPr>{cell * 2}</w:tr>" * 2
    table = f"<w:tbl><w:tblPr><w:tblBorders>{of_table}</w:tblBorders></w:tblPr>{rows}</w:tbl>"
    return ".docx", f"<w:body>{table}<w:p/></w:body>"


def ruled(sides, kind="single"):
    return "".join(f'<w:{side} w:val="{kind}"/>' for side in sides.split())


def open_table(borders="", around="table:table-rows", tabs=""):
    styles = (
        f'<style:style style:name="C" style:family="table-cell"><style:table-cell-properties '
        f'{borders}/></style:style><style:style style:name="P" style:family="paragraph">'
        f"<style:paragraph-properties><style:tab-stops>{tabs}</style:tab-stops>"
        "</style:paragraph-properties></style:style>"
    )
    cell = '<table:table-cell table:style-name="C"><text:p text:style-name="P"/></table:table-cell>'
    rows = f"<{around}><table:table-row>{cell * 2}</table:table-row></{around}>"
    return ".odt", (
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:text><table:table>{rows}</table:table><text:p/></office:text>"
    )


GRID = ruled("top left bottom right insideH insideV")
DOTS = '<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9000"/></w:tabs>'


@pytest.mark.parametrize(
    ("file", "told"),
    [
        (word_table(), ""),
        (word_table(GRID), ""),
        (word_table(of_cell=ruled("top start bottom end")), ""),
        (word_table(ruled("top bottom")), "only some sides"),
        (word_table(GRID, of_cell=ruled("left", "nil")), "only some sides"),
        (word_table(of_row="<w:tblHeader/>"), "heading rows"),
        ((".docx", f"<w:body><w:p><w:pPr>{DOTS}</w:pPr></w:p></w:body>"), "fill a tab"),
        (open_table(), ""),
        (open_table('fo:border="1pt solid #000000"'), ""),
        (open_table('fo:border-bottom="1pt solid #000000"'), "only some sides"),
        (open_table(around="table:table-header-rows"), "heading rows"),
        (open_table(tabs='<style:tab-stop style:leader-style="dotted"/>'), "fill a tab"),
    ],
)
def test_leaders_heading_rows_and_uneven_borders_are_told_of(package, file, told):
    lacking = read_document(package(*file), f"a{file[0]}").format.pages().unreproduced()
    assert [told in each for each in lacking] == [True] * bool(told)


@pytest.mark.parametrize(("ending", "style"), [(".docx", "FootnoteText"), (".odt", "Footnote")])
def test_a_new_note_has_the_style_for_notes(ending, style):
    pages = read_document(essay_as(ending, NOTED), f"a{ending}").format.pages()
    note = next(each for each in pages.paragraphs if each.setting.story == "Footnotes")
    assert style in [value for each in pages.element(note).iter() for value in each.values()]
    assert (pages.face(note, note.pieces[0]).size, pages.measures(note).spacing) == (10, 100)
