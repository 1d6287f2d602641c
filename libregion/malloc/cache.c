#include "malloc/cache.h"

#include <errno.h>
#include <string.h>

enum { BIN_BYTES = 16 << 10, SMALLEST_BIN = 2, LARGEST_BIN = 512 };

static size_t bin_capacity(size_t size_class) {
    return min_size(max_size(BIN_BYTES / cct_class_size(size_class), SMALLEST_BIN), LARGEST_BIN);
}

static void empty_bin(size_t size_class) {
    struct cct_bin *bin = &cct_self->bins[size_class];
    uintptr_t blocks = bin->free;
    *bin = (struct cct_bin){0, bin_capacity(size_class)};
    if (blocks)
        cct_span_give(blocks);
}

void cct_cache_reset(void) {
    for (size_t size_class = CLASS_LARGE + 1; size_class < CLASSES; size_class++)
        empty_bin(size_class);
}

static void *allocate_classed(size_t size_class, size_t site) {
    size_t size = cct_class_size(size_class);
    if (cct_self == &cct_nobody) {
        uintptr_t start;
        return cct_span_take(size_class, true, &start) ? cct_begin_life(start, size, site) : NULL;
    }
    struct cct_bin *bin = &cct_self->bins[size_class];
    /* The room to spare pays for giving back, one by one, what is not used. */
    if (!bin->free)
        bin->room = bin_capacity(size_class) + cct_span_take(size_class, false, &bin->free) / 2;
    return bin->free ? cct_take_from(bin, size, site) : NULL;
}

/* A span starts on a page, so its blocks are aligned as their size is. */
static size_t class_for(size_t request, size_t alignment) {
    if (alignment <= GRAIN)
        return cct_class_for(request);
    size_t limit = (size_t)1 << FINE_BITS;
    return alignment <= limit && request <= limit - TRAILER
               ? ROUND_UP(request + TRAILER, alignment) / GRAIN
               : CLASS_LARGE;
}

void *cct_allocate(size_t request, size_t alignment, bool zeroes, size_t site) {
    if (cct_self == &cct_nobody)
        cct_thread_meet();
    size_t size_class = class_for(request, alignment);
    bool zeroed = false;
    void *block;
    if (size_class == CLASS_LARGE) {
        struct cct_span *span = cct_span_take_large(request, alignment, &zeroed);
        block = span ? cct_begin_life(span->start, span->size, site) : NULL;
    } else {
        block = allocate_classed(size_class, site);
    }
    if (!block)
        errno = ENOMEM;
    return block && zeroes && !zeroed ? memset(block, 0, request) : block;
}

void cct_recycle_slow(struct cct_block block) {
    struct cct_span *span = cct_span_at(block.start);
    if (span->size_class == CLASS_LARGE) {
        cct_span_give_large(span);
    } else if (cct_self == &cct_nobody) {
        uintptr_t list = 0;
        cct_push_free(&list, block.start);
        cct_span_give(list);
    } else {
        if (!cct_self->bins[span->size_class].room)
            empty_bin(span->size_class);
        cct_put_in(&cct_self->bins[span->size_class], block);
    }
}
