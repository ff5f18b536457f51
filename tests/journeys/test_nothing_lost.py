"""Nothing in a document is lost, changed or given away behind the writer's back."""

import re
import shutil
import subprocess
import zipfile
from base64 import b64encode

import pytest
from lxml import etree
from PySide6.QtCore import QEvent, QMimeData
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from spellgui.documents import conversions
from spellgui.documents.docx.writer import DocxWriter
from spellgui.documents.formatted import detaching
from spellgui.documents.formatted.lists import labels_of
from spellgui.documents.formatted.model import RangeKind
from spellgui.documents.formatted.review import annotations, without_deletions
from spellgui.documents.odt.writer import OdtWriter
from spellgui.documents.reading import read_document
from spellgui.ui.formatted.pictures import encoded
from spellgui.ui.widgets import dialogs

LABELS = ["5.", "(a)", "(iv)", "(b)", "6."]
CLAIM = "5 × 10<sup>3</sup> mg is <s>not</s> approved"
ENDINGS = pytest.mark.parametrize("ending", [".docx", ".odt"])


@pytest.fixture(autouse=True)
def clipboard(qapp):
    def put(html, text=""):
        data = QMimeData()
        data.setHtml(html)
        data.setText(text)
        QApplication.clipboard().setMimeData(data)

    yield put
    QApplication.clipboard().clear()


def saved(path):
    return without_deletions(read_document(path.read_bytes(), path.name).body.paragraphs)


def shown(writer):
    return [each.text for each in without_deletions(writer.page.document.contents())]


def xml_of(path):
    with zipfile.ZipFile(path) as archive:
        return "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())


def text_with(path, is_wanted):
    return "".join(p.text for each in saved(path) for p in each.pieces if is_wanted(p))


def come_back_to(writer):
    QApplication.sendEvent(writer.window, QEvent(QEvent.Type.ActivationChange))


def assert_says_the_same(path):
    assert "3" in text_with(path, lambda piece: piece.look.script == 1)
    assert text_with(path, lambda piece: piece.look.strike) == "not"
    assert text_with(path, lambda piece: piece.look.link == "https://example.org/a") == "the site"


@ENDINGS
def test_markdown_keeps_every_word_and_undo_brings_the_source_back(start, tmp_path, ending):
    source = (
        "Dear <name>,\n\nUse List<String><br>here.[^a]\n\n<div>\nThanks\n</div>\n\n[^a]: Or not.\n"
    )
    (path := tmp_path / "letter.md").write_text(source, newline="")
    writer = start(path)
    paragraphs = saved(writer.save_as(path.with_suffix(ending)))
    assert [(each.setting.story, each.text) for each in paragraphs] == [
        ("", "Dear <name>,"),
        ("", "Use List<String>\u2028here.1"),
        ("", "<div>\u2028Thanks\u2028</div>"),
        ("Footnotes", "Or not."),
    ]
    writer.press("Ctrl+Z")
    assert (writer.text, writer.page.file.path) == (source, path)
    writer.press("Ctrl+Shift+Z")
    assert (shown(writer)[0], writer.page.file.path.suffix) == ("Dear <name>,", ending)


def test_words_that_a_conversion_would_lose_are_named_first(start, tmp_path):
    (path := tmp_path / "a.md").write_text('A [link](http://a.org "with Title").\n')
    writer = start(path)
    assert not writer.save_as(path.with_suffix(".docx"), "Cancel").exists()
    assert "the words “with”, “Title”" in writer.asked[0]


def test_undo_brings_back_what_an_older_file_replaced(start, essay):
    writer, older = start(essay), essay.read_bytes()
    writer.type("Newer ")
    writer.press("Ctrl+S")
    essay.write_bytes(older)
    come_back_to(writer)
    assert shown(writer)[0] == "The river"
    writer.press("Ctrl+Z")
    assert (shown(writer)[0], writer.window.isWindowModified()) == ("Newer The river", True)
    writer.press("Ctrl+S")
    assert saved(essay)[0].text == "Newer The river"


