/* Gives a region more pages. */
#ifndef LIBREGION_GROW_H
#define LIBREGION_GROW_H

#include "memory/run.h"
#include "regions/header.h"

/* One allocation. */
struct rgn_request {
    size_t size, alignment;
    size_t margin; /* so many bytes of the same run must lie before it */
    bool pointer_free, zeroed;
};

/* Adds a run that can serve a request, and says whether it is all zero. Null if out of memory. */
struct rgn_run *rgn_add_run(struct rgn_header *header, const struct rgn_request *request,
                            bool *is_zero);

#endif
