import subprocess
import sys

import pytest

from spellgui.cli.main import main

pytestmark = pytest.mark.usefixtures("toy_languages")


def test_the_list(capsys, toy_languages):
    assert main(["languages"]) == 0
    assert f"qa_DE        {toy_languages / 'qa_DE.dic'}" in capsys.readouterr().out


def test_check(capsys, tmp_path):
    (tmp_path / "brief.txt").write_text("Die Gartentür und das Fahrad", "utf-8")
    assert main(["--language", "qa_DE", "check", str(tmp_path / "brief.txt"), "-n", "1"]) == 1
    assert capsys.readouterr().out.endswith("brief.txt:1:23: Fahrad -> Fahrrad\n")


def test_an_unknown_language(capsys):
    assert main(["suggest", "x", "--language", "zz"]) == 2
    assert "qa_DE, qb_FR" in capsys.readouterr().err


def test_the_ispell_protocol_with_several_dictionaries():
    command = [sys.executable, "-m", "spellgui", "-a", "-d", "qa_DE,qb_FR,en_GB"]
    text = "^Gartentür maison colour Fahrad\n"
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    *right, wrong = done.stdout.strip().splitlines()[1:]
    assert (right, done.stderr) == (["*"] * 3, "")
    assert wrong.startswith("& Fahrad ")
    assert ": Fahrrad" in wrong


def test_each_document_brings_its_own_language(capsys, marked_as):
    texts = {"qa-AT": "das Fahrad", "qb-FR": "l'home est", "en-GB": "the color", "qz-QZ": "ab"}
    assert main(["check", "-n", "1", *(str(marked_as(*each)) for each in texts.items())]) == 1
    out, err = capsys.readouterr()
    found = [line.rpartition(": ")[2] for line in out.splitlines()]
    assert found[:3] == ["Fahrad -> Fahrrad", "l'home -> l'homme", "color -> colour"]
    assert "marked as qz-QZ, which has no dictionary" in err


GERMAN = "Die Tür ist gar nicht schön und das Haus der Schule ist groß. Das Fahrad."


def words_found(capsys, *paths):
    main(["check", "-n", "1", *map(str, paths)])
    out, err = capsys.readouterr()
    return [line.split()[1] for line in out.splitlines()], err


def test_a_texts_words_outweigh_its_mark(capsys, marked_as, tmp_path):
    (plain := tmp_path / "brief.txt").write_text(GERMAN, "utf-8")
    assert words_found(capsys, plain, marked_as("en-US", GERMAN))[0] == ["Fahrad"] * 2
    english = marked_as("qa-DE", "I will be at the house of my freind.")
    assert words_found(capsys, english) == (["freind"], "")


def test_a_script_without_a_dictionary_is_named(capsys, tmp_path):
    (path := tmp_path / "ge.txt").write_text("ერთი ორი სამი ოთხი ხუთი ექვსი შვიდი რვა", "utf-8")
    assert "is in Georgian letters, which are not checked" in words_found(capsys, path)[1]


def test_each_passage_is_checked_in_its_own_language(capsys, package, tmp_path):
    texts = {
        "en-US": "We all went to the house of my freind in the morning, and we had a good time.",
        "qa-DE": "Das Fahrad.",
        "qb-FR": "It was at the end of the raod.",
        "qz-QZ": "Xqzt.",
    }
    run = '<w:p><w:r><w:rPr><w:lang w:val="{}"/></w:rPr><w:t>{}</w:t></w:r></w:p>'
    body = "".join(run.format(*each) for each in texts.items())
    (path := tmp_path / "mixed.docx").write_bytes(package(".docx", f"<w:body>{body}</w:body>"))
    found, err = words_found(capsys, path)
    assert found == ["freind", "Fahrad", "raod"]
    assert "marks as qz-QZ has no dictionary" in err
    body = run.format("qa-DE", GERMAN) + run.format("en-US", "Small towns recieve help.")
    path.write_bytes(package(".docx", f"<w:body>{body}</w:body>"))
    assert words_found(capsys, path)[0] == ["Fahrad", "recieve"]
