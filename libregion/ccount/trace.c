#include "ccount/trace.h"

#include "ccount/contents.h"
#include "ccount/keep.h"
#include "ccount/recycle.h"
#include "ccount/ties.h"
#include "os/lock.h"
#include "slots/search.h"

/* Reading is paid for by freeing these fractions of what was read: of the blocks that hold
 * pointers, of the pages that a search copies, and of memory that has no marks. */
enum { BLOCK_SHARE = 4, PAGE_SHARE = 8, UNMARKED_SHARE = 128 };

struct trace {
    uintptr_t *bottom, *top; /* a stack of the blocks that stay and are yet to be read */
    size_t credit;
    bool is_alone;
};

static inline void spare(struct trace *trace, struct cct_block block) {
    cct_change_state(block, STATE_DOOMED, STATE_FREED);
    *trace->top++ = block.start;
}

static inline void spare_target(struct trace *trace, uintptr_t value) {
    struct cct_block target = cct_block_at(value);
    if (cct_is_doomed(target))
        spare(trace, target);
}

/* A pointer stored since the free is counted, and could hold a cycle for ever. It has to stay so if
 * another thread may be storing there. */
static inline void follow(struct trace *trace, uintptr_t slot, unsigned char mark) {
    uintptr_t value = rgn_load_slot(slot);
    spare_target(trace, value);
    if (__RC_UNLIKELY(!rgn_is_inert(mark)) && trace->is_alone && !__rc_owner(value))
        cct_keep_slot(slot);
}

static inline void follow_all(struct trace *trace, struct cct_block block) {
    if (!cct_may_hold(block)) {
        trace->credit += block.size / UNMARKED_SHARE;
        return;
    }
    trace->credit += block.size / BLOCK_SHARE;
    if (!cct_is_small(block)) {
        FOR_EACH_MARK (slot, block.start, block.start + cct_room(block))
            follow(trace, slot, rgn_mark_of(slot));
        return;
    }
    uintptr_t word = block.start;
    for (uint64_t marks = cct_small_marks(block); marks; marks >>= 8, word += WORD)
        if ((unsigned char)marks)
            follow(trace, rgn_marked_slot(word, (unsigned char)marks), (unsigned char)marks);
}

static bool leads_to_doomed(uintptr_t slot, uintptr_t value, void *subject) {
    (void)subject;
    return cct_is_doomed(cct_block_at(value)) && !cct_is_doomed(cct_block_at(slot));
}

static bool spare_found(uintptr_t slot, uintptr_t value, void *trace) {
    (void)slot;
    spare_target(trace, value);
    return true;
}

/* For the freed blocks that cannot be listed, such as those of other threads. */
static void search_marks(struct trace *trace) {
    struct rgn_search search = {
        .is_wanted = leads_to_doomed, .visit = spare_found, .context = trace, .sees_inert = true};
    rgn_search_marks(&search);
    trace->credit += search.pages_read * (PAGE / PAGE_SHARE);
    trace->credit += search.pages_seen * (PAGE / UNMARKED_SHARE);
}

/* Another thread may have moved a pointer from ahead of the trace to behind it. */
static bool spare_touched(struct trace *trace, const struct cct_ward *ward) {
    for (size_t i = 0; i < cct_ward_count(ward); i++) {
        struct cct_block block = cct_ward_block(ward, i);
        __rc_total trailer = cct_read(block);
        if (cct_is_doomed(block) && (trailer >> COUNT_SHIFT || !(trailer & UNTOUCHED)))
            spare(trace, block);
    }
    return trace->top > trace->bottom;
}

static void doom_unheld(struct trace *trace, const struct cct_ward *ward) {
    for (size_t i = 0; i < cct_ward_count(ward); i++) {
        struct cct_block block = cct_ward_block(ward, i);
        if (!trace->is_alone)
            __atomic_fetch_or(cct_trailer(block), UNTOUCHED, __ATOMIC_ACQ_REL);
        if (cct_count(block) || cct_is_pinned(&cct_self->pins, block))
            *trace->top++ = block.start;
        else
            cct_change_state(block, STATE_FREED, STATE_DOOMED);
    }
}

static void follow_spared(struct trace *trace) {
    while (trace->top > trace->bottom)
        follow_all(trace, cct_block_of(*--trace->top));
}

/* Returns how many they are. */
static size_t put_spared_first(struct cct_ward *ward) {
    size_t count = 0;
    for (size_t i = 0; i < cct_ward_count(ward); i++) {
        struct cct_block block = cct_ward_block(ward, i);
        if (cct_is_doomed(block))
            continue;
        ward->blocks.words[i] = ward->blocks.words[count];
        ward->blocks.words[count++] = block.start;
    }
    return count;
}

static bool any_traced_from(const struct cct_ward *ward, size_t first) {
    for (size_t i = first; i < cct_ward_count(ward); i++)
        if (cct_is_traced(cct_ward_block(ward, i)))
            return true;
    return false;
}

/* Returns how many blocks had been spared before, which it puts first. */
static size_t follow_unlisted(struct trace *trace, struct cct_ward *ward) {
    size_t spared = put_spared_first(ward);
    if (any_traced_from(ward, spared))
        search_marks(trace);
    do
        follow_spared(trace);
    while (!trace->is_alone && spare_touched(trace, ward));
    return spared;
}

size_t cct_sweep_by_trace(struct cct_ward *ward, const struct cct_ward *others) {
    size_t count = cct_ward_count(ward);
    /* Only this ward's blocks are doomed, so the trace's stack fits on top of the ward's own. */
    rgn_words_grow(&ward->blocks, 2 * count);
    uintptr_t *bottom = ward->blocks.words + count;
    struct trace trace = {bottom, bottom, 0, IS_SINGLE_THREADED};
    rgn_lock(LOCK_WARD);
    doom_unheld(&trace, ward);
    for (size_t i = 0; others && i < cct_ward_count(others); i++)
        follow_all(&trace, cct_ward_block(others, i));
    follow_spared(&trace);
    size_t own = others && trace.is_alone ? count : follow_unlisted(&trace, ward);
    trace.credit += cct_ties_drop_doomed();
    cct_recycle_doomed(ward);
    rgn_unlock(LOCK_WARD);
    ward->credit += (int64_t)trace.credit;
    return min_size(own, cct_ward_count(ward));
}
