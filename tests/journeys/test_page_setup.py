"""How a document looks when it is handed in: the dialog, the file, and the printed pages."""

import pytest
from PySide6.QtWidgets import QDialog

from spellgui.documents.formatted.page_setup import Margins, PageSetup, RunningLine
from spellgui.documents.reading import read_document
from spellgui.ui.files.recovery import RecoveryKeeper

A4 = 595.3, 841.9
NO_LINE = RunningLine()
ESSAY = PageSetup("Times New Roman", 12, 200, A4, Margins(), RunningLine("Lee <&>", True), NO_LINE)


def setup_of(path):
    return read_document(path.read_bytes(), path.name).format.pages().setup()


def set_up(writer, fill):
    def answer(dialog):
        fill(dialog)
        QDialog.accept(dialog)

    writer.will_answer(answer)
    writer.choose_in_menus("Alt+O", "Page Setup")


def as_essay(dialog):
    dialog.presets.setCurrentIndex(0)
    dialog.paper.choose(A4)
    dialog.lines["header"].text.setText("Lee <&>")
    dialog.lines["header"].number.setChecked(True)


@pytest.fixture(params=[".docx", ".odt"])
def handed_in(request, start, tmp_path):
    writer = start()
    writer.type("My essay.")
    set_up(writer, as_essay)
    path = writer.save_as(tmp_path / f"mine{request.param}")
    writer.press("Ctrl+W")
    return writer, path


def test_a_new_text_gets_the_setup_and_the_next_one_remembers_it(handed_in, start, tmp_path):
    assert setup_of(handed_in[1]) == ESSAY
    writer = start()
    writer.press("Ctrl+N")
    writer.type("Another.")
    assert setup_of(writer.save_as(tmp_path / "next.odt")) == ESSAY


@pytest.mark.parametrize("ending", [".docx", ".odt"])
@pytest.mark.parametrize(("locale", "paper"), [("en_US", (612, 792)), ("en_GB", A4)])
def test_a_new_file_has_the_locales_paper(writer, tmp_path, monkeypatch, ending, locale, paper):
    monkeypatch.setenv("LC_ALL", f"{locale}.UTF-8")
    writer.press("Ctrl+B")
    writer.type("Bold.")
    assert setup_of(writer.save_as(tmp_path / f"a{ending}")).paper == paper


def test_it_is_an_edit_that_is_undone(start, essay):
    before, writer = essay.read_bytes(), start(essay)
    marked = writer.marked()
    set_up(writer, as_essay)
    assert writer.page.document.isModified()
    assert writer.marked() == marked
    writer.press("Ctrl+S")
    assert setup_of(essay)[:6] == ESSAY[:6]
    writer.press("Ctrl+Z", "Ctrl+S")
    assert essay.read_bytes() == before


def test_a_new_header_is_shown_at_once_and_saved_once(writer, tmp_path):
    def rename(dialog):
        dialog.lines["header"].text.setText("Kim")

    writer.type("My essay.")
    set_up(writer, as_essay)
    assert writer.page.document.paragraphs.texts == ["My essay.", "Headers", "Lee <&> 1"]
    set_up(writer, rename)
    writer.type(" More.")
    assert writer.page.document.paragraphs.texts == ["My essay. More.", "Headers", "Kim 1"]
    assert writer.page.document.paragraphs.word_count == 3
    path = writer.save_as(tmp_path / "mine.docx")
    assert read_document(path.read_bytes(), path.name).text == "My essay. More.\nKim 1"
    writer.press("Ctrl+Z", "Ctrl+Z")
    assert writer.page.document.paragraphs.texts == ["My essay.", "Headers", "Lee <&> 1"]
    writer.press("Ctrl+Z")
    assert writer.page.document.paragraphs.texts == ["My essay."]
    assert writer.page.document.paragraphs.word_count == 2


def test_accepting_it_as_it_is_changes_nothing(start, essay):
    writer = start(essay)
    set_up(writer, lambda _dialog: None)
    assert not writer.page.document.isModified()


def test_it_survives_a_crash(start, essay):
    writer = start(essay)
    writer.type("A")
    writer.window.findChild(RecoveryKeeper).copy_now()
    set_up(writer, as_essay)
    writer.window.shut_down(keep_unsaved=True)
    start().press("Ctrl+S")
    assert setup_of(essay)[:6] == ESSAY[:6]


def test_a_header_that_the_file_has_is_changed_in_the_text(handed_in):
    writer, path = handed_in
    writer.window.files.open(path)

    def rename(dialog):
        assert dialog.chosen() == ESSAY
        dialog.lines["header"].text.setText("Kim")
        dialog.lines["header"].place.choose("center")
        dialog.lines["footer"].text.setText("Year 9")

    set_up(writer, rename)
    assert writer.page.document.paragraphs.texts[1:] == ["Headers", "Kim 1", "Footers", "Year 9"]
    writer.press("Ctrl+S")
    assert setup_of(path)[-2:] == (RunningLine("Kim", True, "center"), RunningLine("Year 9"))
    writer.press("Ctrl+Z", "Ctrl+S")
    assert setup_of(path) == ESSAY


def test_it_goes_along_into_the_other_format(handed_in):
    writer, path = handed_in
    writer.window.files.open(path)
    other = path.with_suffix(".odt" if path.suffix == ".docx" else ".docx")
    assert setup_of(writer.save_as(other, "Save Anyway")) == ESSAY
    assert [p.text for p in writer.page.document.contents()] == ["My essay.", "Lee <&> 1"]


def test_another_persons_header_is_not_remembered(handed_in, tmp_path):
    writer, path = handed_in
    writer.window.services.prefer(page_setup="")
    writer.window.files.open(path)
    set_up(writer, lambda _dialog: None)
    writer.press("Ctrl+N")
    writer.type("Mine.")
    assert setup_of(writer.save_as(tmp_path / "next.docx")) == ESSAY._replace(header=NO_LINE)


def test_a_plain_file_stays_plain(open_text):
    writer = open_text("Plain.")
    writer.choose_in_menus("Alt+O", "Page Setup")
    assert "save it as .docx" in writer.window.status.currentMessage()


def test_a_header_is_changed_while_changes_are_tracked(handed_in):
    writer, path = handed_in
    writer.window.files.open(path)
    writer.press("Ctrl+Shift+E")
    set_up(writer, lambda dialog: dialog.lines["header"].text.setText("Kim"))
    writer.press("Ctrl+S")
    saved = read_document(path.read_bytes(), path.name)
    assert saved.format.pages(saved.body.paragraphs).setup().header == RunningLine("Kim", True)
