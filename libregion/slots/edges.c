#include "slots/edges.h"

#include "slots/blocks.h"

/* If foreign code overwrote the slots, a recount may have let the target go. Its successor at that
 * address must not be charged, or a later reference from the same slot would be cancelled. */
static bool is_current(region target, size_t serial) {
    return __rc_owner((uintptr_t)target) == target && as_owner(target)->serial == serial;
}

bool rgn_edges_release(region home) {
    /* Blocks from malloc have no edges. */
    bool is_regular = !LOAD(home->is_irregular) && !rgn_blocks;
    for (size_t i = 0; is_regular && i < __RC_EDGES; i++)
        if (home->edges[i].target)
            is_regular = is_current(home->edges[i].target, as_owner(home)->edge_serials[i]);

    for (struct __rc_edge *edge = home->edges; edge < home->edges + __RC_EDGES; edge++) {
        if (is_regular && edge->target)
            rgn_count_lose(edge->target, &edge->target->stored, edge->weight);
        *edge = (struct __rc_edge){0};
    }
    STORE(home->is_irregular, false);
    return is_regular;
}
