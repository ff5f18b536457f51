from spellgui.engine.kernel.candidate_list cimport CandidatesPointer
from spellgui.engine.kernel.layout cimport BytesOut, IntsOut
from spellgui.engine.kernel.shortlist cimport SEEN, ScoresOut, ShortlistPointer
from spellgui.engine.kernel.typed cimport Typed


cdef class SubsequenceFilter:
    cdef IntsOut words
    cdef BytesOut heads  # each word's first symbols, close together for the second pass
    cdef BytesOut masks  # for each symbol and word, the places where the word has the symbol
    cdef ScoresOut base_scores
    cdef ScoresOut priors
    cdef ScoresOut least_scores  # of each block
    cdef int first_blocks[SEEN + 2]  # of each length
    cdef Py_ssize_t stride  # the bytes of one symbol's masks
    cdef int alphabet

    cdef void find(
        self, Typed typed, int count, int aligned, CandidatesPointer found) noexcept nogil
    cdef Py_ssize_t mask_of(self, Py_ssize_t item) noexcept nogil
    cdef void compare(self, Typed typed, int length, ShortlistPointer out) noexcept nogil
    cdef void align(self, Typed typed, ShortlistPointer rough, ShortlistPointer out) noexcept nogil
