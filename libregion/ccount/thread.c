/* Other libraries may allocate before any constructor of ours has run, and libc allocates inside
 * the calls that start a thread's state. So all starts lazily, and bears being entered again. */
#include "ccount/thread.h"

#include "ccount/count.h"
#include "ccount/delay.h"
#include "ccount/fork.h"
#include "ccount/hot.h"
#include "ccount/keep.h"
#include "ccount/quarantine.h"
#include "ccount/report.h"
#include "ccount/ties.h"
#include "malloc/cache.h"
#include "os/options.h"
#include "os/stop.h"
#include "os/words.h"
#include "slots/activate.h"
#include "threads/thread.h"

#include <stdlib.h>

struct cct_thread cct_nobody;
__RC_THREAD_LOCAL struct cct_thread *cct_self = &cct_nobody;

static __RC_THREAD_LOCAL bool has_been_met;

/* Volatile, because the compiler believes that malloc and free touch no variable of ours. */
static __RC_THREAD_LOCAL volatile size_t foreign_calls;

static void end_thread(void) {
    struct cct_thread *thread = cct_self;
    has_been_met = true;
    if (thread == &cct_nobody)
        return;
    cct_count_hot();
    __rc_unwind_delays(0);
    cct_quarantine_abandon();
    cct_cache_reset();
    cct_self = &cct_nobody;
    cct_pins_discard(&thread->pins);
    rgn_words_free(&thread->delayed);
    rgn_os_unmap(thread, sizeof *thread);
}

static void start_process(void) {
    static const struct rgn_blocks blocks = {.tag = cct_tag_at,
                                             .count = cct_count_slot,
                                             .uncount = cct_uncount_slot,
                                             .print = cct_print_block_at,
                                             .cut_ties = cct_ties_cut,
                                             .report_watch = cct_report_watch};
    static const struct rgn_thread_hooks hooks = {.end = end_thread};
    rgn_thread_hook(STAGE_MALLOC, &hooks);
    rgn_activate_with_blocks(&blocks);
    rgn_thread_attach();
    cct_install_fork_handlers();
}

static bool open_thread(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    has_been_met = true;
    pthread_once(&once, start_process);
    rgn_thread_attach();
    STORE(cct_keeps, rgn_options()->bad_free == BAD_FREE_KEEP);
    struct cct_thread *thread = rgn_os_map(sizeof *thread, 0);
    if (!thread)
        return false;
    cct_index_rebuild(&thread->pins);
    cct_self = thread;
    cct_cache_reset();
    return true;
}

void cct_thread_meet(void) {
    if (!has_been_met)
        open_thread();
}

void cct_thread_open_slow(void) {
    if (!open_thread())
        rgn_out_of_memory();
}

void cct_note_foreign_call(void) {
    foreign_calls++;
}

static bool is_in_charge;

static void probe(void) {
    void *(*volatile allocate)(size_t) = malloc, *(*volatile zeroed)(size_t, size_t) = calloc,
                     *(*volatile resize)(void *, size_t) = realloc;
    void (*volatile release)(void *) = free;
    size_t before = foreign_calls;
    release(NULL);
    size_t ours = foreign_calls != before;
    void *blocks[] = {allocate(1), zeroed(1, 1), resize(NULL, 1)};
    size_t count = sizeof blocks / sizeof *blocks;
    for (size_t i = 0; i < count; i++) {
        if (!blocks[i])
            rgn_out_of_memory();
        ours += cct_span_at((uintptr_t)blocks[i]) != NULL;
    }
    if (ours && ours <= count)
        rgn_stop(
            "--check-free",
            "the program replaces some of malloc, calloc, realloc and free, "
            "but not all of them; in a static link, so does a call of mallinfo or malloc_stats");
    for (size_t i = 0; i < count; i++)
        release(blocks[i]);
    is_in_charge = ours;
    if (!is_in_charge) {
        rgn_print_start("--check-free");
        rgn_print("another allocator provides malloc, so no free is checked\n");
    }
}

bool cct_is_in_charge(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!LOAD(is_in_charge))
        pthread_once(&once, probe);
    return is_in_charge;
}

/* A wrong setting is reported at once, not at the first bad free. */
__attribute__((constructor)) static void start(void) {
    rgn_options();
    cct_is_in_charge();
}
