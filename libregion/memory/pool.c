/* Gets blocks from the system and keeps a bounded cache of free ones. Most come from chunks; a
 * block too long for a chunk is a mapping of its own. */
#include "memory/pool.h"

#include "memory/chunk.h"
#include "os/lock.h"
#include "os/options.h"
#include "os/os.h"
#include "regions/sanitizer.h"
#include "slots/marks.h"
#include "slots/pending.h"

/* Past this many chunks, huge pages save more in faults than they waste in memory. */
enum { SMALL_HEAP_CHUNKS = 1 };

atomic_uintptr_t rgn_pool_lowest = UINTPTR_MAX, rgn_pool_highest;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rgn_run *free_mappings;
static size_t free_mapping_pages;

void rgn_pool_lock(void) {
    rgn_lock(&lock);
}

void rgn_pool_unlock(void) {
    rgn_unlock(&lock);
}

static void *map_pages(size_t size, size_t alignment) {
    void *memory = rgn_os_map(size, alignment);
    uintptr_t start = (uintptr_t)memory;
    if (!memory)
        return NULL;
    if (!(rgn_pending_may_grow() ? rgn_map_reserve_marks : rgn_map_reserve)(start, size)) {
        rgn_os_unmap(memory, size);
        return NULL;
    }
    /* Foreign code may have unmapped marked memory here. */
    rgn_forget(start, size);
    rgn_sanitizer_mapped(memory, size);
    rgn_pool_lowest = min_size(rgn_pool_lowest, start);
    rgn_pool_highest = max_size(rgn_pool_highest, start + size);
    return memory;
}

static struct rgn_run *take_run(size_t pages, bool *zeroed, bool huge_pages) {
    struct rgn_run *block = rgn_chunk_take(pages, zeroed);
    if (!block) {
        void *chunk = map_pages(CHUNK, CHUNK);
        if (!chunk)
            return NULL;
        rgn_os_use_huge_pages(chunk, CHUNK, huge_pages && rgn_chunk_count() >= SMALL_HEAP_CHUNKS);
        rgn_chunk_add(chunk);
        block = rgn_chunk_take(pages, zeroed);
    }
    block->pages = pages;
    return block;
}

static struct rgn_run *unlink_mapping(struct rgn_run **link) {
    struct rgn_run *block = *link;
    *link = block->next;
    free_mapping_pages -= block->pages;
    return block;
}

static struct rgn_run *take_mapping(size_t pages, bool *zeroed) {
    *zeroed = false;
    for (struct rgn_run **link = &free_mappings; *link; link = &(*link)->next)
        if ((*link)->pages >= pages && (*link)->pages <= pages + pages / 4)
            return unlink_mapping(link);
    struct rgn_run *block = map_pages(pages * PAGE, 0);
    if (block) {
        block->pages = pages;
        *zeroed = true;
    }
    return block;
}

static struct rgn_run *take(size_t pages, bool *zeroed, bool may_be_huge) {
    bool huge_pages = may_be_huge && rgn_options()->huge_pages;
    rgn_pool_lock();
    struct rgn_run *block =
        pages <= LONGEST_RUN ? take_run(pages, zeroed, huge_pages) : take_mapping(pages, zeroed);
    rgn_pool_unlock();
    return block;
}

struct rgn_run *rgn_pool_take_plain(size_t pages, bool *zeroed, bool may_be_huge) {
    rgn_pool_lock();
    struct rgn_run *block = pages <= LONGEST_RUN ? rgn_chunk_take_dirty(pages) : NULL;
    rgn_pool_unlock();
    if (!block)
        return take(pages, zeroed, may_be_huge);
    *zeroed = false;
    block->pages = pages;
    return block;
}

struct rgn_run *rgn_pool_take(size_t pages, bool *zeroed) {
    /* The flat table is of no use once there are regions. */
    if (LOAD(__rc_flat.length))
        STORE(__rc_flat.length, 0);
    return take(pages, zeroed, true);
}

/* Keeps the newest mappings that fit, and gives the chunks what room is left. */
static void trim(size_t pages) {
    for (struct rgn_run **link = &free_mappings; *link;) {
        if ((*link)->pages <= pages) {
            pages -= (*link)->pages;
            link = &(*link)->next;
            continue;
        }
        struct rgn_run *block = unlink_mapping(link);
        rgn_map_purge_marks((uintptr_t)block, block->pages * PAGE);
        rgn_sanitizer_unmapping(block, block->pages * PAGE);
        rgn_os_unmap(block, block->pages * PAGE);
    }
    rgn_chunk_trim(pages);
}

static struct rgn_run *past_quarantine(struct rgn_run *blocks, size_t quarantine) {
    return rgn_sanitized ? rgn_sanitizer_quarantine(blocks, quarantine) : blocks;
}

static void take_back(struct rgn_run *blocks) {
    while (blocks) {
        struct rgn_run *block = blocks;
        blocks = block->next;
        if (block->pages <= LONGEST_RUN) {
            rgn_chunk_give(block, block->pages);
        } else {
            block->next = free_mappings;
            free_mappings = block;
            free_mapping_pages += block->pages;
        }
    }
}

static void give(struct rgn_run *blocks, bool were_in_region) {
    const struct rgn_options *options = rgn_options();
    size_t limit = options->cache / PAGE;
    rgn_pool_lock();
    take_back(were_in_region ? past_quarantine(blocks, options->quarantine) : blocks);
    /* Trimming to below the limit leaves room for many blocks before the next time. */
    if (free_mapping_pages + rgn_chunk_dirty_pages() > limit)
        trim(limit - limit / 8);
    rgn_pool_unlock();
}

void rgn_pool_give(struct rgn_run *blocks) {
    give(blocks, true);
}

void rgn_pool_give_plain(struct rgn_run *block) {
    give(block, false);
}

void rgn_pool_drain(void) {
    rgn_pool_lock();
    take_back(past_quarantine(NULL, 0));
    trim(0);
    rgn_pool_unlock();
}
