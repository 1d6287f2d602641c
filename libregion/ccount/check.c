/* A count may be too high, so the first bad free at a site is confirmed by searching the marks for
 * a slot that really points into the block. Later ones at that site are only tallied, and trust the
 * count. */
#include "ccount/check.h"

#include "ccount/hot.h"
#include "ccount/repair.h"
#include "ccount/thread.h"
#include "slots/search.h"

#include <sched.h>

/* Whether a slot outside the block points into it. */
static bool has_holder(const struct cct_call *call, struct cct_block block, __rc_total excused) {
    for (;;) {
        __rc_total before = __atomic_or_fetch(cct_trailer(block), UNTOUCHED, __ATOMIC_ACQ_REL);
        bool is_held = rgn_range_has_holder(cct_range(block), call->frame);
        __rc_total after =
            __atomic_fetch_and(cct_trailer(block), ~(__rc_total)UNTOUCHED, __ATOMIC_ACQ_REL);
        /* If the trailer has changed, another thread may have moved a pointer from a page not yet
         * searched to one already searched. Then the search is repeated. */
        if (is_held || before == after || cct_count(block) == excused)
            return is_held;
        sched_yield();
    }
}

enum cct_verdict cct_check(const struct cct_call *call, struct cct_block block, __rc_total excused,
                           bool is_freeing) {
    bool is_counted = cct_count(block) != excused;
    bool is_stored = is_counted || cct_is_held_hot(block, cct_hot.count);
    if (is_stored && cct_is_repeat(FAULT_HELD, call->site))
        return VERDICT_BAD;
    struct cct_index *pins = &cct_self->pins;
    enum cct_hold hold =
        cct_may_be_pinned(pins, block) ? cct_pins_find(pins, block, is_freeing) : HOLD_NONE;
    if (hold == HOLD_PINNED || (is_stored && has_holder(call, block, excused))) {
        if (!cct_is_repeat(FAULT_HELD, call->site))
            cct_report_held(call, block);
        return VERDICT_BAD;
    }
    if (is_counted)
        cct_note_wrong_count(call->frame);
    return is_counted || hold == HOLD_WATCHED ? VERDICT_DOUBTFUL : VERDICT_UNUSED;
}
