import pytest

from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.service.requests import LookUp
from spellgui.service.session import Session


@pytest.fixture(scope="module")
def session():
    session = Session()
    yield session
    session.close()


@pytest.mark.parametrize(
    "group",
    ["there their they're", "to too two", "eye I", "loose lose", "accept except", "quiet quite"],
)
def test_sound_alikes_find_each_other(session, group):
    for word in group.split():
        assert set(group.split()) - {word} <= set(session.sound_alikes(word))


@pytest.mark.parametrize("pair", ["colour color", "affect affected", "are r", "Their their"])
def test_a_spelling_a_form_or_a_letter_is_no_sound_alike(session, pair):
    word, other = pair.split()
    assert other not in session.sound_alikes(word)


@pytest.mark.parametrize("word", ["", "s" * 500, "\ud800", "γάτα", "1234"])
def test_what_cannot_be_said_has_none(session, word):
    assert session.sound_alikes(word) == []


def test_looking_up_gives_the_word_and_then_its_sound_alikes_each_defined():
    meanings = Caller(Service(pytest.fail), Setup()).ask(LookUp("Piece"))
    assert [meaning.word for meaning in meanings[:2]] == ["Piece", "peace"]
    assert all(meaning.definition for meaning in meanings)
