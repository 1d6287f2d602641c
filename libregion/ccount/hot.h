/* Hot slots: those that are written again and again. While a program has one thread and no region,
 * such a slot is listed here and has the mark __RC_MARK_HOT, and a store to it counts nothing. A
 * free compares a few hot slots with its block, or first counts them all. */
#ifndef LIBCCOUNT_HOT_H
#define LIBCCOUNT_HOT_H

#include "ccount/trailer.h"

enum { MOST_HOT = 2048 };

struct cct_hot {
    size_t count;
    bool is_busy;                 /* the list is changing, so a signal handler must not add to it */
    uintptr_t slots[MOST_HOT];    /* all can be read, but some may have lost their marks */
    uint16_t positions[MOST_HOT]; /* where to look for a slot, by its address */
};

extern HIDDEN struct cct_hot cct_hot;

static inline uint16_t *cct_position_of(uintptr_t slot) {
    return &cct_hot.positions[slot / WORD % MOST_HOT];
}

/* It may overlook a slot, which is then listed twice. */
static inline bool cct_is_listed(uintptr_t slot) {
    size_t position = *cct_position_of(slot);
    return cct_hot.slots[position] == slot && position < cct_hot.count;
}

/* Apart from blocks, the memory that cannot go away unnoticed. */
extern HIDDEN struct rgn_range cct_main_stack, cct_executable_data;

static inline bool cct_is_within(struct rgn_range range, uintptr_t address) {
    return address >= range.start && address < range.end;
}

static inline void cct_hot_set_busy(bool is_busy) {
    atomic_signal_fence(memory_order_seq_cst);
    cct_hot.is_busy = is_busy;
    atomic_signal_fence(memory_order_seq_cst);
}

/* Lists an aligned slot whose page has marks. False if there is no room, or it may go away. */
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

/* Makes the counts exact, and empties the list. Comes before any memory of the heap is given up.
 * Not for a barrier of a hot slot, which runs before its store. */
static inline void cct_count_hot(void) {
    if (LOAD(cct_hot.count))
        cct_count_hot_slow();
}

/* Whether so many may be compared with a block, as they stand. */
static inline bool cct_may_compare_hot(size_t count, size_t most) {
    return !count || (count <= most && IS_SINGLE_THREADED);
}

/* Whether one of the first `count`, outside the block, points into it. */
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
