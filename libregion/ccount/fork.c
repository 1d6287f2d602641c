#include "ccount/fork.h"

#include "ccount/hot.h"
#include "ccount/report.h"
#include "ccount/ward.h"
#include "os/stop.h"

#include <pthread.h>

#define IN_GLIBC(symbol) __asm__(symbol) __attribute__((weak, visibility("default")))

/* glibc's lock on its list of streams, which is recursive. */
extern void lock_streams(void) IN_GLIBC("_IO_list_lock");
extern void unlock_streams(void) IN_GLIBC("_IO_list_unlock");
extern void reset_streams_lock(void) IN_GLIBC("_IO_list_resetlock");

void cct_before_fork(void) {
    cct_report_lock();
    cct_ward_lock();
    cct_hot_lock();
    cct_span_lock();
}

void cct_after_fork(void) {
    cct_span_unlock();
    cct_hot_unlock();
    cct_ward_unlock();
    cct_report_unlock();
}

/* fork takes that lock after all handlers have run, and its holder may be waiting for a stream
 * whose user is in malloc. So it is taken ahead of ours: the handler installed last runs first. */
void cct_order_fork_after_streams(void) {
    if (lock_streams && unlock_streams && reset_streams_lock &&
        pthread_atfork(lock_streams, unlock_streams, reset_streams_lock) != 0)
        rgn_stop(NULL, "cannot install the handlers for fork");
}
