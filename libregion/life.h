/* The making and unmaking of a region. Whether it may be unmade is decided in delete.c. */
#ifndef LIBREGION_LIFE_H
#define LIBREGION_LIFE_H

#include "header.h"

_Noreturn void rgn_stop_not_live(region r, const char *action, const char *site);

/* Stops the program unless r is a live region other than the root. `action` is a verb. */
static inline struct rgn_header *rgn_live(region r, const char *action, const char *site) {
    if (__RC_UNLIKELY(!r || __rc_owner((uintptr_t)r) != r))
        rgn_stop_not_live(r, action, site);
    return header_of(r);
}

/* Gives up the pointers that a region holds. */
void rgn_release_contents(struct rgn_header *header);

/* After that: frees the region, or makes it as new. */
void rgn_destroy(struct rgn_header *header);
void rgn_renew(struct rgn_header *header);

#endif
