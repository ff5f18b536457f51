"""Accepting a story's own words, many at once."""

import pytest

from spellgui.storage.profile.profile import Profile

STORY = (
    "We met Kaelith in Zorvane. I asked Kaelith about the mythril. Then Kaelith smiled.\n\n"
    "We left Zorvane with Kaelith and the mythril, and with Kealith's dog, becuase it rained.\n"
)


def rows(panel):
    heads = map(panel.unknown.topLevelItem, range(panel.unknown.topLevelItemCount()))
    return [
        (head.text(0), head.text(1), [head.child(n).text(0) for n in range(head.childCount())])
        for head in heads
    ]


def listing(writer, *words):
    panel = writer.window.panels.terms
    writer.wait_until(lambda: [row[0] for row in rows(panel)] == list(words))
    return panel


@pytest.fixture
def writer(open_text):
    writer = open_text(STORY)
    writer.settle()
    writer.press("Shift+F7")
    listing(writer, "Kaelith", "Zorvane", "mythril", "becuase")
    return writer


def test_words_are_listed_by_count_with_their_variants_and_shown_in_the_text(writer):
    panel = writer.window.panels.terms
    assert rows(panel)[:2] == [("Kaelith", "4", ["Kealith"]), ("Zorvane", "2", [])]
    writer.press("Down")
    assert writer.editor.textCursor().selectedText() == "Kealith"
    writer.type("zorvane\n")
    assert (writer.text, writer.stored(Profile.words)) == (STORY, [])
    writer.press("Esc")
    assert writer.editor.hasFocus()


@pytest.mark.parametrize(
    ("scope", "in_folder", "elsewhere"),
    [("This Document", False, False), ("This Folder", True, False), ("For Good", True, True)],
)
def test_ticked_words_are_accepted_as_far_as_was_asked(
    writer, start, tmp_path, scope, in_folder, elsewhere
):
    panel = writer.window.panels.terms
    writer.press("Down", "Down", "Down", "Space")
    writer.push(panel, "Tick the Names")
    writer.push(panel, scope)
    listing(writer, "Kealith", "becuase")
    assert writer.marked("unknown") == ["Kealith's", "becuase"]
    assert (tmp_path / ".spellgui-words").exists() == (scope == "This Folder")
    assert "mythril" not in start(writer.path).marked()
    for folder, is_accepted in (tmp_path, in_folder), (writer.profile.parent, elsewhere):
        (folder / "other.txt").write_text("It is made of mythril.")
        assert start(folder / "other.txt").marked() == ([] if is_accepted else ["mythril"])
    writer.activate()
    writer.press("Ctrl+Z")
    listing(writer, "Kaelith", "Zorvane", "mythril", "becuase")
    assert "mythril" in start(writer.path).marked()


def test_an_ignored_word_can_be_marked_again(writer):
    writer.correct("mythril", "Ignore")
    panel = listing(writer, "Kaelith", "Zorvane", "becuase")
    panel.pages.setCurrentIndex(1)
    panel.accepted.setFocus()
    writer.press("Space")
    writer.push(panel, "Mark the Ticked Words Again")
    assert writer.marked().count("mythril") == 2


def test_names_stay_out_of_review_and_autocorrect(writer):
    writer.press("F7")
    panel, seen = writer.window.panels.review, set()
    for _ in range(4):
        seen.add(panel.finding.request.word)
        writer.press("Alt+K")
    assert seen == {"mythril", "Kealith's", "becuase"} and panel.finding is None
    writer.window.services.prefer(autocorrect=True)
    writer.press("Esc", "Ctrl+End")
    writer.type("Zorvane is becuase ")
    writer.wait_until(lambda: writer.text.endswith("Zorvane is because "))


def test_names_that_are_accepted_for_good_leave_the_list(writer):
    panel = writer.window.panels.terms
    writer.push(panel, "Tick the Names")
    writer.push(panel, "For Good")
    listing(writer, "mythril", "Kealith", "becuase")
