/* Size classes. A request is rounded up to the size of a class, which is a multiple of 16 bytes and
 * includes the trailer. */
#ifndef LIBCCOUNT_CLASSES_H
#define LIBCCOUNT_CLASSES_H

#include "malloc/base.h"

enum {
    GRAIN = 16,
    TRAILER = 8,

    /* Up to about 1 KB the classes are fine: one for each multiple of the grain. Above that there
     * are eight for each doubling of the size. Each of those is a grain more than a round number,
     * so that a request for a power of two still fits with its trailer. */
    FINE_BITS = 10,
    FINE_CLASSES = (1 << FINE_BITS) / GRAIN + 1,
    LARGEST_FINE_REQUEST = FINE_CLASSES * GRAIN - TRAILER,
    STEPS = 8,
    DOUBLINGS = 5,

    CLASS_LARGE = 0, /* a block with a span of its own */
    CLASSES = 1 + FINE_CLASSES + STEPS * DOUBLINGS,
    LARGEST_CLASSED_REQUEST = (1 << (FINE_BITS + DOUBLINGS)) + GRAIN - TRAILER
};

/* For a request of at most LARGEST_FINE_REQUEST. */
static inline size_t cct_fine_class(size_t request) {
    return (request + TRAILER + GRAIN - 1) / GRAIN;
}

static inline size_t cct_class_for(size_t request) {
    if (request <= LARGEST_FINE_REQUEST)
        return cct_fine_class(request);
    if (request > LARGEST_CLASSED_REQUEST)
        return CLASS_LARGE;
    unsigned last = (unsigned)request - (GRAIN - TRAILER) - 1;
    size_t bits = 31 - (size_t)__builtin_clz(last);
    return FINE_CLASSES + 1 + (bits - FINE_BITS) * STEPS + last / ((1U << bits) / STEPS) % STEPS;
}

static inline size_t cct_class_size(size_t size_class) {
    if (size_class <= FINE_CLASSES)
        return size_class * GRAIN;
    size_t coarse = size_class - FINE_CLASSES - 1, base = (size_t)1 << (FINE_BITS + coarse / STEPS);
    return base + (coarse % STEPS + 1) * (base / STEPS) + GRAIN;
}

#endif
