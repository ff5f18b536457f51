"""The card that opens beside a word."""

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest

from spellgui.storage.profile.profile import Profile
from spellgui.ui.appearance import theme

TEXT = "They made alianses with zorblax, becuase the sea was to cold for a swim.\nWe ate a pear."


@pytest.fixture
def writer(open_text):
    writer = open_text(TEXT)
    writer.settle()
    return writer


def is_open(writer):
    card = writer.window.panels.card
    return card is not None and card.isVisible()


def card_of(writer):
    writer.wait_until(lambda: is_open(writer))
    writer.settle()
    return writer.window.panels.card


def words(card):
    return [item.text for item in card.suggestion_list.menu_items]


def click_row(writer, card, row):
    rows = card.suggestion_list
    writer.click(rows.viewport(), rows.visualItemRect(rows.item(row)).center())


def test_a_tab_in_the_background_does_not_close_it(writer):
    behind = writer.page
    writer.press("Ctrl+N")
    writer.type("My freind came. ")
    writer.settle()
    writer.click_word("freind")
    card_of(writer)
    behind.editor.insertPlainText("Reloaded. ")
    assert is_open(writer)


def test_a_click_shows_a_few_suggestions_and_another_takes_one(writer):
    writer.click_word("alianses")
    card = card_of(writer)
    assert card.title.text() == "Not in the dictionary"
    few = words(card)
    assert few[0] == "alliances"
    assert len(few) <= 3
    writer.push(card, "More")
    assert len(words(card)) > len(few)
    assert words(card)[: len(few)] == few
    card.suggestion_list.scrollToTop()
    click_row(writer, card, 0)
    assert writer.text == TEXT.replace("alianses", "alliances")
    assert not is_open(writer)
    assert writer.editor.hasFocus()
    assert writer.pairs() == [("alianses", "alliances")]
    writer.press("Ctrl+Z")
    assert writer.text == TEXT


def test_listening_changes_nothing(writer, voice):
    writer.click_word("alianses")
    card = card_of(writer)
    rows = card.suggestion_list
    writer.click(rows.viewport(), rows.speaker_of(0).center())
    assert voice.hear().startswith(f"alliances; {rows.menu_items[0].definition}")
    writer.push(card, "Listen")
    assert voice.hear().startswith("Not in the dictionary; alliances;")
    assert writer.text == TEXT
    assert is_open(writer)


def test_ignore_and_add(writer):
    writer.click_word("zorblax")
    writer.push(card_of(writer), "Add to Dictionary")
    writer.settle()
    writer.click_word("to")
    card = card_of(writer)
    assert card.note.text().startswith("You wrote “to” — ")
    assert not card.add.isVisible()
    writer.push(card, "Ignore")
    assert writer.marked() == ["alianses", "becuase"]
    assert writer.stored(Profile.words) == ["zorblax"]


def test_after_a_click_the_keys_are_still_the_texts(writer):
    writer.click(writer.editor.viewport(), writer.rectangle_of("uase").topLeft() + QPoint(0, 8))
    card_of(writer)
    writer.type("1")
    assert "bec1uase" in writer.text
    assert not is_open(writer)
    writer.click_word("alianses")
    card_of(writer)
    writer.press("Esc")
    assert not is_open(writer)
    writer.click_word("alianses")
    card_of(writer)
    writer.press("Tab", "Return")
    assert "alliances" in writer.text


def test_only_a_plain_click_on_a_marked_word_opens_it(open_text):
    writer = open_text("It is late becuase\nof you.")
    writer.settle()
    view, word = writer.editor.viewport(), writer.rectangle_of("becuase")
    writer.click_word("late")
    writer.click(view, QPoint(word.right() + 60, word.center().y()))
    assert not is_open(writer)
    window = writer.window.windowHandle()
    QTest.mouseDClick(
        window, Qt.LeftButton, Qt.NoModifier, view.mapTo(writer.window, word.center())
    )
    assert writer.editor.textCursor().selectedText() == "becuase"
    assert not is_open(writer)


@pytest.mark.parametrize("size", [12, 24])
def test_it_stays_in_a_small_window_and_off_its_line(open_text, size):
    writer = open_text("They made alianses.\n" * 12)
    writer.window.services.prefer(font_size=size)
    writer.window.resize(560, 400)
    writer.settle()
    view, cursor, lines = writer.editor.viewport(), None, 0
    for block in writer.editor.visible_paragraphs():
        cursor = writer.page.document.cursor_over(block, 14, 14)
        if not view.rect().contains(caret := writer.editor.cursorRect(cursor)):
            continue
        writer.click(view, caret.center())
        card, lines = card_of(writer), lines + 1
        line = QRect(0, view.mapTo(writer.window, caret.topLeft()).y(), 560, caret.height())
        for _ in ("few", "all"):
            assert writer.window.rect().contains(card.geometry())
            assert not card.geometry().intersects(line)
            assert card.suggestion_list.word_font.pointSize() == size
            assert card.suggestion_list.height() > caret.height()
            assert card.rect().contains(card.listen.geometry())
            card.more.click()
        writer.press("Esc")
    assert lines >= 3


