"""Lessons change what is looked for, and are evidence that context can outweigh."""

import pytest

from spellgui.engine.results import worth_showing
from spellgui.storage.profile.profile import Lesson

WITH_B = """about table number before because problem maybe public baby book black blue boat
bottle brother build business break bring bridge branch brain bread button butter basket battle
beach begin behind believe below better between bird birth block blood board body bone border"""


def marked(session, text):
    return [finding.word for finding in session.check(text)]


def shown(session, *place):
    return [each.text for each in worth_showing(session.suggest(*place))]


def test_a_habit_is_looked_for_in_words_that_were_never_corrected(session):
    slip, right = "I ate some dread.", "I dread the day when the dog is dead."
    assert marked(session, slip) == []
    words = [word for word in WITH_B.split() if word != "bread"]
    session.profile.add_lessons(Lesson(word.replace("b", "d"), word) for word in words)
    assert (marked(session, slip), marked(session, right)) == (["dread"], [])
    assert shown(session, "dread", "I ate some ", ".")[0] == "bread"


def test_a_corrected_real_word_is_looked_for_until_the_lesson_is_undone(session):
    text = "We sat by the rod."
    assert marked(session, text) == []
    lesson = session.learn("rod", "road", "down a ", " to town")
    assert marked(session, text) == ["rod"]
    assert marked(session, "He has a new fishing rod and reel.") == []
    session.profile.retract_lesson(lesson)
    assert marked(session, text) == []


def test_right_uses_count_against_a_slip(session):
    text = "The otter was there."
    for _ in range(2):
        session.learn("otter", "other")
    assert marked(session, text) == ["otter"]
    for _ in range(200):
        session.note_usage(text)
    assert marked(session, text) == ["otter"], "a use that is marked is no right one"
    session.note_usage("We saw a sea otter in the river. " * 200)
    assert marked(session, text) == []


def test_two_words_that_were_joined_are_looked_for(session):
    text = "We slept on the house boat."
    assert marked(session, text) == []
    session.learn("house boat", "houseboat", "in the ", " there")
    (finding,) = session.check(text)
    assert (finding.word, finding.kind) == ("house boat", "split")


def test_a_corrected_name_is_no_longer_taken_for_a_name(session):
    text = "We met Kaelith there."
    assert marked(session, text) == []
    session.learn("Kaelith", "Kaelyth")
    assert marked(session, text) == ["Kaelith"]


def test_one_pick_yields_to_context_and_several_do_not(session):
    session.learn("dide", "did", "I ", " my homework")
    assert shown(session, "dide", "my dog ", "")[:2] == ["died", "did"]
    for _ in range(3):
        session.learn("dide", "did")
    assert shown(session, "dide", "my dog ", "")[:2] == ["did", "died"]


@pytest.mark.parametrize("times", [1, 20])
def test_a_lesson_hides_no_other_suggestion(session, times):
    place = "corse", "the main ", " of the war"
    before = shown(session, *place)
    session.profile.add_lessons([Lesson("corse", "course")] * times)
    assert "cause" in before
    assert set(shown(session, *place)) >= set(before)
    assert sum(each.probability for each in session.suggest(*place)) <= 1


def test_an_ignored_split_is_remembered(session):
    (finding,) = session.check(text := "We go there some times in the summer.")
    assert finding.kind == "split"
    session.dismiss(finding.word, text[: finding.start], text[finding.end :])
    assert session.check(text) == []


def test_any_word_has_words_that_sound_or_look_like_it(session):
    def alike(*place):
        return [each.text for each in worth_showing(session.look_alikes(*place, 9))]

    assert alike("dread", "I ate some ", " and butter")[0] == "bread"
    assert {"Their", "They're"} <= set(alike("There", "", " is a cat."))


@pytest.mark.parametrize(
    ("left", "typed", "corrected", "right", "expected"),
    [
        ("I ate some ", "dread", "bread", ".", True),
        ("I saw the ", "sun", "son", " today.", True),
        ("Yesterday he ", "walk", "walked", " home.", True),
        ("Then ", "he", "she", " went home.", False),
        ("I like my ", "cat", "hat", " a lot.", False),
        ("We went ", "the", "there", "", False),
    ],
)
def test_a_mend_is_told_from_a_change_of_mind(session, left, typed, corrected, right, expected):
    assert session.is_mend(typed, corrected, left, right) == expected
