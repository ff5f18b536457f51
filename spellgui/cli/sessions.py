"""Opens a Session as the shared options ask."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager

from spellgui.cli.progress import Progress
from spellgui.cli.terminal import report
from spellgui.service.session import Session
from spellgui.storage.paths import profile_folder
from spellgui.text.dialects import system_dialect


@contextmanager
def open_session(
    arguments: argparse.Namespace, *, learns: bool = False, is_quiet: bool = False
) -> Iterator[Session]:
    """Unless it `learns`, it makes no profile of its own accord: a build server has no home."""
    folder = profile_folder(arguments.profile)
    # Path.exists would raise where the home folder may not be entered.
    is_used = learns or arguments.profile or os.path.exists(folder)  # noqa: PTH110
    dialect = arguments.dialect or system_dialect()
    sentence_model = getattr(arguments, "sentence_model", None)
    session = Session(
        folder if is_used else None,
        dialect,
        arguments.model,
        sentence_model=sentence_model,
        language=arguments.language,
        on_build=Progress("Preparing suggestions", in_logs=not is_quiet),
    )
    try:
        yield session
    finally:
        for notice in session.take_notices():
            report(notice)
        session.close()
