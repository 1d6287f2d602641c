/* Counts the hot slots, and finds the memory in which a slot may be hot.
 *
 * libregion needs no special case for them. A hot mark is not the tag of any target, so libregion
 * clears it without lowering a count. */
#include "ccount/hot.h"

#include "ccount/count.h"
#include "os/lock.h"
#include "slots/search.h"

#include <link.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>

struct cct_hot cct_hot;
struct rgn_range cct_main_stack, cct_executable_data;

/* Finds the executable's writable segment. It is the first module, so this stops after one. */
static int find_data(struct dl_phdr_info *module, size_t size, void *context) {
    (void)size, (void)context;
    for (size_t i = 0; i < module->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];
        uintptr_t start = module->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_W)
            cct_executable_data = (struct rgn_range){start, start + segment->p_memsz};
    }
    return 1;
}

__attribute__((constructor)) static void find_lasting_memory(void) {
    cct_main_stack = rgn_os_main_stack();
    dl_iterate_phdr(find_data, NULL);
}

/* Counts a slot in the block that its value points into. Returns the mark that it should now
 * have. */
static inline unsigned char count_value(uintptr_t slot, uintptr_t value, bool is_alone) {
    struct cct_block block = cct_target_of(value);
    if (!block.size)
        return 0;
    cct_gain(block, slot, is_alone);
    return cct_tag(block);
}

/* With one thread, only a signal handler can store in a slot meanwhile. A slot leaves the list
 * before it is counted, or the handler's store would make it hot again. If its value changes while
 * it is being counted, the new value is counted as well; that can only leave a count too high. */
static void count_alone(void) {
    cct_hot_set_busy(true);
    for (size_t count = cct_hot.count; count--;) {
        uintptr_t slot = cct_hot.slots[count], value;
        cct_hot.count = count;
        atomic_signal_fence(memory_order_seq_cst);
        unsigned char *mark = __rc_flat_mark(slot);
        if (*mark != __RC_MARK_HOT)
            continue;
        do {
            value = rgn_load_slot(slot);
            *mark = count_value(slot, value, true);
            atomic_signal_fence(memory_order_seq_cst);
        } while (__RC_UNLIKELY(rgn_load_slot(slot) != value));
    }
    cct_hot_set_busy(false);
}

/* For slots that became hot before a second thread started. That thread may be giving one up right
 * now, so its mark is swapped atomically. Losing that race only leaves a count too high. */
static void count_among_threads(void) {
    /* Block signals, since a store in a handler would wait for the lock that we hold. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    rgn_lock(LOCK_HOT);
    for (size_t i = 0; i < cct_hot.count; i++) {
        uintptr_t slot = cct_hot.slots[i];
        unsigned char *mark = __rc_flat_mark(slot), hot = __RC_MARK_HOT;
        if (__RC_LOAD(*mark) == hot)
            __atomic_compare_exchange_n(mark, &hot, count_value(slot, rgn_load_slot(slot), false),
                                        false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
    }
    STORE(cct_hot.count, 0);
    rgn_unlock(LOCK_HOT);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void cct_count_hot_slow(void) {
    if (IS_SINGLE_THREADED)
        count_alone();
    else
        count_among_threads();
}

int __rc_checked_mprotect(void *start, size_t size, int protection) {
    cct_count_hot();
    if (cct_span_at((uintptr_t)start) || __rc_owner((uintptr_t)start))
        rgn_search_expect_protection();
    return mprotect(start, size, protection);
}
