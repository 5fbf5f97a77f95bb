"""A text on its way through the text filters, and the way back to the input."""

from punctum.kernel.base cimport SpanList
from punctum.kernel.chars cimport Text
from punctum.kernel.hyphens cimport Dehyphenator
from punctum.kernel.rendering cimport NativeFilter, Numbers, Rendered


cdef struct Filtered:
    # All zeros is empty. Its memory serves one text after another.
    Text source
    Rendered now  # what the filters have left, with the replacements of all of them
    Numbers stages  # where each filter's replacements end
    Rendered spare  # the next filter's work, or the text as the method sees it


cdef void begin_filtering(Filtered *filtered, const Text *source) noexcept nogil
cdef void run_first_filter(Filtered *filtered, NativeFilter markup) noexcept nogil
cdef void rejoin_words(Filtered *filtered, Dehyphenator hyphens) noexcept nogil
cdef const Text *text_for_method(Filtered *filtered) noexcept nogil
cdef bint is_unchanged(const Filtered *filtered) noexcept nogil
cdef bint is_out_of_memory(const Filtered *filtered) noexcept nogil
cdef void free_filtered(Filtered *filtered) noexcept nogil

cdef void place_sentences(
    const Filtered *filtered, const SpanList *found, SpanList *placed, SpanList *located
) noexcept nogil
cdef void clip_tokens(
    const Text *text, const SpanList *sentences, const SpanList *found, SpanList *tokens
) noexcept nogil
cdef void locate_tokens(
    const Filtered *filtered, const SpanList *sentences, SpanList *tokens, SpanList *located
) noexcept nogil
