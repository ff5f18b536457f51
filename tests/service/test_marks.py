import pytest

from spellgui.engine.reasons import MISSING_WORD, SOUND_ALIKE, SPELLING, SPLIT
from spellgui.engine.results import Evidence, Suggestion
from spellgui.service.marks import Mark, Pass, pack, unpack
from spellgui.service.paragraphs import Paragraphs

TEXT = "one two three four"
ONE, TWO, THREE = Mark(0, 3, SOUND_ALIKE), Mark(4, 7, SOUND_ALIKE), Mark(8, 13, SPELLING)


@pytest.fixture
def paragraphs():
    paragraphs = Paragraphs()
    paragraphs.reset([TEXT])
    paragraphs.set_marks(Pass.FAST, 0, (pack([ONE, THREE]),))
    return paragraphs


def after(paragraphs, which, *marks):
    paragraphs.set_marks(which, 0, (pack(marks),))
    words = [paragraphs.text_of(0, mark) for mark in paragraphs.marks(0)]
    assert paragraphs.mark_count == len(words)
    return words


def test_the_slow_verdicts_outlast_the_next_fast_check(paragraphs):
    assert after(paragraphs, Pass.SLOW, TWO, THREE) == ["two", "three"]
    assert after(paragraphs, Pass.FAST, ONE, THREE) == ["two", "three"]
    assert after(paragraphs, Pass.SLOW, ONE, THREE) == ["one", "three"]


def test_a_new_fast_mark_shows_at_once(paragraphs):
    after(paragraphs, Pass.SLOW, THREE)
    assert after(paragraphs, Pass.FAST, ONE, TWO, THREE) == ["two", "three"]


def test_the_slow_pass_withdraws_a_misspelling_only_for_a_mark_that_covers_it(paragraphs):
    assert after(paragraphs, Pass.SLOW) == ["three"]
    assert after(paragraphs, Pass.SLOW, Mark(8, 18, SPLIT)) == ["three four"]


def test_dropping_a_mark_drops_that_of_either_pass(paragraphs):
    after(paragraphs, Pass.SLOW, ONE, THREE)
    paragraphs.drop(0, paragraphs.marks(0)[:1])
    assert after(paragraphs, Pass.FAST, THREE) == ["three"]


def test_verdicts_move_with_an_edit(paragraphs):
    after(paragraphs, Pass.SLOW, TWO, THREE)
    paragraphs.replace(0, 1, [f"so {TEXT}"], b"\0", 0, len(TEXT))
    assert after(paragraphs, Pass.FAST, ONE.moved(3), THREE.moved(3)) == ["two", "three"]


def test_without_the_slow_pass_the_fast_marks_are_back(checking):
    document = checking("I went their with a freind.").finish()
    document.checker.deliver(document.checker.take(Pass.SLOW, range(1)), ("",))
    assert document.words() == ["freind"]
    document.checker.restart_slow_pass()
    assert document.words() == ["their", "freind"]


def test_a_mark_keeps_its_corrections_through_packing():
    mark = TWO._replace(evidence=Evidence((Suggestion("too\ud800", 1 / 3),), 0.1, "to"))
    assert unpack(pack([ONE, mark])) == (ONE, mark)


def test_the_slow_corrections_hold_until_the_document_gives_others(paragraphs):
    def corrected(text):
        return THREE._replace(evidence=Evidence((Suggestion(text, 0.9),), 0.1))

    after(paragraphs, Pass.SLOW, corrected("tree"))
    after(paragraphs, Pass.FAST, ONE, THREE)
    assert [mark.evidence for mark in paragraphs.marks(0)] == [corrected("tree").evidence]
    after(paragraphs, Pass.FAST, ONE, corrected("Thrae"))
    assert paragraphs.marks(0) == [corrected("Thrae")]


def test_a_confirmed_mark_goes_when_the_fast_pass_no_longer_finds_it(paragraphs):
    assert after(paragraphs, Pass.SLOW, ONE, TWO, THREE) == ["one", "two", "three"]
    assert after(paragraphs, Pass.FAST) == ["two"]


@pytest.mark.parametrize(
    ("reason", "is_restarted"), [(SOUND_ALIKE, False), (MISSING_WORD, False), (MISSING_WORD, True)]
)
def test_a_mark_that_is_no_longer_held_waits_for_the_slow_pass(paragraphs, reason, is_restarted):
    """Or Review would pass over the rest of a sentence as soon as one word in it is changed."""
    held = TWO._replace(reason=reason)
    after(paragraphs, Pass.FAST, ONE, *[held] * is_restarted)
    after(paragraphs, Pass.SLOW, held)
    assert after(paragraphs, Pass.FAST, held) == ["two"]
    assert after(paragraphs, Pass.FAST) == ["two"]
    assert after(paragraphs, Pass.SLOW) == []
