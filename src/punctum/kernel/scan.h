/* The vector scan: which of 64 characters might matter to the splitter.
 *
 * A mask may hold too many characters, never too few: the caller looks each one up in the exact tables.
 * So every instruction set, and the portable path that offers all characters, gives the same sentences.
 */
#pragma once
#include <stdint.h>

#define SCAN_BLOCK 64
/* What to offer besides marks, line breaks and backticks. */
enum { SCAN_OPENERS = 1, SCAN_SPACES_BEFORE_CAPITALS = 2, SCAN_SPACES = 4 };
typedef uint64_t (*scan_function)(const void *block, int width, int wanted);

#if defined(_MSC_VER)
#include <intrin.h>
static inline int lowest_bit(uint64_t bits) {
    unsigned long index;
    _BitScanForward64(&index, bits);
    return (int)index;
}
#else
#define lowest_bit __builtin_ctzll
#endif

static uint64_t scan_portable(const void *block, int width, int wanted) {
    (void)block, (void)width, (void)wanted;
    return ~(uint64_t)0;
}

#if defined(__SSE2__) || defined(_M_X64)
#include <immintrin.h>
#define HAS_SSE2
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
#define TARGET __attribute__((target("avx2")))
#define LANES 32
#define VECTOR __m256i
#define OP(name) _mm256_##name
#define WHOLE(name) _mm256_##name##_si256
/* AVX2 packs each half on its own, which interleaves them. */
#define IN_ORDER(words) _mm256_permute4x64_epi64(words, 0xD8)
#include "scan_x86.h"
#endif

#elif defined(__aarch64__) && defined(__ORDER_LITTLE_ENDIAN__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define HAS_NEON
#include "scan_neon.h"
#endif

typedef struct {
    const char *name;
    scan_function scan;
} ScanPath;

/* Lists the paths that this processor can run, slowest first, and returns their number. */
static int list_scan_paths(ScanPath paths[3]) {
    int count = 0;
    paths[count++] = (ScanPath){"portable", scan_portable};
#ifdef HAS_SSE2
    paths[count++] = (ScanPath){"sse2", scan_sse2};
#endif
#ifdef HAS_AVX2
    if (__builtin_cpu_supports("avx2")) paths[count++] = (ScanPath){"avx2", scan_avx2};
#endif
#ifdef HAS_NEON
    paths[count++] = (ScanPath){"neon", scan_neon};
#endif
    return count;
}
