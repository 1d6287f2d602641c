/* The sweep of bad_free=keep. It dooms the blocks that nothing holds, and traces from the rest. */
#ifndef LIBCCOUNT_TRACE_H
#define LIBCCOUNT_TRACE_H

#include "ccount/ward.h"

/* No slot is hot, and the thread's pins are in its table. `others` has the thread's other freed
 * blocks; it is null if there may be some that are in neither ward.
 *
 * Returns how many blocks, at the start of the ward, stay for this thread's own sake. Only freed
 * blocks that are in neither ward lead to the rest. */
size_t cct_sweep_by_trace(struct cct_ward *ward, const struct cct_ward *others);

#endif
