from spellgui.engine.kernel.layout cimport Ints, Shorts, SignedBytes

cdef enum:
    BATCH = 512
    FOLLOWS = -2  # as a history: the pair of the step before

cdef struct Steps:  # from one token to the next. `Trigrams.score` fills in the last two arrays.
    int size
    int history[BATCH]  # the pair that ends in `last`, or -1
    int last[BATCH]
    int token[BATCH]
    int pair[BATCH]  # that of `last` and `token`, or -1
    int cost[BATCH]

ctypedef Steps* StepsPointer
ctypedef int[BATCH] Batch


cdef inline void add_step(Steps* it, int history, int last, int token) noexcept nogil:
    it.history[it.size], it.last[it.size], it.token[it.size] = history, last, token
    it.size += 1


cdef class Trigrams:
    cdef SignedBytes word_backoffs
    cdef Ints word_starts
    cdef Shorts pair_tokens
    cdef SignedBytes pair_costs
    cdef SignedBytes pair_backoffs
    cdef Ints pair_starts
    cdef Shorts triple_tokens
    cdef SignedBytes triple_costs

    cdef void score(self, StepsPointer steps) noexcept nogil