@pytest.mark.parametrize("length", [0, 30])
@pytest.mark.parametrize("name", ["essay.docx", "essay.odt", "essay.txt"])
def test_a_tab_whose_file_was_cut_short_is_unsaved(start, samples, tmp_path, name, length):
    whole = samples.get(name, b"The river runs by. " * 5)
    (path := tmp_path / name).write_bytes(whole)
    writer = start(path)
    path.write_bytes(whole[:length])
    writer.will_answer("Save", "Overwrite")
    writer.press("Ctrl+W")
    assert path.read_bytes() == whole


@ENDINGS
def test_a_very_long_paragraph_is_saved_and_opens_again(open_text, ending):
    writer = open_text("word " * 40_001)
    assert saved(writer.save_as(writer.path.with_suffix(ending)))[0].text == "word " * 40_001


def test_a_paragraph_past_the_limit_is_split_after_a_question(start, essay, monkeypatch):
    for module in (detaching, conversions):
        monkeypatch.setattr(module, "LONGEST_PARAGRAPH", 100)
    writer = start(essay)
    writer.editor.type_text("word " * 30)
    writer.will_answer("Save Anyway")
    writer.press("Ctrl+S")
    assert [each.text for each in saved(essay)[:2]] == ["word " * 20, "word " * 10 + "The river"]


def test_what_is_typed_in_or_after_an_insertion_is_the_writers_own(start, marked):
    writer = start(marked)
    for place, text in (
        ("never ", "ever "),
        ("safe", "r"),
        ("new paragraph.", "\nMine\nToo"),
        ("New row", "s"),
    ):
        writer.go_after(place)
        writer.type(text)
    writer.press("Ctrl+S")
    theirs = text_with(marked, lambda piece: piece.is_in(RangeKind.INSERTION))
    assert theirs == "never safeA whole new paragraph.New row"
    # Nor are the new paragraphs' ends, or the row.
    assert len(re.findall("<w:rPr><w:ins |<w:trPr><w:ins ", xml_of(marked))) == (
        marked.suffix == ".docx"
    )


def test_a_row_that_is_typed_into_is_no_longer_deleted(start, samples, tmp_path):
    (path := tmp_path / "a.docx").write_bytes(samples["marked.docx"])
    writer = start(path)
    writer.go_after("Old row")
    writer.press("Tab")
    writer.type("Mine")
    writer.press("Ctrl+S")
    assert "Mine" in [each.text for each in saved(path) if each.setting.cells]
    assert ("<w:trPr><w:del " in xml_of(path), "SECRET row" in xml_of(path)) == (False, True)


def test_a_corrected_word_leaves_an_insertion_whole(start, marked):
    writer = start(marked)
    writer.page.document.replace_spans([(1, 28, 32, "safer")])
    writer.press("Ctrl+S")
    assert text_with(marked, lambda piece: piece.is_in(RangeKind.INSERTION)).startswith("never A")


def test_the_other_format_says_the_same(start, marked):
    writer = start(marked)
    other = writer.save_as(
        marked.with_suffix(".odt" if marked.suffix == ".docx" else ".docx"), "Save Anyway"
    )
    assert_says_the_same(other)
    assert list(filter(None, labels_of(saved(other)))) == LABELS
    assert [each.text for each in saved(other) if each.setting.story] == [
        "First note.",
        "Second note.",
    ]
    assert "SECRET" not in xml_of(other)


@pytest.mark.parametrize(
    ("ending", "lines"),
    [
        (
            ".txt",
            ["the site <https://example.org/a>", "5 × 10³ mg is ~~not~~ approved²", "² Second"],
        ),
        (
            ".md",
            ["[*the site*](https://example.org/a)", "10<sup>3</sup> mg is ~~not~~ approved[^2]"],
        ),
    ],
)
def test_text_files_say_the_same(start, marked, ending, lines):
    text = start(marked).save_as(marked.with_suffix(ending), "Save Anyway").read_text("utf-8")
    assert [
        line for line in (*lines, "5. Fifth", "(iv) Pips", "6. Sixth") if line not in text
    ] == []


