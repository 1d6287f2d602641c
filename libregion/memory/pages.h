/* A thread's own cache of short runs, in front of the pool and its lock. */
#ifndef LIBREGION_PAGES_H
#define LIBREGION_PAGES_H

#include "memory/pool.h"

enum { LONGEST_CACHED_RUN = 16 };

struct rgn_page_cache {
    struct rgn_run *runs[LONGEST_CACHED_RUN]; /* by length */
    struct rgn_run *first_pages;              /* of deleted regions, whose headers are blank */
    struct {
        uintptr_t next;
        size_t pages;
        bool taken, zeroed;
    } plot;      /* adjoining pages, not yet cut into runs */
    size_t room; /* for so many more pages */
};

void rgn_pages_open(struct rgn_page_cache *cache);
void rgn_pages_close(struct rgn_page_cache *cache);

/* Null if out of memory. */
struct rgn_run *rgn_pages_take(struct rgn_page_cache *cache, size_t pages, bool *zeroed);
void rgn_pages_give(struct rgn_page_cache *cache, struct rgn_run *runs);

/* The first page of a region that this thread deleted, as that left it. The cache has one. */
static inline void *rgn_pages_take_first(struct rgn_page_cache *cache) {
    struct rgn_run *run = cache->first_pages;
    cache->first_pages = run->next;
    cache->room++;
    return run;
}

/* The cache has room. This overwrites the first two words. */
static inline void rgn_pages_put_first(struct rgn_page_cache *cache, void *page) {
    struct rgn_run *run = page;
    *run = (struct rgn_run){cache->first_pages, 1};
    cache->first_pages = run;
    cache->room--;
}

void rgn_pages_give_first(struct rgn_page_cache *cache, void *page);

#endif
