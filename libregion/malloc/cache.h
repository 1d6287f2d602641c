/* Allocates and recycles blocks, through the thread's bins. */
#ifndef LIBCCOUNT_CACHE_H
#define LIBCCOUNT_CACHE_H

#include "ccount/contents.h"
#include "ccount/thread.h"

/* Leaves the bins empty, and with room. */
void cct_cache_reset(void);

static inline void *cct_begin_life(uintptr_t start, size_t size, size_t site) {
    *(__rc_total *)(start + size - TRAILER) = site << SITE_SHIFT | STATE_LIVE;
    return (void *)start;
}

static inline void *cct_take_from(struct cct_bin *bin, size_t size, size_t site) {
    uintptr_t start = bin->free;
    bin->free = cct_next_free(start);
    bin->room++;
    return cct_begin_life(start, size, site);
}

/* The bin that can serve a request at once, or null. */
static inline struct cct_bin *cct_ready_bin(size_t request) {
    if (__RC_UNLIKELY(request > LARGEST_FINE_REQUEST))
        return NULL;
    struct cct_bin *bin = &cct_self->bins[cct_fine_class(request)];
    return __RC_LIKELY(bin->free) ? bin : NULL;
}

/* Null, with errno set, if out of memory. The alignment is a power of two. */
void *cct_allocate(size_t request, size_t alignment, bool zeroes, size_t site);

static inline void cct_put_in(struct cct_bin *bin, struct cct_block block) {
    bin->room--;
    cct_push_free(&bin->free, block.start);
}

void cct_recycle_slow(struct cct_block block);

/* For a block that holds no marked pointer. Its site stays, for the report of a second free. */
static inline void cct_recycle(struct cct_block block) {
    *cct_trailer(block) &= SITE_MASK;
    if (__RC_LIKELY(block.size <= (size_t)FINE_CLASSES * GRAIN &&
                    cct_self->bins[block.size / GRAIN].room))
        cct_put_in(&cct_self->bins[block.size / GRAIN], block);
    else
        cct_recycle_slow(block);
}

static inline bool cct_is_very_large(struct cct_block block) {
    return block.size >= 256 << 10;
}

/* Zeroes a block that holds no marked pointer, by giving its pages back to the system. */
static inline void cct_purge(struct cct_block block) {
    rgn_map_purge((void *)block.start, cct_room(block));
}

/* For a block that may hold pointers, marked or not. */
static inline void cct_wipe_and_recycle(struct cct_block block) {
    if (__RC_UNLIKELY(cct_may_hold(block)))
        cct_release(block, LEAVE_VALUE);
    if (__RC_UNLIKELY(cct_is_very_large(block)))
        cct_purge(block);
    else
        memset((void *)block.start, 0, cct_room(block));
    cct_recycle(block);
}

#endif
