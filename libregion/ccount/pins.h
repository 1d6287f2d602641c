/* Finds the live locals that point into a block.
 *
 * The newest pins change with every call, so a free compares them one by one. The older ones, which
 * libregion holds, go into a hash table; so a free takes constant time at any depth of calls. */
#ifndef LIBCCOUNT_PINS_H
#define LIBCCOUNT_PINS_H

#include "ccount/index.h"
#include "ccount/trailer.h"
#include "slots/pins.h"

/* The most roots that a free compares before it adds them to the table. */
enum { MOST_COMPARED = 16 };

/* `pins` is the table, from a block to its positions among the held pins. It has those below
 * rgn_self.pins.indexed, and perhaps some that have been let go since. */
void cct_pins_discard(struct cct_index *pins);

/* Whether the table and the loose pins are enough to go by, and those are few. */
static inline bool cct_may_compare_pins(void) {
    return rgn_pins_unclosed() <= MOST_COMPARED * ROOT_WORDS &&
           rgn_self.pins.indexed == rgn_self.pins.held.height;
}

static inline bool cct_points_into(uintptr_t value, size_t watch, void *block) {
    (void)watch;
    return __RC_UNLIKELY(cct_contains(*(struct cct_block *)block, value));
}

/* False only if no local points into the block. */
ALWAYS_INLINE bool cct_may_be_pinned(const struct cct_index *pins, struct cct_block block) {
    return __RC_UNLIKELY(!cct_may_compare_pins() || *cct_bucket(pins, block.start)) ||
           rgn_any_loose_pin(cct_points_into, &block);
}

/* Puts every pin in the table. */
void cct_pins_index(struct cct_index *pins);

enum cct_hold {
    HOLD_NONE,
    HOLD_WATCHED, /* only by locals that are live if a longjmp comes */
    HOLD_PINNED
};

/* If the block is being freed, the watches that point into it are told so. */
enum cct_hold cct_pins_find(struct cct_index *pins, struct cct_block block, bool is_freeing);

bool cct_is_pinned_slow(const struct cct_index *pins, struct cct_block block);

/* Whether a local holds the block in either way, just after cct_pins_index. */
static inline bool cct_is_pinned(const struct cct_index *pins, struct cct_block block) {
    return *cct_bucket(pins, block.start) && cct_is_pinned_slow(pins, block);
}

#endif
