#include "quarantine.h"

#include "hot.h"
#include "libregion/recount.h"
#include "trace.h"

enum {
    LEAST_EVICTED = 1 << 20,
    STALE_SHARE = 16 /* stale blocks may be this fraction of a growing heap */
};

/* The blocks of threads that have ended, or have no state. */
static struct cct_ward stale_orphans, kept_orphans;
static atomic_bool has_orphans;

void cct_quarantine_add_stale(struct cct_block block) {
    if (cct_self == &cct_nobody) {
        cct_ward_lock();
        cct_ward_admit(&stale_orphans, block);
        has_orphans = true;
        cct_ward_unlock();
    } else if (cct_is_keeping()) {
        cct_ward_admit(&cct_self->stale, block);
    } else {
        cct_quarantine_add(cct_self, block);
    }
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

/* Stale pointers that are never overwritten would hold their blocks for ever. They have been
 * reported, so one pass over the marks can make them ordinary words. */
static void evict(struct cct_thread *thread) {
    cct_ward_lock();
    for (size_t i = 0; i < cct_ward_count(&thread->stale); i++) {
        struct cct_block block = cct_ward_block(&thread->stale, i);
        if (!cct_is_pinned(&thread->pins, block))
            cct_change_state(block, STATE_FREED, STATE_DOOMED);
    }
    rgn_search_marks(&(struct rgn_search){.is_wanted = points_at_doomed, .visit = forget_slot});
    cct_ward_recycle_doomed(&thread->stale);
    cct_ward_unlock();
}

static inline bool stays_stale(struct cct_block block) {
    if (cct_count(block) || cct_is_pinned(&cct_self->pins, block))
        return true;
    if (__RC_UNLIKELY(cct_is_traced(block)))
        cct_ward_admit(&cct_self->kept, block);
    else
        cct_wipe_and_recycle(block);
    return false;
}

static void sweep_stale(struct cct_thread *thread) {
    size_t bytes = cct_ward_filter(&thread->stale, stays_stale), heap = cct_span_bytes();
    if (heap > thread->peak && bytes > max_size(LEAST_EVICTED, heap / STALE_SHARE) &&
        !cct_is_keeping())
        evict(thread);
    thread->peak = max_size(thread->peak, heap);
}

/* If it is, all holders are then either counted or in the table of pins. */
static bool is_due(struct cct_ward *ward, size_t freed) {
    if (!cct_ward_count(ward))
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
    if (has_orphans) {
        cct_ward_lock();
        cct_ward_transfer(&thread->stale, &stale_orphans);
        cct_ward_transfer(&thread->kept, &kept_orphans);
        has_orphans = false;
        cct_ward_unlock();
    }
    if (is_due(&thread->stale, freed)) {
        /* The kept ward, where traced blocks would go, is swept only if the program frees too. */
        if (is_foreign && cct_is_keeping())
            cct_sweep_by_trace(&thread->stale, NULL);
        else
            sweep_stale(thread);
    }
    /* A block in a delayed scope may yet be kept, and point to the others. */
    if (!is_foreign && !thread->delay_depth && is_due(&thread->kept, freed))
        cct_sweep_by_trace(&thread->kept, &thread->stale);
}

void cct_quarantine_abandon(void) {
    struct cct_thread *thread = cct_self;
    thread->stale.credit = thread->kept.credit = -1;
    cct_quarantine_poll(0, false);
    cct_ward_lock();
    if (cct_ward_count(&thread->stale) || cct_ward_count(&thread->kept))
        has_orphans = true;
    cct_ward_transfer(&stale_orphans, &thread->stale);
    cct_ward_transfer(&kept_orphans, &thread->kept);
    cct_ward_unlock();
}
