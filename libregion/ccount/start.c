/* Starts checked free at the first allocation, not in a constructor: other libraries may allocate
 * before ours has run. Starting calls libc, which may itself allocate, so a thread must be able to
 * allocate before it has state. */
#include "ccount/start.h"

#include "ccount/count.h"
#include "ccount/delay.h"
#include "ccount/fork.h"
#include "ccount/hot.h"
#include "ccount/keep.h"
#include "ccount/quarantine.h"
#include "ccount/report.h"
#include "ccount/ties.h"
#include "os/options.h"
#include "os/stop.h"
#include "os/words.h"
#include "slots/activate.h"
#include "slots/search.h"
#include "threads/thread.h"

/* Set once a thread has begun to get its state, or to end. An allocation then makes no state. */
static __RC_THREAD_LOCAL bool has_been_met;

static void end_thread(void) {
    struct cct_thread *thread = cct_self;
    has_been_met = true;
    if (thread == &cct_nobody)
        return;
    cct_count_hot();
    cct_delay_unwind(0, CALLER_FRAME);
    cct_quarantine_abandon();
    cct_cache_reset(&thread->cache);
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
    cct_cache_reset(&thread->cache);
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
