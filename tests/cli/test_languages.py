import subprocess
import sys

import pytest

from spellgui.cli.main import main
from spellgui.engine.results import Suggestion
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.service.requests import Propose
from spellgui.service.session import Session

pytestmark = pytest.mark.usefixtures("toy_languages")


def test_the_list(capsys, toy_languages):
    assert main(["languages"]) == 0
    assert f"qa_DE        {toy_languages / 'qa_DE.dic'}" in capsys.readouterr().out


def test_check(capsys, tmp_path):
    (tmp_path / "brief.txt").write_text("Die Gartentür und das Fahrad", "utf-8")
    assert main(["--language", "qa_DE", "check", str(tmp_path / "brief.txt"), "-n", "1"]) == 1
    assert capsys.readouterr().out.endswith("brief.txt:1:23: Fahrad -> Fahrrad\n")


def test_the_capital_of_a_noun_does_not_hide_its_suggestions(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr(Session, "rank", lambda *_: [Suggestion("Fahrrad", 0.1)])
    (tmp_path / "brief.txt").write_text("Die Gartentür und das Vahrat", "utf-8")
    main(["--language", "qa_DE", "check", str(tmp_path / "brief.txt")])
    assert capsys.readouterr().out.endswith("Vahrat -> Fahrrad\n")
    ask = Caller(Service(pytest.fail), Setup(language="qa_DE")).ask
    assert [item.text for item in ask(Propose("Vahrat", "und das ", ""))] == ["Fahrrad"]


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
    texts = {"qa-AT": "das Fahrad", "qb-FR": "l'home est", "en-GB": "the color", "qz-QZ": "xq"}
    assert main(["check", "-n", "1", *(str(marked_as(*each)) for each in texts.items())]) == 2
    out, err = capsys.readouterr()
    found = [line.rpartition(": ")[2] for line in out.splitlines()]
    assert found[:3] == ["Fahrad -> Fahrrad", "l'home -> l'homme", "color -> colour"]
    assert err.count("qz-QZ.docx has text in the language “qz”, which is not checked") == 1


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
    assert "has text in Georgian letters, which is not checked" in words_found(capsys, path)[1]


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
    assert "has text in the language “qz”" in err
    body = run.format("qa-DE", GERMAN) + run.format("en-US", "Small towns recieve help.")
    path.write_bytes(package(".docx", f"<w:body>{body}</w:body>"))
    assert words_found(capsys, path)[0] == ["Fahrad", "recieve"]


ENGLISH = "We all went to the house of my freind in the morning, and we had a good time."
HEBREW = "הילדים הלכו היום לבית הספר ואחר כך חזרו"
SPANISH = "No quiero que los niños vayan solos a la escuela."


def write_docx(package, path, *paragraphs):
    body = "".join(f"<w:p>{each}</w:p>" for each in paragraphs)
    path.write_bytes(package(".docx", f"<w:body>{body}</w:body>"))
    return path


def run_of(text, tag=""):
    mark = f'<w:rPr><w:lang w:val="{tag}"/></w:rPr>' if tag else ""
    return f'<w:r>{mark}<w:t xml:space="preserve">{text}</w:t></w:r>'


@pytest.mark.parametrize("options", [[], ["--dialect", "en-GB"]])
def test_the_passages_of_plain_text(capsys, tmp_path, options):
    (path := tmp_path / "mixed.txt").write_text(
        f"{ENGLISH}\n\n{GERMAN} {ENGLISH}", "utf-8", newline="\n"
    )
    assert main(["correct", str(path), *options]) == 0
    wanted = path.read_text("utf-8").replace("freind", "friend").replace("Fahrad", "Fahrrad")
    assert capsys.readouterr().out == wanted


def test_a_language_that_is_named_holds_for_every_word(capsys, tmp_path):
    (path := tmp_path / "mixed.txt").write_text(f"{ENGLISH} {GERMAN}", "utf-8")
    assert "und" in words_found(capsys, path, "--language", "en")[0]
    assert "morning" in words_found(capsys, path, "--language", "qa_DE")[0]


def test_what_has_no_dictionary_is_said_once(capsys, tmp_path):
    text = f"{ENGLISH} {SPANISH} {ENGLISH} {HEBREW}. {ENGLISH} {SPANISH}"
    (path := tmp_path / "mixed.txt").write_text(text, "utf-8")
    found, err = words_found(capsys, path)
    assert found == ["freind"] * 3
    assert err.count("has text in") == err.count("Hebrew and Spanish") == err.count("install") == 1


def test_a_file_that_was_not_checked_does_not_pass(capsys, tmp_path):
    (path := tmp_path / "he.txt").write_text(HEBREW, "utf-8")
    assert main(["check", str(path)]) == 2
    path.write_text(f"{HEBREW}. {ENGLISH.replace('freind', 'friend')}", "utf-8")
    assert main(["check", str(path)]) == 0
    assert capsys.readouterr().err.count("has text in Hebrew") == 2


@pytest.mark.parametrize("tag", ["qa-DE", "es-ES"])
def test_english_under_a_stray_mark(capsys, package, tmp_path, tag):
    runs = run_of(ENGLISH, "en-US"), run_of("Riverside Univeristy", tag)
    path = write_docx(package, tmp_path / "a.docx", *runs)
    assert words_found(capsys, path) == (["freind", "Univeristy"], "")


def test_a_few_english_words_from_a_german_computer(capsys, marked_as):
    assert words_found(capsys, marked_as("qa-DE", "Thanks agian, see you soon"))[0] == ["agian"]


def test_a_quotation_may_keep_the_dialect_of_its_mark(capsys, package, tmp_path):
    own = run_of("The gray center of our favorite theater has a new colour.", "en-US")
    path = write_docx(package, tmp_path / "a.docx", own, run_of("A fine harbour.", "en-GB"))
    assert words_found(capsys, path)[0] == ["colour"]
    assert words_found(capsys, path, "--dialect", "en-US")[0] == ["colour", "harbour"]


def test_a_drop_cap_is_part_of_its_word(capsys, package, tmp_path):
    cap = '<w:pPr><w:framePr w:dropCap="drop"/></w:pPr>' + run_of("Y")
    rests = map(run_of, ("esterday the river rose.", "esterdya it fell."))
    path = write_docx(package, tmp_path / "a.docx", *(p for rest in rests for p in (cap, rest)))
    assert main(["check", "-n", "1", str(path)]) == 1
    assert capsys.readouterr().out == f"{path}:4:1: esterdya -> esterday\n"
