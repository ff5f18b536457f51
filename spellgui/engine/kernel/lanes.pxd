from libc.stdint cimport int32_t, uint8_t, uint64_t

cdef extern from "lanes.h" nogil:
    enum:
        BLOCK
        LANES
        SYMBOL
        MATCH
        FIRST_SYMBOL

    void prefetch(const void* address)
    void compare_short_words(
        const uint8_t* masks, const size_t* rows, int length, const short* base_scores,
        short ceiling, short* scores, uint64_t* below)
    void compare_long_words(
        const uint8_t* masks, const size_t* rows, int length, const short* base_scores,
        short ceiling, short* scores, uint64_t* below)
    void add_hidden_layer(
        const short* vector, int units, const short* first, const int32_t* biases,
        const float* second, float* out)
