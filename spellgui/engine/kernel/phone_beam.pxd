# The letter-to-phone decoder's beam: the few best pronunciations of the letters so far.

from libc.stdint cimport uint64_t
from libc.string cimport memcmp

cdef enum:
    BEAM = 6
    OUTPUTS = 4  # phone pairs kept for one context
    RULES_MIXED = 5
    MOST_PHONES = 48
    MOST_SHAPES = 64

cdef struct Hypothesis:
    int cost
    int length
    int was_silent
    int phone_history
    int vowel_history
    unsigned char phones[MOST_PHONES]

cdef struct PhoneBeam:
    int size
    Hypothesis hypotheses[BEAM]

ctypedef PhoneBeam* PhoneBeamPointer
ctypedef Hypothesis* HypothesisPointer
ctypedef uint64_t[MOST_SHAPES] Contexts
ctypedef int[256] Votes
ctypedef unsigned char[256] Voted


cdef inline bint has_phones(PhoneBeam* beam, Hypothesis* hypothesis) noexcept nogil:
    cdef int place
    for place in range(beam.size):
        if beam.hypotheses[place].length == hypothesis.length and not memcmp(
            beam.hypotheses[place].phones, hypothesis.phones, hypothesis.length
        ):
            return True
    return False


cdef inline void offer(PhoneBeam* beam, Hypothesis* hypothesis) noexcept nogil:
    """Keeps the beam sorted by cost."""
    cdef int place = beam.size
    if place == BEAM:
        place -= 1
        if beam.hypotheses[place].cost <= hypothesis.cost:
            return
    else:
        beam.size += 1
    while place and beam.hypotheses[place - 1].cost > hypothesis.cost:
        beam.hypotheses[place] = beam.hypotheses[place - 1]
        place -= 1
    beam.hypotheses[place] = hypothesis[0]
