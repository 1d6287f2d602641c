/* The libraries' locks, all of which a thread holds while it forks. The handlers for fork that were
 * installed before ours run in that time, and may allocate. */
#ifndef LIBREGION_LOCK_H
#define LIBREGION_LOCK_H

#include "os/interface.h"

#include <pthread.h>

RGN_SHARED void rgn_lock(pthread_mutex_t *lock);
RGN_SHARED void rgn_unlock(pthread_mutex_t *lock);

/* While this thread says so, those two do nothing in it. */
void rgn_set_holds_all_locks(bool holds);

#endif
