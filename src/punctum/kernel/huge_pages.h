/* Zeroed memory for tables that are read at random. On one huge page, a lookup misses the TLB far less often. */
#pragma once
#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#define HUGE_PAGE ((size_t)2 << 20)

static inline void *allocate_tables(size_t size) {
    void *tables = NULL;
    if (posix_memalign(&tables, HUGE_PAGE, size < HUGE_PAGE ? HUGE_PAGE : size)) return NULL;
    madvise(tables, HUGE_PAGE, MADV_HUGEPAGE); /* Where this is refused, small pages serve as well. */
    return memset(tables, 0, size);
}
#else
static inline void *allocate_tables(size_t size) { return calloc(size, 1); }
#endif
