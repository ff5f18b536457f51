import pytest

from spellgui.engine.personal.edits import reason_of_edit
from spellgui.engine.personal.lessons import Lessons


@pytest.mark.parametrize(
    ("typed", "intended", "reason"),
    [
        ("shop it", "shop. It", "run-on"),
        ("shop, it", "shop. It", "run-on"),
        ("shop", "shop.", "full-stop"),
        ("you.", "you?", "question-mark"),
        ("However", "However,", "comma"),
        ("think,", "think", "spare-comma"),
        ("went", "went to", "missing-word"),
        ("Boy", "The boy", "missing-word"),
        ("can to", "can", "spare-word"),
        ("of", "for", "small-word"),
        ("go always", "always go", "word-order"),
        ("more fast", "faster", "comparison"),
        ("smith", "Smith", "name-capital"),
        ("Family", "family", "stray-capital"),
    ],
)
def test_a_correction_shows_its_kind(typed, intended, reason):
    assert reason_of_edit(typed, intended).name == reason


@pytest.mark.parametrize(
    "pair", [("teh", "the"), ("alot", "a lot"), ("be for", "before"), ("its", "it's"), ("1", "2")]
)
def test_spelling_is_no_edit(pair):
    assert reason_of_edit(*pair) is None


def test_an_edit_is_counted_and_teaches_no_spelling():
    lessons = Lessons(lambda key: [("went", "went to", 3)])
    lessons.add(7, "went", "went to", "We ", " school.")
    assert (lessons.edits, lessons.last_id) == ({"missing-word": 1}, 7)
    assert lessons.corrections_of("went") == lessons.misspellings == {}
