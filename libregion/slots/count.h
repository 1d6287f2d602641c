/* Updates and reads the two counts of a region: that of its slots, and that of its anchors.
 *
 * A count is the difference of two totals that only grow, so a reader can tell whether it changed.
 * The thread that created the region has a pair of totals to itself, and needs no atomic update. */
#ifndef LIBREGION_COUNT_H
#define LIBREGION_COUNT_H

#include "memory/map.h"
#include "memory/owner.h"

/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtins write */
static inline void rgn_total_add(__rc_total *total, __rc_total amount, bool exclusive) {
    if (exclusive || IS_SINGLE_THREADED)
        STORE(*total, *total + amount);
    else
        __atomic_fetch_add(total, amount, __ATOMIC_ACQ_REL);
}

static inline void rgn_count_gain(region r, struct __rc_count *count, __rc_total amount) {
    bool own = r->thread == __rc_self.id;
    rgn_total_add(own ? &count->own.gained : &count->shared.gained, amount, own);
}

/* Lists the regions that this thread watches and whose counts it has since lowered. While a region
 * is listed, it has no watcher. A signal handler that interrupts an addition may lose others. */
extern __RC_THREAD_LOCAL region rgn_fallen;

static inline void rgn_count_will_fall(region r) {
    struct rgn_owner *owner = as_owner(r);
    if (__RC_UNLIKELY(__RC_LOAD(owner->watcher)) && LOAD(owner->watcher) == __rc_self.id) {
        STORE(owner->watcher, 0);
        owner->next_fallen = rgn_fallen;
        STORE(rgn_fallen, r);
    }
}

/* Another thread may delete r as soon as this is done. */
static inline void rgn_count_lose(region r, struct __rc_count *count, __rc_total amount) {
    rgn_count_will_fall(r);
    bool own = r->thread == __rc_self.id;
    rgn_total_add(own ? &count->own.lost : &count->shared.lost, amount, own);
}

/* An anchor holds a region with no slot behind it, so no recount can overrule it. */
static inline void rgn_anchor(region r) {
    rgn_count_gain(r, &as_owner(r)->anchors, 1);
}

static inline void rgn_unanchor(region r) {
    rgn_count_lose(r, &as_owner(r)->anchors, 1);
}

/* A region's counts. Each tally is the sum over all threads. */
struct rgn_reading {
    struct __rc_tally stored, anchors;
};

/* Losses are read before gains, so a reference that changes hands meanwhile is never missed. */
static inline struct rgn_reading rgn_count_read(region r) {
    struct __rc_count *stored = &r->stored, *anchors = &as_owner(r)->anchors;
    struct rgn_reading reading;
    reading.stored.lost = LOAD(stored->own.lost) + LOAD(stored->shared.lost);
    reading.anchors.lost = LOAD(anchors->own.lost) + LOAD(anchors->shared.lost);
    reading.stored.gained = LOAD(stored->own.gained) + LOAD(stored->shared.gained);
    reading.anchors.gained = LOAD(anchors->own.gained) + LOAD(anchors->shared.gained);
    return reading;
}

static inline __rc_total rgn_balance(struct __rc_tally tally) {
    return tally.gained - tally.lost;
}

#endif
