/* Pending slots: pointers in new objects that are marked, but counted late or never.
 *
 * Most new objects die before the regions that they point into, and then nobody needs their counts.
 * So each thread keeps a log of the pages in which it has left slots pending, and a deletion counts
 * only those that may point into the dying region. To all other code a pending slot is inert:
 * overwriting it gives up nothing, and a copy of it is counted. */
#ifndef LIBREGION_PENDING_H
#define LIBREGION_PENDING_H

#include "os/assert.h"
#include "slots/count.h"

/* Opening a page costs about as much as counting this many slots. A debug build counts fewer, so
 * that small test programs have pending slots too. */
enum { EAGER_STORES = RGN_DEBUG ? 1 : 12 };

/* What the making and the deletion of any region need of this thread's log. */
struct rgn_log_times {
    __rc_total now;     /* advances when a page is closed */
    __rc_total horizon; /* no pending slot points into a region that was born then or later */
    size_t eager;       /* how many more stores to count at once, before a page is opened */
};

extern __RC_THREAD_LOCAL struct rgn_log_times rgn_log_times;

/* For a region that this thread is creating or has reset. */
static inline void rgn_pending_note_birth(region r) {
    as_owner(r)->born = rgn_log_times.now;
    STORE(r->is_shared, false);
    rgn_log_times.eager = EAGER_STORES;
}

/* Whether only this thread's log can concern a region. Another thread may end that while it holds
 * the region, so ask after reading the counts. */
static inline bool rgn_pending_is_private(region r) {
    return r->thread == __rc_self.id && !LOAD(r->is_shared);
}

static inline bool rgn_pending_is_recent(region r) {
    return LOAD(rgn_log_times.horizon) > as_owner(r)->born;
}

/* Counts every pending slot that points into r from another region, and maybe others. */
void rgn_pending_count_into(region r);

/* The same, but sure to be complete only if r proves to be private. */
static inline void rgn_pending_count_into_private(region r) {
    if (__RC_UNLIKELY(rgn_pending_is_recent(r)))
        rgn_pending_count_into(r);
}

/* Another thread may turn a counted reference into a pending one at any time. So counts that show
 * none prove nothing, unless this has stayed the same since before rgn_pending_count_into. */
static inline __rc_total rgn_pending_version(region r) {
    if (rgn_pending_is_private(r))
        return 0;
    struct rgn_reading reading = rgn_count_read(r);
    return 1 + reading.stored.lost + reading.anchors.lost;
}

/* Counts the pending slots of all threads. */
void rgn_pending_count_all(void);

/* Visits the pages in this thread's log, for the heap verifier. It takes no lock. */
void rgn_pending_visit(void (*visit)(uintptr_t page, void *context), void *context);

void rgn_pending_drop_slow(region dying);

/* Unmarks the pending slots that lie in a dying region, and takes its pages out of the logs. */
static inline void rgn_pending_drop(region dying) {
    if (rgn_pending_is_recent(dying) || !rgn_pending_is_private(dying))
        rgn_pending_drop_slow(dying);
}

#endif
