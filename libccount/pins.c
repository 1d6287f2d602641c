#include "pins.h"

#include "libregion/roots.h"
#include "libregion/stack.h"

#include <string.h>

enum { FIRST_BUCKET_BITS = 9, BUCKETS_PER_ENTRY = 4 };

struct entry {
    uintptr_t block, position;
    uintptr_t older; /* what its bucket had before */
};

enum { ENTRY_WORDS = sizeof(struct entry) / WORD };

/* The entry that is on top at a height. */
static struct entry *entry_under(const struct cct_pins *pins, size_t height) {
    return (struct entry *)(pins->entries.words + height) - 1;
}

static void link_entry(struct cct_pins *pins, size_t height) {
    struct entry *entry = entry_under(pins, height);
    uintptr_t *bucket = cct_bucket(pins, entry->block);
    entry->older = *bucket;
    *bucket = height;
}

static void rebuild(struct cct_pins *pins, unsigned bits) {
    size_t count = (size_t)1 << bits;
    rgn_stack_grow(&pins->buckets, count);
    pins->buckets.height = count;
    memset(pins->buckets.words, 0, count * WORD);
    pins->shift = 32 - bits;
    for (size_t height = ENTRY_WORDS; height <= pins->entries.height; height += ENTRY_WORDS)
        link_entry(pins, height);
}

void cct_pins_init(struct cct_pins *pins) {
    rebuild(pins, FIRST_BUCKET_BITS);
}

void cct_pins_discard(struct cct_pins *pins) {
    rgn_stack_free(&pins->entries);
    rgn_stack_free(&pins->buckets);
    __rc_self.indexed = 0;
}

static void drop_popped(struct cct_pins *pins) {
    for (; pins->entries.height; pins->entries.height -= ENTRY_WORDS) {
        const struct entry *entry = entry_under(pins, pins->entries.height);
        if (entry->position < __rc_self.indexed)
            break;
        *cct_bucket(pins, entry->block) = entry->older;
    }
}

static void add(struct cct_pins *pins, uintptr_t block, size_t position) {
    *(struct entry *)rgn_stack_extend(&pins->entries, ENTRY_WORDS) =
        (struct entry){.block = block, .position = position};
    link_entry(pins, pins->entries.height);
    if (pins->entries.height / ENTRY_WORDS * BUCKETS_PER_ENTRY > pins->buckets.height &&
        pins->shift)
        rebuild(pins, 32 - pins->shift + 1);
}

void cct_pins_index(struct cct_pins *pins) {
    drop_popped(pins);
    /* A pop takes its slow path, which lowers `indexed`, only below `counted`. */
    rgn_roots_count();
    for (; __rc_self.indexed < __rc_self.roots.height; __rc_self.indexed++) {
        size_t position = __rc_self.indexed;
        struct cct_block block = cct_block_at(__rc_self.roots.words[position]);
        if (block.size && rgn_root_at(position) != ROOT_OTHER)
            add(pins, block.start, position);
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

enum cct_hold cct_pins_find(struct cct_pins *pins, struct cct_block block, bool is_freeing) {
    if (cct_unindexed_words() > MOST_COMPARED)
        cct_pins_index(pins);
    else
        drop_popped(pins);
    enum cct_hold hold = HOLD_NONE;
    for (size_t i = __rc_self.roots.height; hold != HOLD_PINNED && i-- > __rc_self.indexed;)
        if (cct_contains(block, __rc_self.roots.words[i]))
            hold = strongest(hold, i, is_freeing);
    for (size_t height = *cct_bucket(pins, block.start); hold != HOLD_PINNED && height;) {
        const struct entry *entry = entry_under(pins, height);
        if (entry->block == block.start)
            hold = strongest(hold, entry->position, is_freeing);
        height = entry->older;
    }
    return hold;
}
