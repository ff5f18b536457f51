"""Lessons, retraining and the learning panel."""

import shutil
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

from spellgui.service import helper
from spellgui.storage.profile.personal_model import PersonalModel
from spellgui.storage.profile.profile import DAY, Lesson, Profile
from spellgui.ui.appearance.theme import colours_for, is_dark

WORDS_WITH_W = (
    "water window winter woman wonder world wrong welcome weather wedding weekend whisper "
    "without worker awake away between beware coward drawer flower forward highway lawyer "
    "network power reward shower sweater sweet swimming toward tower twelve twenty twice "
    "wagon waiter wallet wander warning washing wealth weapon wheat wheel whistle wicked "
    "widow willing wisdom witness wizard wooden worry worship wound wrist writer"
)


@pytest.fixture
def habit(scratch_profile):
    """Logs lessons of a writer who puts v for w."""

    def log(count):
        profile = Profile(scratch_profile)
        profile.add_lessons(
            Lesson(word.replace("w", "v"), word, first_was_right=number >= 10)
            for number, word in enumerate(WORDS_WITH_W.split()[:count])
        )
        profile.close()

    return log


@pytest.fixture
def gate(patch_helper, tmp_path):
    """Retraining stops before it saves, and makes the file `waiting`, until there is one `open`."""
    script = f"""
import time
from pathlib import Path
from spellgui.storage.profile.profile import DAY, Profile

def save(*arguments, save=Profile.save_personal_model, folder=Path({str(tmp_path)!r})):
    (folder / "waiting").touch()
    for _ in range(6000):
        if (folder / "open").exists():
            return save(*arguments)
        time.sleep(0.02)

Profile.save_personal_model = save
"""
    patch_helper(script)
    return tmp_path


def learning(writer):
    writer.settle()
    writer.press("Ctrl+Shift+L")
    panel = writer.window.panels.learning
    writer.activate(panel)
    writer.wait_until(panel.summary.text)
    return panel


def test_an_accepted_suggestion_comes_first_at_once_and_after_a_restart(open_text, start):
    writer = open_text("brane\n\nbrane")
    writer.settle()
    writer.right_click("brane")
    second = writer.items()[1]
    writer.choose(second)
    writer.right_click("brane")
    assert writer.items()[0] == second
    writer.press("Esc", "Ctrl+S", "Ctrl+Q")
    again = start()
    again.settle()
    again.right_click("brane")
    assert again.items()[0] == second


def test_undo_takes_a_lesson_back_and_redo_restores_it(open_text):
    writer = open_text("We did not recieve it, becuase of you.")
    writer.settle()
    writer.correct("recieve", "receive")
    writer.correct("becuase", "because")
    writer.type("So ")
    both = [("recieve", "receive"), ("becuase", "because")]
    for key, expected in (("Z", 2), ("Z", 1), ("Z", 0), ("Shift+Z", 1), ("Shift+Z", 2), ("Z", 1)):
        writer.press(f"Ctrl+{key}")
        assert writer.pairs() == both[:expected]
    writer.type("a\nb\nc")
    writer.press("Ctrl+Z", "Ctrl+Shift+Z")
    assert writer.pairs() == both[:1], "new typing ended the redo"


