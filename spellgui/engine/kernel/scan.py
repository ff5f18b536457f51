"""Splits text into words and looks each up on the way, in one pass."""

import cython
from cython.cimports.spellgui.engine.kernel.layout import (
    CAPITAL,
    JOINER,
    LETTER,
    NEWLINE,
    OTHER,
    SPACE,
    STOP,
    Bits,
    Bytes,
    Codes,
    IntsOut,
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
        """Writes start, end, word id and link to the word before, for each word.

        The id is -1 unless the word is plainly right. Returns the count and the last link.
        """
        length: cython.Py_ssize_t = text.shape[0]
        index: cython.Py_ssize_t = 0
        used: cython.Py_ssize_t = 0
        link: cython.int = SPACE
        newlines: cython.int = 0
        with cython.nogil:
            while index < length:
                role: cython.int = self.roles[text[index]]
                if role < LETTER:
                    newlines += role == NEWLINE
                    link = max(link, STOP if newlines > 1 else OTHER if role == JOINER else role)
                    index += 1
                    continue
                out[used] = index
                node: cython.int = 0
                capitals: Bits = 0
                while role >= LETTER or (role == JOINER and self.goes_on(text, index)):
                    if node >= 0:
                        step: WordNodes = self.nodes + node
                        node = child(step.children, step.first_child, self.symbols[text[index]])
                        capitals |= cython.cast(Bits, role == CAPITAL) << index - out[used]
                    index += 1
                    role = self.roles[text[index]] if index < length else SPACE
                out[used + 1] = index
                out[used + 2] = self.accepted(self.nodes[node].entry, capitals) if node > 0 else -1
                out[used + 3] = link
                used += 4
                link = SPACE
                newlines = 0
        return used // 4, link

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def goes_on(self, text: Codes, index: cython.Py_ssize_t) -> cython.bint:
        return index + 1 < text.shape[0] and self.roles[text[index + 1]] >= LETTER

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
