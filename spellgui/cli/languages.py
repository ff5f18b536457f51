"""List the languages that --language takes, or prepare one's suggestions ahead of their use."""

import argparse

from spellgui.cli.progress import Progress
from spellgui.cli.terminal import printable
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, english_dialect, installed
from spellgui.text.dialects import DIALECTS

EXAMPLES = """\
  spellgui languages
  spellgui languages --prepare de_DE
  spellgui languages --prepare ~/Downloads/dict-nl.oxt"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--prepare", metavar="LANGUAGE", help="build its model into the cache")
    # The editor builds in a process of its own, and reads each percentage from a line.
    parser.add_argument("--percentages", action="store_true", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    if arguments.prepare is None:
        for name, place in (dict.fromkeys(DIALECTS, "built in") | installed()).items():
            print(printable(f"{name:12} {place}"))
        print(f"\n{HOW_TO_GET_MORE}")
        return 0
    if not english_dialect(arguments.prepare):
        from spellgui.service.hunspell import Language

        with Progress("Reading the dictionary") as progress:
            Language(arguments.prepare).build(_print_percent if arguments.percentages else progress)
    return 0


def _print_percent(done: float, _: str) -> None:
    print(round(100 * done), flush=True)
