"""Estimates an error model from pairs, for letters or for phones (Brill and Moore, section 3).

    P(α→β | position) = count(α→β, position) / count(α, position)

The paper counts α in running text and scales by an assumed error rate. Our representative text
is the pairs' own intended words: an α that the pairs never hold then gets no estimate, rather
than a tiny one. Every single edit keeps a floor, so nothing is impossible.
"""

from dataclasses import dataclass

import numpy as np

from spellgui.engine.kernel.edits import EditWindows
from spellgui.engine.model.alphabet import FOREIGN, Strings
from spellgui.engine.model.costs import NO_RULE, UNIT, Array, to_cost
from spellgui.engine.model.error_model import (
    END,
    MIDDLE,
    POSITIONS,
    SIDE,
    START,
    ErrorModel,
    join_keys,
    look_up,
    side_lengths,
    split_keys,
)

_BATCH = 2_000_000
ALPHA_MASK = (1 << 32) - 1  # leaves a key's α and position


@dataclass(frozen=True)
class Counts:
    """Fractional counts by sorted key. A count of α has the key of the rule α→nothing."""

    keys: Array
    counts: Array

    @classmethod
    def of(cls, keys: Array, counts: Array) -> "Counts":
        distinct, places = np.unique(keys, return_inverse=True)
        return cls(distinct, np.bincount(places, counts, len(distinct)))

    @classmethod
    def total(cls, parts: list["Counts"]) -> "Counts":
        keys = np.concatenate([np.zeros(0, np.int64), *(part.keys for part in parts)])
        return cls.of(keys, np.concatenate([np.zeros(0), *(part.counts for part in parts)]))

    def scaled(self, factor: float) -> "Counts":
        return Counts(self.keys, self.counts * factor)

    def get(self, keys: Array) -> Array:
        return look_up(self.keys, self.counts, keys, 0.0)


def count_rules(words: Strings, typed: Strings, weights: Array, window: int) -> Counts:
    room = min(_BATCH, 2000 * len(words) + 1)
    keys, counts = np.empty(room, np.uint64), np.empty(room, np.float32)
    pairs = np.empty(room, np.int32)
    windows = EditWindows(window, keys, counts, pairs)
    pair, batches = 0, []
    while pair < len(words):
        pair, used = windows.fill(words.symbols, words.starts, typed.symbols, typed.starts, pair)
        weighted = counts[:used].astype(np.float64) * weights[pairs[:used]]
        batches.append(Counts.of(keys[:used].astype(np.int64), weighted))
    return Counts.total(batches)


def count_alphas(words: Strings, weights: Array) -> Counts:
    """Every α of the words, by position. The empty one stands in each gap."""
    lengths = words.lengths
    owners = np.repeat(np.arange(len(words)), lengths)
    places = np.arange(len(owners))
    is_first = places == words.starts[owners]
    room = words.starts[owners + 1] - places
    gaps = [weights.sum(), weights @ np.maximum(lengths - 1, 0), weights.sum()]
    parts = [Counts(np.array([START, MIDDLE, END]), np.array(gaps, np.float64))]
    alphas = np.zeros(len(owners), np.int64)
    for size in range(1, SIDE + 1):
        fits = room >= size
        alphas[fits] |= words.symbols[places[fits] + size - 1].astype(np.int64) << 6 * (size - 1)
        positions = np.where(is_first, START, np.where(room == size, END, MIDDLE))
        parts.append(Counts.of((alphas << 2 | positions)[fits], weights[owners[fits]]))
    return Counts.total(parts)


@dataclass(frozen=True)
class PairCounts:
    rules: Counts
    alphas: Counts

    @classmethod
    def of(
        cls, words: Strings, typed: Strings, weights: Array | None = None, window: int = 3
    ) -> "PairCounts":
        weights = np.ones(len(words)) if weights is None else weights
        return cls(count_rules(words, typed, weights, window), count_alphas(words, weights))

    @classmethod
    def total(cls, parts: list["PairCounts"]) -> "PairCounts":
        rules = Counts.total([part.rules for part in parts])
        return cls(rules, Counts.total([part.alphas for part in parts]))

    def scaled(self, factor: float) -> "PairCounts":
        return PairCounts(self.rules.scaled(factor), self.alphas.scaled(factor))

    def without_position(self) -> "PairCounts":
        return PairCounts(_everywhere(self.rules), _everywhere(self.alphas))