def test_by_keyboard_alone(writer, voice):
    writer.press("F8", "F2")
    card = card_of(writer)
    few = len(words(card))
    writer.press("Right")
    assert voice.hear().startswith("alliances;")
    writer.press(*["Down"] * few)
    assert card.suggestion_list.currentRow() == few
    writer.type("1")
    writer.press("F8", "F2")
    card_of(writer)
    writer.press("Shift+Tab", "Shift+Tab", "Shift+Tab", "Return")
    assert writer.stored(Profile.words) == ["zorblax"]
    writer.press("F8", "F2")
    card_of(writer)
    writer.type("since")
    assert writer.text == TEXT.replace("alianses", "alliances").replace("becuase", "since")


def test_any_word_shows_its_meaning_and_its_sound_alikes(writer):
    writer.right_click("pear")
    writer.choose("Meaning and Other Words")
    card = card_of(writer)
    assert card.title.text() == "pear"
    assert "fruit" in card.note.text()
    assert not card.ignore.isVisible()
    click_row(writer, card, words(card).index("pair"))
    assert writer.text.endswith("a pair.")
    writer.press("Ctrl+End", "Return", "F2")
    assert not is_open(writer)
    assert writer.window.status.currentMessage() == "Put the caret in a word first."


@pytest.mark.parametrize(
    ("text", "word", "other", "result"),
    [
        ("He began to cry.", "began", "started", "He started to cry."),
        ("It is a hard job.", "hard", "difficult", "It is a difficult job."),
        ("An old tree fell.", "old", "ancient", "An ancient tree fell."),
        ("😀 It was a bad day.", "bad", "an awful", "😀 It was an awful day."),
        ("It was an awful day.", "awful", "a terrible", "It was a terrible day."),
    ],
)
def test_another_word_is_one_step_and_no_lesson(open_text, text, word, other, result):
    writer = open_text(text)
    writer.settle()
    writer.right_click(word)
    writer.choose("Meaning and Other Words")
    card = card_of(writer)
    assert "Other words for it" in card.suggestion_list.captions.values()
    if card.more.isVisible():
        writer.click(card.more)
    row = words(card).index(other)
    card.suggestion_list.scrollToItem(card.suggestion_list.item(row))
    click_row(writer, card, row)
    assert writer.text == result
    assert writer.stored(Profile.lessons) == []
    writer.press("Ctrl+Z")
    assert writer.text == text


def test_enter_does_not_change_a_word_that_is_only_looked_up(writer, voice):
    writer.press("Ctrl+End", "Left", "F2")
    card = card_of(writer)
    writer.press("Return")
    assert voice.hear().startswith("pear; ")
    assert writer.text == TEXT
    first = words(card)[0]
    writer.press("Up", "Return")
    assert writer.text == TEXT.replace("pear", first)


def test_it_fills_when_a_busy_worker_answers(writer, hold):
    services = writer.window.services
    writer.hold_worker(hold)
    services.suggestions.forget()
    writer.click_word("becuase")
    waiting = writer.window.panels.card.note.text()
    hold.set()
    assert waiting == "Looking for suggestions…"
    assert words(card_of(writer))[0] == "because"


def test_it_goes_with_its_tab(writer):
    writer.press("F8", "F2")
    card_of(writer)
    writer.press("Ctrl+W")
    assert not is_open(writer)
    writer.type("new")
    assert writer.text == "new"


def test_a_right_click_on_any_word_offers_its_look_alikes(open_text):
    writer = open_text("A pear it is, and the form is new.")
    assert writer.marked() == []
    menu = writer.right_click("form")
    assert "farm" in writer.items()
    assert menu.activeAction() is None, "Enter must not change a word that may be right"
    writer.press("Esc", "Ctrl+End", "Ctrl+Left", "Ctrl+Left", "Ctrl+Left", "Ctrl+Left", "F2")
    card = card_of(writer)
    if card.more.isVisible():
        writer.push(card, "More")
    assert "farm" in words(card)
    writer.press("Esc")
    writer.correct("pear", "pair")
    assert writer.pairs() == [("pear", "pair")]


def test_it_hides_the_text_behind_it_also_in_high_contrast(open_text, monkeypatch):
    monkeypatch.setattr(theme, "_wants_high_contrast", lambda: True)
    writer = open_text(TEXT)
    writer.settle()
    writer.click_word("alianses")
    card = card_of(writer)
    assert writer.window.styleSheet() == ""
    inside = card.geometry().topLeft() + QPoint(3, 3)
    assert writer.window.grab().toImage().pixelColor(inside) == card.palette().window().color()


@pytest.mark.parametrize(("text", "only"), [("So i went.", "I"), ("It is late. be good.", "Be")])
def test_sound_alikes_are_no_answer_where_the_spelling_is_right(open_text, text, only):
    writer = open_text(text)
    writer.settle()
    writer.press("F8", "F2", "Down")
    assert words(card_of(writer)) == [only]
