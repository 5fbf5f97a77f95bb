from punctum.kernel.base cimport SpanList
from punctum.kernel.chars cimport Text
from punctum.kernel.filtered cimport Filtered
from punctum.kernel.hyphens cimport Dehyphenator
from punctum.kernel.rendering cimport NativeFilter
from punctum.kernel.sentences cimport Splitter
from punctum.kernel.tokens cimport Tokenizer


cdef class Worker:
    cdef Splitter splitter
    cdef Tokenizer tokenizer
    cdef NativeFilter markup
    cdef Dehyphenator hyphens
    cdef bint gives_spans

    # The text in hand, in memory that the next one reuses.
    cdef Filtered filtered
    cdef SpanList found, sentences, unused

    cdef bint run(self, const Text *source, SpanList *pieces) noexcept nogil
    cdef const Text *filtered_text(self) noexcept nogil
    cdef void _run_filtered(self, SpanList *pieces) noexcept nogil
    cdef void _tokenize(self, const SpanList *sentences, SpanList *tokens) noexcept nogil
