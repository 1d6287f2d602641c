#include "keep.h"

#include "contents.h"
#include "libregion/recount.h"

/* A trace is paid for by freeing this fraction of the bytes that it reads. */
enum { TRACE_SHARE = 4, SEARCH_SHARE = 8 };

/* The slots of kept blocks that no inert mark can describe. Those that point into regions stay
 * counted; those that are packed keep their targets for as long as their own blocks are kept. */
static struct __rc_stack odd_slots;

static void list_odd_slot(struct cct_block block, uintptr_t slot) {
    /* So that it is recycled under the lock, and leaves the list first. */
    cct_set_traced(block, false);
    cct_ward_lock();
    rgn_stack_push(&odd_slots, slot);
    cct_ward_unlock();
}

static void keep_slot(struct cct_block block, uintptr_t slot) {
    uintptr_t value = rgn_load_slot(slot);
    struct cct_block target = cct_target_of(value);
    if (target.size)
        cct_set_traced(target, false);
    if (__rc_owner(value) || (target.size && slot % WORD))
        list_odd_slot(block, slot);
    if (__rc_owner(value))
        return;
    unsigned char *mark = &__rc_marks(slot)[__RC_MARK_INDEX(slot)];
    cct_uncount_slot(slot, LOAD(*mark), value);
    STORE(*mark, target.size && slot % WORD == 0 ? MARK_INERT : 0);
}

void cct_keep_contents(struct cct_block block) {
    if (cct_release_quickly(block, LEAVE_INERT))
        return;
    uintptr_t rest = cct_release(block, LEAVE_INERT), end = block.start + cct_room(block);
    if (rest < end)
        FOR_EACH_MARK (slot, rest, end)
            keep_slot(block, slot);
}

void cct_keep_yield(region doomed) {
    if (!LOAD(odd_slots.height))
        return;
    cct_ward_lock();
    size_t count = 0;
    for (size_t i = 0; i < odd_slots.height; i++) {
        uintptr_t slot = odd_slots.words[i];
        if (__rc_owner(rgn_load_slot(slot)) == doomed)
            __rc_memset((void *)slot, 0, WORD);
        else
            odd_slots.words[count++] = slot;
    }
    STORE(odd_slots.height, count);
    cct_ward_unlock();
}

static void unlist_doomed_slots(void) {
    size_t count = 0;
    for (size_t i = 0; i < odd_slots.height; i++)
        if (!cct_is_doomed(cct_block_at(odd_slots.words[i])))
            odd_slots.words[count++] = odd_slots.words[i];
    STORE(odd_slots.height, count);
}

struct trace {
    uintptr_t *bottom, *top; /* a stack of the blocks that stay and are yet to be read */
    size_t bytes_read;
};

static inline void spare(struct trace *trace, uintptr_t value) {
    struct cct_block target = cct_block_at(value);
    if (cct_is_doomed(target) && cct_is_traced(target)) {
        cct_change_state(target, STATE_DOOMED, STATE_FREED);
        *trace->top++ = target.start;
    }
}

static inline void spare_targets_of(struct trace *trace, struct cct_block block) {
    if (!cct_may_hold(block))
        return;
    trace->bytes_read += block.size;
    for (uintptr_t slot = block.start; slot < block.start + cct_room(block); slot += WORD)
        spare(trace, rgn_load_slot(slot));
}

static bool leads_to_doomed(uintptr_t slot, uintptr_t value, void *subject) {
    (void)subject;
    return cct_is_doomed(cct_block_at(value)) && !cct_is_doomed(cct_block_at(slot));
}

static bool spare_target(uintptr_t slot, uintptr_t value, void *trace) {
    (void)slot;
    spare(trace, value);
    return true;
}

/* Other threads' blocks are in their own wards and delayed scopes, but their marks can be found.
 * Returns the bytes that it read. */
static size_t search_other_threads(struct trace *trace) {
    struct rgn_search search = {
        .is_wanted = leads_to_doomed, .visit = spare_target, .context = trace};
    if (!IS_SINGLE_THREADED)
        rgn_search_marks(&search);
    return search.pages_read * PAGE;
}

/* Spares all that the blocks which stay lead to. Returns the credit that pays for it. */
static size_t spare_reachable(struct trace *trace, const struct cct_ward *stale) {
    size_t searched = search_other_threads(trace);
    for (size_t i = 0; i < odd_slots.height; i++)
        spare(trace, rgn_load_slot(odd_slots.words[i]));
    for (size_t i = 0; i < cct_ward_count(stale); i++)
        spare_targets_of(trace, cct_ward_block(stale, i));
    while (trace->top > trace->bottom)
        spare_targets_of(trace, cct_block_of(*--trace->top));
    return trace->bytes_read / TRACE_SHARE + searched / SEARCH_SHARE;
}

void cct_sweep_kept(struct cct_thread *thread) {
    struct cct_ward *ward = &thread->kept;
    size_t count = cct_ward_count(ward);
    /* The trace's stack lies on top of the ward's own. */
    rgn_stack_grow(&ward->blocks, 2 * count);
    struct trace trace = {ward->blocks.words + count, ward->blocks.words + count, 0};
    bool must_trace = false;
    cct_ward_lock();
    for (size_t i = 0; i < count; i++) {
        struct cct_block block = cct_ward_block(ward, i);
        if (cct_count(block) || cct_is_pinned(&thread->pins, block)) {
            *trace.top++ = block.start;
        } else {
            cct_change_state(block, STATE_FREED, STATE_DOOMED);
            must_trace |= cct_is_traced(block);
        }
    }
    size_t credit = must_trace ? spare_reachable(&trace, &thread->stale) : 0;
    unlist_doomed_slots();
    cct_ward_recycle_doomed(ward);
    cct_ward_unlock();
    ward->credit += (int64_t)credit;
}
