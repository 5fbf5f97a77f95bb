"""A unit is what chunks are packed from: a sentence, a heading, a table row or a line of code.

Units come as spans. The tag of each holds the `Gap` after it, and above that, the score of its end.
"""

from punctum.kernel.base cimport Span


# How good a place it is for a chunk to end, from worst to best.
cdef enum Gap:
    ATTACHED  # after a heading, a list number or a table's first row
    IN_CODE
    SENTENCE
    PARAGRAPH
    SECTION

cdef enum:
    GAP_VALUES = 8


cdef inline Gap gap_after(const Span *unit) noexcept nogil:
    return <Gap>(unit.tag & (GAP_VALUES - 1))


cdef inline void set_gap(Span *unit, Gap gap) noexcept nogil:
    unit.tag += gap - gap_after(unit)
