#include "ccount/pins.h"

#include "threads/roots.h"

void cct_pins_discard(struct cct_index *pins) {
    cct_index_discard(pins);
    __rc_self.indexed = 0;
}

static void drop_popped(struct cct_index *pins) {
    while (cct_index_newest(pins) && cct_index_newest(pins)->value >= __rc_self.indexed)
        cct_index_drop_newest(pins);
}

void cct_pins_index(struct cct_index *pins) {
    drop_popped(pins);
    /* A pop takes its slow path, which lowers `indexed`, only below `counted`. */
    rgn_roots_count();
    for (; __rc_self.indexed < __rc_self.roots.height; __rc_self.indexed++) {
        size_t position = __rc_self.indexed;
        struct cct_block block = cct_block_at(__rc_self.roots.words[position]);
        if (block.size && rgn_root_at(position) != ROOT_OTHER)
            cct_index_add(pins, block.start, position);
    }
}

static enum cct_hold strongest(enum cct_hold hold, size_t position, bool is_freeing) {
    switch (rgn_root_at(position)) {
    case ROOT_PIN:
        return HOLD_PINNED;
    case ROOT_WATCHED:
        if (is_freeing)
            __rc_self.roots.words[position + __RC_ROOT_NUMBER] = WATCH_FREED;
        return HOLD_WATCHED;
    default:
        return hold;
    }
}

enum cct_hold cct_pins_find(struct cct_index *pins, struct cct_block block, bool is_freeing) {
    if (cct_unindexed_words() > MOST_COMPARED)
        cct_pins_index(pins);
    else
        drop_popped(pins);
    enum cct_hold hold = HOLD_NONE;
    for (size_t i = __rc_self.roots.height; hold != HOLD_PINNED && i-- > __rc_self.indexed;)
        if (cct_contains(block, __rc_self.roots.words[i]))
            hold = strongest(hold, i, is_freeing);
    for (size_t name = *cct_bucket(pins, block.start); hold != HOLD_PINNED && name;) {
        const struct cct_entry *entry = cct_entry_named(pins, name);
        if (entry->key == block.start)
            hold = strongest(hold, entry->value, is_freeing);
        name = entry->older;
    }
    return hold;
}