class TestCorrectingByHand:
    def test_backspacing_into_a_flagged_word(self, writer):
        writer.type("It is a beautifull ")
        assert writer.marked() == ["beautifull"]
        writer.press("Backspace", "Backspace")
        assert writer.pairs() == [], "not before the writer moves on"
        writer.type(" day")
        [lesson] = writer.stored(Profile.lessons)
        assert (lesson.typed, lesson.intended) == ("beautifull", "beautiful")
        assert (lesson.source, lesson.left) == ("mended", "It is a ")
        writer.press("Ctrl+Z")
        assert len(writer.pairs()) == 1, "only “ day” was undone"
        writer.press("Ctrl+Z")
        assert writer.pairs() == []
        writer.press("Ctrl+Shift+Z")
        assert len(writer.pairs()) == 1

    @pytest.mark.parametrize(
        ("retyped", "expected"),
        [("receive", [("recieve", "receive")]), ("get", []), ("receeve", []), ("recieve", [])],
    )
    def test_only_a_proper_spelling_of_the_same_word_counts(self, open_text, retyped, expected):
        writer = open_text("😀 We did not recieve it.")
        writer.settle()
        writer.press("F8")
        writer.type(retyped)
        writer.press("End")
        assert writer.pairs() == expected

    def test_a_space_put_into_a_word(self, open_text):
        writer = open_text("I like thisidea very much.")
        writer.settle()
        writer.press("F8", "Left", *["Right"] * 4)
        writer.type(" ")
        writer.press("Ctrl+S")
        assert writer.pairs() == [("thisidea", "this idea")]

    def test_a_pause_in_the_middle_of_a_word_is_no_lesson(self, writer):
        writer.type("It is beautifu")
        writer.settle()
        writer.type("l today")
        assert writer.pairs() == []


class TestMendingAWordThatIsNotMarked:
    def test_it_is_a_lesson_and_the_slip_is_then_looked_for(self, open_text):
        writer = open_text("We sat by the rod.\n\nThe car is by a rod")
        assert writer.marked() == []
        writer.press("Ctrl+End", "Backspace")
        writer.type("ad.")
        assert writer.pairs() == [("rod", "road")]
        writer.wait_until(lambda: writer.marked() == ["rod"])

    def test_backspacing_to_it_while_typing(self, writer):
        writer.type("I ate some dread ")
        writer.press(*["Backspace"] * 6)
        writer.type("bread today. ")
        assert writer.pairs() == [("dread", "bread")]

    def test_other_edits_teach_nothing(self, open_text):
        writer = open_text("he went to see the `fled`", "notes.md")
        writer.settle()
        writer.press("Ctrl+Home")
        writer.type("Then s")
        writer.press("End", "Left", *["Backspace"] * 3)
        writer.type("ield")
        writer.press("End")
        writer.type(" and the ")
        writer.press("Backspace")
        writer.type("n left. ")
        assert writer.text == "Then she went to see the `field` and then left. "
        assert writer.pairs() == []


def test_typed_words_count_as_used_and_opened_ones_do_not(open_text):
    writer = open_text("giraffe giraffe")
    writer.settle()
    writer.type("zebra and zebra ")
    writer.press("Ctrl+S", "Ctrl+Q")
    profile = Profile(writer.profile)
    usage = profile.usage()
    profile.close()
    assert "zebra" in usage
    assert "giraffe" not in usage


def test_a_real_word_that_the_writer_keeps_ignoring_stops_coming(writer):
    for _ in range(5):
        writer.press("Ctrl+N")
        writer.type("I got a letter form my friend. ")
        if writer.marked() == []:
            break
        writer.correct("form", "Ignore")
        writer.type("Yes. ")
        assert writer.marked() == [], "it stays ignored when its paragraph is checked again"
    else:
        pytest.fail("still flagged")
    assert writer.stored(Profile.dismissals)


def test_two_editors_share_a_profile(start):
    first = start()
    first.type("Quindlewick did not recieve it. ")
    second = start()
    second.type("Quindlewick is late becuase of it. ")
    assert first.marked("unknown") == ["Quindlewick", "recieve"]
    second.settle()
    second.correct("Quindlewick", "Add to Dictionary")
    second.correct("becuase", "because")
    second.settle()
    first.activate()
    assert first.marked("unknown") == ["recieve"]
    first.correct("recieve", "receive")
    assert first.pairs() == [("becuase", "because"), ("recieve", "receive")]


def test_it_retrains_by_itself_and_the_new_model_is_used_without_a_restart(open_text, habit):
    writer = open_text("vipe")
    writer.settle()
    writer.right_click("vipe")
    before = writer.items()[0]
    writer.press("Esc")
    habit(60)
    writer.wait_until(lambda: writer.window.services.retraining.summary)
    assert before != "wipe"
    assert writer.stored(Profile.load_personal_model) is not None
    assert writer.window.status.currentMessage() == "You often write v for w. I now look for that."
    writer.right_click("vipe")
    assert writer.items()[0] == "wipe"


