import pytest


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("I like my team.We win a lot.", "I like my team. We win a lot."),
        ("Yes,we can go.", "Yes, we can go."),
        ("It was late , so we left.", "It was late, so we left."),
        ("It was late ,so we left.", "It was late, so we left."),
        ("Is it late ?", "Is it late?"),
    ],
)
def test_the_space_goes_after_the_mark(speller, corrected, text, wanted):
    assert corrected(text) == wanted
    assert [each.reason for each in speller.check(text)] == ["spacing"]


@pytest.mark.parametrize(
    "text",
    [
        "I waited . . . and waited ... and left.",
        "It costs .5 of a point, in a .txt file.",
        "See example.com or call log.Print(x) now.",
        pytest.param(
            "See example.com or call fmt.Print(x) now.",
            marks=pytest.mark.xfail(strict=True, reason="a dotted name in prose is not masked"),
        ),
        "name,age,town\nAnn,ten,York",
        "That is fine ;) and so is this :)",
        "Both * and ? can match.",
    ],
)
def test_other_uses_of_the_marks_are_left_alone(speller, text):
    assert speller.check(text) == []
