/* The tree of regions. Here the root, traditional_region, is a null pointer. */
#ifndef LIBREGION_HIERARCHY_H
#define LIBREGION_HIERARCHY_H

#include "header.h"

/* Numbers a new region, in constant time. */
void rgn_hierarchy_attach(struct rgn_header *header, region parent);

/* Whether `inner` is `outer` or lies below it. Logarithmic in the distance between them. */
bool rgn_is_within(region inner, region outer);

#endif
