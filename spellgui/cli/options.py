"""The options that several commands share, and the service as they ask for it."""

import argparse
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from spellgui.cli.terminal import Progress, report
from spellgui.errors import InputError
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.storage.encoding import parse_codec
from spellgui.storage.paths import profile_folder
from spellgui.text.dialects import DIALECTS, parse_dialect, system_dialect

SENTENCE_MODEL = "--sentence-model"
ISPELL_ACTIONS = ("pipe", "list")


def add_profile_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--profile",
        metavar="DIR",
        help="the folder of personal words and lessons (default: $SPELLGUI_PROFILE, or your own)",
    )


def add_model_option(parser: argparse.ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument(
        "--language",
        metavar="NAME",
        help="a Hunspell dictionary, such as de_DE, or its .dic, .oxt or .xpi file",
    )
    either.add_argument(
        "--model",
        metavar="DIR",
        type=Path,
        help="a model made by 'spellgui train' (default: the shipped English)",
    )


def add_sentence_model_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        SENTENCE_MODEL,
        metavar="DIR",
        nargs="?",
        const="",
        type=_sentence_model,
        help="also read each sentence with the model that 'spellgui download' fetched",
    )


def without_false_folder(words: list[str]) -> list[str]:
    """In `--sentence-model essay.txt` the file is not the option's folder."""
    if SENTENCE_MODEL not in words[:-1]:
        return words
    from spellgui.storage.sentence_model.install import is_installed

    at = words.index(SENTENCE_MODEL)
    following = words[at + 1]
    operands = [word for word in words if word == "-" or not word.startswith("-")]
    is_operand = operands == [following] or following == "-" or os.path.isfile(following)  # noqa: PTH113
    if is_operand and not is_installed(Path(following)):
        return [*words[:at], f"{SENTENCE_MODEL}=", *words[at + 1 :]]
    return words


def add_dialect_option(parser: argparse.ArgumentParser, usual: str = "the system locale's") -> None:
    parser.add_argument(
        "--dialect",
        type=_dialect,
        help=f"{', '.join(DIALECTS)} (default: a document's own, else {usual})",
    )


def add_encoding_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        type=_codec,
        help="of files without a byte order mark, such as latin2 (default: UTF-8, or a guess)",
    )


def add_speller_options(parser: argparse.ArgumentParser) -> None:
    add_dialect_option(parser)
    add_profile_option(parser)
    add_model_option(parser)


def count(text: str) -> int:
    """An argument that counts something."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _codec(text: str) -> str:
    try:
        return parse_codec(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _sentence_model(text: str) -> Path:
    from spellgui.storage.sentence_model.install import sentence_model_folder

    return Path(text) if text else sentence_model_folder()


def _dialect(text: str) -> str:
    dialect = parse_dialect(text)
    if dialect is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not one of {', '.join(DIALECTS)}")
    return dialect


@contextmanager
def calling(
    arguments: argparse.Namespace, *, learns: bool = False, is_quiet: bool = False
) -> Iterator[Caller]:
    """Unless it `learns`, it makes no profile of its own accord: a build server has no home."""
    folder = profile_folder(arguments.profile)
    # Path.exists would raise where the home folder may not be entered.
    is_used = learns or arguments.profile or os.path.exists(folder)  # noqa: PTH110
    setup = Setup(
        folder if is_used else None,
        arguments.dialect or system_dialect(),
        arguments.model,
        getattr(arguments, "sentence_model", None),
        arguments.language,
    )
    on_build = Progress("Preparing suggestions", in_logs=not is_quiet)
    with closing(Service(report, on_build)) as service:
        yield Caller(service, setup)
