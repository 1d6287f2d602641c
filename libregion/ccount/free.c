/* free. The fast path, free_at, recycles a block whose count is zero and that no hot slot or local
 * points into. Any other block is checked by check.c, and waits in quarantine if it is still held.
 *
 * Frees by foreign code are never reported, since a program cannot clear its pointers in the middle
 * of a call such as fclose. But those blocks too wait in quarantine while something points into
 * them. */
#include "ccount/free.h"

#include "ccount/delay.h"
#include "ccount/hot.h"
#include "ccount/probe.h"
#include "ccount/quarantine.h"
#include "ccount/sites.h"
#include "ccount/start.h"
#include "ccount/verify.h"
#include "slots/search.h"

/* Each free compares its block with every hot slot, and with the locals that are not yet in the
 * table of pins. Some of those will have ceased to change. So after PATIENCE frees, keep_house
 * counts the hot slots and indexes the locals. It also lets the quarantine age, as if each of those
 * frees had been of ASSUMED_SIZE bytes. */
enum { PATIENCE = 256, ASSUMED_SIZE = 16 };

/* Counting a hot slot and listing it again costs about sixteen comparisons. So with more than
 * FEW_HOT of them, keep_house runs after sixteen frees; with more than MANY_HOT, they are counted
 * at once. */
enum { FEW_HOT = 32, MANY_HOT = 256, COST_OF_MANY = PATIENCE / 16 };

/* In a delayed scope the patience stays at zero, which keeps every free off the fast path. */
static void keep_house(struct cct_thread *thread) {
    cct_count_hot();
    if (!thread->delay_depth) {
        cct_pins_index(&thread->pins);
        thread->patience = PATIENCE;
    }
    cct_quarantine_poll(thread->patience * ASSUMED_SIZE, false);
}

void cct_prepare_to_free(void) {
    struct cct_thread *thread = cct_thread_open();
    if (!cct_may_compare_hot(LOAD(cct_hot.count), MANY_HOT))
        cct_count_hot();
    size_t cost = LOAD(cct_hot.count) > FEW_HOT ? COST_OF_MANY : 1;
    if (thread->patience >= cost)
        thread->patience -= cost;
    else
        keep_house(thread);
}

/* Puts a block in STATE_FREED, and gives up its pointers but leaves their values in it. */
ALWAYS_INLINE void retire(struct cct_block block) {
    cct_release_freed(block);
    cct_change_state(block, STATE_LIVE, STATE_FREED);
}

OUT_OF_LINE static void release_and_recycle(struct cct_block block) {
    if (!cct_release_quickly(block, LEAVE_NULL) && cct_may_hold(block))
        cct_release(block, LEAVE_NULL);
    cct_recycle(block);
}

static inline void recycle_unused(struct cct_block block) {
    if (!cct_is_small(block) || cct_small_marks(block))
        release_and_recycle(block);
    else
        cct_recycle(block);
}

/* Whether a block is live, and neither counted nor traced. */
static inline bool is_plain(struct cct_block block) {
    return (cct_read(block) & ~(__rc_total)SITE_MASK) == STATE_LIVE;
}

/* Under bad_free=keep a very large block keeps its memory while it waits, so sweep now. The next
 * regular sweep might come only after the program has allocated as much again. */
static void sweep_if_large(struct cct_block block) {
    if (cct_is_keeping() && cct_is_very_large(block))
        cct_quarantine_poll(0, false);
}

void cct_free_checked(struct cct_block block, enum cct_verdict verdict) {
    if (verdict == VERDICT_UNUSED && is_plain(block)) {
        recycle_unused(block);
    } else {
        retire(block);
        cct_quarantine_add(cct_self, block);
        sweep_if_large(block);
    }
}

static void free_retired(const struct cct_call *call, struct cct_block block) {
    if (cct_check(call, block, 0, true) == VERDICT_UNUSED)
        cct_dispose_of_unused(block);
    else
        cct_quarantine_add(cct_self, block);
    sweep_if_large(block);
}

