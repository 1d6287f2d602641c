/* The steps of a free that realloc shares. */
#ifndef LIBCCOUNT_FREE_H
#define LIBCCOUNT_FREE_H

#include "ccount/check.h"

/* The live block that starts at an address. If there is none, that is reported. */
static inline struct cct_block cct_live_block(const struct cct_call *call, uintptr_t address) {
    struct cct_block block = cct_block_at(address);
    if (__RC_LIKELY(block.start == address && cct_state(block) == STATE_LIVE))
        return block;
    cct_report_not_live(call, address);
    return (struct cct_block){0};
}

/* Gives the thread its state and does any housekeeping that is due. Each of the program's frees
 * calls it first, except on the fast path. */
void cct_prepare_to_free(void);

/* Checks and frees a live block, now or when the delayed scope ends. */
void cct_free(const struct cct_call *call, struct cct_block block);

/* Frees a live block on which cct_check has given its verdict. */
void cct_free_checked(struct cct_block block, enum cct_verdict verdict);

/* Frees a live block for foreign code, with no report. */
void cct_free_foreign(struct cct_block block);

#endif
