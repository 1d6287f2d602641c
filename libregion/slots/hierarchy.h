/* The tree of regions. Here the root, traditional_region, is a null pointer. */
#ifndef LIBREGION_HIERARCHY_H
#define LIBREGION_HIERARCHY_H

#include "slots/count.h"

static inline struct rgn_rank *rank_of(region r) {
    return &as_owner(r)->rank;
}

/* Puts a new region in the tree, in constant time and with no lock. */
static inline void rgn_hierarchy_attach(region r, region parent) {
    struct rgn_rank *rank = rank_of(r);
    r->parent = parent;
    if (!parent) {
        *rank = (struct rgn_rank){.jump = rank};
        return;
    }
    /* Jumps go 1, 3, 7, 15... levels up, after the skew-binary form of the depth. So a walk to any
     * ancestor takes a logarithmic number of steps (Myers's random-access stack). */
    struct rgn_rank *up = rank_of(parent), *far = up->jump;
    bool is_long = up->depth - far->depth == far->depth - far->jump->depth;
    *rank = (struct rgn_rank){
        .number = LOAD(up->number), .depth = up->depth + 1, .jump = is_long ? far->jump : up};
    rgn_anchor(parent);
}

/* Whether the numbers show that `inner` is within `outer`. If they do not, it may still be.
 *
 * A writer sets `number` before `end`, and this reads them in the other order. So it never pairs an
 * old start with a new end, and the opposite pair is an empty interval. */
static inline bool rgn_is_numbered_within(region inner, region outer) {
    __rc_total number = LOAD(rank_of(inner)->number);
    return number < LOAD(rank_of(outer)->end) && number >= LOAD(rank_of(outer)->number);
}

/* Whether `inner` is `outer` or lies below it. `inner` must stay alive meanwhile. */
static inline bool rgn_is_within(region inner, region outer) {
    return !outer || inner == outer || (inner && __rc_is_within(inner, outer));
}

/* For tests: the nodes of the table that have been numbered, in all, and the room that it has. */
__rc_total rgn_hierarchy_numbers_used(void);
size_t rgn_hierarchy_capacity(void);

#endif
