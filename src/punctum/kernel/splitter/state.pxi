# All that is remembered of the text behind the window.

cdef struct Scan:
    Py_ssize_t position  # the next character to look at
    Py_ssize_t start  # of the open sentence
    Py_ssize_t enclosed_until  # the closer of the code or quotation that is open
    Py_ssize_t solid_end  # of the last character, other than white space, that a stream has let go of
    bint is_between  # no sentence is open
    bint starts_in_lower_case
    Marker marker  # that opened the sentence
    Search search
