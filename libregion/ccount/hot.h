/* Hot slots. Some slots are overwritten far more often than anything is freed, and counting each
 * store would be wasted. Such a slot is put on a list and gets the mark __RC_MARK_HOT. It is then
 * part of no count, and a store to it only tests the mark.
 *
 * A free makes up for that by reading the listed slots. From time to time they are all counted,
 * which empties the list. Slots become hot only while the program has one thread and no region. */
#ifndef LIBCCOUNT_HOT_H
#define LIBCCOUNT_HOT_H

#include "ccount/trailer.h"

enum { MOST_HOT = 2048 };

struct cct_hot {
    size_t count;
    bool is_busy;                 /* the list is changing, so a signal handler must not add to it */
    uintptr_t slots[MOST_HOT];    /* always readable; one that is cleared stays listed */
    uint16_t positions[MOST_HOT]; /* by a slot's address: its likely index in `slots` */
};

extern HIDDEN struct cct_hot cct_hot;

static inline uint16_t *cct_position_of(uintptr_t slot) {
    return &cct_hot.positions[slot / WORD % MOST_HOT];
}

/* Two slots can share an entry of `positions`, so this may be false for a listed slot. That slot is
 * then listed twice, which does no harm. */
static inline bool cct_is_listed(uintptr_t slot) {
    size_t position = *cct_position_of(slot);
    return cct_hot.slots[position] == slot && position < cct_hot.count;
}

/* A free reads every listed slot, so none may be in memory that foreign code could unmap. That
 * leaves blocks, and these two ranges. */
extern HIDDEN struct rgn_range cct_main_stack, cct_executable_data;

static inline bool cct_is_within(struct rgn_range range, uintptr_t address) {
    return address >= range.start && address < range.end;
}

static inline void cct_hot_set_busy(bool is_busy) {
    atomic_signal_fence(memory_order_seq_cst);
    cct_hot.is_busy = is_busy;
    atomic_signal_fence(memory_order_seq_cst);
}

/* Lists an aligned slot whose page has marks. False if the list is full or busy, or if the slot's
 * memory could be unmapped. */
static inline bool cct_list_hot(uintptr_t slot) {
    bool lasts = cct_is_within(cct_main_stack, slot) || cct_span_at(slot) ||
                 cct_is_within(cct_executable_data, slot);
    if (!lasts || cct_hot.is_busy)
        return false;
    cct_hot_set_busy(true);
    size_t position = cct_hot.count;
    if (position < MOST_HOT) {
        cct_hot.slots[position] = slot;
        *cct_position_of(slot) = (uint16_t)position;
        cct_hot.count = position + 1;
    }
    cct_hot_set_busy(false);
    return position < MOST_HOT;
}

void cct_count_hot_slow(void);

/* Counts every hot slot in its target, and empties the list. Call it before relying on counts
 * alone, and before unmapping part of the heap. Do not call it between the barrier of a hot slot
 * and its store, or it would count the old value. */
static inline void cct_count_hot(void) {
    if (LOAD(cct_hot.count))
        cct_count_hot_slow();
}

/* Whether a free may read a list of `count` slots instead of counting them: it must be no longer
 * than `most`, and no other thread may be changing it. */
static inline bool cct_may_compare_hot(size_t count, size_t most) {
    return !count || (count <= most && IS_SINGLE_THREADED);
}

/* Whether one of the first `count` listed slots is hot, points into the block and lies outside
 * it. */
static inline bool cct_is_held_hot(struct cct_block block, size_t count) {
    for (; count; count--) {
        uintptr_t slot = cct_hot.slots[count - 1];
        if (__RC_UNLIKELY(cct_contains(block, rgn_load_slot(slot))) &&
            *__rc_flat_mark(slot) == __RC_MARK_HOT && !cct_contains(block, slot))
            return true;
    }
    return false;
}

#endif
