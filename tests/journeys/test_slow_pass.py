"""The sentence model in the editor. A scripted session stands in for it where timing matters."""

import json
import os
from pathlib import Path

import pytest

from spellgui.engine.sentence.files import MANIFEST
from spellgui.service.helper import RESTARTED
from spellgui.speller import Speller
from spellgui.storage.sentence_model.install import FOLDER_VARIABLE
from spellgui.ui import client

TEXT = "We had a mistaek.\n\nI went their yesterday.\n\nWe sat in a house."
SCRIPT = """
import json, time
from dataclasses import replace
from pathlib import Path
from spellgui.engine.results import Evidence, Finding, Suggestion
from spellgui.service.session import Session

def check(self, text, *, within, cancelled, real_words, check=Session.check, **options):
    (FOLDER / "entered").touch()
    while not ((FOLDER / "open").exists() or cancelled()):
        time.sleep(0.01)
    with (FOLDER / "read").open("a") as log:
        print(json.dumps(text[slice(*within)]), file=log)
    evidence = Evidence((Suggestion("reranked", 0.6),), 0.4)
    found = [replace(f, evidence=evidence) for f in check(self, text, real_words=False, **options)]
    if (start := text.find("house")) >= 0:
        found.append(Finding(start, start + 5, "house", "confused", "sound-alike"))
    return found

Session.check, Session.reads_sentences = check, True
"""


class Scripted:
    """Its helper finds *house* wrong and other real words right, and has a correction for slips."""

    def __init__(self, folder):
        self.entered, self._open, self._log = folder / "entered", folder / "open", folder / "read"
        self._log.touch()

    def let_go(self):
        self._open.touch()

    @property
    def read(self):
        return [json.loads(line) for line in self._log.read_text().split("\n")[:-1]]


@pytest.fixture
def model_folder():
    folder = Path(os.environ[FOLDER_VARIABLE])
    folder.mkdir()
    (folder / MANIFEST).write_text("{")
    return folder


@pytest.fixture
def scripted(patch_helper, model_folder):
    patch_helper(f"{SCRIPT}\nFOLDER = Path({str(model_folder)!r})")
    return Scripted(model_folder)


def read_through(writer):
    live = writer.page.live
    writer.settle()
    writer.wait_until(lambda: writer.window.services.client.reads_sentences)
    writer.wait_until(lambda: not (live.is_reading or live.is_waiting))
    return writer.marked()


def test_an_idle_model_is_let_go_and_comes_back_unnoticed(open_text, scripted, monkeypatch):
    monkeypatch.setattr(client, "IDLE_SECONDS", 1)
    writer = open_text(TEXT)
    helper = writer.window.services.client.helper
    writer.wait_until(scripted.entered.exists)
    first = helper.process
    scripted.let_go()
    assert read_through(writer) == ["mistaek", "house"]
    writer.wait_until(lambda: first.returncode == 0)
    assert writer.marked() == ["mistaek", "house"]
    writer.type("A house. ")
    writer.wait_until(lambda: writer.marked()[0] == "house")
    assert not writer.messages


def test_marks_and_menus_do_not_wait_and_an_open_menu_keeps_its_order(open_text, scripted):
    writer = open_text(TEXT)
    writer.wait_until(scripted.entered.exists)
    assert writer.marked() == ["mistaek", "their"]
    writer.wait_until(lambda: writer.window.status.findings.text() == "2 to check so far")
    writer.right_click("mistaek")
    items = writer.items()
    assert items[0] == "mistake"
    scripted.let_go()
    assert read_through(writer) == ["mistaek", "house"]
    assert writer.items() == items
    writer.press("Esc")
    writer.right_click("mistaek")
    assert writer.items()[:2] == ["reranked", "mistake"]
    writer.press("Esc")
    writer.choose_in_menus("Alt+S", "Mark Real-Word Errors")
    assert writer.marked() == ["mistaek"]


def test_the_screen_is_read_first(open_text, scripted):
    writer = open_text("".join(f"We saw {number} cats in the rain.\n\n" for number in range(300)))
    writer.wait_until(scripted.entered.exists)
    writer.press("Ctrl+End")
    writer.settle()
    scripted.let_go()
    read_through(writer)
    order = [next(n for n, text in enumerate(scripted.read) if f" {k} " in text) for k in (299, 99)]
    assert order[0] < order[1]


