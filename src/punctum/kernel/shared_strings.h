/* Makes the strs of tokens. Short tokens recur, so one is kept for each hash and handed out again.
   The table is touched only under the GIL, and is small enough to stay in the cache. */
#pragma once
#include "bits.h"
#include "slices.h"

#define SHARED_BITS 13
#define SHORT_TOKEN 16 /* So many characters are read at once, whatever a token's length. */
#define KEY_BYTES 24
#define SHARED_BATCH 64 /* one for each bit of a mask */

/* A token's bytes in the text, padded with zeros; the last byte tells its size and the text's width. */
typedef struct { uint64_t words[KEY_BYTES / 8]; } StringKey;
typedef struct { StringKey key; PyObject *string; } SharedString;
/* A start and an end, every `stride` bytes. */
typedef struct { const char *first; size_t stride; } Edges;

static SharedString shared_strings[1 << SHARED_BITS];

static inline Py_ssize_t edge_of(Edges edges, Py_ssize_t index, int side) {
    return ((const Py_ssize_t *)(edges.first + index * edges.stride))[side];
}

static inline Py_ssize_t length_of(Edges edges, Py_ssize_t index) {
    return edge_of(edges, index, 1) - edge_of(edges, index, 0);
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
    size = size <= most_keyed_bytes(width) ? size : most_keyed_bytes(width) + 1;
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

/* The places in a batch whose misses enter the table: one in sixteen, by turns.
   Most misses are rare words, which would crowd out the common ones. */
static inline uint64_t next_admitted(void) {
    static unsigned turn;
    return (uint64_t)0x0001000100010001u << (turn++ % 16);
}

static inline void share_string(PyObject *string, StringKey key) {
    SharedString *slot = shared_slot(key);
    Py_INCREF(string);
    Py_XDECREF(slot->string);
    slot->key = key;
    slot->string = string;
}

/* Copies `step` to four times `step` bytes. The moves overlap, so that there is no branch on the size. */
static ALWAYS_INLINE void copy_in_four(uint8_t *to, const uint8_t *from, Py_ssize_t size, int step) {
    for (Py_ssize_t move = 0, last = size - step; move < 4; move++) {
        Py_ssize_t at = move * step < last ? move * step : last;
        memcpy(to + at, from + at, step);
    }
}

/* As `slice_of`, for a short token of width 1 or 2, with no loop whose length the processor must guess. */
static ALWAYS_INLINE PyObject *short_string(const uint8_t *from, Py_ssize_t count, int width) {
    uint8_t narrowed[SHORT_TOKEN];
    uint64_t bits = 0;
    for (int at = 0; at < SHORT_TOKEN * width; at += 8) bits |= kept_bytes(from, at, count * width);
    for (int shift = 32; shift >= 8 * width; shift /= 2) bits |= bits >> shift;
    Py_UCS4 highest = width == 1 ? (uint8_t)bits : (uint16_t)bits;
    PyObject *made = PyUnicode_New(count, highest);
    if (!made) return NULL;
    uint8_t *to = (uint8_t *)PyUnicode_DATA(made);
    if (width == 2 && highest < 0x100) {
        for (int at = 0; at < SHORT_TOKEN; at++) narrowed[at] = (uint8_t)((const uint16_t *)from)[at];
        from = narrowed;
    }
    if (count < 4) memcpy(to, from, highest < 0x100 ? count : 2 * count);
    else if (highest < 0x100) copy_in_four(to, from, count, 4);
    else copy_in_four(to, from, 2 * count, 8);
    return made;
}

/* Sets each of `items` to a borrowed shared string or to NULL, and returns a bit for each of the former.
   Hits and misses alternate at random, so there is no branch on them. */
static ALWAYS_INLINE uint64_t find_shared(const StringKey *keys, SharedString **slots, int count, PyObject **items) {
    uint64_t hits = 0;
    for (int index = count - 1; index >= 0; index--) {
        uintptr_t is_hit = (uintptr_t)holds_key(slots[index], keys[index]);
        items[index] = (PyObject *)((uintptr_t)slots[index]->string & (0 - is_hit));
        FETCH_SOON(items[index]);
        hits = 2 * hits + is_hit;
    }
    return hits;
}

/* Makes a string for each bit of `misses`, or stops at a failure and returns -1. */
static ALWAYS_INLINE int make_missing(PyObject *text, int width, Edges edges, uint64_t misses, PyObject **items) {
    const uint8_t *data = (const uint8_t *)PyUnicode_DATA(text);
    for (; misses; misses &= misses - 1) {
        int index = first_set_bit(misses);
        Py_ssize_t start = edge_of(edges, index, 0), length = length_of(edges, index);
        items[index] = width < 4 && length <= SHORT_TOKEN ? short_string(data + start * width, length, width)
                                                          : slice_of(text, start, start + length);
        if (!items[index]) return -1;
    }
    return 0;
}

/* Fills `items` with new references. On failure it returns -1, and some of them are NULL.
   Waiting for memory is the main cost, so slots and shared strings are asked for well before they are touched. */
static ALWAYS_INLINE int make_batch(PyObject *text, int width, Edges edges, int count, PyObject **items) {
    const uint8_t *data = (const uint8_t *)PyUnicode_DATA(text);
    StringKey keys[SHARED_BATCH];
    SharedString *slots[SHARED_BATCH];
    for (int index = 0; index < count; index++) {
        keys[index] = string_key(data + edge_of(edges, index, 0) * width, length_of(edges, index) * width, width);
        slots[index] = shared_slot(keys[index]);
        FETCH_SOON(slots[index]);
    }
    uint64_t hits = find_shared(keys, slots, count, items), misses = ~hits & (UINT64_MAX >> (64 - count));
    if (make_missing(text, width, edges, misses, items) < 0) {
        for (; hits; hits &= hits - 1) items[first_set_bit(hits)] = NULL;
        return -1;
    }
    for (; hits; hits &= hits - 1) Py_INCREF(items[first_set_bit(hits)]);
    /* Last of all, since a newcomer may push out a string that was only borrowed. */
    for (misses &= next_admitted(); misses; misses &= misses - 1) {
        int index = first_set_bit(misses);
        if (length_of(edges, index) * width <= most_keyed_bytes(width)) share_string(items[index], keys[index]);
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
