/* The setting bad_free=keep. After a bad free the program may go on using the block, and whatever
 * that points to, so none of it may be reused. Such a freed block is called kept.
 *
 * A kept block's pointers cannot stay counted: freeing their targets would then be reported, and a
 * freed cycle would never be recycled. They get inert marks instead, which add to no count, and
 * their targets are flagged TRACED. A TRACED block is also kept when it is freed, until trace.c
 * finds that no kept block that is still held leads to it. */
#ifndef LIBCCOUNT_KEEP_H
#define LIBCCOUNT_KEEP_H

#include "ccount/contents.h"

/* Whether the setting is bad_free=keep. It is set before the first block is allocated. */
extern HIDDEN bool cct_keeps;

static inline bool cct_is_keeping(void) {
    return __RC_LOAD(cct_keeps);
}

/* Makes all the pointers in a freed block inert. */
void cct_keep_contents(struct cct_block block);

/* Makes one marked slot inert. If it points into a region, call cct_tie first. */
void cct_keep_slot(uintptr_t slot);

/* Gives up the pointers of a block that is being freed. Their values stay, since after a bad free
 * the program may still read them. */
ALWAYS_INLINE void cct_release_freed(struct cct_block block) {
    if (__RC_UNLIKELY(cct_is_keeping()))
        cct_keep_contents(block);
    else if (!cct_release_quickly(block, LEAVE_VALUE))
        cct_release(block, LEAVE_VALUE);
}

#endif
