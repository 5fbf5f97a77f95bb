/* The position of the lowest set bit, of which there must be one. */
#pragma once

#ifdef _MSC_VER
#include <intrin.h>
static inline int first_set_bit(unsigned bits) {
    unsigned long at;
    _BitScanForward(&at, bits);
    return (int)at;
}
#else
static inline int first_set_bit(unsigned bits) { return __builtin_ctz(bits); }
#endif
