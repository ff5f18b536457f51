# The words that the searches have found so far, each once.

from libc.stdlib cimport free, qsort, realloc

cdef struct Candidate:
    double score
    int word
    int letter_cost  # where a trie search puts its cost
    int sound_cost
    bint is_scored  # by letters
    bint is_wanted

cdef struct Candidates:
    Candidate* items
    int size
    int room
    bint has_failed  # for lack of memory

ctypedef Candidate* CandidatePointer
ctypedef Candidates* CandidatesPointer


cdef inline void open_candidates(Candidates* it) noexcept nogil:
    it[0] = Candidates(NULL, 0, 0, False)


cdef inline int close_candidates(Candidates* it) except -1:
    free(it.items)
    if it.has_failed:
        raise MemoryError
    return 0


cdef inline bint add_candidate(Candidates* it, int word, int cost, bint is_scored) noexcept nogil:
    """Whether it is new."""
    cdef int index
    cdef Candidate* items
    for index in range(it.size):
        if it.items[index].word == word:
            return False
    if it.size == it.room:
        items = <Candidate*>realloc(it.items, (2 * it.room + 64) * sizeof(Candidate))
        if items == NULL:
            it.has_failed = True
            return False
        it.items, it.room = items, 2 * it.room + 64
    it.items[it.size] = Candidate(0, word, cost, cost, is_scored, False)
    it.size += 1
    return True


cdef inline int compare_candidates(const void* one, const void* other) noexcept nogil:
    cdef const Candidate* first = <const Candidate*>one
    cdef const Candidate* second = <const Candidate*>other
    if first.score == second.score:
        return first.word - second.word
    return -1 if first.score > second.score else 1


cdef inline void sort_candidates(Candidates* it) noexcept nogil:
    """The best first."""
    if it.size:
        qsort(it.items, it.size, sizeof(Candidate), compare_candidates)
