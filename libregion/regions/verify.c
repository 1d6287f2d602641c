/* One walk of the page map and one of the marks work out what each header should say. A third walk
 * compares the headers with that. */
#include "regions/verify.h"

#include "memory/verify.h"
#include "regions/header.h"
#include "slots/marks.h"
#include "slots/verify.h"
#include "threads/thread.h"

static bool is_live(region r) {
    return (uintptr_t)r % PAGE == 0 && __rc_owner((uintptr_t)r) == r;
}

static void check_page_cache(struct rgn_pass *pass, const struct rgn_page_cache *cache) {
    rgn_check_free_runs(pass, cache->first_pages);
    for (size_t i = 0; i < LONGEST_CACHED_RUN; i++)
        rgn_check_free_runs(pass, cache->runs[i]);
}

static bool tally_page(uintptr_t page, void *pass) {
    region owner = __rc_owner(page);
    if (!owner)
        return true;
    CHECK(is_live(owner), "the page %p belongs to %p, which is not a live region", (void *)page,
          (void *)owner);
    rgn_expect(pass, &header_of(owner)->pages, 1);
    if ((uintptr_t)owner == page && owner->parent) {
        CHECK(is_live(owner->parent), "the parent of region %p is not live", (void *)owner);
        rgn_expect(pass, &as_owner(owner->parent)->anchors, 1);
    }
    return true;
}

static void check_runs(struct rgn_pass *pass, struct rgn_header *header) {
    size_t listed = 1, mapped = (size_t)rgn_expect(pass, &header->pages, 0);
    for (struct rgn_run *run = header->runs; run && listed <= mapped; run = run->next)
        for (size_t i = 0; i < run->pages; i++, listed++)
            CHECK(__rc_owner((uintptr_t)run + i * PAGE) == &header->shared,
                  "region %p lists the page %p, which the map does not give it", (void *)header,
                  (void *)((uintptr_t)run + i * PAGE));
    CHECK(listed == mapped && header->pages == mapped,
          "region %p counts %zu pages and lists %zu, but the map gives it %zu", (void *)header,
          header->pages, listed, mapped);
}

static void check_counts(struct rgn_pass *pass, struct rgn_header *header) {
    struct rgn_reading reading = rgn_count_read(&header->shared);
    rgn_check_count(pass, "region", (uintptr_t)header, rgn_balance(reading.stored),
                    rgn_expect(pass, &header->shared.stored, 0));
    /* An atomic update that is under way adds to the anchors. */
    __rc_total least = rgn_expect(pass, &header->owner.anchors, 0) + header->holds;
    CHECK((int64_t)(rgn_balance(reading.anchors) - least) >= 0,
          "region %p has fewer anchors than subregions and holds", (void *)header);
}

static void check_region(struct rgn_pass *pass, struct rgn_header *header) {
    uintptr_t start = (uintptr_t)header, end = (uintptr_t)(header + 1);
    CHECK(header->shared.tag >= FIRST_TAG && header->shared.tag <= LAST_TAG,
          "region %p has the tag %d", (void *)header, header->shared.tag);
    CHECK(rgn_next_mark(start, end) == end, "the header of region %p is marked", (void *)header);
    check_runs(pass, header);
    check_counts(pass, header);
}

static bool check_if_first(uintptr_t page, void *pass) {
    if ((uintptr_t)__rc_owner(page) == page)
        check_region(pass, (struct rgn_header *)page);
    return true;
}

void rgn_check_regions(struct rgn_pass *pass) {
    rgn_check_pool(pass);
    check_page_cache(pass, &rgn_self.cache);
    rgn_map_visit(tally_page, pass);
    rgn_check_frames(pass);
    rgn_check_marks(pass);
    rgn_map_visit(check_if_first, pass);
}
