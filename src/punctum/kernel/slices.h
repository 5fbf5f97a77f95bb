/* Makes a str from part of a buffer, straight at the narrowest width that holds it. */
#pragma once
#include <Python.h>
#include <stdint.h>
#include <string.h>

/* Fixed blocks, the last overlapping its neighbour, let the compiler use vectors with no scalar tail. */
#define SLICE_BLOCK 16
#define FOR_EACH_IN_BLOCK(first, statement) \
    for (int lane = 0; lane < SLICE_BLOCK; lane++) { Py_ssize_t at = (first) + lane; statement; }
#define FOR_EACH_IN_BLOCKS(count, statement)                                        \
    if (count < SLICE_BLOCK) {                                                      \
        for (Py_ssize_t at = 0; at < count; at++) { const int lane = 0; statement; } \
    } else {                                                                        \
        for (size_t block = 0; block < (size_t)count - SLICE_BLOCK; block += SLICE_BLOCK) \
            FOR_EACH_IN_BLOCK(block, statement)                                     \
        FOR_EACH_IN_BLOCK(count - SLICE_BLOCK, statement)                           \
    }

#define DEFINE_SLICE(name, type, full_width)                                        \
    static inline void name##_to_bytes(uint8_t *__restrict to, const type *__restrict from, Py_ssize_t count) { \
        FOR_EACH_IN_BLOCKS(count, (void)lane; to[at] = (uint8_t)from[at])           \
    }                                                                               \
    static inline PyObject *name(const type *from, Py_ssize_t count) {              \
        type lanes[SLICE_BLOCK] = {0}, all = 0;                                     \
        /* A first character that needs the full width settles it. */               \
        if (count && from[0] >= full_width) all = from[0];                          \
        else {                                                                      \
            FOR_EACH_IN_BLOCKS(count, lanes[lane] |= from[at])                      \
            for (int lane = 0; lane < SLICE_BLOCK; lane++) all |= lanes[lane];      \
        }                                                                           \
        Py_UCS4 bits = all;                                                         \
        PyObject *made = PyUnicode_New(count, bits > 0xFFFF ? 0x10FFFF : bits);     \
        if (!made) return NULL;                                                     \
        if (PyUnicode_KIND(made) == sizeof(type)) memcpy(PyUnicode_DATA(made), from, count * sizeof(type)); \
        else if (bits < 0x100) name##_to_bytes(PyUnicode_1BYTE_DATA(made), from, count); \
        else for (Py_ssize_t at = 0; at < count; at++) PyUnicode_2BYTE_DATA(made)[at] = (Py_UCS2)from[at]; \
        return made;                                                                \
    }

DEFINE_SLICE(slice_narrow, uint8_t, 0x80)
DEFINE_SLICE(slice_wide, uint16_t, 0x100)
DEFINE_SLICE(slice_widest, uint32_t, 0x10000)

static inline PyObject *slice_of(PyObject *text, Py_ssize_t start, Py_ssize_t end) {
    const void *data = PyUnicode_DATA(text);
    Py_ssize_t count = end - start;
    if (PyUnicode_IS_ASCII(text)) {
        PyObject *made = PyUnicode_New(count, 127);
        if (made) memcpy(PyUnicode_1BYTE_DATA(made), (const uint8_t *)data + start, count);
        return made;
    }
    switch (PyUnicode_KIND(text)) {
    case 1: return slice_narrow((const uint8_t *)data + start, count);
    case 2: return slice_wide((const uint16_t *)data + start, count);
    default: return slice_widest((const uint32_t *)data + start, count);
    }
}
