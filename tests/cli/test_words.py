from pathlib import Path
from zipfile import ZipFile

import pytest

from spellgui.storage.profile.profile import Profile


def test_add_list_remove(spellgui):
    assert spellgui("words", "add", "Zorblax", "quux", "quux").out == "Added 2 words.\n"
    assert spellgui("words").out == "quux\nZorblax\n"
    outcome = spellgui("words", "remove", "quux", "zorblax")
    assert (outcome.status, outcome.out) == (1, "Removed 1 word.\n")
    assert "but Zorblax is" in outcome.err
    assert spellgui("words", "list").out == "Zorblax\n"


def test_export_and_import_into_another_profile(spellgui):
    spellgui("words", "add", "naïvité")
    spellgui("words", "export", "mine.txt")
    spellgui("words", "import", "mine.txt", "--profile", "other")
    assert spellgui("words", "export", "-", "--profile", "other").out == "naïvité\n"


def test_what_the_library_can_add_survives_standard_output(spellgui):
    spellgui("words", "add", "a/b", "#hash", "TCP/IP")
    Path("mine.txt").write_text(spellgui("words", "export", "-").out)
    spellgui("words", "import", "mine.txt", "--profile", "other")
    assert spellgui("words", "--profile", "other").out == "#hash\na/b\nTCP/IP\n"


def test_an_export_for_aspell_says_what_it_left_out(spellgui):
    spellgui("words", "add", "quux", "C++")
    outcome = spellgui("words", "export", "mine.pws")
    assert (outcome.out, "C++" in outcome.err) == ("Wrote 1 word to mine.pws.\n", True)
    assert Path("mine.pws").read_text() == "personal_ws-1.1 en 1 utf-8\nquux\n"


def test_an_import_says_when_it_guessed_the_encoding(spellgui):
    words = "Łódź\nżółw\ngęślą\njaźń\n".encode("iso-8859-2")
    Path("plain.txt").write_bytes(words)
    Path("pl.pws").write_bytes(b"personal_ws-1.1 pl 4 iso-8859-2\n" + words)
    assert "guess" in spellgui("words", "import", "plain.txt").err
    assert spellgui("words", "import", "pl.pws").err == ""


def test_replacements_become_lessons_and_a_bad_file_stops_nothing(spellgui, scratch_profile):
    Path("en.prepl").write_text("personal_repl-1.1 en 0\nteh the\n")
    outcome = spellgui("words", "import", "missing.dic", "en.prepl")
    assert (outcome.status, outcome.out) == (2, "en.prepl: 0 new words, 1 new lesson.\n")
    assert "missing.dic does not exist" in outcome.err
    assert [lesson.intended for lesson in Profile(scratch_profile).lessons()] == ["the"]


@pytest.mark.parametrize(
    "arguments", [["add", "quux", "two words"], ["add"], ["export"], ["list", "x"]]
)
def test_a_wrong_request_changes_nothing(spellgui, arguments):
    assert spellgui("words", *arguments).status == 2
    assert spellgui("words").out == ""


def test_a_damaged_profile_is_told_of(spellgui, scratch_profile):
    scratch_profile.mkdir()
    (scratch_profile / "profile.sqlite").write_text("rubbish" * 99)
    outcome = spellgui("words", "add", "quux")
    assert (outcome.status, "set aside" in outcome.err) == (0, True)


def test_words_that_documents_made_right_are_shown_and_can_be_removed(spellgui, repository):
    with ZipFile(repository / "tests" / "released" / "profile-2.zip") as archive:
        archive.extractall("old")
    assert "quorpnik" in spellgui("words", "--profile", "old").err
    assert spellgui("words", "remove", "quorpnik", "--profile", "old").out == "Removed 1 word.\n"
    assert spellgui("words", "--profile", "old").err == ""
