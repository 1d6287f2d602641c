/* Finds and gives up the pointers that a block holds, which lowers the counts of their targets.
 * Small blocks have inline paths, which read all of a block's marks as one word. */
#ifndef LIBCCOUNT_CONTENTS_H
#define LIBCCOUNT_CONTENTS_H

#include "ccount/count.h"

#include <endian.h>

enum { GROUP = sizeof(uint64_t) };

/* Reads `count` marks, or GROUP if that is fewer, with the first in the lowest byte. Every table of
 * marks has slack at its end, so reading too far is safe. */
static inline uint64_t cct_mark_group(const unsigned char *marks, size_t count) {
    uint64_t group;
    memcpy(&group, marks, sizeof group);
    return count < GROUP ? le64toh(group) & ~(UINT64_MAX << 8 * count) : le64toh(group);
}

/* Whether a block's marks can be read as one group, from the flat table. */
static inline bool cct_is_small(struct cct_block block) {
    return __RC_LIKELY(block.size <= GROUP * WORD && __rc_is_flat(block.start));
}

static inline uint64_t cct_small_marks(struct cct_block block) {
    return cct_mark_group(__rc_flat_mark(block.start), cct_room(block) / WORD % GROUP);
}

bool cct_may_hold_slow(struct cct_block block);

/* False only if a block holds no marked pointer. */
static inline bool cct_may_hold(struct cct_block block) {
    return cct_is_small(block) ? cct_small_marks(block) != 0 : cct_may_hold_slow(block);
}

/* What is left in a slot once its pointer has been given up. */
enum cct_remains {
    LEAVE_VALUE, /* the pointer, unmarked */
    LEAVE_NULL,  /* null, so that the next allocation here starts with no stale pointer */
    LEAVE_INERT  /* the pointer, with an inert mark; its target becomes TRACED: see keep.h */
};

/* Gives up one slot. `target` is the block that it is counted in, or none if it is not counted. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
ALWAYS_INLINE void cct_give_up(uintptr_t slot, unsigned char *mark, struct cct_block target,
                               enum cct_remains remains, bool is_alone) {
    if (target.size && remains == LEAVE_INERT)
        cct_set_traced(target, is_alone);
    if (target.size)
        cct_lose(target, slot, is_alone);
    if (remains == LEAVE_NULL)
        memset((void *)slot, 0, WORD);
    if (is_alone)
        *mark = remains == LEAVE_INERT ? MARK_INERT : 0;
    else
        STORE(*mark, remains == LEAVE_INERT ? MARK_INERT : 0);
}

/* The fast path of cct_release, for a small block whose pointers are all counted in blocks. If it
 * returns false, it may have done part of the work, and cct_release must do the rest. */
ALWAYS_INLINE bool cct_release_quickly(struct cct_block block, enum cct_remains remains) {
    if (!cct_is_small(block))
        return false;
    uint64_t set = cct_small_marks(block);
    if (!set)
        return true;
    if (!IS_SINGLE_THREADED)
        return false;
    unsigned char *marks = __rc_flat_mark(block.start);
    for (set = rgn_marks_set(set); set; set &= set - 1) {
        size_t index = (unsigned)__builtin_ctzll(set) / 8;
        struct cct_block target = cct_counted_block(block.start + index * WORD, marks[index]);
        if (!target.size)
            return false;
        cct_give_up(block.start + index * WORD, &marks[index], target, remains, true);
    }
    return true;
}

/* Gives up a block's pointers, and returns the address of its trailer. With LEAVE_INERT it stops
 * early at a pointer that is packed, hot or into a region, and returns the address of that word. */
uintptr_t cct_release(struct cct_block block, enum cct_remains remains);

/* The part of its count that a block's own slots make up. */
__rc_total cct_own_weight(struct cct_block block);

#endif
