"""The n best words for a typed string: argmax P(typed | word) · P(word) over a trie.

A state says "this prefix of a word was typed as this prefix of the string, at this cost". From
a state, the trie of words and the trie of α for the next β are walked together, so only rules
that lead to a word are ever touched. For *fisikle*: (ph, f), (phy, fi), ... (physical, fisikle).

Brill and Moore fill a column for every node. We expand, for each typed position, the `width`
most promising states, which bounds the work by steps. There is no limit on the number of edits,
and with a width that holds every state the search is exact.

Most of the time goes in waiting for nodes from memory. So the walks into a row take turns in a
queue, and what each will need next is fetched while it waits.

For word prediction the string may be only a start. Every word below a state that has explained
all of it then costs what that state does: (physi, fizi) gives *physical* and *physics*.
"""

import cython
from cython.cimports.spellgui.engine.kernel.candidate_list import (
    Candidates,
    CandidatesPointer,
    add_candidate,
    close_candidates,
    open_candidates,
)
from cython.cimports.spellgui.engine.kernel.frontier import (
    FrontierPointer,
    admits,
    close_frontier,
    open_frontier,
    pop,
    push,
)
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    BARRED,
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
    child,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.search import (
    BRANCHES,
    ENDINGS,
    Branch,
    Ending,
    Work,
    WorkPointer,
)
from cython.cimports.spellgui.engine.kernel.typed import Typed


