/* A mark-and-sweep collection of one ward. First every block that no slot or local holds is doomed.
 * Then the pointers of the blocks that stay are followed, and each doomed block that they reach is
 * spared. What is still doomed at the end is recycled. */
#include "ccount/trace.h"

#include "ccount/contents.h"
#include "ccount/keep.h"
#include "ccount/recycle.h"
#include "ccount/ties.h"
#include "os/lock.h"
#include "slots/search.h"

/* A trace adds to the ward's credit, so that a costly one is not soon repeated. It adds these
 * fractions of the bytes that it read: of blocks that hold pointers, of pages that a search copied,
 * and of memory with no marks. */
enum { BLOCK_SHARE = 4, PAGE_SHARE = 8, UNMARKED_SHARE = 128 };

struct trace {
    uintptr_t *bottom, *top; /* a stack of blocks that stay, with pointers yet to follow */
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

/* Spares the target of a slot in a block that stays. A pointer that was stored after the block's
 * free is counted, and could keep a freed cycle for ever, so it is made inert now. That is not safe
 * if another thread may be storing to the slot. */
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

/* Spares the doomed blocks that any other memory points to, even by an inert pointer. This covers
 * the freed blocks that are in no ward of ours, such as other threads'. */
static void search_marks(struct trace *trace) {
    struct rgn_search search = {
        .is_wanted = leads_to_doomed, .visit = spare_found, .context = trace, .sees_inert = true};
    rgn_search_marks(&search);
    trace->credit += search.pages_read * (PAGE / PAGE_SHARE);
    trace->credit += search.pages_seen * (PAGE / UNMARKED_SHARE);
}

/* Spares the doomed blocks to which another thread has stored a pointer during the trace, since the
 * trace may have missed it. Returns whether there were any. */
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

/* Moves the blocks that are not doomed to the front of the ward, and returns how many there are. */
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

/* Spares what freed blocks outside our wards lead to. Returns how many blocks had been spared
 * before that, and puts those first in the ward. */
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
    /* Each block of the ward is pushed at most once, so the stack needs `count` words. It borrows
     * them from the end of the ward's own array. */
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
