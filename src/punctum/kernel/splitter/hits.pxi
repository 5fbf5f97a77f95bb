# The hits of the vector scan (scan.h): the characters that might matter, a stretch of text at a time.

cdef enum StretchLimit:
    STRETCH_BLOCKS = 32


cdef struct Hits:
    Py_ssize_t start  # of the stretch
    Py_ssize_t end
    int count
    int taken
    uint16_t offsets[STRETCH_BLOCKS * SCAN_BLOCK + SCAN_SLACK]


cdef void scan_stretch(
    const Settings *settings, const Text *text, Py_ssize_t start, int most_blocks, int wanted, Hits *hits
) noexcept nogil:
    cdef const char *first = <const char *>text.data + start * text.width
    cdef int blocks = min((text.length - start) // SCAN_BLOCK, most_blocks)
    cdef uint32_t padded[SCAN_BLOCK]
    hits.start, hits.taken = start, 0
    hits.end = start + blocks * SCAN_BLOCK
    if not blocks:
        # The scan reads whole blocks. Capitals fill this one, since one may yet follow a stream's last space.
        memset(padded, c"A", sizeof(padded))
        memcpy(padded, first, (text.length - start) * text.width)
        first, blocks, hits.end = <const char *>padded, 1, text.length
    hits.count = settings.scan(first, text.width, blocks, wanted, hits.offsets)


cdef inline Py_ssize_t next_hit(Hits *hits, Py_ssize_t position) noexcept nogil:
    """The first hit at or after `position`; if there is none, somewhere at or after the stretch's end."""
    cdef Py_ssize_t hit
    while hits.taken < hits.count:
        hit = hits.start + hits.offsets[hits.taken]
        hits.taken += 1
        if hit >= position:
            return hit
    return hits.end
