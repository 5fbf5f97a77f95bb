"""Logistic regression with an L2 penalty, by coordinate ascent on its dual.

It is seeded and single-threaded, so the same examples give the same weights. It needs no package, so that
`punctum train` works on a plain install.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport exp, fabs
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, realloc


cdef struct Example:
    Py_ssize_t first  # of its features
    Py_ssize_t count
    double sign
    double weight
    double offset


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
    """Examples with binary features, and the weights that fit them. A feature is any hashable value."""

    cdef dict numbers
    cdef Example *examples
    cdef int32_t *features
    cdef Py_ssize_t example_count, example_capacity, feature_count, feature_capacity

    def __cinit__(self):
        self.numbers = {}

    def __dealloc__(self):
        free(self.examples)
        free(self.features)

    def __len__(self):
        return self.example_count

    def add(self, features, bint label, double weight=1.0, double offset=0.0):
        """Add an example. `offset` is the log-odds that it has before any of the weights to be fitted."""
        cdef list given = list(features)
        cdef Py_ssize_t first = self.feature_count
        cdef Py_ssize_t index
        if not weight > 0:
            raise ValueError("an example's weight must be above 0")
        self.features = <int32_t *>grown(
            self.features, &self.feature_capacity, first + len(given), sizeof(int32_t)
        )
        self.examples = <Example *>grown(
            self.examples, &self.example_capacity, self.example_count + 1, sizeof(Example)
        )
        for index in range(len(given)):
            self.features[first + index] = self.numbers.setdefault(given[index], len(self.numbers))
        self.examples[self.example_count] = Example(first, len(given), 1 if label else -1, weight, offset)
        self.example_count += 1
        self.feature_count += len(given)

    def fit(self, variance, int epochs=30, uint64_t seed=0, progress=None):
        """Return each feature's weight. `variance(feature)` is that of the weight's Gaussian prior."""
        cdef Py_ssize_t size = len(self.numbers)
        cdef Py_ssize_t index, chosen
        # Each weight lies beside its variance; then come the examples' dual values.
        cdef double *pairs = <double *>calloc(2 * size + self.example_count + 1, sizeof(double))
        cdef uint32_t *order = <uint32_t *>calloc(self.example_count + 1, sizeof(uint32_t))
        cdef uint64_t random = seed
        try:
            if pairs == NULL or order == NULL:
                raise MemoryError
            for feature, index in self.numbers.items():
                pairs[2 * index + 1] = variance(feature)
            for index in range(self.example_count):
                order[index] = index
            for epoch in range(epochs):
                shuffle(order, self.example_count, &random)
                for index in range(self.example_count):
                    chosen = order[index]
                    improve(&self.examples[chosen], self.features, pairs, pairs + 2 * size + chosen)
                PyErr_CheckSignals()
                if progress is not None:
                    progress((epoch + 1) / <double>epochs)
            return {feature: pairs[2 * index] for feature, index in self.numbers.items()}
        finally:
            free(pairs)
            free(order)


cdef void shuffle(uint32_t *order, Py_ssize_t count, uint64_t *random) noexcept nogil:
    cdef Py_ssize_t index, other
    for index in range(count - 1, 0, -1):
        random[0] = random[0] * 6364136223846793005ULL + 1442695040888963407ULL
        other = (random[0] >> 33) % <uint64_t>(index + 1)
        order[index], order[other] = order[other], order[index]


cdef void improve(
    const Example *example, const int32_t *features, double *pairs, double *dual
) noexcept nogil:
    """Set one example's dual value, its chance of being wrong, to the best that the others allow."""
    cdef const int32_t *own = features + example.first
    cdef double margin = example.offset
    cdef double curvature = 0
    cdef Py_ssize_t index
    for index in range(example.count):
        margin += pairs[2 * own[index]]
        curvature += pairs[2 * own[index] + 1]
    curvature *= example.weight
    cdef double best = balance(example.sign * margin - curvature * dual[0], curvature)
    cdef double step = (best - dual[0]) * example.weight * example.sign
    dual[0] = best
    if fabs(step) > 1e-9:
        for index in range(example.count):
            pairs[2 * own[index]] += step * pairs[2 * own[index] + 1]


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
