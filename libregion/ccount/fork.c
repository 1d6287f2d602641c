/* Installs libccount's handlers for fork. The child starts its tally of bad frees afresh, and
 * glibc's lock on streams is taken before the allocator's. */
#include "ccount/fork.h"

#include "ccount/report.h"
#include "os/stop.h"

#include <pthread.h>

#define IN_GLIBC(symbol) __asm__(symbol) __attribute__((weak, visibility("default")))

/* glibc's lock on its list of streams, which is recursive. */
extern void lock_streams(void) IN_GLIBC("_IO_list_lock");
extern void unlock_streams(void) IN_GLIBC("_IO_list_unlock");
extern void reset_streams_lock(void) IN_GLIBC("_IO_list_resetlock");

/* fork itself takes the lock on streams after all handlers have run. By then we hold the
 * allocator's locks, and that could deadlock: the lock's holder may be waiting for a stream whose
 * user is waiting in malloc. So a handler takes it first. Handlers run in the reverse order of
 * their installing. */
void cct_install_fork_handlers(void) {
    bool has_streams_lock = lock_streams && unlock_streams && reset_streams_lock;
    if (pthread_atfork(NULL, NULL, cct_report_restart) != 0 ||
        (has_streams_lock && pthread_atfork(lock_streams, unlock_streams, reset_streams_lock) != 0))
        rgn_stop(NULL, "cannot install the handlers for fork");
}
