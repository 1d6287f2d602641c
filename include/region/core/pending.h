/* The log of stores into new objects, which are counted late or never. */
#ifndef __RC_PENDING_H
#define __RC_PENDING_H

#include "base.h"

/* The slots of new objects that are yet to be counted and marked. */
struct __rc_pending {
    __rc_word *first, *volatile next, *limit;
    const char *is_open; /* points to zero once the program has a second thread, if not before */
};

__RC_BEGIN_DECLS

extern struct __rc_pending __rc_pending __RC_NUMBERED(__rc_pending);

/* False only if the marks show every counted pointer that this thread may read. */
__RC_INLINE int __rc_has_pending(void) {
    return __RC_LOAD(__rc_pending.next) != __rc_pending.first;
}

__RC_END_DECLS

#endif
