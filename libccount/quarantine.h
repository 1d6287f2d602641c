/* Freed blocks that something may still point into. They are not reused until it has gone, so that
 * a stale pointer neither accuses the next tenant nor cancels a real reference to it. */
#ifndef LIBCCOUNT_QUARANTINE_H
#define LIBCCOUNT_QUARANTINE_H

#include "block.h"

struct cct_ward {
    struct __rc_stack blocks;
    ptrdiff_t credit; /* the bytes that may be freed before the next sweep */
};

struct cct_quarantine {
    bool keeps; /* bad_free=keep */

    /* Their contents do not matter, and they may be evicted if they take too much memory. */
    struct cct_ward stale;
    size_t peak; /* of the heap, as sweeps have seen it */

    /* Under bad_free=keep: the program may still use them, and whatever they point to. */
    struct cct_ward kept;
};

/* For a block in STATE_FREED, which holds no counted pointer. One that is only stale is not kept,
 * so that foreign frees, which do not see all locals, may sweep it. */
void cct_quarantine_add(struct cct_block block, bool is_only_stale);

/* Sweeps if it is time, given that about so many bytes have been freed outside the quarantine.
 * Only at the program's own calls are all of its live locals pinned. */
void cct_quarantine_poll(size_t freed, bool is_foreign);

/* Leaves this thread's blocks to the next thread that sweeps. */
void cct_quarantine_abandon(void);

/* For fork. */
void cct_quarantine_lock(void);
void cct_quarantine_unlock(void);

#endif
