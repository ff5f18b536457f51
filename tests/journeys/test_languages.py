"""Writing in a language of Hunspell's, beside English."""

import os
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from spellgui.storage.profile.profile import Profile

GERMAN = "Das Fahrad und die Gartentür"
ENGLISH = "The acountant is here."
STUCK_BUILD = """
import time
from spellgui.service.hunspell import Language
Language.build = lambda _, progress: (progress(0.4, ""), time.sleep(60))
"""


@pytest.fixture
def files(tmp_path):
    paths = tmp_path / "brief.txt", tmp_path / "letter.txt"
    for path, text in zip(paths, (GERMAN, ENGLISH), strict=True):
        path.write_text(text, "utf-8")
    return paths


def wait_for_suggestions(writer):
    client = writer.window.services.client
    writer.wait_until(lambda: client.is_ready and client.can_suggest)


def test_two_languages_side_by_side_and_after_a_restart(start, files, toy_languages):
    writer = start(*reversed(files))
    writer.choose_in_menus("Alt+S", "Language", "qa_DE")
    assert writer.marked() == ["Fahrad"]
    wait_for_suggestions(writer)
    assert writer.window.status.dialect.text() == "qa_DE"
    assert "Only English has" in writer.window.panels.language.message.text()
    writer.correct("Fahrad", "Fahrrad")
    writer.press("Ctrl+PgDown")
    assert writer.marked() == ["acountant"]
    assert not writer.window.panels.language.isVisible()
    writer.correct("acountant", "accountant")
    assert writer.pairs() == [("acountant", "accountant")]
    german = Profile(writer.profile, "qa")
    assert [lesson.typed for lesson in german.lessons()] == ["Fahrad"]
    german.close()
    writer.press("Ctrl+PgDown")
    assert writer.marked() == []
    writer.push(writer.window.panels.language, "Close")
    writer.window.shut_down(keep_unsaved=False)

    again = start(files[0])
    assert again.marked() == ["Fahrad"]
    assert not again.window.panels.language.isVisible()
    again.choose_in_menus("Alt+S", "Language", "British")
    assert "und" in again.marked()


def test_underlines_work_during_the_build_which_can_be_cancelled_and_resumed(
    start, files, own_dictionary, patch_helper
):
    patch_helper(STUCK_BUILD)
    writer = start(files[0], language=str(own_dictionary))
    assert writer.marked() == ["Fahrad"]
    bar = writer.window.panels.language
    writer.wait_until(lambda: bar.progress.value() == 40)
    writer.push(bar, "Cancel")
    writer.wait_until(lambda: "no suggestions yet" in bar.message.text())
    patch_helper("")
    assert not Path(os.environ["SPELLGUI_CACHE"]).exists()
    writer.push(bar, "Prepare Suggestions")
    wait_for_suggestions(writer)
    writer.correct("Fahrad", "Fahrrad")
    assert writer.text.startswith("Das Fahrrad")


def test_a_build_that_fails_says_why(start, files, own_dictionary, monkeypatch):
    monkeypatch.setenv("SPELLGUI_CACHE", str(own_dictionary / "cache"))
    writer = start(files[0], language=str(own_dictionary))
    writer.wait_until(
        lambda: "Cannot write to the cache" in writer.window.panels.language.message.text()
    )
    assert writer.marked() == ["Fahrad"]


def test_opening_an_extension_and_making_it_the_default(start, files, toy_languages, tmp_path):
    with zipfile.ZipFile(tmp_path / "toy.oxt", "w") as archive:
        for ending in ".dic", ".aff":
            archive.write(toy_languages / f"qa_DE{ending}", f"qa_AT{ending}")
    (tmp_path / "lone.dic").write_text("1\nHaus\n")
    writer = start(files[0])
    for name in "lone.dic", "toy.oxt":
        writer.will_answer(tmp_path / name)
        writer.choose_in_menus("Alt+S", "Language", "Open a Dictionary")
    assert "lone.aff is missing" in writer.messages
    assert writer.marked() == ["Fahrad"]
    writer.choose_in_menus("Alt+S", "Language", "Use by Default")
    writer.press("Ctrl+N")
    writer.type("die Schule house ")
    assert writer.marked() == ["house"]


def test_a_remembered_dictionary_that_is_gone(start, files, own_dictionary):
    writer = start(files[0])
    writer.will_answer(own_dictionary)
    writer.choose_in_menus("Alt+S", "Language", "Open a Dictionary")
    assert writer.marked() == ["Fahrad"]
    writer.window.shut_down(keep_unsaved=False)
    own_dictionary.unlink()

    again = start(*reversed(files))
    assert again.marked() == []
    assert "qa_DE.dic does not exist" in again.messages
    again.press("Ctrl+PgDown")
    assert again.marked() == ["acountant"]


def test_a_document_brings_its_own_language(start, marked_as, toy_languages):
    writer = start(marked_as("qz-QZ", "Xq"), marked_as("en-GB", "My colour, my color."))
    assert writer.marked() == ["color"]
    writer.press("Ctrl+PgDown")
    assert writer.marked() == []
    assert "no dictionary here fits it" in writer.window.panels.language.message.text()
    writer.window.files.open(marked_as("qa-DE", GERMAN))
    assert writer.marked() == ["Fahrad"]
    writer.push(writer.window.panels.language, "Use English")
    assert "und" in writer.marked()


