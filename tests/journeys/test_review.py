"""Going through the findings, and searching, by keyboard."""

import pytest
from PySide6.QtWidgets import QPushButton

from spellgui.storage.profile.profile import Profile


def selected(writer):
    return writer.editor.textCursor().selectedText()


def review(writer):
    writer.settle()
    writer.press("F7")
    return writer.window.panels.review


def at(writer, panel, word):
    writer.wait_until(lambda: panel.finding.request.word == word and panel.suggestion_list.count())
    assert selected(writer) == word


def test_every_command_of_the_review_by_keyboard(open_text):
    writer = open_text(
        "All is well. We did not recieve it, but zorblax came.\n\n"
        "Becuase of quindlewick, and becuase of zorblax, we left.\n\n"
        "It was a beautifull day for mirvanna, BECUASE of mirvanna and of quindlewick.\n\n"
        "The skool is shut."
    )
    writer.window.services.prefer(real_words=False)
    panel = review(writer)
    at(writer, panel, "recieve")
    assert panel.sentence.toPlainText() == "We did not recieve it, but zorblax came."
    assert panel.suggestion_list.item(0).text().startswith("1. receive")
    writer.press("Return")
    assert selected(writer) == "zorblax"
    writer.press("Alt+I")
    at(writer, panel, "Becuase")
    writer.press("Alt+L")
    writer.wait_until(lambda: selected(writer) == "quindlewick")
    writer.press("Alt+G")
    assert selected(writer) == "zorblax", "Ignore was for one place only"
    writer.press("Alt+K")
    at(writer, panel, "beautifull")
    writer.type("1")
    assert selected(writer) == "mirvanna"
    writer.press("Alt+A")
    assert selected(writer) == "skool"
    writer.type("school\n")
    writer.wait_until(lambda: panel.heading.text() == "Only what you skipped is still marked.")
    writer.press("Tab", "Tab", "Return")
    assert selected(writer) == "zorblax"
    writer.press("Alt+I")
    writer.settle()
    assert panel.heading.text() == "No marks are left, but some kinds are switched off."
    deeds = "You changed 4 words, ignored 3 and added 1 to your dictionary."
    assert panel.summary.deeds.text() == deeds
    writer.press("Esc")
    assert writer.editor.hasFocus()
    assert not panel.isVisible()
    assert writer.text == (
        "All is well. We did not receive it, but zorblax came.\n\n"
        "Because of quindlewick, and because of zorblax, we left.\n\n"
        "It was a beautiful day for mirvanna, BECAUSE of mirvanna and of quindlewick.\n\n"
        "The school is shut."
    )
    assert [typed for typed, _ in writer.pairs()] == ["recieve", "Becuase", "beautifull", "skool"]
    assert writer.stored(Profile.words) == ["mirvanna"]


def test_it_ends_with_a_summary_and_an_offer_to_listen(open_text, voice):
    writer = open_text("We did not recieve it becuase of zorblax.")
    panel = review(writer)
    for word, key in (("recieve", "Return"), ("becuase", "Return"), ("zorblax", "Alt+I")):
        writer.wait_until(lambda word=word: selected(writer) == word)
        writer.settle()
        writer.press(key)
    writer.wait_until(lambda: panel.heading.text() == "No marks are left.")
    assert panel.summary.deeds.text() == "You changed 2 words and ignored 1."
    assert panel.summary.changes.text() == "recieve  →  receive\nbecuase  →  because"
    assert panel.summary.advice.isVisible()
    assert not selected(writer), "the next key or Listen would go to that word alone"
    writer.press("Ctrl+Z")
    writer.wait_until(lambda: panel.finding)
    writer.press("Alt+K")
    writer.wait_until(lambda: panel.summary.deeds.text() == "You changed 2 words and skipped 1.")
    writer.press("Return")
    assert voice.hear() == "We did not receive it because of zorblax."


@pytest.mark.parametrize("size", [12, 24])
def test_it_is_usable_in_a_small_window(writer, size, voice):
    writer.window.services.prefer(font_size=size)
    writer.window.resize(560, 400)
    writer.type("They made alianses, becuase of it.")
    writer.press("Ctrl+Home")
    panel = review(writer)
    at(writer, panel, "alianses")
    writer.settle()
    rows = panel.suggestion_list
    writer.press("F9")
    voice.hear()
    writer.settle()
    assert writer.window.size().toTuple() == (560, 400)
    assert writer.editor.width() > 180
    assert rows.verticalScrollBar().isVisible()
    assert rows.height() >= rows.sizeHintForRow(0) * 0.75
    for button in filter(QPushButton.isVisible, panel.findChildren(QPushButton)):
        assert button.visibleRegion().boundingRect() == button.rect()
        assert button.width() >= button.sizeHint().width()
    for row in range(rows.count()):  # as they were laid out, and as they are drawn
        assert rows.visualItemRect(rows.item(row)).height() == rows.sizeHintForRow(row)
    writer.click_word("becuase")
    assert panel.finding.request.word == "becuase"
    writer.click(panel.close_button)
    writer.wait_until(writer.window.format_bar.isVisible)


def test_change_all_waits_for_the_check_and_is_one_undo_step(open_text, hold):
    text = "We did not recieve it.\n" * 2_000
    writer = open_text(text)
    panel = review(writer)
    at(writer, panel, "recieve")
    writer.hold_worker(hold)
    writer.window.services.prefer(real_words=False)
    writer.press("Alt+L")
    waiting = writer.text
    hold.set()
    assert waiting == text
    writer.wait_until(lambda: writer.text == text.replace("recieve", "receive"))
    writer.press("Esc", "Ctrl+Z")
    assert writer.text == text


