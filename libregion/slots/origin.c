/* Keeps the site of each traced store in a table beside the marks. The value is kept too, so that a
 * later store from a file without tracing is not blamed on this site. */
#include "slots/origin.h"

#include "slots/marks.h"

struct trace {
    const char *site;
    uintptr_t value;
};

atomic_bool rgn_has_origins;

static struct trace *find(uintptr_t slot, bool create) {
    struct rgn_leaf *leaf = rgn_leaf_at(slot);
    if (!leaf)
        return NULL;
    void **table = &rgn_zone_in(leaf, slot)->traces;
    struct trace *traces =
        create ? rgn_map_table(table, ZONE / WORD * sizeof *traces) : LOAD(*table);
    return traces ? &traces[slot % ZONE / WORD] : NULL;
}

/* Without memory for the table, reports only lack the site. */
static void record(uintptr_t slot, const char *site) {
    struct trace *trace = find(slot, site != NULL);
    if (trace) {
        STORE(trace->site, site);
        STORE(trace->value, rgn_load_slot(slot));
    }
}

const char *rgn_origin_site(uintptr_t slot, uintptr_t value) {
    struct trace *trace = find(slot, false);
    return trace && LOAD(trace->value) == value ? LOAD(trace->site) : NULL;
}

void rgn_origin_carry(uintptr_t to, uintptr_t from) {
    record(to, rgn_origin_site(from, rgn_load_slot(from)));
}

void __rc_trace_slow(void *object, size_t size, const char *site) {
    if (!rgn_has_origins)
        rgn_has_origins = true;
    FOR_EACH_MARK (slot, (uintptr_t)object, (uintptr_t)object + size)
        record(slot, site);
}
