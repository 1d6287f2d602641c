/* Origins are in a table beside the marks, with an entry for each word. An entry also has the value
 * stored, so that a later store from a file built without the option is not blamed on it. */
#include "slots/origin.h"

#include "slots/marks.h"

struct origin {
    const char *site;
    uintptr_t value;
};

atomic_bool rgn_has_origins;

static struct origin *find(uintptr_t slot, bool create) {
    struct rgn_leaf *leaf = rgn_leaf_at(slot);
    if (!leaf)
        return NULL;
    void **table = &rgn_zone_in(leaf, slot)->origins;
    struct origin *origins =
        create ? rgn_map_table(table, ZONE / WORD * sizeof *origins) : LOAD(*table);
    return origins ? &origins[slot % ZONE / WORD] : NULL;
}

/* Without memory for the table, reports only lack the site. */
static void record(uintptr_t slot, const char *site) {
    struct origin *origin = find(slot, site != NULL);
    if (origin) {
        STORE(origin->site, site);
        STORE(origin->value, rgn_load_slot(slot));
    }
}

const char *rgn_origin_site(uintptr_t slot, uintptr_t value) {
    struct origin *origin = find(slot, false);
    return origin && LOAD(origin->value) == value ? LOAD(origin->site) : NULL;
}

void rgn_origin_carry(uintptr_t to, uintptr_t from) {
    record(to, rgn_origin_site(from, rgn_load_slot(from)));
}

void __rc_note_origin_slow(void *object, size_t size, const char *site) {
    if (!rgn_has_origins)
        rgn_has_origins = true;
    FOR_EACH_MARK (slot, (uintptr_t)object, (uintptr_t)object + size)
        record(slot, site);
}
