/* A span is a run of pages that is cut into blocks of one size, or holds one large block. All
 * threads share the spans, under LOCK_SPAN, and the page map leads from each page to its span. */
#ifndef LIBCCOUNT_SPAN_H
#define LIBCCOUNT_SPAN_H

#include "malloc/classes.h"
#include "memory/map.h"

enum { RECIPROCAL_BITS = 40 };

/* A span's descriptor. Descriptors lie outside the spans and are never unmapped, so a thread may
 * read one without the lock. */
struct cct_span {
    uintptr_t start;     /* of the first block */
    size_t extent;       /* the bytes that have been cut into blocks so far */
    size_t size;         /* of each block */
    uint64_t reciprocal; /* 2^RECIPROCAL_BITS / size, to divide by; zero for a large block */
    size_t size_class;

    size_t used;                   /* how many blocks are allocated or cached */
    uintptr_t free;                /* the list of the other blocks */
    struct cct_span *next, **link; /* the list of its class's spans that have room */
    size_t in_use;                 /* the bytes of a large block in use; the client may set it */
    uintptr_t memory;              /* the first page */
    size_t pages;
};

/* The span that has the page at an address, or null. */
static inline struct cct_span *cct_span_at(uintptr_t address) {
    return __RC_LOAD(rgn_leaf_or_empty(address)->spans[__RC_PAGE_INDEX(address)]);
}

/* Free blocks are linked through their first words. The link is still there when a block is
 * allocated, so it is stored inverted: otherwise an unset field would look like a pointer to
 * another block. */
static inline uintptr_t cct_next_free(uintptr_t block) {
    return ~*(uintptr_t *)block;
}

static inline void cct_push_free(uintptr_t *list, uintptr_t block) {
    *(uintptr_t *)block = ~*list;
    *list = block;
}

/* Sets *list to a list of free blocks of a class, or to just one if `is_single`. Returns how many
 * there are, which is zero if out of memory. */
size_t cct_span_take(size_t size_class, bool is_single, uintptr_t *list);

/* Takes back a list of blocks of any class but the large one. */
void cct_span_give(uintptr_t list);

/* A span for one block, or null. The alignment is a power of two. */
struct cct_span *cct_span_take_large(size_t request, size_t alignment, bool *zeroed);
void cct_span_give_large(struct cct_span *span);

/* The size of all spans. */
size_t cct_span_bytes(void);

#endif
