import pytest

from spellgui import Speller
from spellgui.service.session import Session


@pytest.mark.parametrize(
    ("dialect", "twins"),
    [
        ("en-US", {"litre": "liter", "metres": "meters", "programme": "program"}),
        (
            "en-US",
            {"aeroplane": "airplane", "amongst": "among", "initialisation": "initialization"},
        ),
        ("en-US", {"tyre": "tire", "enquire": "inquire", "digitisation": "digitization"}),
        ("en-GB", {"color": "colour", "specialties": "specialities"}),
        pytest.param("en-GB", {"mom": "mum"}, marks=pytest.mark.xfail(strict=True, reason="mam")),
    ],
)
def test_its_twin_is_the_first_suggestion(dialect, twins):
    found = Speller(dialect=dialect).check("We like the " + ", the ".join(twins))
    assert {each.word: each.suggestions[0].text for each in found} == twins


def test_it_is_named_and_leaves_its_neighbours_alone(speller):
    (found,) = speller.check("The theatre and the main library are closed.")
    assert (found.reason, found.message) == ("dialect", "British spelling; this text is American")
    assert (
        speller.correct("Colour it in for the Labour Party.") == "Color it in for the Labour Party."
    )


@pytest.mark.parametrize(
    ("text", "usual", "declared", "dialect"),
    [
        ("my favourite colour at the center", "en-US", "", "en-GB"),
        ("colour, colour and colour at my favorite center", "en-GB", "", "en-US"),
        ("the Labour Party", "en-US", "", "en-US"),
        ("my favourite colour", "en-AU", "", "en-AU"),
        ("my colour", "en-GB", "en-US", "en-US"),
        ("my favourite colour", "en-US", "en-US", "en-GB"),
    ],
)
def test_a_texts_dialect_is_that_of_most_of_its_words(text, usual, declared, dialect):
    assert Session().dialect_of(text, usual, declared) == dialect
