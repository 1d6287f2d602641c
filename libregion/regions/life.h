/* The making and unmaking of a region. Whether it may be unmade is decided in delete.c. */
#ifndef LIBREGION_LIFE_H
#define LIBREGION_LIFE_H

#include "regions/header.h"
#include "slots/count.h"
#include "threads/thread.h"

/* Gives up the pointers that a dying region holds, and clears the inert ones into it. */
void rgn_release_contents(struct rgn_header *header);

/* After that: frees the region, or makes it as new. */
void rgn_destroy(struct rgn_header *header);
void rgn_renew(struct rgn_header *header);

/* A region is bare if it has only its first page, and that has no marks. Most die so. Then there is
 * nothing to release, and the page is cached as it is. */
static inline bool rgn_is_bare(const struct rgn_header *header) {
    return !header->runs && !__rc_entry_marks(header->owner_entry);
}

/* Sees to it that a live region is not bare until it has been deleted or reset. */
RGN_SHARED void rgn_deny_bare(region r);

/* Frees a bare region to which nothing refers, given room in the cache. */
static inline void rgn_destroy_bare(struct rgn_header *header) {
    region parent = header->shared.parent;
    STORE(*header->owner_entry, NULL);
    rgn_pages_put_first(&rgn_self.cache, header);
    if (parent)
        rgn_unanchor(parent);
}

#endif
