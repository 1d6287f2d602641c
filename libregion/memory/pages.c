/* Keeps the blocks that a thread frees for its next regions, so that the usual life of a region
 * takes no lock. */
#include "memory/pages.h"

#include "memory/chunk.h"
#include "os/options.h"
#include "regions/header.h"
#include "regions/sanitizer.h"
#include "threads/thread.h"

#define THREAD_CACHE ((size_t)2 << 20)
#define PLOT_PAGES (4 * PAGE_GROUP)

static size_t capacity(void) {
    return min_size(THREAD_CACHE, rgn_options()->cache) / PAGE;
}

static struct rgn_run *pop(struct rgn_run **list) {
    struct rgn_run *block = *list;
    *list = block->next;
    rgn_self.cache.room += block->pages;
    return block;
}

static void push(struct rgn_run **list, struct rgn_run *block) {
    block->next = *list;
    *list = block;
}

static struct rgn_run *cut_plot(size_t pages) {
    struct rgn_page_cache *cache = &rgn_self.cache;
    struct rgn_run *block = (struct rgn_run *)cache->plot.next;
    block->pages = pages;
    cache->plot.next += pages * PAGE;
    cache->plot.pages -= pages;
    cache->room += pages;
    return block;
}

/* The first blocks that a thread takes are the ones that it reuses most. If they lay among those of
 * another thread, the two would fight over cache lines of the page map. */
static void take_plot(void) {
    struct rgn_page_cache *cache = &rgn_self.cache;
    cache->plot.taken = true;
    if (cache->room < PLOT_PAGES)
        return;
    cache->plot.next = (uintptr_t)rgn_pool_take(PLOT_PAGES, &cache->plot.zeroed);
    cache->plot.pages = cache->plot.next ? PLOT_PAGES : 0;
    cache->room -= cache->plot.pages;
}

static void flush(void) {
    struct rgn_page_cache *cache = &rgn_self.cache;
    struct rgn_run *all = NULL;
    if (cache->plot.pages)
        push(&all, cut_plot(cache->plot.pages));
    cache->plot.taken = false;
    while (cache->first_pages)
        push(&all, pop(&cache->first_pages));
    for (size_t i = 0; i < LONGEST_CACHED_RUN; i++)
        while (cache->blocks[i])
            push(&all, pop(&cache->blocks[i]));
    if (all)
        rgn_pool_give(all);
}

void rgn_pages_open(void) {
    rgn_sanitizer_detect();
    rgn_self.cache.room = rgn_sanitized ? 0 : capacity();
}

void rgn_pages_close(void) {
    flush();
    rgn_self.cache.room = 0;
}

struct rgn_run *rgn_pages_take(size_t pages, bool *zeroed) {
    struct rgn_page_cache *cache = &rgn_self.cache;
    *zeroed = false;
    if (pages <= LONGEST_CACHED_RUN && cache->blocks[pages - 1])
        return pop(&cache->blocks[pages - 1]);
    if (pages == 1 && cache->first_pages)
        return pop(&cache->first_pages);
    if (pages < PAGE_GROUP && !cache->plot.taken)
        take_plot();
    if (pages < PAGE_GROUP && pages <= cache->plot.pages) {
        *zeroed = cache->plot.zeroed;
        return cut_plot(pages);
    }
    struct rgn_run *block = rgn_pool_take(pages, zeroed);
    if (block)
        return block;
    flush();
    rgn_pool_drain();
    return rgn_pool_take(pages, zeroed);
}

/* A full cache is emptied, or blocks of lengths that are no longer wanted would fill it for good.
 */
static bool make_room(size_t pages) {
    if (rgn_self.cache.room < pages)
        flush();
    if (rgn_self.cache.room < pages)
        return false;
    rgn_self.cache.room -= pages;
    return true;
}

void rgn_pages_give(struct rgn_run *blocks) {
    struct rgn_run *surplus = NULL;
    while (blocks) {
        struct rgn_run *block = blocks;
        blocks = block->next;
        bool cached = block->pages <= LONGEST_CACHED_RUN && make_room(block->pages);
        push(cached ? &rgn_self.cache.blocks[block->pages - 1] : &surplus, block);
    }
    if (surplus)
        rgn_pool_give(surplus);
}

void rgn_pages_give_first(struct rgn_header *header) {
    struct rgn_run *block = (struct rgn_run *)header;
    *block = (struct rgn_run){.pages = 1};
    if (make_room(1))
        push(&rgn_self.cache.first_pages, block);
    else
        rgn_pool_give(block);
}
