# The letter-to-phone decoder's beam: the few best ways to read the letters so far.

cdef enum:
    BEAM = 6
    OUTPUTS = 4  # sayings kept for one context
    RULES_MIXED = 5
    MOST_PHONES = 48

cdef struct Reading:
    int cost
    int length
    int was_silent
    int phone_history
    int vowel_history
    unsigned char phones[MOST_PHONES]

cdef struct Beam:
    int size
    Reading readings[BEAM]

ctypedef Beam* BeamPointer
ctypedef Reading* ReadingPointer
ctypedef int[256] Votes
ctypedef unsigned char[256] Voted


cdef inline void offer(Beam* beam, Reading* reading) noexcept nogil:
    """Keeps the beam sorted by cost."""
    cdef int place = beam.size
    if place == BEAM:
        place -= 1
        if beam.readings[place].cost <= reading.cost:
            return
    else:
        beam.size += 1
    while place and beam.readings[place - 1].cost > reading.cost:
        beam.readings[place] = beam.readings[place - 1]
        place -= 1
    beam.readings[place] = reading[0]
