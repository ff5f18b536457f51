"""Filters the common words for those that resemble the typed string as a whole.

The trie search reads from the left, so an early error can drop the right word before its merits
show: *anfisiasm* for enthusiasm. Two cheap passes catch these. The first finds every word's
longest common subsequence with the string, a bit a symbol and many words an instruction (Hyyrö
2004). The second aligns the few hundred best by single edits, at the error model's own costs.
"""

import cython
import numpy as np
from cython.cimports.spellgui.engine.kernel.candidate_list import (
    Candidates,
    CandidatesPointer,
    add_candidate,
    close_candidates,
    open_candidates,
)
from cython.cimports.spellgui.engine.kernel.lanes import (
    BLOCK,
    FIRST_SYMBOL,
    LANES,
    MATCH,
    SYMBOL,
    compare_long_words,
    compare_short_words,
    prefetch,
)
from cython.cimports.spellgui.engine.kernel.layout import (
    BARRED,
    MIDDLE,
    NO_RULE,
    ROW,
    Bits,
    Bytes,
    IntPointer,
    Ints,
    IntsOut,
    RuleNodes,
    Shorts,
    Symbols,
    child,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.shortlist import (
    SEEN,
    SHORT,
    Block,
    Gains,
    Hits,
    Offsets,
    Row,
    Shortlist,
    ShortlistPointer,
    enlist,
    open_shortlist,
)
from cython.cimports.spellgui.engine.kernel.typed import Typed


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def edit_cost(typed: Typed, root: cython.int, symbol: cython.int) -> cython.int:
    """The cost of a single edit inside a word. `root` has its β, and symbol 0 is an empty α."""
    if root >= 0 and symbol:
        rule: RuleNodes = typed.rules + root
        root = child(rule.children, rule.first_child, symbol)
    cost: cython.int = typed.rules[root].cost[MIDDLE] if root >= 0 else NO_RULE
    return cost


@cython.cclass
class SubsequenceFilter:
    """`entries` are those of the words to filter, the commonest first.

    They are kept in blocks of one length. A short word then needs only a byte for a mask, and a
    block that is too long, too short or too rare to hold a good word is not read at all.
    """

    if not cython.compiled:  # subsequence.pxd declares these for the compiler
        alphabet: int
        first_blocks: list[int]

    def __init__(
        self, symbols: Bytes, starts: Ints, owners: Ints, entries: Ints, word_costs: Shorts
    ) -> None:
        free: IntsOut = np.zeros(SEEN + 1, np.int32)  # the next item of each length
        index: cython.Py_ssize_t
        length: cython.int
        place: cython.int
        for index in range(entries.shape[0]):
            free[min(starts[entries[index] + 1] - starts[entries[index]], SEEN)] += 1
        for length in range(SEEN + 1):
            blocks: cython.int = (free[length] + BLOCK - 1) // BLOCK
            self.first_blocks[length + 1] = self.first_blocks[length] + blocks
            free[length] = self.first_blocks[length] * BLOCK
        room: cython.Py_ssize_t = self.first_blocks[SEEN + 1] * BLOCK
        self.stride = self.mask_of(room)
        self.masks = np.zeros(64 * self.stride, np.uint8)
        self.heads = np.zeros(SEEN * room, np.uint8)
        self.base_scores = np.full(room, 30_000, np.int16)
        self.least_scores = np.full(room // BLOCK, 30_000, np.int16)
        self.priors, self.words = np.zeros(room, np.int16), np.zeros(room, np.int32)
        with cython.nogil:
            for index in range(entries.shape[0]):
                ahead: cython.int = entries[min(index + 8, entries.shape[0] - 1)]
                prefetch(cython.address(symbols[starts[ahead]]))
                prefetch(cython.address(word_costs[owners[ahead]]))
                start: cython.int = starts[entries[index]]
                length = starts[entries[index] + 1] - start
                cost: cython.int = word_costs[owners[entries[index]]]
                if cost == BARRED:
                    continue
                item: cython.int = free[min(length, SEEN)]
                free[min(length, SEEN)] += 1
                self.words[item], self.priors[item] = owners[entries[index]], cost + cost // 8
                score: cython.int = SEEN * MATCH + self.priors[item] + length * SYMBOL
                self.base_scores[item] = score
                self.least_scores[item // BLOCK] = min(self.least_scores[item // BLOCK], score)
                mask: cython.Py_ssize_t = self.mask_of(item)
                for place in range(min(length, SEEN)):
                    symbol: cython.int = symbols[start + place]
                    self.alphabet = max(self.alphabet, symbol + 1)
                    self.heads[item * SEEN + place] = symbol
                    self.masks[symbol * self.stride + mask + (place >> 3)] |= 1 << (place & 7)

    def best(self, typed: Typed, count: cython.int, aligned: cython.int) -> list[int]:
        """About `count` words, out of the `aligned` that the first pass lets through."""
        found: Candidates = cython.declare(Candidates)
        open_candidates(cython.address(found))
        with cython.nogil:
            self.find(typed, count, aligned, cython.address(found))
        words = [found.items[index].word for index in range(found.size)]
        close_candidates(cython.address(found))
        return words

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find(
        self, typed: Typed, count: cython.int, aligned: cython.int, found: CandidatesPointer
    ) -> cython.void:
        rough: Shortlist = cython.declare(Shortlist)
        fine: Shortlist = cython.declare(Shortlist)
        index: cython.int
        open_shortlist(cython.address(rough), aligned)
        open_shortlist(cython.address(fine), count)
        # The typed length first, and then ever further from it, so that the ceiling falls soon.
        for index in range(2 * SEEN):
            length: cython.int = min(typed.length, SEEN)
            length += -(index + 1 >> 1) if index & 1 else index >> 1
            if 0 < length <= SEEN:
                self.compare(typed, length, cython.address(rough))
        self.align(typed, cython.address(rough), cython.address(fine))
        for index in range(fine.size):
            if fine.scores[index] < fine.ceiling:
                add_candidate(found, self.words[fine.items[index]], 0, False)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def mask_of(self, item: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Where an item's mask lies among those of a symbol. A long word's takes two bytes."""
        offset: cython.Py_ssize_t = item + max(item - self.first_blocks[SHORT + 1] * BLOCK, 0)
        return offset

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def compare(self, typed: Typed, length: cython.int, out: ShortlistPointer) -> cython.void:
        rows: Offsets = cython.declare(Offsets)
        scores: Block = cython.declare(Block)
        hits: Hits = cython.declare(Hits)
        index: cython.int
        block: cython.int
        for index in range(typed.length):
            rows[index] = typed.symbols[index] * self.stride
        for block in range(self.first_blocks[length], self.first_blocks[length + 1]):
            if self.least_scores[block] - min(length, typed.length) * MATCH >= out.ceiling:
                continue
            first: cython.int = block * BLOCK
            masks: Symbols = cython.address(self.masks[self.mask_of(first)])
            bases = cython.address(self.base_scores[first])
            if length <= SHORT:
                compare_short_words(masks, rows, typed.length, bases, out.ceiling, scores, hits)
            else:
                compare_long_words(masks, rows, typed.length, bases, out.ceiling, scores, hits)
            for index in range(BLOCK // 64):
                left: Bits = hits[index]
                while left:
                    bit: cython.int = 64 * index + count_bits((left - 1) & ~left)
                    left &= left - 1
                    item: cython.int = bit % LANES * LANES + bit // LANES
                    enlist(out, first + item, scores[item])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def align(self, typed: Typed, rough: ShortlistPointer, out: ShortlistPointer) -> cython.void:
        """Starts from deleting the whole word and inserting all; each pairing gains on that."""
        gains: Gains = cython.declare(Gains)
        best: Row = cython.declare(Row)
        symbol: cython.int
        place: cython.int
        index: cython.int
        column: cython.int
        inserting: cython.int = 0
        for symbol in range(1, self.alphabet):
            gains[symbol * ROW] = edit_cost(typed, typed.roots[0][0], symbol)
        for column in range(typed.length):
            root: cython.int = typed.roots[column][1]
            inserted: cython.int = edit_cost(typed, root, 0)
            inserting += inserted
            for symbol in range(1, self.alphabet):
                paired: cython.int = edit_cost(typed, root, symbol)
                gains[symbol * ROW + column + 1] = gains[symbol * ROW] + inserted - paired
        kept: cython.int = 0
        for index in range(rough.size):
            item: cython.int = rough.items[index]
            rough.items[kept] = item
            kept += rough.scores[index] < rough.ceiling
        # A loop of its own lets the processor fetch many words from memory at once.
        for index in range(kept):
            item = rough.items[index]
            starts_otherwise: cython.bint = self.heads[item * SEEN] != typed.symbols[0]
            rough.scores[index] = self.priors[item] + starts_otherwise * FIRST_SYMBOL
        for index in range(kept):
            item = rough.items[index]
            word: Symbols = cython.address(self.heads[item * SEEN])
            cost: cython.int = inserting + rough.scores[index]
            for column in range(typed.length + 1):
                best[column] = 0
            for place in range(SEEN):
                if word[place] == 0:
                    break
                gain: IntPointer = cython.address(gains[word[place] * ROW])
                cost += gain[0]
                diagonal: cython.int = 0
                reached: cython.int = 0
                for column in range(1, typed.length + 1):
                    above: cython.int = best[column]
                    reached = max(reached, max(above, diagonal + gain[column]))
                    best[column] = reached
                    diagonal = above
            enlist(out, item, cost - best[typed.length])
