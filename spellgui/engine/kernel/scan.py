"""Splits text into words and looks each up on the way, in one pass.

The words are taken in batches, whose walks down the trie take turns and so wait for memory at once.
"""

from collections.abc import Callable

import cython
import numpy as np
from cython.cimports.spellgui.engine.kernel.lanes import prefetch
from cython.cimports.spellgui.engine.kernel.layout import (
    CAPITAL,
    COMMA,
    HYPHEN,
    JOINER,
    LETTER,
    NEWLINE,
    OTHER,
    PARAGRAPH,
    SPACE,
    STOP,
    Bits,
    Bytes,
    BytesOut,
    Codes,
    Shorts,
    WordNodes,
    count_bits,
)
from cython.cimports.spellgui.engine.kernel.scan import (
    BATCH,
    MET_BITS,
    PACKED,
    Batch,
    ByteRows,
    Descents,
    DescentsPointer,
    IntRows,
    Met,
    MetPointer,
    PyUnicode_DATA,
    PyUnicode_KIND,
    PyUnicode_READ,
    Reader,
    ReaderPointer,
    ShortsOut,
    WordPointer,
)


@cython.cfunc
def open_reader(it: ReaderPointer, text: str) -> cython.void:
    length: object = len(text)  # so that 2 GB is an OverflowError
    it.data, it.kind, it.length = PyUnicode_DATA(text), PyUnicode_KIND(text), length
    it.position, it.last_link = 0, SPACE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def slot_of(key: Bits) -> cython.Py_ssize_t:
    slot: cython.Py_ssize_t = key * cython.cast(Bits, 0x5851F42D4C957F2D) >> 64 - MET_BITS
    return slot


