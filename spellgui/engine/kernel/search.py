"""The n best words for a typed string: argmax P(typed | word) · P(word) over a trie.

A state says "this prefix of a word was typed as this prefix of the string, at this cost". From
a state, the trie of words and the trie of α for the next β are walked together, so only rules
that lead to a word are ever touched. For *fisikle*: (ph, f), (phy, fi), ... (physical, fisikle).

Brill and Moore fill a column for every node. We expand, for each typed position, the `width`
most promising states, which bounds the work by steps. There is no limit on the number of edits,
and with a width that holds every state the search is exact.
"""

import cython
from cython.cimports.spellgui.engine.kernel.frontier import (
    Frontier,
    FrontierPointer,
    admits,
    close_frontier,
    open_frontier,
    pop,
    push,
)
from cython.cimports.spellgui.engine.kernel.layout import (
    END,
    MIDDLE,
    NO_RULE,
    SIDE,
    START,
    UNREACHED,
    Bits,
    Bytes,
    Ints,
    RuleNodes,
    Shorts,
    WordNodes,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.typed import Typed


@cython.final
@cython.cclass
class TrieSearch:
    """Searches one trie. A word whose cost is NO_RULE is never found."""

    node_bytes: Bytes
    nodes: WordNodes
    owners: Ints
    twins: Ints
    word_costs: Shorts
    absent_cost: cython.int
    length_cost: cython.int

    def __init__(
        self,
        nodes: Bytes,
        owners: Ints,
        twins: Ints,
        word_costs: Shorts,
        absent_cost: cython.int,
        length_cost: cython.int,
    ) -> None:
        self.node_bytes = nodes
        self.nodes = cython.cast(WordNodes, cython.address(nodes[0]))
        self.owners = owners
        self.twins = twins
        self.word_costs = word_costs
        self.absent_cost = absent_cost
        self.length_cost = length_cost

    def best(
        self, typed: Typed, count: cython.int, width: cython.int, margin: cython.int
    ) -> dict[int, int]:
        """The cost of typing each of the `count` best words, and of any that tie with the last.

        States and words that lie more than `margin` behind the best of their row are dropped.
        """
        frontier: Frontier = cython.declare(Frontier)
        queue: FrontierPointer = cython.address(frontier)
        finished: cython.int = typed.length + 1
        if not open_frontier(queue, finished + 1, width, margin):
            raise MemoryError
        queue.width[finished] = count
        row: cython.int
        state: cython.int
        with cython.nogil:
            push(queue, 0, 0, 0, 0)
            for row in range(finished):
                state = pop(queue, row)
                while state:
                    self.expand(queue, typed, row, state)
                    state = pop(queue, row)
        found: dict[int, int] = {}
        state = pop(queue, finished)
        while state:
            entry: cython.int = self.nodes[queue.states[state].node].entry
            while entry >= 0:
                word: cython.int = self.owners[entry]
                if self.word_costs[word] != NO_RULE and word not in found:
                    found[word] = queue.states[state].cost
                entry = self.twins[entry]
            state = pop(queue, finished)
        close_frontier(queue)
        return found

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def expand(
        self, queue: FrontierPointer, typed: Typed, row: cython.int, state: cython.int
    ) -> cython.void:
        node: cython.int = queue.states[state].node
        cost: cython.int = queue.states[state].cost
        floor: cython.int = cost + self.nodes[node].best_below
        if not admits(queue, typed.length + 1, floor):
            return
        position: cython.int = MIDDLE if node else START
        size: cython.int
        for size in range(SIDE + 1):
            root: cython.int = typed.roots[row][size]
            if root < 0 or not admits(queue, row + size, floor + typed.rules[root].best_below):
                continue
            inserted: cython.int = typed.rules[root].cost[position]
            if inserted != NO_RULE:
                self.reach(queue, typed, row + size, node, cost + inserted)
            self.follow(queue, typed, row + size, node, root, cost, position)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def follow(
        self,
        queue: FrontierPointer,
        typed: Typed,
        row: cython.int,
        node: cython.int,
        alpha: cython.int,
        cost: cython.int,
        position: cython.int,
    ) -> cython.void:
        """Lengthens α by each symbol that both a word and a rule go on with."""
        words: WordNodes = self.nodes + node
        rules: RuleNodes = typed.rules + alpha
        shared: Bits = words.children & rules.children
        while shared:
            below: Bits = (shared - 1) & ~shared
            shared &= shared - 1
            next_alpha: cython.int = rules.first_child + count_bits(rules.children & below)
            next_node: cython.int = words.first_child + count_bits(words.children & below)
            rule: RuleNodes = typed.rules + next_alpha
            word: WordNodes = self.nodes + next_node
            if not admits(queue, row, cost + rule.best_below + word.best_below):
                continue
            if word.entry >= 0:
                last: cython.int = rule.cost[END if position == MIDDLE else START]
                if last != NO_RULE:
                    self.finish(queue, typed, next_node, cost + last + typed.tail[row])
            if word.children:
                if rule.cost[position] != NO_RULE:
                    self.reach(queue, typed, row, next_node, cost + rule.cost[position])
                if word.children & rule.children:
                    self.follow(queue, typed, row, next_node, next_alpha, cost, position)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def reach(
        self,
        queue: FrontierPointer,
        typed: Typed,
        row: cython.int,
        node: cython.int,
        cost: cython.int,
    ) -> cython.void:
        """Queues a state, guessing what is to come from the words below it."""
        word: WordNodes = self.nodes + node
        left: cython.int = typed.length - row
        misfit: cython.int = max(left - word.longest, word.shortest - left, 0)
        absent: cython.int = count_bits(typed.symbols_left[row] & ~word.symbols_below)
        guess: cython.int = word.best_below + absent * self.absent_cost + misfit * self.length_cost
        push(queue, row, node, cost, cost + guess)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def finish(
        self, queue: FrontierPointer, typed: Typed, node: cython.int, cost: cython.int
    ) -> cython.void:
        finished: cython.int = typed.length + 1
        if cost >= UNREACHED or not admits(queue, finished, cost + self.nodes[node].best_below):
            return
        least: cython.int = NO_RULE
        entry: cython.int = self.nodes[node].entry
        while entry >= 0:
            least = min(least, self.word_costs[self.owners[entry]])
            entry = self.twins[entry]
        if least != NO_RULE:
            push(queue, finished, node, cost, cost + least)
