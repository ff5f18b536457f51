"""Adapt the error model to the corrections in the profile.

The new model replaces the old one only if it is no worse on corrections that it was not shown.
"""

import argparse

from spellgui.cli.options import add_speller_options, calling
from spellgui.cli.terminal import Progress
from spellgui.service.tasks import Retrain

EXAMPLES = """\
  spellgui retrain
  spellgui retrain --profile ~/pupils/sam"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_speller_options(parser)


def run(arguments: argparse.Namespace) -> int:
    with calling(arguments, learns=True) as caller, Progress("Retraining") as progress:
        result = caller.ask(Retrain(), progress)
    print(result.summary())
    return 0
