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

/* Asks for a cache line without waiting for it. Any address will do. */
#if defined(__GNUC__)
#define FETCH_SOON(address) __builtin_prefetch(address)
#elif defined(_M_X64)
#define FETCH_SOON(address) _mm_prefetch((const char *)(address), _MM_HINT_T0)
#else
#define FETCH_SOON(address) ((void)(address))
#endif
