"""The editor finds what the library finds."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellgui.engine.detect.check import FURTHEST
from spellgui.engine.reasons import REASONS
from spellgui.service import text_copy
from spellgui.service.document import REACH
from spellgui.service.jobs import Job
from spellgui.service.marks import Pass
from spellgui.text import line_ends
from spellgui.text.context import CONTEXT_LENGTH
from spellgui.text.masks import MARKUPS

PROSE = [
    *["We sat in a house and looked at the rain."] * 6,
    *["The committee approved the revised budget after a long debate."] * 3,
    *["I went their yesterday.", "It is more powerful then the old one.", "Their is a cat."],
    *["She has a peace of cake.", "We came be fore noon.", "then i saw a apple ,and left.We ran"],
    *["We saw a mistaek 😀 today.", "Then the", "the dog ran.", "It weighs 5", "kg at a.txt now."],
    *["Kaelith nodded.", "So did Kaelith’s horse.", "We met Kealith there."],
    *["It could&rsquo;nt be, so it didn&rsquo;t go."],
]
# What opens or closes something in one markup or another. The checker knows none of it.
SYNTAX = [
    *["```", "~~~", "---", "`", "    ", "- ", "> ", "[a](b", ")", "$", "$$", "%", "{", "}"],
    *["\\begin{verbatim}", "\\end{verbatim}", "\\cite{", "<!--", "-->", "<pre>", "</pre>", "<p>"],
    *['<a href="', '">', "::", ".. code::", "----", "#+begin_src", "#+end_src", "/*", "*/"],
]
SEPARATORS = [[" "], [" "] * 30 + ["\n"], ["\n"], [" ", " ", "\n", "\n\n"], ["\n\n", "\n    "]]


def some_text(chance, pieces):
    separators, share = chance.choice(SEPARATORS), chance.choice([0, 0.02, 0.2])
    return "".join(
        chance.choice(SYNTAX if chance.random() < share else PROSE) + chance.choice(separators)
        for _ in range(pieces)
    )


def edit_at_random(document, chance):
    length = len(document.text)
    start = chance.randint(0, length)
    removed = min(chance.choice([0, 0, 1, 3, 40, 3_000]), length - start)
    typed = chance.choice(["", "x", " ", "\n", "\n\n", f"\n{chance.choice(SYNTAX)}\n"])
    document.edit(start, removed, chance.choice([typed, some_text(chance, chance.choice([1, 60]))]))


@pytest.mark.parametrize("markup", MARKUPS)
@settings(max_examples=5)
@given(seed=st.integers(0, 2**32))
def test_a_long_document_has_the_librarys_findings_after_any_edits(
    checking, monkeypatch, markup, seed
):
    chance = Random(seed)
    monkeypatch.setattr(text_copy, "LONG_TEXT", chance.choice([0, 10**6]))
    monkeypatch.setattr(line_ends, "LONGEST_LINE", 1_000)
    monkeypatch.setattr(line_ends, "_FOLDED_LENGTH", 400)
    document = checking("".join(some_text(chance, 200) for _ in range(3)), markup).finish()
    assert document.found() == document.found_by_library()
    for _ in range(3):
        for _ in range(chance.randint(1, 4)):
            edit_at_random(document, chance)
            among = document.everything[chance.choice(document.everything) :]
            under_way = [document.send_batch(among), document.send_masks(), document.send_counts()]
            if chance.random() < 0.5:
                edit_at_random(document, chance)
            for deliver in filter(None, chance.sample(under_way, 3)):
                deliver()
        found = document.finish().found()
        assert found == document.found_by_library()
        assert document.paragraphs.mark_count == sum(REASONS[name].is_error for *_, name in found)


@pytest.mark.parametrize(
    ("text", "markup", "count"),
    [
        ("- Notes\n" + "    - We saw a mistaek in the house today.\n" * 400, "markdown", 400),
        ("---\n" + "key: xqzt\n\n" * 900 + "---\n\nA mistaek.", "markdown", 1),
        ("<div\n" + 'xqzt="vbnm"\n' * 2_000 + ">A mistaek.</div>", "html", 1),
        ('<p class="xqzt vbnm">We sat in a house.</p>' * 2_000 + "A mistaek.", "html", 1),
    ],
    ids=["list", "front matter", "tag", "one line"],
)
def test_markup_that_is_longer_than_a_batch(checking, text, markup, count):
    assert checking(text, markup).finish().words() == ["mistaek"] * count


def test_a_batch_has_as_much_context_as_the_checks_read():
    assert REACH > FURTHEST + CONTEXT_LENGTH


@pytest.mark.parametrize("markup", MARKUPS)
def test_an_edit_rechecks_only_what_it_can_affect(checking, markup):
    document = checking("A good line of text.\n\n" * 3_000, markup).finish()
    document.edit(22 * 1_500 + 2, 4, "xqzt")
    assert document.finish().words() == ["xqzt"]
    assert document.checked < 3 * REACH


@pytest.mark.parametrize("markup", ["plain", "markdown"])
def test_the_screen_can_be_checked_before_all_above_it(checking, markup):
    document = checking("It is xqzt.\n\n" * 2_000, markup)
    if deliver := document.send_masks():
        deliver()
    document.send_batch(range(3_000, 3_040))()
    assert document.paragraphs.marks(3_000)
    assert not document.paragraphs.marks(0)


def test_typing_in_a_book_is_checked_before_the_whole_is_masked_again(checking):
    text = "```\ncode\n```\n\nSome words.\n\n" + "A good line of text.\n\n" * 3_000
    document = checking(text, "markdown").finish()
    document.edit(text.index(" words"), 0, " `vbnm` xqzt")
    document.edit(text.index("code") + 4, 0, "\nqwrt zxcv")
    document.send_batch()()
    assert not document.checker.masking.is_exact
    assert document.words() == ["xqzt"]


def test_a_name_far_away_is_evidence(checking):
    text = "We met Kealith there.\n\n" + "A good line of text.\n\n" * 1_000
    document = checking(text).finish()
    assert document.found() == [(7, "Kealith", "name")]
    document.edit(len(text), 0, "We saw Kaelith. " * 9)
    assert document.finish().found()[0] == (7, "Kealith", "spelling")
    assert document.paragraphs.mark_count == 1


def test_a_mark_over_a_line_end_outlasts_an_edit_further_on(checking):
    document = checking("We saw the\nthe dog run.").finish()
    paragraphs = document.paragraphs
    (mark,) = paragraphs.marks(0)
    assert paragraphs.mark_at(1, 2) == (0, mark)
    assert paragraphs.mark_at(1, 5) is None
    document.edit(19, 0, "and cat ")
    assert document.words() == ["the\nthe"]
    document.edit(14, 0, "n")
    assert document.words() == []


def test_a_word_that_a_fold_cuts_is_one_word(checking):
    document = checking("We sat in a house. " * 1_200).finish()
    fold = len(document.paragraphs.texts[0])
    document.edit(fold, 0, "xq")
    assert document.finish().found() == document.found_by_library()
    assert document.words() == [document.text[fold:].split()[0].rstrip(".")]


def test_the_slow_pass_waits_for_the_fast_one_but_not_the_reverse(checking):
    document = checking("It is xqzt.")
    checker = document.checker
    assert checker.take(Pass.SLOW, document.everything) is None
    document.finish()
    assert checker.take(Pass.SLOW, document.everything)
    document.edit(0, 0, "A vbnm. ")
    assert document.finish().words() == ["vbnm", "xqzt"]
    assert checker.has_work(Pass.SLOW)


def test_a_count_that_an_edit_ends_early_keeps_what_it_has_counted(checking):
    document = checking("".join(f"We met Kaelith {n} times.\n" for n in range(3_000)))
    census, sections = document.checker.census, []

    def edit_after_two_sections():
        sections.append(1)
        job.is_cancelled = len(sections) > 2

    job = Job(census.take(), document.caller.setup, give_way=edit_after_two_sections)
    reply = document.caller.service.run(job)
    document.edit(len(document.text), 0, "x")
    document.checker.deliver(job.request, reply)
    assert census.is_due
    assert len(census.take().known) == 2
    assert document.finish().checker.own_words.terms.counts["Kaelith"] == 3_000
