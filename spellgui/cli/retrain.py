"""Adapt the error model to the corrections in the profile.

The new model replaces the old one only if it is no worse on corrections that it was not shown.
"""

import argparse

from spellgui.cli.options import add_speller_options
from spellgui.cli.progress import Progress
from spellgui.cli.sessions import open_session
from spellgui.service.retraining_process import retrain_for_editor

EXAMPLES = """\
  spellgui retrain
  spellgui retrain --profile ~/pupils/sam"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_speller_options(parser)
    parser.add_argument("--for-editor", action="store_true", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    if arguments.for_editor:
        retrain_for_editor()
        return 0
    with open_session(arguments, learns=True) as session, Progress("Retraining") as progress:
        result = session.retrain(progress)
    print(result.summary())
    return 0
