/* Makes the strs of tokens. Short tokens recur, so one is kept for each hash and handed out again.
   The table is touched only under the GIL, and its size is fixed. */
#pragma once
#include "bits.h"
#include "slices.h"

#define SHARED_BITS 12
/* Most misses are rare words. Letting few of them in leaves the table to the common ones. */
#define ADMITTED_ONE_IN 16
#define KEY_BYTES 24
#define SHARED_BATCH 32

/* A token's bytes in the text, padded with zeros; the last byte tells its size and the text's width. */
typedef struct { uint64_t words[KEY_BYTES / 8]; } StringKey;
typedef struct { StringKey key; PyObject *string; } SharedString;

static SharedString shared_strings[1 << SHARED_BITS];
static unsigned shared_misses;

static inline uint64_t eight_bytes(const uint8_t *from) {
    uint64_t bytes;
    memcpy(&bytes, from, sizeof bytes);
    return bytes;
}

/* Reads KEY_BYTES bytes. A token too long for a key gets one that is never stored. */
static inline StringKey string_key(const uint8_t *from, Py_ssize_t size, int width) {
    static const uint8_t ONES[2 * KEY_BYTES] = {
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
    };
    static const uint8_t LAST_BYTE[8] = {0, 0, 0, 0, 0, 0, 0, 1};
    size = size < KEY_BYTES ? size : 0;
    StringKey key;
    for (int at = 0; at < KEY_BYTES; at += 8)
        key.words[at / 8] = eight_bytes(from + at) & eight_bytes(ONES + KEY_BYTES - size + at);
    key.words[2] |= (uint64_t)(size * 8 + width) * eight_bytes(LAST_BYTE);
    return key;
}

static inline SharedString *shared_slot(StringKey key) {
    uint64_t hash = key.words[0] + (key.words[1] + (key.words[2] >> 5)) * 0xC2B2AE3D27D4EB4Fu;
    return &shared_strings[((hash ^ hash >> 29) * 0x9E3779B97F4A7C15u) >> (64 - SHARED_BITS)];
}

static inline int holds_key(const SharedString *slot, StringKey key) {
    const uint64_t *held = slot->key.words;
    return !((held[0] ^ key.words[0]) | (held[1] ^ key.words[1]) | (held[2] ^ key.words[2]));
}

/* `edges` holds a start and an end every `stride` bytes. */
#define TOKEN_EDGE(index, side) ((const Py_ssize_t *)((const char *)edges + (index) * stride))[side]

/* Fills `items` with new references. On failure it returns -1, and they are fit only to be released. */
static int make_batch(PyObject *text, const void *edges, size_t stride, int count, PyObject **items) {
    const uint8_t *data = (const uint8_t *)PyUnicode_DATA(text);
    const int width = (int)PyUnicode_KIND(text);
    uint32_t missed = 0;
    /* Hits and misses alternate at random, so this loop has no branch on them: a miss takes a stand-in. */
    for (int index = 0; index < count; index++) {
        Py_ssize_t start = TOKEN_EDGE(index, 0), end = TOKEN_EDGE(index, 1);
        StringKey key = string_key(data + start * width, (end - start) * width, width);
        const SharedString *slot = shared_slot(key);
        uintptr_t if_hit = 0 - (uintptr_t)holds_key(slot, key);
        items[index] = (PyObject *)(((uintptr_t)slot->string & if_hit) | ((uintptr_t)text & ~if_hit));
        missed |= (uint32_t)(~if_hit & 1) << index;
    }
    for (int index = 0; index < count; index++) Py_INCREF(items[index]);
    for (; missed; missed &= missed - 1) {
        int index = first_set_bit(missed);
        Py_ssize_t start = TOKEN_EDGE(index, 0), end = TOKEN_EDGE(index, 1);
        PyObject *made = items[index] = slice_of(text, start, end);
        Py_DECREF(text);
        if (!made) return -1;
        if (++shared_misses % ADMITTED_ONE_IN || (end - start) * width >= KEY_BYTES) continue;
        StringKey key = string_key(data + start * width, (end - start) * width, width);
        SharedString *slot = shared_slot(key);
        Py_INCREF(made);
        Py_XDECREF(slot->string);
        slot->key = key;
        slot->string = made;
    }
    return 0;
}

/* Returns the list of the `count` tokens, which are not empty and lie in `text` in order. */
static PyObject *token_strings(PyObject *text, const void *edges, size_t stride, Py_ssize_t count) {
    PyObject *strings = PyList_New(count);
    if (!strings) return NULL;
    PyObject **items = PySequence_Fast_ITEMS(strings);
    Py_ssize_t last_keyed = PyUnicode_GET_LENGTH(text) - KEY_BYTES / (int)PyUnicode_KIND(text);
    Py_ssize_t keyed = count, done = 0;
    while (keyed && TOKEN_EDGE(keyed - 1, 0) > last_keyed) keyed--;
    while (done < keyed) {
        int batch = keyed - done < SHARED_BATCH ? (int)(keyed - done) : SHARED_BATCH;
        if (make_batch(text, &TOKEN_EDGE(done, 0), stride, batch, items + done) < 0) goto failed;
        done += batch;
    }
    for (; done < count; done++)
        if (!(items[done] = slice_of(text, TOKEN_EDGE(done, 0), TOKEN_EDGE(done, 1)))) goto failed;
    return strings;
failed:
    Py_DECREF(strings);
    return NULL;
}
