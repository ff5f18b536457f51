# The search's queue, inlined into it. A state is a trie node after some of the typed string.
# Each position of that string has its own row of states, binned by promise, and a cut-off that
# tightens as the row fills; so only states that have explained the same symbols compete.

from libc.stdlib cimport free, malloc
from libc.string cimport memset

from spellgui.engine.kernel.layout cimport ROW

cdef enum:
    BINS = 512
    BIN_SHIFT = 2  # a bin is a quarter of a nat wide

cdef struct State:
    int node
    int row
    int cost  # -1 once a cheaper way here is known
    int bin
    int next  # in the same bin; once it has been read, the next one that was

cdef struct Bin:
    int head  # 0 is no state
    int count

cdef struct Frontier:
    State* states
    int* slots  # open addressing, from node and row to the state
    Bin* bins
    int used
    int capacity  # the bound on steps
    int margin
    int width[ROW]
    int cutoff[ROW]
    int alive[ROW]
    bint is_open[ROW]  # its bins are cleared at its first state, as far as they can be needed
    int lowest[ROW]  # no state goes below the bin being read
    int first_read[ROW]
    int last_read[ROW]

ctypedef Frontier* FrontierPointer


cdef inline bint open_frontier(Frontier* it, int rows, int width, int margin) noexcept nogil:
    cdef int row
    it.capacity = 512
    while it.capacity < 6 * width * rows:
        it.capacity *= 2
    cdef size_t zeroed = 2 * it.capacity * sizeof(int)
    it.slots = <int*>malloc(zeroed + rows * BINS * sizeof(Bin) + it.capacity * sizeof(State))
    if it.slots == NULL:
        return False
    memset(it.slots, 0, zeroed)
    it.bins = <Bin*>(it.slots + 2 * it.capacity)
    it.states = <State*>(it.bins + rows * BINS)
    it.used = 1
    it.margin = margin >> BIN_SHIFT
    for row in range(rows):
        it.width[row] = width
        it.cutoff[row] = BINS - 1
        it.alive[row] = 0
        it.is_open[row] = False
        it.lowest[row] = 0
        it.first_read[row] = 0
    return True


cdef inline void close_frontier(Frontier* it) noexcept nogil:
    free(it.slots)


cdef inline bint admits(Frontier* it, int row, int promise) noexcept nogil:
    return promise >> BIN_SHIFT <= it.cutoff[row] or it.cutoff[row] == BINS - 1


cdef inline void push(Frontier* it, int row, int node, int cost, int promise) noexcept nogil:
    cdef int bin = max(min(promise >> BIN_SHIFT, BINS - 1), it.lowest[row])
    if bin > it.cutoff[row] or it.used == it.capacity:
        return
    cdef Bin* bins = it.bins + row * BINS
    cdef unsigned int last = 2 * it.capacity - 1
    cdef unsigned int slot = ((<unsigned int>node * 64U + row) * 2654435761U >> 10) & last
    cdef State* state
    if not it.is_open[row]:
        it.is_open[row] = True
        it.cutoff[row] = min(it.cutoff[row], bin + it.margin)
        memset(bins, 0, (it.cutoff[row] + 1) * sizeof(Bin))
    while it.slots[slot]:
        state = it.states + it.slots[slot]
        if state.node == node and state.row == row:
            if state.cost <= cost:
                return
            state.cost = -1
            if state.bin <= it.cutoff[row]:
                bins[state.bin].count -= 1
                it.alive[row] -= 1
            break
        slot = (slot + 1) & last
    it.slots[slot] = it.used
    it.states[it.used] = State(node, row, cost, bin, bins[bin].head)
    bins[bin].head = it.used
    bins[bin].count += 1
    it.used += 1
    cdef int alive = it.alive[row] + 1
    cdef int cutoff = it.cutoff[row]
    if alive == 1:
        cutoff = min(cutoff, bin + it.margin)
    while cutoff > bin + it.margin or alive - bins[cutoff].count >= it.width[row]:
        alive -= bins[cutoff].count
        cutoff -= 1
    it.alive[row] = alive
    it.cutoff[row] = cutoff


cdef inline int pop(Frontier* it, int row) noexcept nogil:
    """The row's most promising state that has not been read yet, or 0."""
    cdef Bin* bin
    cdef int index
    while it.alive[row] and it.lowest[row] <= it.cutoff[row]:
        bin = it.bins + row * BINS + it.lowest[row]
        index = bin.head
        if index == 0:
            it.lowest[row] += 1
        else:
            bin.head = it.states[index].next
            if it.states[index].cost >= 0:
                it.states[index].next = 0
                if it.first_read[row]:
                    it.states[it.last_read[row]].next = index
                else:
                    it.first_read[row] = index
                it.last_read[row] = index
                return index
    return 0
