from spellgui.engine.kernel.layout cimport Bits, Bytes, Codes, Symbols
from spellgui.engine.kernel.phone_beam cimport PhoneBeamPointer


cdef class PhoneDecoder:
    cdef Codes checks
    cdef Bytes outputs
    cdef Bytes shapes
    cdef Bytes phone_pairs
    cdef Bytes trigrams
    cdef Bytes vowel_ranks
    cdef Bytes vowel_fourgrams
    cdef Bytes silences
    cdef unsigned int vowels
    cdef Bits slots

    cdef void guess(self, Symbols word, int length, PhoneBeamPointer best) noexcept nogil
