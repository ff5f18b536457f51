from spellgui.engine.kernel.layout cimport WIDTH, Floats, Ints, SignedBytes, SignedShorts, Tokens


cdef class Network:
    cdef SignedBytes inputs
    cdef SignedShorts first
    cdef Ints first_bias
    cdef Floats second
    cdef Floats second_bias
    cdef SignedBytes outputs
    cdef int blank

    cdef void wish(self, Tokens place, float* wish) noexcept nogil
    cdef int fit(self, float* wish, int token) noexcept nogil