def test_another_tab_gets_the_same(start, marked):
    writer = start(marked)
    writer.select("See", "since")
    writer.press("Ctrl+C", "Ctrl+N", "Ctrl+V")
    path = writer.save_as(marked.with_stem("new"))
    assert_says_the_same(path)
    assert list(filter(None, labels_of(saved(path)))) == LABELS
    assert saved(path)[-1].text == "Second note."


def test_some_items_of_a_list_keep_their_numbers(start, marked):
    writer = start(marked)
    writer.select("Pears", "Sixth")
    writer.press("Ctrl+C", "Ctrl+N", "Ctrl+V")
    assert writer.page.document.labels() == ["(b)", "6."]


def test_a_browsers_text_says_the_same(start, essay, open_text, clipboard):
    clipboard(
        f'{CLAIM} at <a href="https://example.org/a">the site</a>', "5 × 103 mg is not approved"
    )
    start(essay).press("Ctrl+V", "Ctrl+S")
    assert_says_the_same(essay)
    writer = open_text("")
    writer.press("Ctrl+V")
    assert writer.text == "5 × 10³ mg is ~~not~~ approved at the site <https://example.org/a>"


def test_a_pasted_picture_is_kept_or_named(start, essay, open_text, clipboard):
    (image := QImage(8, 4, QImage.Format.Format_RGB32)).fill(0xFF00FF)
    data = b64encode(encoded(image)).decode()
    clipboard(f'a<img src="data:image/png;base64,{data}"><img src="far.png" alt="A map">', "a")
    writer = start(essay)
    writer.press("Ctrl+V")
    assert "Pasted without: pictures" in writer.messages
    QApplication.clipboard().setImage(image)
    writer.press("Ctrl+V", "Ctrl+S")
    body = read_document(essay.read_bytes(), essay.name).body
    assert body.paragraphs[0].text == "a\ufffc[picture: A map]\ufffcThe river"
    pictures = [piece.picture for piece in body.paragraphs[0].pieces if piece.picture]
    assert [QImage.fromData(body.read_part(p.part)).pixel(0, 0) for p in pictures] == [
        0xFFFF00FF
    ] * 2
    writer = start(essay, profile=essay.parent / "other")
    writer.press("Ctrl+A", "Delete", "Ctrl+S")
    assert ".png" not in xml_of(essay)
    writer = open_text("")
    writer.press("Ctrl+V")
    assert "Pasted without: pictures" in writer.messages


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
def test_the_pages_have_the_real_labels_and_fields_and_nothing_hidden(start, marked):
    writer = start(marked)
    assert list(filter(None, writer.page.document.labels())) == [*LABELS, "1", "2"]
    writer.will_answer("Go On", pdf := marked.with_suffix(".pdf"))
    writer.choose_in_menus("Alt+F", "Export as PDF")
    writer.wait_until(pdf.exists)
    text = subprocess.run(
        ["pdftotext", "-layout", pdf, "-"], capture_output=True, text=True, check=True
    ).stdout
    assert re.search(r"5\. +Fifth\s+\(a\) +Apples\s+\(iv\) +Pips\s+\(b\) +Pears\s+6\. +Sixth", text)
    assert "Words: 498, page 1" in text
    assert "SECRET" not in text


