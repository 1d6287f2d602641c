/* The tree of regions. Here the root, traditional_region, is a null pointer. */
#ifndef LIBREGION_HIERARCHY_H
#define LIBREGION_HIERARCHY_H

#include "regions/header.h"
#include "slots/count.h"

/* Numbers a new region, in constant time. */
static inline void rgn_hierarchy_attach(struct rgn_header *header, region parent) {
    header->shared.parent = parent;
    if (!parent) {
        header->depth = 0;
        header->jump = header;
        return;
    }
    struct rgn_header *up = header_of(parent), *far = up->jump;
    header->depth = up->depth + 1;
    header->jump = up->depth - far->depth == far->depth - far->jump->depth ? far->jump : up;
    rgn_anchor(parent);
}

/* Whether `inner` is `outer` or lies below it. Logarithmic in the distance between them. */
bool rgn_is_within(region inner, region outer);

#endif
