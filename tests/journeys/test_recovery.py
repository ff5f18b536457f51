"""Kills, damaged files and profiles that cannot be used."""

import json
import signal
import sqlite3
import subprocess
import sys

import pytest

# The real program, with somebody typing into a file and into a new tab.
TYPIST = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from spellgui.cli.main import main

def write():
    window = next(w for w in QApplication.topLevelWidgets() if hasattr(w, "tabs"))
    QTest.keyClicks(window.tabs.page.editor, "Unsaved ")
    window.files.new()
    QTest.keyClicks(window.tabs.page.editor, "No name yet")
    print("typed", flush=True)

application = QApplication([])
QTimer.singleShot(0, write)
sys.exit(main())
"""


def copies(profile):
    return list(profile.glob("recovery/*/*.json"))


def texts(writer):
    return [page.document.file_text() for page in writer.window.tabs.pages()]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGTERM"])
def test_unsaved_text_comes_back_after_a_kill(start, scratch_profile, tmp_path, qtbot, how):
    path = tmp_path / "letter.txt"
    path.write_bytes(b"caf\xe9\r\nend\n")
    command = [sys.executable, "-c", TYPIST, str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as editor:
        try:
            assert editor.stdout.readline() == b"typed\n"
            if how == "SIGKILL":
                qtbot.waitUntil(lambda: len(copies(scratch_profile)) == 2, timeout=60_000)
            editor.send_signal(getattr(signal, how))
            assert b"Traceback" not in editor.communicate(timeout=60)[1]
        finally:
            editor.kill()

    writer = start()
    assert texts(writer) == ["Unsaved café\r\nend\n", "No name yet"]
    assert "Recovered" in writer.messages
    assert all(copy.stat().st_mode & 0o077 == 0 for copy in copies(scratch_profile))
    writer.will_answer("Save", "Discard")
    writer.press("Ctrl+Q")
    assert path.read_bytes() == b"Unsaved caf\xe9\r\nend\n"
    assert list((scratch_profile / "recovery").iterdir()) == []


def test_a_running_editors_text_is_not_taken_and_saving_drops_the_copy(
    open_text, start, scratch_profile
):
    first = open_text("text")
    first.type("My ")
    first.wait_until(lambda: copies(scratch_profile))
    assert "My text" not in texts(start())
    first.activate()
    first.press("Ctrl+S")
    first.wait_until(lambda: not copies(scratch_profile))


def test_damaged_and_newer_copies_are_reported_and_kept(start, scratch_profile):
    folder = scratch_profile / "recovery" / "1-1"
    folder.mkdir(parents=True)
    (folder / "1.json").write_text('{"version": 1, "text": "half a sen')
    (folder / "2.json").write_text(json.dumps({"version": 99}))
    writer = start()
    assert "damaged" in writer.messages
    assert "newer version" in writer.messages
    assert sorted(file.name for file in folder.iterdir()) == ["1.json.damaged", "2.json"]


def test_a_damaged_model_is_named_and_the_editor_still_edits(open_text, tmp_path):
    model = tmp_path / "broken"
    model.mkdir()
    (model / "manifest.json").write_text("{")
    writer = open_text("recieve", model=model)
    writer.wait_until(lambda: str(model) in writer.messages)
    writer.type("We ")
    writer.press("Ctrl+S", "F7")
    assert writer.path.read_text() == "We recieve"
    assert writer.window.status.findings.text() == "Not checked"
    assert writer.window.panels.review.heading.text() == "Spelling is not being checked."


def test_with_an_unwritable_profile_it_says_so_and_still_corrects(open_text, tmp_path):
    (tmp_path / "file").write_text("in the way")
    writer = open_text("We did not recieve it.", profile=tmp_path / "file" / "profile")
    writer.settle()
    assert "nothing learned will be kept" in writer.messages
    writer.correct("recieve", "receive")
    writer.wait_until(lambda: "would not survive a crash" in writer.messages)
    assert writer.text == "We did not receive it."


def test_a_profile_from_a_newer_version_is_left_untouched(start, scratch_profile):
    first = start()
    first.settle()
    first.press("Ctrl+Q")
    [log] = [f for f in scratch_profile.iterdir() if f.read_bytes().startswith(b"SQLite")]
    connection = sqlite3.connect(log)
    connection.execute("PRAGMA user_version = 99")
    connection.close()
    before = {file: file.read_bytes() for file in scratch_profile.iterdir()}
    second = start()
    second.settle()
    assert "newer" in second.messages
    second.press("Ctrl++", "Ctrl+Q")
    assert {file: file.read_bytes() for file in scratch_profile.iterdir()} == before
