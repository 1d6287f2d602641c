/* What checked free keeps for each thread. start.c makes and frees it. */
#ifndef LIBCCOUNT_THREAD_H
#define LIBCCOUNT_THREAD_H

#include "ccount/pins.h"
#include "ccount/ward.h"
#include "malloc/cache.h"

struct cct_thread {
    size_t patience; /* how many frees may take the fast path before one does the housekeeping */
    struct cct_index pins;
    size_t delay_depth;        /* how many delayed scopes are open */
    struct __rc_words delayed; /* the frees that wait for the outermost one to end */

    /* The quarantine of blocks whose contents no longer matter. */
    struct cct_ward stale;
    size_t peak; /* the largest size of the heap that a sweep of `stale` has seen */

    /* The quarantine of bad_free=keep, whose blocks the program may still use. */
    struct cct_ward kept;

    struct cct_cache cache;
};

/* The state of every thread that has none of its own. It is all zero, which sends each allocation
 * and free to its slow path, so the fast paths need no test for null. It is never written. */
extern HIDDEN struct cct_thread cct_nobody;

/* Only a pointer, since a library that dlopen loads has little room for fast thread-locals. */
extern HIDDEN __RC_THREAD_LOCAL struct cct_thread *cct_self;

/* This thread's cache, or null if it has no state. */
static inline struct cct_cache *cct_own_cache(void) {
    return cct_self == &cct_nobody ? NULL : &cct_self->cache;
}

#endif
