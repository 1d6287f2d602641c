/* Starts checked free in the process, and gives each thread its state, when first needed. */
#ifndef LIBCCOUNT_START_H
#define LIBCCOUNT_START_H

#include "ccount/thread.h"

/* Comes before an allocation in a thread with no state. It may still have none afterwards: if it is
 * ending, is in the middle of getting its state, or is out of memory. */
void cct_thread_meet(void);

void cct_thread_open_slow(void);

/* Returns this thread's state. The program's own frees need one even in a thread that is ending. */
static inline struct cct_thread *cct_thread_open(void) {
    if (__RC_UNLIKELY(cct_self == &cct_nobody))
        cct_thread_open_slow();
    return cct_self;
}

#endif
