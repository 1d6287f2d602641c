/* realloc and its relatives. The old block is checked as for a free even if it stays where it is,
 * so that whether a fault is reported does not depend on the sizes. */
#include "ccount/allocate.h"
#include "ccount/free.h"
#include "ccount/keep.h"
#include "ccount/move.h"
#include "ccount/probe.h"
#include "ccount/sites.h"
#include "ccount/thread.h"
#include "ccount/verify.h"
#include "os/stop.h"
#include "slots/move.h"
#include "slots/search.h"

#include <stdlib.h>

static inline bool is_large(struct cct_block block) {
    return block.size > LARGEST_CLASSED_REQUEST + TRAILER;
}

/* How many bytes of a block may hold pointers. A large block records that, so that a realloc in
 * place need not scan its spare room. */
static size_t size_in_use(struct cct_block block) {
    return is_large(block) ? cct_span_at(block.start)->in_use : cct_room(block);
}

static bool cuts_off_pointers(struct cct_block block, size_t size) {
    uintptr_t end = block.start + size_in_use(block);
    return rgn_next_mark(block.start + size - size % WORD, end) < end;
}

/* Whether a block can stay where it is: the new size must fit and use over half of it. A TRACED
 * block must also lose no pointer, since the program may still reach its tail through a kept
 * block. */
static bool fits(struct cct_block block, size_t size) {
    size_t room = cct_room(block);
    return size <= room && (size > room / 2 || room < GRAIN) &&
           !(cct_is_traced(block) && cuts_off_pointers(block, size));
}

/* A large block gets room to grow, so that many small steps take linear time. */
static void *allocate_successor(struct cct_block block, size_t size, size_t site) {
    size_t room = cct_room(block);
    void *moved = NULL;
    if (size > room && size < room + room / 4 && size > LARGEST_CLASSED_REQUEST)
        moved = cct_allocate(room + room / 4, GRAIN, false, site);
    return moved ? moved : cct_allocate(size, GRAIN, false, site);
}

/* Resizes a block in place. It gives up the pointers beyond the new size, and if `clears` sets them
 * to null. */
static void *trim(struct cct_block block, size_t size, bool clears) {
    size_t end = size_in_use(block);
    if (is_large(block))
        cct_span_at(block.start)->in_use = size;
    if (size < end && cct_may_hold(block))
        (clears ? rgn_release_and_clear : rgn_release)(block.start + size, end - size);
    return (void *)block.start;
}

/* For the realloc of what is not a live block, which has been reported. If the block is freed but
 * not yet recycled, its contents are copied and the program goes on. Otherwise it stops. */
static void *rescue(uintptr_t address, size_t size, size_t site) {
    struct cct_block block = cct_block_at(address);
    if (block.start != address || cct_state(block) == STATE_FREE)
        rgn_stop(NULL, "realloc cannot go on without the contents of %p", (void *)address);
    void *moved = size ? cct_allocate(size, GRAIN, false, site) : NULL;
    if (moved)
        cct_copy_contents(moved, block, size);
    return moved;
}

/* Checks the old block, excusing its pointers to itself. Finding those takes a scan, which is
 * skipped if the block stays in place at a site that has been reported: growth by small steps would
 * take quadratic time. */
static enum cct_verdict check(const struct cct_call *call, struct cct_block block, bool moves) {
    bool is_exact = moves || !LOAD(cct_tallies[FAULT_HELD][call->site]);
    __rc_total own = is_exact && cct_count(block) ? cct_own_weight(block) : 0;
    return cct_check(call, block, own, moves);
}

/* Whether the old block may be kept, and so must keep its contents. A count from its own pointers
 * is enough, since their copies will point into it from the new block. */
static bool may_be_kept(struct cct_block block, enum cct_verdict verdict) {
    return cct_is_keeping() &&
           (verdict != VERDICT_UNUSED || cct_is_traced(block) || cct_count(block));
}

