/* First-fit allocation of pages. Each chunk has a bitmap of its free pages, so free neighbours
 * merge by themselves and free pages are never written. A second bitmap says which are dirty: used
 * before, and so still taking memory.
 *
 * To find a chunk with room, chunks are sorted into bins. In bin k, a chunk's longest free run is
 * under 2^k pages. A chunk moves up when a run is freed, but down only when a search of it fails,
 * so its bin may be too high and is never too low. */
#include "memory/chunk.h"

#include "memory/map.h"
#include "os/os.h"
#include "os/sanitizer.h"

#include <string.h>

enum { BITS = 64, BINS = 11, MOST_TRIED = 16 };

typedef uint64_t bitmap[CHUNK_PAGES / BITS];

/* This takes the chunk's first page. */
struct chunk {
    struct chunk *next, **link;
    int bin;
    size_t free_pages, dirty_pages;
    bitmap free, dirty;
};

static struct chunk *bins[BINS];
static size_t chunk_count, dirty_total;

/* The first page from `page` on whose bit is as wanted, or CHUNK_PAGES. */
static size_t find_bit(const bitmap bits, size_t page, bool wanted) {
    for (; page < CHUNK_PAGES; page += BITS - page % BITS) {
        uint64_t word = (wanted ? bits[page / BITS] : ~bits[page / BITS]) >> page % BITS;
        if (word)
            return page + (size_t)__builtin_ctzll(word);
    }
    return CHUNK_PAGES;
}

/* The start of the free run that holds `page`. The search ends, since page 0 is never free. */
static size_t run_start(const struct chunk *chunk, size_t page) {
    for (;; page -= page % BITS + 1) {
        uint64_t used = ~chunk->free[page / BITS] << (BITS - 1 - page % BITS);
        if (used)
            return page - (size_t)__builtin_clzll(used) + 1;
    }
}

/* Returns how many bits changed. */
static size_t set_bits(bitmap bits, size_t start, size_t count, bool value) {
    size_t changed = 0;
    while (count) {
        size_t step = min_size(count, BITS - start % BITS);
        uint64_t mask = UINT64_MAX >> (BITS - step) << start % BITS;
        uint64_t flipped = (value ? ~bits[start / BITS] : bits[start / BITS]) & mask;
        bits[start / BITS] ^= flipped;
        changed += flipped == mask ? step : (size_t)__builtin_popcountll(flipped);
        start += step;
        count -= step;
    }
    return changed;
}

static size_t clear_dirty(struct chunk *chunk, size_t start, size_t count) {
    size_t cleared = set_bits(chunk->dirty, start, count, false);
    chunk->dirty_pages -= cleared;
    dirty_total -= cleared;
    return cleared;
}

static int bin_of(size_t run) {
    return run ? BITS - __builtin_clzll(run) : 0;
}

static void leave_bin(struct chunk *chunk) {
    *chunk->link = chunk->next;
    if (chunk->next)
        chunk->next->link = chunk->link;
}

static void join_bin(struct chunk *chunk, int bin) {
    chunk->bin = bin;
    chunk->link = &bins[bin];
    chunk->next = bins[bin];
    if (chunk->next)
        chunk->next->link = &chunk->next;
    bins[bin] = chunk;
}

void rgn_chunk_add(void *memory) {
    struct chunk *chunk = memory;
    chunk->free_pages = set_bits(chunk->free, 1, CHUNK_PAGES - 1, true);
    join_bin(chunk, BINS - 1);
    chunk_count++;
}

/* The first page of a long enough run; or 0, with the chunk moved to its right bin. */
static size_t find_run(struct chunk *chunk, size_t pages) {
    size_t longest = 0;
    for (size_t start = 0, end = 0; start < CHUNK_PAGES;) {
        start = find_bit(chunk->free, end, true);
        end = find_bit(chunk->free, start, false);
        size_t aligned = ROUND_UP(start, PAGE_GROUP);
        if (end - start >= pages)
            return pages % PAGE_GROUP == 0 && aligned + pages <= end ? aligned : start;
        longest = max_size(longest, end - start);
    }
    leave_bin(chunk);
    join_bin(chunk, bin_of(longest));
    return 0;
}

