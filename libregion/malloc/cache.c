/* Fills and empties the bins of a cache, and serves the requests that no bin can. */
#include "malloc/cache.h"

enum { BIN_BYTES = 16 << 10, SMALLEST_BIN = 2, LARGEST_BIN = 512 };

static size_t bin_capacity(size_t size_class) {
    return min_size(max_size(BIN_BYTES / cct_class_size(size_class), SMALLEST_BIN), LARGEST_BIN);
}

static void empty_bin(struct cct_cache *cache, size_t size_class) {
    struct cct_bin *bin = &cache->bins[size_class];
    uintptr_t blocks = bin->free;
    *bin = (struct cct_bin){0, bin_capacity(size_class)};
    if (blocks)
        cct_span_give(blocks);
}

void cct_cache_reset(struct cct_cache *cache) {
    for (size_t size_class = CLASS_LARGE + 1; size_class < CLASSES; size_class++)
        empty_bin(cache, size_class);
}

static struct cct_block take_classed(struct cct_cache *cache, size_t size_class) {
    struct cct_block block = {0, cct_class_size(size_class)}, none = {0};
    if (!cache)
        return cct_span_take(size_class, true, &block.start) ? block : none;
    struct cct_bin *bin = &cache->bins[size_class];
    /* A refill may be far longer than a bin's capacity, and emptying the bin reads each block. Room
     * in proportion to the refill puts that off until enough frees have paid for it. */
    if (!bin->free)
        bin->room = bin_capacity(size_class) + cct_span_take(size_class, false, &bin->free) / 2;
    return bin->free ? cct_take_from(bin, block.size) : none;
}

/* A span starts on a page, so a block is aligned to any power of two that divides its size. */
static size_t class_for(size_t request, size_t alignment) {
    if (alignment <= GRAIN)
        return cct_class_for(request);
    size_t limit = (size_t)1 << FINE_BITS;
    return alignment <= limit && request <= limit - TRAILER
               ? ROUND_UP(request + TRAILER, alignment) / GRAIN
               : CLASS_LARGE;
}

struct cct_block cct_cache_fetch(struct cct_cache *cache, size_t request, size_t alignment,
                                 bool *zeroed) {
    size_t size_class = class_for(request, alignment);
    *zeroed = false;
    if (size_class != CLASS_LARGE)
        return take_classed(cache, size_class);
    struct cct_span *span = cct_span_take_large(request, alignment, zeroed);
    return span ? (struct cct_block){span->start, span->size} : (struct cct_block){0};
}

void cct_cache_spill(struct cct_cache *cache, struct cct_block block) {
    struct cct_span *span = cct_span_at(block.start);
    if (span->size_class == CLASS_LARGE) {
        cct_span_give_large(span);
    } else if (cache) {
        empty_bin(cache, span->size_class);
        cct_put_in(&cache->bins[span->size_class], block);
    } else {
        uintptr_t list = 0;
        cct_push_free(&list, block.start);
        cct_span_give(list);
    }
}
