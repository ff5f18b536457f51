"""Print a text with each first suggestion taken, until nothing changes. The file is not touched.

A word is left alone where no suggestion is credible. All else stays as it is, byte for byte.
"""

import argparse
import sys

from spellgui.cli.check import add_checking_options
from spellgui.cli.options import calling
from spellgui.cli.sources import STANDARD_INPUT, given_words, read_source, source_for, title_of
from spellgui.errors import InputError
from spellgui.service.requests import CorrectText

EXAMPLES = """\
  spellgui correct draft.md --dialect en-GB
  echo 'My freind came.' | spellgui correct"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", nargs="?", default=STANDARD_INPUT, help="default: standard input"
    )
    add_checking_options(parser)


def run(arguments: argparse.Namespace) -> int:
    own, contents = given_words(arguments.words), read_source(arguments.file, arguments.encoding)
    if contents.body is not None:
        raise InputError(
            f"{title_of(arguments.file)} is a word processor's document, and 'correct' prints only"
            " text files. 'spellgui check' lists its mistakes, and the editor corrects them."
        )
    request = CorrectText(contents.text, arguments.markup or contents.markup, arguments.real_words)
    with calling(arguments) as usual:
        usual.own = own
        source = source_for(usual, arguments.file, contents, arguments)
        corrected = source.caller.ask(request)
    source.report_lacking()
    sys.stdout.buffer.write(contents.format.write(corrected))
    return 0
