/* Spans: runs of libregion's pages, each cut into blocks of one size. All threads share them. */
#ifndef LIBCCOUNT_SPAN_H
#define LIBCCOUNT_SPAN_H

#include "malloc/classes.h"
#include "memory/map.h"

enum { RECIPROCAL_BITS = 40 };

/* These are kept apart from their pages and never unmapped, so any thread may read one. */
struct cct_span {
    uintptr_t start;
    size_t extent;       /* of the blocks that have been cut so far */
    size_t size;         /* of each */
    uint64_t reciprocal; /* of the size; zero for a large block */
    size_t size_class;

    size_t used;                   /* blocks that are not on its own list */
    uintptr_t free;                /* that list */
    struct cct_span *next, **link; /* among the spans of its class that have room */
    size_t in_use;                 /* of a large block: what realloc has cut off holds no pointer */
    uintptr_t memory;
    size_t pages;
};

/* The span that has the page at an address, or null. */
static inline struct cct_span *cct_span_at(uintptr_t address) {
    return __RC_LOAD(rgn_leaf_or_empty(address)->spans[__RC_PAGE_INDEX(address)]);
}

/* Free blocks are linked through their first words. A link stays there when its block is allocated,
 * so it is disguised, lest a copy of an unset field be taken for a reference. */
static inline uintptr_t cct_next_free(uintptr_t block) {
    return ~*(uintptr_t *)block;
}

static inline void cct_push_free(uintptr_t *list, uintptr_t block) {
    *(uintptr_t *)block = ~*list;
    *list = block;
}

/* Sets *list to one free block or several, and returns how many: none if out of memory. */
size_t cct_span_take(size_t size_class, bool is_single, uintptr_t *list);

/* Takes back a list of blocks of any class but the large one. */
void cct_span_give(uintptr_t list);

/* A span for one block, or null. The alignment is a power of two. */
struct cct_span *cct_span_take_large(size_t request, size_t alignment, bool *zeroed);
void cct_span_give_large(struct cct_span *span);

/* The size of all spans. */
size_t cct_span_bytes(void);

#endif
