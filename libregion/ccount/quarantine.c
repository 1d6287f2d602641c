/* Decides when to sweep a thread's wards, and sweeps the stale one: a block is recycled once its
 * count is zero and no local points into it. trace.c sweeps the kept one.
 *
 * Blocks that no thread has in its wards are orphans. The next thread that sweeps adopts them. */
#include "ccount/quarantine.h"

#include "ccount/hot.h"
#include "ccount/trace.h"
#include "os/lock.h"
#include "slots/search.h"

enum {
    LEAST_EVICTED = 1 << 20,
    LEAST_PASSED_ON = 1 << 20,
    STALE_SHARE = 16 /* evict if they are over 1/16 of a growing heap */
};

/* Blocks left by a thread that ended, had no state, or passed them on. Guarded by LOCK_WARD. */
struct orphans {
    struct cct_ward ward;
    atomic_bool are_waiting;
};

static struct orphans stale_orphans, kept_orphans;

static void give_up(struct orphans *orphans, struct cct_ward *ward, size_t staying) {
    rgn_lock(LOCK_WARD);
    cct_ward_transfer(&orphans->ward, ward, staying);
    orphans->are_waiting = cct_ward_count(&orphans->ward) != 0;
    rgn_unlock(LOCK_WARD);
}

static void adopt(struct orphans *orphans, struct cct_ward *ward) {
    if (!orphans->are_waiting)
        return;
    rgn_lock(LOCK_WARD);
    cct_ward_transfer(ward, &orphans->ward, 0);
    orphans->are_waiting = false;
    rgn_unlock(LOCK_WARD);
}

void cct_quarantine_add_stale(struct cct_block block) {
    if (cct_self == &cct_nobody) {
        rgn_lock(LOCK_WARD);
        cct_ward_admit(&stale_orphans.ward, block);
        stale_orphans.are_waiting = true;
        rgn_unlock(LOCK_WARD);
    } else if (cct_is_keeping()) {
        cct_ward_admit(&cct_self->stale, block);
    } else {
        cct_quarantine_add(cct_self, block);
    }
}

void cct_dispose_of_unused(struct cct_block block) {
    if (cct_is_traced(block))
        cct_quarantine_add(cct_self, block);
    else
        cct_wipe_and_recycle(block);
}

static bool points_at_doomed(uintptr_t slot, uintptr_t value, void *context) {
    (void)slot, (void)context;
    return cct_is_doomed(cct_block_at(value));
}

static bool forget_slot(uintptr_t slot, uintptr_t value, void *context) {
    (void)value, (void)context;
    rgn_forget(slot, 1);
    return true;
}

/* Recycles stale blocks even though slots point into them. A dangling pointer that is never
 * overwritten would otherwise hold its block for ever. The bad frees have been reported already, so
 * those slots are simply unmarked. Only blocks that a local points into stay. */
static void evict(struct cct_thread *thread) {
    rgn_lock(LOCK_WARD);
    for (size_t i = 0; i < cct_ward_count(&thread->stale); i++) {
        struct cct_block block = cct_ward_block(&thread->stale, i);
        if (!cct_is_pinned(&thread->pins, block))
            cct_change_state(block, STATE_FREED, STATE_DOOMED);
    }
    rgn_search_marks(&(struct rgn_search){.is_wanted = points_at_doomed, .visit = forget_slot});
    cct_recycle_doomed(&thread->stale);
    rgn_unlock(LOCK_WARD);
}

static inline bool take_if_unheld(struct cct_block block) {
    if (cct_count(block) || cct_is_pinned(&cct_self->pins, block))
        return false;
    if (__RC_UNLIKELY(cct_is_traced(block)))
        cct_ward_admit(&cct_self->kept, block);
    else
        cct_wipe_and_recycle(block);
    return true;
}

static void sweep_stale(struct cct_thread *thread) {
    size_t bytes = cct_ward_sweep(&thread->stale, take_if_unheld), heap = cct_span_bytes();
    if (heap > thread->peak && bytes > max_size(LEAST_EVICTED, heap / STALE_SHARE) &&
        !cct_is_keeping())
        evict(thread);
    thread->peak = max_size(thread->peak, heap);
}

/* Sweeps the kept ward. Some blocks may stay only because freed blocks of other threads lead to
 * them, as when threads take turns to free the nodes of a queue. Those can be recycled only by a
 * sweep that has them all, so they are passed on as orphans. This thread's locals then no longer
 * protect them, so that is done only once they add up to LEAST_PASSED_ON. */
static void sweep_kept(struct cct_thread *thread) {
    struct cct_ward *kept = &thread->kept;
    adopt(&kept_orphans, kept);
    size_t own = cct_sweep_by_trace(kept, &thread->stale), bytes = 0;
    for (size_t i = own; i < cct_ward_count(kept) && bytes < LEAST_PASSED_ON; i++)
        bytes += cct_ward_block(kept, i).size;
    if (bytes >= LEAST_PASSED_ON)
        give_up(&kept_orphans, kept, own);
}

/* Whether a ward has used up its credit. If so, this prepares for the sweep: it counts the hot
 * slots, and puts every local in the table of pins. */
static bool is_due(struct cct_ward *ward, const struct orphans *orphans, size_t freed) {
    if (!cct_ward_count(ward) && !orphans->are_waiting)
        return false;
    ward->credit -= (int64_t)freed;
    if (ward->credit >= 0)
        return false;
    cct_count_hot();
    cct_pins_index(&cct_self->pins);
    return true;
}

void cct_quarantine_poll(size_t freed, bool is_foreign) {
    struct cct_thread *thread = cct_self;
    adopt(&stale_orphans, &thread->stale);
    if (is_due(&thread->stale, &stale_orphans, freed)) {
        /* sweep_stale would move TRACED blocks to the kept ward. That is swept only by the
         * program's own frees, which may never come, so trace them here. */
        if (is_foreign && cct_is_keeping())
            cct_sweep_by_trace(&thread->stale, NULL);
        else
            sweep_stale(thread);
    }
    /* The kept ward waits for the end of a delayed scope, whose blocks may yet be kept and may
     * point to blocks in the ward. */
    if (!is_foreign && !thread->delay_depth && is_due(&thread->kept, &kept_orphans, freed))
        sweep_kept(thread);
}

void cct_quarantine_abandon(void) {
    struct cct_thread *thread = cct_self;
    thread->stale.credit = thread->kept.credit = -1;
    cct_quarantine_poll(0, false);
    give_up(&stale_orphans, &thread->stale, 0);
    give_up(&kept_orphans, &thread->kept, 0);
}
