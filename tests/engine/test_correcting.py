import re

import pytest

from spellgui import Finding, Suggestion
from spellgui.engine.correcting import correct


def checker(rules, probability=0.9):
    """Marks each key of `rules`, with its value as the suggestion."""

    def check(text):
        for match in re.finditer(rf"\b({'|'.join(rules)})\b", text):
            suggestions = (Suggestion(rules[match[0]], probability),)
            yield Finding(*match.span(), match[0], "confused", "ending", ranking=suggestions)

    return check


def test_a_sentence_is_corrected(speller):
    typed = "Yesterday i went their with my frend.We ate a apple and and a pear."
    meant = "Yesterday I went there with my friend. We ate an apple and a pear."
    assert correct(typed, speller.check) == meant


def test_a_later_round_finds_what_an_error_hid():
    assert correct("x a appel", checker({"appel": "apple", "a apple": "an apple"})) == "x an apple"


@pytest.mark.parametrize(
    ("rules", "result"),
    [
        ({"went": "gone", "gone": "went"}, "so we gone home"),
        ({"went": "go", "go": "going", "going": "went"}, "so we going home"),
        ({"so": "and so on", "went home": "went to home", "to home": "home"}, None),
    ],
)
def test_no_change_is_undone(rules, result):
    corrected = correct("so we went home", checker(rules))
    assert corrected == result if result else corrected.endswith("we went to home")


def test_a_check_that_never_rests_gets_a_few_rounds():
    assert correct("ha", checker({"ha": "ha ho"})) == "ha" + " ho" * 5


def test_a_word_without_a_credible_suggestion_is_left_alone(speller):
    assert correct("a cot", checker({"cot": "cat"}, 0.001)) == "a cot"
    assert correct("My xqzwvkjhg frend.", speller.check) == "My xqzwvkjhg friend."


def test_a_name_is_left_alone(speller):
    text = "We met Kaelith there."
    assert speller.check(text, names=True)
    assert correct(text, lambda text: speller.check(text, names=True)) == text


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("markdown", "See [the freind] or my {}.\n\n[the freind]: https://example.org\n"),
        ("markdown", "# My freind\n\nAsk [my {}](#my-freind) again.\n"),
        ("markdown", "Ask [[my freind]] or my {}.\n"),
        ("markdown", "Ask [my {0}](a.md) or [my {0}].\n"),
        ("rst", "My freind\n=========\n\nSee `My freind`_ or my {}.\n"),
        ("org", "* My freind\nSee [[*My freind]] or my {}.\n"),
        ("asciidoc", "== My freind\n\nSee <<My freind>> or my {}.\n"),
    ],
)
def test_the_name_that_a_link_is_found_by_stays(speller, markup, text):
    assert speller.correct(text.format("freind"), markup=markup) == text.format("friend")
