"""What a screen reader is told, over a real AT-SPI bus."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SYSTEM_PYTHON = "/usr/bin/python3"
PROGRAMS = ("xvfb-run", "dbus-run-session", "openbox", "xdotool", SYSTEM_PYTHON)


def test_every_control_is_named_and_each_finding_announced(tmp_path):
    probe = [SYSTEM_PYTHON, "-c", "import pyatspi"]
    if not all(map(shutil.which, PROGRAMS)) or subprocess.run(probe, check=False).returncode:
        pytest.skip("needs Debian's python3-pyatspi, at-spi2-core, dbus, xvfb, openbox and xdotool")
    (tmp_path / "essay.txt").write_text("It is late becuase of you.")
    (tmp_path / "run").mkdir(mode=0o700)
    # Nothing may lead to the buses of a desktop on which the tests are run.
    own = {key: value for key, value in os.environ.items() if not key.startswith("AT_SPI")}
    own |= {
        "QT_QPA_PLATFORM": "xcb",
        "QT_LINUX_ACCESSIBILITY_ALWAYS_ON": "1",
        "XDG_RUNTIME_DIR": str(tmp_path / "run"),
        "GSETTINGS_BACKEND": "memory",
    }
    reader = [SYSTEM_PYTHON, Path(__file__).with_name("screen_reader.py")]
    editor = [sys.executable, "-m", "spellgui", tmp_path / "essay.txt"]
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x900x24"]
    done = subprocess.run(
        [*screen, "dbus-run-session", *reader, *editor],
        env=own,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    told = json.loads(next(line for line in done.stdout.splitlines() if line.startswith("{")))
    heard, controls = told["heard"], told["controls"]
    assert heard["text"] == "It is late becuase of you."
    for place in ("next finding", "review"):
        assert heard[place].startswith("becuase; Not in the dictionary; Suggestions: because")
    assert heard["card"].startswith("1. because; ")
    for place in ("sentence", "review's sentence", "review reopened"):
        assert heard[place] == "1 change; It is late because of you"
    assert heard["review's change"] == "1. becuase; change to because; Not in the dictionary"
    assert heard["review's tick"] == ["Stays becuase", "Changes to because"]
    assert heard["left out"] == "Stays becuase"
    assert heard["menu"] == "because"
    assert heard["taken"].startswith("You made 1 change")
    assert "You changed 1 word" in heard["summary"]
    names = {name for _, name, _ in controls}
    assert {"Open", "Review", "Listen", "Close the card", "Close Review", "Font"} <= names
    assert {"Word by Word", "The corrected sentence", "Change Sentence", "Skip"} <= names
    assert [control for control in controls if not control[1]] == []
