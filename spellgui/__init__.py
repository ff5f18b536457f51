"""Spelling correction that learns the writer."""

from typing import TYPE_CHECKING

from spellgui.engine.results import Finding, Suggestion
from spellgui.errors import SpellguiError

if TYPE_CHECKING:
    from spellgui.speller import Speller

__all__ = ["Finding", "Speller", "SpellguiError", "Suggestion"]


def __getattr__(name: str) -> object:
    # The window must appear before numpy has loaded, so the engine is imported on first use.
    if name == "Speller":
        from spellgui.speller import Speller

        return Speller
    raise AttributeError(f"module 'spellgui' has no attribute {name!r}")
