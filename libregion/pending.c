#include "pending.h"

#include "marks.h"
#include "stop.h"
#include "thread.h"

uintptr_t rgn_pending_slots[PENDING_SLOTS];

static const char closed = 0;
struct __rc_pending __rc_pending = {rgn_pending_slots, rgn_pending_slots + PENDING_SLOTS, &closed};

static atomic_bool has_ended;

void rgn_pending_open(void) {
#ifdef SINGLE_THREADED_FLAG
    if (IS_SINGLE_THREADED && !has_ended)
        __rc_pending.is_open = SINGLE_THREADED_FLAG;
#endif
}

void rgn_pending_end(void) {
    if (has_ended)
        return;
    rgn_pending_count(NULL);
    STORE(__rc_pending.is_open, &closed);
    has_ended = true;
}

/* False if out of memory. A second thread may be doing this while the first stores to the slot, so
 * it never clears a mark or lowers a count: the worst outcome is one that is too high. */
static inline bool count_slot(uintptr_t slot) {
    uintptr_t value = rgn_load_slot(slot);
    const unsigned char *marks = __rc_marks(slot);
    if ((marks && LOAD(marks[__RC_MARK_INDEX(slot)])) || __rc_counted_first(slot, value))
        return true;
    if (!rgn_map_reserve_marks(slot, 1))
        return false;
    rgn_count_slot(slot, value);
    return true;
}

static inline const uintptr_t *skip_page(const uintptr_t *at, const uintptr_t *end) {
    uintptr_t first = *at;
    while (end - at >= 4 &&
           ((at[0] ^ first) | (at[1] ^ first) | (at[2] ^ first) | (at[3] ^ first)) < PAGE)
        at += 4;
    while (at < end && __rc_same_page(*at, first))
        at++;
    return at;
}

/* False if out of memory. The log then stays whole, and the marks tell what has been done. */
static bool count_all(region spared) {
    bool has_spared = false;
    for (const uintptr_t *at = rgn_pending_slots, *end = __rc_pending.next; at < end;) {
        if (spared && __rc_owner(*at) == spared) {
            has_spared = true;
            at = skip_page(at, end);
        } else if (!count_slot(*at++)) {
            return false;
        }
    }
    if (!has_spared)
        STORE(__rc_pending.next, rgn_pending_slots);
    return true;
}

void rgn_pending_count_slow(region spared) {
    bool is_done;
    rgn_thread_attach();
    if (IS_SINGLE_THREADED) {
        is_done = count_all(spared);
    } else {
        /* Nothing is logged any more, but what was must be counted before any thread goes on. */
        rgn_pool_lock();
        is_done = count_all(NULL);
        rgn_pool_unlock();
    }
    if (!is_done)
        rgn_out_of_memory();
}
