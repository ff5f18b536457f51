"""How likely a string of letters is to be a word: 5-grams of symbols, which back off to fewer.

The table is open-addressed. A slot holds 24 bits of its n-gram's hash and a byte of cost; 0 is
empty. Symbol 0 pads a word's start and marks its end. kernel/spellings.pxd reads it.
"""

import numpy as np

from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import Array, to_cost

ORDER = 5
_LARGEST_TABLE = 1 << 22
_DISCOUNT = 0.7


def letter_table(words: Strings) -> Array:
    keys, costs = (np.concatenate(parts) for parts in zip(*_levels(words), strict=True))
    keys, costs = keys[: _LARGEST_TABLE // 2], costs[: _LARGEST_TABLE // 2]
    table = np.zeros(1 << (3 * len(keys) // 2).bit_length(), np.uint32)
    mixed = keys * np.uint64(0x9E3779B97F4A7C15)
    entries = ((mixed >> 16 & 0xFFFFFF | 1) << 8 | costs.clip(max=255)).astype(np.uint32)
    slots = (mixed >> 40).astype(np.int64)
    while len(slots):
        slots %= len(table)
        free = np.flatnonzero(table[slots] == 0)
        taken, first = np.unique(slots[free], return_index=True)
        table[taken] = entries[free[first]]
        slots, entries = np.delete(slots, free[first]) + 1, np.delete(entries, free[first])
    return table


def _levels(words: Strings) -> list[tuple[Array, Array]]:
    """Each order's n-grams and their costs, interpolated with those of the order below."""
    gaps = np.repeat(words.starts, ORDER - 1)
    stream = np.insert(words.symbols[:-1], gaps, 0).astype(np.uint32)
    grams: Array = np.zeros(len(stream) - ORDER + 1, np.uint32)
    for offset in range(ORDER):
        grams = grams << 6 | stream[offset : offset + len(grams)]
    grams, counts = np.unique(grams[grams & 0xFFF > 0], return_counts=True)
    shorter: Array = np.zeros(1, np.uint32)
    levels, chances = [], np.array([1 / 64])
    for order in range(1, ORDER + 1):
        keys, places = np.unique(grams & (1 << 6 * order) - 1, return_inverse=True)
        own = np.bincount(places, counts)
        histories = np.unique(keys >> 6, return_inverse=True)[1]
        totals, kinds = np.bincount(histories, own)[histories], np.bincount(histories)[histories]
        lower = chances[np.searchsorted(shorter, keys & (1 << 6 * (order - 1)) - 1)]
        shorter, chances = keys, (own - _DISCOUNT + _DISCOUNT * kinds * lower) / totals
        levels.append((keys.astype(np.uint64) | np.uint64(order << 40), to_cost(chances)))
    return levels
