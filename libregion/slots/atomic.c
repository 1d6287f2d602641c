/* Accounts for atomic updates. A slot, its mark and two counts cannot change in one instruction, so
 * the updates of an object take turns under a lock; its readers do not need one. */
#include "slots/atomic.h"

#include "os/lock.h"
#include "os/stop.h"
#include "slots/marks.h"

enum { LARGEST_OBJECT = 64, WORDS = LARGEST_OBJECT / WORD };

/* The update that is under way beneath one of the locks. */
static struct stripe {
    _Alignas(64) uintptr_t before[WORDS];
    region anchored[WORDS];
} stripes[ATOMIC_LOCKS];

/* Null if the update began before there was any region. */
static __RC_THREAD_LOCAL struct stripe *held;

static enum rgn_lock_name lock_of(const struct stripe *stripe) {
    return LOCK_ATOMIC + (stripe - stripes);
}

void __rc_atomic_begin_slow(void *object, size_t size) {
    uintptr_t start = (uintptr_t)object;
    if (size > LARGEST_OBJECT)
        rgn_stop(NULL, "an atomic object that holds pointers has %zu bytes; the limit is %d", size,
                 LARGEST_OBJECT);
    rgn_prepare_marks(start, size);
    struct stripe *stripe = &stripes[start / LARGEST_OBJECT % ATOMIC_LOCKS];
    rgn_lock(lock_of(stripe));
    held = stripe;
    for (size_t i = 0; i < size / WORD; i++) {
        uintptr_t slot = start + i * WORD;
        stripe->before[i] = rgn_load_slot(slot);
        /* Between the update and rgn_atomic_end, no slot shows the old target, so a recount would
         * let it be deleted. It must last until its count has been lowered. */
        stripe->anchored[i] = rgn_mark_of(slot) ? __rc_owner(stripe->before[i]) : NULL;
        if (stripe->anchored[i])
            rgn_anchor(stripe->anchored[i]);
    }
}

void rgn_atomic_end(uintptr_t object, size_t size, bool counts_blocks) {
    struct stripe *stripe = held;
    if (!stripe)
        return;
    size_t words = size / WORD;
    for (size_t i = 0; i < words; i++) {
        uintptr_t slot = object + i * WORD, value = rgn_load_slot(slot);
        if (value != stripe->before[i]) {
            rgn_release_slot(slot, stripe->before[i]);
            if (counts_blocks || __rc_owner(value))
                rgn_count_slot(slot, value);
        }
    }
    for (size_t i = 0; i < words; i++)
        if (stripe->anchored[i])
            rgn_unanchor(stripe->anchored[i]);
    held = NULL;
    rgn_unlock(lock_of(stripe));
}

void __rc_atomic_end_slow(void *object, size_t size) {
    rgn_atomic_end((uintptr_t)object, size, true);
}
