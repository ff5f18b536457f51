"""Underlines and the menu, with the shipped model."""

import threading

import pytest
from PySide6.QtGui import QInputMethodEvent, QTextCursor
from PySide6.QtWidgets import QApplication

from spellgui.service.requests import CheckParagraphs, Open
from spellgui.storage.profile.profile import Profile

MISPLACED = "I got a letter form my friend."


def test_type_right_click_pick_and_the_pair_is_logged(writer):
    writer.type("We did not recieve your letter. ")
    writer.wait_until(lambda: writer.underline("recieve"))
    assert not writer.underline("letter")

    menu = writer.right_click("recieve")
    writer.items()
    writer.click(menu, menu.actionGeometry(menu.actions()[0]).center())

    assert writer.text == "We did not receive your letter. "
    assert not writer.underline("receive")
    [lesson] = writer.stored(Profile.lessons)
    assert (lesson.typed, lesson.intended, lesson.source) == ("recieve", "receive", "accepted")
    assert (lesson.left, lesson.right) == ("We did not ", " your letter. ")


def test_the_menu_has_suggestions_then_ignore_and_add_then_editing(open_text):
    writer = open_text("We did not recieve it.")
    writer.settle()
    writer.right_click("recieve")
    items = writer.items()
    editing = ["Meaning and Other Words", "Undo", "Redo", "Cut", "Copy", "Paste", "Select All"]
    assert items[0] == "receive"
    assert items[-9:] == ["Ignore", "Add to Dictionary", *editing]
    assert len(items) - 9 < 9, "the hopeless tail is dropped"
    assert writer.menu().actions()[0].statusTip(), "a definition"
    writer.press("Esc")
    writer.right_click("did")
    items = writer.items()
    assert [items[0], *items[-6:]] == editing


@pytest.mark.parametrize("key", ["Menu", "Shift+F10", "Ctrl+."])
def test_a_key_opens_the_menu_even_on_the_word_being_typed(writer, key):
    writer.type("It is becuase")
    assert writer.marked() == []
    writer.press(key)
    assert writer.items()[0] == "because"
    writer.choose("because")
    writer.type(" of")
    assert writer.text == "It is because of"
    writer.press("Ctrl+Z")
    assert writer.text == "It is because", "what was typed next is an undo step of its own"


def test_the_word_at_the_caret_is_flagged_once_it_is_left(writer):
    writer.type("A beautifull")
    assert writer.marked() == []
    assert not writer.underline("beautifull")
    writer.press("Left")
    assert writer.marked() == []
    writer.press("Home")
    assert writer.underline("beautifull")
    writer.click_word("beautifull")
    assert writer.marked() == ["beautifull"], "only typing hides a mark"


@pytest.mark.parametrize(
    ("text", "word", "correction"),
    [("Teh cat sat.", "Teh", "The"), ("TEH CAT", "TEH", "THE"), ("In londn.", "londn", "London")],
)
def test_a_correction_keeps_the_casing(open_text, text, word, correction):
    writer = open_text(text)
    writer.settle()
    writer.right_click(word)
    assert writer.items()[0] == correction


def test_a_correction_is_one_undo_step_and_moves_neither_caret_nor_view(open_text):
    text = "A line.\n" * 100 + "We did not recieve it.\n" + "A line.\n" * 100
    writer = open_text(text)
    writer.press("Right", "Right")
    writer.editor.verticalScrollBar().setValue(95)
    writer.settle()
    assert not writer.page.document.isModified()
    assert not writer.page.document.isUndoAvailable()
    writer.correct("recieve", "receive")
    assert writer.editor.textCursor().position() == 2
    assert writer.editor.verticalScrollBar().value() == 95
    writer.press("Ctrl+Z")
    assert writer.text == text
    assert writer.marked() == ["recieve"]


def test_a_caret_inside_the_word_stays_where_it_is(open_text):
    writer = open_text("We did not recieve it.")
    writer.settle()
    writer.click_word("recieve")
    caret = writer.editor.textCursor().position()
    writer.correct("recieve", "receive")
    assert writer.editor.textCursor().position() == caret


def test_underlines_and_replacements_land_right_after_emoji(open_text):
    writer = open_text("😀😀😀😀😀😀 👩‍👩‍👧 We did not recieve 😀 letters.")
    assert writer.marked() == ["recieve"]
    columns = {x for x, _ in writer.underline("recieve")}
    assert min(columns) < 4
    assert max(columns) > writer.rectangle_of("recieve").width() - 8
    assert not writer.underline("did not")
    writer.correct("recieve", "receive")
    assert writer.text == "😀😀😀😀😀😀 👩‍👩‍👧 We did not receive 😀 letters."


def test_marks_move_with_an_edit_before_any_new_answer(open_text, hold):
    writer = open_text("We did not recieve it.")
    writer.settle()
    writer.hold_worker(hold)
    writer.type("Sadly,\nand ")
    underline = writer.underline("recieve")
    hold.set()
    assert underline


def test_an_answer_about_text_that_has_changed_is_dropped(writer, monkeypatch, hold):
    entered, check = threading.Event(), CheckParagraphs.run

    def slow_check(request, job):
        entered.set()
        hold.wait()
        return check(request, job)

    writer.settle()
    monkeypatch.setattr(CheckParagraphs, "run", slow_check)
    counts = []
    writer.page.live.changed.connect(lambda: counts.append(writer.page.live.count))
    writer.type("recieve ")
    writer.wait_until(entered.is_set)
    writer.press("Ctrl+A")
    writer.type("perfect words ")
    hold.set()
    assert writer.marked() == []
    assert set(counts) == {0}


