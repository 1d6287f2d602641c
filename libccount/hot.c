/* To libregion, a hot mark is one whose tag fits no target: it is copied and cleared like any
 * other, and takes nothing from a count. */
#include "hot.h"

#include "count.h"

#include <link.h>
#include <pthread.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>

struct cct_hot cct_hot;
struct rgn_range cct_main_stack, cct_executable_data;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void cct_hot_lock(void) {
    pthread_mutex_lock(&lock);
}

void cct_hot_unlock(void) {
    pthread_mutex_unlock(&lock);
}

/* The first module is the executable. */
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

/* The kernel's random bytes lie above every frame, but below the arguments, which may take a
 * quarter of the stack's limit. Whatever the limit, no other mapping comes within 64 MB. */
__attribute__((constructor)) static void find_lasting_memory(void) {
    uintptr_t top = getauxval(AT_RANDOM);
    struct rlimit limit;
    if (top && getrlimit(RLIMIT_STACK, &limit) == 0)
        cct_main_stack = (struct rgn_range){top - min_size(limit.rlim_cur / 2, 64 << 20), top};
    dl_iterate_phdr(find_data, NULL);
}

/* Threads that have started since may be releasing the slot. At worst, a count is left too high. */
static inline void count(uintptr_t slot, bool is_alone) {
    unsigned char *mark = __rc_flat_mark(slot), expected = __RC_MARK_HOT;
    if (__RC_LOAD(*mark) != expected)
        return;
    struct cct_block block = cct_target_of(rgn_load_slot(slot));
    if (block.size)
        cct_gain(block, slot, is_alone);
    unsigned char tag = block.size ? cct_tag(block) : 0;
    if (is_alone)
        *mark = tag;
    else
        __atomic_compare_exchange_n(mark, &expected, tag, false, __ATOMIC_ACQ_REL,
                                    __ATOMIC_ACQUIRE);
}

void cct_count_hot_slow(void) {
    bool is_alone = IS_SINGLE_THREADED;
    if (!is_alone)
        cct_hot_lock();
    for (size_t i = 0; i < cct_hot.count; i++)
        count(cct_hot.slots[i], is_alone);
    STORE(cct_hot.count, 0);
    if (!is_alone)
        cct_hot_unlock();
}

int __rc_checked_mprotect(void *start, size_t size, int protection) {
    cct_count_hot();
    return mprotect(start, size, protection);
}
