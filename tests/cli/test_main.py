import shlex
import subprocess
import sys
from importlib import import_module

import pytest

from spellgui.cli.main import COMMANDS, parse_command_line
from spellgui.version import VERSION


def test_version_and_help(spellgui):
    assert spellgui("--version").out == f"spellgui {VERSION}\n"
    overview = spellgui("--help").out
    assert all(f"\n  {name} " in overview for name in COMMANDS)


@pytest.mark.parametrize("name", [*COMMANDS, "-a"])
def test_the_examples_in_the_help_are_valid(spellgui, name):
    examples = import_module(f"spellgui.cli.{'ispell' if name == '-a' else name}").EXAMPLES
    assert examples in spellgui(name, "--help").out
    for line in examples.replace("\\\n", " ").splitlines():
        if "spellgui " in line:
            parse_command_line(shlex.split(line.partition("spellgui ")[2].partition("<")[0]))


@pytest.mark.parametrize(
    ("line", "module"),
    [
        ("", "edit"),
        ("notes.txt check", "edit"),
        ("edit -- -a", "edit"),
        ("--profile check", "edit"),
        ("--profile p --dialect=british check a --json b", "check"),
        ("-m -d en_GB -a -Ttex", "ispell"),
    ],
)
def test_which_command_is_meant(line, module):
    assert parse_command_line(line.split())[0].__name__ == f"spellgui.cli.{module}"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("suggest teh --dialect klingon", "is not one of en-US"),
        ("suggest teh -n 0", "above 0"),
        ("suggest teh --model nowhere", "nowhere"),
    ],
)
def test_a_bad_option_is_named(spellgui, line, message):
    outcome = spellgui(*line.split())
    assert outcome.status == 2
    assert message in outcome.err


@pytest.mark.parametrize(
    ("line", "unwanted"),
    [
        ("suggest teh", "PySide6 pyromark"),
        ("check -", "PySide6 pyromark"),
        ("-a", "PySide6"),
        ("-vv", "PySide6 numpy"),
        ("words", "PySide6 numpy"),
        ("--help", "PySide6 numpy"),
    ],
)
def test_a_command_loads_only_what_it_needs(line, unwanted):
    script = (
        "import atexit, sys; from spellgui.cli.main import main\n"
        "atexit.register(lambda: print(*sys.modules)); sys.exit(main())"
    )
    command = [sys.executable, "-c", script, *line.split()]
    loaded = subprocess.run(command, input="", capture_output=True, text=True, check=True).stdout
    assert not set(loaded.split()) & set(unwanted.split())


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_numpy_starts_no_threads():
    script = (
        "import os; from spellgui.cli.main import main; os.environ['OPENBLAS_NUM_THREADS'] = '2';"
        "main(['suggest', 'wrod']); print(len(os.listdir('/proc/self/task')))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stdout.split()[-1] == b"1"
