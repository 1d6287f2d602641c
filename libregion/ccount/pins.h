/* Finds the live locals that point into a block.
 *
 * The top of the root stack changes with every call, so it is compared word by word. What lies
 * below stays for longer, and goes into a hash table; so a free takes constant time at any depth.
 */
#ifndef LIBCCOUNT_PINS_H
#define LIBCCOUNT_PINS_H

#include "ccount/index.h"
#include "ccount/trailer.h"

/* The most words that a free compares before it adds them to the table. */
enum { MOST_COMPARED = 64 };

/* `pins` is the table, from a block to its positions on the root stack. It has the words below
 * __rc_self.indexed, and perhaps some that have been popped. */
void cct_pins_discard(struct cct_index *pins);

/* The words that a free has to compare. */
static inline size_t cct_unindexed_words(void) {
    return __rc_self.roots.height - __rc_self.indexed;
}

/* False only if no local points into the block. */
static inline bool cct_may_be_pinned(const struct cct_index *pins, struct cct_block block) {
    size_t count = cct_unindexed_words();
    if (__RC_UNLIKELY(count > MOST_COMPARED || *cct_bucket(pins, block.start)))
        return true;
    for (size_t height = __rc_self.indexed; count; count--)
        if (__RC_UNLIKELY(cct_contains(block, __rc_self.roots.words[height + count - 1])))
            return true;
    return false;
}

/* Puts the whole stack in the table. */
void cct_pins_index(struct cct_index *pins);

enum cct_hold {
    HOLD_NONE,
    HOLD_WATCHED, /* only by locals that are live if a longjmp comes */
    HOLD_PINNED
};

/* If the block is being freed, the watches that point into it are told so. */
enum cct_hold cct_pins_find(struct cct_index *pins, struct cct_block block, bool is_freeing);

/* Whether a local holds the block in either way, when the whole stack is in the table. */
static inline bool cct_is_pinned(struct cct_index *pins, struct cct_block block) {
    return *cct_bucket(pins, block.start) && cct_pins_find(pins, block, false) != HOLD_NONE;
}

#endif
