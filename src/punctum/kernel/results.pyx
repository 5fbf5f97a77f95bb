"""Makes the objects that `parse` returns, from arrays of spans."""

cimport cython
from cpython.object cimport PyTypeObject
from libc.math cimport exp

from punctum.kernel.base cimport Span, Spans, check_spans, slice_of
from punctum.kernel.scores cimport CERTAIN_TAG, RUBBISH_TAG
from punctum.kernel.tokens cimport KINDS, strings_of

from punctum.kernel import sentences as _sentences

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void *item)

cdef extern from "token_type.h":
    object new_token_type()
    int wrap_in_token(
        object token_type, list texts, Py_ssize_t index, Py_ssize_t start, Py_ssize_t end, object kind
    ) except -1

cdef object token_type = new_token_type()
cdef double score_scale = _sentences.SCORE_SCALE


@cython.final
cdef class lazy:
    """`functools.cached_property` without the lock, which costs as much as splitting a paragraph."""

    cdef object make, name
    cdef dict __dict__

    def __init__(self, make):
        self.make, self.name, self.__doc__ = make, make.__name__, make.__doc__

    def __get__(self, instance, owner):
        if instance is None:
            return self
        value = self.make(instance)
        setattr(instance, self.name, value)
        return value


def with_native_fields(template):
    """Return the type that the kernel makes tokens of, with all that the dataclass `template` can do."""
    for name, value in vars(template).items():
        if name not in template.__slots__:
            setattr(token_type, name, value)
    return token_type


def make_tokens(text, Spans tokens not None, Spans located not None, Py_ssize_t shift=0):
    """Return a token for each span of `text`. Its offsets are those of `located`, moved by `shift`."""
    cdef Py_ssize_t index
    cdef Span span
    cdef size_t kind_count = len(KINDS)
    check_spans(text, &tokens.spans)
    check_counts(tokens, located)
    cdef list made = strings_of(text, &tokens.spans)
    for index in range(tokens.spans.count):
        span = located.spans.items[index]
        kind = KINDS[span.tag if <size_t>span.tag < kind_count else 0]
        wrap_in_token(token_type, made, index, span.start + shift, span.end + shift, kind)
    return made


cdef int check_counts(Spans spans, Spans located) except -1:
    if spans.spans.count != located.spans.count:
        raise ValueError("each span needs its place in the source")
    return 0


cpdef double probability(int score) noexcept:
    """Return the probability of a boundary with this score."""
    if score == CERTAIN_TAG or score == RUBBISH_TAG:
        return 1
    return 1 / (1 + exp(min(-score / score_scale, 700)))


cdef class Sentence:
    """Sentence(text, start, end, tokens, confidence=1.0, is_rubbish=False, lang='und')
--

A sentence. Without a text filter, `text` is `input[start:end]`.

`confidence` is the probability that its end is a boundary; the classic methods give 1.
`lang` is the code of its language, and takes no part in equality.
"""

    cdef object _text
    cdef Py_ssize_t _start
    cdef public Py_ssize_t end
    cdef public object lang
    cdef double _confidence
    cdef object _tokens  # a list, or a function that makes it
    cdef Py_ssize_t _number  # from 1, while `_tokens` serves all the sentences of a text; else 0
    cdef int _score
    cdef bint _is_scored  # then `_score` stands for `_confidence`
    cdef public bint is_rubbish

    def __init__(self, text, start, end, tokens, confidence=1.0, is_rubbish=False, lang="und"):
        self._text, self._start, self.end, self._tokens, self._number = text, start, end, tokens, 0
        self.confidence, self.is_rubbish, self.lang = confidence, is_rubbish, lang

    @property
    def text(self):
        return self._text

    @text.setter
    def text(self, text):
        self._bind_tokens()
        self._text = text

    @property
    def start(self):
        return self._start

    @start.setter
    def start(self, start):
        self._bind_tokens()
        self._start = start

    @property
    def confidence(self):
        return probability(self._score) if self._is_scored else self._confidence

    @confidence.setter
    def confidence(self, confidence):
        self._confidence, self._is_scored = confidence, False

    @property
    def tokens(self):
        """The sentence's tokens, found on first use."""
        self._bind_tokens()
        tokens = self._tokens
        if callable(tokens):
            tokens = self._tokens = tokens()
        return tokens

    cdef _bind_tokens(self):
        if self._number:
            tokens = self._tokens(self._text, self._start, self._number - 1)
            if self._number:  # Another thread may have been quicker.
                self._tokens, self._number = tokens, 0

    def __str__(self):
        return self._text

    def __repr__(self):
        return f"Sentence({self._text!r}, start={self._start}, end={self.end})"

    def __eq__(self, other):
        return isinstance(other, Sentence) and self._identity() == (<Sentence>other)._identity()

    def __hash__(self):
        return hash(self._identity())

    def __reduce__(self):
        fields = self._text, self._start, self.end, self.tokens, self.confidence, self.is_rubbish, self.lang
        return Sentence, fields

    cdef tuple _identity(self):
        return self._text, self._start, self.end, self.confidence, self.is_rubbish


# Pickles name the public module.
(<PyTypeObject *>Sentence).tp_name = "punctum.document.Sentence"


def make_sentences(
    text, Spans sentences not None, Spans located not None, find_tokens, lang, bint is_acyclic
):
    """Return a sentence for each span of `text`, with the offsets of `located`.

    `find_tokens(text, start, index)` is asked for one sentence's tokens. If it `is_acyclic`, nothing leads
    from it to the sentences, and the garbage collector need not visit them.
    """
    cdef Py_ssize_t index
    cdef Span span
    cdef Sentence sentence
    check_spans(text, &sentences.spans)
    check_counts(sentences, located)
    cdef list made = [None] * sentences.spans.count
    for index in range(sentences.spans.count):
        span = sentences.spans.items[index]
        sentence = Sentence.__new__(Sentence)
        sentence._text, sentence.lang = slice_of(text, span.start, span.end), lang
        sentence._start, sentence.end = located.spans.items[index].start, located.spans.items[index].end
        sentence._score, sentence._is_scored, sentence.is_rubbish = span.tag, True, span.tag == RUBBISH_TAG
        sentence._tokens, sentence._number = find_tokens, index + 1
        if is_acyclic:
            PyObject_GC_UnTrack(<void *>sentence)
        made[index] = sentence
    return made
