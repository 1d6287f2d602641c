/* What the page map gives as the owner of a page: the start of a region's header. It has what it
 * takes to count the pointers into a region and to name it, so the layers below regions/ need not
 * know the rest. */
#ifndef LIBREGION_OWNER_H
#define LIBREGION_OWNER_H

#include "os/interface.h"

/* A region's place in the hierarchy; see slots/hierarchy.c. */
struct rgn_rank {
    __rc_total node; /* zero until it is entered in the table that is numbered */
    size_t depth;
    struct rgn_rank *jump; /* that of an ancestor */
};

struct rgn_owner {
    struct __rc_region shared; /* what inline code uses */

    /* Subregions, holds, retained pointers and counted pins. Unlike the count of slots, this one is
     * exact. */
    struct __rc_count anchors;

    /* The id of the thread that wants to know when a count falls, or zero; see rgn_fallen. */
    uintptr_t watcher;
    region next_fallen;

    struct rgn_rank rank;

    __rc_total born;       /* by the clock of its creator's log of pending slots */
    size_t serial;         /* tells it from other regions that have had this address */
    uintptr_t first_bytes; /* from here to its end, the first page is pointer-free */

    const char *site; /* where it was created, or null */
    char name[40];

    /* The marks of the first page. With them here, a small region needs no other memory. */
    _Alignas(16) unsigned char first_marks[PAGE / WORD];
};

static inline struct rgn_owner *as_owner(region r) {
    return (struct rgn_owner *)r;
}

#endif
