"""Every word that is one insertion, deletion, substitution or swap from a string.

However rare a word is, one slip must not hide it; and this takes a few microseconds.
"""

import cython
from cython.cimports.spellgui.engine.kernel.candidate_list import (
    Candidates,
    CandidatesPointer,
    add_candidate,
    close_candidates,
    open_candidates,
)
from cython.cimports.spellgui.engine.kernel.layout import (
    ROW,
    Bytes,
    Symbols,
    WordNodes,
    child,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.one_edit import Walk, WalkPointer


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def step(nodes: WordNodes, node: cython.int, symbol: cython.int) -> cython.int:
    below: cython.int = (
        child(nodes[node].children, nodes[node].first_child, symbol) if node >= 0 else -1
    )
    return below


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def collect(it: WalkPointer, node: cython.int, place: cython.int) -> cython.void:
    """The word that goes on from a node as the string does from a place."""
    while node >= 0 and place < it.length:
        word: WordNodes = it.nodes + node
        left: cython.int = it.length - place
        lacks: cython.bint = it.symbols_left[place] & ~word.symbols_below != 0
        if lacks | (left < word.shortest) | (left > word.longest):
            return
        node = step(it.nodes, node, it.symbols[place])
        place += 1
    if node > 0 and it.nodes[node].entry >= 0:
        add_candidate(it.found, it.nodes[node].entry, 0, False)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def find_near(
    nodes: WordNodes,
    symbols: Symbols,
    length: cython.int,
    kept: cython.int,
    found: CandidatesPointer,
) -> cython.void:
    """No edit is made in the first `kept` symbols."""
    walk: Walk = cython.declare(Walk)
    it: WalkPointer = cython.address(walk)
    node: cython.int = 0
    place: cython.int
    other: cython.int
    if length >= ROW:
        return
    it.nodes, it.symbols, it.length, it.found = nodes, symbols, length, found
    it.symbols_left[length] = 0
    for place in range(length - 1, -1, -1):
        bit: cython.uint = 1
        it.symbols_left[place] = it.symbols_left[place + 1] | bit << (symbols[place] & 31)
    for place in range(length + 1):
        first: cython.int = nodes[node].first_child
        if place >= kept:
            for other in range(first, first + count_bits(nodes[node].children)):
                collect(it, other, place)
                if place < length:
                    collect(it, other, place + 1)
            if place < length:
                collect(it, node, place + 1)
            if place + 1 < length:
                other = step(nodes, step(nodes, node, symbols[place + 1]), symbols[place])
                collect(it, other, place + 2)
        node = step(nodes, node, symbols[place]) if place < length else -1
        if node < 0:
            break


def one_edit_from(typed: bytes, node_bytes: Bytes) -> set[int]:
    """Entries of the trie, among them the string itself if it is one."""
    nodes: WordNodes = cython.cast(WordNodes, cython.address(node_bytes[0]))
    length: cython.int = min(len(typed), ROW)
    found: Candidates = cython.declare(Candidates)
    open_candidates(cython.address(found))
    find_near(nodes, typed, length, 0, cython.address(found))
    entries = {found.items[index].word for index in range(found.size)}
    close_candidates(cython.address(found))
    return entries
