"""Correcting a sentence at a time, in Review and on its card."""

import pytest

from spellgui.documents.reading import read_document

FIRST = "My freind did not recieve it, becuase we left."
SECOND = "It was a beautifull day."
TEXT = f"All is well. {FIRST} {SECOND}"
RIGHT = "My friend did not receive it, because we left."
PAIRS = [("freind", "friend"), ("recieve", "receive"), ("becuase", "because")]


def review(writer):
    writer.settle()
    writer.press("F7", "Shift+F2")
    return writer.window.panels.review


def card(writer):
    writer.settle()
    writer.press("Shift+F2")
    return writer.window.panels.sentence_card


def shows(writer, host, sentence):
    writer.wait_until(lambda: host.whole.view.toPlainText() == sentence)


def highlighted(view):
    block = view.document().firstBlock()
    looks = (r for r in block.textFormats() if r.format.background().style().value)
    return [block.text()[look.start : look.start + look.length] for look in looks]


def read_through(writer):
    live = writer.page.live
    writer.settle()
    writer.wait_until(lambda: writer.window.services.client.reads_sentences)
    writer.wait_until(lambda: not (live.is_reading or live.is_waiting or live._typing.isActive()))
    return writer.marked()


@pytest.fixture
def with_model(sentence_model, monkeypatch):
    monkeypatch.setenv("SPELLGUI_SENTENCE_MODEL", str(sentence_model))


def test_one_key_takes_a_sentence_and_one_undo_takes_back_its_changes_and_lessons(open_text):
    writer = open_text(TEXT)
    panel = review(writer)
    shows(writer, panel, RIGHT)
    assert highlighted(panel.whole.view) == ["friend", "receive", "because"]
    assert writer.text == TEXT
    writer.press("Return")
    assert writer.text == f"All is well. {RIGHT} {SECOND}"
    assert writer.pairs() == PAIRS
    shows(writer, panel, "It was a beautiful day.")
    writer.press("Ctrl+Z")
    assert writer.text == TEXT
    assert writer.pairs() == []
    shows(writer, panel, RIGHT)
    writer.press("Return")
    shows(writer, panel, "It was a beautiful day.")
    writer.press("Return")
    writer.wait_until(lambda: panel.heading.text() == "No marks are left.")
    assert panel.summary.deeds.text() == "You changed 4 words."
    writer.press("Esc", "Ctrl+Z", "F7")
    shows(writer, panel, "It was a beautiful day.")


def test_what_is_left_out_keeps_its_mark_and_comes_back_word_by_word(open_text, voice):
    writer = open_text(TEXT)
    panel = review(writer)
    shows(writer, panel, RIGHT)
    writer.press("Down", "Space")
    writer.type("131x")
    left_out = "My friend did not recieve it, becuase we left."
    shows(writer, panel, left_out)
    assert highlighted(panel.whole.view) == ["friend"]
    writer.press("Alt+Y")
    assert voice.hear() == left_out
    writer.press("Return")
    shows(writer, panel, "It was a beautiful day.")
    writer.press("Alt+K")
    assert writer.text == f"All is well. {left_out} {SECOND}"
    assert writer.marked() == ["recieve", "becuase", "beautifull"]
    assert writer.pairs() == PAIRS[:1]
    assert panel.summary.deeds.text() == "You changed 1 word and skipped 3."
    writer.push(panel, "Go Back to the Skipped")
    assert panel.replacement.hasFocus()


def test_word_by_word_begins_at_the_chosen_change(open_text):
    writer = open_text(TEXT)
    panel = review(writer)
    shows(writer, panel, RIGHT)
    writer.press("Down", "Shift+F2")
    writer.type("get\n")
    assert writer.text == TEXT.replace("recieve", "get")


def test_a_name_and_a_word_without_a_credible_suggestion_are_left_alone(open_text):
    writer = open_text("We met Kaelith and my freind at the xqzzrtv.")
    panel = review(writer)
    shows(writer, panel, "We met Kaelith and my friend at the xqzzrtv.")
    writer.press("Return")
    assert writer.text == "We met Kaelith and my friend at the xqzzrtv."
    assert writer.marked("unknown")[-1] == "xqzzrtv"


def test_the_reason_is_in_the_writers_font(open_text):
    writer = open_text(FIRST)
    writer.window.services.prefer(font_family="OpenDyslexic")
    assert card(writer).whole.why.font().family() == "OpenDyslexic"


def test_a_guess_waits_for_a_tick(open_text):
    writer = open_text("My freind saw a blerk there.")
    opened = card(writer)
    shows(writer, opened, "My friend saw a blerk there.")
    writer.type("2\n")
    assert [typed for typed, _ in writer.pairs()] == ["freind", "blerk"]


def test_by_mouse_from_a_words_card(open_text):
    writer = open_text(TEXT)
    writer.settle()
    writer.click_word("beautifull")
    assert not writer.window.panels.card.sentence.isVisible(), "it is the only mark there"
    writer.press("Esc")
    writer.click_word("recieve")
    writer.push(writer.window.panels.card, "Correct the Whole Sentence")
    opened = writer.window.panels.sentence_card
    shows(writer, opened, RIGHT)
    view, rows = opened.whole.view, opened.whole.rows
    inside = view.document().find("frie")
    inside.clearSelection()
    writer.click(view.viewport(), view.cursorRect(inside).center())
    writer.click(rows.viewport(), rows.visualItemRect(rows.item(2)).center())
    writer.push(opened, "Change Sentence")
    assert writer.text == TEXT.replace("recieve", "receive")
    assert writer.editor.hasFocus()
    assert not opened.isVisible()