static void *resize(const struct cct_call *call, uintptr_t address, size_t size) {
    if (!address)
        return cct_allocate(size, GRAIN, false, call->site);
    cct_verify_heap();
    /* Look it up before cct_prepare_to_free can sweep. If it is a kept block, our argument may be
     * the last pointer to it, and rescue needs its contents. */
    struct cct_block block = cct_live_block(call, address);
    if (!block.size)
        return rescue(address, size, call->site);
    cct_prepare_to_free();
    if (!size) {
        cct_free(call, block);
        return NULL;
    }
    bool is_delayed = cct_self->delay_depth;
    if (fits(block, size)) {
        enum cct_verdict verdict = is_delayed ? VERDICT_UNUSED : check(call, block, false);
        /* Under bad_free=keep nothing is cut off a held block, since the holder may still use the
         * tail. */
        if (verdict == VERDICT_BAD && cct_is_keeping())
            return trim(block, cct_room(block), false);
        /* A block whose count is too high is moved to get a fresh count. Otherwise each realloc of
         * it would search the marks again. */
        if (verdict != VERDICT_DOUBTFUL)
            return trim(block, size, verdict == VERDICT_UNUSED);
    }
    void *moved = allocate_successor(block, size, call->site);
    if (!moved)
        return fits(block, size) ? trim(block, size, false) : NULL;
    enum cct_verdict verdict = is_delayed ? VERDICT_UNUSED : check(call, block, true);
    if (is_delayed || may_be_kept(block, verdict))
        cct_copy_contents(moved, block, size);
    else
        cct_move_contents(moved, block, size);
    if (is_delayed)
        cct_free(call, block);
    else
        cct_free_checked(block, verdict);
    return moved;
}

static void *resize_at(void *block, size_t size, size_t site, uintptr_t frame) {
    if (!cct_is_in_charge())
        return __rc_realloc(block, size);
    return resize(&(struct cct_call){"realloc", site, frame}, (uintptr_t)block, size);
}

void *__rc_realloc_at(void *block, size_t size, const char *site) {
    if (!block)
        return __rc_malloc_at(size, site);
    return resize_at(block, size, cct_site_index(site, false), CALLER_FRAME);
}

void *__rc_reallocarray_at(void *block, size_t count, size_t size, const char *site) {
    return resize_at(block, cct_product(count, size), cct_site_index(site, false), CALLER_FRAME);
}

void *__rc_checked_realloc(void *block, size_t size) {
    return resize_at(block, size, CALLER_INDEX, CALLER_FRAME);
}

void *__rc_checked_reallocarray(void *block, size_t count, size_t size) {
    return resize_at(block, cct_product(count, size), CALLER_INDEX, CALLER_FRAME);
}

static void assign(void *slot, void *value) {
    __rc_heap_store(slot, value);
    memcpy(slot, &value, sizeof value);
}

/* zrealloc: reallocates the block that a slot points to. The slot is null during the check, so it
 * is no holder. */
static void *resize_in(void *slot, size_t size, size_t site, uintptr_t frame) {
    void *old = (void *)rgn_load_slot((uintptr_t)slot);
    assign(slot, NULL);
    void *block = resize_at(old, size, site, frame);
    assign(slot, block || !size ? block : old);
    return block;
}

void *__rc_zrealloc_at(volatile void *slot, size_t size, const char *site) {
    return resize_in(__RC_PLAIN(slot), size, cct_site_index(site, false), CALLER_FRAME);
}

void *__rc_zrealloc(volatile void *slot, size_t size) {
    return resize_in(__RC_PLAIN(slot), size, CALLER_INDEX, CALLER_FRAME);
}

void *__rc_foreign_realloc(void *block, size_t size) {
    if (!block)
        return __rc_foreign_malloc(size);
    struct cct_call call = {"realloc", SITE_UNKNOWN, CALLER_FRAME};
    struct cct_block live = cct_live_block(&call, (uintptr_t)block);
    if (!live.size)
        return rescue((uintptr_t)block, size, SITE_UNKNOWN);
    if (size && fits(live, size))
        return trim(live, size, !cct_count(live));
    void *moved = size ? allocate_successor(live, size, cct_site(live)) : NULL;
    if (moved)
        (cct_is_keeping() ? cct_copy_contents : cct_move_contents)(moved, live, size);
    if (moved || !size)
        cct_free_foreign(live);
    return moved;
}
