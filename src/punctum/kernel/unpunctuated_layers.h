/* One layer of the network for unpunctuated text: a gated convolution over three words, added to its input.
 *
 * All of it is integer arithmetic, so every instruction set gives the same answer as the portable path.
 * An activation is a byte, with ZERO for 0. Weights lie within 63, so that AVX2's pair sums cannot saturate.
 */
#pragma once
#include <stdint.h>
#include <string.h>

#include "bits.h"

enum { WIDTH = 64, TAPS = 3, INPUTS = TAPS * WIDTH, OUTPUTS = 2 * WIDTH, ZERO = 128, LARGEST_WEIGHT = 63 };
/* Words are taken this many at a time, so the buffers have room for as many more. */
enum { TILE = 3 };

typedef struct {
    int8_t quads[INPUTS / 4][OUTPUTS][4]; /* the weights, as the vector instructions read them */
    int16_t weights[OUTPUTS][INPUTS];
    int32_t biases[OUTPUTS];
    int32_t scales[OUTPUTS]; /* in 4096ths: to 16ths of an activation's step, and to 64ths for a gate */
    int32_t taps[TAPS];      /* the words that it reads, counted from its own */
} Layer;

typedef void (*layer_function)(const Layer *layer, const uint8_t *in, uint8_t *out, int count);

static ALWAYS_INLINE int32_t clamped(int32_t value, int32_t low, int32_t high) {
    value = value < low ? low : value;
    return value > high ? high : value;
}

/* Unsigned, so that the numbers of a damaged model wrap round, and do so alike everywhere. */
static ALWAYS_INLINE int32_t scaled(const Layer *layer, const int32_t *sums, int at) {
    return (int32_t)(((uint32_t)sums[at] + (uint32_t)layer->biases[at]) * (uint32_t)layer->scales[at]) >> 12;
}

/* The gate is two parabolas that follow the logistic curve, from 0 to 512. */
static ALWAYS_INLINE void add_gated(const Layer *layer, const int32_t *sums, const uint8_t *in,
                                    uint8_t *out) {
    uint8_t result[WIDTH];
    for (int at = 0; at < WIDTH; at++) {
        int32_t slope = clamped(scaled(layer, sums, WIDTH + at), -256, 256);
        int32_t gate = 256 + 2 * slope - (slope * (slope < 0 ? -slope : slope) >> 8);
        result[at] = (uint8_t)clamped(in[at] + ((scaled(layer, sums, at) * gate + 4096) >> 13), 0, 255);
    }
    memcpy(out, result, WIDTH);
}

static void layer_portable(const Layer *layer, const uint8_t *in, uint8_t *out, int count) {
    for (int word = 0; word < count; word++, in += WIDTH, out += WIDTH) {
        int16_t inputs[INPUTS];
        int32_t sums[OUTPUTS];
        for (int tap = 0; tap < TAPS; tap++)
            for (int at = 0; at < WIDTH; at++) inputs[tap * WIDTH + at] = in[layer->taps[tap] * WIDTH + at];
        for (int output = 0; output < OUTPUTS; output += 4) { /* Four at once share each load of inputs. */
            const int16_t(*rows)[INPUTS] = layer->weights + output;
            int32_t a = 0, b = 0, c = 0, d = 0;
            for (int at = 0; at < INPUTS; at++) {
                a += inputs[at] * rows[0][at], b += inputs[at] * rows[1][at];
                c += inputs[at] * rows[2][at], d += inputs[at] * rows[3][at];
            }
            sums[output] = a, sums[output + 1] = b, sums[output + 2] = c, sums[output + 3] = d;
        }
        add_gated(layer, sums, in, out);
    }
}

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#include <immintrin.h>
#define HAS_X86_LAYERS

static ALWAYS_INLINE int32_t quad_at(const uint8_t *bytes) {
    int32_t quad;
    memcpy(&quad, bytes, sizeof quad);
    return quad;
}

/* Keeps the sums of TILE words by COLUMNS vectors of LANES outputs in registers. */
#define DEFINE_LAYER(NAME, TARGET, VECTOR, LANES, COLUMNS, SPLAT, LOAD, STORE, ADD_PRODUCTS)              \
    __attribute__((target(TARGET))) static void NAME(const Layer *layer, const uint8_t *in, uint8_t *out, \
                                                     int count) {                                         \
        for (int first = 0; first < count; first += TILE, in += TILE * WIDTH, out += TILE * WIDTH) {      \
            int32_t sums[TILE][OUTPUTS];                                                                  \
            for (int output = 0; output < OUTPUTS; output += LANES * COLUMNS) {                           \
                VECTOR held[TILE * COLUMNS];                                                              \
                UNROLLED for (int at = 0; at < TILE * COLUMNS; at++) held[at] = SPLAT(0);                 \
                for (int quad = 0; quad < INPUTS / 4; quad++) {                                           \
                    const uint8_t *inputs = in + layer->taps[4 * quad / WIDTH] * WIDTH + 4 * quad % WIDTH; \
                    UNROLLED for (int at = 0; at < TILE * COLUMNS; at++) held[at] = ADD_PRODUCTS(         \
                        held[at], SPLAT(quad_at(inputs + at % TILE * WIDTH)),                             \
                        LOAD((const VECTOR *)layer->quads[quad][output + at / TILE * LANES]));            \
                }                                                                                         \
                UNROLLED for (int at = 0; at < TILE * COLUMNS; at++)                                      \
                    STORE((VECTOR *)&sums[at % TILE][output + at / TILE * LANES], held[at]);              \
            }                                                                                             \
            for (int word = 0; word < TILE; word++)                                                       \
                add_gated(layer, sums[word], in + word * WIDTH, out + word * WIDTH);                      \
        }                                                                                                 \
    }
#define UNROLLED _Pragma("GCC unroll 24")
#define AVX2 "avx2"
#define AVX512 "avx512f,avx512bw,avx512vl,avx512vnni"

/* The additions are assembly because, given intrinsics, GCC copies and spills every sum in every round. */
__attribute__((target(AVX2)))
static ALWAYS_INLINE __m256i add_avx2(__m256i sums, __m256i in, __m256i weights) {
    __m256i products = _mm256_madd_epi16(_mm256_maddubs_epi16(in, weights), _mm256_set1_epi16(1));
    __asm__("vpaddd %1, %0, %0" : "+x"(sums) : "x"(products));
    return sums;
}

__attribute__((target(AVX512)))
static ALWAYS_INLINE __m512i add_avx512(__m512i sums, __m512i in, __m512i weights) {
    __asm__("vpdpbusd %2, %1, %0" : "+v"(sums) : "v"(in), "v"(weights));
    return sums;
}

DEFINE_LAYER(layer_avx2, AVX2, __m256i, 8, 2, _mm256_set1_epi32, _mm256_loadu_si256, _mm256_storeu_si256,
             add_avx2)
DEFINE_LAYER(layer_avx512, AVX512, __m512i, 16, 8, _mm512_set1_epi32, _mm512_loadu_si512, _mm512_storeu_si512,
             add_avx512)
#endif

typedef struct {
    const char *name;
    layer_function run;
} LayerPath;

/* Lists the paths that this processor can run, slowest first, and returns their number. */
static int list_layer_paths(LayerPath paths[3]) {
    int count = 0;
    paths[count++] = (LayerPath){"portable", layer_portable};
#ifdef HAS_X86_LAYERS
    if (__builtin_cpu_supports("avx2")) paths[count++] = (LayerPath){"avx2", layer_avx2};
    if (__builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vl"))
        paths[count++] = (LayerPath){"avx512", layer_avx512};
#endif
    return count;
}
