import shutil
from pathlib import Path

import pytest

from spellgui import Speller
from spellgui.cli.main import main
from spellgui.training import assembly


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def first(model, *arguments):
    return Speller(model=model).suggest(*arguments)[0].text


@pytest.fixture
def old_model(tmp_path, greek_model):
    return shutil.copytree(greek_model, tmp_path / "models" / "greek")


def test_a_model_from_words_and_text_alone(greek_model):
    findings = Speller(model=greek_model).check("Η γάτα πίνει γάλλα in English, στην αθήνα.")
    assert [finding.word for finding in findings] == ["γάλλα", "αθήνα"]
    assert first(greek_model, "ΘΑΛΑΣΑ") == "ΘΆΛΑΣΣΑ"
    assert first(greek_model, "αθήνα") == "Αθήνα"
    assert first(greek_model, "γάα", "Έχω μια ") == "γάτα"
    assert first(greek_model, "γάα", "Η γάτα πίνει ") == "γάλα"


def test_pairs_teach_the_error_model(tmp_path, greek_sources, greek_model):
    (tmp_path / "pairs.csv").write_text(
        "typed;intended\n" + "μεγάρη;μεγάλη\nθάρασσα;θάλασσα\n" * 20, "utf-8"
    )
    assert (
        main(["train", str(tmp_path / "m"), *greek_sources, "--pairs", str(tmp_path / "pairs.csv")])
        == 0
    )
    chances = [Speller(model=m).suggest("γάρα")[0] for m in (greek_model, tmp_path / "m")]
    assert chances[1].text == "γάλα"
    assert chances[1].probability > 0.8 > chances[0].probability


def test_pronunciations_find_a_word_by_its_sound(tmp_path, greek_sources):
    sounds = str.maketrans("άαέεήηίιύόοώωγτπνλσςκρψμθδχ", "aaeeiiiiioooogtpnlsskrqmfdx")
    words = Path(greek_sources[1]).read_text("utf-8").lower().split()
    lines = (f"{word} {' '.join(word.translate(sounds))}\n" for word in words)
    (tmp_path / "said.txt").write_text("".join(lines), "utf-8")
    options = ["--pronunciations", str(tmp_path / "said.txt")]
    assert main(["train", str(tmp_path / "m"), *greek_sources, *options]) == 0
    assert first(tmp_path / "m", "ψομη") == "ψωμί"


def test_the_same_sources_give_the_same_model(tmp_path, greek_sources, greek_model):
    assert main(["train", str(tmp_path / "greek"), *greek_sources]) == 0
    assert contents(tmp_path / "greek") == contents(greek_model)


@pytest.mark.parametrize(
    ("option", "content", "cause"),
    [
        ("--pairs", "γάλλα\tγάλα\nγάτα\n", "line 2"),
        ("--pronunciations", "γάλα g a l a\nγάτα\n", "line 2"),
        ("--pronunciations", "cat k a t\n", "None of the pronounced words"),
        ("--text", None, "bad.txt"),
    ],
)
def test_bad_input_leaves_the_old_model(
    tmp_path, capsys, greek_sources, old_model, option, content, cause
):
    before = contents(old_model)
    if content:
        (tmp_path / "bad.txt").write_text(content, "utf-8")
    assert main(["train", str(old_model), *greek_sources, option, str(tmp_path / "bad.txt")]) == 2
    assert cause in capsys.readouterr().err
    assert contents(old_model) == before


def test_a_full_disk_leaves_the_old_model(monkeypatch, capsys, greek_sources, old_model):
    def fail(*_, **__):
        raise OSError(28, "No space left on device")

    before = contents(old_model)
    monkeypatch.setattr(assembly.np, "save", fail)
    assert main(["train", str(old_model), *greek_sources]) == 2
    assert "No space left" in capsys.readouterr().err
    assert contents(old_model) == before
    assert list(old_model.parent.iterdir()) == [old_model]


def test_an_old_model_is_replaced_but_no_other_file_is(capsys, greek_sources, old_model):
    assert main(["train", str(old_model), *greek_sources, "--language", "el"]) == 0
    assert b'"el"' in contents(old_model)["manifest.json"]
    (old_model / "novel.txt").write_text("years of work")
    assert main(["train", str(old_model), *greek_sources]) == 2
    assert "novel.txt" in capsys.readouterr().err
    assert (old_model / "novel.txt").exists()