@cython.final
@cython.cclass
class Scanner:
    """`describe` gives a character's role and its symbol, and is asked once about each."""

    node_bytes: Bytes
    nodes: WordNodes
    flags: Shorts
    capitals: Codes
    lower_flag: cython.int
    capitals_flag: cython.int
    describe: object
    sorts: ShortsOut  # by code point: the symbol and, in the lower byte, the role; or 0
    met_bytes: BytesOut
    met: MetPointer

    def __init__(
        self,
        nodes: Bytes,
        flags: Shorts,
        capitals: Codes,
        lower_flag: cython.int,
        capitals_flag: cython.int,
        describe: Callable[[str], tuple[int, int]],
    ) -> None:
        self.node_bytes = nodes
        self.nodes = cython.cast(WordNodes, cython.address(nodes[0]))
        self.flags = flags
        self.capitals = capitals
        self.lower_flag = lower_flag
        self.capitals_flag = capitals_flag
        self.describe = describe
        self.sorts = np.zeros(0x110000, np.uint16)
        self.met_bytes = np.zeros(cython.sizeof(Met) << MET_BITS, np.uint8)
        self.met = cython.cast(MetPointer, cython.address(self.met_bytes[0]))

    def scan(self, text: str, numbers: IntRows, marks: ByteRows) -> int:
        """Fills a column for each word, and counts them. The links have one more: what follows.

        `numbers` has the starts, the ends, the ids and the joined ids; `marks` has the links to the
        word before, whether a word has a capital, and whether it may open a sentence. The id is -1
        unless the word is plainly right. The joined id is that of this word and the one before
        written as one, or -1.
        """
        reader: Reader = cython.declare(Reader)
        pairs: Descents = cython.declare(Descents)
        count: cython.Py_ssize_t = 0
        before: cython.int = -1
        index: cython.int
        open_reader(cython.address(reader), text)
        if min(numbers.shape[1], marks.shape[1] - 1) < reader.length // 2 + 1:
            raise ValueError("there may be more words than room")
        with cython.nogil:
            while self.read(cython.address(reader)):
                pairs.size = 0
                for index in range(reader.size):
                    it: WordPointer = cython.address(reader.words[index])
                    at: cython.Py_ssize_t = count + index
                    numbers[0, at], numbers[1, at] = it.start, it.end
                    numbers[2, at], numbers[3, at] = it.word, -1
                    pairs.items[pairs.size], pairs.nodes[pairs.size] = index, before
                    pairs.size += (it.link <= HYPHEN) & (before >= 0)
                    before = it.node
                    marks[1, at], marks[2, at] = it.capitals & 1, it.link >= STOP or not at
                    # A stop before a small letter ended an abbreviation, not a sentence.
                    if it.link == STOP or (not at and it.link < COMMA):
                        it.link = STOP if it.capitals & 1 else OTHER
                    marks[0, at] = it.link
                self.descend(cython.address(reader), cython.address(pairs))
                for index in range(pairs.size):
                    if pairs.nodes[index] > 0:
                        numbers[3, count + pairs.items[index]] = self.nodes[
                            pairs.nodes[index]
                        ].entry
                count += reader.size
        marks[0, count] = reader.last_link
        return count

    def words(self, text: str) -> list[tuple[int, int, int, int]]:
        """For a short text: each start, end, id and link, and then an empty word at the end."""
        reader: Reader = cython.declare(Reader)
        index: cython.int
        open_reader(cython.address(reader), text)
        words = []
        while self.read(cython.address(reader)):
            for index in range(reader.size):
                it: WordPointer = cython.address(reader.words[index])
                words.append((it.start, it.end, it.word, it.link))
        words.append((reader.length, reader.length, -1, reader.last_link))
        return words

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1, check=False)
    def read(self, reader: ReaderPointer) -> cython.int:
        """The next batch. Returns its size."""
        index: cython.int = reader.position
        link: cython.int = SPACE
        newlines: cython.int = 0
        size: cython.int = 0
        sort: cython.int = self.sort_at(reader, index)
        while index < reader.length and size < BATCH:
            role: cython.int = sort & 255
            if role < LETTER:
                newlines += role == NEWLINE
                link = max(link, PARAGRAPH if newlines > 1 else OTHER if role == JOINER else role)
                index += 1
                sort = self.sort_at(reader, index)
                continue
            start: cython.int = index
            capitals: Bits = 0
            key: Bits = 0
            while role >= LETTER or (
                role == JOINER and self.sort_at(reader, index + 1) & 255 >= LETTER
            ):
                capitals |= cython.cast(Bits, role == CAPITAL) << (index - start & 63)
                key = key << 6 | sort >> 8
                index += 1
                sort = self.sort_at(reader, index)
                role = sort & 255
            key |= cython.cast(Bits, 1 + 2 * capitals) << 6 * min(index - start, PACKED)
            it: WordPointer = cython.address(reader.words[size])
            it.key = key if index - start <= PACKED and capitals <= 1 else 0
            it.capitals, it.start, it.end, it.link = capitals, start, index, link
            prefetch(self.met + slot_of(it.key))
            size, link, newlines = size + 1, SPACE, 0
        if index > reader.position:
            reader.last_link = link
        reader.position, reader.size = index, size
        self.look_up(reader)
        return size

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1, check=False)
    def sort_at(self, it: ReaderPointer, index: cython.Py_ssize_t) -> cython.int:
        """Python ends each string with a 0, which is no letter."""
        code: cython.uint = PyUnicode_READ(it.kind, it.data, index)
        sort: cython.int = self.sorts[code]
        return sort if sort else self.learn(code)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1, check=False)
    def learn(self, code: cython.uint) -> cython.int:
        with cython.gil:
            self.ask_about(code)
        sort: cython.int = self.sorts[code]
        return sort

    @cython.cfunc
    def ask_about(self, code: cython.int) -> cython.void:
        role, symbol = self.describe(chr(code))  # type: ignore[operator]
        self.sorts[code] = symbol << 8 | role

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def look_up(self, reader: ReaderPointer) -> cython.void:
        """Most words have been met before."""
        new: Descents = cython.declare(Descents)
        it: WordPointer
        index: cython.int
        new.size = 0
        for index in range(reader.size):
            it = cython.address(reader.words[index])
            met: MetPointer = self.met + slot_of(it.key)
            it.node, it.word = met.node, met.word
            new.items[new.size], new.nodes[new.size] = index, 0
            new.size += (met.key != it.key) | (it.key == 0)
        self.descend(reader, cython.address(new))
        for index in range(new.size):
            it = cython.address(reader.words[new.items[index]])
            it.node = new.nodes[index]
            it.word = self.nodes[it.node].entry if it.node > 0 else -1
            prefetch(cython.address(self.flags[max(it.word, 0)]))
        for index in range(new.size):
            it = cython.address(reader.words[new.items[index]])
            flags: cython.int = self.flags[it.word] if it.word >= 0 else 0
            if not (
                (flags & self.lower_flag and it.capitals <= 1)
                or (flags & self.capitals_flag and it.capitals == self.capitals[it.word])
            ):
                it.word = -1
            self.met[slot_of(it.key)] = Met(it.key, it.node, it.word)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def descend(self, reader: ReaderPointer, descents: DescentsPointer) -> cython.void:
        going: Batch = cython.declare(Batch)
        size: cython.int = descents.size
        depth: cython.int = 0
        turn: cython.int
        for turn in range(size):
            going[turn] = turn
            prefetch(self.nodes + descents.nodes[turn])
        while size:
            kept: cython.int = 0
            for turn in range(size):
                index: cython.int = going[turn]
                it: WordPointer = cython.address(reader.words[descents.items[index]])
                code: cython.uint = PyUnicode_READ(reader.kind, reader.data, it.start + depth)
                node: WordNodes = self.nodes + descents.nodes[index]
                bit: Bits = cython.cast(Bits, 1) << (self.sorts[code] >> 8)
                below: cython.int = node.first_child + count_bits(node.children & bit - 1)
                below |= -cython.cast(cython.int, node.children & bit == 0)  # a branch is slower
                descents.nodes[index] = below
                prefetch(self.nodes + max(below, 0))
                going[kept] = index
                kept += (below >= 0) & (it.start + depth + 1 < it.end)
            size, depth = kept, depth + 1
