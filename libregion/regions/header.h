/* The header of a region, which opens its first page. The handle points at it. */
#ifndef LIBREGION_HEADER_H
#define LIBREGION_HEADER_H

#include "memory/map.h"

struct rgn_header {
    struct __rc_region shared;

    /* Subregions, holds and counted pins. Unlike the count of slots, this one is exact. */
    struct __rc_count anchors;
    atomic_size_t holds;

    /* Where the map keeps the first page. */
    region *owner_entry;

    size_t depth;
    struct rgn_header *jump; /* an ancestor, for searching upward; see hierarchy.c */

    struct rgn_run *blocks; /* all but the first page */
    size_t pages;
    uintptr_t first_bytes; /* from here to its end, the first page is pointer-free */

    struct rgn_cleanup *cleanups;
    struct rgn_deletion *deletion; /* the one that has claimed this region */
    struct rgn_queue *queue;       /* the one in which it waits to be deleted */
    uintptr_t witness;             /* the slot that last kept it from being deleted */

    size_t serial; /* tells it from other regions that have had this address */
    const char *site;
    char name[40];

    /* These are set only when `deletion` or `queue` is. */
    struct rgn_header *next_member, *next_queued, *previous_queued;
    __rc_total excused_weight;
    size_t excused_subregions;

    size_t edge_serials[__RC_EDGES]; /* of the targets of the edges that are in use */

    /* Here, so that a small region takes one page whatever it points at. */
    _Alignas(16) unsigned char first_marks[PAGE_MARKS];
};

static inline struct rgn_header *header_of(region r) {
    return (struct rgn_header *)r;
}

#endif
