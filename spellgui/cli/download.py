"""Fetch the sentence model, which finds and corrects more by reading whole sentences.

It downloads 500 MB from huggingface.co, and keeps 165 MB. From then on it runs on this computer:
the editor uses it by itself, and check, suggest and evaluate do with --sentence-model.
"""

import argparse
from pathlib import Path

from spellgui.cli.terminal import Progress, printable
from spellgui.engine.sentence.files import verify
from spellgui.errors import ModelError
from spellgui.storage.sentence_model.install import (
    FOLDER_VARIABLE,
    install_sentence_model,
    sentence_model_folder,
)

EXAMPLES = """\
  spellgui download sentence-model
  spellgui download sentence-model --from /media/stick/sentence-model"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("what", choices=["sentence-model"])
    parser.add_argument(
        "--to",
        metavar="DIR",
        type=Path,
        help=f"where to keep it (default: ${FOLDER_VARIABLE}, or your cache folder)",
    )
    parser.add_argument(
        "--from",
        dest="source",
        metavar="DIR",
        type=Path,
        help="use no network: DIR holds an installed copy, or the published files",
    )


def run(arguments: argparse.Namespace) -> int:
    folder = arguments.to or sentence_model_folder()
    try:
        verify(folder)
    except ModelError:
        with Progress("Installing the sentence model") as progress:
            install_sentence_model(folder, arguments.source, progress)
        print(printable(f"The sentence model is installed in {folder}."))
    else:
        print(printable(f"The sentence model is already installed in {folder}."))
    return 0
