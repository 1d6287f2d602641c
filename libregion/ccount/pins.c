#include "ccount/pins.h"

#include "slots/locals.h"

/* The position of a loose pin in the table. It is there only to make its bucket look used. */
#define LOOSE SIZE_MAX

void cct_pins_discard(struct cct_index *pins) {
    cct_index_discard(pins);
    rgn_self.pins.indexed = 0;
}

static void drop_outdated(struct cct_index *pins) {
    while (cct_index_newest(pins) && cct_index_newest(pins)->value >= rgn_self.pins.indexed)
        cct_index_drop_newest(pins);
}

static void add(struct cct_index *pins, uintptr_t value, size_t position) {
    struct cct_block block = cct_block_at(value);
    if (block.size)
        cct_index_add(pins, block.start, position);
}

static void index_held(struct cct_index *pins) {
    drop_outdated(pins);
    rgn_locals_count();
    for (size_t *i = &rgn_self.pins.indexed; *i < rgn_self.pins.held.height; *i += HELD_WORDS)
        add(pins, rgn_held_at(*i)->value, *i);
}

static bool add_loose(uintptr_t value, size_t watch, void *pins) {
    (void)watch;
    add(pins, value, LOOSE);
    return false;
}

void cct_pins_index(struct cct_index *pins) {
    index_held(pins);
    rgn_any_loose_pin(add_loose, pins);
}

struct search {
    struct cct_block block;
    bool is_freeing;
    enum cct_hold hold;
};

static bool is_pin_of_block(uintptr_t value, size_t watch, void *context) {
    struct search *search = context;
    if (!cct_contains(search->block, value))
        return false;
    struct __rc_root *root = watch ? rgn_root_if(watch, __RC_ROOT_WATCH) : NULL;
    if (root && search->is_freeing)
        root->notes[WATCH_SERIAL] = WATCH_FREED;
    search->hold = watch ? HOLD_WATCHED : HOLD_PINNED;
    return !watch;
}

static enum cct_hold find(const struct cct_index *pins, struct cct_block block, bool is_freeing) {
    struct search search = {block, is_freeing, HOLD_NONE};
    bool is_pinned = rgn_any_loose_pin(is_pin_of_block, &search);
    for (size_t name = *cct_bucket(pins, block.start); name && !is_pinned;) {
        const struct cct_entry *entry = cct_entry_named(pins, name);
        if (entry->value < rgn_self.pins.indexed) {
            const struct rgn_held *held = rgn_held_at(entry->value);
            is_pinned = is_pin_of_block(held->value, held->watch, &search);
        }
        name = entry->older;
    }
    return search.hold;
}

enum cct_hold cct_pins_find(struct cct_index *pins, struct cct_block block, bool is_freeing) {
    if (cct_may_compare_pins())
        drop_outdated(pins);
    else
        index_held(pins);
    return find(pins, block, is_freeing);
}

bool cct_is_pinned_slow(const struct cct_index *pins, struct cct_block block) {
    return find(pins, block, false) != HOLD_NONE;
}
