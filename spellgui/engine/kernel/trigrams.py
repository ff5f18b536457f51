"""Looks up a backed-off trigram model. engine/model/language_model.py describes the arrays.

Nearly every look-up misses the processor's cache, so they are made in batches, whose binary
searches take turns. The processor then waits for many at once.
"""

import cython
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    REACH,
    Around,
    IntPointer,
    Ints,
    IntsOut,
    ShortPointer,
    Shorts,
    SignedBytes,
    Tokens,
)
from cython.cimports.spellgui.engine.kernel.trigrams import (
    BATCH,
    FOLLOWS,
    Batch,
    Steps,
    StepsPointer,
    add_step,
)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def find_all(
    starts: Tokens,
    tokens: ShortPointer,
    parents: IntPointer,
    steps: StepsPointer,
    places: IntPointer,
) -> cython.void:
    """The place of each step's token among its parent's children, or -1."""
    counts: Batch = cython.declare(Batch)
    going: Batch = cython.declare(Batch)
    size: cython.int = 0
    index: cython.int
    turn: cython.int
    for index in range(steps.size):
        parent: cython.int = max(parents[index], 0)
        places[index] = starts[parent]
        counts[index] = starts[parent + (parents[index] >= 0)] - starts[parent]
    for index in range(steps.size):
        # Tokens are numbered by frequency, and no more than that many can come before one.
        counts[index] = min(counts[index], steps.token[index] + 1)
        prefetch(tokens + places[index] + (counts[index] >> 1))
        going[size] = index
        size += counts[index] > 1
    while size:
        kept: cython.int = 0
        for turn in range(size):
            index = going[turn]
            half: cython.int = counts[index] >> 1
            is_later: cython.int = tokens[places[index] + half] <= steps.token[index]
            places[index] += half & -is_later
            counts[index] -= half
            prefetch(tokens + places[index] + (counts[index] >> 1))
            going[kept] = index
            kept += counts[index] > 1
        size = kept
    for index in range(steps.size):
        is_found: cython.bint = counts[index] > 0 and tokens[places[index]] == steps.token[index]
        places[index] = places[index] if is_found else -1


@cython.cclass
class Trigrams:
    """A token of -1 is no context at all."""

    def __init__(
        self,
        word_backoffs: SignedBytes,
        word_starts: Ints,
        pair_tokens: Shorts,
        pair_costs: SignedBytes,
        pair_backoffs: SignedBytes,
        pair_starts: Ints,
        triple_tokens: Shorts,
        triple_costs: SignedBytes,
    ) -> None:
        self.word_backoffs = word_backoffs
        self.word_starts = word_starts
        self.pair_tokens = pair_tokens
        self.pair_costs = pair_costs
        self.pair_backoffs = pair_backoffs
        self.pair_starts = pair_starts
        self.triple_tokens = triple_tokens
        self.triple_costs = triple_costs

    def context_costs(self, tokens: Ints, around: tuple[int, ...], costs: IntsOut) -> None:
        """For each token, the cost that the two tokens on each side add to its own."""
        text: Around = cython.declare(Around)
        index: cython.Py_ssize_t
        for index in range(REACH):
            text[index], text[REACH + 1 + index] = around[index], around[REACH + index]
        place: Tokens = cython.address(text[REACH])
        steps: Steps = cython.declare(Steps)
        done: cython.Py_ssize_t = 0
        with cython.nogil:
            steps.size = 0
            add_step(cython.address(steps), -1, text[REACH - 2], text[REACH - 1])
            self.score(cython.address(steps))
            history: cython.int = steps.pair[0]
            while done < tokens.shape[0]:
                count: cython.Py_ssize_t = min(tokens.shape[0] - done, BATCH // 3)
                steps.size = 0
                for index in range(done, done + count):
                    add_step(cython.address(steps), history, text[REACH - 1], tokens[index])
                    add_step(cython.address(steps), FOLLOWS, tokens[index], place[1])
                    add_step(cython.address(steps), FOLLOWS, place[1], place[2])
                self.score(cython.address(steps))
                for index in range(count):
                    own: IntPointer = cython.address(steps.cost[3 * index])
                    costs[done + index] = own[0] + own[1] + own[2]
                done += count

    def chain(self, tokens: list[int]) -> int:
        """The cost that their order adds to the tokens' own, from the third token on."""
        steps: Steps = cython.declare(Steps)
        total: cython.int = 0
        index: cython.Py_ssize_t
        if len(tokens) > BATCH:
            raise ValueError("the chain is too long")
        steps.size = 0
        for index in range(1, len(tokens)):
            history: cython.int = FOLLOWS if index > 1 else -1
            add_step(cython.address(steps), history, tokens[index - 1], tokens[index])
        self.score(cython.address(steps))
        for index in range(1, steps.size):
            total += steps.cost[index]
        return total

    def chains(self, runs: Ints, costs: IntsOut) -> None:
        """The same for runs of one length, end to end: one for each of the `costs`."""
        length: cython.Py_ssize_t = runs.shape[0] // max(costs.shape[0], 1)
        steps: Steps = cython.declare(Steps)
        done: cython.Py_ssize_t = 0
        index: cython.Py_ssize_t
        place: cython.Py_ssize_t
        if length > BATCH:
            raise ValueError("the chain is too long")
        with cython.nogil:
            while done < costs.shape[0]:
                count: cython.Py_ssize_t = min(costs.shape[0] - done, BATCH // max(length, 1))
                steps.size = 0
                for index in range(done, done + count):
                    run: Tokens = cython.address(runs[index * length])
                    for place in range(1, length):
                        history: cython.int = FOLLOWS if place > 1 else -1
                        add_step(cython.address(steps), history, run[place - 1], run[place])
                self.score(cython.address(steps))
                for index in range(count):
                    costs[done + index] = 0
                    for place in range(1, length - 1):
                        costs[done + index] += steps.cost[index * (length - 1) + place]
                done += count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def score(self, steps: StepsPointer) -> cython.void:
        triples: Batch = cython.declare(Batch)
        index: cython.int
        starts: Tokens = cython.address(self.word_starts[0])
        find_all(starts, cython.address(self.pair_tokens[0]), steps.last, steps, steps.pair)
        for index in range(1, steps.size):
            if steps.history[index] == FOLLOWS:
                steps.history[index] = steps.pair[index - 1]
        starts = cython.address(self.pair_starts[0])
        for index in range(steps.size):
            prefetch(starts + max(steps.history[index], 0))
            prefetch(cython.address(self.pair_costs[max(steps.pair[index], 0)]))
            prefetch(cython.address(self.pair_backoffs[max(steps.history[index], 0)]))
        find_all(starts, cython.address(self.triple_tokens[0]), steps.history, steps, triples)
        for index in range(steps.size):
            prefetch(cython.address(self.triple_costs[max(triples[index], 0)]))
        for index in range(steps.size):
            history: cython.int = steps.history[index]
            pair: cython.int = steps.pair[index]
            cost: cython.int = 0
            if triples[index] >= 0:
                cost = self.triple_costs[triples[index]]
            elif steps.last[index] >= 0 and steps.token[index] >= 0:
                cost = self.pair_costs[pair] if pair >= 0 else self.word_backoffs[steps.last[index]]
                cost += self.pair_backoffs[history] if history >= 0 else 0
            steps.cost[index] = 2 * cost