def test_only_a_personal_model_that_corrects_otherwise_starts_a_new_check(open_text, habit):
    writer = open_text("vipe")
    retraining, client = writer.window.services.retraining, writer.window.services.client
    writer.settle()
    habit(60)
    writer.wait_until(lambda: retraining.summary)
    writer.settle()
    news = []
    client.findings_changed.connect(lambda: news.append("findings"))
    client.profile_changed.connect(lambda: news.append("profile"))
    retraining.start()
    writer.wait_until(lambda: news)
    writer.settle()
    assert news == ["profile"]
    taught = PersonalModel.from_bytes(writer.stored(Profile.load_personal_model))
    changed = replace(taught, channel=None)
    writer.stored(
        lambda profile: profile.save_personal_model(changed.to_bytes(), base=changed.base)
    )
    writer.wait_until(lambda: "findings" in news)


def test_typing_and_suggestions_go_on_during_retraining_until_cancel(writer, habit, gate):
    status = writer.window.status
    habit(60)
    writer.wait_until(status.progress.isVisible)
    writer.type("We did not recieve it. ")
    writer.settle()
    writer.correct("recieve", "receive")
    writer.click(status.cancel)
    writer.wait_until(lambda: not status.progress.isVisible())
    assert writer.text == "We did not receive it. "
    assert writer.stored(Profile.load_personal_model) is None
    assert not writer.window.services.retraining.is_running


def test_closing_does_not_wait_for_retraining(writer, habit, gate):
    habit(10)
    writer.wait_until(writer.window.status.progress.isVisible)
    writer.press("Ctrl+Q")
    assert not writer.window.isVisible()
    assert not writer.window.services.retraining.is_running


def test_an_undo_during_retraining_makes_it_start_again(open_text, habit, gate):
    writer = open_text("We did not recieve it.")
    writer.settle()
    writer.correct("recieve", "receive")
    habit(10)
    writer.wait_until((gate / "waiting").exists)
    writer.press("Ctrl+Z")
    assert len(writer.pairs()) == 10
    (gate / "open").touch()
    writer.wait_until(lambda: "taken back" in writer.window.services.retraining.summary)
    writer.wait_until(lambda: "10 corrections" in writer.window.services.retraining.summary)


@pytest.mark.parametrize(
    ("command", "cause"),
    [(["/no/such/program"], "could not be started"), ([sys.executable, "-c", ""], "ended early")],
)
def test_a_process_that_fails_is_reported(writer, habit, monkeypatch, command, cause):
    monkeypatch.setattr(helper, "helper_command", lambda: command)
    habit(10)
    writer.wait_until(lambda: cause in writer.window.status.currentMessage())
    assert not writer.window.status.progress.isVisible()


def test_learning_from_documents(writer, tmp_path):
    (tmp_path / "story.md").write_text("We fed the quorpnik. The quorpnik ate nolij `zzxq zzxq`.")
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\0\0")
    writer.type("A quorpnik has no nolij. ")
    assert writer.marked() == ["quorpnik", "nolij"]
    panel = learning(writer)

    def confirm(dialog):
        assert dialog.words.unticked() == ["quorpnik", "nolij"]
        QTest.keyClick(dialog.words, Qt.Key.Key_Space)
        QTest.keyClick(dialog.words, Qt.Key.Key_Return)

    for said, *answers in (
        ("Nothing was learned", tmp_path / "story.md", QDialog.reject),
        ("8 words of your writing. Added 1 personal word", tmp_path / "story.md", confirm),
        ("binary", tmp_path / "photo.png"),
        ("nothing new", tmp_path / "story.md"),
    ):
        writer.will_answer(*answers)
        writer.push(panel, "Learn from My Documents…")
        writer.wait_until(lambda said=said: said in panel.message.text())
    writer.wait_until(lambda: "7 words" in panel.summary.text())
    writer.wait_until(lambda: writer.marked() == ["nolij"])
    writer.will_answer("Forget")
    writer.push(panel, "Forget My Documents…")
    writer.wait_until(lambda: "Nothing learned yet" in panel.summary.text())
    assert writer.stored(Profile.words) == ["quorpnik"]


