/* ccount/ is checked free: it counts the pointers to each block from malloc/, and reports the free
 * of a block that is still in use. Start at free.c, and at barrier.c for the counting.
 *
 * This file brings in the functions that libccount exports. Every file includes it first. */
#ifndef LIBCCOUNT_INTERFACE_H
#define LIBCCOUNT_INTERFACE_H

#include "malloc/base.h"

#pragma GCC visibility push(default)
#include <region/ccount/heap.h>
#pragma GCC visibility pop

/* A hash of an address. Its high bits are the good ones. */
static inline uint32_t cct_hash(uintptr_t address) {
    return (uint32_t)address * 0x9e3779b1U;
}

/* A product that overflows becomes a size that cannot be allocated. */
static inline size_t cct_product(size_t count, size_t size) {
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total;
}

#endif
