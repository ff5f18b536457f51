"""Open the editor."""

import argparse
import gc
from pathlib import Path

from spellgui.cli.display import start_qt
from spellgui.cli.options import add_encoding_option, add_speller_options
from spellgui.storage.dictionaries import catalogue
from spellgui.storage.paths import profile_folder
from spellgui.text.dialects import ENGLISH

EXAMPLES = """\
  spellgui letter.txt
  spellgui --dialect en-GB chapter1.md chapter2.md
  spellgui check README.md docs
  spellgui suggest fisikle"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="*", type=Path, default=[], help="a text to open"
    )
    add_encoding_option(parser)
    add_speller_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.language is not None:
        arguments.language = _found(arguments.language)
    start_qt()
    gc.disable()  # until the window is up: its imports make many objects and no garbage
    from spellgui.ui.application import run_editor

    profile = profile_folder(arguments.profile)
    return run_editor(
        arguments.files,
        profile,
        arguments.dialect,
        arguments.model,
        arguments.encoding,
        arguments.language,
    )


def _found(language: str) -> str:
    """Refuses what is not there before a window opens."""
    if english := catalogue.english_dialect(language):
        return ENGLISH if language == ENGLISH else english
    dic = catalogue.find(language)
    return str(Path(language).absolute()) if catalogue.is_path(language) else dic.stem