def test_a_move_takes_everything_along(start, marked):
    writer = start(marked)
    writer.select("The dose", "Apples")
    writer.press("Shift+Right", "Ctrl+X")
    assert "First note." not in shown(writer)
    writer.go_after("are good.")
    writer.press("Return", "Ctrl+V", "Ctrl+S")
    paragraphs, xml = saved(marked), xml_of(marked)
    assert [each.text for each in paragraphs] == shown(writer)
    assert [each.text for each in paragraphs if each.setting.owner] == [
        "Second note.",
        "First note.",
    ]
    assert "approved1" in paragraphs[4].text
    assert text_with(marked, lambda piece: piece.is_in(RangeKind.COMMENT)) == "dose was high"
    assert text_with(marked, lambda piece: piece.is_in(RangeKind.BOOKMARK)) == "this place"
    assert_says_the_same(marked)
    assert ("HYPERLINK" in xml) == (marked.suffix == ".docx")
    assert re.search(
        r'are good.*for .*(SECRET cut|"c2").*patients.*'
        r'"Quote".*SECRET run.*SECRET paragraf.*whole new',
        xml,
        re.DOTALL,
    )
    apples = next(each for each in paragraphs if each.text == "Apples")
    assert (apples.shape.depth, apples.shape.numbering.levels[0].start) == (1, 5)


@pytest.mark.parametrize(
    ("keys", "copies"),
    [
        ("Ctrl+Z", 2),
        ("Ctrl+Z Ctrl+Home Return Return Return Return Return Return Return Return", 2),
        ("Ctrl+Z Ctrl+Shift+Z", 1),
        ("Ctrl+Home Ctrl+V Ctrl+Z", 1),
        ("Ctrl+Home Ctrl+V Ctrl+Z Ctrl+Shift+Z", 2),
    ],
)
def test_what_was_cut_has_its_changes_once_whatever_is_undone(start, marked, keys, copies):
    def changes():
        found = annotations(read_document(marked.read_bytes(), marked.name).body.paragraphs)
        return sorted((each.about.author, each.words) for each in found)

    writer, before = start(marked), changes()
    writer.select("The dose", "patients.")
    writer.press("Ctrl+X", *keys.split())
    writer.go_after("are good.")
    writer.press("Ctrl+V", "Ctrl+S")
    assert (changes(), "".join(e.text for e in saved(marked)).count("never")) == (before, copies)


def test_a_copy_has_a_note_of_its_own_and_leaves_the_comment(start, marked):
    writer = start(marked)
    writer.select("dose", "patients.1")
    writer.press("Ctrl+C", "Ctrl+Home", "Ctrl+V")
    writer.go_after("First note.")
    writer.type(" Again.")
    writer.press("Ctrl+S")
    notes = [each.text for each in saved(marked) if each.setting.owner]
    assert notes == ["First note. Again.", "First note.", "Second note."]
    assert not any(piece.ranges for piece in saved(marked)[0].pieces)


def test_a_raised_letter_is_no_part_of_its_word(start, marked):
    writer = start(marked)
    assert writer.marked("unknown") == ["reslts"]
    writer.editor.reveal(writer.page.document.find("are good"))
    writer.correct("reslts", "results")
    assert "Our resultsb and resultsb are good." in shown(writer)
    assert [pair[:2] for pair in writer.pairs()] == [("reslts", "results")]


def test_nor_is_one_in_plain_text(open_text):
    writer = open_text("Our reslts\u1d47 and results\u1d47 are good.")
    assert writer.marked() == ["reslts"]


def test_replace_all_reaches_across_the_folds_of_a_long_line(open_text):
    writer = open_text("one two three four five, " * 4_000)
    writer.press("Ctrl+H")
    writer.type("one two three four five, ")
    writer.press("Tab")
    writer.type("x")
    writer.push(writer.window, "Replace All")
    assert writer.text == "x" * 4_000


def test_what_is_out_of_sight_is_announced_and_goes_with_its_text(start, marked):
    writer = start(marked)
    assert re.search(r"holds 1 comment, \d+ tracked changes and hidden text", writer.messages)
    assert "SECRET" not in "".join(shown(writer))
    writer.press("Ctrl+A", "Delete")
    assert "took along a comment" in writer.window.status.currentMessage()
    writer.type("Dear Sam")
    writer.press("Ctrl+S")
    assert [
        word for word in ("SECRET", "Ann", "First note", "example.org") if word in xml_of(marked)
    ] == []
    assert read_document(marked.read_bytes(), marked.name).notice == ""


