/* Every lock of the run time, in one table. A thread takes locks in the order of the table, so no
 * two threads can deadlock, and fork can take them all. */
#ifndef LIBREGION_LOCK_H
#define LIBREGION_LOCK_H

#include "os/interface.h"

enum { ATOMIC_LOCKS = 16, LOG_LOCKS = 16 };

enum rgn_lock_name {
    LOCK_THREADS,                              /* the list of threads */
    LOCK_ATOMIC,                               /* atomic updates; the address chooses among them */
    LOCK_WAITING = LOCK_ATOMIC + ATOMIC_LOCKS, /* regions that wait to be deleted */
    LOCK_RETAINED,                             /* pointers that libc or a task keeps */
    LOCK_TRADITIONAL,                          /* allocation in traditional_region */
    LOCK_REPORT,                               /* reports of bad frees */
    LOCK_WARD,                                 /* freed blocks that wait to be reused */
    LOCK_HOT,                                  /* hot slots */
    LOCK_SPAN,                                 /* the spans of malloc */
    LOCK_LOGS,                                 /* the list of logs of pending slots */
    LOCK_LOG,                                  /* one such log; threads share these in turn */
    LOCK_POOL = LOCK_LOG + LOG_LOCKS,          /* the pages that all threads share */
    LOCK_SHADOWS, /* unused marks for stacks; last, as a signal handler may take it */
    LOCK_COUNT
};

RGN_SHARED void rgn_lock(enum rgn_lock_name name);
RGN_SHARED void rgn_unlock(enum rgn_lock_name name);

/* For fork: takes the rest of the locks, when this thread holds LOCK_THREADS. Until they are all
 * released, rgn_lock and rgn_unlock do nothing in this thread, because other libraries' handlers
 * for fork run in that time and may allocate. */
void rgn_lock_rest(void);
void rgn_unlock_all(void);

#endif
