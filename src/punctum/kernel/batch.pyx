"""Cuts many texts on many threads. Helpers never need the GIL; the caller makes all the Python objects."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pythread cimport (
    NOWAIT_LOCK, WAIT_LOCK, PyThread_acquire_lock, PyThread_allocate_lock, PyThread_free_lock,
    PyThread_release_lock, PyThread_type_lock,
)
from libc.stdlib cimport calloc, free

from punctum.kernel.base cimport Span, SpanList, Spans, view_text
from punctum.kernel.chars cimport Text
from punctum.kernel.sentences cimport Splitter
from punctum.kernel.tokens cimport Tokenizer, reserve_tokens

cdef enum:
    TASK_SIZE = 1 << 15  # characters


cdef struct Item:
    Text text
    SpanList spans


cdef struct Task:
    Py_ssize_t first
    Py_ssize_t end
    PyThread_type_lock is_done  # held until it is


cdef PyThread_type_lock new_lock() except NULL:
    cdef PyThread_type_lock lock = PyThread_allocate_lock()
    if lock == NULL:
        raise MemoryError
    return lock


@cython.final
cdef class Batch:
    """Finds the sentences of `texts`, or with a tokenizer their tokens."""

    cdef Splitter splitter
    cdef Tokenizer tokenizer
    cdef bint has_tokenizer
    cdef tuple texts
    cdef Item *items
    cdef Py_ssize_t item_count
    cdef Task *tasks
    cdef readonly Py_ssize_t task_count
    cdef Py_ssize_t claimed
    cdef PyThread_type_lock claiming
    cdef bint is_collected

    def __cinit__(self, texts, Splitter splitter not None, Tokenizer tokenizer=None):
        cdef Py_ssize_t index, first = 0, size = 0
        self.texts, self.splitter = tuple(texts), splitter
        self.tokenizer, self.has_tokenizer = tokenizer, tokenizer is not None
        self.claiming = new_lock()
        self.items = <Item *>calloc(len(self.texts) + 1, sizeof(Item))
        self.tasks = <Task *>calloc(len(self.texts) + 1, sizeof(Task))
        if self.items == NULL or self.tasks == NULL:
            raise MemoryError
        self.item_count = len(self.texts)
        for index in range(self.item_count):
            view_text(self.texts[index], &self.items[index].text)
            size += self.items[index].text.length + 1
            if size >= TASK_SIZE or index + 1 == self.item_count:
                self.tasks[self.task_count] = Task(first, index + 1, new_lock())
                PyThread_acquire_lock(self.tasks[self.task_count].is_done, NOWAIT_LOCK)
                self.task_count += 1
                first, size = index + 1, 0

    def __dealloc__(self):
        cdef Py_ssize_t index
        for index in range(self.item_count):
            free(self.items[index].spans.items)
        for index in range(self.task_count):
            PyThread_free_lock(self.tasks[index].is_done)
        if self.claiming != NULL:
            PyThread_free_lock(self.claiming)
        free(self.items)
        free(self.tasks)

    def help(self):
        """Work until no task is left. Call it from any number of threads."""
        with nogil:
            while self._do_next_task():
                pass

    def collect(self, make=None):
        """Return each text's spans, or `make(text, spans)`, working too whenever those are not ready."""
        cdef list results = []
        cdef Task task
        cdef Py_ssize_t index
        if self.is_collected:
            raise RuntimeError("a batch can be collected once")
        self.is_collected = True
        try:
            for task in self.tasks[:self.task_count]:
                self._wait_for(task.is_done)
                for index in range(task.first, task.end):
                    spans = self._take_spans(index)
                    results.append(spans if make is None else make(self.texts[index], spans))
                PyErr_CheckSignals()
            return results
        finally:
            self._claim(self.task_count)  # After an error, the helpers stop.

    cdef void _wait_for(self, PyThread_type_lock is_done) noexcept:
        if not PyThread_acquire_lock(is_done, NOWAIT_LOCK):
            with nogil:
                while not PyThread_acquire_lock(is_done, NOWAIT_LOCK if self._do_next_task() else WAIT_LOCK):
                    pass

    cdef Spans _take_spans(self, Py_ssize_t index):
        cdef Spans spans = Spans.__new__(Spans)
        spans.spans, self.items[index].spans = self.items[index].spans, spans.spans
        if spans.spans.is_out_of_memory:
            raise MemoryError
        return spans

    cdef Py_ssize_t _claim(self, Py_ssize_t count) noexcept nogil:
        PyThread_acquire_lock(self.claiming, WAIT_LOCK)
        cdef Py_ssize_t first = self.claimed
        self.claimed += count
        PyThread_release_lock(self.claiming)
        return first

    cdef bint _do_next_task(self) noexcept nogil:
        cdef Py_ssize_t number = self._claim(1)
        cdef SpanList sentences = SpanList(NULL, 0, 0, False)
        cdef Py_ssize_t index
        if number >= self.task_count:
            return False
        for index in range(self.tasks[number].first, self.tasks[number].end):
            self._cut(&self.items[index], &sentences)
        free(sentences.items)
        PyThread_release_lock(self.tasks[number].is_done)
        return True

    cdef void _cut(self, Item *item, SpanList *sentences) noexcept nogil:
        """Allocate seldom here: the caller frees these lists, and the allocator has a lock."""
        cdef Span sentence
        if not self.has_tokenizer:
            self.splitter.split(&item.text, &item.spans)
            return
        sentences.count = 0
        self.splitter.split(&item.text, sentences)
        reserve_tokens(&item.spans, item.text.length)
        for sentence in sentences.items[:sentences.count]:
            self.tokenizer.tokenize(&item.text, sentence.start, sentence.end, &item.spans)
        item.spans.is_out_of_memory |= sentences.is_out_of_memory
