"""Splits text into words and looks each up on the way, in one pass."""

import cython
import numpy as np
from cython.cimports.spellgui.engine.kernel.layout import (
    CAPITAL,
    HYPHEN,
    JOINER,
    LETTER,
    NEWLINE,
    OTHER,
    PARAGRAPH,
    SPACE,
    Bits,
    Bytes,
    Codes,
    IntsOut,
    KeysOut,
    Shorts,
    WordNodes,
    child,
)


@cython.final
@cython.cclass
class Scanner:
    """`roles` and `symbols` are indexed by code point; a role of 0 is yet to be filled in."""

    node_bytes: Bytes
    nodes: WordNodes
    flags: Shorts
    capitals: Codes
    lower_flag: cython.int
    capitals_flag: cython.int
    roles: Bytes
    symbols: Bytes
    met: KeysOut

    def __init__(
        self,
        nodes: Bytes,
        flags: Shorts,
        capitals: Codes,
        lower_flag: cython.int,
        capitals_flag: cython.int,
        roles: Bytes,
        symbols: Bytes,
    ) -> None:
        self.node_bytes = nodes
        self.nodes = cython.cast(WordNodes, cython.address(nodes[0]))
        self.flags = flags
        self.capitals = capitals
        self.lower_flag = lower_flag
        self.capitals_flag = capitals_flag
        self.roles = roles
        self.symbols = symbols
        self.met = np.zeros(2 << 14, np.uint64)

    def count(self, text: Codes) -> int:
        """An upper bound on the words in the text, or -1 if some character has no role yet."""
        runs: cython.Py_ssize_t = 0
        before: cython.int = SPACE
        index: cython.Py_ssize_t
        with cython.nogil:
            for index in range(text.shape[0]):
                role: cython.int = self.roles[text[index]]
                if role == 0:
                    runs = -1
                    break
                runs += (role >= LETTER) & (before < LETTER)
                before = role
        return runs

    def scan(self, text: Codes, out: IntsOut) -> tuple[int, int]:
        """Writes five numbers a word: start, end, id, link to the word before, and joined id.

        The id is -1 unless the word is plainly right. The joined id is that of this word and the
        one before written as one, or -1. Returns the count of words and the link after the last.
        """
        length: cython.Py_ssize_t = text.shape[0]
        index: cython.Py_ssize_t = 0
        used: cython.Py_ssize_t = 0
        link: cython.int = SPACE
        newlines: cython.int = 0
        node: cython.int = -1
        with cython.nogil:
            while index < length:
                role: cython.int = self.roles[text[index]]
                if role < LETTER:
                    newlines += role == NEWLINE
                    link = max(
                        link, PARAGRAPH if newlines > 1 else OTHER if role == JOINER else role
                    )
                    index += 1
                    continue
                out[used] = index
                joined: cython.int = node if link <= HYPHEN else -1
                capitals: Bits = 0
                packed: Bits = 1
                while role >= LETTER or (role == JOINER and self.goes_on(text, index)):
                    joined = self.step(joined, text[index])
                    capitals |= cython.cast(Bits, role == CAPITAL) << (index - out[used] & 63)
                    packed = packed << 6 | self.symbols[text[index]]
                    index += 1
                    role = self.roles[text[index]] if index < length else SPACE
                node = self.find(text, out[used], index, packed)
                out[used + 1] = index
                out[used + 2] = self.accepted(self.nodes[node].entry, capitals) if node > 0 else -1
                out[used + 3] = link
                out[used + 4] = self.nodes[joined].entry if joined > 0 else -1
                used += 5
                link = SPACE
                newlines = 0
        return used // 5, link

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def find(
        self, text: Codes, start: cython.Py_ssize_t, end: cython.Py_ssize_t, packed: Bits
    ) -> cython.int:
        """A word's node. Ten symbols fit into `packed`, and most words have been met before."""
        slot: cython.Py_ssize_t = packed * cython.cast(Bits, 0x5851F42D4C957F2D) >> 50
        if end - start <= 10 and self.met[2 * slot] == packed:
            node: cython.int = self.met[2 * slot + 1]
            return node
        node = 0
        index: cython.Py_ssize_t
        for index in range(start, end):
            node = self.step(node, text[index])
        if end - start <= 10:
            self.met[2 * slot], self.met[2 * slot + 1] = packed, node
        return node

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def step(self, node: cython.int, code: cython.uint) -> cython.int:
        if node < 0:
            return -1
        below: cython.int = child(
            self.nodes[node].children, self.nodes[node].first_child, self.symbols[code]
        )
        return below

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def goes_on(self, text: Codes, index: cython.Py_ssize_t) -> cython.bint:
        has_letter: cython.bint = (
            index + 1 < text.shape[0] and self.roles[text[index + 1]] >= LETTER
        )
        return has_letter

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def accepted(self, word: cython.int, capitals: Bits) -> cython.int:
        if word < 0:
            return -1
        if self.flags[word] & self.lower_flag and capitals <= 1:
            return word
        if self.flags[word] & self.capitals_flag and capitals == self.capitals[word]:
            return word
        return -1
