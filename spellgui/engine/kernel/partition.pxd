from spellgui.engine.kernel.layout cimport ROW, SIDE, Bits, Bytes, Ints
from spellgui.engine.kernel.typed cimport Typed

cdef enum:
    MOST_FOR_ALPHA = ROW * (SIDE + 1)  # one for each β
    MOST_MATCHES = 6144
    MOST_ALPHAS = 1000
    ALPHA_BITS = 11

cdef struct Match:  # a rule with some α, whose β is the typed string from `start` to `end`
    int rule
    unsigned char start
    unsigned char end
    unsigned short cost  # inside a word

cdef struct Alpha:
    Bits children  # the symbols that some longer α goes on with
    int key  # the α that is one symbol shorter, and that symbol
    unsigned short first
    unsigned short last  # its matches are those up to this one

cdef struct Matches:
    int count  # of alphas; the first is the empty one
    unsigned short slots[1 << ALPHA_BITS]  # open addressing, from key to alpha
    Alpha alphas[MOST_ALPHAS]
    Match items[MOST_MATCHES]

ctypedef Match* MatchPointer
ctypedef Alpha* AlphaPointer
ctypedef Matches* MatchesPointer

cdef void open_matches(MatchesPointer matches, Typed typed) noexcept nogil


cdef class PartitionScorer:
    cdef Bytes symbols
    cdef Ints starts
    cdef Ints first_entries

    cdef int cost(self, MatchesPointer matches, Typed typed, int word, int best) noexcept nogil
