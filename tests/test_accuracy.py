"""Floors under the shipped model's accuracy on the public test sets.

Each lies well short of the measured figure, so that a fault fails it and a refit does not.
"""

import json

import pytest

from spellgui.cli.main import main


def scores(capsys, path):
    assert main(["evaluate", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)[0]


@pytest.mark.parametrize(
    ("name", "top1", "top5"),
    [("birkbeck", 64, 81), ("toefl", 87, 96), ("aspell", 72, 92), ("wikipedia", 89, 97)],
)
def test_word_lists(shared_data, capsys, name, top1, top5):
    result = scores(capsys, shared_data / f"{name}.tsv")
    assert result["top1"] >= top1
    assert result["top5"] >= top5


@pytest.mark.parametrize(
    ("name", "found", "fixed", "alarms"),
    [("holbrook", 69, 50, 10), ("jfleg", 86, 83, 7), ("learners", 72, 66, 3), ("web", 38, 36, 5)],
)
def test_passages(shared_data, capsys, name, found, fixed, alarms):
    result = scores(capsys, shared_data / f"{name}.jsonl")
    assert result["found"] >= found
    assert result["fixed"] >= fixed
    assert result["alarms"] <= alarms
