/* Decides whether a free is bad. */
#ifndef LIBCCOUNT_CHECK_H
#define LIBCCOUNT_CHECK_H

#include "report.h"

enum cct_verdict {
    VERDICT_UNUSED,
    VERDICT_DOUBTFUL, /* not bad; but its count is too high, or a local awaits a longjmp */
    VERDICT_BAD
};

enum cct_verdict cct_check_slow(const struct cct_call *call, struct cct_block block,
                                __rc_total excused, bool is_freeing);

/* Reports a bad one. `excused` is the part of the count that the block's own slots make up.
 * `is_freeing` is false for a realloc that will leave the block where it is. */
static inline enum cct_verdict cct_check(const struct cct_call *call, struct cct_block block,
                                         __rc_total excused, bool is_freeing) {
    if (cct_count(block) != excused && cct_is_repeat(FAULT_HELD, call->site))
        return VERDICT_BAD;
    return cct_check_slow(call, block, excused, is_freeing);
}

#endif
