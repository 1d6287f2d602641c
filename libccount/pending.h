/* Slots that are yet to be counted. Most stores are overwritten before the next free, so while a
 * program has one thread and no region, a store only marks its slot as pending and lists it here.
 * A free compares a few pending slots with its block, or first counts them all. */
#ifndef LIBCCOUNT_PENDING_H
#define LIBCCOUNT_PENDING_H

#include "block.h"

enum { MOST_PENDING = 2048, FEW_PENDING = 32 };

struct cct_pending {
    size_t count;
    uintptr_t slots[MOST_PENDING];  /* some may have lost their marks since */
    uintptr_t listed[MOST_PENDING]; /* most of the same, by address, to keep out repeats */
};

extern HIDDEN struct cct_pending cct_pending;

static inline uintptr_t *cct_listing(uintptr_t slot) {
    return &cct_pending.listed[slot / WORD % MOST_PENDING];
}

/* The top of the main stack. No other mapping is within reach of it. */
extern HIDDEN uintptr_t cct_stack_top;

static inline bool cct_is_on_main_stack(uintptr_t slot) {
    return cct_stack_top - slot < (uintptr_t)64 << 20;
}

/* Lists an aligned slot. False if there is no room, or its memory might go away unnoticed. */
bool cct_pending_add(uintptr_t slot);

void cct_settle_slow(void);

/* Makes the counts exact. Not for barriers, which run before their stores. */
static inline void cct_settle(void) {
    if (LOAD(cct_pending.count))
        cct_settle_slow();
}

enum cct_answer { ANSWER_NO, ANSWER_YES, ANSWER_UNKNOWN };

/* Whether a pending slot points into the block, if that is quick to tell. */
static inline enum cct_answer cct_is_pending(struct cct_block block) {
    size_t count = LOAD(cct_pending.count), size = block.span->size;
    if (__RC_UNLIKELY(count > FEW_PENDING || (count && !IS_SINGLE_THREADED)))
        return ANSWER_UNKNOWN;
    const unsigned char *marks = __rc_flat.marks;
    for (const uintptr_t *slot = cct_pending.slots + count; slot-- > cct_pending.slots;)
        if (marks[*slot / WORD] && __RC_UNLIKELY(*(const uintptr_t *)*slot - block.start < size))
            return ANSWER_YES;
    return ANSWER_NO;
}

/* For fork. */
void cct_pending_lock(void);
void cct_pending_unlock(void);

#endif
