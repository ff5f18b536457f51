"""Every word that is one insertion, deletion, substitution or swap from a string.

However rare a word is, one slip must not hide it; and this takes a few microseconds.
"""

import cython
from cython.cimports.spellgui.engine.kernel.layout import (
    Bytes,
    Symbols,
    WordNodes,
    child,
    count_bits,
)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def descend(nodes: WordNodes, node: cython.int, symbols: Symbols, count: cython.int) -> cython.int:
    index: cython.int
    for index in range(count):
        if node < 0:
            break
        node = child(nodes[node].children, nodes[node].first_child, symbols[index])
    return node


@cython.cfunc
def collect(
    nodes: WordNodes, node: cython.int, rest: Symbols, count: cython.int, found: set[int]
) -> cython.void:
    node = descend(nodes, node, rest, count)
    if node > 0 and nodes[node].entry >= 0:
        found.add(nodes[node].entry)


def one_edit_from(typed: bytes, node_bytes: Bytes) -> set[int]:
    """Entries of the trie, among them the string itself if it is one."""
    nodes: WordNodes = cython.cast(WordNodes, cython.address(node_bytes[0]))
    symbols: Symbols = typed
    length: cython.int = len(typed)
    found: set[int] = set()
    node: cython.int = 0
    place: cython.int
    other: cython.int
    for place in range(length + 1):
        rest: Symbols = symbols + place
        left: cython.int = length - place
        first: cython.int = nodes[node].first_child
        for other in range(first, first + count_bits(nodes[node].children)):
            collect(nodes, other, rest, left, found)
            if left:
                collect(nodes, other, rest + 1, left - 1, found)
        if left:
            collect(nodes, node, rest + 1, left - 1, found)
        if left > 1:
            other = descend(nodes, descend(nodes, node, rest + 1, 1), rest, 1)
            collect(nodes, other, rest + 2, left - 2, found)
        node = descend(nodes, node, rest, 1) if left else -1
        if node < 0:
            break
    return found
