/* The vector scan: which characters might matter to the splitter.
 *
 * It may find too many characters, never too few: the caller looks each one up in the exact tables.
 * So every instruction set, and the portable path that finds all characters, gives the same sentences.
 */
#pragma once
#include <stdint.h>
#include <string.h>

#include "bits.h"

#define SCAN_BLOCK 64
#define MOST_SCAN_PATHS 4
/* What to find besides punctuation, line breaks and what opens code, math or a tag. */
enum { SCAN_OPENERS = 1, SCAN_SPACES_BEFORE_CAPITALS = 2, SCAN_SPACES = 4 };
/* Writes the offsets of the characters found in `blocks` blocks, and returns their number.
 * `offsets` has room for every character and SCAN_SLACK more. */
typedef int (*scan_function)(const void *text, int width, int blocks, int wanted, uint16_t *offsets);
#define SCAN_SLACK 4

/* Four at a time, needed or not: a branch on each bit would be mispredicted in most blocks. */
static ALWAYS_INLINE uint16_t *list_bits(uint16_t *offsets, uint64_t bits, int first) {
    do {
        for (int step = 0; step < SCAN_SLACK; step++) {
            *offsets = (uint16_t)(first + first_set_bit(bits | (uint64_t)1 << 63));
            offsets += bits != 0;
            bits &= bits - 1;
        }
    } while (bits);
    return offsets;
}

static int scan_portable(const void *text, int width, int blocks, int wanted, uint16_t *offsets) {
    (void)text, (void)width, (void)wanted;
    for (int at = 0; at < blocks * SCAN_BLOCK; at++) offsets[at] = (uint16_t)at;
    return blocks * SCAN_BLOCK;
}

#if defined(__SSE2__) || defined(_M_X64)
#include <immintrin.h>
#define HAS_SSE2
/* Each byte 32 times. The scan has more constants than registers, and GCC would build them anew in its loop. */
static uint8_t splats[256][32];
#define NAME scan_sse2
#define TARGET
#define LANES 16
#define VECTOR __m128i
#define OP(name) _mm_##name
#define WHOLE(name) _mm_##name##_si128
#define IN_ORDER(words) (words)
#include "scan_x86.h"

#if defined(__GNUC__) && !defined(_WIN32)
#define HAS_AVX2
#define NAME scan_avx2
#define TARGET __attribute__((target("avx2,bmi")))
#define LANES 32
#define VECTOR __m256i
#define OP(name) _mm256_##name
#define WHOLE(name) _mm256_##name##_si256
/* AVX2 packs each half on its own, which interleaves them. */
#define IN_ORDER(words) _mm256_permute4x64_epi64(words, 0xD8)
#include "scan_x86.h"
#include "scan_avx512.h"
#endif

#elif defined(__aarch64__) && defined(__ORDER_LITTLE_ENDIAN__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define HAS_NEON
#include "scan_neon.h"
#endif

typedef struct {
    const char *name;
    scan_function scan;
} ScanPath;

/* Prepares and lists the paths that this processor can run, slowest first, and returns their number. */
static int list_scan_paths(ScanPath paths[MOST_SCAN_PATHS]) {
    int count = 0;
    paths[count++] = (ScanPath){"portable", scan_portable};
#ifdef HAS_SSE2
    for (int value = 0; value < 256; value++) memset(splats[value], value, sizeof splats[value]);
    paths[count++] = (ScanPath){"sse2", scan_sse2};
#endif
#ifdef HAS_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"))
        paths[count++] = (ScanPath){"avx2", scan_avx2};
    prepare_avx512();
    if (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
        __builtin_cpu_supports("avx512bw"))
        paths[count++] = (ScanPath){"avx512", scan_avx512};
#endif
#ifdef HAS_NEON
    paths[count++] = (ScanPath){"neon", scan_neon};
#endif
    return count;
}
