/* Finds the end of a run of common letters (Latin, Greek, Cyrillic), sixteen characters at a step. */
#pragma once
#include <Python.h>
#include <stdint.h>

#include "bits.h"

#if defined(__SSE2__) || defined(_M_X64)
#define LETTERS_BY_VECTOR
#include <emmintrin.h>

/* SSE2 compares signed numbers only, so the range is first moved to the lowest of them. */
static inline __m128i bytes_within(__m128i codes, int first, int last) {
    __m128i moved = _mm_add_epi8(codes, _mm_set1_epi8((char)(0x80 - first)));
    return _mm_cmplt_epi8(moved, _mm_set1_epi8((char)(last - first + 1 - 0x80)));
}

static inline __m128i pairs_within(__m128i codes, int first, int last) {
    __m128i moved = _mm_add_epi16(codes, _mm_set1_epi16((short)(0x8000 - first)));
    return _mm_cmplt_epi16(moved, _mm_set1_epi16((short)(last - first + 1 - 0x8000)));
}

static inline __m128i narrow_letters(__m128i codes) {
    __m128i lower = _mm_or_si128(codes, _mm_set1_epi8(0x20));
    __m128i signs = _mm_cmpeq_epi8(lower, _mm_set1_epi8((char)0xF7)); /* times and divided by */
    __m128i accented = _mm_andnot_si128(signs, bytes_within(codes, 0xC0, 0xFF));
    return _mm_or_si128(bytes_within(lower, 'a', 'z'), accented);
}

static inline __m128i wide_letters(__m128i codes) {
    __m128i lower = _mm_or_si128(codes, _mm_set1_epi16(0x20));
    __m128i signs = _mm_or_si128(
        _mm_cmpeq_epi16(lower, _mm_set1_epi16(0xF7)), _mm_cmpeq_epi16(codes, _mm_set1_epi16(0x3F6)));
    __m128i others = _mm_or_si128(pairs_within(codes, 0xC0, 0x2AF), pairs_within(codes, 0x3A3, 0x481));
    return _mm_or_si128(pairs_within(lower, 'a', 'z'), _mm_andnot_si128(signs, others));
}
#endif

static inline int is_plain_letter(uint32_t code) {
    uint32_t lower = code | 0x20;
    return lower - 'a' < 26 || (code - 0xC0 <= 0x2AF - 0xC0 && lower != 0xF7)
        || (code - 0x3A3 <= 0x481 - 0x3A3 && code != 0x3F6);
}

#ifdef LETTERS_BY_VECTOR
/* A bit for each of sixteen characters that is no plain letter. */
static ALWAYS_INLINE uint64_t others_among(const void *data, int width, Py_ssize_t index) {
    const __m128i *block = (const __m128i *)((const char *)data + index * width);
    __m128i letters = width == 1
        ? narrow_letters(_mm_loadu_si128(block))
        : _mm_packs_epi16(wide_letters(_mm_loadu_si128(block)), wide_letters(_mm_loadu_si128(block + 1)));
    return (unsigned)_mm_movemask_epi8(letters) ^ 0xFFFF;
}
#endif

static inline Py_ssize_t plain_letters_end(const void *data, int width, Py_ssize_t index, Py_ssize_t length) {
#ifdef LETTERS_BY_VECTOR
    for (; width < 4 && index + 16 <= length; index += 16) {
        uint64_t others = others_among(data, width, index);
        if (others) return index + first_set_bit(others);
    }
#endif
    while (index < length && is_plain_letter(PyUnicode_READ(width, data, index))) index++;
    return index;
}

/* The ends of the words in 64 characters. Taking them from one mask spares each word a wait for the last. */
typedef struct { Py_ssize_t first; uint64_t others; } WordEnds;

/* As `plain_letters_end`. Each call takes one end, so `index` must lie just after the last one taken. */
static ALWAYS_INLINE Py_ssize_t next_word_end(WordEnds *ends, const void *data, int width, Py_ssize_t index,
                                              Py_ssize_t length) {
#ifdef LETTERS_BY_VECTOR
    if (!ends->others && width < 4 && index + 64 <= length) {
        ends->first = index;
        for (int at = 0; at < 64; at += 16) ends->others |= others_among(data, width, index + at) << at;
    }
    if (ends->others) {
        index = ends->first + first_set_bit(ends->others);
        ends->others &= ends->others - 1;
        return index;
    }
#endif
    return plain_letters_end(data, width, index, length);
}

/* Drops the ends before `index`. */
static ALWAYS_INLINE void skip_word_ends(WordEnds *ends, Py_ssize_t index) {
    ends->others &= index - ends->first < 64 ? ~(uint64_t)0 << (index - ends->first) : 0;
}

static inline int is_link(uint32_t code, int with_hyphens) {
    return code == '\'' || code == 0x2019 || code == 0x2BC || (with_hyphens && (code == '-' || code - 0x2010 < 2));
}

#ifdef LETTERS_BY_VECTOR
static inline __m128i wide_links(__m128i codes, int with_hyphens) {
    __m128i links = _mm_or_si128(pairs_within(codes, '\'', '\''), pairs_within(codes, 0x2019, 0x2019));
    __m128i hyphens = _mm_or_si128(pairs_within(codes, '-', '-'), pairs_within(codes, 0x2010, 0x2011));
    links = _mm_or_si128(links, pairs_within(codes, 0x2BC, 0x2BC));
    return with_hyphens ? _mm_or_si128(links, hyphens) : links;
}

static inline __m128i narrow_links(__m128i codes, int with_hyphens) {
    __m128i other = _mm_set1_epi8(with_hyphens ? '-' : '\'');
    return _mm_or_si128(_mm_cmpeq_epi8(codes, _mm_set1_epi8('\'')), _mm_cmpeq_epi8(codes, other));
}
#endif

/* The first apostrophe from `index` on, or hyphen if that is asked for; else `end`. */
static inline Py_ssize_t find_link(const void *data, int width, Py_ssize_t index, Py_ssize_t end, int with_hyphens) {
#ifdef LETTERS_BY_VECTOR
    for (; width < 4 && index < end && end >= 16; index += 16) {
        Py_ssize_t first = index < end - 16 ? index : end - 16; /* The last block overlaps its neighbour. */
        const __m128i *block = (const __m128i *)((const char *)data + first * width);
        __m128i links = width == 1 ? narrow_links(_mm_loadu_si128(block), with_hyphens)
                                   : _mm_packs_epi16(wide_links(_mm_loadu_si128(block), with_hyphens),
                                                     wide_links(_mm_loadu_si128(block + 1), with_hyphens));
        unsigned found = (unsigned)_mm_movemask_epi8(links) >> (index - first);
        if (found) return index + first_set_bit(found);
    }
#endif
    while (index < end && !is_link(PyUnicode_READ(width, data, index), with_hyphens)) index++;
    return index < end ? index : end;
}
