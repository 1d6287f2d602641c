/* A block ends with a trailer of eight bytes, so a pointer just past its contents is still in it.
 *
 * From the lowest bit up, the trailer has the block's state, the index of the site that allocated
 * it, and its count. As for a region, that is a sum of weights: the number of slots in 32 bits, and
 * above that a checksum of their addresses. */
#ifndef LIBCCOUNT_BLOCK_H
#define LIBCCOUNT_BLOCK_H

#include "libregion/count.h"
#include "libregion/os.h"
#include "span.h"

enum cct_state {
    STATE_FREE,
    STATE_LIVE,
    STATE_FREED, /* but not yet fit for reuse: it waits in a delayed scope or in quarantine */
    STATE_DOOMED /* for the length of one sweep of the quarantine */
};

enum {
    STATE_MASK = 3,
    UNTOUCHED = 4, /* set before a recount, and cleared by another thread's store */
    SITE_SHIFT = 3,
    COUNT_SHIFT = 16,
    CHECKSUM_SHIFT = 48,
    SITES = 1 << (COUNT_SHIFT - SITE_SHIFT),
    SITE_MASK = (SITES - 1) << SITE_SHIFT
};

struct cct_block {
    uintptr_t start; /* zero if there is no block */
    struct cct_span *span;
};

static inline struct cct_span *cct_span_at(uintptr_t address) {
    struct rgn_leaf *leaf = rgn_leaf_at(address);
    return __RC_LIKELY(leaf) ? __RC_LOAD(leaf->spans[__RC_PAGE_INDEX(address)]) : NULL;
}

/* The block, in any state, that holds an address. */
static inline struct cct_block cct_block_at(uintptr_t address) {
    struct cct_span *span = cct_span_at(address);
    if (__RC_UNLIKELY(!span || address - span->start >= __RC_LOAD(span->extent)))
        return (struct cct_block){0};
    size_t index = (size_t)((address - span->start) * span->reciprocal >> RECIPROCAL_BITS);
    uintptr_t start = span->start + index * span->size;
    if (!start)
        __builtin_unreachable();
    return (struct cct_block){start, span};
}

/* The block at an address that is known to be its start. */
static inline struct cct_block cct_block_of(uintptr_t start) {
    struct cct_span *span = cct_span_at(start);
    if (!span)
        __builtin_unreachable();
    return (struct cct_block){start, span};
}

static inline size_t cct_room(struct cct_block block) {
    return block.span->size - TRAILER;
}

static inline bool cct_contains(struct cct_block block, uintptr_t address) {
    return address - block.start < block.span->size;
}

static inline struct rgn_range cct_range(struct cct_block block) {
    return (struct rgn_range){block.start, block.start + block.span->size};
}

static inline __rc_total *cct_trailer(struct cct_block block) {
    return (__rc_total *)(block.start + cct_room(block));
}

static inline __rc_total cct_read(struct cct_block block) {
    return __atomic_load_n(cct_trailer(block), __ATOMIC_ACQUIRE);
}

static inline enum cct_state cct_state(struct cct_block block) {
    return (enum cct_state)(cct_read(block) & STATE_MASK);
}

/* Other threads may be changing the count. */
static inline void cct_change_state(struct cct_block block, enum cct_state from,
                                    enum cct_state to) {
    rgn_total_add(cct_trailer(block), (__rc_total)to - from, false);
}

static inline size_t cct_site(struct cct_block block) {
    return (cct_read(block) & SITE_MASK) >> SITE_SHIFT;
}

static inline __rc_total cct_count(struct cct_block block) {
    return cct_read(block) >> COUNT_SHIFT << COUNT_SHIFT;
}

static inline __rc_total cct_weight(uintptr_t slot) {
    return (__rc_total)(slot / WORD) << CHECKSUM_SHIFT | 1 << COUNT_SHIFT;
}

/* The mark of a pointer in a kept block: it holds nothing, but a copy of it is counted. */
enum { MARK_INERT = __RC_MARK_PENDING - 1 };

/* The mark of an aligned slot that points into a block. */
static inline unsigned char cct_tag(struct cct_block block) {
    return (unsigned char)(1 + ((uint64_t)cct_hash(block.start) * (MARK_INERT - 1) >> 32));
}

#endif
