/* Makes the strs of tokens. Short tokens recur, so one is kept for each hash and handed out again.
   The table is touched only under the GIL, and is small enough to stay in the cache. */
#pragma once
#include "bits.h"
#include "slices.h"

#define SHARED_BITS 13
#define ADMITTED_ONE_IN 16 /* Most misses are rare words, which would crowd out the common ones. */
#define SHORT_TOKEN 16     /* So many characters are read at once, whatever a token's length. */
#define KEY_BYTES 24
#define SHARED_BATCH 32

/* A token's bytes in the text, padded with zeros; the last byte tells its size and the text's width. */
typedef struct { uint64_t words[KEY_BYTES / 8]; } StringKey;
typedef struct { StringKey key; PyObject *string; } SharedString;
/* A start and an end, every `stride` bytes. */
typedef struct { const char *first; size_t stride; } Edges;

static SharedString shared_strings[1 << SHARED_BITS];
static unsigned shared_misses;

static inline Py_ssize_t edge_of(Edges edges, Py_ssize_t index, int side) {
    return ((const Py_ssize_t *)(edges.first + index * edges.stride))[side];
}

static inline uint64_t eight_bytes(const uint8_t *from) {
    uint64_t bytes;
    memcpy(&bytes, from, sizeof bytes);
    return bytes;
}

/* The eight bytes at `from + at`, with zeros for those past `size`. Both numbers are at most 32. */
static inline uint64_t kept_bytes(const uint8_t *from, int at, Py_ssize_t size) {
    static const uint64_t ONES_THEN_ZEROS[8] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    return eight_bytes(from + at) & eight_bytes((const uint8_t *)ONES_THEN_ZEROS + 32 - size + at);
}

static inline int most_keyed_bytes(int width) { return width == 1 ? SHORT_TOKEN : KEY_BYTES - 1; }

/* A token too long for a key gets one that is never stored. */
static inline StringKey string_key(const uint8_t *from, Py_ssize_t size, int width) {
    static const uint8_t LAST_BYTE[8] = {0, 0, 0, 0, 0, 0, 0, 1};
    StringKey key = {{0}};
    size = size <= most_keyed_bytes(width) ? size : 0;
    for (int at = 0; at < most_keyed_bytes(width); at += 8) key.words[at / 8] = kept_bytes(from, at, size);
    key.words[2] |= (uint64_t)(size * 8 + width) * eight_bytes(LAST_BYTE);
    return key;
}

static inline SharedString *shared_slot(StringKey key) {
    uint64_t hash = key.words[0] + (key.words[1] + (key.words[2] >> 5)) * 0xC2B2AE3D27D4EB4Fu;
    return &shared_strings[(hash * 0x9E3779B97F4A7C15u) >> (64 - SHARED_BITS)];
}

static inline int holds_key(const SharedString *slot, StringKey key) {
    const uint64_t *held = slot->key.words;
    return !((held[0] ^ key.words[0]) | (held[1] ^ key.words[1]) | (held[2] ^ key.words[2]));
}

static inline void share_string(PyObject *string, StringKey key) {
    SharedString *slot = shared_slot(key);
    Py_INCREF(string);
    Py_XDECREF(slot->string);
    slot->key = key;
    slot->string = string;
}

/* As `slice_of`, for a short token of width 1 or 2, with no loop whose length the processor must guess. */
static inline PyObject *short_string(const uint8_t *from, Py_ssize_t count, int width) {
    uint8_t narrowed[SHORT_TOKEN];
    uint64_t bits = 0;
    for (int at = 0; at < SHORT_TOKEN * width; at += 8) bits |= kept_bytes(from, at, count * width);
    for (int shift = 32; shift >= 8 * width; shift /= 2) bits |= bits >> shift;
    Py_UCS4 highest = width == 1 ? (uint8_t)bits : (uint16_t)bits;
    PyObject *made = PyUnicode_New(count, highest);
    if (!made) return NULL;
    if (width == 2 && highest < 0x100) {
        for (int at = 0; at < SHORT_TOKEN; at++) narrowed[at] = (uint8_t)((const uint16_t *)from)[at];
        from = narrowed;
    }
    memcpy(PyUnicode_DATA(made), from, count * PyUnicode_KIND(made));
    return made;
}

/* Fills `items` with new references. On failure it returns -1, and they are fit only to be released. */
static inline int make_batch(PyObject *text, int width, Edges edges, int count, PyObject **items) {
    const uint8_t *data = (const uint8_t *)PyUnicode_DATA(text);
    uint32_t missed = 0;
    /* Hits and misses alternate at random, so this loop has no branch on them: a miss takes a stand-in. */
    for (int index = 0; index < count; index++) {
        Py_ssize_t start = edge_of(edges, index, 0), end = edge_of(edges, index, 1);
        StringKey key = string_key(data + start * width, (end - start) * width, width);
        const SharedString *slot = shared_slot(key);
        uintptr_t if_hit = 0 - (uintptr_t)holds_key(slot, key);
        items[index] = (PyObject *)(((uintptr_t)slot->string & if_hit) | ((uintptr_t)text & ~if_hit));
        missed |= (uint32_t)(~if_hit & 1) << index;
    }
    for (int index = 0; index < count; index++) Py_INCREF(items[index]);
    for (; missed; missed &= missed - 1) {
        int index = first_set_bit(missed);
        Py_ssize_t start = edge_of(edges, index, 0), length = edge_of(edges, index, 1) - start;
        const uint8_t *from = data + start * width;
        int is_short = width < 4 && length <= SHORT_TOKEN;
        items[index] = is_short ? short_string(from, length, width) : slice_of(text, start, start + length);
        Py_DECREF(text);
        if (!items[index]) return -1;
        if (++shared_misses % ADMITTED_ONE_IN == 0 && length * width <= most_keyed_bytes(width))
            share_string(items[index], string_key(from, length * width, width));
    }
    return 0;
}

/* Returns the list of the `count` tokens, which are not empty and lie in `text` in order. */
static PyObject *token_strings(PyObject *text, const void *first, size_t stride, Py_ssize_t count) {
    PyObject *strings = PyList_New(count);
    if (!strings) return NULL;
    PyObject **items = PySequence_Fast_ITEMS(strings);
    Edges edges = {(const char *)first, stride};
    int width = (int)PyUnicode_KIND(text);
    Py_ssize_t batched = count, done = 0;
    while (batched && edge_of(edges, batched - 1, 0) + SHORT_TOKEN > PyUnicode_GET_LENGTH(text)) batched--;
    while (done < batched) {
        int size = batched - done < SHARED_BATCH ? (int)(batched - done) : SHARED_BATCH;
        Edges batch = {edges.first + done * stride, stride};
        /* With a constant width, the compiler makes a loop for each. */
        int status = width == 1 ? make_batch(text, 1, batch, size, items + done)
            : width == 2        ? make_batch(text, 2, batch, size, items + done)
                                : make_batch(text, 4, batch, size, items + done);
        if (status < 0) goto failed;
        done += size;
    }
    for (; done < count; done++)
        if (!(items[done] = slice_of(text, edge_of(edges, done, 0), edge_of(edges, done, 1)))) goto failed;
    return strings;
failed:
    Py_DECREF(strings);
    return NULL;
}