static void *take_from(struct chunk *chunk, size_t start, size_t pages, bool *zeroed) {
    if (!start)
        return NULL;
    chunk->free_pages -= set_bits(chunk->free, start, pages, false);
    *zeroed = clear_dirty(chunk, start, pages) == 0;
    return (char *)chunk + start * PAGE;
}

void *rgn_chunk_take(size_t pages, bool *zeroed) {
    /* A chunk in one of these bins that has no such run moves to a bin below them, so this ends. */
    for (int bin = bin_of(pages - 1) + 1; bin < BINS; bin++)
        while (bins[bin]) {
            struct chunk *chunk = bins[bin];
            void *run = take_from(chunk, find_run(chunk, pages), pages, zeroed);
            if (run)
                return run;
        }
    struct chunk *likely = bins[bin_of(pages)];
    return likely ? take_from(likely, find_run(likely, pages), pages, zeroed) : NULL;
}

static size_t find_dirty_run(const struct chunk *chunk, size_t pages) {
    for (size_t start = 0, end = 0; start < CHUNK_PAGES && chunk->dirty_pages >= pages;) {
        start = find_bit(chunk->dirty, end, true);
        end = find_bit(chunk->dirty, start, false);
        if (end - start >= pages)
            return start;
    }
    return 0;
}

void *rgn_chunk_take_dirty(size_t pages) {
    size_t tries = dirty_total >= pages ? MOST_TRIED : 0;
    for (int bin = bin_of(pages); bin < BINS; bin++)
        for (struct chunk *chunk = bins[bin]; chunk && tries; chunk = chunk->next, tries--) {
            bool zeroed;
            void *run = take_from(chunk, find_dirty_run(chunk, pages), pages, &zeroed);
            if (run)
                return run;
        }
    return NULL;
}

void rgn_chunk_give(void *run, size_t pages) {
    struct chunk *chunk = (struct chunk *)((uintptr_t)run / CHUNK * CHUNK);
    size_t start = (uintptr_t)run % CHUNK / PAGE;
    chunk->free_pages += set_bits(chunk->free, start, pages, true);
    chunk->dirty_pages += set_bits(chunk->dirty, start, pages, true);
    dirty_total += pages;
    int bin = bin_of(find_bit(chunk->free, start, false) - run_start(chunk, start));
    leave_bin(chunk);
    join_bin(chunk, bin > chunk->bin ? bin : chunk->bin);
}

static void unmap(struct chunk *chunk) {
    leave_bin(chunk);
    chunk_count--;
    dirty_total -= chunk->dirty_pages;
    rgn_map_purge_marks((uintptr_t)chunk, CHUNK);
    rgn_sanitizer_unmapping(chunk, CHUNK);
    rgn_os_unmap(chunk, CHUNK);
}

static void purge(struct chunk *chunk) {
    size_t start, end = 0;
    while ((start = find_bit(chunk->dirty, end, true)) < CHUNK_PAGES) {
        end = find_bit(chunk->free, start, false);
        start = run_start(chunk, start);
        rgn_map_purge((char *)chunk + start * PAGE, (end - start) * PAGE);
        clear_dirty(chunk, start, end - start);
    }
}

void rgn_chunk_trim(size_t dirty_pages) {
    for (struct chunk *chunk = bins[BINS - 1], *next; chunk && dirty_total > dirty_pages;
         chunk = next) {
        next = chunk->next;
        if (chunk->free_pages == CHUNK_PAGES - 1)
            unmap(chunk);
    }
    for (int bin = BINS - 1; bin > 0; bin--)
        for (struct chunk *chunk = bins[bin]; chunk && dirty_total > dirty_pages;
             chunk = chunk->next)
            if (chunk->dirty_pages)
                purge(chunk);
}

size_t rgn_chunk_dirty_pages(void) {
    return dirty_total;
}

void rgn_chunk_visit_free(void (*visit)(uintptr_t start, size_t pages, void *context),
                          void *context) {
    for (int bin = 0; bin < BINS; bin++)
        for (struct chunk *chunk = bins[bin]; chunk; chunk = chunk->next)
            for (size_t start, end = 0; (start = find_bit(chunk->free, end, true)) < CHUNK_PAGES;) {
                end = find_bit(chunk->free, start, false);
                visit((uintptr_t)chunk + start * PAGE, end - start, context);
            }
}

size_t rgn_chunk_count(void) {
    return chunk_count;
}
