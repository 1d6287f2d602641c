/* The quarantine holds freed blocks that something may still point into. If one were reused, a
 * stale pointer would be taken for a pointer to the new block: that block's free would be reported,
 * or overwriting the pointer would lower its count.
 *
 * Each thread has two wards. `kept` is for the program's frees under bad_free=keep, and `stale` for
 * all others. */
#ifndef LIBCCOUNT_QUARANTINE_H
#define LIBCCOUNT_QUARANTINE_H

#include "ccount/keep.h"
#include "ccount/recycle.h"

/* Adds a block that is in STATE_FREED and holds no counted pointer. The thread must have state. If
 * that makes a sweep due, the thread's next free takes the slow path, which does it. */
static inline void cct_quarantine_add(struct cct_thread *thread, struct cct_block block) {
    struct cct_ward *ward = cct_is_keeping() ? &thread->kept : &thread->stale;
    cct_ward_admit(ward, block);
    if (__RC_LIKELY(ward->credit >= 0))
        return;
    thread->patience = 0;
    if (!cct_is_keeping() && cct_is_very_large(block))
        cct_purge(block);
}

/* Adds a block that foreign code freed, in any thread. No pinned local points into it, and so it
 * can go in the stale ward, which foreign frees may sweep. */
void cct_quarantine_add_stale(struct cct_block block);

/* Recycles a block in STATE_FREED that nothing counted points into; or adds it, if it is TRACED. */
void cct_dispose_of_unused(struct cct_block block);

/* Sweeps each ward that is due. `freed` is about how many bytes have been freed outside the
 * quarantine since the last call. A foreign call does not sweep the kept ward, since the program's
 * live locals may not be pinned then. */
void cct_quarantine_poll(size_t freed, bool is_foreign);

/* Sweeps once more as a thread ends, and leaves what remains to the next thread that sweeps. */
void cct_quarantine_abandon(void);

#endif
