from spellgui.engine.kernel.candidate_list cimport CandidatesPointer
from spellgui.engine.kernel.frontier cimport Frontier
from spellgui.engine.kernel.layout cimport Bytes, Ints, RuleNodes, Shorts, WordNodes
from spellgui.engine.kernel.typed cimport Typed

cdef enum:
    BRANCHES = 512
    ENDINGS = 256

cdef struct Branch:  # a word's node and a rule's, which have some child in common
    WordNodes word
    RuleNodes rule
    int cost  # of the state that it began at
    int floor  # with the least that is to come
    int position

cdef struct Ending:
    int node
    int cost

cdef struct Work:
    Frontier frontier
    unsigned int first_branch  # these two count on, around the ring
    unsigned int next_branch
    int ending_count
    Branch branches[BRANCHES]
    Ending endings[ENDINGS]

ctypedef Work* WorkPointer


cdef class TrieSearch:
    cdef Bytes node_bytes
    cdef WordNodes nodes
    cdef Ints owners
    cdef Ints twins
    cdef Shorts word_costs
    cdef int absent_cost
    cdef int length_cost

    cdef void find(
        self, Typed typed, int kept, int count, int width, int margin,
        CandidatesPointer found) noexcept nogil
