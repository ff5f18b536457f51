import re
from contextlib import closing

import pytest

from spellgui.engine.model.files import open_model, trie_from
from spellgui.engine.model.lexicon import OFFENSIVE
from spellgui.locations import shipped_thesaurus
from spellgui.service.session import Session


@pytest.fixture(scope="module")
def session():
    with closing(Session()) as session:
        yield session


def others(session, sentence):
    left, word, right = re.split(r"[][]", sentence)
    return [each.word for each in session.other_words(word, left, right)]


@pytest.mark.parametrize(
    ("sentence", "wanted", "unwanted"),
    [
        ("They [started] the work.", "began", "begun"),
        ("The work had been [started] in May.", "begun", "began"),
        ("She [buys] bread.", "purchases", "purchase"),
        ("The [children] ran off.", "kids", "kid"),
        ("It is the [biggest] town.", "largest", "large"),
        ("We live in a [big] house.", "huge", "larger"),
        ("I will [book] a table for two.", "reserve", "volume"),
        ("It was a hard [test].", "exam", "try"),
        ("[Big] dogs bark.", "Large", "large"),
        ("A BIG DOG IS [SCARED]", "AFRAID", "afraid"),
        ("It was a [bad] day.", "an awful", "awful"),
        ("An [awful] day began.", "A terrible", "terrible"),
        ("They gave Anna [bad] news.", "awful", "an awful"),
    ],
)
def test_they_have_the_form_that_the_sentence_needs(session, sentence, wanted, unwanted):
    offered = others(session, sentence)
    assert wanted in offered
    assert unwanted not in offered


@pytest.mark.parametrize(
    "sentence",
    ["I [can] go.", "They [will] come.", "Come [in] now.", "I saw [Bill] there.", "A [zorblax]."],
)
def test_small_words_names_and_unknown_words_get_none(session, sentence):
    assert others(session, sentence) == []


@pytest.mark.xfail(strict=True, reason="three words on each side do not show the sense")
@pytest.mark.parametrize(
    ("sentence", "unwanted"),
    [("The ground was [hard].", "difficult"), ("I love my mum and my [cat].", "guy")],
)
def test_another_sense_is_left_out(session, sentence, unwanted):
    assert unwanted not in others(session, sentence)


def test_each_has_the_sense_that_it_shares(session):
    meanings = {it.word: it.definition for it in session.other_words("picture", "a good ", ".")}
    assert "visual representation" in meanings["image"]
    assert "entertainment" in meanings["movie"]


@pytest.mark.parametrize(("dialect", "spelt"), [("en-US", "realized"), ("en-GB", "realised")])
def test_they_are_spelt_in_the_dialect_and_its_twin_is_no_other_word(dialect, spelt):
    with closing(Session(dialect=dialect)) as session:
        assert spelt in others(session, "Then I [understood] that it was late.")
        assert not {"color", "colour"} & set(others(session, "What a nice [colour]."))
        assert "gray" not in others(session, "A [grey] sky.")


def test_no_word_is_one_that_is_never_suggested(session):
    _, arrays = open_model(shipped_thesaurus())
    words, lexicon = trie_from(arrays["synonyms.words"]), session.model.dictionary.lexicon
    members = set(map(words.restore_key, set(arrays["synonyms.members"].tolist())))
    assert len(members) > 30_000
    assert [it for it in members if lexicon.flags[lexicon.words[it]] & OFFENSIVE] == []


@pytest.mark.parametrize("word", ["naughty", "member", "rubber", "blue", "mate", "excite"])
def test_a_child_is_offered_no_sense_for_adults(session, word):
    offered = session.other_words(word, "", "")
    assert not [it for it in offered if re.search("sex|copula|contracept", it.definition)]
