/* Writes code points as UTF-8. */
#pragma once
#include <Python.h>
#include <stdint.h>

#define PLAIN_BLOCK 16

#define DEFINE_COPY_PLAIN(name, type)                                                                  \
    static inline Py_ssize_t name(uint8_t *__restrict to, const type *__restrict from, Py_ssize_t count) { \
        Py_ssize_t done = 0;                                                                           \
        for (; done + PLAIN_BLOCK <= count; done += PLAIN_BLOCK) {                                     \
            type others = 0;                                                                           \
            for (int at = 0; at < PLAIN_BLOCK; at++) others |= (type)(from[done + at] | (from[done + at] - 0x20)); \
            if (others >= 0x80) break;                                                                 \
            for (int at = 0; at < PLAIN_BLOCK; at++) to[done + at] = (uint8_t)from[done + at];         \
        }                                                                                              \
        return done;                                                                                   \
    }

DEFINE_COPY_PLAIN(copy_plain_1, uint8_t)
DEFINE_COPY_PLAIN(copy_plain_2, uint16_t)
DEFINE_COPY_PLAIN(copy_plain_4, uint32_t)

/* Copies whole blocks of printable ASCII for as long as they last, and returns the number of characters. */
static inline Py_ssize_t copy_plain(uint8_t *to, const void *data, int width, Py_ssize_t start, Py_ssize_t end) {
    if (width == 1) return copy_plain_1(to, (const uint8_t *)data + start, end - start);
    if (width == 2) return copy_plain_2(to, (const uint16_t *)data + start, end - start);
    return copy_plain_4(to, (const uint32_t *)data + start, end - start);
}

static inline uint8_t *put_utf8(uint8_t *to, uint32_t code) {
    if (code < 0x80) {
        *to++ = (uint8_t)code;
        return to;
    }
    if (code < 0x800) {
        *to++ = (uint8_t)(0xC0 | code >> 6);
    } else {
        if (code < 0x10000) {
            *to++ = (uint8_t)(0xE0 | code >> 12);
        } else {
            *to++ = (uint8_t)(0xF0 | code >> 18);
            *to++ = (uint8_t)(0x80 | (code >> 12 & 0x3F));
        }
        *to++ = (uint8_t)(0x80 | (code >> 6 & 0x3F));
    }
    *to++ = (uint8_t)(0x80 | (code & 0x3F));
    return to;
}
