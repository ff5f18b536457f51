import json
import sys

import pytest


def test_a_stray_byte_is_located_and_the_rest_is_utf8(spellgui, tmp_path):
    (tmp_path / "a.txt").write_bytes(b"It doesn\342\200\231t work.\n\351\n")
    assert "which is a guess" in spellgui("check", "a.txt").err
    outcome = spellgui("check", "a.txt", "--encoding", "utf-8")
    assert (outcome.status, outcome.out) == (0, "")
    assert "1 stray byte: 0xE9 at line 2, column 1" in outcome.err


def test_a_word_with_a_stray_byte_is_not_corrected_in_pieces(spellgui, tmp_path):
    text = "It’s a ".encode() + b"na\xefve caf\xe9, and it doesn\x92t open, my freind."
    (tmp_path / "a.txt").write_bytes(text)
    findings = json.loads(spellgui("check", "a.txt", "--json", "--encoding", "utf-8").out)
    assert [finding["word"] for finding in findings] == ["freind"]


def test_a_guess_is_called_one_unless_the_encoding_is_named(spellgui, tmp_path):
    (tmp_path / "a.txt").write_bytes("It doesn’t work, my freind.".encode("mac-roman"))
    guessed = spellgui("check", "a.txt", "--json")
    named = spellgui("check", "a.txt", "--json", "--encoding", "macintosh")
    assert "read as Mac Roman, which is a guess" in guessed.err
    assert (named.out, named.err) == (guessed.out, "")
    assert [finding["word"] for finding in json.loads(named.out)] == ["freind"]


def test_an_unknown_encoding_is_named(spellgui):
    outcome = spellgui("check", "-", "--encoding", "klingon")
    assert outcome.status == 2
    assert "'klingon' is not a known encoding" in outcome.err


@pytest.mark.skipif(sys.platform != "linux", reason="needs names that are not UTF-8")
def test_a_name_that_is_not_utf8_is_spelt_out(spellgui, tmp_path):
    (tmp_path / "caf\udce9.txt").write_text("my freind")
    assert spellgui("check", ".").out.startswith("caf\\xe9.txt:1:4: freind")
    assert json.loads(spellgui("check", ".", "--json").out)[0]["file"] == "caf\udce9.txt"
