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

/* A cache has no room before it is opened, or after it is closed and emptied. */
void rgn_pages_open(struct rgn_page_cache *cache);
void rgn_pages_close(struct rgn_page_cache *cache);

/* A run of at least so many pages, or null if out of memory. Says if it is known to be zero. */
struct rgn_run *rgn_pages_take(struct rgn_page_cache *cache, size_t pages, bool *zeroed);

/* Takes back a list of runs. */
void rgn_pages_give(struct rgn_page_cache *cache, struct rgn_run *runs);

/* The first pages of deleted regions have a list of their own, because most of the header on such a
 * page is already as a new region needs it. This takes one, from a list that is not empty. */
static inline void *rgn_pages_take_first(struct rgn_page_cache *cache) {
    struct rgn_run *run = cache->first_pages;
    cache->first_pages = run->next;
    cache->room++;
    return run;
}

/* Adds one, to a cache that has room. This overwrites its first two words. */
static inline void rgn_pages_put_first(struct rgn_page_cache *cache, void *page) {
    struct rgn_run *run = page;
    *run = (struct rgn_run){cache->first_pages, 1};
    cache->first_pages = run;
    cache->room--;
}

/* The same, whether or not there is room. */
void rgn_pages_give_first(struct rgn_page_cache *cache, void *page);

#endif
