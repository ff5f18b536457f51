"""The examples in the README and the docs work.

`console` blocks are run by a shell and `pycon` blocks by doctest, in an empty folder, and must
print what they show; `...` stands for anything. `python` blocks are run. `sh` blocks install or
build, so their `spellgui` lines are only parsed.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from spellgui.cli.main import parse_command_line

ROOT = Path(__file__).resolve().parent.parent
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
LENIENCE = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, *languages):
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [code for language, code in found if language in languages]


def pages_with(*languages):
    pages = [page for page in PAGES if blocks(page, *languages)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.skipif(os.name != "posix" or not shutil.which("bash"), reason="needs a POSIX shell")
@pages_with("console")
def test_shell_sessions(page):
    prelude = f'spellgui() {{ {shlex.quote(sys.executable)} -m spellgui "$@"; }}; exec 2>&1\n'
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, shown = re.split(r"(?<!\\)\n", step, maxsplit=1)
        script = ["bash", "-c", prelude + command.replace(".venv/bin/", "")]
        printed = subprocess.run(script, input="", capture_output=True, encoding="utf-8").stdout
        assert doctest.OutputChecker().check_output(shown, printed, LENIENCE), (command, printed)


@pages_with("pycon", "python")
def test_python_examples(page):
    names = {}
    for code in blocks(page, "python"):
        exec(code, names)
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, names, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=LENIENCE, verbose=False).run(examples).failed == 0


def test_commands_that_are_not_run_are_valid():
    script = "".join(code for page in PAGES for code in blocks(page, "sh")).replace("\\\n", " ")
    commands = re.findall(r"(?:^|&& )(?:\.venv/bin/)?spellgui\b([^\n&|<>]*)", script, re.MULTILINE)
    assert commands
    for command in commands:
        parse_command_line(shlex.split(command, comments=True))


def test_links_lead_somewhere():
    broken = [
        (page.name, target)
        for page in PAGES
        for target in re.findall(r"\]\(([^)#:\s]+)[)#]", BLOCK.sub("", page.read_text("utf-8")))
        if not (page.parent / target).exists()
    ]
    assert broken == []


def test_the_modules_that_are_named_exist():
    files = [path.as_posix() for path in ROOT.glob("[bst]*/**/*.py")]
    named = (
        name for page in PAGES for name in re.findall(r"`([\w/]+\.py)`", page.read_text("utf-8"))
    )
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []
