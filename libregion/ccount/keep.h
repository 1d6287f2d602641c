/* bad_free=keep. The program may go on using a kept block, and so whatever that points to.
 *
 * If its pointers were counted, the frees of their targets would be reported, and a freed cycle
 * would stay for ever. So they are made inert, and their targets are flagged TRACED: such a block
 * is kept too once it is freed, until a trace finds that no block in use leads to it. */
#ifndef LIBCCOUNT_KEEP_H
#define LIBCCOUNT_KEEP_H

#include "ccount/contents.h"

/* Whether that is the setting. It is known before the first block is allocated. */
extern HIDDEN bool cct_keeps;

static inline bool cct_is_keeping(void) {
    return __RC_LOAD(cct_keeps);
}

/* In place of cct_release, for a block that may be kept. */
void cct_keep_contents(struct cct_block block);

/* The same for one marked slot. If it points into a region, it must have been tied. */
void cct_keep_slot(uintptr_t slot);

/* Gives up the pointers of a block that the program may go on reading. */
ALWAYS_INLINE void cct_release_freed(struct cct_block block) {
    if (__RC_UNLIKELY(cct_is_keeping()))
        cct_keep_contents(block);
    else if (!cct_release_quickly(block, LEAVE_VALUE))
        cct_release(block, LEAVE_VALUE);
}

#endif
