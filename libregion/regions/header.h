/* The header of a region, which opens its first page. The handle points at it. */
#ifndef LIBREGION_HEADER_H
#define LIBREGION_HEADER_H

#include "memory/map.h"
#include "memory/owner.h"

struct rgn_header {
    union {
        struct rgn_owner owner;
        struct __rc_region shared; /* short for owner.shared */
    };

    /* Where the map has the owner of the first page. */
    region *owner_entry;

    struct rgn_run *runs; /* all but the first page */
    size_t pages;

    atomic_size_t holds;
    struct rgn_retained *retained; /* see retained.h */
    struct rgn_cleanup *cleanups;
    struct rgn_deletion *deletion; /* the one that has claimed this region */
    struct rgn_queue *queue;       /* the one in which it waits to be deleted */

    /* These are set only when `deletion` or `queue` is. */
    struct rgn_header *next_member, *next_queued, *previous_queued;
    __rc_total excused_weight;
    size_t excused_subregions;
};

/* Bytes are cut from the end of the first page in pieces of this size. A region starts with one. */
enum { FIRST_PAGE_PIECE = 256 };

/* Holds the memory of traditional_region, under LOCK_TRADITIONAL. Its pages have no owner. */
extern struct rgn_header rgn_traditional;

static inline struct rgn_header *header_of(region r) {
    return (struct rgn_header *)r;
}

_Noreturn void rgn_stop_not_live(region r, const char *action, const char *site);

/* Stops the program unless r is a live region other than the root. `action` is a verb. */
static inline struct rgn_header *rgn_live(region r, const char *action, const char *site) {
    if (__RC_UNLIKELY(!r || __rc_owner((uintptr_t)r) != r))
        rgn_stop_not_live(r, action, site);
    return header_of(r);
}

#endif
