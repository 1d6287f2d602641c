/* Keeps the counts of blocks in step with the marks. */
#ifndef LIBCCOUNT_COUNT_H
#define LIBCCOUNT_COUNT_H

#include "block.h"

/* A pointer into a free block is not counted, so a new tenant starts from zero. */
static inline struct cct_block cct_target_of(uintptr_t value) {
    struct cct_block block = cct_block_at(value);
    return block.start && __RC_LIKELY(__RC_LOAD(*cct_trailer(block)) & STATE_MASK)
               ? block
               : (struct cct_block){0};
}

static inline void cct_add_weight(struct cct_block block, uintptr_t slot) {
    __rc_total *trailer = cct_trailer(block);
    if (__RC_LIKELY(IS_SINGLE_THREADED))
        *trailer += cct_weight(slot);
    else if (__atomic_fetch_add(trailer, cct_weight(slot), __ATOMIC_ACQ_REL) & UNTOUCHED)
        __atomic_fetch_and(trailer, ~(__rc_total)UNTOUCHED, __ATOMIC_ACQ_REL);
}

/* For libregion, whose marks serve regions and blocks alike. */
unsigned char cct_tag_at(uintptr_t address);
void cct_gain(uintptr_t slot, uintptr_t value);
void cct_lose(uintptr_t slot, uintptr_t value);

/* False only if a block holds no counted pointer. */
static inline bool cct_may_hold(struct cct_block block) {
    uintptr_t last = block.start + block.span->size - 1;
    if (__RC_UNLIKELY(!__rc_same_page(block.start, last)))
        return true;
    /* The page is in the map, since it has a span. */
    const unsigned char *marks =
        __RC_LOAD(__rc_map.leaves[last / LEAF_SPAN]->marks[__RC_PAGE_INDEX(last)]);
    if (!marks)
        return false;
    for (size_t i = __RC_MARK_INDEX(block.start); i < __RC_MARK_INDEX(last); i++)
        if (__RC_LOAD(marks[i]))
            return true;
    return false;
}

enum cct_remains {
    LEAVE_NULL, /* lest a pointer come back in an unset field, and be counted by a copy */
    LEAVE_VALUE,
    LEAVE_INERT
};

/* Gives up the pointers that a block holds. */
void cct_release(struct cct_block block, enum cct_remains remains);

/* The part of its count that a block's own slots make up. */
__rc_total cct_own_weight(struct cct_block block);

#endif
