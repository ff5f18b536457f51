"""A document that was sent is opened, corrected and saved."""

import json
import zipfile
from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from spellgui.documents.docx.package import Docx
from spellgui.documents.formatted.model import Look, Paragraph, Piece
from spellgui.documents.formatted.review import without_deletions
from spellgui.documents.reading import read_document
from spellgui.ui.printing.fair_copy import printout_of


def saved(path):
    return without_deletions(read_document(path.read_bytes(), path.name).body.paragraphs)


def shown(writer):
    return [each.text for each in without_deletions(writer.page.document.contents())]


def put_caret(writer, before):
    writer.editor.place_caret(writer.page.document.find(before).selectionStart())


def change_on_disk(path):
    contents = read_document(path.read_bytes(), path.name)
    *rest, last = contents.body.paragraphs
    path.write_bytes(contents.format.write([*rest, replace(last, pieces=(Piece("Theirs."),))]))


def come_back_to(writer):
    QApplication.sendEvent(writer.window, QEvent(QEvent.Type.ActivationChange))


def test_only_prose_is_marked_and_a_correction_takes_the_words_formatting(start, essay):
    writer = start(essay)
    assert writer.marked() == ["beutiful", "neccessary"]
    assert writer.page.document.size().width() == writer.editor.viewport().width()
    assert writer.underline("beutiful")
    assert writer.underline("neccessary")
    writer.correct("beutiful", "beautiful")
    writer.correct("neccessary", "necessary")
    writer.press("Ctrl+S")
    paragraphs = saved(essay)
    assert paragraphs[1].text == "River trips are beautiful in the spring."
    assert "".join(piece.text for piece in paragraphs[1].pieces if piece.look.bold) == "beautiful"
    assert paragraphs[5].text == "Water is necessary"
    assert writer.pairs() != []
    writer.press("Ctrl+Z")
    assert writer.marked() == ["neccessary"]


def test_letters_that_a_correction_leaves_keep_their_own_formatting(start, tmp_path):
    pieces = Piece("It is "), Piece("b", look=Look(bold=True)), Piece("eutiful here.")
    (path := tmp_path / "a.docx").write_bytes(Docx().write([Paragraph(pieces)]))
    writer = start(path)
    writer.settle()
    writer.correct("beutiful", "beautiful")
    writer.press("Ctrl+S")
    assert [piece.text for piece in saved(path)[0].pieces] == ["It is ", "b", "eautiful here."]


def test_an_unedited_file_is_not_written(start, essay):
    writer, before = start(essay), essay.stat()
    writer.type("a")
    writer.press("Backspace", "Ctrl+S")
    assert (essay.stat().st_mtime_ns, essay.stat().st_ino) == (before.st_mtime_ns, before.st_ino)
    assert not writer.window.isWindowModified()


def test_an_object_is_taken_or_left_whole(start, essay):
    writer = start(essay)
    before = shown(writer)
    put_caret(writer, "2001")
    writer.type("x\n")
    assert shown(writer) == before
    assert "Protected: a field" in writer.window.status.currentMessage()
    assert writer.page.document.replace_spans([(2, 14, 19, "Smith")]) == 0
    writer.press("Backspace")
    assert (shown(writer), writer.editor.textCursor().selectedText()) == (before, "(Smiht 2001)")
    writer.press("Backspace", "Ctrl+S")
    assert saved(essay)[2].text.startswith("It was shown  that")
    writer.press("Ctrl+A")
    writer.type("New")
    writer.press("Ctrl+S")
    assert "".join(each.text for each in saved(essay)) == "New"
    assert not any(each.setting.cells for each in saved(essay))


def test_a_change_on_disk_is_followed_or_told(start, essay):
    writer = start(essay)
    change_on_disk(essay)
    come_back_to(writer)
    assert (shown(writer)[-1], writer.window.tabs.count()) == ("Theirs.", 1)
    writer.type("Mine ")
    essay.write_bytes(Docx().write("Theirs again"))
    writer.will_answer("Cancel")
    writer.press("Ctrl+S")
    assert "Another program has changed" in writer.asked[0]
    assert saved(essay)[0].text == "Theirs again"
    writer.will_answer("Reload")
    writer.press("F5")
    assert shown(writer) == ["Theirs again"]


