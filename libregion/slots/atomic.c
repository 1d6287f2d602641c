/* Accounts for atomic updates. A slot, its mark and two counts cannot change in one instruction, so
 * the updates of an object take turns under a lock; its readers do not need one. */
#include "slots/atomic.h"

#include "os/lock.h"
#include "os/stop.h"
#include "slots/marks.h"

enum { LARGEST_OBJECT = 64, WORDS = LARGEST_OBJECT / WORD, STRIPES = 16 };

static struct stripe {
    _Alignas(64) pthread_mutex_t lock;
    uintptr_t before[WORDS];
    region kept[WORDS];
} stripes[STRIPES] = {[0 ... STRIPES - 1] = {.lock = PTHREAD_MUTEX_INITIALIZER}};

/* Null if the update began before there was any region. */
static __RC_THREAD_LOCAL struct stripe *held;

void rgn_atomic_lock(void) {
    for (size_t i = 0; i < STRIPES; i++)
        rgn_lock(&stripes[i].lock);
}

void rgn_atomic_unlock(void) {
    for (size_t i = 0; i < STRIPES; i++)
        rgn_unlock(&stripes[i].lock);
}

void __rc_atomic_begin_slow(void *object, size_t size) {
    uintptr_t start = (uintptr_t)object;
    if (size > LARGEST_OBJECT)
        rgn_stop(NULL, "an atomic object that holds pointers has %zu bytes; the limit is %d", size,
                 LARGEST_OBJECT);
    rgn_prepare_marks(start, size);
    struct stripe *stripe = &stripes[start / LARGEST_OBJECT % STRIPES];
    rgn_lock(&stripe->lock);
    held = stripe;
    for (size_t i = 0; i < size / WORD; i++) {
        uintptr_t slot = start + i * WORD;
        stripe->before[i] = rgn_load_slot(slot);
        /* Once the slot changes, a recount would let its old target go before we have released it.
         */
        stripe->kept[i] = rgn_mark_of(slot) ? __rc_owner(stripe->before[i]) : NULL;
        if (stripe->kept[i])
            rgn_anchor(stripe->kept[i]);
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
        if (stripe->kept[i])
            rgn_unanchor(stripe->kept[i]);
    held = NULL;
    rgn_unlock(&stripe->lock);
}

void __rc_atomic_end_slow(void *object, size_t size) {
    rgn_atomic_end((uintptr_t)object, size, true);
}
