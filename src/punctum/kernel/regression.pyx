"""Logistic regression with an L2 penalty, by coordinate ascent on its dual.

It is seeded and single-threaded, so the same examples give the same weights. It needs no package, so that
`punctum train` works on a plain install.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport exp, fabs
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memset


cdef enum Limit:
    SLOT_COUNT = 1 << 20
    REVISITING_PERIOD = 4  # in epochs, for the examples that are plainly right


cdef struct Example:
    Py_ssize_t first  # of its features
    int count
    float sign
    float weight
    float offset
    float dual  # its chance of being wrong


cdef struct Weight:
    float value
    float variance


cdef void *grown(void *items, Py_ssize_t *capacity, Py_ssize_t needed, size_t size) except NULL:
    if items != NULL and needed <= capacity[0]:
        return items
    items = realloc(items, (2 * needed + 64) * size)
    if items == NULL:
        raise MemoryError
    capacity[0] = 2 * needed + 64
    return items


@cython.final
cdef class Regression:
    """Examples with binary features, and the weights that fit them.

    Examples come in groups, numbered from 1. A feature has a weight in its example's group and, unless it is
    one of the slots `private`, another that all groups share, as group 0.
    """

    cdef list keys  # the group and slot of each weight
    cdef int32_t *numbers  # of each slot's shared weight and of its weight in the current group, from 1
    cdef int group, private_start, private_stop
    cdef Example *examples
    cdef int32_t *features
    cdef Py_ssize_t example_count, example_capacity, feature_count, feature_capacity

    def __cinit__(self, private=range(SLOT_COUNT)):
        self.keys, self.group = [], 1
        self.private_start, self.private_stop = private.start, private.stop
        self.numbers = <int32_t *>calloc(2 * SLOT_COUNT, sizeof(int32_t))
        if self.numbers == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.numbers)
        free(self.examples)
        free(self.features)

    def __len__(self):
        return self.example_count

    def next_group(self):
        self.group += 1
        memset(self.numbers + SLOT_COUNT, 0, SLOT_COUNT * sizeof(int32_t))

    def add(self, list slots not None, bint label, double weight=1.0, double offset=0.0):
        """Add an example. `offset` is the log-odds that it has before any of the weights to be fitted."""
        cdef Py_ssize_t end = self.feature_count
        cdef int slot
        if not weight > 0:
            raise ValueError("an example's weight must be above 0")
        self.features = <int32_t *>grown(
            self.features, &self.feature_capacity, end + 2 * len(slots), sizeof(int32_t)
        )
        self.examples = <Example *>grown(
            self.examples, &self.example_capacity, self.example_count + 1, sizeof(Example)
        )
        for slot in slots:
            if not 0 <= slot < SLOT_COUNT:
                raise ValueError(f"no feature has the slot {slot}")
            self.features[end] = self.number_of(self.group, slot)
            end += 1
            if not self.private_start <= slot < self.private_stop:
                self.features[end] = self.number_of(0, slot)
                end += 1
        self.examples[self.example_count] = Example(
            self.feature_count, end - self.feature_count, 1 if label else -1, weight, offset, 0
        )
        self.example_count += 1
        self.feature_count = end

    cdef inline int32_t number_of(self, int group, int slot) except -1:
        cdef int32_t *number = self.numbers + slot + (SLOT_COUNT if group else 0)
        if not number[0]:
            self.keys.append((group, slot))
            number[0] = len(self.keys)
        return number[0] - 1

    def fit(self, variance, int epochs=30, uint64_t seed=0, progress=None):
        """Return the weight of each group and slot. `variance(group, slot)` is that of its Gaussian prior."""
        cdef Py_ssize_t index
        cdef Example *example
        cdef Weight *weights = <Weight *>calloc(len(self.keys) + 1, sizeof(Weight))
        cdef uint32_t *order = <uint32_t *>calloc(self.example_count + 1, sizeof(uint32_t))
        cdef uint64_t random = seed
        cdef int epoch
        try:
            if weights == NULL or order == NULL:
                raise MemoryError
            for index, key in enumerate(self.keys):
                weights[index].variance = variance(*key)
            for index in range(self.example_count):
                order[index], self.examples[index].dual = index, 0
            for epoch in range(epochs):
                shuffle(order, self.example_count, &random)
                for index in range(self.example_count):
                    example = &self.examples[order[index]]
                    if example.dual > 0.003 or epoch % REVISITING_PERIOD == 0:
                        improve(example, self.features, weights)
                PyErr_CheckSignals()
                if progress is not None:
                    progress((epoch + 1) / <double>epochs)
            return {key: weights[index].value for index, key in enumerate(self.keys)}
        finally:
            free(weights)
            free(order)


cdef void shuffle(uint32_t *order, Py_ssize_t count, uint64_t *random) noexcept nogil:
    cdef Py_ssize_t index, other
    for index in range(count - 1, 0, -1):
        random[0] = random[0] * 6364136223846793005ULL + 1442695040888963407ULL
        other = (random[0] >> 33) % <uint64_t>(index + 1)
        order[index], order[other] = order[other], order[index]


cdef void improve(Example *example, const int32_t *features, Weight *weights) noexcept nogil:
    """Set one example's dual value to the best that the others allow."""
    cdef const int32_t *own = features + example.first
    cdef double margin = example.offset
    cdef double curvature = 0
    cdef int index
    for index in range(example.count):
        margin += weights[own[index]].value
        curvature += weights[own[index]].variance
    curvature *= example.weight
    cdef double best = balance(example.sign * margin - curvature * example.dual, curvature)
    cdef float step = (best - example.dual) * example.weight * example.sign
    if fabs(step) > 1e-5:
        example.dual = best
        for index in range(example.count):
            weights[own[index]].value += step * weights[own[index]].variance


cdef double balance(double margin, double curvature) noexcept nogil:
    """Solve logit(p) + margin + curvature * p = 0 for p."""
    if margin + curvature / 2 < 0:
        return 1 - balance(-margin - curvature, curvature)
    # Here the root is at most 1/2, where the function of the logit is convex: Newton's steps fall to it.
    cdef double logit = min(-margin, 0)
    cdef double chance, step
    for _ in range(50):
        chance = 1 / (1 + exp(-logit))
        step = (logit + margin + curvature * chance) / (1 + curvature * chance * (1 - chance))
        logit -= step
        if fabs(step) < 1e-3:
            break
    return 1 / (1 + exp(-logit))
