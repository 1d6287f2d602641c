/* Each side announces itself and then looks for the other, so at least one of them notices. */
#include "slots/exclusion.h"

#include "os/stop.h"

#include <pthread.h>
#include <sched.h>

enum { STRIPES = 16 };

/* Several counters, so that threads which move their own arrays seldom share a cache line. */
static struct { _Alignas(64) atomic_int moves; } stripes[STRIPES];

static atomic_int searches;

/* The counter that this thread uses; null until its first move. */
static __RC_THREAD_LOCAL atomic_int *own_moves;

/* The threads that were moving or searching do not exist in the child. */
static void reset_in_child(void) {
    for (size_t i = 0; i < STRIPES; i++)
        stripes[i].moves = 0;
    searches = 0;
}

/* At load time, since the first move may come in a signal handler or in another fork handler. */
__attribute__((constructor)) static void watch_forks(void) {
    if (pthread_atfork(NULL, NULL, reset_in_child) != 0)
        rgn_stop(NULL, "cannot install a handler for fork");
}

bool rgn_uncounted_move_begin_slow(void) {
    static atomic_uint threads_seen;
    if (!own_moves)
        own_moves = &stripes[threads_seen++ % STRIPES].moves;
    ++*own_moves;
    if (!searches)
        return true;
    --*own_moves;
    return false;
}

void rgn_uncounted_move_end_slow(void) {
    atomic_fetch_sub_explicit(own_moves, 1, memory_order_release);
}

void rgn_exclude_uncounted_moves(void) {
    searches++;
    for (size_t i = 0; i < STRIPES; i++)
        while (stripes[i].moves > 0)
            sched_yield();
}

void rgn_admit_uncounted_moves(void) {
    searches--;
}
