/* A region's totals by target, which spare its deletion the walk over its marks.
 *
 * As long as slots of a region are only ever counted, by the thread that created both it and their
 * targets, each weight is also added to the edge for its target. Anything else (a release, another
 * thread, two targets that want one edge) makes the region irregular, and its marks are walked. */
#ifndef LIBREGION_EDGES_H
#define LIBREGION_EDGES_H

#include "slots/count.h"

/* `home` is the owner of a slot, and may be null. */
static inline void rgn_edges_abandon(region home) {
    if (home && !LOAD(home->is_irregular))
        STORE(home->is_irregular, true);
}

/* A slot of `home` has been counted for `target`. */
static inline void rgn_edges_add(region home, region target, __rc_total weight) {
    if (!home || LOAD(home->is_irregular))
        return;
    struct __rc_edge *edge = __rc_edge_to(home, target);
    if (home->thread != __rc_self.id || target->thread != __rc_self.id ||
        (edge->target && edge->target != target)) {
        STORE(home->is_irregular, true);
        return;
    }
    if (!edge->target) {
        as_owner(home)->edge_serials[edge - home->edges] = as_owner(target)->serial;
        STORE(edge->target, target);
    }
    edge->weight += weight;
}

/* Empties the edges of a dying region. If it is regular, gives up what they hold, and is true. */
bool rgn_edges_release(region home);

#endif