@cython.cclass
class TrieSearch:
    """Searches one trie. A word whose cost is BARRED is never found."""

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
        """The cost of typing each of the `count` best words, and of some that tie with the last.

        States and words that lie more than `margin` behind the best of their row are dropped.
        """
        found: Candidates = cython.declare(Candidates)
        index: cython.int
        open_candidates(cython.address(found))
        with cython.nogil:
            self.find(typed, 0, count, width, margin, cython.address(found))
        costs = {}
        for index in range(found.size):
            costs[found.items[index].word] = found.items[index].letter_cost
        close_candidates(cython.address(found))
        return costs

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find(
        self,
        typed: Typed,
        kept: cython.int,
        count: cython.int,
        width: cython.int,
        margin: cython.int,
        found: CandidatesPointer,
    ) -> cython.void:
        """Among the words that begin with the first `kept` symbols."""
        work: Work = cython.declare(Work)
        queue: FrontierPointer = cython.address(work.frontier)
        finished: cython.int = typed.length + 1
        row: cython.int
        room: cython.int = 2 * (width + count) if typed.is_start else width
        node: cython.int = 0
        for row in range(kept):
            node = child(
                self.nodes[node].children, self.nodes[node].first_child, typed.symbols[row]
            )
            if node < 0 or not self.nodes[node].children:
                return
        if not open_frontier(queue, finished + 1, room, margin):
            found.has_failed = True
            return
        for row in range(finished):
            queue.width[row] = width
        queue.width[finished] = count
        work.first_branch = work.next_branch = work.ending_count = 0
        push(queue, kept, node, 0, 0)
        fill_rows(self, cython.address(work), typed, kept)
        finish_all(self, cython.address(work), typed)
        if typed.is_start:
            complete(self, queue, typed)
        most: cython.int = found.size + 4 * count + 64  # far from any word, thousands tie
        state: cython.int = pop(queue, finished)
        while state and found.size < most:
            entry: cython.int = self.nodes[queue.states[state].node].entry
            while entry >= 0:
                if self.word_costs[self.owners[entry]] != BARRED:
                    add_candidate(found, self.owners[entry], queue.states[state].cost, True)
                entry = self.twins[entry]
            state = pop(queue, finished)
        close_frontier(queue)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def fill_rows(trie: TrieSearch, work: WorkPointer, typed: Typed, first: cython.int) -> cython.void:
    """The likeliest ways into a row go first, so that its cut-off turns most others away."""
    queue: FrontierPointer = cython.address(work.frontier)
    row: cython.int
    size: cython.int
    state: cython.int
    for row in range(first, typed.length + 1):
        for size in range(1, min(row + 1 - first, SIDE) + 1 if row < typed.length else 0):
            if typed.roots[row + 1 - size][size] >= 0:  # for the next row
                root: RuleNodes = typed.rules + typed.roots[row + 1 - size][size]
                for state in range(0, count_bits(root.children) + 3, 4):
                    prefetch(typed.rules + root.first_child + state)
        state = queue.first_read[row - 1] if row else 0
        while state:
            copy(trie, queue, typed, row, state)
            state = queue.states[state].next
        for size in range(1, min(row, SIDE) + 1):
            state = queue.first_read[row - size] if typed.roots[row - size][size] >= 0 else 0
            while state:
                expand(trie, work, typed, row, typed.roots[row - size][size], state)
                state = queue.states[state].next
        follow_all(trie, work, typed, row)
        state = pop(queue, row)
        while state:
            if typed.roots[row][0] >= 0:
                expand(trie, work, typed, row, typed.roots[row][0], state)
                follow_all(trie, work, typed, row)
            state = pop(queue, row)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def complete(trie: TrieSearch, queue: FrontierPointer, typed: Typed) -> cython.void:
    state: cython.int = queue.first_read[typed.length]
    while state:
        if queue.states[state].cost >= 0 and queue.states[state].node:
            descend(trie, queue, typed, queue.states[state].node, queue.states[state].cost)
        state = queue.states[state].next


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def descend(
    trie: TrieSearch, queue: FrontierPointer, typed: Typed, node: cython.int, cost: cython.int
) -> cython.void:
    word: WordNodes = trie.nodes + node
    below: cython.int
    if not admits(queue, typed.length + 1, cost + word.best_below):
        return
    if word.entry >= 0:
        finish(trie, queue, typed, node, cost)
    for below in range(count_bits(word.children)):
        descend(trie, queue, typed, word.first_child + below, cost)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def copy(
    trie: TrieSearch, queue: FrontierPointer, typed: Typed, row: cython.int, state: cython.int
) -> cython.void:
    word: WordNodes = trie.nodes + queue.states[state].node
    node: cython.int = child(word.children, word.first_child, typed.symbols[row - 1])
    if node >= 0 and trie.nodes[node].children:
        reach(trie, queue, typed, row, node, queue.states[state].cost)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def expand(
    trie: TrieSearch,
    work: WorkPointer,
    typed: Typed,
    row: cython.int,
    beta: cython.int,
    state: cython.int,
) -> cython.void:
    """Takes a state into the row by every rule with this β."""
    queue: FrontierPointer = cython.address(work.frontier)
    node: cython.int = queue.states[state].node
    cost: cython.int = queue.states[state].cost
    rule: RuleNodes = typed.rules + beta
    floor: cython.int = cost + least_to_come(trie, typed, row, trie.nodes + node)
    if cost < 0 or not admits(queue, row, floor + rule.best_below):
        return
    position: cython.int = MIDDLE if node else START
    if rule.cost[position] != NO_RULE:
        reach(trie, queue, typed, row, node, cost + rule.cost[position])
    branch_off(trie, work, typed, row, Branch(trie.nodes + node, rule, cost, floor, position))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def branch_off(
    trie: TrieSearch, work: WorkPointer, typed: Typed, row: cython.int, branch: Branch
) -> cython.void:
    shared: Bits = branch.word.children & branch.rule.children
    if not shared:
        return
    if work.next_branch - work.first_branch == BRANCHES:
        follow(trie, work, typed, row, branch)
        return
    work.branches[work.next_branch % BRANCHES] = branch
    work.next_branch += 1
    below: Bits = (shared - 1) & ~shared
    words: WordNodes = trie.nodes + branch.word.first_child
    rules: RuleNodes = typed.rules + branch.rule.first_child
    words += count_bits(branch.word.children & below)
    rules += count_bits(branch.rule.children & below)
    prefetch(words)
    prefetch(rules)
    if shared & (shared - 1):
        prefetch(words + 3)
        prefetch(rules + 4)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def follow_all(trie: TrieSearch, work: WorkPointer, typed: Typed, row: cython.int) -> cython.void:
    while work.first_branch != work.next_branch:
        work.first_branch += 1
        follow(trie, work, typed, row, work.branches[(work.first_branch - 1) % BRANCHES])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def least_to_come(trie: TrieSearch, typed: Typed, row: cython.int, word: WordNodes) -> cython.int:
    """A guess that can only grow on the way down the trie."""
    absent: cython.int = count_bits(typed.symbols_left[row] & ~word.symbols_below)
    excess: cython.int = max(typed.length - row - word.longest, 0)
    guess: cython.int = word.best_below + absent * trie.absent_cost + excess * trie.length_cost
    return guess


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def follow(
    trie: TrieSearch, work: WorkPointer, typed: Typed, row: cython.int, branch: Branch
) -> cython.void:
    """Lengthens α by each symbol that both a word and a rule go on with."""
    queue: FrontierPointer = cython.address(work.frontier)
    word_children: Bits = branch.word.children
    rule_children: Bits = branch.rule.children
    first_node: cython.int = branch.word.first_child
    rules: RuleNodes = typed.rules + branch.rule.first_child
    cost: cython.int = branch.cost
    position: cython.int = branch.position
    shared: Bits = word_children & rule_children
    if not admits(queue, row, branch.floor + branch.rule.best_below):
        return
    while shared:
        below: Bits = (shared - 1) & ~shared
        shared &= shared - 1
        rule: RuleNodes = rules + count_bits(rule_children & below)
        if not admits(queue, row, branch.floor + rule.best_below):
            continue
        node: cython.int = first_node + count_bits(word_children & below)
        word: WordNodes = trie.nodes + node
        floor: cython.int = cost + least_to_come(trie, typed, row, word)
        if not admits(queue, row, floor + rule.best_below):
            continue
        last: cython.int = rule.cost[END if position == MIDDLE else START]
        if (word.entry >= 0) & (last != NO_RULE):
            if work.ending_count == ENDINGS:
                finish_all(trie, work, typed)
            work.endings[work.ending_count] = Ending(node, cost + last + typed.tail[row])
            work.ending_count += 1
        if word.children:
            if rule.cost[position] != NO_RULE:
                reach(trie, queue, typed, row, node, cost + rule.cost[position])
            branch_off(trie, work, typed, row, Branch(word, rule, cost, floor, position))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def finish_all(trie: TrieSearch, work: WorkPointer, typed: Typed) -> cython.void:
    """The latest first: the earlier ones, which leave much unexplained, then lose at once."""
    while work.ending_count:
        work.ending_count -= 1
        ending: Ending = work.endings[work.ending_count]
        finish(trie, cython.address(work.frontier), typed, ending.node, ending.cost)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def reach(
    trie: TrieSearch,
    queue: FrontierPointer,
    typed: Typed,
    row: cython.int,
    node: cython.int,
    cost: cython.int,
) -> cython.void:
    """Queues a state, guessing what is to come from the words below it."""
    word: WordNodes = trie.nodes + node
    lack: cython.int = 0 if typed.is_start else max(word.shortest - (typed.length - row), 0)
    guess: cython.int = least_to_come(trie, typed, row, word) + lack * trie.length_cost
    if admits(queue, row, cost + guess):
        prefetch(trie.nodes + word.first_child)
        push(queue, row, node, cost, cost + guess)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def finish(
    trie: TrieSearch, queue: FrontierPointer, typed: Typed, node: cython.int, cost: cython.int
) -> cython.void:
    finished: cython.int = typed.length + 1
    if cost >= UNREACHED or not admits(queue, finished, cost + trie.nodes[node].best_below):
        return
    least: cython.int = BARRED
    entry: cython.int = trie.nodes[node].entry
    while entry >= 0:
        least = min(least, trie.word_costs[trie.owners[entry]])
        entry = trie.twins[entry]
    if least != BARRED:
        push(queue, finished, node, cost, cost + least)
