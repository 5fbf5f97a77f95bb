from punctum.kernel.base cimport WordTable
from punctum.kernel.chars cimport Text
from punctum.kernel.rendering cimport NativeFilter, Rendered


cdef class Dehyphenator(NativeFilter):
    cdef WordTable lists
    cdef bint by_paper
    cdef bint gives_wraps
    cdef Py_ssize_t most_words
    cdef void rejoin(self, const Rendered *earlier, Rendered *out) noexcept nogil
