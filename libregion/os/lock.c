/* The locks are plain mutexes, each in a cache line of its own. */
#include "os/lock.h"

#include "os/assert.h"

#include <pthread.h>

static struct {
    _Alignas(64) pthread_mutex_t mutex;
} locks[LOCK_COUNT] = {[0 ... LOCK_COUNT - 1] = {PTHREAD_MUTEX_INITIALIZER}};

static __RC_THREAD_LOCAL bool holds_all;

/* In a debug build, a bit for each lock that this thread holds. */
static __RC_THREAD_LOCAL uint64_t held;
_Static_assert(LOCK_COUNT <= 64, "too many locks");

void rgn_lock(enum rgn_lock_name name) {
    if (holds_all)
        return;
    ASSERT(held >> name == 0); /* neither this lock, nor a later one */
    pthread_mutex_lock(&locks[name].mutex);
    if (RGN_DEBUG)
        held |= (uint64_t)1 << name;
}

void rgn_unlock(enum rgn_lock_name name) {
    if (holds_all)
        return;
    ASSERT(held >> name & 1);
    if (RGN_DEBUG)
        held &= ~((uint64_t)1 << name);
    pthread_mutex_unlock(&locks[name].mutex);
}

void rgn_lock_rest(void) {
    for (size_t name = LOCK_THREADS + 1; name < LOCK_COUNT; name++)
        rgn_lock(name);
    holds_all = true;
}

void rgn_unlock_all(void) {
    holds_all = false;
    for (size_t name = LOCK_COUNT; name--;)
        rgn_unlock(name);
}
