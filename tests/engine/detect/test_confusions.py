import pytest

from spellgui import Speller


@pytest.mark.parametrize(
    ("text", "wanted", "reason"),
    [
        ("He walked and then he stop to rest.", "He walked and then he stopped to rest.", "ending"),
        ("I have saw that film.", "I have seen that film.", "ending"),
        ("I have two sister and a brother.", "I have two sisters and a brother.", "ending"),
        ("The window was break by the storm.", "The window was broken by the storm.", "ending"),
        ("We no want to go to school.", "We don't want to go to school.", "ending"),
        ("They must of missed the train.", "They must have missed the train.", "sound-alike"),
        ("We are not aloud to run.", "We are not allowed to run.", "sound-alike"),
        ("They wanted to keep the piece.", "They wanted to keep the peace.", "sound-alike"),
        ("I think its going to rain.", "I think it's going to rain.", "apostrophe"),
        ("I got a letter form my aunt.", "I got a letter from my aunt.", "look-alike"),
    ],
)
def test_a_word_loses_to_its_confusion_set(speller, corrected, text, wanted, reason):
    assert corrected(text) == wanted
    assert [(each.kind, each.reason) for each in speller.check(text)] == [("confused", reason)]


@pytest.mark.xfail(strict=True, reason="the built-in models prefer *know* and *now*")
@pytest.mark.parametrize("text", ["I no like this food.", "We no have a car."])
def test_a_bare_negation_is_kept(corrected, text):
    assert corrected(text) == text.replace("no", "don't")


def test_a_missing_word_is_not_taken_for_a_lost_negation(corrected):
    assert corrected("It is becuase I want improve it.") == "It is because I want improve it."
    assert corrected("Sory, I do now know his name.") == "Sorry, I do not know his name."


def test_two_wrong_words_in_a_row_do_not_hide_each_other(corrected):
    assert corrected("Their where many reasons for it.") == "There were many reasons for it."
    assert corrected("He was kill buy a student.") == "He was killed by a student."


@pytest.mark.parametrize(
    "text",
    [
        "List every vehicle that you lease or own.",
        "The function will throw an error.",
        "Squash the last three commits before you push.",
        "We added an API to the billing server.",
    ],
)
def test_a_technical_or_legal_sense_is_left_alone(speller, text):
    assert speller.check(text) == []


def test_a_corrected_word_still_shows_who_is_writing():
    speller = Speller()
    text = "The plan was {} for all of us. We went to see the man who had the keys to the old barn."

    def evidence(word):
        corrector = speller._caller.session._current()
        masked = text.format(word)
        features = corrector.detector.look_up(masked).prior_features
        return features["misspellings"][-1]

    misspelt, clean = evidence("danjrus"), evidence("dangerous")
    speller.learn("danjrus", "dangerous", "The plan was ", " for all")
    assert evidence("dangerous") == misspelt > clean


def test_correcting_one_word_leaves_the_mark_on_another(speller):
    text = "Germany was more powerful then the others. Nobody knew what to do. It was {}."
    for word in "danjrus", "dangerous":
        assert speller.check(text.format(word))[0].word == "then"
