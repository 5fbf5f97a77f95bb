"""Packs units into chunks, from left to right. Units are known by their index.

A length may be neither additive nor monotone, so nothing is summed: a slice becomes a chunk only after that
very slice has been measured.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from punctum.kernel.base cimport Span, Spans, push_span
from punctum.kernel.units cimport ATTACHED, IN_CODE, PARAGRAPH, SECTION, SENTENCE, Gap, gap_after

cdef enum:
    # A section need not start a new chunk if the one before would fill less than one part in so many.
    SMALLEST_SECTION = 5


def pack(Spans units not None, double size, double overlap, measure, split_long, bint by_score):
    """Return the span of each chunk, in order. They may overlap.

    Args:
        measure: gives the length of the text from a start to an end; None counts characters.
        split_long: gives the chunks of a unit that does not fit, from the start of the headings before it,
            its own start and its end.
        by_score: end a chunk at the likeliest sentence boundary in its second half, not at the last.
    """
    cdef Packer packer = Packer.__new__(Packer)
    packer.units, packer.count = units.spans.items, units.spans.count
    packer.size, packer.overlap, packer.by_score = size, overlap, by_score
    packer.measure, packer.split_long = measure, split_long
    return packer.run()


@cython.final
@cython.internal
cdef class Packer:
    cdef const Span *units
    cdef Py_ssize_t count
    cdef double size
    cdef double overlap
    cdef bint by_score
    cdef object measure
    cdef object split_long

    cdef Spans run(self):
        cdef Spans chunks = Spans.__new__(Spans)
        cdef Py_ssize_t first = 0, last
        cdef Py_ssize_t fresh = 0  # the first unit that is in no chunk yet
        while fresh < self.count:
            PyErr_CheckSignals()
            if self.fits(fresh, fresh):
                first, last = self.next_chunk(first, fresh)
                if self.gap(last) != ATTACHED or self.fits(last + 1, last + 1):
                    push_span(&chunks.spans, self.units[first].start, self.units[last].end, 0)
                    fresh = last + 1
                    continue
                last += 1
            else:
                first = last = fresh
            unit = self.units[last]
            for start, end in self.split_long(self.units[first].start, unit.start, unit.end):
                push_span(&chunks.spans, start, end, 0)
            first, fresh = last + 1, last + 1
        if chunks.spans.is_out_of_memory:
            raise MemoryError
        return chunks

    cdef (Py_ssize_t, Py_ssize_t) next_chunk(self, Py_ssize_t previous, Py_ssize_t fresh) except *:
        """The first and last unit of the chunk after the one that began at `previous`."""
        cdef Py_ssize_t first = fresh, needed = fresh, reach
        if self.overlap and previous < fresh and self.gap(fresh - 1) != SECTION:
            if self.gap(fresh) < SENTENCE:
                reach = self.reach(fresh, fresh)
                while needed < reach and self.gap(needed) < SENTENCE:
                    needed += 1
                if self.gap(needed) == IN_CODE and self.gap(fresh - 1) == IN_CODE:
                    needed = fresh
            first = self.overlap_start(previous, fresh, needed)
        if first == fresh:
            needed = fresh
        return first, self.best_end(first, fresh, self.reach(first, needed))

    cdef Py_ssize_t overlap_start(self, Py_ssize_t previous, Py_ssize_t fresh, Py_ssize_t needed) except -1:
        """The earliest unit after `previous` that may be repeated, with room left as far as `needed`."""
        cdef Py_ssize_t early = previous, late = fresh, step = 1, middle
        while late - early > 1:
            middle = early + step if 0 < step < late - early else (early + late) // 2
            if self.may_repeat(middle, fresh, needed):
                late, step = middle, 0
            else:
                early, step = middle, 2 * step
        middle = late
        while middle < fresh and self.gap(middle - 1) == IN_CODE and self.gap(fresh - 1) != IN_CODE:
            middle += 1
        if middle == late or middle < fresh and self.may_repeat(middle, fresh, needed):
            return middle
        return fresh

    cdef bint may_repeat(self, Py_ssize_t first, Py_ssize_t fresh, Py_ssize_t needed) except -1:
        return self.length(first, fresh - 1) <= self.overlap and self.fits(first, needed)

    cdef Py_ssize_t reach(self, Py_ssize_t first, Py_ssize_t last) except -1:
        """The last unit that may join `first`, given that `last` fits. By doubling and halving."""
        cdef Py_ssize_t beyond = self.count, step = 1, middle
        while beyond - last > 1 and not self.closes_section(first, last):
            middle = last + step if 0 < step < beyond - last else (last + beyond) // 2
            middle = self.end_of(last + 1, SECTION, middle)
            if self.fits(first, middle):
                last, step = middle, 2 * min(step, self.count)
            else:
                beyond, step = middle, 0
        return last

    cdef bint closes_section(self, Py_ssize_t first, Py_ssize_t last) except -1:
        return self.gap(last) == SECTION and SMALLEST_SECTION * self.length(first, last) >= self.size

    cdef Py_ssize_t best_end(self, Py_ssize_t first, Py_ssize_t fresh, Py_ssize_t reach) except -1:
        if self.gap(reach) >= PARAGRAPH:
            return reach
        cdef Py_ssize_t last = self.paragraph_end(first, fresh, reach)
        if last == reach and self.gap(reach) < SENTENCE:
            last = self.end_before_code_or_heading(fresh, reach)
        elif last == reach and self.by_score and self.gap(reach) == SENTENCE:
            last = self.likeliest_end(first, fresh, reach)
        return last if last == reach or self.fits(first, last) else reach

    # Each of these steps back from `reach` if it can, but not before `fresh`.

    cdef Py_ssize_t paragraph_end(self, Py_ssize_t first, Py_ssize_t fresh, Py_ssize_t reach) except -1:
        """Unless that wastes room and saves no paragraph."""
        cdef Py_ssize_t earlier = reach - 1
        while earlier >= fresh and self.gap(earlier) < PARAGRAPH:
            earlier -= 1
        if earlier < fresh:
            return reach
        if 2 * self.length(first, earlier) >= self.size:
            return earlier
        return earlier if self.fits(earlier + 1, self.end_of(reach, PARAGRAPH)) else reach

    cdef Py_ssize_t end_before_code_or_heading(self, Py_ssize_t fresh, Py_ssize_t reach) except -1:
        cdef Py_ssize_t last = reach, before_headings
        while last >= fresh and self.gap(last) == IN_CODE:
            last -= 1
        if last < fresh or last < reach and not self.fits(last + 1, self.end_of(reach, SENTENCE)):
            return reach
        before_headings = last
        while before_headings >= fresh and self.gap(before_headings) == ATTACHED:
            before_headings -= 1
        return before_headings if before_headings >= fresh else last

    cdef Py_ssize_t likeliest_end(self, Py_ssize_t first, Py_ssize_t fresh, Py_ssize_t reach) except -1:
        cdef Py_ssize_t best = reach, last
        for last in range(reach - 1, fresh - 1, -1):
            if self.gap(last) == SENTENCE and self.units[last].tag > self.units[best].tag:
                if 2 * self.length(first, last) < self.size:
                    break
                best = last
        return best

    cdef Py_ssize_t end_of(self, Py_ssize_t unit, Gap gap, Py_ssize_t limit=-1) noexcept:
        """The first unit from `unit` on that has such a gap after it, or a better one; at most `limit`."""
        while unit != limit and self.gap(unit) < gap:
            unit += 1
        return unit

    cdef inline Gap gap(self, Py_ssize_t unit) noexcept:
        return gap_after(&self.units[unit]) if unit + 1 < self.count else SECTION

    cdef inline bint fits(self, Py_ssize_t first, Py_ssize_t last) except -1:
        return self.length(first, last) <= self.size

    cdef inline double length(self, Py_ssize_t first, Py_ssize_t last) except? -1:
        if self.measure is None:
            return self.units[last].end - self.units[first].start
        return self.measure(self.units[first].start, self.units[last].end)
