/* Reads each region's header once, and then builds the tree from the copies. Nothing recurses,
 * since a hierarchy may be a million deep. */
#include "regions/census.h"

#include "memory/pool.h"
#include "os/stop.h"
#include "slots/count.h"
#include "slots/locals.h"
#include "slots/pending.h"

#include <stdlib.h>

struct census {
    struct rgn_entry *entries; /* the first is the root */
    size_t count, capacity;
};

/* Another thread may be changing a header while it is read. Each figure is then one that the region
 * had at some time, which is good enough for statistics. */
#define RACY __attribute__((no_sanitize("thread")))
typedef const volatile struct rgn_header changing_header;

RACY static size_t room_in(const volatile struct __rc_span *span) {
    uintptr_t next = span->next, limit = span->limit;
    return next < limit ? limit - next : 0;
}

RACY static void read_sizes(struct region_stats *stats, changing_header *header) {
    stats->bytes = stats->own_bytes = header->pages * PAGE;
    stats->unused_bytes =
        min_size(room_in(&header->shared.objects) + room_in(&header->shared.bytes), stats->bytes);
}

/* Each slot's weight has 1 in its low 32 bits, so those of a count are the number of its slots. */
RACY static size_t count_slots(const volatile struct __rc_count *count) {
    __rc_total lost = count->own.lost + count->shared.lost;
    return (uint32_t)(count->own.gained + count->shared.gained - lost);
}

static bool is_live(region r) {
    uintptr_t page = (uintptr_t)r;
    return LOAD(rgn_leaf_at(page)->pages.owner[__RC_PAGE_INDEX(page)]) == r;
}

/* False if r is no live region. The caller keeps the page mapped. Its serial number shows whether
 * the page has been freed and reused between the two tests. */
RACY static bool read_region(struct rgn_entry *entry, region r) {
    changing_header *header = header_of(r);
    while (is_live(r)) {
        *entry = (struct rgn_entry){.handle = r, .serial = header->owner.serial};
        if (!is_live(r))
            break;
        entry->parent_handle = header->shared.parent;
        entry->depth = header->owner.rank.depth + 1;
        entry->site = header->owner.site;
        for (size_t i = 0; i + 1 < sizeof entry->name && (entry->name[i] = header->owner.name[i]);
             i++)
            continue;
        entry->stats.regions = 1;
        read_sizes(&entry->stats, header);
        entry->stats.references = count_slots(&header->shared.stored);
        entry->stats.holds = *(const volatile size_t *)&header->holds;
        if (is_live(r) && header->owner.serial == entry->serial)
            return true;
    }
    return false;
}

static void *or_stop(struct census *census, void *memory) {
    if (!memory) {
        free(census->entries);
        rgn_out_of_memory();
    }
    return memory;
}

static void make_room(struct census *census) {
    if (census->count < census->capacity)
        return;
    census->capacity = 2 * census->count + 1;
    census->entries =
        or_stop(census, realloc(census->entries, census->capacity * sizeof *census->entries));
}

static bool visit_page(uintptr_t page, void *context) {
    struct census *census = context;
    if ((uintptr_t)__rc_owner(page) != page || !page)
        return true;
    make_room(census);
    /* Under this lock, a page that has an owner stays mapped and within a sanitizer's reach. */
    rgn_pool_lock();
    census->count += read_region(&census->entries[census->count], (region)page);
    rgn_pool_unlock();
    return true;
}

static int compare(uintptr_t a, uintptr_t b) {
    return (a > b) - (a < b);
}

static int by_handle(const void *first, const void *second) {
    const struct rgn_entry *a = first, *b = second;
    return compare((uintptr_t)a->handle, (uintptr_t)b->handle);
}

/* Children before their parents, and the newest first. */
static int by_depth(const void *first, const void *second) {
    const struct rgn_entry *a = *(struct rgn_entry *const *)first;
    const struct rgn_entry *b = *(struct rgn_entry *const *)second;
    return a->depth != b->depth ? compare(b->depth, a->depth) : compare(b->serial, a->serial);
}

/* Null stands for the root. */
static struct rgn_entry *find(const struct census *census, region r) {
    if (!r)
        return census->entries;
    return bsearch(&(struct rgn_entry){.handle = r}, census->entries + 1, census->count - 1,
                   sizeof *census->entries, by_handle);
}

static void adopt(struct rgn_entry *parent, struct rgn_entry *child) {
    child->parent = parent;
    child->next_sibling = parent->first_child;
    parent->first_child = child;
    parent->stats.regions += child->stats.regions;
    parent->stats.bytes += child->stats.bytes;
    parent->stats.unused_bytes += child->stats.unused_bytes;
}

/* A region whose parent is missing came or went during the census, and is left out. */
static void link_entries(struct census *census) {
    struct rgn_entry **order = or_stop(census, calloc(census->count, sizeof *order));
    qsort(census->entries + 1, census->count - 1, sizeof *census->entries, by_handle);
    for (size_t i = 0; i < census->count; i++)
        order[i] = &census->entries[i];
    qsort(order, census->count, sizeof *order, by_depth);
    for (size_t i = 0; order[i] != census->entries; i++) {
        struct rgn_entry *parent = find(census, order[i]->parent_handle);
        if (parent && parent->depth + 1 == order[i]->depth)
            adopt(parent, order[i]);
    }
    free(order);
}

/* Each subregion is an anchor, so a region with no anchors has none. */
static bool may_have_subregions(struct rgn_header *header) {
    return rgn_balance(rgn_count_read(&header->shared).anchors) != 0;
}

const struct rgn_entry *rgn_census_take(region r, void **storage) {
    rgn_pending_count_all();
    rgn_locals_count();
    struct rgn_header *header = r == traditional_region ? NULL : rgn_live(r, "measure", NULL);
    struct census census = {0};
    make_room(&census);
    census.entries[census.count++] = (struct rgn_entry){.handle = traditional_region};
    read_sizes(&census.entries->stats, &rgn_traditional);
    if (!header || may_have_subregions(header))
        rgn_map_visit(visit_page, &census);
    else
        visit_page((uintptr_t)r, &census);
    link_entries(&census);
    const struct rgn_entry *entry = find(&census, header ? r : NULL);
    if (!entry)
        rgn_stop_not_live(r, "measure", NULL);
    *storage = census.entries;
    return entry;
}
