/* Outliers: pointers that an index has taken out of their object, and out of its region too. One
 * holds the region that it came from. Where a wide slot has its tag, an outlier has the low bits of
 * that region's page number, and the value is near enough to supply the rest. */
#ifndef LIBREGION_OUTLIER_H
#define LIBREGION_OUTLIER_H

#include "slots/wide.h"

/* Whether any slot has been marked as one. */
extern RGN_SHARED atomic_bool rgn_has_outliers;

static inline region rgn_region_near(uintptr_t value, uint32_t low_bits) {
    uintptr_t page = value / PAGE;
    uintptr_t header = (page + (uintptr_t)(int32_t)(low_bits - (uint32_t)page)) * PAGE;
    return value && (uintptr_t)__rc_owner(header) == header ? (region)header : NULL;
}

/* The region that such a slot holds; null if foreign code has overwritten it. */
static inline region rgn_outlier_target(uintptr_t slot, uintptr_t value) {
    return rgn_region_near(value, *rgn_wide_tags_from(slot));
}

#endif
