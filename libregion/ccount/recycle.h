/* Gives a freed block back to the allocator, once nothing points into it. */
#ifndef LIBCCOUNT_RECYCLE_H
#define LIBCCOUNT_RECYCLE_H

#include "ccount/contents.h"
#include "ccount/thread.h"

void cct_recycle_slow(struct cct_block block);

/* For a block that holds no marked pointer. Its trailer keeps the site of its allocation, which
 * the report of a second free would name. */
static inline void cct_recycle(struct cct_block block) {
    *cct_trailer(block) &= SITE_MASK;
    if (!cct_cache_put_small(&cct_self->cache, block))
        cct_recycle_slow(block);
}

/* Whether it is cheaper to give a block's pages to the system than to zero or keep them. */
static inline bool cct_is_very_large(struct cct_block block) {
    return block.size >= 256 << 10;
}

/* Zeroes a block that holds no marked pointer, by giving its pages back to the system. */
static inline void cct_purge(struct cct_block block) {
    rgn_map_purge((void *)block.start, cct_room(block));
}

/* For a block that may hold pointers, marked or not. It is zeroed, so that they cannot turn up in
 * the unset fields of the next allocation, and be counted when those are copied. */
static inline void cct_wipe_and_recycle(struct cct_block block) {
    if (__RC_UNLIKELY(cct_may_hold(block)))
        cct_release(block, LEAVE_VALUE);
    if (__RC_UNLIKELY(cct_is_very_large(block)))
        cct_purge(block);
    else
        memset((void *)block.start, 0, cct_room(block));
    cct_recycle(block);
}

/* Recycles the blocks of a ward that are in STATE_DOOMED, and takes them out of it. */
void cct_recycle_doomed(struct cct_ward *ward);

#endif
