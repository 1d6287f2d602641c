/* The log of stores into new objects, which are counted late or never.
 *
 * Most new objects die with their region before any other region is deleted, and then nobody needs
 * to know what they pointed at. So while a program has one thread, such a store only logs its slot.
 * Whatever relies on counts or on marks first counts the log, from what the slots hold by then. */
#ifndef LIBREGION_PENDING_H
#define LIBREGION_PENDING_H

#include "os/interface.h"

/* Lets stores be logged, unless that has been ended for good. What has been logged stays so. */
void rgn_pending_open(void);
void rgn_pending_end(void);

/* If so, new pages need room for their marks, since counting the log must not fail. */
bool rgn_pending_may_grow(void);

void rgn_pending_count_slow(region spared);

static inline bool rgn_has_pending(void) {
    return LOAD(__rc_pending.next) != __rc_pending.first;
}

/* Counts the logged slots. Those of `spared`, unless that is null, may be left in the log. */
static inline void rgn_pending_count(region spared) {
    if (__RC_UNLIKELY(rgn_has_pending()))
        rgn_pending_count_slow(spared);
}

/* Comes before the marks at an address are read, or part of a word is overwritten. Only regions
 * have logged slots. */
static inline void rgn_pending_count_at(uintptr_t address) {
    if (__RC_UNLIKELY(rgn_has_pending()) && __rc_owner(address))
        rgn_pending_count_slow(NULL);
}

/* The region that was spared is dying. */
static inline void rgn_pending_drop(void) {
    if (rgn_has_pending())
        STORE(__rc_pending.next, __rc_pending.first);
    atomic_signal_fence(memory_order_seq_cst);
}

#endif
