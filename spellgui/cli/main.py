"""Picks the command, and turns whatever goes wrong into a message and an exit status.

A command is a module of this package with `EXAMPLES` for its help, `add_arguments(parser)` and
`run(arguments) -> int`. Only the chosen one is imported, so none pays for another's libraries.
"""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from spellgui.cli.options import ISPELL_ACTIONS, without_false_folder
from spellgui.cli.terminal import report
from spellgui.errors import SpellguiError
from spellgui.version import VERSION

COMMANDS = {
    "edit": "open the editor; the same as giving no command",
    "check": "list the misspellings in files, folders or standard input",
    "correct": "print a text with each first suggestion taken",
    "suggest": "rank the corrections of a word",
    "serve": "check for other programs, such as LibreOffice, on this computer",
    "words": "list, add, remove, import or export personal words",
    "languages": "list the Hunspell dictionaries that there are, or prepare one",
    "retrain": "adapt the error model to the corrections in the profile",
    "train": "build a model from a word list and a text",
    "evaluate": "score a model on misspellings whose corrections are known",
    "download": "fetch the sentence model, which finds and corrects more",
}
FAILED = 2
# What a shell reports for a program that SIGINT or SIGPIPE ended.
INTERRUPTED = 130
READER_LEFT = 141

_OPTIONS_WITH_A_VALUE = frozenset({"--profile", "--model", "--dialect", "--language"})
# -a, -l or -v, perhaps run together with other flags as in -am.
_MODE_FLAG = re.compile(r"-[BCHPSbmntx]*[alv].*")


def main(argv: Sequence[str] | None = None) -> int:
    # Our matrices are small: more threads would only spin, on the cores that the window needs.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    words = list(sys.argv[1:] if argv is None else argv)
    if words == ["--helper"]:  # the editor's, which a standalone build has no other way to start
        import_module("spellgui.service.helper").serve()
    _prepare_streams()
    try:
        try:
            command, arguments = parse_command_line(words)
            return int(command.run(arguments))
        finally:
            sys.stdout.flush()
    except SpellguiError as error:
        report(str(error))
        return FAILED
    except BrokenPipeError:
        _discard_output()
        return READER_LEFT
    except OSError as error:
        cause = error.strerror or error
        report(f"{error.filename}: {cause}." if error.filename else f"{cause}.")
        _discard_output()
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED


def parse_command_line(words: list[str]) -> tuple[ModuleType, argparse.Namespace]:
    name, rest = _split_command(words)
    command = import_module(f"spellgui.cli.{name or 'edit'}")
    parser = argparse.ArgumentParser(
        prog=f"spellgui {name}" if name in COMMANDS else "spellgui",
        description=command.__doc__ if name else _overview(),
        epilog=f"examples:\n{command.EXAMPLES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        # An abbreviation that works today would break when an option is added.
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"spellgui {VERSION}")
    command.add_arguments(parser)
    # Options may stand between file names, but that way of parsing loses track of "--".
    parse = parser.parse_args if "--" in rest else parser.parse_intermixed_args
    return command, parse(without_false_folder(rest))


def _split_command(words: list[str]) -> tuple[str | None, list[str]]:
    """The command, which shared options may precede, and the arguments that are left for it."""
    position = 0
    while position < len(words) and words[position].partition("=")[0] in _OPTIONS_WITH_A_VALUE:
        position += 1 if "=" in words[position] else 2
    if position < len(words) and words[position] in COMMANDS:
        return words[position], words[:position] + words[position + 1 :]
    return "ispell" if _is_ispell_call(words[position:]) else None, words


def _overview() -> str:
    commands = "\n".join(f"  {name:10}{summary}" for name, summary in COMMANDS.items())
    return (
        "A text editor whose spelling suggestions learn the writer.\n\n"
        f"commands (spellgui COMMAND --help says more):\n{commands}\n"
        "  -a -l -vv speak the ispell protocol, for Emacs and other editors"
    )


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # Closed by the caller, or a windowed program on Windows.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _discard_output() -> None:
    # Python flushes once more as it exits, and would complain of the same failure again.
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _is_ispell_call(words: list[str]) -> bool:
    """Ispell and Aspell name no command of ours. `words` start after the shared options."""
    options = words[: words.index("--")] if "--" in words else words
    if any(map(_MODE_FLAG.fullmatch, options)):
        return True
    if any(
        word.startswith("-") and word.partition("=")[0] not in _OPTIONS_WITH_A_VALUE
        for word in options
    ):
        return any(word in ISPELL_ACTIONS for word in options)
    if not options or options[0] not in ISPELL_ACTIONS:
        return False
    # Somebody at a terminal, who has a file called "list", means to edit it.
    return not (Path(options[0]).exists() and (sys.stdin is None or sys.stdin.isatty()))
