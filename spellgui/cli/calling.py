"""Calls the service in place, as the shared options ask."""

import argparse
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager

from spellgui.cli.progress import Progress
from spellgui.cli.terminal import report
from spellgui.service.jobs import Caller, Service
from spellgui.service.language import Setup
from spellgui.storage.paths import profile_folder
from spellgui.text.dialects import system_dialect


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
