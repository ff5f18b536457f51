"""The sentence model is offered once, and fetched only when the writer asks."""

import socket

import pytest

from spellgui.storage.sentence_model.install import (
    is_installed,
    sentence_model_folder,
)


@pytest.fixture(autouse=True)
def silent_hub(monkeypatch):
    """It takes a connection and never answers."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.getsockname()[1]}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        server.setblocking(False)
        yield server


def offer(writer):
    writer.settle()
    bar = writer.window.panels.download
    assert bar.isVisible()
    return bar


def test_it_is_offered_once_and_stays_in_the_menu(start, silent_hub):
    first = start()
    first.push(offer(first), "Not Now")
    assert not first.window.panels.download.isVisible()
    second = start()
    second.settle()
    assert second.window.panels.download is None
    second.choose_in_menus("Alt+S", "Sentence Model")
    assert offer(second).start.text() == "Download (500 MB)"
    second.press("Esc")
    assert second.editor.hasFocus()
    with pytest.raises(BlockingIOError):
        silent_hub.accept()


def test_it_is_not_offered_for_another_language(start, greek_model):
    writer = start(model=greek_model)
    writer.settle()
    assert writer.window.panels.download is None


def test_writing_goes_on_and_cancel_keeps_nothing(writer):
    bar = offer(writer)
    writer.click(bar.start)
    writer.type("It is becuase ")
    assert writer.marked() == ["becuase"]
    assert bar.progress.isVisible()
    writer.push(bar, "Cancel")
    writer.wait_until(lambda: "cancelled" in bar.message.text())
    assert not sentence_model_folder().exists()
    writer.click(bar.start)
    writer.window.shut_down(keep_unsaved=False)
    assert not sentence_model_folder().exists(), "nor does quitting"


def test_a_failure_names_its_cause_and_can_be_tried_again(writer):
    sentence_model_folder().write_text("")
    bar = offer(writer)
    writer.click(bar.start)
    writer.wait_until(lambda: "a file is in the way" in bar.message.text())
    assert bar.start.isVisible()


def test_the_model_is_used_as_soon_as_it_is_there(writer, sentence_model, patch_helper):
    patch_helper(f"""
from pathlib import Path
from spellgui.service import tasks
install, source = tasks.install_sentence_model, Path({str(sentence_model)!r})
tasks.install_sentence_model = lambda folder, _, *rest: install(folder, source, *rest)
""")
    bar = offer(writer)
    writer.click(bar.start)
    writer.wait_until(lambda: writer.window.services.client.reads_sentences)
    assert is_installed(sentence_model_folder())
    assert (bar.progress.value(), bar.isVisible()) == (100, False)