def leave_unsaved(start, essay):
    writer = start(essay)
    writer.press("Ctrl+B")
    writer.type("Mine ")
    writer.press("Ctrl+Down", "Ctrl+E")
    edited = writer.page.document.contents()
    writer.window.shut_down(keep_unsaved=True)
    return edited


def test_recovery_needs_nothing_of_the_file(start, essay, scratch_profile):
    wanted = read_document(essay.read_bytes(), essay.name).format.write(leave_unsaved(start, essay))
    essay.unlink()
    start().window.shut_down(keep_unsaved=True)  # killed once more
    writer = start()
    assert "Recovered" in writer.messages
    writer.press("Ctrl+S")
    assert essay.read_bytes() == wanted
    writer.press("Ctrl+Q")
    assert list((scratch_profile / "recovery").iterdir()) == []


@pytest.mark.parametrize("damage", ["original", "paragraphs"])
def test_a_damaged_copy_still_gives_the_words(start, essay, scratch_profile, damage):
    leave_unsaved(start, essay)
    (copy,) = scratch_profile.glob("recovery/*/*.json")
    if damage == "original":
        copy.with_suffix(".original").unlink()
    else:
        copy.write_text(json.dumps(json.loads(copy.read_text()) | {"paragraphs": "[[1]]"}))
    writer = start()
    page = next(writer.window.tabs.pages())
    assert (page.file.path, page.document.paragraphs.texts[0]) == (None, "Mine The river")
    assert "formatting is lost" in writer.messages


def test_another_format_says_what_it_would_lose(start, essay):
    writer, before = start(essay), essay.read_bytes()
    other = essay.with_suffix(".odt" if essay.suffix == ".docx" else ".docx")
    writer.will_answer(other, "Cancel")
    writer.press("Ctrl+Shift+S")
    assert "a field" in writer.asked[0]
    assert not other.exists()
    words = shown(writer)
    writer.will_answer(other, "Save Anyway")
    writer.press("Ctrl+Shift+S")
    assert [each.text for each in saved(other)] == shown(writer) == words
    assert (writer.page.file.path, essay.read_bytes()) == (other, before)


def test_a_copy_in_the_same_format_loses_nothing(start, essay):
    writer = start(essay)
    writer.will_answer(essay.with_name("For Mr. Smith"))
    writer.press("Ctrl+Shift+S")
    assert essay.with_name(f"For Mr. Smith{essay.suffix}").read_bytes() == essay.read_bytes()


def test_a_picture_comes_from_the_archive_and_is_printed(start, tmp_path, samples):
    image = QImage(8, 8, QImage.Format.Format_RGB32)
    image.fill(0xFF00FF)
    image.save(str(tmp_path / "p.png"))
    frame = (
        '<d:frame xmlns:d="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"><d:image '
        'xmlns:x="http://www.w3.org/1999/xlink" x:href="{}"/></d:frame>'
    )
    (source := tmp_path / "source.odt").write_bytes(samples["essay.odt"])
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "a.odt", "w") as new:
        for name in old.namelist():
            frames = frame.format("Pictures/p.png") + frame.format(tmp_path / "p.png")
            new.writestr(name, old.read(name).decode().replace("The river", frames))
        new.write(tmp_path / "p.png", "Pictures/p.png")
    writer = start(tmp_path / "a.odt")
    assert shown(writer)[0] == "\ufffc[drawing]"
    area = writer.rectangle_of("\ufffc")
    page = writer.editor.viewport().grab(area.adjusted(0, -20, 0, 20)).toImage()
    assert any(page.pixelColor(4, y).name() == "#ff00ff" for y in range(page.height()))
    printout = printout_of(writer.page)[0]
    assert b"/Subtype /Image" in printout.as_pdf(printout.own_paper)
