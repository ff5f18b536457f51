"""Every reason in the table is explained, has a switch, and teaches only if it should."""

from dataclasses import replace

import pytest

from spellgui.engine.reasons import REASONS
from spellgui.service.session import Session

ERRORS = [name for name, reason in REASONS.items() if reason.is_error]
TEXT = "We did not receeve it becuase my freind was at skool."


@pytest.fixture
def marked_as(monkeypatch, open_text):
    """Opens a text whose misspellings are all given this reason."""
    check = Session.check

    def marked_as(name):
        def relabel(*arguments, **options):
            return [replace(found, reason=name) for found in check(*arguments, **options)]

        monkeypatch.setattr(Session, "check", relabel)
        writer = open_text(TEXT)
        writer.settle()
        return writer

    return marked_as


def reviewing(writer, word):
    writer.settle()
    panel = writer.window.panels.review
    writer.wait_until(lambda: panel.finding.request.word == word and panel.suggestion_list.count())
    return panel


@pytest.mark.parametrize("name", ERRORS)
def test_a_reason_is_explained_and_teaches_as_the_table_says(marked_as, name):
    writer, reason = marked_as(name), REASONS[name]
    assert reason.explanation in [row.text() for row in writer.right_click("receeve").actions()]
    writer.choose("receive")
    writer.press("F7")
    assert reviewing(writer, "becuase").heading.text() == reason.explanation
    writer.press("Return")
    reviewing(writer, "freind")
    writer.press("Alt+L")
    reviewing(writer, "skool")
    writer.type("school\n")
    assert writer.text == "We did not receive it because my friend was at school."
    assert len(writer.pairs()) == (4 if reason.is_logged else 0)


def test_each_switch_takes_its_own_marks_away_and_is_kept(marked_as, start):
    writer = marked_as(ERRORS[0])
    writer.press("Ctrl+,")
    dialog = writer.window.panels.preferences
    dialog.pages.setCurrentWidget(dialog.reasons)
    boxes = dialog.reasons.boxes
    assert {box.text() for box in boxes.values()} == {r.explanation for r in REASONS.values()}
    for name in reversed(REASONS):
        if name != ERRORS[0]:
            boxes[name].click()
    assert len(writer.marked()) == 4
    boxes[ERRORS[0]].click()
    assert writer.marked() == []
    assert start().window.services.preferences.unmarked_reasons == set(REASONS)


def test_change_all_leaves_a_real_word_where_another_correction_is_likelier(open_text):
    text = "They went to there house.\n\nI think there going to win.\n\nThey lost there keys."
    writer = open_text(text)
    assert writer.marked() == ["there"] * 3
    writer.press("F7")
    reviewing(writer, "there")
    writer.press("Alt+L")
    writer.wait_until(lambda: writer.text != text)
    assert writer.text == text.replace("there h", "their h").replace("there k", "their k")