def test_a_comment_stays_with_words_that_are_typed_over_its_own(start, marked):
    writer = start(marked)
    writer.select("dose was high")
    writer.type("amount was large")
    writer.press("Ctrl+S")
    assert text_with(marked, lambda piece: piece.is_in(RangeKind.COMMENT)) == "amount was large"


def with_parts(path, parts):
    with zipfile.ZipFile(path) as archive:
        old = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name in old | parts:
            change = parts.get(name, ("", ""))
            archive.writestr(name, old.get(name, "").replace(*change, 1))


PROTECTION = '<w:documentProtection w:edit="readOnly" w:enforcement="1"/><w:compat>'
ORIGIN = '<Relationship Id="s" Type="x/digital-signature/origin" Target="_xmlsignatures/o.sigs"/></'


@pytest.mark.parametrize(
    ("name", "parts", "word"),
    [
        ("essay.docx", {"word/settings.xml": ("<w:compat>", PROTECTION)}, "protected"),
        ("essay.odt", {"settings.xml": ("", '<c name="LoadReadonly">true</c>')}, "protected"),
        (
            "essay.docx",
            {"_rels/.rels": ("</", ORIGIN), "_xmlsignatures/o.sigs": ("", "SignatureValue")},
            "signed",
        ),
        ("essay.odt", {"META-INF/documentsignatures.xml": ("", "<SignatureValue/>")}, "signed"),
    ],
)
def test_a_protected_or_signed_file_is_edited_only_after_a_question(
    start, samples, tmp_path, name, parts, word
):
    (path := tmp_path / name).write_bytes(samples[name])
    with_parts(path, parts)
    writer = start(path)
    writer.will_answer("Cancel", "Cancel", "Edit Anyway")
    writer.press("X", "Delete")
    assert (shown(writer)[0], word in writer.asked[0]) == ("The river", True)
    writer.type("My ")
    writer.press("Ctrl+S")
    assert saved(path)[0].text == "My The river"
    assert "SignatureValue" not in xml_of(path)


def control(properties, content):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


RUN = "<w:r><w:t>Fixed words</w:t></w:r>"
LOCK = '<w:lock w:val="sdtContentLocked"/>'


@pytest.mark.parametrize(
    ("ending", "xml"),
    [
        (".docx", f"<w:body><w:p>{control(LOCK, RUN)}</w:p></w:body>"),
        (".docx", f"<w:body>{control(LOCK, f'<w:p>{RUN}</w:p>')}</w:body>"),
        (
            ".odt",
            '<office:text><text:section text:protected="true">'
            "<text:p>Fixed words</text:p></text:section></office:text>",
        ),
    ],
)
def test_locked_text_is_not_edited(start, package, tmp_path, ending, xml):
    (path := tmp_path / f"a{ending}").write_bytes(package(ending, xml))
    writer = start(path)
    writer.go_after("Fix")
    writer.press("X", "Return", "Backspace", "Ctrl+A", "Ctrl+B", "Delete")
    assert "has locked" in writer.window.status.currentMessage()
    assert not writer.window.isWindowModified()


@pytest.mark.parametrize("is_inline", [True, False])
@pytest.mark.parametrize(
    ("lines", "text"), [("0", "Fixa bed words"), ("1", "Fix\u2028a\u2028bed words")]
)
def test_a_control_for_plain_text_stays_one_paragraph(
    start, package, tmp_path, is_inline, lines, text
):
    kind = f'<w:text w:multiLine="{lines}"/>'
    xml = f"<w:p>{control(kind, RUN)}</w:p>" if is_inline else control(kind, f"<w:p>{RUN}</w:p>")
    (path := tmp_path / "a.docx").write_bytes(package(".docx", f"<w:body>{xml}</w:body>"))
    writer = start(path)
    writer.go_after("Fix")
    QApplication.clipboard().setText("a\nb")
    writer.press("Return", "Ctrl+V", "Ctrl+S")
    with zipfile.ZipFile(path) as archive:
        (content,) = etree.fromstring(archive.read("word/document.xml")).iter("{*}sdtContent")
    assert [each.text for each in saved(path)] == [text]
    assert "".join(content.itertext()) == text.replace("\u2028", "")


