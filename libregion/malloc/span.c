/* Makes spans from the pool's pages, hands out their blocks in lists, and gives a span's pages back
 * when all its blocks are free. */
#include "malloc/span.h"

#include "memory/pool.h"
#include "os/lock.h"
#include "os/os.h"

#include <string.h>

#define USUAL_SPAN ((size_t)32 << 10)
#define DESCRIPTOR_SLAB ((size_t)64 << 10)
#define MEGABYTE ((size_t)1 << 20)

/* A smaller heap asks for no huge pages, since their unused parts would be too much of it. */
#define HUGE_PAGE_HEAP (64 * MEGABYTE)

/* A large block starts LARGE_MARGIN bytes into its first page. The start of that page may also be
 * the end of some other mapping, and a pointer to that end must not seem to be in the block. */
enum { LARGE_MARGIN = 64, FEWEST_BLOCKS = 4 };

static struct cct_span *with_room[CLASSES], *spare_descriptors;
static atomic_size_t span_bytes;
static size_t idle_large_bytes; /* of freed large blocks, not yet known to be reused */

size_t cct_span_bytes(void) {
    return span_bytes;
}

static void retire_descriptor(struct cct_span *span) {
    span->next = spare_descriptors;
    spare_descriptors = span;
}

static bool has_descriptor(void) {
    struct cct_span *slab = spare_descriptors ? NULL : rgn_os_map(DESCRIPTOR_SLAB, 0);
    for (size_t i = DESCRIPTOR_SLAB / sizeof *slab; slab && i--;)
        retire_descriptor(&slab[i]);
    return spare_descriptors;
}

static void map_pages(const struct cct_span *span, struct cct_span *entry) {
    for (size_t i = 0; i < span->pages; i++) {
        uintptr_t page = span->memory + i * PAGE;
        STORE(rgn_leaf_at(page)->spans[__RC_PAGE_INDEX(page)], entry);
    }
}

/* An array that keeps doubling leaves free runs behind that are too short for its next size. If the
 * heap has had to take fresh pages while many such bytes lie idle, they go back to the system. */
static void limit_idle_memory(size_t taken, bool is_fresh) {
    if (!is_fresh) {
        idle_large_bytes -= min_size(idle_large_bytes, taken);
    } else if (idle_large_bytes > max_size(MEGABYTE / 2, span_bytes / 64)) {
        rgn_pool_drain();
        idle_large_bytes = 0;
    }
}

static struct cct_span *create(size_t size, size_t size_class, bool *zeroed) {
    if (!has_descriptor())
        return NULL;
    size_t pages = ROUND_UP(size, PAGE) / PAGE;
    struct rgn_run *run = rgn_pool_take_plain(pages, zeroed, span_bytes >= HUGE_PAGE_HEAP);
    if (!run) {
        rgn_pool_drain();
        run = rgn_pool_take_plain(pages, zeroed, false);
    }
    if (!run)
        return NULL;
    struct cct_span *span = spare_descriptors;
    spare_descriptors = span->next;
    *span = (struct cct_span){.start = (uintptr_t)run,
                              .size_class = size_class,
                              .memory = (uintptr_t)run,
                              .pages = run->pages};
    *run = (struct rgn_run){0};
    span_bytes += span->pages * PAGE;
    limit_idle_memory(span->pages * PAGE, *zeroed);
    map_pages(span, span);
    return span;
}

static void destroy(struct cct_span *span) {
    map_pages(span, NULL);
    STORE(span->extent, 0);
    span_bytes -= span->pages * PAGE;
    struct rgn_run *run = (struct rgn_run *)span->memory;
    *run = (struct rgn_run){.pages = span->pages};
    rgn_pool_give_plain(run);
    retire_descriptor(span);
}

static void list(struct cct_span *span) {
    span->link = &with_room[span->size_class];
    span->next = *span->link;
    if (span->next)
        span->next->link = &span->next;
    *span->link = span;
}

