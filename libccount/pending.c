/* To libregion, a pending mark is one whose tag fits no block: it is copied and cleared like any
 * other, and takes nothing from a count. */
#include "pending.h"

#include "count.h"

#include <pthread.h>
#include <sys/auxv.h>

struct cct_pending cct_pending;
uintptr_t cct_stack_top;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void cct_pending_lock(void) {
    pthread_mutex_lock(&lock);
}

void cct_pending_unlock(void) {
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void find_stack(void) {
    cct_stack_top = getauxval(AT_RANDOM);
}

bool cct_pending_add(uintptr_t slot) {
    if (cct_pending.count == MOST_PENDING || !__rc_marks(slot) ||
        (!cct_is_on_main_stack(slot) && !cct_span_at(slot)))
        return false;
    cct_pending.slots[cct_pending.count++] = *cct_listing(slot) = slot;
    return true;
}

/* Threads that have started since may be releasing the slot. At worst, a count is left too high. */
static inline void count(uintptr_t slot) {
    unsigned char *mark = __rc_flat_mark(slot), expected = __RC_MARK_PENDING;
    if (LOAD(*mark) != expected)
        return;
    uintptr_t value = LOAD(*(uintptr_t *)slot);
    struct cct_block block = cct_target_of(value);
    if (block.start)
        cct_add_weight(block, slot);
    else if (__rc_owner(value))
        return; /* a region with the same tag */
    unsigned char tag = block.start ? cct_tag(block) : 0;
    if (IS_SINGLE_THREADED)
        *mark = tag;
    else
        __atomic_compare_exchange_n(mark, &expected, tag, false, __ATOMIC_ACQ_REL,
                                    __ATOMIC_ACQUIRE);
}

void cct_settle_slow(void) {
    bool is_shared = !IS_SINGLE_THREADED;
    if (is_shared)
        cct_pending_lock();
    for (size_t i = 0, end = cct_pending.count; i < end; i++) {
        *cct_listing(cct_pending.slots[i]) = 0;
        count(cct_pending.slots[i]);
    }
    STORE(cct_pending.count, 0);
    if (is_shared)
        cct_pending_unlock();
}
