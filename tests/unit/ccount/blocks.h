/* What libccount's suites share. They call it as the output of rcc --check-free would. */
#ifndef TESTS_UNIT_BLOCKS_H
#define TESTS_UNIT_BLOCKS_H

#include "../support.h"
#include "ccount/trailer.h"

/* A zeroed block of so many pointers. */
void **new_slots(size_t count);

static inline struct cct_block block_of(const void *address) {
    return cct_block_at((uintptr_t)address);
}

static inline enum cct_state state_of(const void *address) {
    return cct_state(block_of(address));
}

/* A store with the barrier of --check-free, to a slot of any alignment. */
void heap_store(void *slot, const void *value);

/* How many slots the trailer says point into a block, once the hot ones have been counted. */
size_t holders_of(const void *address);

/* Frees a block, and returns whether that was reported as bad because the block is in use. */
bool free_is_bad(void *block);

/* How many faults of any kind have been tallied at SITE. */
extern const char SITE[];
size_t faults(void);

/* Sweeps the quarantine now. */
void sweep(void);

extern CU_TestInfo class_tests[], span_tests[], index_tests[], site_tests[], trailer_tests[],
    hot_tests[], quarantine_tests[], realloc_tests[], verifier_tests[];

#endif