def test_english_stays_english_whatever_its_file_says(start, marked_as, toy_languages):
    writer = start(
        marked_as("qa-DE", "We went to the beach in the morning. " * 3 + "My freind too.")
    )
    assert writer.marked() == ["freind"]
    assert writer.window.panels.language is None


def test_a_text_keeps_its_language_when_it_gets_formatting(writer, toy_languages):
    writer.choose_in_menus("Alt+S", "Language", "qa_DE")
    writer.press("Ctrl+B")
    writer.type("die Schule house ")
    assert writer.page.document.is_formatted
    assert writer.marked() == ["house"]


STORY = "We all went to the house of my freind in the morning, and we had a good time."
QUOTED = "Die Tür ist gar nicht schön und das Fahrad ist groß."


def test_a_passage_is_checked_corrected_and_learned_in_its_own_language(
    start, tmp_path, own_dictionary, toy_languages, monkeypatch
):
    monkeypatch.setenv("SPELLGUI_CACHE", str(tmp_path / "empty"))
    (path := tmp_path / "mixed.txt").write_text(f"{STORY}\n{QUOTED}\n{STORY}", "utf-8")
    writer = start(path)
    assert writer.marked() == ["freind", "Fahrad", "freind"]
    bar = writer.window.panels.language
    assert "Preparing suggestions" in bar.message.text()
    writer.wait_until(lambda: not bar.isVisible())
    writer.settle()
    writer.correct("Fahrad", "Fahrrad")
    assert writer.marked() == ["freind", "freind"]
    with closing(Profile(writer.profile, "qa")) as german:
        assert ([each.typed for each in german.lessons()], writer.pairs()) == (["Fahrad"], [])
        writer.press("Ctrl+Z")
        assert writer.marked() == ["freind", "Fahrad", "freind"]
        assert not german.lessons()


def test_english_passages_of_a_text_whose_language_was_chosen(start, tmp_path, toy_languages):
    (path := tmp_path / "mixed.txt").write_text(f"{QUOTED} " * 3 + STORY, "utf-8")
    writer = start(path, language="qa_DE")
    writer.wait_until(lambda: writer.marked() == ["Fahrad"] * 3 + ["freind"])
    writer.correct("freind", "friend")
    assert writer.pairs() == [("freind", "friend")]


def test_the_bar_says_once_what_is_not_checked(writer, toy_languages):
    writer.type(f"{STORY} No quiero que los hijos vayan solos a la escuela. ")
    assert writer.marked() == ["freind"]
    bar = writer.window.panels.language
    assert "has text in Spanish, which is not checked" in bar.message.text()
    writer.push(bar, "Close")
    writer.type("Pero ellos no quieren ir con nosotros. ")
    assert writer.marked() == ["freind"]
    assert not bar.isVisible()


def test_marks_and_drop_caps_of_a_document(start, package, tmp_path, toy_languages):
    run = '<w:r><w:rPr><w:lang w:val="{}"/></w:rPr><w:t>{}</w:t></w:r>'.format
    cap = '<w:pPr><w:framePr w:dropCap="drop"/></w:pPr>' + run("en-US", "Y")
    paragraphs = (
        *(cap, run("en-US", "esterday it rained."), cap, run("en-US", f"esterdya too. {STORY}")),
        *(
            run("qa-DE", "Fahrad"),
            run("en-US", "It is here."),
            run("qa-DE", "Riverside Univeristy"),
        ),
    )
    body = "".join(f"<w:p>{each}</w:p>" for each in paragraphs)
    (path := tmp_path / "a.docx").write_bytes(package(".docx", f"<w:body>{body}</w:body>"))
    writer = start(path)
    assert writer.marked() == ["esterdya", "freind", "Fahrad", "Univeristy"]
    writer.correct("esterdya", "esterday")
    assert writer.marked() == ["freind", "Fahrad", "Univeristy"]
    assert "Y\nesterday too." in writer.page.document.toPlainText()
    assert writer.stored(Profile.lessons) == []  # half a word would be a false one


def test_opening_the_dictionary_that_a_passage_lacks(start, tmp_path, toy_languages, monkeypatch):
    monkeypatch.setattr("spellgui.service.passages.installed", list)
    for ending in ".dic", ".aff":
        (tmp_path / f"de_AT{ending}").write_bytes((toy_languages / f"qa_DE{ending}").read_bytes())
    (path := tmp_path / "mixed.txt").write_text(f"{STORY} {QUOTED} {STORY}", "utf-8")
    writer = start(path)
    assert writer.marked() == ["freind", "freind"]
    assert "has text in German" in writer.window.panels.language.message.text()
    writer.will_answer(tmp_path / "de_AT.dic")
    writer.choose_in_menus("Alt+S", "Language", "Open a Dictionary")
    assert writer.marked() == ["freind", "Fahrad", "freind"]
    writer.wait_until(lambda: not writer.window.panels.language.isVisible())
    assert writer.window.status.dialect.text() == "American English"
