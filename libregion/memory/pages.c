/* Caches the runs that a thread frees, for its next regions. So the usual life of a region takes no
 * lock. A run that the cache lacks is cut from the thread's plot, or else comes from the pool. */
#include "memory/pages.h"

#include "memory/chunk.h"
#include "os/options.h"
#include "os/sanitizer.h"

#define THREAD_CACHE ((size_t)2 << 20)
#define PLOT_PAGES (4 * PAGE_GROUP)

static size_t capacity(void) {
    return min_size(THREAD_CACHE, rgn_options()->cache) / PAGE;
}

static struct rgn_run *pop(struct rgn_page_cache *cache, struct rgn_run **list) {
    struct rgn_run *run = *list;
    *list = run->next;
    cache->room += run->pages;
    return run;
}

static void push(struct rgn_run **list, struct rgn_run *run) {
    run->next = *list;
    *list = run;
}

static struct rgn_run *cut_plot(struct rgn_page_cache *cache, size_t pages) {
    struct rgn_run *run = (struct rgn_run *)cache->plot.next;
    run->pages = pages;
    cache->plot.next += pages * PAGE;
    cache->plot.pages -= pages;
    cache->room += pages;
    return run;
}

/* A plot is a stretch of pages from which one thread cuts its first short runs, the ones that it
 * will reuse most. If they lay among another thread's, the two would fight over cache lines of the
 * page map. */
static void take_plot(struct rgn_page_cache *cache) {
    cache->plot.taken = true;
    if (cache->room < PLOT_PAGES)
        return;
    cache->plot.next = (uintptr_t)rgn_pool_take(PLOT_PAGES, &cache->plot.zeroed);
    cache->plot.pages = cache->plot.next ? PLOT_PAGES : 0;
    cache->room -= cache->plot.pages;
}

static void flush(struct rgn_page_cache *cache) {
    struct rgn_run *all = NULL;
    if (cache->plot.pages)
        push(&all, cut_plot(cache, cache->plot.pages));
    cache->plot.taken = false;
    while (cache->first_pages)
        push(&all, pop(cache, &cache->first_pages));
    for (size_t i = 0; i < LONGEST_CACHED_RUN; i++)
        while (cache->runs[i])
            push(&all, pop(cache, &cache->runs[i]));
    if (all)
        rgn_pool_give(all);
}

void rgn_pages_open(struct rgn_page_cache *cache) {
    rgn_sanitizer_detect();
    cache->room = rgn_sanitized ? 0 : capacity();
}

void rgn_pages_close(struct rgn_page_cache *cache) {
    flush(cache);
    cache->room = 0;
}

struct rgn_run *rgn_pages_take(struct rgn_page_cache *cache, size_t pages, bool *zeroed) {
    *zeroed = false;
    if (pages <= LONGEST_CACHED_RUN && cache->runs[pages - 1])
        return pop(cache, &cache->runs[pages - 1]);
    if (pages == 1 && cache->first_pages)
        return pop(cache, &cache->first_pages);
    if (pages < PAGE_GROUP && !cache->plot.taken)
        take_plot(cache);
    if (pages < PAGE_GROUP && pages <= cache->plot.pages) {
        *zeroed = cache->plot.zeroed;
        return cut_plot(cache, pages);
    }
    struct rgn_run *run = rgn_pool_take(pages, zeroed);
    if (run)
        return run;
    flush(cache);
    rgn_pool_drain();
    return rgn_pool_take(pages, zeroed);
}

/* A full cache is emptied whole. Otherwise it could stay full of runs of lengths that the program
 * no longer asks for. */
static bool make_room(struct rgn_page_cache *cache, size_t pages) {
    if (cache->room < pages)
        flush(cache);
    if (cache->room < pages)
        return false;
    cache->room -= pages;
    return true;
}

void rgn_pages_give(struct rgn_page_cache *cache, struct rgn_run *runs) {
    struct rgn_run *surplus = NULL;
    while (runs) {
        struct rgn_run *run = runs;
        runs = run->next;
        bool cached = run->pages <= LONGEST_CACHED_RUN && make_room(cache, run->pages);
        push(cached ? &cache->runs[run->pages - 1] : &surplus, run);
    }
    if (surplus)
        rgn_pool_give(surplus);
}

void rgn_pages_give_first(struct rgn_page_cache *cache, void *page) {
    struct rgn_run *run = page;
    *run = (struct rgn_run){.pages = 1};
    if (make_room(cache, 1))
        push(&cache->first_pages, run);
    else
        rgn_pool_give(run);
}
