"""Floors under the shipped model's accuracy on the public test sets."""

import json

import pytest

from spellgui.cli.main import main


def scores(capsys, path):
    assert main(["evaluate", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)[0]


@pytest.mark.parametrize(
    ("name", "top1", "top5"),
    [("birkbeck", 62, 82), ("toefl", 86, 97), ("aspell", 72, 92), ("wikipedia", 90, 98)],
)
def test_word_lists(shared_data, capsys, name, top1, top5):
    result = scores(capsys, shared_data / f"{name}.tsv")
    assert result["top1"] >= top1
    assert result["top5"] >= top5


@pytest.mark.parametrize(
    ("name", "found", "fixed", "alarms"), [("holbrook", 70, 42, 10), ("jfleg", 89, 82, 5)]
)
def test_passages(shared_data, capsys, name, found, fixed, alarms):
    result = scores(capsys, shared_data / f"{name}.jsonl")
    assert result["found"] >= found
    assert result["fixed"] >= fixed
    assert result["alarms"] <= alarms
