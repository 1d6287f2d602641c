/* Moves memory together with its marks. */
#ifndef LIBREGION_MOVE_H
#define LIBREGION_MOVE_H

#include "slots/marks.h"

/* memmove that carries the marked pointers, and takes nothing else for a pointer. */
RGN_SHARED void rgn_move_marked(void *to, const void *from, size_t size);

/* memmove from a source in which nothing counts as a pointer. */
static inline void rgn_move_unmarked(void *to, const void *from, size_t size) {
    if (__rc_may_hold((uintptr_t)to, size))
        rgn_release((uintptr_t)to, size);
    memmove(to, from, size);
}

/* Memory from malloc in which slots can be counted without fail; null if there is none. */
void *rgn_malloc_prepared(size_t size);

/* Gives up the counted pointers in a range, and makes them null. */
RGN_SHARED void rgn_release_and_clear(uintptr_t start, size_t size);

#endif
