/* Freed blocks that something may still point into. They are not reused until it has gone, so that
 * a stale pointer neither accuses the next tenant nor cancels a real reference to it. */
#ifndef LIBCCOUNT_QUARANTINE_H
#define LIBCCOUNT_QUARANTINE_H

#include "ccount/keep.h"
#include "ccount/recycle.h"

/* For a block in STATE_FREED, which holds no counted pointer, in a thread that has state. */
static inline void cct_quarantine_add(struct cct_thread *thread, struct cct_block block) {
    struct cct_ward *ward = cct_is_keeping() ? &thread->kept : &thread->stale;
    cct_ward_admit(ward, block);
    if (__RC_LIKELY(ward->credit >= 0))
        return;
    thread->patience = 0;
    if (!cct_is_keeping() && cct_is_very_large(block))
        cct_purge(block);
}

/* The same in any thread, for a block that foreign code freed. It does not wait for locals that are
 * not pinned, so other foreign frees may sweep it. */
void cct_quarantine_add_stale(struct cct_block block);

/* For a block in STATE_FREED that nothing counted points into. */
void cct_dispose_of_unused(struct cct_block block);

/* Sweeps if it is time, given that about so many bytes have been freed outside the quarantine.
 * Only at the program's own calls are all of its live locals pinned. */
void cct_quarantine_poll(size_t freed, bool is_foreign);

/* Leaves this thread's blocks to the next thread that sweeps. */
void cct_quarantine_abandon(void);

#endif
