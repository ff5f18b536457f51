"""No key does lasting harm by accident."""

import pytest

from spellgui.service.changes import AddWord
from spellgui.storage.profile.profile import Profile

TEXT = "My acountant did not recieve it becuase of the skool."


def reviewing(writer, word):
    writer.settle()
    if writer.window.panels.review is None:
        writer.press("F7")
    panel = writer.window.panels.review
    writer.wait_until(lambda: panel.finding and panel.finding.request.word == word)
    return panel


def test_typing_in_review_is_the_correction(open_text):
    writer = open_text(TEXT)
    reviewing(writer, "acountant")
    writer.type("accountant ")
    assert (writer.text, writer.stored(Profile.words)) == (TEXT, [])
    writer.press("Return")
    assert writer.text == TEXT.replace("acountant", "accountant")
    panel = reviewing(writer, "recieve")
    panel.suggestion_list.setFocus()
    writer.type("b2b")
    assert panel.replacement.text() == "b2b", "a digit picks only while nothing is typed"
    writer.press("Down")
    assert panel.replacement.selectedText() in [i.text for i in panel.suggestion_list.menu_items]


def test_typing_into_the_menu_is_the_correction(open_text):
    writer = open_text("It is danjrus here.")
    writer.settle()
    writer.right_click("danjrus")
    writer.type("dangerous")
    assert (writer.text, writer.stored(Profile.words)) == ("It is dangerous here.", [])


@pytest.mark.parametrize("key", ["Return", "Alt+L"])
def test_a_half_typed_correction_stays_with_its_word_when_the_mark_goes(open_text, key):
    writer = open_text(TEXT)
    reviewing(writer, "acountant")
    writer.type("book")
    writer.window.services.client.ask(AddWord("acountant"))
    assert "acountant" not in writer.marked()
    writer.type("keeper")
    writer.press(key)
    writer.settle()
    assert writer.text == TEXT.replace("acountant", "bookkeeper")


def test_undo_in_review_takes_back_changes_and_added_words_in_order(open_text):
    writer = open_text(TEXT)
    reviewing(writer, "acountant")
    writer.press("Alt+A")
    reviewing(writer, "recieve")
    writer.type("receive\n")
    reviewing(writer, "becuase")
    writer.press("Ctrl+Z")
    reviewing(writer, "recieve")
    assert (writer.text, writer.stored(Profile.words)) == (TEXT, ["acountant"])
    writer.press("Ctrl+Z")
    reviewing(writer, "acountant")
    assert writer.stored(Profile.words) == []
    writer.press("Ctrl+Shift+Z")
    assert (writer.text, writer.stored(Profile.words)) == (TEXT, ["acountant"])
    writer.press("Ctrl+Shift+Z")
    assert "receive" in writer.text


@pytest.mark.parametrize("key", ["Alt+I", "Alt+G"])
@pytest.mark.parametrize(
    ("text", "word"),
    [("It is becuase of you.", "becuase"), ("They went to there house.", "there")],
)
def test_undo_takes_ignore_back_for_good(open_text, start, key, text, word):
    writer = open_text(text)
    reviewing(writer, word)
    writer.press(key)
    assert writer.marked() == []
    writer.press("Ctrl+Z")
    reviewing(writer, word)
    assert start(writer.path).marked() == [word]


def test_what_was_typed_after_adding_a_word_is_undone_first(writer):
    writer.type("It is becuase ")
    writer.settle()
    writer.correct("becuase", "Add to Dictionary")
    writer.type("of you")
    writer.press("Ctrl+Z")
    assert "you" not in writer.text
    assert writer.stored(Profile.words) == ["becuase"]
    writer.press("Ctrl+Z")
    assert writer.stored(Profile.words) == []


@pytest.mark.parametrize(
    ("word", "stored"),
    [("your's", "your's"), ("her’s", "her’s"), ("acountant's", "acountant")],
)
def test_adding_a_possessive_never_adds_a_word_of_the_dictionary(open_text, word, stored):
    writer = open_text(f"The book is {word} now.")
    writer.settle()
    writer.correct(word, "Add to Dictionary")
    assert writer.stored(Profile.words) == [stored]
    assert writer.marked("unknown") == []


def test_autocorrect_leaves_speech_and_abbreviations(writer):
    writer.settle()
    writer.window.services.prefer(autocorrect=True)
    meant = "He was talkin' of Smith et al. and the de facto rule "
    for word in f"{meant}becuase".split():
        writer.type(f"{word} ")
        writer.settle()
    assert writer.text == f"{meant}because "


def test_random_letters_get_no_suggestion_in_the_menu_or_in_review(open_text):
    writer = open_text("I like zzqx a lot.")
    assert reviewing(writer, "zzqx").suggestion_list.count() == 0
    writer.press("Return", "1", "Esc")
    writer.right_click("zzqx")
    assert "No suggestions" in writer.items()
    assert writer.text == "I like zzqx a lot."
