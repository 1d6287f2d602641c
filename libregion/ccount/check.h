/* Decides whether a free is bad: whether a slot or a live local still points into the block. */
#ifndef LIBCCOUNT_CHECK_H
#define LIBCCOUNT_CHECK_H

#include "ccount/report.h"

enum cct_verdict {
    VERDICT_UNUSED,   /* nothing points into it */
    VERDICT_DOUBTFUL, /* no fault, but its count is too high or a longjmp may revive a local */
    VERDICT_BAD
};

/* Judges the free of a block, and reports it if it is bad. `excused` is the part of the count that
 * the block's own slots make up. `is_freeing` is false for a realloc that leaves the block in
 * place. The caller has counted the hot slots, unless cct_may_compare_hot allows them. */
enum cct_verdict cct_check(const struct cct_call *call, struct cct_block block, __rc_total excused,
                           bool is_freeing);

#endif
