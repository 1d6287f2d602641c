#include "fork.h"

#include "hot.h"
#include "libregion/stop.h"
#include "report.h"
#include "ward.h"

#include <pthread.h>

/* glibc's lock on its list of streams, which is recursive. */
extern void _IO_list_lock(void) __attribute__((weak, visibility("default")));
extern void _IO_list_unlock(void) __attribute__((weak, visibility("default")));
extern void _IO_list_resetlock(void) __attribute__((weak, visibility("default")));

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
    if (_IO_list_lock && _IO_list_unlock && _IO_list_resetlock &&
        pthread_atfork(_IO_list_lock, _IO_list_unlock, _IO_list_resetlock) != 0)
        rgn_stop(NULL, "cannot install the handlers for fork");
}
