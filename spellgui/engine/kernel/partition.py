"""P(typed | word) for given words: the best partition's product (Brill and Moore, section 2).

    cost(typed | word) = min over partitions of Σ -log P(β | α, position of α)

*physical* typed as *fisikle* costs ph→f + y→i + s→s + i→i + c→k + al→le.

The candidates for one string share most of their parts α. So the rules that turn an α into any part
of the string are listed once, when a word first has it, and the table is filled from those lists.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.spellgui.engine.kernel.layout import (
    BARRED,
    END,
    MIDDLE,
    NO_RULE,
    ROW,
    SIDE,
    START,
    Bits,
    Bytes,
    IntPointer,
    Ints,
    IntsOut,
    RuleNodes,
    Symbols,
    Table,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.partition import (
    ALPHA_BITS,
    MOST_ALPHAS,
    MOST_FOR_ALPHA,
    MOST_MATCHES,
    AlphaPointer,
    Matches,
    MatchesPointer,
    MatchPointer,
)
from cython.cimports.spellgui.engine.kernel.typed import Typed


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rule_cost(rule: RuleNodes, position: cython.int) -> cython.int:
    cost: cython.int = rule.cost[position]
    cost |= BARRED * (cost == NO_RULE)
    return cost


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def read_rules(matches: MatchesPointer, rules: RuleNodes, alpha: AlphaPointer) -> cython.void:
    """A loop of its own lets the processor fetch many rules from memory at once."""
    children: Bits = 0
    index: cython.int
    for index in range(alpha.first, alpha.last):
        rule: RuleNodes = rules + matches.items[index].rule
        children |= rule.children
        matches.items[index].cost = rule_cost(rule, MIDDLE)
    alpha.children = children


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def open_matches(matches: MatchesPointer, typed: Typed) -> cython.void:
    """Lists the insertions, whose α is empty, from left to right."""
    match: MatchPointer = matches.items
    start: cython.int
    size: cython.int
    memset(matches.slots, 0, cython.sizeof(matches.slots))
    for start in range(typed.length + 1):
        for size in range(SIDE + 1):
            match.rule, match.start, match.end = typed.roots[start][size], start, start + size
            match += match.rule >= 0
    matches.count = 1
    matches.alphas[0].first, matches.alphas[0].last = 0, match - matches.items
    read_rules(matches, typed.rules, matches.alphas)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def lengthened(
    matches: MatchesPointer, rules: RuleNodes, shorter: cython.int, symbol: cython.int
) -> cython.int:
    """The α that has one more symbol."""
    key: cython.int = shorter * 64 + symbol
    slot: cython.uint = key * cython.cast(cython.uint, 0x61C88647) >> 32 - ALPHA_BITS
    while matches.slots[slot]:
        known: cython.int = matches.slots[slot]
        if matches.alphas[known].key == key:
            return known
        slot = (slot + 1) & (1 << ALPHA_BITS) - 1
    new: cython.int = matches.count
    matches.slots[slot], matches.count = new, new + 1
    alpha: AlphaPointer = cython.address(matches.alphas[new])
    alpha.key, alpha.first = key, matches.alphas[new - 1].last
    match: MatchPointer = cython.address(matches.items[alpha.first])
    bit: Bits = cython.cast(Bits, 1) << symbol
    index: cython.int
    for index in range(matches.alphas[shorter].first, matches.alphas[shorter].last):
        rule: RuleNodes = rules + matches.items[index].rule
        match[0] = matches.items[index]
        match.rule = rule.first_child + count_bits(rule.children & bit - 1)
        match += rule.children & bit != 0
    alpha.last = match - matches.items
    read_rules(matches, rules, alpha)
    return new


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def best_partition(
    matches: MatchesPointer, typed: Typed, word: Symbols, length: cython.int
) -> cython.int:
    """BARRED if there is none."""
    table: Table = cython.declare(Table)
    columns: cython.int = typed.length + 1
    rules: RuleNodes = typed.rules
    best: cython.int = BARRED
    i: cython.int
    end: cython.int
    index: cython.int
    match: MatchPointer
    for i in range(length * columns):
        table[i] = BARRED
    table[0] = 0
    for i in range(length):
        if (
            matches.count > MOST_ALPHAS - SIDE
            or matches.alphas[matches.count - 1].last >= MOST_MATCHES - SIDE * MOST_FOR_ALPHA
        ):
            open_matches(matches, typed)
        row: IntPointer = cython.address(table[i * columns])
        alpha: cython.int = 0
        for end in range(i, length + 1):  # α is word[i:end]
            first: cython.int = matches.alphas[alpha].first
            last: cython.int = matches.alphas[alpha].last
            if end == length:
                for index in range(first, last):
                    match = cython.address(matches.items[index])
                    cost: cython.int = rule_cost(rules + match.rule, END if i else START)
                    best = min(best, row[match.start] + cost + typed.tail[match.end])
                break
            onward: IntPointer = cython.address(table[end * columns])
            for index in range(first, last):
                match = cython.address(matches.items[index])
                cost = match.cost if i else rule_cost(rules + match.rule, START)
                onward[match.end] = min(onward[match.end], row[match.start] + cost)
            if not matches.alphas[alpha].children >> word[end] & 1:
                break
            alpha = lengthened(matches, rules, alpha, word[end])
        if typed.is_start and i:  # the rest of the word is still to come
            best = min(best, row[typed.length])
    return best


@cython.cclass
class PartitionScorer:
    """Scores words by id. A word may have several entries, as it may have several sounds."""

    def __init__(self, symbols: Bytes, starts: Ints, first_entries: Ints) -> None:
        self.symbols = symbols
        self.starts = starts
        self.first_entries = first_entries

    def lower(self, typed: Typed, words: Ints, extra: cython.int, costs: IntsOut) -> None:
        """Lowers each word's cost to `extra` plus that of its best entry, where that is less."""
        matches: Matches = cython.declare(Matches)
        index: cython.Py_ssize_t
        with cython.nogil:
            open_matches(cython.address(matches), typed)
            for index in range(words.shape[0]):
                most: cython.int = costs[index] - extra
                costs[index] = extra + self.cost(cython.address(matches), typed, words[index], most)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def cost(
        self, matches: MatchesPointer, typed: Typed, word: cython.int, best: cython.int
    ) -> cython.int:
        """That of the word's best entry, or `best` if none is less."""
        entry: cython.int
        for entry in range(self.first_entries[word], self.first_entries[word + 1]):
            start: cython.int = self.starts[entry]
            length: cython.int = self.starts[entry + 1] - start
            if best > 0 and length < ROW:
                symbols: Symbols = cython.address(self.symbols[start])
                cost: cython.int = best_partition(matches, typed, symbols, length)
                best = min(best, cost) if cost < BARRED else best
        return best
