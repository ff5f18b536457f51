"""How well a word fits between its neighbours: a backed-off trigram model, and a small network.

Both give what context adds to a word's own cost, -log (P(w | u, v) / P(w)), and leaves
P(w) to the lexicon. So word frequencies and n-grams may come from different sources, and a word
without context is ranked by its frequency alone. In "walked _ the road", *across* gains about
9 nats on *actress*.
"""

from dataclasses import dataclass

from spellgui.engine.kernel.network import Network
from spellgui.engine.kernel.trigrams import Trigrams
from spellgui.engine.model.costs import Array
from spellgui.engine.model.files import ArrayGroup

NO_CONTEXT = -1
RARE = 0  # any word that has no token of its own
EDGE = 1  # between sentences
MOST_TOKENS = 65535
STEPS = 8  # stored costs to a nat

REACH = 3

Around = tuple[int, ...]  # REACH tokens to the left, then REACH to the right
NOTHING_AROUND: Around = (NO_CONTEXT,) * 2 * REACH
LanguageModel = Trigrams | Network  # both give `context_costs`


@dataclass(frozen=True)
class TrigramTables(ArrayGroup):
    """A trie of n-grams, level by level. Each level's `starts` point into the next level."""

    word_backoffs: Array
    word_starts: Array
    pair_tokens: Array
    pair_costs: Array
    pair_backoffs: Array
    pair_starts: Array
    triple_tokens: Array
    triple_costs: Array

    def model(self) -> Trigrams:
        return Trigrams(*vars(self).values())


@dataclass(frozen=True)
class NetworkTables(ArrayGroup):
    """The last token's input vector stands for no context."""

    inputs: Array  # a vector a token
    first: Array  # a row for each hidden unit
    first_bias: Array
    second: Array  # a row for each hidden unit
    second_bias: Array
    outputs: Array  # a vector a token

    def model(self) -> Network:
        return Network(*vars(self).values())
