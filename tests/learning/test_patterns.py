import pytest

from spellgui.learning.patterns import (
    MOST_WORDS,
    Pattern,
    find_patterns,
    tell_habits,
    words_to_practise,
)
from spellgui.service.session import Session
from spellgui.storage.profile.profile import Lesson


def lessons(pairs):
    return [Lesson(*pair.split(">")) for pair in pairs.split()]


def test_the_commonest_habit_comes_first_with_its_latest_examples(model):
    log = lessons("teh>the fone>phone Foto>Photo fone>phone")
    examples = ("fone", "phone"), ("Foto", "Photo")
    assert find_patterns(log, model.dictionary)[0] == Pattern("write f for ph", 3, examples, False)


@pytest.mark.parametrize(
    ("pair", "deed"),
    [
        ("realy>really", "write l for ll"),
        ("dont>don't", "leave out an apostrophe"),
        ("stop>stopped", "leave off the ending -ed"),
        ("like>liked", "leave off the ending -ed"),
        ("run>running", "leave off the ending -ing"),
        ("dog>dogs", "leave off the ending -s"),
        ("becaus>because", "leave out e at the end of a word"),
        ("the>they", "leave out y at the end of a word"),
        ("there>their", "mix up words that sound alike"),
    ],
)
def test_a_change_is_named_as_a_person_would(model, pair, deed):
    assert [pattern.deed for pattern in find_patterns(lessons(pair), model.dictionary)] == [deed]


@pytest.mark.parametrize("pair", ["of>for", "who>how", "was>saw", "no>one"])
def test_letters_that_moved_are_no_ending(model, pair):
    assert find_patterns(lessons(pair), model.dictionary) == []


def test_a_slip_is_filed_under_its_rule_or_left_out(model):
    log = lessons("runing>running stoped>stopped monday>Monday whent>went nife>knife teh>the")
    found = find_patterns(log, model.dictionary, Session().rules)
    assert {pattern.deed: pattern.count for pattern in found} == {
        "forget to double a letter before an ending": 2,
        "leave out the capital of a name": 1,
    }


def test_only_what_is_frequent_and_looked_for_is_told(model):
    log = lessons("dack>back doat>boat dlue>blue dird>bird teh>the" + " there>their" * 3)
    assert tell_habits(log, model.dictionary) == (
        "You often write d for b. I now look for that.",
        "You often write “there” for “their”. I now look for that.",
    )
    assert tell_habits(lessons("teh>the " * 9), model.dictionary) == ()


def test_words_to_practise_are_those_missed_most_of_late():
    long_ago = lessons("wich>which " * 5)
    since = [Lesson(f"typed{number}", f"word{number}") for number in range(600)]
    lately = lessons("Frend>Friend freind>friend london>London")
    words = words_to_practise(long_ago + since + lately)
    assert (words[0].word, words[0].misspellings) == ("friend", ("freind", "frend"))
    assert len(words) == MOST_WORDS
    assert {"which", "London"}.isdisjoint(each.word for each in words)
