"""What differs on Windows and macOS, and where a library has no wheel."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from spellgui.cli.main import main
from spellgui.engine.model.hunspell import HunspellLookup, extended_path
from spellgui.engine.sentence import network
from spellgui.errors import ModelError
from spellgui.storage.dictionaries.cache import discard
from spellgui.storage.sentence_model import install
from spellgui.ui.open_requests import OpenRequests, hand_over

DICTIONARY = Path(__file__).parent.parent / "dictionaries" / "qa_DE.dic"
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")


@pytest.fixture
def letter(tmp_path):
    (path := tmp_path / "Zoë's letter.txt").write_text("Dear Sam")
    return path


@pytest.fixture
def requests(writer):
    requests = OpenRequests(writer.window)
    requests.wanted.connect(writer.window.come_forward)
    return requests


def test_a_file_from_the_finder_opens(writer, requests, letter):
    (application := QObject()).installEventFilter(requests)
    QApplication.sendEvent(application, QFileOpenEvent(QUrl.fromLocalFile(letter)))
    assert writer.text == "Dear Sam"


@pytest.mark.qt_log_ignore("XDG_RUNTIME_DIR", "This plugin does not support")
def test_a_second_file_uses_the_open_window(writer, requests, letter):
    assert not hand_over([letter], writer.profile)
    requests.listen(writer.profile)
    command = [sys.executable, "-m", "spellgui", "--reuse-window", letter.name]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(command, cwd=letter.parent, env=environment) as second:
        try:
            writer.wait_until(lambda: second.poll() is not None)
        finally:
            second.kill()
    assert (second.returncode, writer.text) == (0, "Dear Sam")


def test_a_letter_with_ctrl_is_not_typed(open_text, samples):
    writer = open_text(samples["essay.docx"], "essay.docx")
    writer.press("Ctrl+A")
    assert writer.editor.textCursor().hasSelection()
    assert not writer.page.document.isModified()


@on_windows
def test_a_file_that_word_has_open_is_named_and_the_text_is_kept(start, letter):
    import _winapi

    writer = start(letter)
    writer.type("Oh ")
    only_readers = 1
    held = _winapi.CreateFile(
        str(letter), _winapi.GENERIC_WRITE, only_readers, 0, _winapi.OPEN_EXISTING, 0, 0
    )
    writer.will_answer("Cancel")
    writer.press("Ctrl+S")
    _winapi.CloseHandle(held)
    assert "such as Word, has it open" in writer.asked[0]
    assert (writer.text, letter.read_text()) == ("Oh Dear Sam", "Dear Sam")
    writer.press("Ctrl+S")
    assert letter.read_text() == "Oh Dear Sam"


@pytest.mark.parametrize(
    ("path", "extended"),
    [
        (r"C:\Zoë", r"\\?\C:\Zoë"),
        (r"\\server\share\Zoë", r"\\?\UNC\server\share\Zoë"),
        (r"\\?\C:\Zoë", r"\\?\C:\Zoë"),
    ],
)
def test_hunspell_is_given_a_path_that_windows_knows(path, extended):
    assert extended_path(path) == extended


def test_a_dictionary_opens_in_a_folder_of_any_name(tmp_path):
    folder = shutil.copytree(DICTIONARY.parent, tmp_path / "Zoë Ж")
    lookup = HunspellLookup(folder / DICTIONARY.name, "utf-8")
    assert lookup.accepts("Haus")
    assert not lookup.accepts("Hauz")


def test_a_model_that_is_open_is_not_half_deleted(tmp_path):
    (entry := tmp_path / "entry").mkdir()
    for name in "abc":
        (entry / name).touch()
    with (entry / "b").open():
        discard(entry)
    assert len(list(tmp_path.glob("entry/*"))) in (0, 3)


def test_a_dictionary_says_what_it_lacks(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "hunspell", None)
    assert main(["suggest", "--language", str(DICTIONARY), "Hauz"]) == 2
    assert "need the Python package chunspell" in capsys.readouterr().err


def test_the_sentence_model_says_what_it_lacks(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    monkeypatch.setattr(network, "verify", lambda folder: None)
    with pytest.raises(ModelError, match="needs the Python package onnxruntime"):
        network.MaskedLanguageModel(tmp_path)
    with pytest.raises(ModelError, match="needs the Python package onnxruntime"):
        install.install_sentence_model(tmp_path / "model", source=tmp_path)


def test_a_standalone_build_uses_its_own_sentence_model(monkeypatch, tmp_path):
    monkeypatch.setattr(install, "shipped_sentence_model", lambda: tmp_path)
    (tmp_path / install.MANIFEST).touch()
    assert install.sentence_model_folder() != tmp_path
    monkeypatch.delenv(install.FOLDER_VARIABLE)
    assert install.sentence_model_folder() == tmp_path


def test_undo_outlasts_the_menu_that_it_was_chosen_in(open_text):
    writer = open_text("")
    for _ in range(2):
        writer.type("one ")
        writer.press("Menu")
        writer.choose("Undo")
        writer.settle()
        assert writer.text == ""
