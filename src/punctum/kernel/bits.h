/* What compilers spell differently. `first_set_bit` needs a bit to be set. */
#pragma once
#include <stdint.h>

#ifdef _MSC_VER
#include <intrin.h>
#define ALWAYS_INLINE __forceinline
static inline int first_set_bit(uint64_t bits) {
    unsigned long at;
    _BitScanForward64(&at, bits);
    return (int)at;
}
#else
#define ALWAYS_INLINE inline __attribute__((always_inline))
static inline int first_set_bit(uint64_t bits) { return __builtin_ctzll(bits); }
#endif
