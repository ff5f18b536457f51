# What kernel/open_search.py inlines: the letter model's look-up, and a beam of spellings.

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from spellgui.engine.kernel.layout cimport ROW, UNIT

cdef enum:
    ORDER = 5  # training/hunspell/build.py describes the table, and repeats these
    BACKOFF = UNIT
    STRANGEST = 8 * UNIT
    WIDEST = 128

cdef struct Spelling:
    uint64_t history  # the last symbols, the latest lowest
    uint64_t digest  # of all of them
    int cost
    int channel_cost
    int length
    uint8_t symbols[ROW]

cdef struct Spellings:
    int size
    int worst  # the place of the dearest, once the beam is full
    int ceiling
    Spelling items[WIDEST]

ctypedef Spelling* SpellingPointer
ctypedef Spellings* SpellingsPointer
ctypedef const uint32_t* Slots


cdef inline int letter_cost(Slots slots, uint64_t mask, uint64_t history) noexcept nogil:
    """Of the last symbol after those before it; halved, or a compound's seam would be mended."""
    cdef int order
    cdef uint64_t mixed, slot
    for order in range(ORDER, 0, -1):
        mixed = (history & (((<uint64_t>1) << 6 * order) - 1) | (<uint64_t>order) << 40)
        mixed *= 0x9E3779B97F4A7C15ULL
        slot = (mixed >> 40) & mask
        while slots[slot]:
            if slots[slot] >> 8 == (mixed >> 16) & 0xFFFFFF | 1:
                return min((slots[slot] & 255) + (ORDER - order) * BACKOFF, STRANGEST) // 2
            slot = (slot + 1) & mask
    return STRANGEST // 2


cdef inline void keep(Spellings* beam, Spelling* new, int width, int margin) noexcept nogil:
    cdef int place = beam.size if beam.size < width else beam.worst
    cdef int index
    for index in range(beam.size):
        if beam.items[index].digest == new.digest:
            if beam.items[index].cost <= new.cost:
                return
            place = index
            break
    beam.items[place] = new[0]
    beam.size += place == beam.size
    beam.ceiling = min(beam.ceiling, new.cost + margin)
    if beam.size == width:
        beam.worst = 0
        for index in range(width):
            if beam.items[index].cost > beam.items[beam.worst].cost:
                beam.worst = index
        beam.ceiling = min(beam.ceiling, beam.items[beam.worst].cost)
