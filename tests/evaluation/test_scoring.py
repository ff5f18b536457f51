from spellgui import Finding
from spellgui.evaluation.passage_files import LabelledError, LabelledPassage
from spellgui.evaluation.scoring import PairScores, PassageScores, rank_of, score_passages


def test_ranks_ignore_case():
    assert rank_of("London", ["linden", "LONDON"]) == 2
    assert rank_of("London", ["linden"]) is None
    assert PairScores.of([1, 5, 6, None]) == PairScores(4, 25.0, 50.0, 75.0)


def test_found_fixed_and_alarms():
    text = "aa bb cc dd ee"
    labels = [(0, "x"), (3, "y"), (6, "z"), (9, "?")]
    errors = tuple(LabelledError(at, at + 2, text[at : at + 2], meant) for at, meant in labels)
    findings = [Finding(at, at + 2, text[at : at + 2], "unknown") for at in (0, 3, 9, 12)]
    scores = score_passages(
        [LabelledPassage("", text, errors)],
        lambda _: findings,
        lambda *_: ["X", "y"],
        lambda _: None,
    )
    assert scores == PassageScores(words=4, errors=3, found=66.7, fixed=33.3, alarms=250.0)


def score_i(errors, correction):
    passages = [LabelledPassage("", "so i go", errors)]
    findings = [Finding(3, 4, "i", "confused")]
    return score_passages(passages, lambda _: findings, lambda *_: [correction], lambda _: None)


def test_case_counts_in_an_error_of_capitals():
    errors = LabelledError(3, 4, "i", "I", "capital"), LabelledError(5, 7, "go", "went", "ending")
    kinds = score_i(errors, "I").kinds
    assert (kinds["capital"].fixed, kinds["ending"].fixed) == (100, 0)
    assert score_i(errors, "i").kinds["capital"].fixed == 0


def test_a_change_of_case_is_no_alarm_where_nobody_labelled_capitals():
    assert score_i((), "I").alarms == 0
    assert score_i((), "a").alarms > 0
