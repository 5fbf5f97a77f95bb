"""Splits many texts on many threads. Helpers never need the GIL; the caller makes all the Python objects."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pythread cimport (
    NOWAIT_LOCK, WAIT_LOCK, PyThread_acquire_lock, PyThread_allocate_lock, PyThread_free_lock,
    PyThread_release_lock, PyThread_type_lock,
)
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy

from punctum.kernel.base cimport SpanList, Spans, view_text
from punctum.kernel.chars cimport Text
from punctum.kernel.rendering cimport string_of
from punctum.kernel.worker cimport Worker

cdef enum:
    TASK_SIZE = 1 << 15  # characters


cdef struct Item:
    Text text
    Text filtered  # a copy of what `spans` index, unless that is `text`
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
    """Texts that several threads work through, each with a `Worker` of the same settings."""

    cdef tuple texts
    cdef Item *items
    cdef Py_ssize_t item_count
    cdef Task *tasks
    cdef readonly Py_ssize_t task_count
    cdef Py_ssize_t claimed
    cdef PyThread_type_lock claiming
    cdef bint is_collected

    def __cinit__(self, texts):
        cdef Py_ssize_t index, first = 0, size = 0
        self.texts = tuple(texts)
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
            free(<void *>self.items[index].filtered.data)
        for index in range(self.task_count):
            PyThread_free_lock(self.tasks[index].is_done)
        if self.claiming != NULL:
            PyThread_free_lock(self.claiming)
        free(self.items)
        free(self.tasks)

    def help(self, Worker worker not None):
        """Work until no task is left. Call it from any number of threads."""
        with nogil:
            while self._do_next_task(worker):
                pass

    def collect(self, Worker worker not None, make=None):
        """Return each text's spans, or `make(text, spans)`, working too whenever those are not ready."""
        cdef list results = []
        cdef Task task
        cdef Py_ssize_t index
        if self.is_collected:
            raise RuntimeError("a batch can be collected once")
        self.is_collected = True
        try:
            for task in self.tasks[:self.task_count]:
                self._wait_for(task.is_done, worker)
                for index in range(task.first, task.end):
                    spans = self._take_spans(index)
                    results.append(spans if make is None else make(self._take_text(index), spans))
                PyErr_CheckSignals()
            return results
        finally:
            self._claim(self.task_count)  # After an error, the helpers stop.

    cdef void _wait_for(self, PyThread_type_lock is_done, Worker worker) noexcept:
        if not PyThread_acquire_lock(is_done, NOWAIT_LOCK):
            with nogil:
                while self._do_next_task(worker):
                    if PyThread_acquire_lock(is_done, NOWAIT_LOCK):
                        return
                PyThread_acquire_lock(is_done, WAIT_LOCK)

    cdef Spans _take_spans(self, Py_ssize_t index):
        cdef Spans spans = Spans.__new__(Spans)
        spans.spans, self.items[index].spans = self.items[index].spans, spans.spans
        if spans.spans.is_out_of_memory:
            raise MemoryError
        return spans

    cdef _take_text(self, Py_ssize_t index):
        cdef Text *filtered = &self.items[index].filtered
        if filtered.data == NULL:
            return self.texts[index]
        text = string_of(filtered)
        free(<void *>filtered.data)
        filtered.data = NULL
        return text

    cdef Py_ssize_t _claim(self, Py_ssize_t count) noexcept nogil:
        PyThread_acquire_lock(self.claiming, WAIT_LOCK)
        cdef Py_ssize_t first = self.claimed
        self.claimed += count
        PyThread_release_lock(self.claiming)
        return first

    cdef bint _do_next_task(self, Worker worker) noexcept nogil:
        cdef Py_ssize_t index, number = self._claim(1)
        cdef Item *item
        if number >= self.task_count:
            return False
        for index in range(self.tasks[number].first, self.tasks[number].end):
            item = &self.items[index]
            if not worker.run(&item.text, &item.spans) or not keep(worker.filtered_text(), &item.filtered):
                item.spans.is_out_of_memory = True
        PyThread_release_lock(self.tasks[number].is_done)
        return True


cdef bint keep(const Text *text, Text *copy) noexcept nogil:
    """Copy a text, if there is one, and return whether there was the memory."""
    if text == NULL or not text.length:
        return True
    cdef void *data = malloc(text.length * text.width)
    if data != NULL:
        copy[0] = Text(memcpy(data, text.data, text.length * text.width), text.length, text.width)
    return data != NULL
