#include "slots/pending.h"

#include "slots/edges.h"
#include "slots/marks.h"
#include "threads/thread.h"

enum { MOST_SLOTS = 1 << 17 };

static uintptr_t slots[MOST_SLOTS];
static const char closed = 0;
static atomic_bool has_ended;

struct __rc_pending __rc_pending = {slots, slots, slots + MOST_SLOTS, &closed};

void rgn_pending_open(void) {
#ifdef SINGLE_THREADED_FLAG
    if (rgn_pending_may_grow())
        __rc_pending.is_open = SINGLE_THREADED_FLAG;
#endif
}

void rgn_pending_end(void) {
    if (!has_ended && !atomic_exchange(&has_ended, true))
        STORE(__rc_pending.is_open, &closed);
}

bool rgn_pending_may_grow(void) {
    if (!IS_SINGLE_THREADED)
        rgn_pending_end();
    return !has_ended;
}

/* A second thread may be doing this while the first stores to the slot, so it never clears a mark
 * or lowers a count: the worst outcome is a count that is too high. */
static void count_slot(uintptr_t slot) {
    uintptr_t value = rgn_load_slot(slot);
    const unsigned char *marks = __rc_marks(slot);
    if (!(marks && LOAD(marks[__RC_MARK_INDEX(slot)])) && !__rc_counted_first(slot, value))
        rgn_count_slot(slot, value);
}

/* Atomic, and apart from the creator's own total: a signal handler that copies may get here in the
 * middle of any other update. */
static inline void gain(region home, region target, __rc_total weight) {
    if (weight) {
        rgn_edges_add(home, target, weight);
        __atomic_fetch_add(&target->stored.shared.gained, weight, __ATOMIC_RELAXED);
    }
}

/* These two take the entries from `at` on that lie in one page, and return the next. Neighbours
 * mostly share a target, whose count is raised once for the run; no other thread can notice. */
static const uintptr_t *count_page(const uintptr_t *at, const uintptr_t *end, region home) {
    uintptr_t page = page_of(*at);
    unsigned char *marks = __rc_marks(page);
    region current = NULL;
    __rc_total weight = 0;
    for (uintptr_t slot; at < end && ((slot = *at) & ~(PAGE - WORD)) == page; at++) {
        region target = __rc_owner(rgn_load_slot(slot));
        if (!target || target == home)
            continue;
        if (__RC_UNLIKELY(!marks))
            marks = rgn_map_attach_marks(page);
        if (__RC_UNLIKELY(marks[__RC_MARK_INDEX(slot)]))
            continue;
        if (target != current) {
            gain(home, current, weight);
            current = target;
            weight = 0;
        }
        weight += __rc_weight(slot);
        marks[__RC_MARK_INDEX(slot)] = target->tag;
    }
    gain(home, current, weight);
    return at;
}

static const uintptr_t *skip_page(const uintptr_t *at, const uintptr_t *end) {
    uintptr_t first = *at;
    while (end - at >= 4 &&
           ((at[0] ^ first) | (at[1] ^ first) | (at[2] ^ first) | (at[3] ^ first)) < PAGE)
        at += 4;
    while (at < end && __rc_same_page(*at, first))
        at++;
    return at;
}

static void count_alone(region spared) {
    bool has_spared = false;
    for (const uintptr_t *at = slots, *end = __rc_pending.next; at < end;) {
        region home = __rc_owner(*at);
        has_spared |= home == spared;
        if (home == spared)
            at = skip_page(at, end);
        else if (*at % WORD)
            count_slot(*at++);
        else
            at = count_page(at, end, home);
    }
    if (!has_spared)
        __rc_pending.next = slots;
}

/* Nothing is logged any more, but what was must be counted before any thread goes on. */
static void count_among_threads(void) {
    rgn_pool_lock();
    for (const uintptr_t *at = slots; at < __rc_pending.next; at++)
        count_slot(*at);
    STORE(__rc_pending.next, slots);
    rgn_pool_unlock();
}

void rgn_pending_count_slow(region spared) {
    if (IS_SINGLE_THREADED)
        count_alone(spared);
    else
        count_among_threads();
}
