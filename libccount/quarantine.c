/* Barriers never look for a count that falls to zero. Instead, a thread sweeps its blocks whenever
 * it has freed enough to pay for looking again at those that the last sweep left. */
#include "quarantine.h"

#include "cache.h"
#include "libregion/marks.h"
#include "libregion/recount.h"
#include "libregion/stack.h"

#include <pthread.h>

enum {
    LEAST_CREDIT = 32 << 10,
    CREDIT_PER_SURVIVOR = 32,
    LEAST_EVICTED = 1 << 20,
    STALE_SHARE = 16 /* stale blocks may be this fraction of a growing heap */
};

/* Guards the orphans, and is held while any block is doomed. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct cct_quarantine orphans;
static atomic_bool has_orphans;

void cct_quarantine_lock(void) {
    pthread_mutex_lock(&lock);
}

void cct_quarantine_unlock(void) {
    pthread_mutex_unlock(&lock);
}

static inline void admit(struct cct_ward *ward, struct cct_block block) {
    rgn_stack_push(&ward->blocks, block.start);
    ward->credit -= (ptrdiff_t)min_size(block.span->size, PTRDIFF_MAX / 4);
    if (ward->credit < 0)
        ward->credit = -1;
}

void cct_quarantine_add(struct cct_block block, bool is_only_stale) {
    if (cct_self == &cct_nobody) {
        cct_quarantine_lock();
        admit(&orphans.stale, block);
        has_orphans = true;
        cct_quarantine_unlock();
        return;
    }
    struct cct_quarantine *own = &cct_self->quarantine;
    if (!own->keeps && cct_is_very_large(block))
        cct_purge(block);
    struct cct_ward *ward = own->keeps && !is_only_stale ? &own->kept : &own->stale;
    admit(ward, block);
    if (ward->credit < 0 || ward == &own->kept)
        cct_self->patience = 0;
}

static void transfer(struct cct_ward *to, struct cct_ward *from) {
    for (size_t i = 0; i < from->blocks.height; i++)
        admit(to, cct_block_of(from->blocks.words[i]));
    rgn_stack_free(&from->blocks);
}

static void transfer_all(struct cct_quarantine *to, struct cct_quarantine *from) {
    cct_quarantine_lock();
    transfer(&to->stale, &from->stale);
    transfer(&to->kept, &from->kept);
    has_orphans = orphans.stale.blocks.height || orphans.kept.blocks.height;
    cct_quarantine_unlock();
}

/* The stack has been indexed. */
static inline bool is_pinned(struct cct_block block) {
    struct cct_pins *pins = &cct_self->pins;
    return *cct_bucket(pins, block.start) && cct_pins_find(pins, block, false) != HOLD_NONE;
}

static inline bool is_held(struct cct_block block) {
    return cct_count(block) || is_pinned(block);
}

static bool is_doomed(struct cct_block block) {
    return block.start && cct_state(block) == STATE_DOOMED;
}

static bool is_spared(struct cct_block block) {
    return !is_doomed(block);
}

/* Recycles the blocks that do not stay. Returns the size of the rest. */
static inline size_t retain(struct __rc_stack *blocks, bool (*stays)(struct cct_block)) {
    size_t count = 0, bytes = 0;
    for (size_t i = 0; i < blocks->height; i++) {
        struct cct_block block = cct_block_of(blocks->words[i]);
        if (stays(block)) {
            blocks->words[count++] = block.start;
            bytes += block.span->size;
        } else {
            cct_wipe_and_recycle(block);
        }
    }
    blocks->height = count;
    return bytes;
}

static bool points_at_doomed(uintptr_t slot, uintptr_t value, void *context) {
    (void)slot, (void)context;
    return is_doomed(cct_block_at(value));
}

static bool forget_slot(uintptr_t slot, uintptr_t value, void *context) {
    (void)value, (void)context;
    rgn_forget(slot, 1);
    return true;
}

/* Stale pointers that are never overwritten would hold their blocks for ever. They have been
 * reported, so one pass over the marks can make them ordinary words. */
static void evict(struct __rc_stack *blocks) {
    cct_quarantine_lock();
    for (size_t i = 0; i < blocks->height; i++) {
        struct cct_block block = cct_block_of(blocks->words[i]);
        if (!is_pinned(block))
            cct_change_state(block, STATE_FREED, STATE_DOOMED);
    }
    rgn_search_marks(&(struct rgn_search){.is_wanted = points_at_doomed, .visit = forget_slot});
    retain(blocks, is_spared);
    cct_quarantine_unlock();
}

static void sweep_stale(struct cct_quarantine *own) {
    struct __rc_stack *blocks = &own->stale.blocks;
    size_t bytes = retain(blocks, is_held), heap = cct_span_bytes();
    if (heap > own->peak && bytes > max_size(LEAST_EVICTED, heap / STALE_SHARE) && !own->keeps)
        evict(blocks);
    own->peak = max_size(own->peak, heap);
    own->stale.credit = LEAST_CREDIT + (ptrdiff_t)blocks->height * CREDIT_PER_SURVIVOR;
}

/* A kept block may have lost some marks, so any of its words may be a pointer. */
static void spare_what_it_reaches(struct cct_block block, struct __rc_stack *work) {
    for (uintptr_t slot = block.start; slot < block.start + cct_room(block); slot += WORD) {
        struct cct_block target = cct_block_at(rgn_load_slot(slot));
        if (is_doomed(target)) {
            cct_change_state(target, STATE_DOOMED, STATE_FREED);
            rgn_stack_push(work, target.start);
        }
    }
}

/* The work list lies on top of the ward's own. */
static void sweep_kept(struct cct_ward *ward) {
    struct __rc_stack *blocks = &ward->blocks;
    size_t count = blocks->height;
    rgn_stack_grow(blocks, 2 * count);
    cct_quarantine_lock();
    for (size_t i = 0; i < count; i++) {
        struct cct_block block = cct_block_of(blocks->words[i]);
        if (is_held(block))
            rgn_stack_push(blocks, block.start);
        else
            cct_change_state(block, STATE_FREED, STATE_DOOMED);
    }
    while (blocks->height > count)
        spare_what_it_reaches(cct_block_of(blocks->words[--blocks->height]), blocks);
    ward->credit = LEAST_CREDIT + (ptrdiff_t)(retain(blocks, is_spared) / 2);
    cct_quarantine_unlock();
}

static bool is_due(struct cct_ward *ward, size_t freed) {
    if (!ward->blocks.height)
        return false;
    if (ward->credit >= 0)
        ward->credit -= (ptrdiff_t)freed;
    if (ward->credit < 0)
        cct_pins_index(&cct_self->pins);
    return ward->credit < 0;
}

void cct_quarantine_poll(size_t freed, bool is_foreign) {
    struct cct_quarantine *own = &cct_self->quarantine;
    if (has_orphans)
        transfer_all(own, &orphans);
    if (is_due(&own->stale, freed))
        sweep_stale(own);
    if (!is_foreign && is_due(&own->kept, freed))
        sweep_kept(&own->kept);
}

void cct_quarantine_abandon(void) {
    struct cct_quarantine *own = &cct_self->quarantine;
    own->stale.credit = own->kept.credit = -1;
    cct_quarantine_poll(0, false);
    transfer_all(&orphans, own);
}
