import hashlib
import os
import shutil
import subprocess
from pathlib import Path
from unittest.mock import ANY

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from spellgui.errors import InputError
from spellgui.storage.formats.list_formats import WordList
from spellgui.storage.formats.word_lists import (
    extend_word_list,
    read_word_list,
    write_word_list,
)
from spellgui.text.tokens import is_personal_word

WORDS = ("Zorblax", "naïvité")
LIBREOFFICE = "OOoUserDict1\nlang: <none>\ntype: {}\ntitle: Mine\n---\n"
LISTS = {
    "firefox": "Zorblax\nnaïvité\n".encode(),
    "hunspell personal": "Zorblax/Max\n*forbidden\nnaïvité\n".encode(),
    "hunspell dictionary": "2\nZorblax/SM\tpo:noun\nnaïvité st:naive\n".encode("latin-1"),
    "chrome": "Zorblax\nnaïvité\nchecksum_v1 = 0123abcd".encode(),
    "aspell": "personal_ws-1.1 en 2 \nZorblax\nnaïvité\n".encode("latin-1"),
    "aspell in utf-8": "personal_ws-1.1 en 2 utf-8\nZorblax\nnaïvité\n".encode(),
    "libreoffice": (LIBREOFFICE.format("positive") + "Zor=blax\nnaïvité=\n").encode(),
    "word": "#LID 1033\r\nZorblax\r\nnaïvité\r\n".encode("utf-16"),
    "word on a mac": "\ufeffZorblax\rnai\u0308vite\u0301\r".encode("utf-16-be"),
    "vim": "/encoding=utf-8\nZorblax/=\n#undone\nbanned/!\nnaïvité\n".encode(),
    "affix flags alone": "Zorblax/SM\nnaïvité/Nm\n".encode(),
    "table with notes": 'Zorblax,"the hero, of sorts"\nnaïvité,sic\n'.encode(),
    "table with tabs": "Zorblax\thero\nnaïvité\tsic\n".encode(),
    "table with a header": "Note;Word\nhero;Zorblax\nsic;naïvité\n".encode("utf-8-sig"),
    "typed by hand": "# names\n\n Zorblax, naïvité  # sic\nZorblax\n".encode(),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "list"


@pytest.mark.parametrize("kind", LISTS)
def test_other_programs_lists(path, kind):
    path.write_bytes(LISTS[kind])
    assert read_word_list(path) == WordList(WORDS)


@pytest.mark.parametrize("kind", sorted(LISTS.keys() - {"chrome"}))
def test_extending_keeps_what_was_there(path, kind):
    path.write_bytes(LISTS[kind])
    assert extend_word_list(["Zorblax", "Quëx"], path) == []
    assert path.read_bytes().startswith(LISTS[kind])
    assert read_word_list(path).words == (*WORDS, "Quëx")


def test_aspells_header_names_the_encoding(path):
    path.write_bytes("personal_ws-1.1 pl 1 iso-8859-2\nŁódź\n".encode("iso-8859-2"))
    assert read_word_list(path).words == ("Łódź",)


@pytest.mark.parametrize(
    "text",
    [
        "personal_repl-1.1 en 0 \nteh the\nalot a lot\n",
        LIBREOFFICE.format("negative") + "teh==the\nbanned==\nalot==a lot\n",
    ],
)
def test_replacements_are_not_words(path, text):
    path.write_text(text)
    assert read_word_list(path) == WordList(replacements=(("teh", "the"), ("alot", "a lot")))


def test_our_own_list_comes_back(path):
    words = ("O’Brien", "'twere", "C++", "हिन्दी", "e-zine")
    write_word_list(words, path)
    assert read_word_list(path) == WordList(words)


awkward_words = st.lists(
    st.text("aAé#*!/\\,;=[]\"'1", min_size=1, max_size=5).filter(is_personal_word), unique=True
)


@given(awkward_words, st.sampled_from(["list", "list.csv", "list.dic", ".hunspell_en_US"]))
@example(["a/b", "#hash", "TCP/IP"], "list")
@example(["word", "personal_ws", "OOoUserDict1"], "list.csv")
@example(["%PDF-a"], "list")
def test_every_personal_word_survives_export_and_import(tmp_path, words, name):
    assert write_word_list(words, tmp_path / name) == []
    assert read_word_list(tmp_path / name) == WordList(tuple(words))


@given(awkward_words, st.sampled_from(sorted(LISTS)))
def test_an_added_word_is_in_the_list_or_handed_back(path, words, kind):
    path.write_bytes(LISTS[kind])
    left_out = extend_word_list(words, path)
    assert read_word_list(path).words == (*WORDS, *(w for w in words if w not in left_out))


def test_a_dictionary_without_a_count_has_flags_too(path):
    path.write_text("".join(f"quux{letter}/n\n" for letter in "abcdefghijkl"))
    assert read_word_list(path).words[:2] == ("quuxa", "quuxb")


def test_a_slash_may_be_part_of_a_word(path):
    path.write_text("TCP/IP\na/b\nkm/h\nZorblax\\/Quux\n")
    assert read_word_list(path).words == ("TCP/IP", "a/b", "km/h", "Zorblax/Quux")


@pytest.mark.parametrize("name", ["words.csv", "words.tsv"])
def test_a_spreadsheets_other_columns_are_not_words(tmp_path, name):
    (tmp_path / name).write_text("Zorblax,hero\nQuux\nFrob,villian,a long note of many words\n")
    assert read_word_list(tmp_path / name).words == ("Zorblax", "Quux", "Frob")


@pytest.mark.parametrize(
    ("name", "text", "titles"),
    [
        ("a.csv", "Year 4 list,,\r\n,,\r\nWord,Note,\r\nZorblax,a,\r\nQuux,,", ["Year 4 list"]),
        ("a.csv", "Spellings;;\nNo.;Word;Note\n1;Zorblax;hero\n2;Quux;a, b\n", ["Spellings"]),
        ("a.csv", "Glossary\nWords\nZorblax\nQuux\n", ["Glossary"]),
        ("a.csv", "Name,Sam\nNote,Word\nhero,Zorblax\n,Quux\n", ["Name,Sam"]),
        ("a.csv", '"Names, old or new",\nKey terms,N\nZorblax,\nQuux,', ["Names, old or new"]),
        ("a.txt", "All that my new book needs\t\nTerm\tNote\nZorblax\ta\nQuux\tb\n", [ANY]),
        ("a.csv", "Zorblax,hero\nQuux,name\n", []),
    ],
)
def test_a_spreadsheets_title_and_header_are_not_words(tmp_path, name, text, titles):
    (tmp_path / name).write_bytes(text.encode())
    assert read_word_list(tmp_path / name) == WordList(("Zorblax", "Quux"), skipped=tuple(titles))
    assert extend_word_list(["Frob"], tmp_path / name) == []
    assert read_word_list(tmp_path / name).words == ("Zorblax", "Quux", "Frob")


def test_a_heading_among_the_words_is_a_word(tmp_path):
    (tmp_path / "a.csv").write_text("Zorblax\nQuux\nname\nFrob\n")
    assert read_word_list(tmp_path / "a.csv").words == ("Zorblax", "Quux", "name", "Frob")


def test_a_list_from_a_newer_version_is_refused(path):
    path.write_text("# spellgui words, format 2\nZorblax\n")
    with pytest.raises(InputError, match="newer version"):
        read_word_list(path)


@pytest.mark.parametrize("tail", ["", "\nstray\n"])
def test_chromes_checksum_stays_last_and_true(path, tail):
    path.write_bytes(LISTS["chrome"] + tail.encode())
    extend_word_list(["Quëx"], path)
    words, _, checksum = path.read_bytes().partition(b"checksum_v1 = ")
    assert words.decode().split() == [*WORDS, *tail.split(), "Quëx"]
    assert checksum.decode() == hashlib.md5(words).hexdigest()


@pytest.mark.parametrize("text", [LIBREOFFICE.format("negative"), "personal_repl-1.1 en 0\n"])
def test_no_word_goes_into_a_list_of_mistakes(path, text):
    path.write_text(text)
    assert extend_word_list(["Zorblax"], path) == ["Zorblax"]
    assert path.read_text() == text


@pytest.mark.skipif(not shutil.which("aspell"), reason="Aspell is not installed")
@pytest.mark.parametrize(
    "before",
    [
        None,
        b"",
        b"personal_ws-1.1 en 0\n",
        b"personal_ws-1.1 en 1 \nna\xefvish\n",
        b"personal_ws-1.1 en 0 iso-8859-1\n",
        b"personal_ws-1.1 en 0 utf-8\n",
        # As version 0.1.0 left them.
        "personal_ws-1.1 en 0\nnaïvish\n".encode(),
        "naïvish\n".encode(),
    ],
)
def test_aspell_starts_and_knows_the_added_words(tmp_path, before):
    path = tmp_path / "a.pws"
    if before is not None:
        path.write_bytes(before)
    good = ["naïvish", "O'Quux", *(f"quux{chr(c)}" for c in range(0xC0, 0x100) if chr(c).isalpha())]
    bad = ["C++", "TCP/IP", "e-zine", "x86", "'twere", "quuxin'", "Łódź", "q" * 300]
    assert extend_word_list([*good, *bad], path) == bad
    done = subprocess.run(
        ["aspell", "--lang=en", "--encoding=utf-8", f"--home-dir={tmp_path}", "-p", path, "list"],
        input=" ".join([*good, "wrnog"]),
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.stderr, done.stdout) == ("", "wrnog\n")


@pytest.mark.parametrize(
    ("settings", "entries"),
    [
        ("FORBIDDENWORD d\nNEEDAFFIX h", ["A", "Ad", "h"]),
        ("FLAG long\nFORBIDDENWORD dd", ["AddA", "AAdd", "dd"]),
        ("FLAG num\nONLYINCOMPOUND 1", ["11,21", "2,1", "1"]),
        ("FORBIDDENWORD d\nAF 2\nAF A\nAF Ad", ["1", "2", "2"]),
    ],
)
def test_hunspells_affix_file_gives_the_encoding_and_the_flags(tmp_path, settings, entries):
    (tmp_path / "pl.aff").write_text(f"SET ISO8859-2\n{settings}\n")
    text = "4\n\tA remark, in a whole sentence.\nŁódź/{}\nżle/{}\nśród/{}\nkm\\/h\n"
    (tmp_path / "pl.dic").write_bytes(text.format(*entries).encode("iso-8859-2"))
    assert read_word_list(tmp_path / "pl.dic") == WordList(("Łódź", "km/h"))


@pytest.mark.parametrize(
    ("name", "word", "no_word"), [("de_DE", "Äbtissin", "Abendmal"), ("pl_PL", "żółw", "¿ó³w")]
)
def test_the_systems_dictionaries_read_as_hunspell_reads_them(name, word, no_word):
    path = Path("/usr/share/hunspell", f"{name}.dic")
    if not (path.exists() and shutil.which("hunspell")):
        pytest.skip(f"Hunspell's {name} is not installed")
    words = read_word_list(path).words
    assert (word in words, no_word in words) == (True, False)
    sample = [word for word in words[::50] if word.isalpha()]
    done = subprocess.run(
        ["hunspell", "-i", "utf-8", "-d", path.with_suffix(""), "-p", os.devnull, "-l"],
        input="\n".join([*sample, "wrnog"]),
        capture_output=True,
        encoding="utf-8",
    )
    assert done.stdout.split() == ["wrnog"]


def test_what_is_no_word_is_told(path):
    path.write_text("Zorblax\n42\n<>\n")
    assert read_word_list(path) == WordList(("Zorblax",), skipped=("42", "<>"))


def test_an_essay_is_not_taken_for_a_list(path):
    path.write_text("Title\nThis esay is ful of misspelt words.\n")
    with pytest.raises(InputError, match="line 2: this is running text"):
        read_word_list(path)
