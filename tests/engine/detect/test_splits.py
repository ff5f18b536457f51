import pytest


@pytest.mark.parametrize(
    ("text", "wanted", "reason"),
    [
        ("I have never seen it be for.", "I have never seen it before.", "split"),
        ("We went out sild to play.", "We went outside to play.", "split"),
        ("We met in the after nune.", "We met in the afternoon.", "split"),
        ("I did not see eney thing there.", "I did not see anything there.", "split"),
        ("Some times I go out.", "Sometimes I go out.", "split"),
        ("It is harm full to fish.", "It is harmful to fish.", "split"),
        ("She is so beauti full.", "She is so beautiful.", "split"),
        ("They tried to runaway from home.", "They tried to run away from home.", "run-together"),
    ],
)
def test_a_space_is_taken_out_or_put_in(speller, corrected, text, wanted, reason):
    assert corrected(text) == wanted
    assert [each.reason for each in speller.check(text)] == [reason]


@pytest.mark.parametrize(
    "text",
    [
        "It may be for you.",
        "She left with her mouth full.",
        "We need to use full names.",
        "The runaway train stopped.",
        "It was a runaway success.",
    ],
)
def test_the_same_words_are_right_elsewhere(speller, text):
    assert speller.check(text) == []


def test_a_misspelling_does_not_swallow_its_neighbour(corrected):
    assert corrected("It was a mistaek in the end.") == "It was a mistake in the end."
