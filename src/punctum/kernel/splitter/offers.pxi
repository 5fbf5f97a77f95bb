# The characters that the vector scan offers, a stretch of text at a time.

cdef enum:
    STRETCH_BLOCKS = 32


cdef struct Offers:
    Py_ssize_t start  # of the stretch
    Py_ssize_t end
    int count
    int taken
    uint16_t offsets[STRETCH_BLOCKS * SCAN_BLOCK + SCAN_SLACK]


cdef void scan_stretch(
    const Settings *settings, const Text *text, Py_ssize_t start, int most_blocks, int wanted, Offers *offers
) noexcept nogil:
    cdef const char *first = <const char *>text.data + start * text.width
    cdef int blocks = min((text.length - start) // SCAN_BLOCK, most_blocks)
    cdef uint32_t padded[SCAN_BLOCK]
    offers.start, offers.taken = start, 0
    offers.end = start + blocks * SCAN_BLOCK
    if not blocks:
        # The scan reads whole blocks. Capitals fill this one, since one may yet follow a stream's last space.
        memset(padded, c"A", sizeof(padded))
        memcpy(padded, first, (text.length - start) * text.width)
        first, blocks, offers.end = <const char *>padded, 1, text.length
    offers.count = settings.scan(first, text.width, blocks, wanted, offers.offsets)


cdef inline Py_ssize_t next_offer(Offers *offers, Py_ssize_t position) noexcept nogil:
    """The first offer at or after `position`; if there is none, somewhere at or after the stretch's end."""
    cdef Py_ssize_t offer
    while offers.taken < offers.count:
        offer = offers.start + offers.offsets[offers.taken]
        offers.taken += 1
        if offer >= position:
            return offer
    return offers.end
