from libc.stdint cimport int32_t, uint16_t, uint64_t

cdef extern from "Python.h":
    void* PyUnicode_DATA(object text)
    int PyUnicode_KIND(object text)
    unsigned int PyUnicode_READ(int kind, const void* data, Py_ssize_t index) nogil

cdef enum:
    MET_BITS = 15
    PACKED = 10  # symbols that fit into a key
    BATCH = 256

cdef struct Met:  # what the dictionary says of some symbols
    uint64_t key
    int32_t node
    int32_t word  # if they are right with these capitals, or else -1

cdef struct Word:
    uint64_t key  # its symbols and its capitals, or 0 if it is too long
    uint64_t capitals
    int start
    int end
    int link  # to the word before
    int node
    int word

cdef struct Reader:
    const void* data
    int kind
    int length
    int position
    int last_link  # what follows the last word, once the text is over
    int size
    Word words[BATCH]

cdef struct Descents:  # down the trie, by the symbols of some words
    int size
    int items[BATCH]  # in `Reader.words`
    int nodes[BATCH]

ctypedef Met* MetPointer
ctypedef Word* WordPointer
ctypedef Reader* ReaderPointer
ctypedef Descents* DescentsPointer
ctypedef int[BATCH] Batch
ctypedef uint16_t[::1] ShortsOut
ctypedef int32_t[:, ::1] IntRows
ctypedef unsigned char[:, ::1] ByteRows
