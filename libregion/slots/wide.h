/* Wide slots, which can change their address without any count changing.
 *
 * Foreign code may overwrite a slot with a pointer into another region, and giving that slot up
 * must not cancel a real reference to that region. A tag of one byte is too short to rule this out,
 * so the weight of an ordinary slot has a checksum of its address. A wide slot has a longer tag
 * instead, 32 bits of its target's serial number, in a table beside the marks. Its weight is 1. */
#ifndef LIBREGION_WIDE_H
#define LIBREGION_WIDE_H

#include "slots/count.h"

enum { WIDE_WEIGHT = 1 };

typedef uint32_t rgn_wide_tag;

static inline rgn_wide_tag rgn_wide_tag_for(region target) {
    return (rgn_wide_tag)as_owner(target)->serial;
}

/* The tag of a word, for which there must be room. Those of one zone lie side by side. */
static inline rgn_wide_tag *rgn_wide_tags_from(uintptr_t slot) {
    rgn_wide_tag *tags = LOAD(rgn_zone_in(rgn_leaf_or_empty(slot), slot)->wide_tags);
    return tags + slot % ZONE / WORD;
}

/* The same for any word that is in the page map, after making room. Null if out of memory. */
static inline rgn_wide_tag *rgn_wide_tags_reserve(uintptr_t slot) {
    void **table = &rgn_zone_in(rgn_leaf_or_empty(slot), slot)->wide_tags;
    rgn_wide_tag *tags = LOAD(*table);
    if (__RC_UNLIKELY(!tags))
        tags = rgn_map_table(table, ZONE / WORD * sizeof *tags);
    return tags ? tags + slot % ZONE / WORD : NULL;
}

#endif
