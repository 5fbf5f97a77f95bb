/* Reads UTF-8 that nobody has vouched for. No function here looks past the end that it is given. */
#pragma once
#include <Python.h>
#include <stdint.h>
#include <string.h>

enum { NOT_UTF8 = -1, TOO_WIDE = -2 };

#define EACH_BYTE UINT64_C(0x0101010101010101)
#define HIGH_BITS UINT64_C(0x8080808080808080)

/* The first byte is the lowest on any machine. */
static inline uint64_t eight_bytes(const uint8_t *at) {
    uint64_t bytes;
    memcpy(&bytes, at, 8);
#if PY_BIG_ENDIAN
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes;
}

static inline int are_16_ascii(const uint8_t *at) {
    return !((eight_bytes(at) | eight_bytes(at + 8)) & HIGH_BITS);
}

static inline int is_continuation(uint8_t byte) { return (byte & 0xC0) == 0x80; }

static inline int is_ascii(const uint8_t *at, const uint8_t *end) {
    while (end - at >= 16 && are_16_ascii(at)) at += 16;
    while (at < end && *at < 0x80) at++;
    return at == end;
}

/* Reads one character and returns its length, or 0 for what Python's strict decoder refuses too. */
static inline int read_character(const uint8_t *at, Py_ssize_t left, uint32_t *code) {
    uint32_t lead = *code = at[0];
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || left < 2 || !is_continuation(at[1])) return 0;
    *code = (lead & 0x1F) << 6 | (at[1] & 0x3F);
    if (lead < 0xE0) return 2;
    if (left < 3 || !is_continuation(at[2])) return 0;
    *code = *code << 6 | (at[2] & 0x3F);
    if (lead < 0xF0) return *code >= 0x800 && *code - 0xD800 >= 0x800 ? 3 : 0;
    if (left < 4 || !is_continuation(at[3])) return 0;
    *code = (*code & 0xFFFF) << 6 | (at[3] & 0x3F);
    return *code >= 0x10000 && *code <= 0x10FFFF ? 4 : 0;
}

/* `to` has room for one character a byte. The result is their number, or NOT_UTF8, or TOO_WIDE.
   Decoding mixed blocks with no branch was tried, and is no faster. */
#define DEFINE_DECODE(name, type)                                                                         \
    static inline Py_ssize_t name(type *__restrict to, const uint8_t *__restrict at, const uint8_t *end) { \
        Py_ssize_t count = 0;                                                                             \
        while (at < end) {                                                                                \
            for (; end - at >= 16 && are_16_ascii(at); at += 16, count += 16) {                           \
                uint8_t block[16];                                                                        \
                memcpy(block, at, 16);                                                                    \
                for (int lane = 0; lane < 16; lane++) to[count + lane] = block[lane];                     \
            }                                                                                             \
            for (const uint8_t *stop = end - at > 16 ? at + 16 : end; at < stop;) {                       \
                uint32_t code;                                                                            \
                int length = read_character(at, end - at, &code);                                         \
                if (!length) return NOT_UTF8;                                                             \
                if (code != (type)code) return TOO_WIDE;                                                  \
                to[count++] = (type)code;                                                                 \
                at += length;                                                                             \
            }                                                                                             \
        }                                                                                                 \
        return count;                                                                                     \
    }

DEFINE_DECODE(decode_to_16_bits, uint16_t)
DEFINE_DECODE(decode_to_32_bits, uint32_t)

/* Returns where the character `count` places further on starts, or else `end`. */
static inline const uint8_t *skip_characters(const uint8_t *at, const uint8_t *end, Py_ssize_t count) {
    for (; end - at >= 8; at += 8) {
        uint64_t bytes = eight_bytes(at);
        if (count < 8 && !(bytes & HIGH_BITS)) return at + count;
        /* Each byte of `starts` counts the characters that start up to and at that byte. */
        uint64_t starts = ((~bytes >> 7 | bytes >> 6) & EACH_BYTE) * EACH_BYTE;
        if (count < (Py_ssize_t)(starts >> 56)) {
            uint64_t is_passed = ((0x80 + (uint64_t)count) * EACH_BYTE - starts) >> 7 & EACH_BYTE;
            return at + (is_passed * EACH_BYTE >> 56);
        }
        count -= (Py_ssize_t)(starts >> 56);
    }
    while (at < end && (is_continuation(*at) || count-- > 0)) at++;
    return at;
}
