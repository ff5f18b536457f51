import pytest
from PySide6.QtCore import Qt

from spellgui.ui.prediction import OfferList


def shown(writer):
    offers = writer.editor.findChild(OfferList)
    return offers.words if offers and offers.isVisible() else []


def row_of(writer, word):
    writer.wait_until(lambda: word in shown(writer))
    return shown(writer).index(word)


def take(writer, word):
    writer.press(f"Ctrl+{row_of(writer, word) + 1}")


def is_silent(writer):
    """Asks without the usual pause, and waits for the answer."""
    writer.window.commands.predicting.completion.ask()
    writer.settle()
    return shown(writer) == []


@pytest.fixture
def writer(start):
    writer = start()
    writer.press("F4")
    return writer


def test_one_key_switches_it_on_and_off_and_that_is_kept(start):
    writer = start()
    writer.type("Thank you very m")
    writer.settle()
    assert shown(writer) == []
    writer.press("F4")
    assert row_of(writer, "much") == 0
    assert "Ctrl+1" in writer.window.status.currentMessage()
    writer.press("F4", "Ctrl+1")
    assert (shown(writer), writer.text) == ([], "Thank you very m")
    writer.press("F4")
    later = start()
    later.type("nolij")
    row_of(later, "knowledge")


def test_a_word_is_taken_by_a_key_in_one_undo_step(writer):
    writer.type("😀 I like fizi")
    take(writer, "physical")
    assert writer.text == "😀 I like physical "
    writer.press("Ctrl+Z")
    assert writer.text == "😀 I like fizi"


def test_the_next_word_is_offered_and_a_stop_takes_the_place_of_the_space(writer):
    writer.type("Thank you ve")
    take(writer, "very")
    take(writer, "much")
    writer.type(". Good lu")
    take(writer, "luck")
    writer.type(" to you")
    assert writer.text == "Thank you very much. Good luck to you"


def test_a_word_that_is_taken_keeps_the_formatting(writer):
    writer.type("Good ")
    writer.press("Ctrl+B")
    writer.type("luk")
    take(writer, "luck")
    writer.type("!")
    assert writer.page.document.paragraphs.texts == ["Good luck!"]
    assert writer.page.document.find("luck").charFormat().font().bold()


def test_another_language_has_its_own_words(writer, toy_languages):
    writer.choose_in_menus("Alt+S", "Language", "qa_DE")
    client = writer.window.services.client
    writer.wait_until(lambda: client.is_ready and client.can_suggest)
    writer.type("Das Fahr")
    take(writer, "Fahrrad")
    assert writer.text == "Das Fahrrad "


def test_a_click_takes_a_word_and_a_right_click_says_it(writer, voice):
    writer.type("a cup of cof")
    row = row_of(writer, "coffee")
    offers = writer.editor.findChild(OfferList)
    line = writer.rectangle_of("a cup of cof").translated(writer.editor.viewport().pos())
    assert not offers.geometry().intersects(line)
    assert "coffee" in offers.accessibleDescription()
    writer.click(offers, offers.row_area(row).center(), Qt.MouseButton.RightButton)
    assert voice.hear() == "coffee"
    writer.click(offers, offers.row_area(row).center())
    writer.type("please")
    assert writer.text == "a cup of coffee please"


@pytest.mark.parametrize("key", ["Tab", "Return", "Space", "1", "Up", "Left", "Backspace"])
def test_no_key_of_the_text_is_taken(writer, key):
    results = []
    for is_on in True, False:
        writer.type("one\nthe be")
        if is_on:
            row_of(writer, "best")
        writer.press(key)
        results.append((writer.text, writer.editor.textCursor().position()))
        writer.press("F4", "Ctrl+A", "Delete")
    assert results[0] == results[1]


@pytest.mark.parametrize("key", ["Esc", "Home", "Ctrl+N"])
def test_the_list_goes_when_the_writer_turns_away(writer, key):
    writer.type("the be")
    row_of(writer, "best")
    page = writer.page
    writer.press(key, "Ctrl+1")
    assert not page.editor.findChild(OfferList).isVisible()
    assert page.document.file_text() == "the be"


def test_an_offer_for_the_last_word_is_not_put_in_for_the_next(writer, hold):
    writer.type("the be")
    row_of(writer, "best")
    writer.hold_worker(hold)
    writer.type(" ")
    writer.press("Ctrl+1")
    assert writer.text == "the be "


@pytest.mark.parametrize("text", ["Run `mak", "```\nthe be", "see www.exam", "the 21s", "Done."])
def test_nothing_is_offered_in_code_an_address_or_a_number(open_text, text):
    writer = open_text(text + "`" * (text.count("`") == 1), "a.md")
    writer.press("F4", "Ctrl+End", *["Left"] * (text.count("`") == 1))
    writer.settle()
    assert is_silent(writer)
    writer.press("Ctrl+A")
    writer.type("the be")
    row_of(writer, "best")
