/* Adds a slot to the count of the region that it points into. */
#ifndef __RC_COUNT_H
#define __RC_COUNT_H

#include "base.h"

__RC_BEGIN_DECLS

/* What a slot adds to its target's count: one, and above that a checksum of the slot's address.
 * A slot that was never counted therefore cannot cancel one that was. */
__RC_INLINE __rc_total __rc_weight(__rc_word slot) {
    return ((__rc_total)(slot / __RC_WORD) << 32) + 1;
}

__RC_INLINE struct __rc_edge *__rc_edge_to(struct __rc_region *home, struct __rc_region *target) {
    return (struct __rc_edge *)(void *)((char *)home->edges + target->edge_offset);
}

/* Counts an unmarked slot of `home`, which may be null; or is false, with nothing changed. */
__RC_INLINE int __rc_counted(__rc_word slot, struct __rc_region *home, struct __rc_region *target) {
    __rc_total weight = __rc_weight(slot);
    if (__RC_UNLIKELY(target->thread != __rc_self.id))
        return 0;
    if (__RC_LIKELY(home) && !__RC_LOAD(home->is_irregular)) {
        struct __rc_edge *edge = __rc_edge_to(home, target);
        if (__RC_UNLIKELY(__RC_LOAD(edge->target) != target))
            return 0;
        edge->weight += weight;
    }
    __atomic_store_n(&target->stored.own.gained, target->stored.own.gained + weight,
                     __ATOMIC_RELEASE);
    return 1;
}

__RC_END_DECLS

#endif
