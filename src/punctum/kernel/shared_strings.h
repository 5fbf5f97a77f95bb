/* Makes the str of a token. Short tokens recur, so the last one made for each hash is kept and handed out
   again. The table is touched only under the GIL, and its size is fixed. */
#pragma once
#include "slices.h"

#define SHARED_BITS 12
#define SHARED_BYTES 16

typedef struct {
    uint64_t low, high; /* the token's bytes in the text, padded with zeros */
    Py_ssize_t shape;   /* its size and the text's width; 0 in an empty slot */
    PyObject *string;
} SharedString;

static SharedString shared_strings[1 << SHARED_BITS];
static const uint8_t KEPT_BYTES[2 * SHARED_BYTES] = {
    255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
};

static inline uint64_t eight_bytes(const uint8_t *from) {
    uint64_t bytes;
    memcpy(&bytes, from, sizeof bytes);
    return bytes;
}

static inline PyObject *token_string(
    PyObject *text, const void *data, int width, Py_ssize_t length, Py_ssize_t start, Py_ssize_t end
) {
    Py_ssize_t size = (end - start) * width;
    if (size > SHARED_BYTES || (length - start) * width < SHARED_BYTES) return slice_of(text, start, end);
    const uint8_t *from = (const uint8_t *)data + start * width, *kept = KEPT_BYTES + SHARED_BYTES - size;
    uint64_t low = eight_bytes(from) & eight_bytes(kept), high = eight_bytes(from + 8) & eight_bytes(kept + 8);
    Py_ssize_t shape = size * 8 + width;
    uint64_t hash = (low + high * 0xC2B2AE3D27D4EB4Fu) * 0x9E3779B97F4A7C15u;
    SharedString *slot = &shared_strings[hash >> (64 - SHARED_BITS)];
    if ((slot->low ^ low) | (slot->high ^ high) | (uint64_t)(slot->shape ^ shape)) {
        PyObject *made = slice_of(text, start, end);
        if (!made) return NULL;
        Py_XDECREF(slot->string);
        slot->low = low;
        slot->high = high;
        slot->shape = shape;
        slot->string = made;
    }
    Py_INCREF(slot->string);
    return slot->string;
}
