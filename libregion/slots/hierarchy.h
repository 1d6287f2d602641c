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
    r->end = 0;
    if (!parent) {
        r->number = 0;
        *rank = (struct rgn_rank){.jump = rank};
        return;
    }
    /* Jumps go 1, 3, 7, 15... levels up, after the skew-binary form of the depth. So a walk to any
     * ancestor takes a logarithmic number of steps (Myers's random-access stack). */
    struct rgn_rank *up = rank_of(parent), *far = up->jump;
    bool is_long = up->depth - far->depth == far->depth - far->jump->depth;
    *rank = (struct rgn_rank){.depth = up->depth + 1, .jump = is_long ? far->jump : up};
    r->number = LOAD(parent->number);
    rgn_anchor(parent);
}

bool rgn_hierarchy_walk(region inner, region outer);

/* Whether `inner` is `outer` or lies below it. `inner` must stay alive meanwhile. */
static inline bool rgn_is_within(region inner, region outer) {
    return !outer || inner == outer ||
           (inner && (__rc_is_numbered_within(inner, outer) || rgn_hierarchy_walk(inner, outer)));
}

/* For tests: the nodes of the table that have been numbered, in all, and the room that it has. */
size_t rgn_hierarchy_numbers_used(void);
size_t rgn_hierarchy_capacity(void);

#endif
