/* A picture of the live regions. They are found through the page map, so a running program
 * need not list them. */
#ifndef LIBREGION_CENSUS_H
#define LIBREGION_CENSUS_H

#include "regions/header.h"

struct rgn_entry {
    region handle, parent_handle;
    size_t serial, depth;
    const char *site;
    char name[sizeof((struct rgn_owner *)0)->name];
    struct region_stats stats;
    struct rgn_entry *parent, *first_child, *next_sibling; /* siblings are in order of creation */
};

/* The entry of r, with those of the regions below it. Free `*storage` afterwards. Other threads may
 * go on meanwhile; a region that they create or delete may be in the picture or not. */
const struct rgn_entry *rgn_census_take(region r, void **storage);

#endif
