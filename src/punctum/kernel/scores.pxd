"""A sentence's span is tagged with the score of its end, or with one of these."""

cdef enum:
    CERTAIN_TAG = 0x7FFFFFFF
    RUBBISH_TAG = -0x7FFFFFFF - 1
