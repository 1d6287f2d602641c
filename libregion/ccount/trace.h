/* Sweeps a ward under bad_free=keep, where a block must stay if any block that stays points to
 * it. */
#ifndef LIBCCOUNT_TRACE_H
#define LIBCCOUNT_TRACE_H

#include "ccount/ward.h"

/* Recycles the blocks of `ward` that nothing leads to. The caller has counted the hot slots and
 * indexed the thread's pins. `others` has the rest of this thread's freed blocks, or is null if
 * some may be in neither ward.
 *
 * Returns how many blocks stay because they are held, or are reached from a held block or from
 * `others`. Those come first in the ward. The rest stay only because of freed blocks elsewhere,
 * such as other threads'. */
size_t cct_sweep_by_trace(struct cct_ward *ward, const struct cct_ward *others);

#endif
