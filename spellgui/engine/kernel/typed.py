"""A typed string, with the rules that can have produced each part of it.

Brill and Moore keep their rules α→β in a trie of tries. Ours is entered by β first, since the
typed string is known and the word is not: the path β, separator, α leads to the rule's costs.
For *fisikle*, `roots[0][1]` is the trie of every α that gets typed as *f*: f, ph, ff, gh, v...
"""

import cython
from cython.cimports.spellgui.engine.kernel.layout import (
    END,
    LONGEST,
    NO_RULE,
    SIDE,
    UNREACHED,
    Bytes,
    RuleNodes,
    Symbols,
    child,
)


@cython.cclass
class Typed:
    if not cython.compiled:  # typed.pxd declares these arrays for the compiler
        symbols: list[int]
        roots: list[list[int]]
        tail: list[int]
        symbols_left: list[int]

    def __init__(self, symbols: bytes, rules: Bytes, is_start: bool = False) -> None:
        if len(symbols) > LONGEST:
            raise ValueError("the string is too long to search for")
        self.rule_bytes, self.is_start = rules, is_start
        self.read(cython.cast(RuleNodes, cython.address(rules[0])), symbols, len(symbols))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def read(self, rules: RuleNodes, symbols: Symbols, length: cython.int) -> cython.void:
        self.rules, self.length = rules, length
        # tail[j]: the cost of typing all from j on after the word is over.
        self.tail[length] = 0
        self.symbols_left[length] = 0
        start: cython.int
        size: cython.int
        for start in range(length, -1, -1):
            if start < length:
                symbol: cython.int = symbols[start]
                self.symbols[start] = symbol
                bit: cython.uint = 1
                self.tail[start] = UNREACHED
                self.symbols_left[start] = self.symbols_left[start + 1] | bit << (symbol & 31)
            beta: cython.int = 0
            for size in range(SIDE + 1):
                root: cython.int = -1
                if beta >= 0:
                    node: RuleNodes = self.rules + beta
                    root = child(node.children, node.first_child, 0)
                    beta = -1
                    if start + size < length:
                        beta = child(node.children, node.first_child, symbols[start + size])
                self.roots[start][size] = root
                if size and root >= 0 and self.rules[root].cost[END] != NO_RULE:
                    cost: cython.int = self.rules[root].cost[END] + self.tail[start + size]
                    self.tail[start] = min(self.tail[start], cost)
