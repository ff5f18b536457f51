"""Words that can be searched for, by their letters or by their phones."""

from dataclasses import dataclass

import numpy as np

from spellgui.engine.kernel.partition import PartitionScorer
from spellgui.engine.kernel.search import TrieSearch
from spellgui.engine.kernel.subsequence import SubsequenceFilter
from spellgui.engine.kernel.typed import Typed
from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import BARRED, UNIT, Array
from spellgui.engine.model.files import ArrayGroup
from spellgui.engine.model.tries import word_trie

# What the search expects to pay for a typed symbol that no word below a node has, and for each
# symbol by which those words are too long or too short. They order states and are no part of a
# result's cost.
_ABSENT_COST = 3 * UNIT
_LENGTH_COST = 2 * UNIT
_FILTERED = 36_000


@dataclass(frozen=True)
class WordIndex(ArrayGroup):
    """Entries in order of word id. A word has one spelling, and any number of pronunciations."""

    symbols: Array
    starts: Array
    owners: Array  # each entry's word
    first_entries: Array  # each word's first entry
    nodes: Array
    twins: Array
    common: Array  # the first entries of the commonest words, in that order

    @classmethod
    def build(cls, entries: Strings, owners: Array, word_costs: Array) -> "WordIndex":
        nodes, twins = word_trie(entries, word_costs[owners])
        first_entries = np.searchsorted(owners, np.arange(len(word_costs) + 1)).astype(np.int32)
        owners = owners.astype(np.int32)
        words = np.argsort(word_costs, kind="stable")[:_FILTERED]
        words = words[(word_costs[words] != BARRED) & (np.diff(first_entries)[words] > 0)]
        common = first_entries[words]
        return cls(entries.symbols, entries.starts, owners, first_entries, nodes, twins, common)

    def entries_of(self, word: int) -> list[bytes]:
        strings = Strings(self.symbols, self.starts)
        return [strings[entry] for entry in range(*self.first_entries[word : word + 2])]

    def search(self, word_costs: Array) -> TrieSearch:
        """`word_costs` may bar words or raise their costs, but not lower those of `build`."""
        return TrieSearch(
            self.nodes, self.owners, self.twins, word_costs, _ABSENT_COST, _LENGTH_COST
        )

    def subsequence_filter(self, word_costs: Array, entries: Array) -> SubsequenceFilter:
        return SubsequenceFilter(self.symbols, self.starts, self.owners, entries, word_costs)

    def scorer(self) -> PartitionScorer:
        return PartitionScorer(self.symbols, self.starts, self.first_entries)


def channel_costs(typed: Typed, entries: Strings, most: int) -> list[int]:
    """Of typing each entry so, for entries that no index holds."""
    numbers = np.arange(len(entries) + 1, dtype=np.int32)
    costs = np.full(len(entries), most, np.int32)
    scorer = PartitionScorer(entries.symbols, entries.starts, numbers)
    scorer.lower(typed, numbers[:-1], 0, costs)
    return list(costs.tolist())
