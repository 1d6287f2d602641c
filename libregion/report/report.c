/* Explains a refused deletion or a failed check. Everything is worked out here, at the failure, so
 * that running programs pay nothing for it. */
#include "report/report.h"

#include "os/os.h"
#include "os/stop.h"
#include "os/symbols.h"
#include "regions/hierarchy.h"
#include "regions/recount.h"
#include "slots/blocks.h"
#include "slots/count.h"
#include "slots/origin.h"
#include "slots/search.h"
#include "threads/roots.h"

#include <stdlib.h>

/* Of each kind of holder. */
enum { MOST_LISTED = 8 };

struct listing {
    const struct rgn_deletion *deletion;
    region target;
    size_t found;
};

/* Another thread may be deleting the region. */
static bool copy_header(struct rgn_header *copy, region r) {
    return rgn_os_peek(copy, (uintptr_t)r, offsetof(struct rgn_header, first_marks)) &&
           __rc_owner((uintptr_t)r) == r;
}

void rgn_report_region(region r) {
    if (!r) {
        rgn_print("traditional_region");
        return;
    }
    rgn_print("region %p", (void *)r);
    struct rgn_header header = {0};
    if (!copy_header(&header, r))
        return;
    if (header.name[0])
        rgn_print(" \"%.*s\"", (int)sizeof header.name, header.name);
    if (header.site)
        rgn_print(" (created at %s)", header.site);
}

static void print_slot(uintptr_t slot) {
    region owner = __rc_owner(slot);
    const char *local = rgn_roots_name(slot);
    struct rgn_symbol symbol;
    if (local) {
        rgn_print("the local %s", local);
    } else if (owner) {
        rgn_print("the slot at %p in ", (void *)slot);
        rgn_report_region(owner);
    } else if (rgn_block_tag(slot)) {
        rgn_print("the slot at %p in ", (void *)slot);
        rgn_blocks->print(slot);
    } else if (!rgn_find_symbol(slot, &symbol)) {
        rgn_print("the slot at %p in traditional memory, such as a block from malloc",
                  (void *)slot);
    } else if (!symbol.name[0]) {
        rgn_print("the %s at %p, which has no symbol", symbol.kind, (void *)slot);
    } else {
        rgn_print("the %s '%s'", symbol.kind, symbol.name);
        if (symbol.offset)
            rgn_print(", at offset %zu", symbol.offset);
    }
}

/* Starts a line for another holder, if there is room for it. */
static bool list_another(struct listing *listing) {
    if (listing->found++ >= MOST_LISTED)
        return false;
    rgn_print("  held by ");
    return true;
}

static size_t end_listing(struct listing *listing, const char *kind) {
    size_t found = listing->found;
    if (found > MOST_LISTED)
        rgn_print("  and by more %s: %zu in all\n", kind, found);
    listing->found = 0;
    return found;
}

static size_t list_pins(struct listing *listing, uintptr_t start, size_t size) {
    for (size_t i = __rc_self.roots.height; i--;)
        if (__rc_self.roots.words[i] - start < size && rgn_root_at(i) == ROOT_PIN &&
            list_another(listing))
            rgn_print("the local %s\n", rgn_pin_name(i));
    return end_listing(listing, "locals");
}

void rgn_report_slot(uintptr_t slot, uintptr_t value) {
    const char *site = rgn_origin_site(slot, value);
    print_slot(slot);
    rgn_print("%s%s\n", site ? ", stored at " : "", site ? site : "");
}

static bool list_slot(uintptr_t slot, uintptr_t value, void *listing) {
    if (list_another(listing))
        rgn_report_slot(slot, value);
    return true;
}

static bool list_subregion(uintptr_t page, void *context) {
    struct listing *listing = context;
    region r = __rc_owner(page);
    struct rgn_header header = {0};
    if (r && (uintptr_t)r == page && copy_header(&header, r) &&
        header.shared.parent == listing->target && header.deletion != listing->deletion &&
        list_another(listing)) {
        rgn_print("the sub");
        rgn_report_region(r);
        rgn_print("\n");
    }
    return true;
}

void rgn_report_holders(struct rgn_deletion *deletion, struct rgn_header *member,
                        const char *problem) {
    struct listing listing = {deletion, &member->shared, 0};
    rgn_print_start(deletion->site);
    rgn_print("cannot %s ", deletion->action);
    rgn_report_region(listing.target);
    rgn_print(": %s\n", problem);

    size_t kept = member->excused_subregions + list_pins(&listing, (uintptr_t)member, 1);
    rgn_recount(deletion, member, list_slot, &listing);
    size_t slots = end_listing(&listing, "slots");
    rgn_map_visit(list_subregion, &listing);
    kept += end_listing(&listing, "subregions");
    size_t holds = member->holds;
    if (holds)
        rgn_print("  held by %zu call%s of region_hold\n", holds, holds == 1 ? "" : "s");
    kept += holds;
    if (rgn_balance(rgn_count_read(member).anchors) > kept ||
        kept + slots == member->excused_subregions)
        rgn_print("  held by another thread\n");
    abort();
}

void rgn_list_range_holders(struct rgn_range range, uintptr_t frame) {
    struct listing listing = {0};
    size_t holders = list_pins(&listing, range.start, range.end - range.start);
    rgn_search_range(range, frame, list_slot, &listing);
    if (holders + end_listing(&listing, "slots") == 0)
        rgn_print("  held by another thread\n");
}

void __rc_check_slow(int kind, uintptr_t slot, uintptr_t value, const char *site,
                     const char *name) {
    static const struct {
        const char *qualifier, *rule;
    } checks[] = {
        [__RC_SAMEREGION] = {"sameregion", "its own region"},
        [__RC_PARENTPTR] = {"parentptr", "its own region or an ancestor"},
        [__RC_TRADITIONAL] = {"traditional", "traditional_region"},
    };
    if (kind == __RC_PARENTPTR && rgn_is_within(__rc_owner(slot), __rc_owner(value)))
        return;
    rgn_print_start(site);
    rgn_print("%s check failed: '%s' must be null or point into %s\n  the store is to ",
              checks[kind].qualifier, name ? name : "the pointer", checks[kind].rule);
    print_slot(slot);
    rgn_print("%s\n  the value %p points into ", __rc_owner(slot) ? "" : " (traditional_region)",
              (void *)value);
    rgn_report_region(__rc_owner(value));
    rgn_print("\n");
    abort();
}
