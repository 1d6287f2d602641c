/* Gets runs from the system and caches free ones, up to a limit. Most come from chunks; a
 * run too long for a chunk is a mapping of its own. */
#include "memory/pool.h"

#include "memory/chunk.h"
#include "memory/map.h"
#include "memory/quarantine.h"
#include "os/options.h"
#include "os/os.h"
#include "os/sanitizer.h"

/* Past this many chunks, huge pages save more in faults than they waste in memory. */
enum { SMALL_HEAP_CHUNKS = 1 };

atomic_uintptr_t rgn_pool_highest;

static rgn_mapping_hook *prepare_mapping;
static struct rgn_run *free_mappings;
static size_t free_mapping_pages;

void rgn_pool_hook(rgn_mapping_hook *hook) {
    STORE(prepare_mapping, hook);
}

static void *map_pages(size_t size, size_t alignment) {
    void *memory = rgn_os_map(size, alignment);
    uintptr_t start = (uintptr_t)memory;
    if (!memory)
        return NULL;
    if (!rgn_map_reserve(start, size)) {
        rgn_os_unmap(memory, size);
        return NULL;
    }
    rgn_mapping_hook *prepare = LOAD(prepare_mapping);
    if (prepare)
        prepare(start, size);
    rgn_sanitizer_mapped(memory, size);
    STORE(__rc_map.lowest, min_size(__rc_map.lowest, start));
    rgn_pool_highest = max_size(rgn_pool_highest, start + size);
    return memory;
}

static struct rgn_run *take_from_chunks(size_t pages, bool *zeroed, bool huge_pages) {
    struct rgn_run *run = rgn_chunk_take(pages, zeroed);
    if (!run) {
        void *chunk = map_pages(CHUNK, CHUNK);
        if (!chunk)
            return NULL;
        rgn_os_use_huge_pages(chunk, CHUNK, huge_pages && rgn_chunk_count() >= SMALL_HEAP_CHUNKS);
        rgn_chunk_add(chunk);
        run = rgn_chunk_take(pages, zeroed);
    }
    run->pages = pages;
    return run;
}

static struct rgn_run *unlink_mapping(struct rgn_run **link) {
    struct rgn_run *run = *link;
    *link = run->next;
    free_mapping_pages -= run->pages;
    return run;
}

static struct rgn_run *take_mapping(size_t pages, bool *zeroed) {
    *zeroed = false;
    for (struct rgn_run **link = &free_mappings; *link; link = &(*link)->next)
        if ((*link)->pages >= pages && (*link)->pages <= pages + pages / 4)
            return unlink_mapping(link);
    struct rgn_run *run = map_pages(pages * PAGE, 0);
    if (run) {
        run->pages = pages;
        *zeroed = true;
    }
    return run;
}

static struct rgn_run *take(size_t pages, bool *zeroed, bool may_be_huge) {
    bool huge_pages = may_be_huge && rgn_options()->huge_pages;
    rgn_pool_lock();
    struct rgn_run *run = pages <= LONGEST_RUN ? take_from_chunks(pages, zeroed, huge_pages)
                                               : take_mapping(pages, zeroed);
    rgn_pool_unlock();
    return run;
}

struct rgn_run *rgn_pool_take_plain(size_t pages, bool *zeroed, bool may_be_huge) {
    rgn_pool_lock();
    struct rgn_run *run = pages <= LONGEST_RUN ? rgn_chunk_take_dirty(pages) : NULL;
    rgn_pool_unlock();
    if (!run)
        return take(pages, zeroed, may_be_huge);
    *zeroed = false;
    run->pages = pages;
    return run;
}

struct rgn_run *rgn_pool_take(size_t pages, bool *zeroed) {
    /* Inline code may use the flat table of marks only in a program without regions. */
    if (LOAD(__rc_flat.length))
        STORE(__rc_flat.length, 0);
    return take(pages, zeroed, true);
}

/* Returns memory to the system until at most so many free pages take any. The newest mappings have
 * the first claim to stay, and then the pages of chunks. */
static void trim(size_t pages) {
    for (struct rgn_run **link = &free_mappings; *link;) {
        if ((*link)->pages <= pages) {
            pages -= (*link)->pages;
            link = &(*link)->next;
            continue;
        }
        struct rgn_run *run = unlink_mapping(link);
        rgn_map_purge_marks((uintptr_t)run, run->pages * PAGE);
        rgn_sanitizer_unmapping(run, run->pages * PAGE);
        rgn_os_unmap(run, run->pages * PAGE);
    }
    rgn_chunk_trim(pages);
}

static struct rgn_run *past_quarantine(struct rgn_run *runs, size_t quarantine) {
    return rgn_sanitized ? rgn_quarantine_exchange(runs, quarantine) : runs;
}

static void take_back(struct rgn_run *runs) {
    while (runs) {
        struct rgn_run *run = runs;
        runs = run->next;
        if (run->pages <= LONGEST_RUN) {
            rgn_chunk_give(run, run->pages);
        } else {
            run->next = free_mappings;
            free_mappings = run;
            free_mapping_pages += run->pages;
        }
    }
}

static void give(struct rgn_run *runs, bool were_in_region) {
    const struct rgn_options *options = rgn_options();
    size_t limit = options->cache / PAGE;
    rgn_pool_lock();
    take_back(were_in_region ? past_quarantine(runs, options->quarantine) : runs);
    /* Trimming to below the limit leaves room for many runs before the next time. */
    if (free_mapping_pages + rgn_chunk_dirty_pages() > limit)
        trim(limit - limit / 8);
    rgn_pool_unlock();
}

void rgn_pool_give(struct rgn_run *runs) {
    give(runs, true);
}

void rgn_pool_give_plain(struct rgn_run *run) {
    give(run, false);
}

void rgn_pool_visit_free(void (*visit)(uintptr_t start, size_t pages, void *context),
                         void *context) {
    rgn_chunk_visit_free(visit, context);
    for (struct rgn_run *run = free_mappings; run; run = run->next)
        visit((uintptr_t)run, run->pages, context);
}

void rgn_pool_drain(void) {
    rgn_pool_lock();
    take_back(past_quarantine(NULL, 0));
    trim(0);
    rgn_pool_unlock();
}
