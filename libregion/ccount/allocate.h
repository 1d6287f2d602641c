/* Takes a block from the allocator, and makes it live. */
#ifndef LIBCCOUNT_ALLOCATE_H
#define LIBCCOUNT_ALLOCATE_H

#include "ccount/trailer.h"

/* Writes the trailer of a new block: live, from this site, and with a count of zero. */
static inline void *cct_begin_life(struct cct_block block, size_t site) {
    *cct_trailer(block) = site << SITE_SHIFT | STATE_LIVE;
    return (void *)block.start;
}

/* Null, with errno set, if out of memory. The alignment is a power of two. */
void *cct_allocate(size_t request, size_t alignment, bool zeroes, size_t site);

#endif
