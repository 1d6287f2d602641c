/* Brings in what libccount exports, and libregion's own interface. Every file includes this first.
 * Names that the library's files share begin with cct_. */
#ifndef LIBCCOUNT_INTERFACE_H
#define LIBCCOUNT_INTERFACE_H

#include "os/interface.h"

#pragma GCC visibility push(default)
#include <region/ccount/heap.h>
#pragma GCC visibility pop

/* For variables, which the compiler would otherwise reach through the GOT. */
#define HIDDEN __attribute__((visibility("hidden")))

/* For the other half of a fast path, which then need save no registers. */
#define OUT_OF_LINE __attribute__((noinline))

/* For a body whose callers each fix some of its arguments. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* Spreads the bits of an address over the top of the result. */
static inline uint32_t cct_hash(uintptr_t address) {
    return (uint32_t)address * 0x9e3779b1U;
}

/* A product that overflows becomes a size that cannot be allocated. */
static inline size_t cct_product(size_t count, size_t size) {
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total;
}

#endif
