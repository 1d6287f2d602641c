/* The pages that all threads share. */
#ifndef LIBREGION_POOL_H
#define LIBREGION_POOL_H

#include "memory/run.h"
#include "os/lock.h"

/* A run of at least so many pages, with room in the page map; null if out of memory. */
struct rgn_run *rgn_pool_take(size_t pages, bool *zeroed);

/* Takes back a list of runs. What exceeds the cache goes back to the system. */
void rgn_pool_give(struct rgn_run *runs);

/* The same two for malloc. Its runs skip the quarantine, and it prefers pages that take memory
 * already. */
RGN_SHARED struct rgn_run *rgn_pool_take_plain(size_t pages, bool *zeroed, bool may_be_huge);
RGN_SHARED void rgn_pool_give_plain(struct rgn_run *run);

/* Visits each run of free pages, for the heap verifier. It takes no lock. */
RGN_SHARED void rgn_pool_visit_free(void (*visit)(uintptr_t start, size_t pages, void *context),
                                    void *context);

/* Returns all free memory to the system. */
RGN_SHARED void rgn_pool_drain(void);

/* With __rc_map.lowest, this bounds every address that a region has had: a quick way to tell most
 * data from pointers. */
extern atomic_uintptr_t rgn_pool_highest;

/* Sees each range that the pool gets from the system, under the pool's lock and before any of it is
 * used. */
typedef void rgn_mapping_hook(uintptr_t start, size_t size);
void rgn_pool_hook(rgn_mapping_hook *hook);

/* While this lock is held, no page of the pool is unmapped or quarantined. */
static inline void rgn_pool_lock(void) {
    rgn_lock(LOCK_POOL);
}

static inline void rgn_pool_unlock(void) {
    rgn_unlock(LOCK_POOL);
}

#endif
