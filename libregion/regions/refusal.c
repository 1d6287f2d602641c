/* Lists the holders of a region by kind: locals, slots, subregions, holds and retained pointers.
 * What the counts show beyond those must belong to another thread. */
#include "regions/refusal.h"

#include "os/stop.h"
#include "regions/recount.h"
#include "regions/retained.h"
#include "report/report.h"
#include "slots/count.h"

#include <stdlib.h>

struct subregions {
    const struct rgn_deletion *deletion;
    region parent;
    struct rgn_listing listing;
};

/* Another thread may be deleting the region on this page, so its header is read through a copy. */
static bool list_subregion(uintptr_t page, void *context) {
    struct subregions *sought = context;
    region r = __rc_owner(page);
    struct rgn_header header = {0};
    if (r && (uintptr_t)r == page && rgn_os_peek(&header, page, sizeof header) &&
        __rc_owner(page) == r && header.shared.parent == sought->parent &&
        header.deletion != sought->deletion && rgn_list_another(&sought->listing)) {
        rgn_print("the sub");
        rgn_report_region(r);
        rgn_print("\n");
    }
    return true;
}

static size_t list_subregions(const struct rgn_deletion *deletion, struct rgn_header *member) {
    struct subregions sought = {.deletion = deletion, .parent = &member->shared};
    rgn_map_visit(list_subregion, &sought);
    return rgn_list_end(&sought.listing, "subregions");
}

static size_t list_slots(struct rgn_deletion *deletion, struct rgn_header *member) {
    struct rgn_listing listing = {0};
    rgn_recount(deletion, member, rgn_list_slot, &listing);
    return rgn_list_end(&listing, "slots");
}

static size_t list_holds(const struct rgn_header *member) {
    size_t holds = member->holds;
    if (holds)
        rgn_print("  held by %zu call%s of region_hold\n", holds, holds == 1 ? "" : "s");
    return holds;
}

void rgn_report_holders(struct rgn_deletion *deletion, struct rgn_header *member,
                        const char *problem) {
    rgn_print_start(deletion->site);
    rgn_print("cannot %s ", deletion->action);
    rgn_report_region(&member->shared);
    rgn_print(": %s\n", problem);

    size_t anchors = rgn_list_pins(&member->shared);
    size_t slots = list_slots(deletion, member);
    anchors += list_subregions(deletion, member);
    anchors += list_holds(member);
    anchors += rgn_list_retained(member);
    bool is_running = __rc_owner(deletion->frame) == &member->shared;
    if (is_running)
        rgn_print("  held by the stack that this call runs on\n");
    size_t counted = rgn_balance(rgn_count_read(&member->shared).anchors);
    if (counted > anchors + member->excused_subregions || anchors + slots + is_running == 0)
        rgn_print("  held by another thread\n");
    abort();
}
