import io
import sys
from dataclasses import dataclass

import pytest

from spellgui.cli.main import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def spellgui(capsysbinary, monkeypatch, tmp_path):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin="", encoding="utf-8"):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode(encoding))))
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as exit:
            status = exit.code
        out, err = capsysbinary.readouterr()
        return Outcome(status, out.decode(encoding), err.decode())

    return run


@pytest.fixture(scope="session")
def program():
    return [sys.executable, "-m", "spellgui"]
