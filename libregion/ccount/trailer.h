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
    STATE_FREE, /* the allocator has it */
    STATE_LIVE,
    STATE_FREED, /* the program has freed it, but it waits in a delayed scope or in quarantine */
    STATE_DOOMED /* a sweep will recycle it, unless that finds a pointer to it */
};

enum {
    STATE_MASK = 3,

    /* A search of the marks sets this, and any new pointer to the block clears it. So the search
     * can tell whether another thread stored one meanwhile. */
    UNTOUCHED = 4,

    /* Under bad_free=keep: a kept block may point into this one, or this one has ties. Its count
     * does not show that, so once it is freed only a trace may recycle it. */
    TRACED = 8,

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

/* It adds to the trailer, since other threads may be changing the count in the same word. */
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

/* The count, left in its place in the trailer so that it compares with sums of weights. */
static inline __rc_total cct_count(struct cct_block block) {
    return cct_read(block) >> COUNT_SHIFT << COUNT_SHIFT;
}

/* What a slot adds to the trailer of the block that it points into. */
static inline __rc_total cct_weight(uintptr_t slot) {
    return ((__rc_total)(slot / WORD) << CHECKSUM_SHIFT) + (1 << COUNT_SHIFT);
}

_Static_assert(MARK_INERT < __RC_MARK_HOT, "the marks that are no tags are distinct");

/* The mark of an aligned slot that points into a block. It is a hash of the block's address, so if
 * foreign code overwrites the slot, the mark will probably not fit the new value. */
static inline unsigned char cct_tag(struct cct_block block) {
    enum { TAGS = 96 }; /* the most up to LAST_TAG that is quick to multiply by */
    return (unsigned char)(FIRST_TAG + ((uint64_t)cct_hash(block.start) * TAGS >> 32));
}

#endif
