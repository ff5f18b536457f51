"""Brill and Moore's error model: P(α→β | position), for any short strings α and β.

α is a part of the intended word and β what was typed for it; the position is where α stands in
the word. *ant*→*ent* is likely at the end (reluctent) and unlikely at the start (entler).
The same model serves for phones. Copying a symbol costs nothing.

A rule's key is one integer, β << 32 | α << 2 | position, where a side is up to five 6-bit
symbols with the first one lowest. Whole models can then be counted, joined and pruned by numpy.
"""

from dataclasses import dataclass

import numpy as np

from spellgui.engine.kernel.typed import Typed
from spellgui.engine.model.alphabet import Strings
from spellgui.engine.model.costs import NO_RULE, Array
from spellgui.engine.model.files import ArrayGroup
from spellgui.engine.model.tries import rule_trie

START, MIDDLE, END = POSITIONS = range(3)
SIDE = 5
_SIDE_MASK = (1 << 6 * SIDE) - 1


def side_key(symbols: bytes) -> int:
    return sum(symbol << 6 * place for place, symbol in enumerate(symbols))


def side_lengths(sides: Array) -> Array:
    return np.searchsorted(1 << 6 * np.arange(SIDE), sides, side="right")


def join_keys(alphas: Array, betas: Array, positions: Array | int) -> Array:
    return np.asarray(betas << 32 | alphas << 2 | positions, np.int64)


def split_keys(keys: Array) -> tuple[Array, Array, Array]:
    """α, β and position."""
    return keys >> 2 & _SIDE_MASK, keys >> 32, keys & 3


def look_up(keys: Array, values: Array, wanted: Array, default: float) -> Array:
    """The values of `wanted` among sorted keys."""
    if not len(keys):
        return np.full(len(wanted), default)
    places = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
    return np.where(keys[places] == wanted, values[places], default)


@dataclass(frozen=True)
class ErrorModel(ArrayGroup):
    keys: Array  # sorted
    costs: Array
    trie: Array

    @classmethod
    def from_rules(cls, keys: Array, costs: Array) -> "ErrorModel":
        order = np.argsort(keys)
        keys, costs = keys[order], costs[order].clip(max=NO_RULE - 1).astype(np.uint8)
        alphas, betas, positions = split_keys(keys)
        shifts = 6 * np.arange(SIDE)
        columns = np.zeros((len(keys), 2 * SIDE + 1), np.uint8)
        columns[:, :SIDE] = betas[:, None] >> shifts & 63
        columns[:, SIDE + 1 :] = alphas[:, None] >> shifts & 63
        used = columns > 0
        used[:, SIDE] = True
        starts = np.concatenate([[0], used.sum(axis=1).cumsum()])
        return cls(keys, costs, rule_trie(Strings(columns[used], starts), positions, costs))

    def cost_of(self, keys: Array) -> Array:
        return look_up(self.keys, self.costs, keys, NO_RULE)

    def explain(self, typed: bytes, *, is_start: bool = False) -> Typed:
        return Typed(typed, self.trie, is_start)
