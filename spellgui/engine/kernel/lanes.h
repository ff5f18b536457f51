/* The loops that gain from vector instructions, in plain C that any compiler vectorizes.
 *
 * Every x86-64 has SSE2 and every 64-bit Arm has NEON. Where the loader can choose between two
 * builds of a function, AVX2 is used too. The results are the same: the lanes hold integers, or
 * floats that are each summed in the order written.
 */
#ifndef SPELLGUI_LANES_H
#define SPELLGUI_LANES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__has_attribute)
#if __has_attribute(target_clones)
#define VECTORIZED __attribute__((target_clones("avx2", "default"))) static inline
#endif
#endif
#ifndef VECTORIZED
#define VECTORIZED static inline
#endif

#ifdef __GNUC__
#define prefetch(address) __builtin_prefetch(address)
#else
#define prefetch(address) ((void)(address))
#endif

/* subsequence.py */

enum {
    BLOCK = 256, /* words compared at a time */
    LANES = 16,
    /* The first pass's costs: for each symbol of the word, less for each in common, and for
     * beginning with another symbol. */
    SYMBOL = 32,
    MATCH = 88,
    FIRST_SYMBOL = 32
};

/* `masks + rows[i]` says for each word where it has the typed string's symbol i. Bit
 * LANES * lane + row of `below` is set if word LANES * row + lane scores below the ceiling. */
#define DEFINE_COMPARE(name, lane_t)                                                              \
    VECTORIZED void name(const uint8_t *masks, const size_t *rows, int length,                    \
                         const int16_t *base_scores, int16_t ceiling, int16_t *__restrict scores, \
                         uint64_t *__restrict below) {                                            \
        lane_t rests[BLOCK]; /* a cleared bit for each symbol in common */                        \
        uint16_t hits[LANES] = {0};                                                               \
        const lane_t *first = (const lane_t *)(masks + rows[0]);                                  \
        for (int lane = 0; lane < BLOCK; lane += 32) prefetch(base_scores + lane);                \
        for (int lane = 0; lane < BLOCK; lane++) rests[lane] = (lane_t)-1;                        \
        for (int place = 0; place < length; place++) {                                            \
            const lane_t *own = (const lane_t *)(masks + rows[place]);                            \
            /* This test also stops GCC from fusing two rounds, which costs it the vectors. */    \
            if (rows[place] == 0) continue;                                                       \
            for (size_t byte = 0; byte < sizeof rests; byte += 64)                                \
                prefetch((const uint8_t *)(own + BLOCK) + byte);                                  \
            for (int lane = 0; lane < BLOCK; lane++) {                                            \
                lane_t matched = rests[lane] & own[lane];                                         \
                rests[lane] = (lane_t)(rests[lane] + matched) | (lane_t)(rests[lane] - matched);  \
            }                                                                                     \
        }                                                                                         \
        for (int lane = 0; lane < BLOCK; lane++) {                                                \
            uint16_t bits = (lane_t)~rests[lane];                                                 \
            bits -= bits >> 1 & 0x5555;                                                           \
            bits = (bits & 0x3333) + (bits >> 2 & 0x3333);                                        \
            bits = (uint16_t)(bits + (bits >> 4)) & 0x0F0F;                                       \
            if (sizeof(lane_t) > 1) bits = (uint16_t)(bits + (bits >> 8)) & 31;                   \
            scores[lane] = base_scores[lane] - bits * MATCH + (~first[lane] & 1) * FIRST_SYMBOL;  \
        }                                                                                         \
        for (int row = BLOCK / LANES; row--;)                                                     \
            for (int lane = 0; lane < LANES; lane++)                                              \
                hits[lane] = 2 * hits[lane] + (scores[row * LANES + lane] < ceiling);             \
        memcpy(below, hits, sizeof hits);                                                         \
    }

DEFINE_COMPARE(compare_short_words, uint8_t)
DEFINE_COMPARE(compare_long_words, uint16_t)

/* network.py */

enum { LAYER_INPUTS = 384, LAYER_OUTPUTS = 64 }; /* 2 * REACH * WIDTH, and WIDTH */

/* Adds to `out` the row of `second` of each hidden unit that fires, times its strength. */
VECTORIZED void add_hidden_layer(const int16_t *in, int units, const int16_t *first,
                                 const int32_t *biases, const float *second,
                                 float *__restrict out) {
    for (int unit = 0; unit < units; unit++, first += LAYER_INPUTS, second += LAYER_OUTPUTS) {
        int32_t total = biases[unit];
        for (int index = 0; index < LAYER_OUTPUTS; index += 16) prefetch(second + index);
        for (int index = 0; index < LAYER_INPUTS; index++) total += first[index] * in[index];
        if (total > 0)
            for (int index = 0; index < LAYER_OUTPUTS; index++)
                out[index] += (float)total * second[index];
    }
}

#endif
