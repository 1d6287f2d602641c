/* Moves memory together with its marks, and keeps the counts right. */
#ifndef LIBREGION_MOVE_H
#define LIBREGION_MOVE_H

#include "slots/marks.h"

static inline bool rgn_ranges_overlap(uintptr_t one, uintptr_t other, size_t size) {
    return one - other < size || other - one < size;
}

/* memmove that carries the marked pointers, and takes nothing else for a pointer. */
RGN_SHARED void rgn_move_marked(void *to, const void *from, size_t size);

/* memmove from a source in which nothing counts as a pointer. */
static inline void rgn_move_unmarked(void *to, const void *from, size_t size) {
    if (__rc_may_hold((uintptr_t)to, size))
        rgn_release((uintptr_t)to, size);
    memmove(to, from, size);
}

/* Moves the contents of memory that is about to be given up, and leaves its counted pointers null.
 * The destination is prepared, has no marks, and has the same owner as the source. */
void rgn_transfer(void *to, void *from, size_t size);

/* Counts those of the prepared slots at start, start + stride and so on, before `end`, that have no
 * mark and point into another region. */
void rgn_count_unmarked(uintptr_t start, uintptr_t end, size_t stride);

/* Rearranges a prepared array so that element i becomes what order[i] pointed to. False,
 * with no element moved, if memory is short. */
bool rgn_permute(char *base, size_t count, size_t size, char *const *order);

/* Memory from malloc that is prepared and has no marks; null if there is none. */
void *rgn_malloc_prepared(size_t size);

#endif
