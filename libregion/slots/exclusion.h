/* Keeps moves of wide slots apart from searches of the marks in other threads.
 *
 * A reference could move from ahead of a search to behind it. Ordinarily that changes a count, and
 * the search is repeated; but wide slots move without a trace. A search therefore waits for such
 * moves to end. A move never waits: during a search, it counts each slot instead. */
#ifndef LIBREGION_EXCLUSION_H
#define LIBREGION_EXCLUSION_H

#include "slots/count.h"

bool rgn_uncounted_move_begin_slow(void);
void rgn_uncounted_move_end_slow(void);

/* False if a search is under way. If true, none of the program's code may run until the end. */
static inline bool rgn_uncounted_move_begin(void) {
    return IS_SINGLE_THREADED || rgn_uncounted_move_begin_slow();
}

static inline void rgn_uncounted_move_end(void) {
    if (!IS_SINGLE_THREADED)
        rgn_uncounted_move_end_slow();
}

/* These enclose a search that concludes something from finding no slot. */
void rgn_exclude_uncounted_moves(void);
void rgn_admit_uncounted_moves(void);

#endif
