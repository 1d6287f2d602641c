/* findrefs and its kin, from regions.h. Each prints the slots in some part of memory that point
 * into a region, to help find what holds it. */
#include "regions/original.h"

#include "os/stop.h"
#include "os/symbols.h"
#include "regions/header.h"
#include "report/report.h"
#include "slots/locals.h"
#include "slots/marks.h"
#include "slots/pending.h"
#include "slots/search.h"

struct query {
    bool (*wants)(const struct query *query, uintptr_t slot);
    const char *place;
    region target, from;
    uintptr_t start, end;
    size_t found;
};

static bool is_wanted(uintptr_t slot, uintptr_t value, void *subject) {
    const struct query *query = subject;
    return rgn_slot_target(slot, value) == query->target && __rc_owner(slot) != query->target &&
           query->wants(query, slot);
}

static bool list_slot(uintptr_t slot, uintptr_t value, void *query) {
    ((struct query *)query)->found++;
    rgn_print("  held by ");
    rgn_report_slot(slot, value);
    return true;
}

static void list(region r, struct query *query, uintptr_t frame) {
    rgn_pending_count_all();
    rgn_locals_count();
    struct rgn_header *header = r == traditional_region ? NULL : rgn_live(r, "search for", NULL);
    rgn_print_start(NULL);
    rgn_print("references to ");
    rgn_report_region(header ? r : NULL);
    rgn_print(" from %s:\n", query->place);
    query->target = r;
    if (header)
        rgn_search_marks(&(struct rgn_search){.is_wanted = is_wanted,
                                              .subject = query,
                                              .visit = list_slot,
                                              .context = query,
                                              .frame = frame});
    rgn_print("  %zu in all\n", query->found);
}

static bool is_global(const struct query *query, uintptr_t slot) {
    (void)query;
    struct rgn_symbol symbol;
    return !__rc_owner(slot) && rgn_find_symbol(slot, &symbol);
}

void findgrefs(region r) {
    list(r, &(struct query){.wants = is_global, .place = "globals"}, CALLER_FRAME);
}

static bool is_in_region(const struct query *query, uintptr_t slot) {
    return regionof((void *)slot) == query->from;
}

void findrrefs(region r, region from) {
    if (from != traditional_region)
        rgn_live(from, "search", NULL);
    list(r, &(struct query){.wants = is_in_region, .place = "one region", .from = from},
         CALLER_FRAME);
}

static bool is_in_range(const struct query *query, uintptr_t slot) {
    return slot >= query->start && slot < query->end;
}

void findrefs(region r, const void *from, const void *to) {
    struct query query = {.wants = is_in_range,
                          .place = "a range of addresses",
                          .start = (uintptr_t)from,
                          .end = (uintptr_t)to};
    list(r, &query, CALLER_FRAME);
}
