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

/* Comes before a slot is counted, where that is cheap. Without it, a recount may take longer. */
__RC_INLINE void __rc_note_slot(struct __rc_region *target, __rc_word slot) {
    __atomic_store_n(&target->last_slot, slot, __ATOMIC_RELAXED);
}

__RC_END_DECLS

#endif
