/* A thread's cache of free blocks, with a bin for each size class. Most allocations and frees only
 * pop or push a bin's list, and take no lock. Bins are filled from the spans and emptied into them.
 *
 * A zeroed cache has no blocks and no room, so the inline functions never write to it. */
#ifndef LIBCCOUNT_CACHE_H
#define LIBCCOUNT_CACHE_H

#include "malloc/block.h"

struct cct_bin {
    uintptr_t free; /* the first block of a list */
    size_t room;    /* how many more blocks it may take */
};

struct cct_cache {
    struct cct_bin bins[CLASSES];
};

/* Returns all cached blocks to their spans, and gives each bin its full room. */
void cct_cache_reset(struct cct_cache *cache);

/* The bin that can serve a small request at once, or null. */
static inline struct cct_bin *cct_ready_bin(struct cct_cache *cache, size_t request) {
    if (__RC_UNLIKELY(request > LARGEST_FINE_REQUEST))
        return NULL;
    struct cct_bin *bin = &cache->bins[cct_fine_class(request)];
    return __RC_LIKELY(bin->free) ? bin : NULL;
}

/* Takes a block from a bin that has one. `size` is that of the bin's class. */
static inline struct cct_block cct_take_from(struct cct_bin *bin, size_t size) {
    uintptr_t start = bin->free;
    bin->free = cct_next_free(start);
    bin->room++;
    return (struct cct_block){start, size};
}

/* Takes a block of any class from its bin, or none if that is empty, as the large class's always
 * is. */
static inline struct cct_block cct_cache_take(struct cct_cache *cache, size_t request) {
    size_t size_class = cct_class_for(request);
    struct cct_bin *bin = &cache->bins[size_class];
    return bin->free ? cct_take_from(bin, cct_class_size(size_class)) : (struct cct_block){0};
}

/* Allocates any block, from the spans if need be; none if out of memory. The alignment is a power
 * of two. Sets *zeroed if the contents are known to be zero. `cache` is null in a thread that has
 * none. */
struct cct_block cct_cache_fetch(struct cct_cache *cache, size_t request, size_t alignment,
                                 bool *zeroed);

static inline void cct_put_in(struct cct_bin *bin, struct cct_block block) {
    bin->room--;
    cct_push_free(&bin->free, block.start);
}

/* Frees a small block if its bin has room. False, with nothing done, otherwise. */
static inline bool cct_cache_put_small(struct cct_cache *cache, struct cct_block block) {
    if (__RC_UNLIKELY(block.size > (size_t)FINE_CLASSES * GRAIN ||
                      !cache->bins[block.size / GRAIN].room))
        return false;
    cct_put_in(&cache->bins[block.size / GRAIN], block);
    return true;
}

/* The same for a block of any class. The bin of the large class never has room. */
static inline bool cct_cache_put(struct cct_cache *cache, struct cct_block block) {
    struct cct_bin *bin = &cache->bins[cct_span_at(block.start)->size_class];
    if (!bin->room)
        return false;
    cct_put_in(bin, block);
    return true;
}

/* Frees a block for which cct_cache_put had no room. Only this and cct_cache_reset can unmap the
 * memory of free blocks. `cache` is null in a thread that has none. */
void cct_cache_spill(struct cct_cache *cache, struct cct_block block);

#endif
