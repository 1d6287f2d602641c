/* All that a report says is worked out here, at the failure, so running programs pay nothing. */
#include "report/report.h"

#include "memory/owner.h"
#include "os/os.h"
#include "os/stop.h"
#include "os/symbols.h"
#include "slots/blocks.h"
#include "slots/context.h"
#include "slots/origin.h"
#include "slots/search.h"
#include "threads/roots.h"

/* Of each kind of holder. */
enum { MOST_LISTED = 8 };

void rgn_report_region(region r) {
    if (!r) {
        rgn_print("traditional_region");
        return;
    }
    rgn_print("region %p", (void *)r);
    struct rgn_owner owner = {0};
    if (!rgn_os_peek(&owner, (uintptr_t)r, sizeof owner) || __rc_owner((uintptr_t)r) != r)
        return;
    if (owner.name[0])
        rgn_print(" \"%.*s\"", (int)sizeof owner.name, owner.name);
    if (owner.site)
        rgn_print(" (created at %s)", owner.site);
}

void rgn_report_place(uintptr_t slot) {
    region owner = __rc_owner(slot);
    const char *local = rgn_roots_name(slot);
    const char *pin = rgn_context_pin_name(slot);
    struct rgn_symbol symbol;
    if (pin) {
        rgn_print("the local %s, which is suspended", pin);
    } else if (local) {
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

void rgn_report_slot(uintptr_t slot, uintptr_t value) {
    const char *site = rgn_origin_site(slot, value);
    rgn_report_place(slot);
    rgn_print("%s%s\n", site ? ", stored at " : "", site ? site : "");
}

bool rgn_list_another(struct rgn_listing *listing) {
    if (listing->found++ >= MOST_LISTED)
        return false;
    rgn_print("  held by ");
    return true;
}

bool rgn_list_slot(uintptr_t slot, uintptr_t value, void *listing) {
    if (rgn_list_another(listing))
        rgn_report_slot(slot, value);
    return true;
}

size_t rgn_list_end(const struct rgn_listing *listing, const char *kind) {
    if (listing->found > MOST_LISTED)
        rgn_print("  and by more %s: %zu in all\n", kind, listing->found);
    return listing->found;
}

/* The pins that point into a region, or else into a range. */
struct pin_query {
    region target;
    struct rgn_range range;
    struct rgn_listing listing;
};

static void list_pin(uintptr_t value, const char *name, void *context) {
    struct pin_query *query = context;
    bool is_wanted = query->target ? __rc_owner(value) == query->target
                                   : value >= query->range.start && value < query->range.end;
    if (is_wanted && rgn_list_another(&query->listing))
        rgn_print("the local %s\n", name);
}

static size_t list_pins(struct pin_query query) {
    rgn_roots_visit_pins(list_pin, &query);
    return rgn_list_end(&query.listing, "locals");
}

size_t rgn_list_pins(region target) {
    return list_pins((struct pin_query){.target = target});
}

void rgn_list_range_holders(struct rgn_range range, uintptr_t frame) {
    size_t locals = list_pins((struct pin_query){.range = range});
    struct rgn_listing slots = {0};
    rgn_search_range(range, frame, rgn_list_slot, &slots);
    if (locals + rgn_list_end(&slots, "slots") == 0)
        rgn_print("  held by another thread\n");
}
