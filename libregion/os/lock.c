#include "os/lock.h"

static __RC_THREAD_LOCAL bool holds_all;

void rgn_lock(pthread_mutex_t *lock) {
    if (!holds_all)
        pthread_mutex_lock(lock);
}

void rgn_unlock(pthread_mutex_t *lock) {
    if (!holds_all)
        pthread_mutex_unlock(lock);
}

void rgn_set_holds_all_locks(bool holds) {
    holds_all = holds;
}
