import importlib.util
import json
from dataclasses import astuple

import pytest

from spellgui.cli.main import main
from spellgui.evaluation.edits import edits_between, score_edits
from spellgui.evaluation.passage_files import CorrectedPassage, read_corrected


def test_each_token_that_changes_is_one_edit():
    edits = edits_between("we can to go shop it’s fun", "We can go to shop. It's funny")
    assert [(each.old, each.new, each.kind) for each in sorted(edits)] == [
        ("we", "We", "capital"),
        ("", "go", "missing"),
        ("go", "", "spare"),
        ("", ".", "punctuation"),
        ("it's", "It's", "capital"),
        ("fun", "funny", "word"),
    ]


def test_a_passage_is_held_against_the_reference_that_agrees_most():
    passage = CorrectedPassage("", "a b c d e", ("x b c d e", "a y z w v"))
    scores = score_edits([passage], ["q y c d e"])
    assert astuple(scores)[:6] == (5, 4, 50, 25, 41.7, 200)


@pytest.mark.parametrize("name", ["children", "learners"])
def test_the_scores_are_those_of_the_sets_own_scorer(shared_data, name):
    folder = shared_data.with_name("sentences")
    spec = importlib.util.spec_from_file_location("score", folder / "score.py")
    spec.loader.exec_module(peer := importlib.util.module_from_spec(spec))
    whole = read_corrected(folder / f"{name}.jsonl")[:200]
    passages = [CorrectedPassage("", each.text, each.references[-3:]) for each in whole]
    corrected = [each.references[0].replace(",", "").replace(" the ", " a ") for each in whole]
    ours, theirs = (
        score_edits(passages, corrected),
        peer.score(list(map(vars_of, passages)), corrected),
    )
    kinds = {kind: list(astuple(own)) for kind, own in ours.kinds.items()}
    assert [ours.precision, ours.recall, ours.f05, ours.wrong, kinds] == list(theirs.values())


def vars_of(passage):
    return {"text": passage.text, "references": passage.references}


def test_the_command_scores_whole_corrections(tmp_path, capsys):
    path = tmp_path / "essays.jsonl"
    path.write_text(json.dumps({"text": "My freind went", "references": ["My friend went."]}))
    assert main(["evaluate", str(path)]) == 0
    assert "2 edits, precision 100.0, recall 50.0, F0.5 83.3, wrong 0.0" in capsys.readouterr().out
    assert main(["evaluate", str(path), "--method", "church-gale"]) == 2
    path.write_text(json.dumps({"text": "My freind went", "references": []}))
    assert main(["evaluate", str(path)]) == 2
    assert "line 1: a passage must look like" in capsys.readouterr().err
