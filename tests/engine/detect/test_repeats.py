import pytest


@pytest.mark.parametrize(
    "text",
    [
        "I handed her her umbrella.",
        "She gave her her book back.",
        pytest.param(
            "I told you you were wrong.",
            marks=pytest.mark.xfail(strict=True, reason="it is taken for a repeat"),
        ),
        "Bye bye, see you soon.",
        "Knock knock, is anyone home?",
        "She had had enough.",
        "All it was was a loose wire.",
        "What the problem really is is that nobody came.",
    ],
)
def test_a_word_may_stand_twice(speller, text):
    assert speller.check(text) == []


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("I like {}.", "her"),
        ("We {} going.", "are"),
        ("It is {} the box.", "in"),
        ("What he said {} wrong.", "was"),
        ("{} dog.", "My"),
    ],
)
def test_a_slip_is_corrected_to_one_word(corrected, text, word):
    assert corrected(text.format(f"{word} {word.lower()}")) == text.format(word)
