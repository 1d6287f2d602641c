/* The program's own frees are checked. Those of foreign code are not, since a program cannot clear
 * its pointers in the middle of fclose; but their blocks go into quarantine all the same. */
#include "free.h"

#include "cache.h"
#include "count.h"
#include "delay.h"
#include "libregion/deletion.h"
#include "pending.h"
#include "sites.h"

/* So many frees take the fast path between two that do the housekeeping. */
enum { PATIENCE = 512, ASSUMED_SIZE = 16 };

static inline bool has_kept_blocks(void) {
    return cct_self->quarantine.kept.blocks.height;
}

static void keep_house(struct cct_thread *thread) {
    bool is_overdue = !thread->delay_depth && !has_kept_blocks();
    if (is_overdue)
        cct_pins_index(&thread->pins);
    cct_quarantine_poll(is_overdue ? PATIENCE * ASSUMED_SIZE : 0, false);
    if (!thread->delay_depth && !has_kept_blocks())
        thread->patience = PATIENCE;
}

void cct_prepare_to_free(void) {
    struct cct_thread *thread = cct_thread_open();
    cct_settle();
    if (thread->patience)
        thread->patience--;
    else
        keep_house(thread);
}

/* A kept block may point into it. */
void cct_dispose_of_unused(struct cct_block block) {
    if (has_kept_blocks())
        cct_quarantine_add(block, false);
    else
        cct_wipe_and_recycle(block);
}

/* Its contents stay, for a program that reads them. False only if it held no pointer. */
static inline bool retire(struct cct_block block) {
    bool may_hold = cct_may_hold(block);
    if (may_hold)
        cct_release(block, cct_remains_of_freed());
    cct_change_state(block, STATE_LIVE, STATE_FREED);
    return may_hold;
}

static void free_retired(const struct cct_call *call, struct cct_block block) {
    if (cct_check(call, block, 0, true) == VERDICT_UNUSED)
        cct_dispose_of_unused(block);
    else
        cct_quarantine_add(block, false);
}

OUT_OF_LINE static void release_and_recycle(struct cct_block block) {
    cct_release(block, LEAVE_NULL);
    cct_recycle(block);
}

static inline void recycle_unused(struct cct_block block) {
    if (cct_may_hold(block))
        release_and_recycle(block);
    else
        cct_recycle(block);
}

void cct_free_checked(struct cct_block block, enum cct_verdict verdict) {
    if (verdict == VERDICT_UNUSED && !cct_count(block) && !has_kept_blocks()) {
        recycle_unused(block);
    } else {
        retire(block);
        cct_quarantine_add(block, false);
    }
}

void cct_free(const struct cct_call *call, struct cct_block block) {
    if (cct_self->delay_depth) {
        retire(block);
        cct_delay(call, block);
    } else if (!cct_count(block)) {
        cct_free_checked(block, cct_check(call, block, 0, true));
    } else {
        /* First, since its own slots may be all that point into it. */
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
    if (block.start)
        cct_free(&call, block);
}

/* For a live block that something may point into. */
OUT_OF_LINE static void free_suspect(struct cct_block block, const char *site, bool is_code) {
    cct_settle();
    cct_free(&(struct cct_call){"free", cct_site_index(site, is_code), CALLER_FRAME}, block);
}

/* For one that a slot does point into. An unported program does this by the million. */
OUT_OF_LINE static void free_held(struct cct_block block, const char *site, bool is_code) {
    struct cct_call call = {"free", cct_site_index(site, is_code), CALLER_FRAME};
    bool may_hold_itself = retire(block);
    if ((!may_hold_itself || cct_count(block)) && cct_is_repeat(FAULT_HELD, call.site)) {
        cct_quarantine_add(block, false);
        return;
    }
    cct_settle();
    free_retired(&call, block);
}

__attribute__((always_inline)) static inline void free_at(void *address, const char *site,
                                                          bool is_code) {
    struct cct_thread *thread = cct_self;
    struct cct_block block = cct_block_at((uintptr_t)address);
    if (__RC_UNLIKELY(!block.start || block.start != (uintptr_t)address || !thread->patience ||
                      cct_state(block) != STATE_LIVE)) {
        free_slowly(address, site, is_code);
        return;
    }
    thread->patience--;
    enum cct_answer is_held = cct_count(block) ? ANSWER_YES : cct_is_pending(block);
    if (is_held == ANSWER_YES)
        free_held(block, site, is_code);
    /* Since the count was read, another thread may have added the pending slots to it. */
    else if (__RC_UNLIKELY(is_held == ANSWER_UNKNOWN || cct_count(block) ||
                           cct_may_be_pinned(&thread->pins, block)))
        free_suspect(block, site, is_code);
    else
        recycle_unused(block);
}

void __rc_free_at(void *block, const char *site) {
    free_at(block, site, false);
}

void __rc_checked_free(void *block) {
    free_at(block, __builtin_return_address(0), true);
}

/* The call that led here may have pinned the program's locals, as one of getline does. */
void cct_free_foreign(struct cct_block block) {
    struct cct_thread *thread = cct_self;
    cct_settle();
    bool is_pinned = thread != &cct_nobody && cct_may_be_pinned(&thread->pins, block) &&
                     cct_pins_find(&thread->pins, block, false) != HOLD_NONE;
    if (!is_pinned && !cct_count(block)) {
        cct_wipe_and_recycle(block);
        return;
    }
    if (thread != &cct_nobody)
        cct_quarantine_poll(0, true);
    retire(block);
    cct_quarantine_add(block, !is_pinned);
}

void __rc_foreign_free(void *block) {
    if (!block) {
        cct_note_foreign_call();
        return;
    }
    struct cct_call call = {"free", SITE_UNKNOWN, CALLER_FRAME};
    struct cct_block live = cct_live_block(&call, (uintptr_t)block);
    if (live.start)
        cct_free_foreign(live);
}