def test_the_card_is_for_the_sentence_at_the_caret(open_text):
    writer = open_text(TEXT)
    assert card(writer) is None
    assert writer.window.statusBar().currentMessage() == "Nothing is marked in this sentence."
    writer.press("Ctrl+End")
    shows(writer, card(writer), "It was a beautiful day.")
    writer.press("Esc")
    writer.type("!")
    assert writer.text == f"{TEXT}!"


def test_markup_and_line_ends_stay_and_are_not_said(open_text, voice):
    text = "# Trip\r\n\r\n- My **freind** did not\r\n  recieve `teh` box.\r\n- A beautifull day\r\n"
    writer = open_text(text, "notes.md")
    panel = review(writer)
    writer.wait_until(lambda: highlighted(panel.whole.view) == ["friend", "receive"])
    writer.press("Alt+Y")
    assert voice.hear() == "My friend did not receive box."
    writer.press("Return")
    assert writer.text == text.replace("freind", "friend").replace("recieve", "receive")


def test_a_formatted_sentence_keeps_its_looks(start, essay):
    writer = start(essay)
    writer.press("Ctrl+End")
    writer.type("\nMy ")
    writer.press("Ctrl+B")
    writer.type("freind")
    writer.press("Ctrl+B")
    writer.type(" did not recieve it, becuase we left.")
    before = writer.page.document.contents()
    shows(writer, card(writer), RIGHT)
    writer.press("Return", "Ctrl+S")
    saved = read_document(essay.read_bytes(), essay.name).body.paragraphs
    mended = next(paragraph for paragraph in saved if paragraph.text == RIGHT)
    assert "".join(piece.text for piece in mended.pieces if piece.look.bold) == "friend"
    assert writer.pairs() == PAIRS
    writer.press("Ctrl+Z")
    assert writer.page.document.contents() == before
    assert writer.pairs() == []


def test_review_shows_all_of_a_long_sentence(open_text):
    sentence = "We walked " + "and we walked " * 8 + "to see my freind, Mr. Smith, in 1999."
    writer = open_text(f"All is well. {sentence} The end.")
    writer.window.resize(1100, 900)
    writer.settle()
    writer.press("F7")
    view = writer.window.panels.review.sentence
    assert view.toPlainText() == sentence
    writer.wait_until(lambda: view.verticalScrollBar().maximum() == 0)


def test_without_the_model_the_end_of_review_says_so_and_offers_it(open_text):
    writer = open_text("He shot them both they died quickly.")
    writer.settle()
    writer.press("F7")
    summary = writer.window.panels.review.summary
    assert summary.unread.isVisible()
    assert "sentences were not checked" in summary.spoken
    writer.push(summary, "Get the Sentence Model…")
    assert writer.window.panels.download.start.hasFocus()


def test_with_the_model_stops_are_added_once_and_learned(open_text, with_model):
    writer = open_text("we whent to the zoo it was realy good. Then we all went home for tea")
    read_through(writer)
    panel = review(writer)
    shows(writer, panel, "We went to the zoo. It was really good.")
    writer.press("Return")
    shows(writer, panel, "Then we all went home for tea.")
    writer.press("Return")
    assert panel.finding is None, "the mark has gone before the sentence is read again"
    assert writer.text == "We went to the zoo. It was really good. Then we all went home for tea."
    assert {("zoo it", "zoo. It"), ("tea", "tea.")} <= set(writer.pairs())
    assert not panel.summary.unread.isVisible()


def test_an_open_review_waits_for_the_end_of_the_sentence_being_typed(writer, with_model):
    writer.window.services.client.look_for_sentence_model()
    panel = review(writer)
    writer.click(writer.editor.viewport())
    writer.type("He shot them both they died quickly ")
    assert read_through(writer) == []
    assert writer.page.document.paragraphs.mark_count
    assert panel.finding is None
    writer.press("Backspace")
    writer.type(". ")
    assert read_through(writer) == ["both they"]
    shows(writer, panel, "He shot them both. They died quickly.")


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        pytest.param(
            "On the last day of the holidays my freind and I whent with my dad to the zoo\n"
            "it was realy good and we saw all of the animals that live in the big house.\n",
            "to the zoo.\n",
            id="zoo",
        ),
        pytest.param(
            "we whent to the zoo it was realy good and then at the end of the day we all went\n"
            "home he was sad becuase the lion was asleap and so he did not see it in its cage\n"
            "we had tea and then we went to bed becuase we was all very tierd after the trip.",
            "in its cage.\n",
            id="cage",
        ),
    ],
)
def test_a_stop_is_added_at_a_line_end(open_text, with_model, text, mended):
    writer = open_text(text, "trip.md")
    read_through(writer)
    writer.wait_until(card(writer).whole.rows.count)
    writer.press("Return")
    assert writer.text.count("\n") == 2
    assert mended in writer.text


def test_the_card_goes_with_its_tab_and_with_an_edit(open_text):
    writer = open_text(FIRST)
    writer.type("So ")
    opened = card(writer)
    writer.press("Ctrl+Z")
    assert not opened.isVisible()
    shows(writer, card(writer), RIGHT)
    writer.press("Ctrl+W")
    assert not opened.isVisible()
