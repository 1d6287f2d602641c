/* The root stack, as deletion and reports see it. */
#ifndef LIBREGION_ROOTS_H
#define LIBREGION_ROOTS_H

#include "interface.h"

void rgn_roots_count_slow(void);

/* Adds this thread's new pins to the counts of their regions. A counted pin holds the handle of
 * its region, or zero, in place of its value. */
static inline void rgn_roots_count(void) {
    if (__rc_self.counted < __rc_self.roots.height)
        rgn_roots_count_slow();
}

/* The name of this thread's escaping local at an address, or null. */
const char *rgn_roots_name(uintptr_t address);

/* Empties and frees the stacks of a thread that is gone. */
void rgn_roots_discard(struct __rc_thread *thread);

#endif
