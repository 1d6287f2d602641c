/* Finds the spans by a walk of the page map, and checks each against the map and its own free
 * list. */
#include "malloc/verify.h"

#include "memory/pool.h"

struct walk {
    struct rgn_pass *pass;
    cct_block_check *check_free, *check_any;
    size_t span_bytes;
};

/* Returns its length. */
static size_t check_free_list(const struct walk *walk, uintptr_t list, size_t size) {
    size_t length = 0;
    for (; list; list = cct_next_free(list), length++) {
        struct cct_block block = cct_block_at(list);
        CHECK(block.start == list && block.size == size,
              "%p is listed as a free block of %zu bytes, but is no such block", (void *)list,
              size);
        CHECK(rgn_expect(walk->pass, (void *)list, 1) == 1, "block %p is listed as free twice",
              (void *)list);
        walk->check_free(walk->pass, block);
    }
    return length;
}

static void check_span(struct walk *walk, const struct cct_span *span) {
    uintptr_t end = span->memory + span->pages * PAGE;
    for (uintptr_t page = span->memory; page < end; page += PAGE)
        CHECK(cct_span_at(page) == span, "the map does not give the page %p to its span",
              (void *)page);
    CHECK(span->size && span->extent % span->size == 0 && span->start >= span->memory &&
              span->extent <= end - span->start,
          "the blocks of the span at %p do not fit it", (void *)span->memory);
    if (span->size_class != CLASS_LARGE) {
        size_t length = check_free_list(walk, span->free, cct_class_size(span->size_class));
        CHECK(span->used + length == span->extent / span->size,
              "the span at %p miscounts its blocks in use", (void *)span->memory);
    }
    for (size_t offset = 0; offset < span->extent; offset += span->size)
        walk->check_any(walk->pass, (struct cct_block){span->start + offset, span->size});
    walk->span_bytes += span->pages * PAGE;
}

static bool check_page(uintptr_t page, void *context) {
    struct walk *walk = context;
    const struct cct_span *span = cct_span_at(page);
    walk->pass->work++;
    if (!span)
        return true;
    CHECK(!__rc_owner(page), "the page %p belongs to a span and to a region", (void *)page);
    CHECK(page - span->memory < span->pages * PAGE, "the page %p is outside its span",
          (void *)page);
    if (page == span->memory)
        check_span(walk, span);
    return true;
}

static void check_free_pages(uintptr_t page, size_t count, void *context) {
    (void)context;
    for (; count--; page += PAGE)
        CHECK(!cct_span_at(page), "the free page %p belongs to a span", (void *)page);
}

void cct_check_allocator(struct rgn_pass *pass, const struct cct_cache *cache,
                         cct_block_check *check_free, cct_block_check *check_any) {
    struct walk walk = {pass, check_free, check_any, 0};
    rgn_pool_visit_free(check_free_pages, NULL);
    rgn_map_visit(check_page, &walk);
    CHECK(walk.span_bytes == cct_span_bytes(), "the map has %zu bytes of spans, and not %zu",
          walk.span_bytes, cct_span_bytes());
    for (size_t size_class = CLASS_LARGE + 1; size_class < CLASSES; size_class++)
        check_free_list(&walk, cache->bins[size_class].free, cct_class_size(size_class));
}
