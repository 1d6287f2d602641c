/* Raises and lowers the counts of blocks. `is_alone` says that the program has one thread, so that
 * no update need be atomic. */
#ifndef LIBCCOUNT_COUNT_H
#define LIBCCOUNT_COUNT_H

#include "ccount/trailer.h"

/* A pointer into a free block is not counted, since the block's next allocation resets its
 * count. */
static inline bool cct_is_countable(struct cct_block block) {
    return block.size && __RC_LIKELY(__RC_LOAD(*cct_trailer(block)) & STATE_MASK);
}

/* The block in which a pointer should be counted, or none. */
static inline struct cct_block cct_target_of(uintptr_t value) {
    struct cct_block block = cct_block_at(value);
    return cct_is_countable(block) ? block : (struct cct_block){0};
}

static inline void cct_gain(struct cct_block block, uintptr_t slot, bool is_alone) {
    __rc_total *trailer = cct_trailer(block);
    if (__RC_LIKELY(is_alone))
        *trailer += cct_weight(slot);
    else if (__atomic_fetch_add(trailer, cct_weight(slot), __ATOMIC_ACQ_REL) & UNTOUCHED)
        __atomic_fetch_and(trailer, ~(__rc_total)UNTOUCHED, __ATOMIC_ACQ_REL);
}

static inline void cct_lose(struct cct_block block, uintptr_t slot, bool is_alone) {
    if (__RC_LIKELY(is_alone))
        *cct_trailer(block) -= cct_weight(slot);
    else
        __atomic_fetch_sub(cct_trailer(block), cct_weight(slot), __ATOMIC_ACQ_REL);
}

/* The block in which an aligned slot is counted. None if the slot's mark is not the tag of the
 * block that it now points into. */
static inline struct cct_block cct_counted_block(uintptr_t slot, unsigned char mark) {
    struct cct_block block = cct_block_at(rgn_load_slot(slot));
    return block.size && __RC_LIKELY(cct_tag(block) == mark) ? block : (struct cct_block){0};
}

/* libregion calls these through struct rgn_blocks, when it meets a pointer that is in no region. */
unsigned char cct_tag_at(uintptr_t address);
unsigned char cct_count_slot(uintptr_t slot, uintptr_t value);
void cct_uncount_slot(uintptr_t slot, unsigned char mark, uintptr_t value);

#endif
