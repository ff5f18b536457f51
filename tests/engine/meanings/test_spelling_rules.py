import pytest

from spellgui import Speller
from spellgui.engine.results import Suggestion, worth_showing
from spellgui.service.session import Session


@pytest.fixture(scope="module")
def session():
    return Session()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("I saw him on monday.", "Days and months take a capital"),
        ("It was late in october.", "Days and months take a capital"),
        ("We went to egypt.", "Names of people, places and languages take a capital"),
        ("We need more informations.", "“information” has no plural with -s"),
        ("He didnt come.", "An apostrophe stands where letters are left out"),
        ("I think thats mine.", "An apostrophe stands where letters are left out"),
        ("They feared Germanys army.", "An apostrophe and s show whose it is"),
        ("Yesterday I buyed a car.", "“buy” is irregular: it takes no -ed"),
        ("She was runing home.", "The n of “run” doubles before -ing"),
        ("She was makeing tea.", "“make” drops its e before -ing"),
        ("It was a lovly day.", "“love” keeps its e before -ly"),
        ("The two babys cried.", "The y of “baby” changes to -ies"),
        ("The two childs were playing.", "“child” has a plural of its own"),
        ("Did you recieve it?", "After c, it is ei, not ie"),
        ("Wait untill noon.", "This word needs a single l"),
        ("It was very danjrus.", "Not in the dictionary"),
    ],
)
def test_the_message_is_derived_from_the_correction(speller, text, message):
    assert [finding.message for finding in speller.check(text)] == [message]


@pytest.mark.parametrize(
    ("typed", "meant"), [("boxs", "box"), ("stoped", "stood"), ("alwas", "always")]
)
def test_no_rule_is_made_up(session, typed, meant):
    assert session.rules.explain(typed, meant) is None


def test_a_right_word_is_not_lectured(speller):
    assert [
        each.why for each in speller.suggest("hoping", "The frog was ", " about.") if each.why
    ] == []


def test_a_list_is_not_padded_where_a_rule_settles_it():
    others = [Suggestion("Jane", 0.03), Suggestion("jungle", 0.01)]
    assert len(worth_showing([Suggestion("June", 0.95, "a rule"), *others])) == 2
    assert len(worth_showing([Suggestion("June", 0.95), *others])) == 3


def test_only_examples_that_were_written_for_children_are_shown(session):
    assert session.define("slaughter").definition
    assert not session.define("slaughter").example
    assert session.define("walk").example


def test_a_name_in_the_text_speaks_for_its_possessive_too():
    speller = Speller()
    speller.learn("germany", "Germany", "In ", " it is cold.")
    text = "In Germany it is cold. Germanys army was big. They feared Germanys navy."
    assert [each.suggestions[0].text for each in speller.check(text)] == ["Germany's"] * 2
