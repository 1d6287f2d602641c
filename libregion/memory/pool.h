/* The pages that all threads share. */
#ifndef LIBREGION_POOL_H
#define LIBREGION_POOL_H

#include "os/interface.h"

/* A run of pages, which opens with this. */
struct rgn_run {
    struct rgn_run *next;
    size_t pages;
};

/* A block of at least so many pages, with room in the page map; null if out of memory. */
struct rgn_run *rgn_pool_take(size_t pages, bool *zeroed);

/* Takes back a list of blocks. What exceeds the cache goes back to the system. */
void rgn_pool_give(struct rgn_run *blocks);

/* The same for libccount, whose pages never belong to a region. */
RGN_SHARED struct rgn_run *rgn_pool_take_plain(size_t pages, bool *zeroed, bool may_be_huge);
RGN_SHARED void rgn_pool_give_plain(struct rgn_run *block);

/* Returns all free memory to the system. */
RGN_SHARED void rgn_pool_drain(void);

/* Bounds on every address that a region has had: a quick way to tell most data from pointers. */
extern atomic_uintptr_t rgn_pool_lowest, rgn_pool_highest;

/* For fork. */
void rgn_pool_lock(void);
void rgn_pool_unlock(void);

#endif