def test_keys_work_while_the_models_load_and_closing_joins_the_thread(start, monkeypatch, hold):
    open_session, threads = Open.run, []

    def slow_open(request, job):
        threads.append(threading.get_ident())
        hold.wait()
        return open_session(request, job)

    monkeypatch.setattr(Open, "run", slow_open)
    writer = start()
    writer.wait_until(lambda: threads)
    writer.type("Not recieved yet ")
    seen = writer.text, writer.window.status.findings.text()
    hold.set()
    assert seen == ("Not recieved yet ", "Loading…")
    assert writer.marked() == ["recieved"]
    assert threads != [threading.get_ident()]
    writer.will_answer("Discard")
    writer.press("Ctrl+Q")
    assert not set(threads) & {thread.ident for thread in threading.enumerate()}


def test_suggestions_for_the_screen_are_there_before_the_click(open_text, hold):
    writer = open_text("We did not recieve it.")
    writer.settle()
    finding = writer.page.finding_near_caret(0)
    writer.wait_until(lambda: writer.window.services.suggestions.known(finding.request))
    writer.hold_worker(hold)
    first = writer.right_click("recieve").actions()[0].text()
    hold.set()
    assert first == "receive"


def test_a_menu_that_had_to_open_empty_fills_itself(open_text, hold):
    writer = open_text("We did not recieve it.")
    writer.settle()
    writer.hold_worker(hold)
    writer.window.services.suggestions.forget()
    first = writer.right_click("recieve").actions()[0].text()
    hold.set()
    assert first.startswith("Looking")
    assert writer.items()[0] == "receive"


def test_text_that_changes_under_an_open_menu_is_not_replaced(open_text):
    writer = open_text("We did not recieve it.")
    writer.settle()
    writer.right_click("recieve")
    writer.items()
    QTextCursor(writer.page.document).insertText("Oh. ")
    writer.choose("receive")
    assert writer.text == "Oh. We did not recieve it."
    assert writer.pairs() == []


def test_ignore_holds_for_the_document_and_add_for_good(open_text, start):
    writer = open_text("Zorblax met Quindlewick’s dog.\nZorblax left.\n")
    writer.settle()
    writer.correct("Zorblax", "Ignore")
    writer.correct("Quindlewick", "Add to Dictionary")
    writer.press("Ctrl+End")
    writer.type("Zorblax and Quindlewick ")
    assert writer.marked("unknown") == []
    writer.press("Ctrl+S", "Ctrl+Q")
    again = start()
    assert again.marked("unknown") == []
    assert again.page.decisions.accepted == {"zorblax"}
    assert again.stored(Profile.words) == ["Quindlewick"]


def test_each_kind_has_a_shape_of_its_own_and_real_words_a_switch(open_text):
    writer = open_text(f"We did not recieve it.\n\n{MISPLACED}\n\nIt is in the the box.")
    assert writer.marked() == ["recieve", "form", "the the"]

    def columns_of(word, kind):
        pixels = writer.underline(word, kind)
        width = max(x for x, _ in pixels)
        return {frozenset(y for x, y in pixels if x == column) for column in range(width)}

    assert len(columns_of("recieve", "unknown")) > 2, "a wave"
    assert frozenset() in columns_of("form", "confused"), "dashes"
    [double] = columns_of("the the", "repeated")
    assert max(double) - min(double) >= len(double), "two lines with a gap"

    writer.choose_in_menus("Alt+S", "Mark Real-Word Errors")
    assert writer.marked() == ["recieve", "the the"]


def test_a_word_repeated_over_a_line_end(open_text):
    writer = open_text("It is in the\nthe box.")
    assert writer.marked("repeated") == ["the\nthe"]
    writer.correct("the", "the")
    assert writer.text == "It is in the\nbox."
    assert writer.pairs() == []


def test_an_input_method_composes_and_commits(open_text):
    writer = open_text(" did not recieve it.")
    writer.settle()
    before = writer.rectangle_of("recieve").left()
    QApplication.sendEvent(writer.editor, QInputMethodEvent("wwwwwwwwww", []))
    assert not writer.page.document.isModified()
    assert writer.rectangle_of("recieve").left() > before
    assert len({x for x, _ in writer.underline("recieve")}) > 30
    commit = QInputMethodEvent()
    commit.setCommitString("私たち")
    QApplication.sendEvent(writer.editor, commit)
    assert writer.text == "私たち did not recieve it."
    assert writer.marked() == ["recieve"]


class TestAutocorrect:
    @pytest.fixture
    def writer(self, start):
        writer = start()
        writer.settle()
        writer.choose_in_menus("Alt+S", "Autocorrect")
        return writer

    def test_is_off_at_first(self, start):
        writer = start()
        writer.type("It is becuase ")
        assert writer.marked() == ["becuase"]

    def test_backspace_takes_it_back_for_good(self, writer):
        writer.type("It is becuase ")
        writer.wait_until(lambda: writer.text == "It is because ")
        writer.press("Backspace")
        assert writer.text == "It is becuase "
        writer.type("and becuase ")
        assert writer.marked("unknown") == ["becuase", "becuase"]
        assert writer.pairs() == []

    def test_escape_takes_it_back_after_more_typing(self, writer):
        writer.type("It is becuase of thiss")
        writer.wait_until(lambda: writer.text == "It is because of thiss")
        writer.press("Backspace", "Esc")
        assert writer.text == "It is becuase of this"

    def test_leaves_names_and_doubtful_words(self, writer):
        writer.type("We met Becuase and a xqzt ")
        writer.settle()
        assert writer.text == "We met Becuase and a xqzt "
