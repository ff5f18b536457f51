import json
from pathlib import Path

import pytest

from spellgui import Speller, SpellguiError

TEXT = "my freind saw the the dog. I went their yesterday ,and it was a apple. A xqzvbnmkw."


def test_standard_input_is_the_default_and_gives_what_the_library_gives(spellgui):
    outcome = spellgui("correct", stdin=TEXT)
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out == Speller().correct(TEXT) == spellgui("correct", "-", stdin=TEXT).out
    assert "friend saw the dog. I went there yesterday, and it was an apple." in outcome.out


def test_check_gives_the_librarys_suggestions(spellgui):
    records = json.loads(spellgui("check", "-", "--json", "-n", 3, stdin=TEXT).out)
    findings = Speller().check(TEXT)
    assert [record["message"] for record in records] == [found.message for found in findings]
    for record, found in zip(records, findings, strict=True):
        listed = record["suggestions"]
        assert listed == [each.text for each in found.suggestions][: len(listed)]
    assert sum(bool(record["suggestions"]) for record in records) >= 5


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp1252"])
def test_all_else_stays_byte_for_byte(spellgui, codec):
    text = "The café `mkae` is for my freind.\r\nSo\u00a0it is.\rYes"
    Path("a.md").write_bytes(before := text.encode(codec))
    outcome = spellgui("correct", "a.md", "--encoding", "cp1252", encoding="latin-1")
    assert outcome.out.encode("latin-1") == text.replace("freind", "friend").encode(codec)
    assert Path("a.md").read_bytes() == before


def test_it_takes_checks_options(spellgui):
    Path("mine.txt").write_text("freind")
    text = "My freind went their yesterday to `recieve` the color."
    options = "--words", "mine.txt", "--no-real-words", "--markup", "markdown", "--dialect", "en-GB"
    assert spellgui("correct", *options, stdin=text).out == text.replace("color", "colour")


def test_what_is_no_text_file_is_refused(spellgui, essay):
    for name, cause in (essay, f"{essay.name} is a word processor"), ("none.txt", "none.txt"):
        outcome = spellgui("correct", name)
        assert (outcome.status, outcome.out) == (2, "")
        assert cause in outcome.err


@pytest.mark.parametrize("arguments", [(None,), ("text", "no-such-markup")])
def test_the_library_refuses_bad_arguments(arguments):
    with pytest.raises(SpellguiError):
        Speller().correct(*arguments)


def test_standard_input_is_called_so(spellgui):
    outcome = spellgui("correct", stdin="これは日本語で書かれた、少し長い文章です。")
    assert "Standard input has text in" in outcome.err
