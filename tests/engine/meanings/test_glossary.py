import pytest

from spellgui.engine.meanings import glossary
from spellgui.engine.results import Meaning
from spellgui.service.session import Session

PLAIN = [
    Meaning("happen", "to take place", "What happened? Anything can happen."),
    Meaning("walk", "to move on foot; a trip on foot", "We walk to school."),
    Meaning("water", "a clear drink", "A glass of water."),
    Meaning("see", "to use your eyes"),
    Meaning("new", "just made"),
    Meaning("big", "large"),
    Meaning("bee", "an insect that makes honey"),
    Meaning("pin", "to fix in place"),
    Meaning("attempt", "to try"),
    Meaning("length", "how long it is"),
    Meaning("good", "nice"),
    Meaning("went", "the past of go", "We went home."),
]


@pytest.fixture(scope="module")
def session():
    session = Session()
    yield session
    session.close()


@pytest.fixture
def define(session, monkeypatch):
    monkeypatch.setattr(glossary, "plain_meanings", lambda: {each.word: each for each in PLAIN})
    return session.define


@pytest.mark.parametrize(
    ("word", "definition"),
    [
        ("Happen", "to take place"),
        ("happened", "in the past: to take place"),
        ("happens", "after he, she or it: to take place"),
        ("walked", "in the past: to move on foot"),
        ("walks", "after he, she or it: to move on foot; more than one: a trip on foot"),
        ("bees", "more than one: an insect that makes honey"),
        ("lengths", "more than one: how long it is"),
        ("attempted", "in the past: to try"),
        ("biggest", "most of all: large"),
        ("went", "the past of go"),
        ("dog’s", "belonging to one dog, or short for “dog is”"),
        ("London's", "belonging to London, or short for “London is”"),
    ],
)
def test_a_form_says_how_it_differs_from_its_base(define, word, definition):
    assert define(word).definition == definition


@pytest.mark.parametrize(
    "family",
    [
        "assassinate assassinates assassinated assassinating",
        "rhinoceros rhinoceroses rhinoceros's",
        "strive strives strove",
        "hop hopped hoped hope",
    ],
)
def test_forms_without_a_plain_definition_read_apart_too(define, family):
    definitions = {define(word).definition for word in family.split()} - {""}
    assert len(definitions) == len(family.split())


@pytest.mark.parametrize(
    "pair", ["seed see", "news new", "pined pin", "goods good", "watered water"]
)
def test_a_word_does_not_borrow_a_meaning_that_is_not_its_own(define, pair):
    word, base = pair.split()
    assert define(word).definition
    assert define(base).definition not in define(word).definition


def test_an_example_is_given_only_with_the_form_that_it_shows(define):
    assert define("walk").example == "We walk to school."
    assert define("happened").example.startswith("What happened?")
    assert define("walked").example == ""


@pytest.mark.parametrize("word", ["", "qqzx", "qqzx's", "'s", "s" * 500, "\ud800", "two words"])
def test_what_is_no_word_has_no_definition(session, word):
    assert session.define(word) == Meaning(word)


def test_another_language_has_no_definitions(greek_model):
    session = Session(model=greek_model)
    assert session.define("happen") == Meaning("happen")
    assert session.sound_alikes("γάτα") == []
    session.close()
