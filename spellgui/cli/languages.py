"""List the languages that --language takes, or prepare one's suggestions ahead of their use."""

import argparse

from spellgui.cli.terminal import Progress, printable
from spellgui.service.hunspell import Language
from spellgui.storage.dictionaries.catalogue import HOW_TO_GET_MORE, english_dialect, installed
from spellgui.text.dialects import DIALECTS

EXAMPLES = """\
  spellgui languages
  spellgui languages --prepare de_DE
  spellgui languages --prepare ~/Downloads/dict-nl.oxt"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--prepare", metavar="LANGUAGE", help="build its model into the cache")


def run(arguments: argparse.Namespace) -> int:
    if arguments.prepare is None:
        for name, place in (dict.fromkeys(DIALECTS, "built in") | installed()).items():
            print(printable(f"{name:12} {place}"))
        print(f"\n{HOW_TO_GET_MORE}")
        return 0
    if not english_dialect(arguments.prepare):
        with Progress("Reading the dictionary") as progress:
            Language(arguments.prepare).build(progress)
    return 0
