"""What the kernel's writers share. Each function returns the end of what it wrote."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, strlen

cdef extern from "utf8.h" nogil:
    uint8_t *put_utf8(uint8_t *to, uint32_t code)

cdef enum NumberRoom:
    MOST_DIGITS = 20


cdef inline uint8_t *put_ascii(uint8_t *to, const char *characters) noexcept nogil:
    cdef size_t size = strlen(characters)
    memcpy(to, characters, size)
    return to + size


cdef inline uint8_t *put_number(uint8_t *to, uint64_t number) noexcept nogil:
    """Needs room for `MOST_DIGITS`, since a copy of fixed size is the fastest."""
    cdef uint8_t digits[2 * MOST_DIGITS]
    cdef int first = MOST_DIGITS
    while number or first == MOST_DIGITS:
        first -= 1
        digits[first] = c"0" + number % 10
        number //= 10
    memcpy(to, digits + first, MOST_DIGITS)
    return to + MOST_DIGITS - first
