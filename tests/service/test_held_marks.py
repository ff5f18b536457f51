"""Marks hold still while a text is corrected."""

from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellgui import Speller
from spellgui.service.changes import Learn
from spellgui.service.decisions import DocumentDecisions
from spellgui.service.document import OpenDocument
from spellgui.service.held_marks import rows_for, with_held
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.service.marks import Mark

SENTENCES = [
    "The goverment was very angrey about it.",
    "They tried to keep the piece in the town.",
    "It was quiet a long way to the boarder.",
    "Their were meny solders on the road.",
    "The peple were not aloud to vote.",
    "Nobody new what to do next.",
    "It was danjrus for evrybody.",
    "The army was bigger then before.",
    "He walk to the palace and waited.",
    "The committee approved the revised budget.",
]
ESSAY = "The peple were very angrey and it was danjrus. It was a long way to the boarder."


def marks_of(document):
    """Each with the number of its sentence, and its place in that."""
    text = document.text
    return {
        (text.count(".", 0, start), start - text.rfind(".", 0, start), word)
        for start, word, _ in document.found()
    }


def correct(document, number, *, learns=True):
    paragraphs = document.paragraphs
    marks = [(n, mark) for n in document.everything for mark in paragraphs.marks(n)]
    paragraph, mark = marks[number % len(marks)]
    request = paragraphs.finding(paragraph, mark).request
    meant = document.caller.ask(request)[0].text
    start = paragraphs.starts(document.everything)[paragraph] + mark.start
    edit = document.edit(start, mark.end - mark.start, meant)
    document.checker.hold_marks(edit, reads_sentences=False)
    if learns:
        document.caller.ask(Learn(request.word, meant, request.left, request.right))
    document.checker.follow_lessons(document.everything)
    return document.finish().text.count(".", 0, start)


@settings(max_examples=20, deadline=None)
@given(
    st.lists(st.sampled_from(SENTENCES), min_size=3, unique=True),
    st.sampled_from([" ", "\n", "\n\n"]),
    st.lists(st.integers(0, 20), min_size=8, max_size=8),
    st.booleans(),
)
def test_correcting_one_finding_removes_no_mark_in_another_sentence(
    checking, sentences, gap, choices, learns
):
    with closing(Service(pytest.fail)) as service:
        document = checking.func(Caller(service, Setup()), gap.join(sentences)).finish()
        for choice in choices:
            if before := marks_of(document):
                sentence = correct(document, choice, learns=learns)
                assert {each for each in before if each[0] != sentence} <= marks_of(document)


def opened(checking, text, folder):
    document = checking(text)
    decisions = DocumentDecisions(lambda: folder, pytest.fail)
    decisions.follow(folder / "essay.txt")
    document.checker = OpenDocument(document.paragraphs, decisions)
    return document.finish()


def test_a_mark_outlasts_a_restart_but_not_a_change_to_its_sentence(checking, tmp_path):
    document = opened(checking, ESSAY, tmp_path)
    for _ in range(3):
        correct(document, 0, learns=False)
    assert checking(document.text).finish().words() == []
    again = opened(checking, document.text, tmp_path)
    assert again.words() == ["boarder"]
    again.edit(again.text.index("long"), len("long"), "short")
    assert again.finish().words() == []


def test_a_damaged_row_is_passed_over(checking):
    reason = checking(ESSAY).finish().paragraphs.marks(0)[-1].reason
    (row,) = rows_for("So it is.", [Mark(0, 2, reason)], -1)
    assert with_held([], "Yes. So it is.", (row,)) == [Mark(5, 7, reason)]
    assert with_held([], "Yes. So it is.", (row[:-3],)) == []


def test_a_chosen_correction_is_not_marked_in_its_place():
    speller, left, right = Speller(), "The peple were angrey. Every ", " has an army."
    text = f"{left}governments{right}"
    assert "governments" in [each.word for each in speller.check(text)]
    speller.learn("goverments", "governments", left, right)
    assert "governments" not in [each.word for each in speller.check(text)]
    elsewhere = "The peple were angrey. It was a governments that had an army."
    assert "governments" in [each.word for each in speller.check(elsewhere)]
