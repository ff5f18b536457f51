from spellgui.engine.kernel.candidate_list cimport CandidatesPointer
from spellgui.engine.kernel.layout cimport ROW, Symbols, WordNodes

cdef struct Walk:
    WordNodes nodes
    Symbols symbols
    int length
    unsigned int symbols_left[ROW]
    CandidatesPointer found

ctypedef Walk* WalkPointer

cdef void find_near(
    WordNodes nodes, Symbols symbols, int length, int kept, CandidatesPointer found) noexcept nogil
