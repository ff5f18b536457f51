import sys
from itertools import count
from types import SimpleNamespace

import pytest

from spellgui.cli import terminal as module
from spellgui.cli.terminal import Progress


@pytest.fixture(autouse=True)
def three_seconds_a_step(monkeypatch):
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=count(0, 3).__next__))


@pytest.mark.parametrize(("in_logs", "shown"), [(True, "Working: 50%\n"), (False, "")])
def test_a_log_gets_a_line_now_and_then(capsys, in_logs, shown):
    with Progress("Working", in_logs=in_logs) as progress:
        for done in (0.25, 0.5, 0.75):
            progress(done)
    assert capsys.readouterr().err == shown


def test_a_terminal_gets_one_line_that_is_wiped(capsys, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with Progress("Working") as progress:
        progress(0.5, "a\x1bb")
    _, drawn, wiped, _ = capsys.readouterr().err.split("\r")
    assert drawn.endswith("50% a\\x1bb")
    assert wiped == " " * len(drawn)
