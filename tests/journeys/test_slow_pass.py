"""The sentence model in the editor. A scripted session stands in for it where timing matters."""

import os
import threading
from pathlib import Path

import pytest

from spellgui.engine.reasons import SOUND_ALIKE
from spellgui.engine.results import Finding
from spellgui.engine.sentence.files import MANIFEST
from spellgui.service.session import Session
from spellgui.storage.sentence_model.install import FOLDER_VARIABLE
from spellgui.worker import thread

TEXT = "We had a mistaek.\n\nI went their yesterday.\n\nWe sat in a house."


class Scripted(Session):
    """Finds *house* wrong and every other real word right, and turns suggestions round."""

    reads_sentences = True

    def __init__(self, setup, gate):
        super().__init__(setup.profile, setup.dialect, setup.model)
        self.gate, self.entered, self.read = gate, threading.Event(), []

    def check(self, text, *, within, cancelled, **options):
        self.entered.set()
        while not (self.gate.wait(0.01) or cancelled()):
            pass
        self.read.append(text[slice(*within)])
        found = super().check(text, real_words=False, **options)
        if (start := text.find("house")) >= 0:
            found.append(Finding(start, start + 5, "house", "confused", SOUND_ALIKE.name))
        return found

    def suggest(self, *arguments, **options):
        self.gate.wait()
        first, *rest = super().suggest(*arguments, **options)
        return [type(first)("reranked", first.probability), first, *rest]


@pytest.fixture
def model_folder():
    folder = Path(os.environ[FOLDER_VARIABLE])
    folder.mkdir()
    (folder / MANIFEST).write_text("{")
    return folder


@pytest.fixture
def scripted(monkeypatch, model_folder, hold):
    sessions, open_session = [], thread.open_session

    def open_scripted(setup):
        if setup.sentence_model is None:
            return open_session(setup)
        sessions.append(Scripted(setup, hold))
        return sessions[-1]

    monkeypatch.setattr(thread, "open_session", open_scripted)
    return sessions


def read_through(writer):
    live = writer.page.live
    writer.settle()
    writer.wait_until(lambda: writer.window.services.sentence.is_ready)
    writer.wait_until(lambda: not (live.is_reading or live.is_waiting))
    return writer.marked()


def test_marks_and_menus_do_not_wait_and_an_open_menu_keeps_its_order(open_text, scripted, hold):
    writer = open_text(TEXT)
    writer.wait_until(lambda: scripted and scripted[0].entered.is_set())
    assert writer.marked() == ["mistaek", "their"]
    writer.wait_until(lambda: writer.window.status.findings.text() == "2 to check so far")
    writer.right_click("mistaek")
    items = writer.items()
    assert items[0] == "mistake"
    hold.set()
    assert read_through(writer) == ["mistaek", "house"]
    request = writer.page.finding_near_caret(0).request
    writer.wait_until(lambda: writer.window.services.suggestions.reranking.known(request))
    assert writer.items() == items
    writer.press("Esc")
    writer.right_click("mistaek")
    assert writer.items()[:2] == ["reranked", "mistake"]
    writer.press("Esc")
    writer.choose_in_menus("Alt+S", "Mark Real-Word Errors")
    assert writer.marked() == ["mistaek"]


def test_the_screen_is_read_first(open_text, scripted, hold):
    writer = open_text("".join(f"We saw {number} cats in the rain.\n\n" for number in range(300)))
    writer.wait_until(lambda: scripted and scripted[0].entered.is_set())
    writer.press("Ctrl+End")
    writer.settle()
    hold.set()
    read_through(writer)
    order = [
        next(n for n, text in enumerate(scripted[0].read) if f" {k} " in text) for k in (299, 99)
    ]
    assert order[0] < order[1]


def test_an_added_word_does_not_have_a_book_read_again(open_text, scripted, hold):
    hold.set()
    writer = open_text("A xqzt.\n\n" + f"{'We saw some cats in the rain. ' * 30}\n\n" * 60)
    read_through(writer)
    count = len(scripted[0].read)
    writer.correct("xqzt", "Add to Dictionary")
    assert read_through(writer) == []
    assert count < len(scripted[0].read) < 1.5 * count


def test_typing_and_quitting_cut_a_reading_short(open_text, scripted):
    writer = open_text("We sat in a house.")
    writer.wait_until(lambda: scripted and scripted[0].entered.is_set())
    writer.type("A xqzt. ")
    writer.wait_until(lambda: scripted[0].read)
    assert writer.marked() == ["xqzt"]
    scripted[0].entered.clear()
    writer.window.services.suggestions.reranking.fetch_ahead = lambda requests: None
    writer.wait_until(scripted[0].entered.is_set)
    writer.window.services.stop()


def test_a_damaged_model_gives_one_message_and_the_rest_goes_on(open_text, model_folder):
    writer = open_text(TEXT)
    writer.wait_until(lambda: writer.messages)
    writer.wait_until(lambda: not writer.window.services.sentence.is_ready)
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
    writer.window.services.sentence.start()
    session = Session(sentence_model=sentence_model)
    assert built_in != read_through(writer) == [finding.word for finding in session.check(text)]
    session.close()
