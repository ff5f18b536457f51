"""How well a word fits between its neighbours: a smoothed, backed-off trigram model.

The model stores what context adds to a word's own cost, -log (P(w | u, v) / P(w)), and leaves
P(w) to the lexicon. So word frequencies and n-grams may come from different sources, and a word
without context is ranked by its frequency alone. In "walked _ the road", *across* gains about
9 nats on *actress*.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Protocol

from spellgui.engine.costs import Array
from spellgui.engine.kernel.trigrams import Trigrams

NO_CONTEXT = -1
RARE = 0  # any word that has no token of its own
EDGE = 1  # between sentences
MOST_TOKENS = 65535
STEPS = 8  # stored costs to a nat

Around = tuple[int, int, int, int]  # two tokens to the left, two to the right
NOTHING_AROUND: Around = (NO_CONTEXT,) * 4


class LanguageModel(Protocol):
    """All that ranking asks of a language model."""

    def fits(self, tokens: Array, around: Around, costs: Array) -> None: ...

    def chain(self, tokens: list[int]) -> int: ...


@dataclass(frozen=True)
class TrigramTables:
    """A trie of n-grams, level by level. Each level's `starts` point into the next level."""

    word_backoffs: Array
    word_starts: Array
    pair_tokens: Array
    pair_costs: Array
    pair_backoffs: Array
    pair_starts: Array
    triple_tokens: Array
    triple_costs: Array

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "TrigramTables":
        return cls(*(arrays[f"trigrams.{field.name}"] for field in fields(cls)))

    def arrays(self) -> dict[str, Array]:
        return {f"trigrams.{field.name}": getattr(self, field.name) for field in fields(self)}

    def model(self) -> Trigrams:
        return Trigrams(*self.arrays().values())