@dataclass(frozen=True)
class Smoothing:
    discount: float = 0.3  # taken off each rule's count: the best partition favours flukes
    extra_alphas: float = 3.0  # added to each count of α
    floor: float = 2e-5  # the least probability of a single edit
    least_gain: float = 0.0  # nats by which a rule must beat the same rule with less context


def estimate(evidence: PairCounts, symbol_count: int, smoothing: Smoothing) -> ErrorModel:
    counts = evidence.rules.counts - smoothing.discount
    keys, counts = evidence.rules.keys[counts > 0], counts[counts > 0]
    chances = evidence.alphas.get(keys & ALPHA_MASK) + smoothing.extra_alphas
    costs = to_cost(np.minimum(counts / chances, 1))
    floor = int(to_cost(np.array(smoothing.floor)))
    keys, costs = cheapest([(keys, costs), single_edits(symbol_count, floor)])
    useful = costs + smoothing.least_gain * UNIT < cost_with_less_context(keys, costs, keys)
    return ErrorModel.from_rules(keys[useful], costs[useful])


def single_edits(symbol_count: int, cost: int) -> tuple[Array, Array]:
    """Every substitution, insertion and deletion at one cost, and every copy for nothing."""
    symbols = np.array([*range(symbol_count + 1), FOREIGN])
    alphas, betas, positions = (grid.ravel() for grid in np.meshgrid(symbols, symbols, POSITIONS))
    something = (alphas | betas) > 0
    costs = np.where(alphas == betas, 0, cost)
    return join_keys(alphas, betas, positions)[something], costs[something]


def cheapest(parts: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """Sorted keys, each with its least cost."""
    keys = np.concatenate([keys for keys, _ in parts])
    costs = np.concatenate([costs for _, costs in parts])
    order = np.lexsort((costs, keys))
    distinct, first = np.unique(keys[order], return_index=True)
    return distinct, costs[order][first]


def less_context(keys: Array) -> list[Array]:
    """Each rule without a copied first symbol, and without a copied last one; else -1."""
    alphas, betas, positions = split_keys(keys)
    both = (alphas > 0) & (betas > 0)
    alpha_shifts = 6 * (side_lengths(alphas) - 1).clip(0)
    beta_shifts = 6 * (side_lengths(betas) - 1).clip(0)
    headless = join_keys(alphas >> 6, betas >> 6, np.where(positions == START, MIDDLE, positions))
    tailless = join_keys(
        alphas & (1 << alpha_shifts) - 1,
        betas & (1 << beta_shifts) - 1,
        np.where(positions == END, MIDDLE, positions),
    )
    return [
        np.where(both & (alphas & 63 == betas & 63), headless, -1),
        np.where(both & (alphas >> alpha_shifts == betas >> beta_shifts), tailless, -1),
    ]


def cost_with_less_context(keys: Array, costs: Array, wanted: Array) -> Array:
    """The least cost of each wanted rule with any of its copied edge symbols left off."""
    best = np.full(len(wanted), NO_RULE, np.int64)
    for shorter in less_context(wanted):
        exists = shorter > 3
        if exists.any():
            distinct, places = np.unique(shorter[exists], return_inverse=True)
            own = look_up(keys, costs, distinct, NO_RULE)
            least = np.minimum(own, cost_with_less_context(keys, costs, distinct))
            best[exists] = np.minimum(best[exists], least[places])
    return best


def _everywhere(counts: Counts) -> Counts:
    keys = (counts.keys & ~3)[:, None] | np.array(POSITIONS)
    return Counts.of(keys.ravel(), np.repeat(counts.counts, len(POSITIONS)))