def plotted_line(plot):
    """The pixels in the line's colour, of every fourth column."""
    image = plot.grab().toImage()
    columns, rows = range(0, image.width(), 4), range(image.height())
    colour = colours_for(is_dark(plot.palette())).misplaced
    return [(x, y) for x in columns for y in rows if image.pixelColor(x, y).name() == colour]


def test_the_panel_shows_patterns_progress_and_the_result_of_retraining(start, habit, monkeypatch):
    habit(30)
    today = int(time.time() // DAY)
    monkeypatch.setattr(Profile, "typed_by_day", lambda _: {today - 9: 100, today: 70})
    writer = start()
    panel = learning(writer)
    assert "30 corrections" in panel.summary.text()
    top = panel.patterns.topLevelItem(0)
    assert top.text(0) == "You write v for w"
    assert "→" in top.text(3)
    assert panel.plot.errors == [0, 30]
    writer.press("Alt+O")
    line = plotted_line(panel.plot)
    (left, first), (right, last) = min(line), max(line)
    assert right - left > 0.7 * panel.plot.width()
    assert first > 0.7 * panel.plot.height(), "it starts at the bottom, with no errors"
    assert last < 0.3 * panel.plot.height(), "and ends at the top"
    writer.wait_until(panel.retrain.isEnabled)
    panel.message.clear()
    writer.press("Alt+R")
    writer.wait_until(lambda: "30 corrections" in panel.message.text())


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
def test_the_words_to_practise_are_shown_and_printed(start, habit, tmp_path):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "sheet.pdf"))
        QDialog.done(dialog, QDialog.DialogCode.Accepted)

    habit(3)
    writer = start()
    panel = learning(writer)
    writer.press("Alt+W")
    latest = panel.practice.list.topLevelItem(0)
    assert [latest.text(column) for column in range(3)] == ["winter", "1", "vinter"]
    writer.will_answer(print_to_file)
    writer.push(panel, "Print…")
    printed = subprocess.check_output(["pdftotext", tmp_path / "sheet.pdf", "-"], timeout=60)
    assert {b"water", b"window", b"winter"} <= set(printed.split())
    assert b"vinter" not in printed


def test_delete_export_forget_and_import(start, habit, scratch_profile, tmp_path):
    habit(3)
    writer = start()
    panel = learning(writer)
    writer.press("Alt+L")
    writer.click(panel.log.viewport(), panel.log.visualRect(panel.lessons.index(0, 1)).center())
    writer.press("Del")
    kept = [("vater", "water"), ("vindov", "window")]
    assert writer.pairs() == kept

    writer.will_answer(tmp_path / "log.csv", "Cancel", "Forget Everything")
    writer.push(panel, "Export…")
    writer.push(panel, "Forget Everything…")
    assert writer.pairs() == kept
    writer.push(panel, "Forget Everything…")
    assert writer.pairs() == []
    assert panel.lessons.rowCount() == 0
    assert not any(b"vindov" in f.read_bytes() for f in scratch_profile.rglob("*") if f.is_file())

    (tmp_path / "photo.png").write_bytes(b"\x89PNG\0\0")
    writer.will_answer(tmp_path / "photo.png", tmp_path / "log.csv")
    writer.push(panel, "Import…")
    writer.wait_until(lambda: "binary" in panel.message.text())
    writer.push(panel, "Import…")
    assert writer.pairs() == kept


def test_nothing_is_learned_while_paused(open_text):
    writer = open_text("We did not recieve it.")
    panel = learning(writer)
    writer.push(panel, "Pause learning")
    writer.press("Esc")
    writer.activate()
    writer.correct("recieve", "receive")
    writer.press("Ctrl+Z", "Ctrl+Shift+Z")
    assert (writer.text, writer.pairs()) == ("We did not receive it.", [])
