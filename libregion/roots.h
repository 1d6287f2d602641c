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

/* False only if no pin that is yet to be counted points into a page. A few are quicker to compare
 * than to count and later uncount. */
static inline bool rgn_roots_may_pin(uintptr_t page) {
    enum { FEW_PINS = 8 };
    size_t height = __rc_self.roots.height, counted = __rc_self.counted;
    if (height - counted > FEW_PINS)
        return true;
    for (size_t i = counted; i < height; i++)
        if (__rc_same_page(__rc_self.roots.entries[i].address, page))
            return true;
    return false;
}

/* The name of this thread's escaping local at an address, or null. */
const char *rgn_roots_name(uintptr_t address);

/* Empties and frees the stacks of a thread that is gone. */
void rgn_roots_discard(struct __rc_thread *thread);

#endif
