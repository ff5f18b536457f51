from spellgui.engine.kernel.layout cimport ROW, SIDE, Bytes, RuleNodes, Symbols


cdef class Typed:
    cdef Bytes rule_bytes
    cdef RuleNodes rules
    cdef int length
    cdef bint is_start  # of a word, whose other symbols have not been typed yet
    cdef unsigned char symbols[ROW]
    cdef int roots[ROW][SIDE + 1]
    cdef int tail[ROW]
    cdef unsigned int symbols_left[ROW]

    cdef void read(self, RuleNodes rules, Symbols symbols, int length) noexcept nogil
