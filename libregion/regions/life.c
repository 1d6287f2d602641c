/* Creates, names, holds and frees regions. A new region is one page, which opens with its header.
 * The fast path reuses the first page of a deleted one, and sets only the fields that differ. */
#include "regions/life.h"

#include "os/options.h"
#include "os/sanitizer.h"
#include "os/stop.h"
#include "regions/redzone.h"
#include "regions/statistics.h"
#include "report/qualifier.h"
#include "slots/activate.h"
#include "slots/blocks.h"
#include "slots/hierarchy.h"
#include "slots/marks.h"
#include "slots/pending.h"
#include "threads/thread.h"

/* The tag of the last region that this thread created. */
static __RC_THREAD_LOCAL unsigned char last_tag = LAST_TAG;

/* Sets what a new region and a reset one have in common. */
static inline void start_empty(struct rgn_header *header) {
    uintptr_t end = (uintptr_t)header + PAGE, middle = end - FIRST_PAGE_PIECE;
    header->shared.objects = (struct __rc_span){(uintptr_t)(header + 1), middle};
    header->shared.bytes = (struct __rc_span){middle, end};
    header->shared.thread = __rc_self.id;
    header->owner.first_bytes = middle;
    rgn_pending_note_birth(&header->shared);
    header->owner.serial = rgn_thread_serial();
}

static inline region set_up(struct rgn_header *header, region parent, const char *site) {
    start_empty(header);
    if (__RC_UNLIKELY(++last_tag > LAST_TAG))
        last_tag = FIRST_TAG;
    header->shared.tag = last_tag;
    header->owner.site = site;
    header->owner.name[0] = '\0';
    rgn_hierarchy_attach(&header->shared, parent);
    STORE(*header->owner_entry, &header->shared);
    return &header->shared;
}

__attribute__((noinline)) static region create_uncached(region parent, const char *site) {
    rgn_thread_attach();
    rgn_check_hook(rgn_report_failed_check);
    if (__RC_UNLIKELY(!__rc_active()))
        rgn_activate();
    bool is_zero;
    struct rgn_header *header = (struct rgn_header *)rgn_pages_take(&rgn_self.cache, 1, &is_zero);
    if (!header)
        rgn_out_of_memory();
    if (!is_zero)
        memset(header, 0, sizeof *header);
    uintptr_t page = (uintptr_t)header;
    rgn_map_assign(page, 1, NULL, PAGE_OBJECTS);
    header->owner_entry = __rc_entry(page);
    header->pages = 1;
    region r = set_up(header, parent, site);
    if (rgn_sanitized)
        rgn_redzone_open(header);
    return r;
}

/* Only an attached thread that runs under no sanitizer has pages cached, so the fast path need not
 * test for either. */
static inline region create(region parent, const char *site) {
    if (__RC_UNLIKELY(!rgn_self.cache.first_pages))
        return create_uncached(parent, site);
    return set_up(rgn_pages_take_first(&rgn_self.cache), parent, site);
}

region __rc_newregion(const char *site) {
    return create(NULL, site);
}

region __rc_newsubregion(region parent, const char *site) {
    if (parent == traditional_region)
        return __rc_newregion(site);
    rgn_live(parent, "make a subregion of", site);
    return create(parent, site);
}

region(newregion)(void) {
    return __rc_newregion(NULL);
}

region(newsubregion)(region parent) {
    return __rc_newsubregion(parent, NULL);
}

static inline void release_pages(uintptr_t page, size_t count) {
    for (; count--; page += PAGE) {
        unsigned char *marks = __rc_marks(page);
        if (marks)
            rgn_release_page(page, marks);
    }
}

void rgn_deny_bare(region r) {
    if (!__rc_marks((uintptr_t)r))
        rgn_map_attach_marks((uintptr_t)r);
}

void rgn_release_contents(struct rgn_header *header) {
    if (__RC_UNLIKELY(rgn_blocks))
        rgn_blocks->cut_ties(&header->shared);
    rgn_pending_drop(&header->shared);
    release_pages((uintptr_t)header, 1);
    for (struct rgn_run *run = header->runs; run; run = run->next)
        release_pages((uintptr_t)run, run->pages);
}

static void free_runs(struct rgn_header *header) {
    for (struct rgn_run *run = header->runs; run; run = run->next)
        rgn_map_assign((uintptr_t)run, run->pages, NULL, PAGE_OBJECTS);
    if (__RC_UNLIKELY(rgn_sanitized))
        rgn_redzone_close(header);
    rgn_pages_give(&rgn_self.cache, header->runs);
    header->runs = NULL;
    header->pages = 1;
}

/* Frees a region's runs, zeroes its counts, and gives its first page to `owner` or to none. */
static inline void strip(struct rgn_header *header, region owner) {
    rgn_thread_attach();
    if (header->runs)
        free_runs(header);
    rgn_map_assign((uintptr_t)header, 1, owner, PAGE_OBJECTS);
    header->shared.stored = header->owner.anchors = (struct __rc_count){{0, 0}, {0, 0}};
}

void rgn_destroy(struct rgn_header *header) {
    region parent = header->shared.parent;
    strip(header, NULL);
    STORE(header->deletion, NULL);
    rgn_pages_give_first(&rgn_self.cache, header);
    if (parent)
        rgn_unanchor(parent);
}

void rgn_renew(struct rgn_header *header) {
    strip(header, &header->shared);
    start_empty(header);
    if (__RC_UNLIKELY(rgn_sanitized))
        rgn_redzone_open(header);
}

void region_set_name(region r, const char *name) {
    struct rgn_header *header = rgn_live(r, "name", NULL);
    size_t length = name ? strnlen(name, sizeof header->owner.name - 1) : 0;
    if (length)
        memmove(header->owner.name, name, length);
    header->owner.name[length] = '\0';
}

const char *region_name(region r) {
    return r == traditional_region ? "traditional"
                                   : rgn_live(r, "get the name of", NULL)->owner.name;
}

/* Returns the number of holds before the change. */
static size_t add_holds(struct rgn_header *header, size_t change) {
    if (!IS_SINGLE_THREADED)
        return atomic_fetch_add(&header->holds, change);
    size_t before = atomic_load_explicit(&header->holds, memory_order_relaxed);
    atomic_store_explicit(&header->holds, before + change, memory_order_relaxed);
    return before;
}

void region_hold(region r) {
    if (r == traditional_region)
        return;
    add_holds(rgn_live(r, "hold", NULL), 1);
    rgn_anchor(r);
}

void region_release(region r) {
    if (r == traditional_region)
        return;
    if (add_holds(rgn_live(r, "release", NULL), (size_t)-1) == 0)
        rgn_stop(NULL, "cannot release region %p: it is not held", (void *)r);
    rgn_unanchor(r);
}

/* It runs after the program's own handlers and destructors, which may still delete regions. It is
 * in this file because a static link takes this one into every program that has a region. */
__attribute__((destructor(101))) static void at_exit(void) {
    if (__rc_active() && rgn_options()->list_at_exit)
        rgn_list_survivors();
}
