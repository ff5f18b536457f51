# What kernel/subsequence.py inlines: its tables, and a list that keeps the lowest scores offered to it.

from libc.string cimport memset

from spellgui.engine.kernel.layout cimport ROW, Bits

cdef enum:
    SEEN = 16  # a word's symbols that are looked at
    SHORT = 8  # symbols that a byte has a bit for
    CAPACITY = 4096
    LEVELS = 1024  # of score, each four wide

ctypedef short[256] Block
ctypedef int[ROW] Row
ctypedef int[64 * ROW] Gains
ctypedef size_t[ROW] Offsets
ctypedef Bits[4] Hits
ctypedef short[::1] ScoresOut

cdef struct Shortlist:
    int wanted
    int size
    int alive  # items under the ceiling
    int ceiling
    int items[CAPACITY]
    short scores[CAPACITY]
    short counts[LEVELS]

ctypedef Shortlist* ShortlistPointer


cdef inline void open_shortlist(Shortlist* it, int wanted) noexcept nogil:
    it.wanted = wanted
    it.size = it.alive = 0
    it.ceiling = 4 * LEVELS
    memset(it.counts, 0, sizeof(it.counts))


cdef inline void enlist(Shortlist* it, int item, int score) noexcept nogil:
    if score >= it.ceiling or it.size == CAPACITY:
        return
    it.items[it.size] = item
    it.scores[it.size] = score
    it.size += 1
    it.counts[score >> 2] += 1
    it.alive += 1
    while it.alive - it.counts[(it.ceiling >> 2) - 1] >= it.wanted:
        it.ceiling -= 4
        it.alive -= it.counts[it.ceiling >> 2]
