import json

import pytest

from spellgui.cli.main import main


@pytest.fixture
def pairs(tmp_path):
    (tmp_path / "pairs.csv").write_text(
        "recieve,receive\nfisikle,physical\nqqq,elephant\nteh,the\n"
    )
    return str(tmp_path / "pairs.csv")


def test_pairs_are_scored_with_and_without_those_that_training_saw(capsys, pairs):
    assert main(["evaluate", pairs]) == 0
    assert capsys.readouterr().out.splitlines() == [
        f"{pairs}: 4 pairs, top 1 / 5 / 10: 75.0 / 75.0 / 75.0",
        "  unseen in training: 2 pairs, top 1 / 5 / 10: 50.0 / 50.0 / 50.0",
    ]


@pytest.mark.parametrize("method", ["damerau-levenshtein", "church-gale"])
def test_the_baselines_mend_single_edits_but_not_a_word_spelt_by_ear(capsys, pairs, method):
    assert main(["evaluate", pairs, "--method", method, "--json"]) == 0
    (result,) = json.loads(capsys.readouterr().out)
    assert (result["method"], result["top1"]) == (method, 50.0)


def test_passages(capsys, tmp_path):
    passage = {"text": "I saw teh qqzx", "errors": [{"start": 6, "end": 9, "intended": "the"}]}
    (tmp_path / "essay.jsonl").write_text(json.dumps(passage))
    assert main(["evaluate", str(tmp_path / "essay.jsonl")]) == 0
    assert "found 100.0, fixed 100.0, alarms 250.0" in capsys.readouterr().out


def test_a_bad_line_is_named(capsys, tmp_path):
    (tmp_path / "pairs.tsv").write_text("teh\tthe\n\nalone\n")
    assert main(["evaluate", str(tmp_path / "pairs.tsv")]) == 2
    assert "line 3" in capsys.readouterr().err