static void unlist(struct cct_span *span) {
    *span->link = span->next;
    if (span->next)
        span->next->link = span->link;
    span->link = NULL;
}

static struct cct_span *create_for_class(size_t size_class) {
    size_t size = cct_class_size(size_class);
    bool zeroed;
    struct cct_span *span =
        create(max_size(USUAL_SPAN / size, FEWEST_BLOCKS) * size, size_class, &zeroed);
    if (!span)
        return NULL;
    /* Trailers must start as zero, and old pointers must not show up in new blocks. */
    if (!zeroed)
        memset((void *)span->memory, 0, span->pages * PAGE);
    span->size = size;
    span->reciprocal = ((uint64_t)1 << RECIPROCAL_BITS) / size + 1;
    list(span);
    return span;
}

static size_t uncut_blocks(const struct cct_span *span) {
    return (span->pages * PAGE - span->extent) / span->size;
}

/* Blocks are cut a page or so at a time, so that a span takes memory only as it fills. */
static size_t cut(struct cct_span *span, bool is_single, uintptr_t *list) {
    size_t count = min_size(is_single ? 1 : PAGE / span->size + 1, uncut_blocks(span));
    for (size_t i = count; i--;)
        cct_push_free(list, span->start + span->extent + i * span->size);
    STORE(span->extent, span->extent + count * span->size);
    return count;
}

/* Takes the span's whole free list without walking it, which would miss the processor's cache at
 * each block. */
static size_t take_free(struct cct_span *span, bool is_single, uintptr_t *list) {
    uintptr_t first = span->free;
    if (is_single) {
        span->free = cct_next_free(first);
        cct_push_free(list, first);
        return 1;
    }
    *list = first;
    span->free = 0;
    return span->extent / span->size - span->used;
}

size_t cct_span_take(size_t size_class, bool is_single, uintptr_t *list) {
    size_t count = 0;
    *list = 0;
    rgn_lock(LOCK_SPAN);
    struct cct_span *span =
        with_room[size_class] ? with_room[size_class] : create_for_class(size_class);
    if (span) {
        count = span->free ? take_free(span, is_single, list) : cut(span, is_single, list);
        span->used += count;
        if (!span->free && !uncut_blocks(span))
            unlist(span);
    }
    rgn_unlock(LOCK_SPAN);
    return count;
}

/* The last span of a class is kept when it empties, since it would soon be needed again. */
static inline void give(uintptr_t block) {
    struct cct_span *span = cct_span_at(block);
    cct_push_free(&span->free, block);
    if (!span->link)
        list(span);
    if (--span->used == 0 && (span->next || with_room[span->size_class] != span)) {
        unlist(span);
        destroy(span);
    }
}

void cct_span_give(uintptr_t list) {
    rgn_lock(LOCK_SPAN);
    for (uintptr_t next; list; list = next) {
        next = cct_next_free(list);
        give(list);
    }
    rgn_unlock(LOCK_SPAN);
}

struct cct_span *cct_span_take_large(size_t request, size_t alignment, bool *zeroed) {
    if (request > PTRDIFF_MAX / 2 || alignment > PTRDIFF_MAX / 2)
        return NULL;
    alignment = max_size(alignment, LARGE_MARGIN);
    rgn_lock(LOCK_SPAN);
    struct cct_span *span = create(alignment + request + TRAILER, CLASS_LARGE, zeroed);
    if (span) {
        span->start = ROUND_UP(span->memory + 1, alignment);
        span->size = span->memory + span->pages * PAGE - span->start;
        span->in_use = span->size - TRAILER;
        STORE(span->extent, span->size);
    }
    rgn_unlock(LOCK_SPAN);
    return span;
}

void cct_span_give_large(struct cct_span *span) {
    rgn_lock(LOCK_SPAN);
    idle_large_bytes += span->pages * PAGE;
    destroy(span);
    rgn_unlock(LOCK_SPAN);
}