def test_an_added_word_does_not_have_a_book_read_again(open_text, scripted):
    scripted.let_go()
    writer = open_text("A xqzt.\n\n" + f"{'We saw some cats in the rain. ' * 30}\n\n" * 60)
    read_through(writer)
    count = len(scripted.read)
    writer.correct("xqzt", "Add to Dictionary")
    assert read_through(writer) == []
    assert count < len(scripted.read) < 1.5 * count


def test_typing_and_quitting_cut_a_reading_short(open_text, scripted):
    writer = open_text("We sat in a house.")
    writer.wait_until(scripted.entered.exists)
    writer.type("A xqzt. ")
    writer.wait_until(lambda: scripted.read)
    assert writer.marked() == ["xqzt"]
    scripted.entered.unlink()
    writer.wait_until(scripted.entered.exists)
    process = writer.window.services.client.helper.process
    writer.window.services.stop()
    assert process.poll() is not None
    assert not writer.messages


def test_a_helper_that_dies_is_reported_once_and_started_again(open_text, scripted):
    writer = open_text(TEXT)
    writer.wait_until(scripted.entered.exists)
    helper = writer.window.services.client.helper
    helper.process.kill()  # in the middle of a reading
    writer.wait_until(lambda: writer.messages)
    assert writer.window.banner.messages == [RESTARTED]
    assert writer.marked() == ["mistaek", "their"]
    scripted.let_go()
    assert read_through(writer) == ["mistaek", "house"]
    writer.window.banner.dismiss()
    helper.process.kill()  # while it is idle
    writer.press("Ctrl+Shift+End")
    writer.type("A xqzt is in the house. ")
    writer.wait_until(lambda: writer.marked() == ["xqzt", "house"])
    assert not writer.messages


def test_a_helper_that_always_dies_is_given_up(open_text, model_folder, patch_helper):
    patch_helper("raise SystemExit")
    writer = open_text(TEXT)
    writer.wait_until(lambda: "not used for now" in writer.messages)
    assert writer.marked() == ["mistaek", "their"]
    assert not writer.page.live.is_reading


def test_a_damaged_model_gives_one_message_and_the_rest_goes_on(open_text, model_folder):
    writer = open_text(TEXT)
    writer.wait_until(lambda: writer.messages)
    writer.wait_until(lambda: not writer.window.services.client.reads_sentences)
    assert len(writer.window.banner.messages) == 1
    assert "sentence model" in writer.messages
    writer.window.banner.dismiss()
    writer.window.services.prefer(dialect="en-GB")
    writer.type("A xqzt.\n\n")
    assert writer.marked() == ["xqzt", "mistaek", "their"]
    assert not (writer.messages or writer.page.live.is_reading)


def test_the_editor_finds_what_the_library_finds_with_the_real_model(
    open_text, sentence_model, monkeypatch
):
    text = (
        "Their where many reasons for the war. We are not aloud to run in the hall.\n\n"
        "The police tried to keep the piece, but a man was kill buy a studnet.\n\n"
        "He was a student how belong to a secret group.\n\n"
    ) * 4
    writer = open_text(text)
    built_in = writer.marked()
    monkeypatch.setenv(FOLDER_VARIABLE, str(sentence_model))
    writer.window.services.client.look_for_sentence_model(is_new=True)
    findings = Speller(sentence_model=sentence_model).check(text)
    assert built_in != read_through(writer) == [finding.word for finding in findings]
    for finding in findings:
        writer.press("F8")
        request, suggestions = (
            writer.page.finding_near_caret(0).request,
            writer.window.services.suggestions,
        )
        suggestions.get(request)
        items = writer.wait_until(lambda request=request, known=suggestions.known: known(request))
        assert [item.text for item in items] == [s.text for s in finding.suggestions][: len(items)]


def test_a_sentence_is_not_marked_for_what_it_lacks_until_it_is_finished(
    open_text, sentence_model, monkeypatch
):
    monkeypatch.setenv(FOLDER_VARIABLE, str(sentence_model))
    writer = open_text("")
    live, paragraphs = writer.page.live, writer.page.editor.text.paragraphs
    writer.type("It was dark. He shot them both they died very ")
    writer.wait_until(lambda: paragraphs.mark_count)
    assert live.count == 0
    writer.type("quickly.")
    writer.wait_until(lambda: writer.marked() == ["both they"] and live.count == 1)
    writer.correct("both they", "both. They")
    assert writer.text == "It was dark. He shot them both. They died very quickly."
    assert writer.pairs() == [("both they", "both. They")]
