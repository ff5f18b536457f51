"""For each word, the other words that get typed as it: their and they're for there.

They are found by the ordinary search when the model is built, so that checking needs none.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from spellgui.engine.costs import Array


@dataclass(frozen=True)
class Rivals:
    starts: Array  # by word id
    tokens: Array
    handicaps: Array  # what context must make up before the rival wins; a word's least first

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Rivals":
        return cls(*(arrays[f"rivals.{name}"] for name in ("starts", "tokens", "handicaps")))

    def arrays(self) -> dict[str, Array]:
        return {f"rivals.{name}": array for name, array in vars(self).items()}
