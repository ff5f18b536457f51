import pytest

from spellgui.text.casing import capitals_of, styled_like, with_capitals
from spellgui.text.tokens import fold


@pytest.mark.parametrize(
    ("typed", "correction", "styled"),
    [
        ("Teh", "the", "The"),
        ("TEH", "the", "THE"),
        ("I", "in", "In"),
        ("Ipdo", "iPod", "iPod"),
        ("Alot", "a lot", "A lot"),
        ("Im", "I'm", "I'm"),
        ("DOSN’T", "doesn't", "DOESN’T"),
    ],
)
def test_a_correction_looks_like_what_was_typed(typed, correction, styled):
    assert styled_like(typed, [correction]) == [styled]


@pytest.mark.parametrize("word", ["McDonald", "iPod", "NASA", "Éire", "plain"])
def test_capitals_go_back_where_they_were(word):
    assert with_capitals(fold(word), capitals_of(word)) == word
