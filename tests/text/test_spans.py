import pytest

from spellgui.text.spans import (
    differing_letters,
    first_words,
    last_words,
    within_sentence,
    word_around,
)


@pytest.mark.parametrize(
    ("typed", "suggestion", "shown"),
    [
        ("siter", "sister", "siSter"),
        ("fisical", "physical", "PHYsical"),
        ("untill", "until", "untiL"),
        ("arguement", "argument", "argUMent"),
    ],
)
def test_differing_letters(typed, suggestion, shown):
    differing = differing_letters(typed, suggestion)
    assert "".join(c.upper() if n in differing else c for n, c in enumerate(suggestion)) == shown


def test_a_word_goes_on_through_apostrophes_hyphens_and_accents():
    assert word_around("a doesn’ b", 8) == (2, 8)
    assert word_around("(well-cafe\u0301)", 3) == (1, 11)
    assert word_around("a  b", 2) == (2, 2)


def test_context_never_holds_half_a_word():
    assert last_words("alpha beta gamma", 8) == " gamma"
    assert first_words("alpha beta gamma", 8) == "alpha "


def test_the_sentence_around_a_word():
    assert within_sentence("“No.” We did\nnot ", " it! Next.") == ("We did\nnot ", " it!")
