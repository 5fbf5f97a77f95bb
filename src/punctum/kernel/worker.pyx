"""The whole pipeline in native code, for the threads of batches and columns."""

cimport cython
from libc.stdlib cimport free

from punctum.kernel.base cimport Span, SpanList
from punctum.kernel.chars cimport Text
from punctum.kernel.filtered cimport (
    begin_filtering, clip_tokens, free_filtered, is_out_of_memory, is_unchanged, locate_tokens,
    place_sentences, rejoin_words, run_first_filter, text_for_method,
)
from punctum.kernel.tokens cimport reserve_tokens


@cython.final
cdef class Worker:
    """Finds sentences, or with a `tokenizer` tokens, without the GIL. Each thread needs its own.

    If it `gives_spans`, they index the source; otherwise they index the filtered text, to be sliced from it.
    """

    def __cinit__(
        self, Splitter splitter not None, Tokenizer tokenizer=None, NativeFilter markup=None,
        Dehyphenator hyphens=None, bint gives_spans=False,
    ):
        self.splitter, self.tokenizer, self.markup, self.hyphens = splitter, tokenizer, markup, hyphens
        self.gives_spans = gives_spans

    def __dealloc__(self):
        free_filtered(&self.filtered)
        free(self.found.items)
        free(self.sentences.items)
        free(self.unused.items)

    cdef bint run(self, const Text *source, SpanList *pieces) noexcept nogil:
        """Write the sentences or tokens to `pieces`, and return whether there was the memory."""
        pieces.count = self.found.count = self.sentences.count = 0
        begin_filtering(&self.filtered, source)
        if self.markup is not None:
            run_first_filter(&self.filtered, self.markup)
        if self.hyphens is not None:
            rejoin_words(&self.filtered, self.hyphens)
        if is_out_of_memory(&self.filtered):
            return False
        if not is_unchanged(&self.filtered):
            self._run_filtered(pieces)
        elif self.tokenizer is None:
            self.splitter.split(source, pieces)
        else:
            self.splitter.split(source, &self.sentences)
            self._tokenize(&self.sentences, pieces)
        return not (
            pieces.is_out_of_memory or self.found.is_out_of_memory or self.sentences.is_out_of_memory
            or self.unused.is_out_of_memory or is_out_of_memory(&self.filtered)
        )

    cdef const Text *filtered_text(self) noexcept nogil:
        """Return what the last pieces index, or NULL if that is the source."""
        return NULL if self.gives_spans or is_unchanged(&self.filtered) else &self.filtered.now.text

    cdef void _run_filtered(self, SpanList *pieces) noexcept nogil:
        cdef SpanList *placed = &self.unused if self.gives_spans else pieces
        cdef SpanList *located = pieces if self.gives_spans else &self.unused
        self.splitter.split(text_for_method(&self.filtered), &self.found)
        if self.tokenizer is None:
            place_sentences(&self.filtered, &self.found, placed, located)
            return
        place_sentences(&self.filtered, &self.found, &self.sentences, &self.unused)
        self._tokenize(&self.found, located)
        clip_tokens(&self.filtered.now.text, &self.sentences, located, placed)
        locate_tokens(&self.filtered, &self.sentences, placed, located)

    cdef void _tokenize(self, const SpanList *sentences, SpanList *tokens) noexcept nogil:
        cdef const Text *text = &self.filtered.now.text
        cdef Span sentence
        tokens.count = 0
        if tokens.items == NULL:
            reserve_tokens(tokens, text.length)
        for sentence in sentences.items[:sentences.count]:
            self.tokenizer.tokenize(text, sentence.start, sentence.end, tokens)
