"""Opens a session for a thread or a process that works for the window, and words its failures."""

from __future__ import annotations

from typing import TYPE_CHECKING

from spellgui.errors import SpellguiError
from spellgui.service.messages import Setup

if TYPE_CHECKING:
    from spellgui.service.session import Session


def open_session(setup: Setup) -> Session:
    from spellgui.service.session import Session  # brings numpy, which must not delay the window

    return Session(
        setup.profile,
        setup.dialect,
        None if setup.language else setup.model,
        sentence_model=setup.sentence_model,
        language=setup.language,
    )


def describe_failure(error: BaseException) -> str:
    if isinstance(error, SpellguiError):
        return str(error)
    return f"Something went wrong in spellgui ({type(error).__name__}: {error}). Your text is safe."
