from spellgui.engine.kernel.layout cimport UNIT, Tokens
from spellgui.engine.kernel.trigrams cimport BATCH

cdef enum:
    LEAST_COST = -9 * UNIT  # few words fit better
    LEAST_ON_RIGHT = -7 * UNIT

cdef struct Contest:  # between a word and one member of its set
    Tokens place
    double bar  # the member's cost must not be higher
    int index
    int member
    int own  # the word's cost
    int cost  # the member's, so far
    int history

cdef struct Contests:
    int size
    Contest items[BATCH]

ctypedef Contest* ContestPointer
ctypedef Contests* ContestsPointer
