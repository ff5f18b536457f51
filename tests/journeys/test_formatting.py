"""A new document is written, formatted and saved."""

import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from spellgui.documents.formatted.detaching import detached
from spellgui.documents.formatted.markdown import as_markdown
from spellgui.documents.reading import read_document

MARKDOWN = "# Trip\n\nIt was **very** *wet*.\n\n- coat\n- boots\n\nHome\n"


@pytest.fixture
def written(writer):
    writer.type("Trip")
    writer.press("Ctrl+Alt+1")
    writer.type("\nIt was ")
    for key, word, then in (("Ctrl+B", "very", " "), ("Ctrl+I", "wet", ".\n")):
        writer.press(key)
        writer.type(word)
        writer.press(key)
        writer.type(then)
    writer.click(writer.window.format_bar.widgetForAction(action(writer, "listing", "bullets")))
    writer.type("coat\nboots\n\nHome")
    return writer


@pytest.fixture
def clipboard(qapp):
    def put(html, text):
        data = QMimeData()
        data.setHtml(html)
        data.setText(text)
        QApplication.clipboard().setMimeData(data)

    yield put
    QApplication.clipboard().clear()


def action(writer, *choice):
    return writer.window.commands.formats.shapes[choice]


def as_shown(writer):
    return as_markdown(detached(writer.page.document.contents()))


@pytest.mark.parametrize(("name", "made"), [("trip", "trip.docx"), ("trip.odt", "trip.odt")])
def test_keys_and_toolbar_format_a_new_text(written, tmp_path, name, made):
    written.press("Ctrl+R", "Shift+Home", "Ctrl+U")
    written.wait_until(action(written, "align", "right").isChecked)
    written.will_answer(tmp_path / name)
    written.press("Ctrl+S")
    paragraphs = read_document((tmp_path / made).read_bytes(), made).body.paragraphs
    assert as_markdown(detached(paragraphs)) == MARKDOWN
    assert (paragraphs[-1].shape.align, paragraphs[-1].pieces[0].look.underline) == ("right", True)
    assert (written.asked, written.window.isWindowModified()) == ([], False)


def test_markdown_holds_that_much_without_a_question(written, tmp_path):
    written.will_answer(tmp_path / "trip.md")
    written.press("Ctrl+S")
    assert (tmp_path / "trip.md").read_text() == written.text == MARKDOWN
    written.will_answer(tmp_path / "trip.docx")
    written.press("Ctrl+Shift+S")
    assert (as_shown(written), written.asked) == (MARKDOWN, [])


def test_plain_text_asks_first_also_as_the_tab_closes(written, tmp_path):
    written.will_answer("Save", tmp_path / "trip.txt", "Save Anyway")
    written.press("Ctrl+W")
    assert "headings; bold; italic; lists" in written.asked[1]
    assert (tmp_path / "trip.txt").read_text() == "Trip\nIt was very wet.\ncoat\nboots\nHome\n"
    assert (written.window.tabs.count(), written.page.is_blank) == (1, True)


def test_a_new_text_is_recovered_with_its_formatting(written, start):
    written.window.shut_down(keep_unsaved=True)
    assert as_shown(start()) == MARKDOWN


def test_the_first_format_keeps_the_selection_and_the_history(writer):
    writer.type("one\ntwo")
    writer.press("Shift+Home", "Ctrl+B")
    assert as_shown(writer) == "one\n\n**two**\n"
    writer.press("Ctrl+Z", "Ctrl+Z")
    assert as_shown(writer) == "one\n"
    assert writer.window.tabs.count() == 1


def test_a_sentence_does_not_run_on_into_the_next_paragraph(writer):
    writer.press("Ctrl+Alt+1")
    writer.type("We went to the\nthe end of the road was near, and we we ran.")
    writer.press("Ctrl+Home")
    assert not [word for word in writer.marked() if "\n" in word]
    assert any("we" in word for word in writer.marked())


def test_a_plain_file_stays_plain(open_text, clipboard):
    writer = open_text("plain")
    clipboard("<b>bold</b>", "bold")
    writer.press("Ctrl+A", "Ctrl+B")
    assert "plain text" in writer.window.status.currentMessage()
    assert not writer.window.format_bar.isVisible()
    writer.press("Ctrl+V", "Ctrl+S")
    assert writer.path.read_bytes() == b"bold"


def test_pasting_keeps_formatting_unless_it_is_as_text(writer, clipboard):
    clipboard("<h2>Title</h2><p>a <b>b</b></p>", "Title\na b")
    writer.press("Ctrl+V")
    assert as_shown(writer) == "## Title\n\na **b**\n"
    writer.press("Ctrl+B", "Return", "Ctrl+Shift+V")
    assert as_shown(writer) == "## Title\n\na **b**\n\nTitle\n\na b\n"


def test_cut_and_paste_give_the_same_text(written, clipboard):
    written.type("  \t<&\n\nend")
    before = written.page.document.contents()
    written.press("Ctrl+A", "Ctrl+X")
    assert written.page.document.isEmpty()
    written.press("Ctrl+V")
    assert written.page.document.contents() == before


def test_the_look_is_no_edit(start, essay):
    writer = start(essay)
    writer.type("Mine ")
    writer.press("Ctrl+S")
    before, height = writer.page.document.contents(), writer.page.document.size().height()
    writer.window.services.prefer(line_spacing=200, theme="dark")
    assert writer.page.document.size().height() > height
    assert (writer.page.document.contents(), writer.window.isWindowModified()) == (before, False)


def test_review_quotes_a_sentence_without_the_heading_above_it(writer):
    writer.type("Trip")
    writer.press("Ctrl+Alt+1")
    writer.type("\nWe met a freind there\nHome")
    writer.settle()
    writer.press("Ctrl+Home", "F7")
    sentence = writer.window.panels.review.sentence
    writer.wait_until(sentence.toPlainText)
    assert sentence.toPlainText() == "We met a freind there"
