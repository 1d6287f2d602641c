/* Decides whether a free is bad. */
#ifndef LIBCCOUNT_CHECK_H
#define LIBCCOUNT_CHECK_H

#include "ccount/report.h"

enum cct_verdict {
    VERDICT_UNUSED,
    VERDICT_DOUBTFUL, /* not bad; but its count is too high, or a local awaits a longjmp */
    VERDICT_BAD
};

/* Reports a bad one. `excused` is the part of the count that the block's own slots make up.
 * `is_freeing` is false for a realloc that will leave the block where it is. The hot slots must be
 * few enough to compare. */
enum cct_verdict cct_check(const struct cct_call *call, struct cct_block block, __rc_total excused,
                           bool is_freeing);

#endif
