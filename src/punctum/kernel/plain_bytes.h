/* Passes the plain text of markup, sixteen bytes at a step.
 *
 * Each function may read `readable` bytes, and returns how many of the first `length` are plain. It may count
 * too few, and without vectors it counts none, so its caller goes on a byte at a time. */
#pragma once
#include <Python.h>
#include <stdint.h>

#include "bits.h"

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>

static inline __m128i bytes_equal(__m128i bytes, char code) {
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(code));
}

static inline __m128i either_of(__m128i bytes, char first, char second) {
    return _mm_or_si128(bytes_equal(bytes, first), bytes_equal(bytes, second));
}

static inline __m128i bytes_up_to(__m128i bytes, char last) {
    return _mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(last)), bytes);
}

/* Line breaks and other controls, and a space before one of those or another space. */
static inline __m128i untidy_blanks(const uint8_t *text) {
    __m128i bytes = _mm_loadu_si128((const __m128i *)text);
    __m128i next = _mm_loadu_si128((const __m128i *)(text + 1));
    return _mm_or_si128(bytes_up_to(bytes, ' ' - 1), bytes_up_to(_mm_max_epu8(bytes, next), ' '));
}

/* All of STARTS_INLINE, and a few rare bytes that lie among them. */
static inline __m128i inline_syntax(const uint8_t *text) {
    __m128i bytes = _mm_loadu_si128((const __m128i *)text);
    __m128i found = bytes_up_to(_mm_sub_epi8(bytes, _mm_set1_epi8('[')), '`' - '[');
    found = _mm_or_si128(found, _mm_or_si128(bytes_up_to(bytes, '\r'), bytes_equal(bytes, '~')));
    found = _mm_or_si128(found, either_of(bytes, '!', '*'));
    return _mm_or_si128(found, _mm_or_si128(either_of(bytes, '$', '&'), either_of(bytes, ':', '<')));
}

static inline __m128i destination_syntax(const uint8_t *text) {
    __m128i bytes = _mm_loadu_si128((const __m128i *)text);
    __m128i found = _mm_or_si128(bytes_up_to(bytes, ' '), bytes_equal(bytes, '\\'));
    return _mm_or_si128(found, either_of(bytes, '(', ')'));
}

#define DEFINE_COUNT(name, stops)                                                                \
    static inline Py_ssize_t name(const uint8_t *text, Py_ssize_t length, Py_ssize_t readable) { \
        Py_ssize_t count = 0;                                                                    \
        for (; count < length && count + 16 < readable; count += 16) {                           \
            int found = _mm_movemask_epi8(stops(text + count));                                  \
            if (found) {                                                                         \
                count += first_set_bit(found);                                                   \
                break;                                                                           \
            }                                                                                    \
        }                                                                                        \
        return count < length ? count : length;                                                  \
    }
#else
#define DEFINE_COUNT(name, stops) \
    static inline Py_ssize_t name(const uint8_t *text, Py_ssize_t length, Py_ssize_t readable) { return 0; }
#endif

DEFINE_COUNT(count_in_destination, destination_syntax)
DEFINE_COUNT(count_tidy, untidy_blanks)
DEFINE_COUNT(count_without_syntax, inline_syntax)
