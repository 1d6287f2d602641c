/* Finds the block around any address, in constant time and with no lock.
 *
 * A block ends with a trailer of eight bytes, so a pointer just past its contents is still inside
 * it. The allocator does not use the trailer. It is the client's, and starts as zero in a block of
 * a size class. */
#ifndef LIBCCOUNT_BLOCK_H
#define LIBCCOUNT_BLOCK_H

#include "malloc/span.h"
#include "os/os.h"

struct cct_block {
    uintptr_t start;
    size_t size; /* with the trailer; zero if there is no block */
};

static inline bool cct_span_has(const struct cct_span *span, uintptr_t address) {
    return address - span->start < __RC_LOAD(span->extent);
}

/* For an address that the span has. */
static inline struct cct_block cct_block_in(const struct cct_span *span, uintptr_t address) {
    size_t index = (size_t)((address - span->start) * span->reciprocal >> RECIPROCAL_BITS);
    if (span->size < GRAIN)
        __builtin_unreachable();
    return (struct cct_block){span->start + index * span->size, span->size};
}

/* The block that holds an address, be it allocated or free; or none. */
static inline struct cct_block cct_block_at(uintptr_t address) {
    struct cct_span *span = cct_span_at(address);
    return __RC_LIKELY(span && cct_span_has(span, address)) ? cct_block_in(span, address)
                                                            : (struct cct_block){0};
}

/* The block at an address that is known to be its start. */
static inline struct cct_block cct_block_of(uintptr_t start) {
    return (struct cct_block){start, cct_span_at(start)->size};
}

/* The bytes that the program may use. */
static inline size_t cct_room(struct cct_block block) {
    return block.size - TRAILER;
}

static inline bool cct_contains(struct cct_block block, uintptr_t address) {
    return address - block.start < block.size;
}

static inline struct rgn_range cct_range(struct cct_block block) {
    return (struct rgn_range){block.start, block.start + block.size};
}

static inline __rc_total *cct_trailer(struct cct_block block) {
    return (__rc_total *)(block.start + cct_room(block));
}

#endif
