/* Ends the life of a block. */
#ifndef LIBCCOUNT_FREE_H
#define LIBCCOUNT_FREE_H

#include "ccount/check.h"
#include "ccount/contents.h"
#include "ccount/keep.h"

/* Gives up the pointers of a block that the program may go on reading. */
ALWAYS_INLINE void cct_release_freed(struct cct_block block) {
    if (__RC_UNLIKELY(cct_is_keeping()))
        cct_keep_contents(block);
    else if (!cct_release_quickly(block, LEAVE_VALUE))
        cct_release(block, LEAVE_VALUE);
}

/* The live block that starts at an address. If there is none, that is reported. */
static inline struct cct_block cct_live_block(const struct cct_call *call, uintptr_t address) {
    struct cct_block block = cct_block_at(address);
    if (__RC_LIKELY(block.start == address && cct_state(block) == STATE_LIVE))
        return block;
    cct_report_not_live(call, address);
    return (struct cct_block){0};
}

/* Comes first in each of the program's calls, unless it takes the fast path. */
void cct_prepare_to_free(void);

/* Checks and frees a live block, now or when the delayed scope ends. */
void cct_free(const struct cct_call *call, struct cct_block block);

/* Frees one that has been checked, or that foreign code frees. */
void cct_free_checked(struct cct_block block, enum cct_verdict verdict);
void cct_free_foreign(struct cct_block block);

/* For a block in STATE_FREED that nothing counted points into. */
void cct_dispose_of_unused(struct cct_block block);

#endif
