"""For each word, the other words that get typed as it: their and they're for there.

They are found by the ordinary search when the model is built, so that checking needs none.
"""

from dataclasses import dataclass

from spellgui.engine.array_group import ArrayGroup
from spellgui.engine.costs import Array


@dataclass(frozen=True)
class Rivals(ArrayGroup):
    starts: Array  # by word id
    tokens: Array
    handicaps: Array  # what context must make up before the rival wins; a word's least first