def test_a_control_that_may_not_be_deleted_is_left_empty(start, package, tmp_path):
    xml = control('<w:lock w:val="sdtLocked"/>', RUN)
    (path := tmp_path / "a.docx").write_bytes(
        package(".docx", f"<w:body><w:p>{xml}</w:p></w:body>")
    )
    start(path).press("Ctrl+A", "Delete", "Ctrl+S")
    assert ("sdtLocked" in xml_of(path), saved(path)[0].text) == (True, "")


@pytest.mark.parametrize(
    ("typed", "names"), [("", ["a.txt"]), ("Mine ", ["a (replaced)", "a.txt"])]
)
def test_no_two_tabs_have_one_file(start, tmp_path, monkeypatch, typed, names):
    (path := tmp_path / "a.txt").write_text("old")
    writer = start(path)
    writer.type(typed)
    writer.press("Ctrl+N")
    writer.type("new")
    monkeypatch.setattr(dialogs, "choose_destination", lambda *_: path)  # Qt would ask as well
    writer.press("Ctrl+Shift+S")
    assert [page.file.name for page in writer.window.tabs.pages()] == names
    assert path.read_text() == "new"


@pytest.mark.parametrize("fault", [KeyError, StopIteration])
def test_a_text_that_its_file_cannot_take_is_saved_in_the_other_format(
    start, essay, monkeypatch, fault
):
    def fail(*_):
        raise fault

    is_word, data = essay.suffix == ".docx", essay.read_bytes()
    monkeypatch.setattr(DocxWriter if is_word else OdtWriter, "_finish", fail)
    writer = start(essay)
    writer.type("Mine ")
    writer.will_answer("Save", "Cancel")
    writer.press("Ctrl+Q")
    assert writer.window.isVisible()
    assert "save in another format" in writer.asked[-1]
    other = writer.save_as(essay.with_suffix(".odt" if is_word else ".docx"), "Save Anyway")
    assert (saved(other)[0].text, essay.read_bytes()) == ("Mine The river", data)


def test_a_copy_that_its_file_cannot_take_is_still_recovered(start, essay, monkeypatch):
    writer = start(essay)
    writer.type("Mine ")
    writer.window.shut_down(keep_unsaved=True)
    for kind in (DocxWriter, OdtWriter):
        monkeypatch.setattr(kind, "_finish", lambda _: 1 / 0)
    assert shown(start())[0] == "Mine The river"


@pytest.mark.parametrize("is_tracking", [False, True])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("See the site and", "Visit the site or"),
        ("5 × 103 mg is not approved", "6 × 103 g was not allowed"),
        ("103 mg", "2103 mg"),
    ],
)
def test_what_a_replacement_leaves_keeps_its_formatting(start, marked, old, new, is_tracking):
    writer = start(marked)
    writer.press(*["Ctrl+Shift+E"] * is_tracking, "Ctrl+H")
    writer.type(old)
    writer.press("Tab")
    writer.type(new)
    writer.press("Tab", "Tab", "Return", "Ctrl+S")
    assert new in "".join(each.text for each in saved(marked))
    assert_says_the_same(marked)


def test_a_cell_that_is_typed_into_no_longer_has_its_old_number(start, package, tmp_path):
    cell = """<table:table-cell office:value-type="float" office:value="{0}" table:formula="{0}">
        <text:p>{0}</text:p></table:table-cell>"""
    row = f"<table:table-row>{cell.format(281)}{cell.format(391)}</table:table-row>"
    xml = f"<office:text><table:table>{row}</table:table><text:p/></office:text>"
    (path := tmp_path / "a.odt").write_bytes(package(".odt", xml))
    writer = start(path)
    writer.select("391")
    writer.press("Ctrl+B")
    writer.select("281")
    writer.type("282")
    writer.press("Ctrl+S")
    assert re.findall('(?:value|formula)="(.*?)"', xml_of(path)) == ["391", "391"]
