import pytest


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Tomorrow i will call the plumber.", "Tomorrow I will call the plumber."),
        ("She is tired, and so am i.", "She is tired, and so am I."),
        ("We waited for an hour. then it came.", "We waited for an hour. Then it came."),
        ("Was it late? yes, it was.", "Was it late? Yes, it was."),
        ("It ended in 1945. then came peace.", "It ended in 1945. Then came peace."),
        ("the bus came at last.", "The bus came at last."),
        ("he took a book and went to ask for help", "He took a book and went to ask for help"),
        ("in writing we find nothing.", "In writing we find nothing."),
        ("It was late.\nthe dog ran home.", "It was late.\nThe dog ran home."),
        ("It was late.\r\n\r\n“we must go now.”", "It was late.\r\n\r\n“We must go now.”"),
        ("Please close the winDow.", "Please close the window."),
        ("Open tHe door.", "Open the door."),
    ],
)
def test_a_capital_is_corrected(speller, corrected, text, wanted):
    assert corrected(text) == wanted
    assert [(each.kind, each.reason) for each in speller.check(text)] == [("confused", "capital")]
    assert speller.check(text, real_words=False) == []


@pytest.mark.parametrize(
    "text",
    [
        "We sell apples, pears, etc. and much more.",
        "It takes approx. ten minutes, e.g. by bus.",
        "We left at 5 p.m. and got home late.",
        "It is 5 in. long.",
        "“Are you there?” she asked.",
        "I waited... and waited.",
        "Oh! how nice it is.",
        "You must (i) sign and (ii) pay.",
        "The letter i has a dot.",
        "Let i = 0 at the start.",
        "You may choose.\n\na) sign the form today.\nb) pay the fee tomorrow.",
        "You need these.\n\n1. a cup of flour.\n2. two large eggs.",
        "Bring these.\n\n- a cup of flour.\n- two large eggs.",
        "The wind is in the trees\nand all the birds are still.\nthe night comes down\nso slowly.",
        "hey, are you coming tonight? i think we leave at eight. see you there.",
        "a heading without a stop",
        "Set fileName and getValue first.",
        "Call open() first. mode is a string.",
        "It sold well. iPhone sales rose.",
    ],
)
def test_a_small_letter_is_left_alone(speller, text):
    assert speller.check(text) == []


def test_no_capital_is_asked_for_after_code_in_the_middle_of_a_sentence(speller):
    assert speller.check("Run this:\n\n```\nmake\n```\n\nand then wait a while.", "markdown") == []


def test_another_language_has_no_english_rules(greek_model):
    from spellgui import Speller

    assert Speller(model=greek_model).check("Η γάτα πίνει γάλα. το παιδί πίνει νερό .") == []
