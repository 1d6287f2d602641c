/* What checked free keeps in the trailer of a block.
 *
 * From the lowest bit up, it has the block's state, two flags, the index of the site that allocated
 * it, and its count. As for a region, the count is a sum of weights: the number of slots that point
 * into the block in 32 bits, and above that a checksum of their addresses. */
#ifndef LIBCCOUNT_TRAILER_H
#define LIBCCOUNT_TRAILER_H

#include "ccount/interface.h"
#include "malloc/block.h"
#include "slots/marks.h"

enum cct_state {
    STATE_FREE,
    STATE_LIVE,
    STATE_FREED, /* but not yet fit for reuse: it waits in a delayed scope or in quarantine */
    STATE_DOOMED /* for the length of one sweep of the quarantine */
};

enum {
    STATE_MASK = 3,
    UNTOUCHED = 4, /* set before a recount or a trace, and cleared by another thread's store */
    TRACED = 8, /* only a trace lets it be reused: a kept block may point into it, or it has ties */
    SITE_SHIFT = 4,
    COUNT_SHIFT = 17,
    CHECKSUM_SHIFT = COUNT_SHIFT + 32,
    SITES = 1 << (COUNT_SHIFT - SITE_SHIFT),
    SITE_MASK = (SITES - 1) << SITE_SHIFT
};

static inline __rc_total cct_read(struct cct_block block) {
    return __atomic_load_n(cct_trailer(block), __ATOMIC_ACQUIRE);
}

static inline enum cct_state cct_state(struct cct_block block) {
    return (enum cct_state)(cct_read(block) & STATE_MASK);
}

/* False if there is no block. */
static inline bool cct_is_doomed(struct cct_block block) {
    return block.size && cct_state(block) == STATE_DOOMED;
}

/* Other threads may be changing the count. */
static inline void cct_change_state(struct cct_block block, enum cct_state from,
                                    enum cct_state to) {
    rgn_total_add(cct_trailer(block), (__rc_total)to - from, false);
}

static inline bool cct_is_traced(struct cct_block block) {
    return cct_read(block) & TRACED;
}

static inline void cct_set_traced(struct cct_block block, bool is_alone) {
    if (is_alone)
        *cct_trailer(block) |= TRACED;
    else
        __atomic_fetch_or(cct_trailer(block), TRACED, __ATOMIC_ACQ_REL);
}

static inline size_t cct_site(struct cct_block block) {
    return (cct_read(block) & SITE_MASK) >> SITE_SHIFT;
}

static inline __rc_total cct_count(struct cct_block block) {
    return cct_read(block) >> COUNT_SHIFT << COUNT_SHIFT;
}

static inline __rc_total cct_weight(uintptr_t slot) {
    return ((__rc_total)(slot / WORD) << CHECKSUM_SHIFT) + (1 << COUNT_SHIFT);
}

_Static_assert(MARK_INERT < __RC_MARK_HOT, "the marks that are no tags are distinct");

/* The mark of an aligned slot that points into a block. */
static inline unsigned char cct_tag(struct cct_block block) {
    enum { TAGS = 96 }; /* the most up to LAST_TAG that is quick to multiply by */
    return (unsigned char)(1 + ((uint64_t)cct_hash(block.start) * TAGS >> 32));
}

#endif