def test_an_open_review_does_not_move_the_caret_of_a_typing_writer(open_text):
    writer = open_text("We did not recieve it.\n\nIt is becuase of you.")
    panel = review(writer)
    writer.click_word("recieve")
    writer.press("Ctrl+Right", "Ctrl+Backspace")
    writer.type("get ")
    writer.settle()
    writer.type("all of ")
    assert writer.text.startswith("We did not get all of it.")
    assert panel.finding.request.word == "becuase"


def test_say_it_speaks_the_chosen_suggestion(open_text, voice):
    writer = open_text("We did not recieve it.")
    at(writer, review(writer), "recieve")
    writer.press("Alt+Y")
    assert voice.hear() == "receive"
    writer.right_click("recieve")
    writer.items()
    writer.press("Down", "Right", "Esc")
    assert voice.hear() == "receive"


def test_keys_the_strip_and_the_count_show_what_is_left(open_text):
    filler = "This is a line.\n" * 200
    writer = open_text(
        f"We did not recieve it.\n{filler}It is becuase of you.\n{filler}A beautifull day."
    )
    writer.settle()
    writer.wait_until(lambda: writer.window.status.findings.text() == "3 to check")
    visited = []
    for key in ("F8", "F8", "F8", "F8", "Shift+F8", "Shift+F8", "Shift+F8"):
        writer.press(key)
        visited.append(selected(writer)[:3])
    assert visited == ["rec", "bec", "bea", "rec", "bea", "bec", "rec"]
    strip = writer.page.overview
    writer.wait_until(lambda: len(strip.ticks) == 3)
    assert [round(2 * y / strip.height()) for y in strip.ticks] == [0, 1, 2]
    writer.click(strip)
    assert selected(writer) == "becuase"
    assert writer.editor.viewport().rect().contains(writer.editor.cursorRect())


def test_find_goes_both_ways_and_round(open_text):
    writer = open_text("😀 cat Cat\nconcatenate it’s cat")
    writer.press("Ctrl+F")
    writer.type("cat")
    bar = writer.window.panels.find_bar
    writer.wait_until(lambda: bar.result.text() == "4 matches")
    assert len(writer.editor.extraSelections()) == 4
    starts = []
    for key in ("Return", "Return", "F3", "Return", "Shift+Return"):
        writer.press(key)
        starts.append(writer.editor.textCursor().selectionStart())
    assert starts == [7, 14, 28, 3, 28]
    writer.press("Alt+M", "Alt+W")
    writer.wait_until(lambda: bar.result.text() == "2 matches")
    writer.press("Ctrl+F")
    writer.type("it's")
    assert selected(writer) == "it’s"
    writer.press("Esc")
    assert writer.editor.hasFocus()
    assert writer.editor.extraSelections() == []


def test_replace_one_and_all(open_text):
    text = "a.c abc\r\n😀 a.c\na.c\r\n"
    writer = open_text(text)
    writer.press("Ctrl+R")
    writer.type("a.c")
    writer.press("Tab")
    writer.type("\\1 a.c\n")
    assert writer.text == "\\1 a.c abc\r\n😀 a.c\na.c\r\n"
    writer.press("Esc", "Ctrl+Z", "Ctrl+R")
    writer.push(writer.window.panels.find_bar, "Replace All")
    assert writer.text == text.replace("a.c", "\\1 a.c")
    writer.press("Esc", "Ctrl+Z")
    assert writer.text == text


def test_the_word_count_follows_typing_and_selection(open_text):
    writer = open_text("one two\nthree ")
    words = writer.window.status.words
    assert words.text() == "3 words"
    writer.press("Ctrl+End")
    writer.type("four")
    writer.wait_until(lambda: words.text() == "4 words")
    writer.press("Shift+Home")
    writer.wait_until(lambda: words.text() == "2 of 4 words")


@pytest.mark.parametrize(
    ("word", "message", "advice"),
    [
        ("Qwenlorb", "Is “Qwenlorb” a name?", "If it is, add it to the dictionary."),
        ("xqzzrtvwk", "Not in the dictionary", "No suggestions."),
    ],
)
def test_a_word_without_suggestions_gets_advice_that_fits(open_text, word, message, advice):
    writer = open_text(f"We met Dr {word} and my freind whent to the shopp becuase it was opin.")
    writer.settle()
    writer.press("F8", "F2")
    writer.settle()
    card = writer.window.panels.card
    assert (card.title.text(), card.note.text()[: len(advice)]) == (message, advice)
    assert advice in card.accessibleDescription()
    writer.press("Esc")
    panel = review(writer)
    writer.settle()
    assert (panel.heading.text(), panel.note.text()[: len(advice)]) == (message, advice)
    writer.press("Shift+F2")
    writer.wait_until(lambda: panel.whole.rows.count())
    assert panel.whole.why.text() == message
    writer.press("Shift+F2", "Alt+K")
    at(writer, panel, "freind")
    assert not panel.note.isVisible()


def test_the_rule_stays_on_show_when_a_lesson_arrives(open_text):
    writer = open_text("We went swiming on monday.")
    panel = review(writer)
    at(writer, panel, "swiming")
    writer.press("Return")
    at(writer, panel, "monday")
    writer.settle()
    writer.window.services.suggestions.forget()
    writer.page.live.changed.emit()
    assert panel.heading.text() == "Days and months take a capital"