void cct_free(const struct cct_call *call, struct cct_block block) {
    if (cct_self->delay_depth) {
        retire(block);
        cct_delay(call, block);
    } else if (!cct_count(block)) {
        cct_free_checked(block, cct_check(call, block, 0, true));
    } else {
        /* Its own pointers are given up before the check, since they may be all that point into
         * it. */
        retire(block);
        free_retired(call, block);
    }
}

OUT_OF_LINE static void free_slowly(void *address, const char *site, bool is_code) {
    if (!address)
        return;
    if (!cct_is_in_charge()) {
        __rc_free(address);
        return;
    }
    struct cct_call call = {"free", cct_site_index(site, is_code), CALLER_FRAME};
    cct_prepare_to_free();
    struct cct_block block = cct_live_block(&call, (uintptr_t)address);
    if (block.size)
        cct_free(&call, block);
}

/* For a live block that a local may point into. */
OUT_OF_LINE static void free_suspect(struct cct_block block, const char *site, bool is_code) {
    cct_free(&(struct cct_call){"free", cct_site_index(site, is_code), CALLER_FRAME}, block);
}

/* For a live block that is counted, traced or held by a hot slot. A program that never clears its
 * pointers makes millions of bad frees, so a repeated one is only tallied. */
OUT_OF_LINE static void free_held(struct cct_block block, const char *site, bool is_code,
                                  bool is_hot) {
    struct cct_thread *thread = cct_self;
    size_t index = cct_site_index(site, is_code);
    retire(block);
    if (__RC_LIKELY((is_hot || cct_count(block)) && cct_is_repeat(FAULT_HELD, index)))
        cct_quarantine_add(thread, block);
    else
        free_retired(&(struct cct_call){"free", index, CALLER_FRAME}, block);
}

ALWAYS_INLINE void free_at(void *address, const char *site, bool is_code) {
    cct_verify_heap();
    struct cct_thread *thread = cct_self;
    /* Read before the block's count. Another thread may be counting the hot slots, and in the other
     * order we could miss a slot in both places. */
    size_t hot_slots = LOAD(cct_hot.count);
    struct cct_block block = cct_block_at((uintptr_t)address);
    if (__RC_UNLIKELY(!block.size || block.start != (uintptr_t)address || !thread->patience ||
                      !cct_may_compare_hot(hot_slots, FEW_HOT))) {
        free_slowly(address, site, is_code);
        return;
    }
    thread->patience--;
    if (!is_plain(block)) {
        if (cct_state(block) == STATE_LIVE)
            free_held(block, site, is_code, false);
        else
            free_slowly(address, site, is_code);
    } else if (cct_is_held_hot(block, hot_slots)) {
        free_held(block, site, is_code, true);
    } else if (__RC_UNLIKELY(cct_may_be_pinned(&thread->pins, block))) {
        free_suspect(block, site, is_code);
    } else {
        recycle_unused(block);
    }
}

void __rc_free_at(void *block, const char *site) {
    free_at(block, site, false);
}

void __rc_checked_free(void *block) {
    free_at(block, __builtin_return_address(0), true);
}

/* Locals are checked here too, since the call into foreign code may have pinned them, as a call of
 * getline does. */
void cct_free_foreign(struct cct_block block) {
    struct cct_thread *thread = cct_self;
    size_t hot_slots = LOAD(cct_hot.count);
    if (!cct_may_compare_hot(hot_slots, FEW_HOT) || cct_is_held_hot(block, hot_slots))
        cct_count_hot();
    bool is_pinned = thread != &cct_nobody && cct_may_be_pinned(&thread->pins, block) &&
                     cct_pins_find(&thread->pins, block, false) != HOLD_NONE;
    if (!is_pinned && is_plain(block)) {
        cct_wipe_and_recycle(block);
        return;
    }
    if (thread != &cct_nobody)
        cct_quarantine_poll(0, true);
    retire(block);
    if (is_pinned)
        cct_quarantine_add(thread, block);
    else
        cct_quarantine_add_stale(block);
}

void __rc_foreign_free(void *block) {
    if (!block) {
        cct_note_foreign_call();
        return;
    }
    struct cct_call call = {"free", SITE_UNKNOWN, CALLER_FRAME};
    struct cct_block live = cct_live_block(&call, (uintptr_t)block);
    if (live.size)
        cct_free_foreign(live);
}
