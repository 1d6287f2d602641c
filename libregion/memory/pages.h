/* A thread's own cache of short blocks, in front of the pool and its lock. */
#ifndef LIBREGION_PAGES_H
#define LIBREGION_PAGES_H

#include "memory/pool.h"

enum { LONGEST_CACHED_RUN = 16 };

struct rgn_page_cache {
    struct rgn_run *blocks[LONGEST_CACHED_RUN]; /* by length */
    struct rgn_run *first_pages;                /* of deleted regions, whose headers are blank */
    struct {
        uintptr_t next;
        size_t pages;
        bool taken, zeroed;
    } plot;      /* adjoining pages, not yet cut into blocks */
    size_t room; /* for so many more pages */
};

void rgn_pages_open(void);
void rgn_pages_close(void);

/* Null if out of memory. */
struct rgn_run *rgn_pages_take(size_t pages, bool *zeroed);
void rgn_pages_give(struct rgn_run *blocks);

/* The first page of a region that this thread deleted, as that left it. The cache has one. */
static inline struct rgn_header *rgn_pages_take_first(struct rgn_page_cache *cache) {
    struct rgn_run *block = cache->first_pages;
    cache->first_pages = block->next;
    cache->room++;
    return (struct rgn_header *)block;
}

/* The cache has room. This overwrites the first two words. */
static inline void rgn_pages_keep_first(struct rgn_page_cache *cache, struct rgn_header *header) {
    struct rgn_run *block = (struct rgn_run *)header;
    *block = (struct rgn_run){cache->first_pages, 1};
    cache->first_pages = block;
    cache->room--;
}

void rgn_pages_give_first(struct rgn_header *header);

#endif
